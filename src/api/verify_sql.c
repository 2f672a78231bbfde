/*
 * verify_sql.c
 *	  dg_verify(): the graph in memory against recomputation from its table.
 *
 * Every vertex and edge is checked in every live layer.  Questions about a
 * pair are checked on a fixed sample, since there are too many pairs.
 */
#include "postgres.h"

#include <math.h>

#include "access/genam.h"
#include "access/table.h"
#include "catalog/index.h"
#include "catalog/pg_inherits.h"
#include "common/shortest_dec.h"
#include "miscadmin.h"
#include "utils/lsyscache.h"
#include "utils/memutils.h"
#include "utils/rel.h"
#include "utils/snapmgr.h"

#include "api/call.h"
#include "api/recompute.h"
#include "core/cycles.h"
#include "index/rows.h"

PG_FUNCTION_INFO_V1(dg_verify);

#define SAMPLED_PAIRS 20000

typedef struct Verifier
{
	Oid index;
	const Graph *graph;
	PlainGraph table;

	/* The graph's numbers for the table's vertices and edges. */
	VertexId *vertex_ids;
	EdgeId *edge_ids;
} Verifier;

static void report(const Verifier *verifier, const char *detail)
	pg_attribute_noreturn();

static void
report(const Verifier *verifier, const char *detail)
{
	ereport(
		ERROR,
		(errcode(ERRCODE_INDEX_CORRUPTED),
		 errmsg("graph \"%s\" does not match its table",
				get_rel_name(verifier->index)),
		 errdetail_internal("%s", detail),
		 errhint(
			 "Call dg_evict() to have it loaded afresh, and check that the index's expressions are really immutable.")));
}

static char *
show_number(double number)
{
	return double_to_shortest_decimal(number);
}

static const char *
show_truth(bool truth)
{
	return truth ? "true" : "false";
}

static char *
show_vertex(const Verifier *verifier, uint32 vertex)
{
	return vertex_io_to_cstring(verifier->table.kind,
								&verifier->table.vertices[vertex].key);
}

static char *
show_edge(const Verifier *verifier, const EdgeValue *edge)
{
	return psprintf("(%s, %s) of weight %s%s%s",
					vertex_io_to_cstring(verifier->table.kind, &edge->source),
					vertex_io_to_cstring(verifier->table.kind, &edge->target),
					show_number(edge->weight),
					edge->has_color ? psprintf(", color %d", edge->color) : "",
					edge->has_id ? psprintf(", id %lld", (long long) edge->id)
								 : "");
}

static void
report_answer(const Verifier *verifier, const char *question, const char *found,
			  const char *expected)
{
	report(verifier, psprintf("%s is %s in memory, but %s by the table.",
							  question, found, expected));
}

/* The rest is a printf() call's arguments, worked out only on a difference. */
#define EXPECT(verifier, show, found, expected, ...)                           \
	do                                                                         \
	{                                                                          \
		if ((found) != (expected))                                             \
			report_answer(verifier, psprintf(__VA_ARGS__), show(found),        \
						  show(expected));                                     \
	} while (0)

static char *
show_count(int64 count)
{
	return psprintf("%lld", (long long) count);
}

static bool
same_edge(VertexKind kind, const EdgeValue *a, const EdgeValue *b)
{
	return vertex_io_compare(kind, &a->source, &b->source) == 0 &&
		   vertex_io_compare(kind, &a->target, &b->target) == 0 &&
		   a->weight == b->weight &&
		   !signbit(a->weight) == !signbit(b->weight) &&
		   a->has_id == b->has_id && (!a->has_id || a->id == b->id) &&
		   a->has_color == b->has_color &&
		   (!a->has_color || a->color == b->color);
}

/*
 * Rows come in edge order, as do the graph's edges between one pair, so a row
 * must be its pair's first edge that no row has matched.  For the first edge of
 * each pair, `latest` has the last one that was.
 */
static EdgeId
match_edge(const Verifier *verifier, const PlainEdge *row, EdgeId *latest)
{
	const Graph *graph = verifier->graph;
	VertexId u = verifier->vertex_ids[row->lesser];
	VertexId v = verifier->vertex_ids[row->greater];
	EdgeId first =
		u == NO_VERTEX || v == NO_VERTEX ? NO_EDGE : pairs_first(graph, u, v);
	EdgeId edge = first;
	EdgeValue found;

	if (first != NO_EDGE && latest[first] != NO_EDGE)
		edge = pairs_next(graph, latest[first]);
	if (edge == NO_EDGE)
		report(verifier, psprintf("Edge %s is in the table, but not in memory.",
								  show_edge(verifier, &row->value)));
	found = graph_edge_value(graph, edge);
	if (!same_edge(verifier->table.kind, &found, &row->value))
		report(verifier,
			   psprintf("Edge %s is in memory where the table has %s.",
						show_edge(verifier, &found),
						show_edge(verifier, &row->value)));
	latest[first] = edge;
	return edge;
}

