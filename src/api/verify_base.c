/*
 * verify_base.c
 *	  Checking that a graph has exactly its table's edges.
 */
#include "postgres.h"

#include <math.h>

#include "miscadmin.h"

#include "api/verify.h"
#include "api/vertex_io.h"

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
		verify_report(verifier,
					  psprintf("Edge %s is in the table, but not in memory.",
							   verify_show_edge(verifier, &row->value)));
	found = graph_edge_value(graph, edge);
	if (!same_edge(verifier->table.kind, &found, &row->value))
		verify_report(verifier,
					  psprintf("Edge %s is in memory where the table has %s.",
							   verify_show_edge(verifier, &found),
							   verify_show_edge(verifier, &row->value)));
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

			verify_report(
				verifier,
				psprintf("Edge %s is in memory, but not in the table.",
						 verify_show_edge(verifier, &extra)));
		}
	}
	VERIFY_EQUAL(verifier, verify_show_count, graph->edges.count,
				 table->edge_count, "The number of edges");
}

void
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
	VERIFY_EQUAL(verifier, verify_show_count, graph->vertices.count,
				 table->vertex_count, "The number of vertices");

	for (uint32 e = 0; e < table->edge_count; e++)
	{
		degrees[table->edges[e].lesser]++;
		if (table->edges[e].greater != table->edges[e].lesser)
			degrees[table->edges[e].greater]++;
	}
	for (uint32 v = 0; v < table->vertex_count; v++)
		VERIFY_EQUAL(verifier, verify_show_count,
					 graph_degree(graph, verifier->vertex_ids[v]), degrees[v],
					 "The degree of vertex %s",
					 verify_show_vertex(verifier, v));
}
