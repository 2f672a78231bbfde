/*
 * verify_edge_cuts.c
 *	  The verifier of the k-edge layer.
 *
 * The forests and the witness are checked in full.  The lower bound and the
 * classes take a flow for each pair, so those are checked on as many pairs as
 * a fixed amount of work allows, which in a small graph is all of them.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "api/verify.h"

#define NOWHERE PG_UINT32_MAX

/* No pair is begun after this many steps of flows. */
#define FLOW_STEPS 20000000

/* Flows for some k are checked even where the layer keeps nothing. */
#define USUAL_K 3

/* The table's edges as arcs: 2e from the lesser end, and 2e + 1 back. */
typedef struct PlainFlow
{
	const PlainGraph *table;
	uint32 *first_arc; /* by vertex */
	uint32 *next_arc;
	uint8 *room;	   /* by arc */
	uint32 *entry_arc; /* by vertex, in the present search */
	uint32 *queue;
	uint64 steps;
} PlainFlow;

static void *
new_array(Size count, Size size)
{
	return palloc_extended(count * size + 1, MCXT_ALLOC_HUGE | MCXT_ALLOC_ZERO);
}

static void
make_singletons(uint32 *parents, uint32 count)
{
	for (uint32 v = 0; v < count; v++)
		parents[v] = v;
}

/* False if the edge closes a cycle. */
static bool
join_ends(uint32 *parents, const PlainEdge *edge)
{
	uint32 roots[2] = {edge->lesser, edge->greater};

	CHECK_FOR_INTERRUPTS();
	for (int i = 0; i < 2; i++)
	{
		while (parents[roots[i]] != roots[i])
			roots[i] = parents[roots[i]] = parents[parents[roots[i]]];
	}
	parents[roots[0]] = roots[1];
	return roots[0] != roots[1];
}

static void
verify_forests(const Verifier *verifier)
{
	const PlainGraph *table = &verifier->table;
	uint32 depth = verifier->graph->edge_cuts.forests.depth;
	ForestStack forests = decomposition_list(verifier->graph, depth);
	uint32 *found = new_array(verifier->graph->edges.limit, sizeof(uint32));
	uint32 *expected = new_array(table->edge_count, sizeof(uint32));
	uint32 *parents = new_array(table->vertex_count, sizeof(uint32));

	for (uint32 forest = 1, i = 0; forest <= forests.count; forest++)
	{
		for (; i < forests.starts[forest]; i++)
			found[forests.edges[i]] = forest;
	}
	for (uint32 forest = 1; forest <= depth; forest++)
	{
		make_singletons(parents, table->vertex_count);
		for (uint32 e = 0; e < table->edge_count; e++)
		{
			if (expected[e] == 0 && join_ends(parents, &table->edges[e]))
				expected[e] = forest;
		}
	}
	for (uint32 e = 0; e < table->edge_count; e++)
		VERIFY_EQUAL(verifier, verify_show_count, found[verifier->edge_ids[e]],
					 expected[e],
					 "In dg_forest_decomposition(%u), the forest of edge %s",
					 depth, verify_show_edge(verifier, &table->edges[e].value));
}

static void
verify_witness(const Verifier *verifier)
{
	const PlainGraph *table = &verifier->table;
	bool *in_cut = new_array(verifier->graph->edges.limit, sizeof(bool));
	uint32 *parents = new_array(table->vertex_count, sizeof(uint32));
	uint32 parts = table->vertex_count;
	uint32 count;
	const EdgeId *cut = edge_cuts_witness(verifier->graph, &count);

	for (uint32 i = 0; i < count; i++)
		in_cut[cut[i]] = true;
	make_singletons(parents, table->vertex_count);
	for (uint32 e = 0; e < table->edge_count; e++)
		parts -= !in_cut[verifier->edge_ids[e]] &&
				 join_ends(parents, &table->edges[e]);
	if (parts < 2)
		verify_report(verifier, psprintf("The table's graph stays connected "
										 "without the kept cut of %u edges.",
										 count));
}

static uint32
arc_tail(const PlainGraph *table, uint32 arc)
{
	const PlainEdge *edge = &table->edges[arc / 2];

	return arc % 2 == 0 ? edge->lesser : edge->greater;
}

static PlainFlow
make_flow(const PlainGraph *table)
{
	PlainFlow flow = {.table = table};

	flow.first_arc = new_array(table->vertex_count, sizeof(uint32));
	flow.next_arc = new_array(table->edge_count, 2 * sizeof(uint32));
	flow.room = new_array(table->edge_count, 2);
	flow.entry_arc = new_array(table->vertex_count, sizeof(uint32));
	flow.queue = new_array(table->vertex_count, sizeof(uint32));
	memset(flow.first_arc, 0xFF, table->vertex_count * sizeof(uint32));
	for (uint32 arc = 0; arc < 2 * table->edge_count; arc++)
	{
		CHECK_FOR_INTERRUPTS();
		flow.next_arc[arc] = flow.first_arc[arc_tail(table, arc)];
		flow.first_arc[arc_tail(table, arc)] = arc;
	}
	return flow;
}