static void
verify_edges(Verifier *verifier)
{
	const Graph *graph = verifier->graph;
	const PlainGraph *table = &verifier->table;
	uint32 limit = graph->edges.limit;
	EdgeId *latest = host_alloc(graph->host, limit, sizeof(EdgeId));
	bool *matched = host_alloc(graph->host, limit, sizeof(bool));

	memset(latest, 0xFF, limit * sizeof(EdgeId));
	memset(matched, 0, limit * sizeof(bool));
	for (uint32 e = 0; e < table->edge_count; e++)
	{
		CHECK_FOR_INTERRUPTS();
		verifier->edge_ids[e] = match_edge(verifier, &table->edges[e], latest);
		matched[verifier->edge_ids[e]] = true;
	}
	for (EdgeId edge = 0; edge < limit; edge++)
	{
		if (graph_edge(graph, edge)->exists && !matched[edge])
		{
			EdgeValue extra = graph_edge_value(graph, edge);

			report(verifier,
				   psprintf("Edge %s is in memory, but not in the table.",
							show_edge(verifier, &extra)));
		}
	}
	EXPECT(verifier, show_count, graph->edges.count, table->edge_count,
		   "The number of edges");
}

static void
verify_base(Verifier *verifier)
{
	const Graph *graph = verifier->graph;
	const PlainGraph *table = &verifier->table;
	uint32 *degrees =
		host_alloc(graph->host, table->vertex_count, sizeof(uint32));

	verifier->vertex_ids =
		host_alloc(graph->host, table->vertex_count, sizeof(VertexId));
	verifier->edge_ids =
		host_alloc(graph->host, table->edge_count, sizeof(EdgeId));
	for (uint32 v = 0; v < table->vertex_count; v++)
	{
		CHECK_FOR_INTERRUPTS();
		verifier->vertex_ids[v] =
			graph_find_vertex(graph, &table->vertices[v].key);
		degrees[v] = 0;
	}
	verify_edges(verifier);
	EXPECT(verifier, show_count, graph->vertices.count, table->vertex_count,
		   "The number of vertices");

	for (uint32 e = 0; e < table->edge_count; e++)
	{
		degrees[table->edges[e].lesser]++;
		if (table->edges[e].greater != table->edges[e].lesser)
			degrees[table->edges[e].greater]++;
	}
	for (uint32 v = 0; v < table->vertex_count; v++)
		EXPECT(verifier, show_count,
			   graph_degree(graph, verifier->vertex_ids[v]), degrees[v],
			   "The degree of vertex %s", show_vertex(verifier, v));
}

static void
verify_connectivity(const Verifier *verifier)
{
	const Graph *graph = verifier->graph;
	const PlainGraph *table = &verifier->table;

	EXPECT(verifier, show_count, connectivity_component_count(graph),
		   table->component_count, "dg_component_count()");
	EXPECT(verifier, show_truth, connectivity_is_acyclic(graph),
		   table->edge_count + table->component_count == table->vertex_count,
		   "dg_is_acyclic()");
	EXPECT(verifier, show_truth, sides_is_bipartite(graph), table->bipartite,
		   "dg_is_bipartite()");

	for (uint32 v = 0; v < table->vertex_count; v++)
	{
		const PlainVertex *expected = &table->vertices[v];
		VertexId vertex = verifier->vertex_ids[v];
		VertexId component = connectivity_component(graph, vertex);

		CHECK_FOR_INTERRUPTS();
		if (component != verifier->vertex_ids[expected->component])
		{
			VertexKey name = vertices_key(&graph->vertices, component);

			report_answer(
				verifier,
				psprintf("dg_component(%s)", show_vertex(verifier, v)),
				vertex_io_to_cstring(table->kind, &name),
				show_vertex(verifier, expected->component));
		}
		EXPECT(verifier, show_count, connectivity_component_size(graph, vertex),
			   expected->component_size, "dg_component_size(%s)",
			   show_vertex(verifier, v));
		EXPECT(verifier, show_count, sides_side(graph, vertex), expected->side,
			   "The side of vertex %s", show_vertex(verifier, v));
	}
}

static void
verify_msf(const Verifier *verifier)
{
	const Graph *graph = verifier->graph;
	const PlainGraph *table = &verifier->table;

	for (uint32 e = 0; e < table->edge_count; e++)
	{
		CHECK_FOR_INTERRUPTS();
		EXPECT(verifier, show_truth, msf_contains(graph, verifier->edge_ids[e]),
			   table->edges[e].in_msf, "dg_in_msf() of edge %s",
			   show_edge(verifier, &table->edges[e].value));
	}
	EXPECT(verifier, show_count, msf_edge_count(graph),
		   table->vertex_count - table->component_count,
		   "The number of edges in dg_msf()");
	EXPECT(verifier, show_number, msf_weight(graph), table->msf_weight,
		   "dg_msf_weight()");
}

static void
verify_cycles(const Verifier *verifier)
{
	const PlainGraph *table = &verifier->table;

	for (uint32 e = 0; e < table->edge_count; e++)
	{
		CHECK_FOR_INTERRUPTS();
		EXPECT(verifier, show_truth,
			   cycles_is_bridge(verifier->graph, verifier->edge_ids[e]),
			   table->edges[e].bridge, "dg_is_bridge() of edge %s",
			   show_edge(verifier, &table->edges[e].value));
	}
}

static const char *
show_edge_id(const Verifier *verifier, EdgeId edge)
{
	EdgeValue value;

	if (edge == NO_EDGE)
		return "none";
	value = graph_edge_value(verifier->graph, edge);
	return show_edge(verifier, &value);
}

static void
verify_pair(const Verifier *verifier, uint32 u, uint32 v)
{
	const Graph *graph = verifier->graph;
	const PlainGraph *table = &verifier->table;
	const PlainVertex *a = &table->vertices[u];
	const PlainVertex *b = &table->vertices[v];
	VertexId a_id = verifier->vertex_ids[u];
	VertexId b_id = verifier->vertex_ids[v];

	if (graph->layers & LAYER_CONNECTIVITY)
		EXPECT(verifier, show_truth, connectivity_connected(graph, a_id, b_id),
			   a->component == b->component, "dg_connected(%s, %s)",
			   show_vertex(verifier, u), show_vertex(verifier, v));
	if (graph->layers & LAYER_CYCLES)
		EXPECT(verifier, show_truth, cycles_two_edge(graph, a_id, b_id),
			   a->two_edge_class == b->two_edge_class, "dg_two_edge(%s, %s)",
			   show_vertex(verifier, u), show_vertex(verifier, v));
	if (graph->layers & LAYER_MSF)
	{
		const PlainEdge *heaviest = recompute_heaviest(table, u, v);
		EdgeId expected =
			heaviest ? verifier->edge_ids[heaviest - table->edges] : NO_EDGE;
		EdgeId found = msf_heaviest_on_path(graph, a_id, b_id);

		if (found != expected)
			report_answer(verifier,
						  psprintf("The heaviest edge of dg_path(%s, %s)",
								   show_vertex(verifier, u),
								   show_vertex(verifier, v)),
						  show_edge_id(verifier, found),
						  show_edge_id(verifier, expected));
	}
}

/* The ends of some edges, which are near, and as many pairs from anywhere. */
static void
verify_pairs(const Verifier *verifier)
{
	const PlainGraph *table = &verifier->table;
	uint32 rounds = Min(table->edge_count, SAMPLED_PAIRS / 2);

	for (uint64 i = 0; i < rounds; i++)
	{
		const PlainEdge *edge = &table->edges[i * table->edge_count / rounds];

		CHECK_FOR_INTERRUPTS();
		verify_pair(verifier, edge->lesser, edge->greater);
		verify_pair(verifier, edge->lesser, hash_mix(i) % table->vertex_count);
	}
}

/* Pass on the rows of an index's table, or of all its partitions. */
static void
read_table(PlainGraph *graph, const ResolvedGraph *resolved)
{
	ListCell *cell;

	/* Tables are locked before their indexes. */
	find_all_inheritors(resolved->table, AccessShareLock, NULL);
	foreach (cell, find_all_inheritors(resolved->index, AccessShareLock, NULL))
	{
		Relation table = table_open(IndexGetRelation(lfirst_oid(cell), false),
									AccessShareLock);
		Relation index = index_open(lfirst_oid(cell), NoLock);

		if (table->rd_rel->relkind == RELKIND_RELATION)
			rows_scan(table, index, GetActiveSnapshot(), recompute_add, graph);
		index_close(index, NoLock);
		table_close(table, NoLock);
	}
}

/* True, or an error that names a difference. */
Datum
dg_verify(PG_FUNCTION_ARGS)
{
	MemoryContext memory = AllocSetContextCreate(
		CurrentMemoryContext, "dyngraph verification", ALLOCSET_DEFAULT_SIZES);
	MemoryContext outer = MemoryContextSwitchTo(memory);
	GraphCall call;
	Verifier verifier;

	call_prepare(&call, fcinfo, 0);
	verifier.index = call.resolved.index;
	recompute_begin(&verifier.table, call.format.kind);
	read_table(&verifier.table, &call.resolved);
	recompute_finish(&verifier.table);

	call_acquire(&call, 0, ACCESS_LONG);
	verifier.graph = call.graph;
	verify_base(&verifier);
	if (call.graph->layers & LAYER_CONNECTIVITY)
		verify_connectivity(&verifier);
	if (call.graph->layers & LAYER_MSF)
		verify_msf(&verifier);
	if (call.graph->layers & LAYER_CYCLES)
		verify_cycles(&verifier);
	verify_pairs(&verifier);
	call_end(&call);

	MemoryContextSwitchTo(outer);
	MemoryContextDelete(memory);
	PG_RETURN_BOOL(true);
}