/* One step of Edmonds and Karp's method. */
static bool
augment(PlainFlow *flow, uint32 u, uint32 v)
{
	const PlainGraph *table = flow->table;
	uint32 count = 0;

	memset(flow->entry_arc, 0xFF, table->vertex_count * sizeof(uint32));
	flow->steps += table->vertex_count / 16;
	flow->queue[count++] = u;
	for (uint32 i = 0; i < count && flow->entry_arc[v] == NOWHERE; i++)
	{
		CHECK_FOR_INTERRUPTS();
		for (uint32 arc = flow->first_arc[flow->queue[i]]; arc != NOWHERE;
			 arc = flow->next_arc[arc], flow->steps++)
		{
			uint32 head = arc_tail(table, arc ^ 1);

			if (flow->room[arc] == 0 || head == u ||
				flow->entry_arc[head] != NOWHERE)
				continue;
			flow->entry_arc[head] = arc;
			flow->queue[count++] = head;
		}
	}
	if (flow->entry_arc[v] == NOWHERE)
		return false;
	for (uint32 at = v; at != u; at = arc_tail(table, flow->entry_arc[at]))
	{
		flow->room[flow->entry_arc[at]]--;
		flow->room[flow->entry_arc[at] ^ 1]++;
	}
	return true;
}

/* The layer answers from its bounds or its classes, if they tell. */
static void
verify_pair(const Verifier *verifier, PlainFlow *flow, uint32 u, uint32 v)
{
	const Graph *graph = verifier->graph;
	uint32 asked[EDGE_CLASSES_KEPT + 2] = {USUAL_K, cut_bounds_lower(graph)};
	uint32 paths = 0;
	uint64_t work = 0;

	for (int i = 0; i < EDGE_CLASSES_KEPT; i++)
		asked[i + 2] = graph->edge_cuts.classes[i].k;
	memset(flow->room, 1, 2 * (Size) verifier->table.edge_count);
	flow->steps += verifier->table.edge_count / 16 + 1;
	for (size_t i = 0; i < lengthof(asked); i++)
	{
		if (asked[i] == 0)
			continue;
		while (paths < asked[i] && augment(flow, u, v))
			paths++;
		VERIFY_EQUAL(verifier, verify_show_truth,
					 edge_cuts_pair(graph, verifier->vertex_ids[u],
									verifier->vertex_ids[v], asked[i], &work),
					 paths >= asked[i], "dg_k_edge(%s, %s, %u)",
					 verify_show_vertex(verifier, u),
					 verify_show_vertex(verifier, v), asked[i]);
	}
	flow->steps += work;
}

/* Pairs come in rounds, each of which has every vertex, in a scattered order.
 */
static void
verify_pairs(const Verifier *verifier)
{
	uint64 count = verifier->table.vertex_count;
	PlainFlow flow = make_flow(&verifier->table);

	for (uint64 i = 0; i < count * (count / 2) && flow.steps < FLOW_STEPS; i++)
	{
		uint64 u = i % count * UINT64CONST(2654435761) % count;

		verify_pair(verifier, &flow, (uint32) u,
					(uint32) ((u + 1 + i / count) % count));
	}
}

static void
verify_class_names(const Verifier *verifier, uint32 k)
{
	const Graph *graph = verifier->graph;
	const VertexId *names = edge_classes_names(graph, k);
	bool *seen = new_array(graph->vertices.limit, sizeof(bool));

	for (uint32 v = 0; names != NULL && v < verifier->table.vertex_count; v++)
	{
		VertexId vertex = verifier->vertex_ids[v];

		seen[vertex] = true;
		if (!seen[names[vertex]] || names[names[vertex]] != names[vertex])
			verify_report(verifier,
						  psprintf("In dg_k_edge_components(%u), the class of "
								   "vertex %s is not named by its smallest.",
								   k, verify_show_vertex(verifier, v)));
	}
}

static void
verify_edge_cuts(const Verifier *verifier)
{
	const EdgeCuts *cuts = &verifier->graph->edge_cuts;

	if (cuts->forests.depth > 0)
		verify_forests(verifier);
	if (cut_bounds_upper(verifier->graph) != NO_CUT)
		verify_witness(verifier);
	for (int i = 0; i < EDGE_CLASSES_KEPT; i++)
	{
		if (cuts->classes[i].k > 0)
			verify_class_names(verifier, cuts->classes[i].k);
	}
	verify_pairs(verifier);
}

const LayerVerifier edge_cuts_verifier = {LAYER_EDGE_CUTS, verify_edge_cuts,
										  NULL};
