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

#include "api/recompute_paths.h"
#include "api/verify.h"

/* No pair is begun after this many steps of flows. */
#define FLOW_STEPS 20000000

/* Flows for some k are checked even where the layer keeps nothing. */
#define USUAL_K 3

/* False if the edge closes a cycle. */
static bool
join_ends(uint32 *groups, const PlainEdge *edge)
{
	uint32 u = recompute_find_group(groups, edge->lesser);
	uint32 v = recompute_find_group(groups, edge->greater);

	CHECK_FOR_INTERRUPTS();
	groups[u] = v;
	return u != v;
}

static void
verify_forests(const Verifier *verifier)
{
	const PlainGraph *table = &verifier->table;
	uint32 depth = verifier->graph->edge_cuts.forests.depth;
	ForestStack forests = decomposition_list(verifier->graph, depth);
	uint32 *found =
		recompute_array(verifier->graph->edges.limit, sizeof(uint32), 0);
	uint32 *expected = recompute_array(table->edge_count, sizeof(uint32), 0);

	for (uint32 forest = 1, i = 0; forest <= forests.count; forest++)
	{
		for (; i < forests.starts[forest]; i++)
			found[forests.edges[i]] = forest;
	}
	for (uint32 forest = 1; forest <= depth; forest++)
	{
		uint32 *groups = recompute_singletons(table->vertex_count);

		for (uint32 e = 0; e < table->edge_count; e++)
		{
			if (expected[e] == 0 && join_ends(groups, &table->edges[e]))
				expected[e] = forest;
		}
		pfree(groups);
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
	bool *in_cut =
		recompute_array(verifier->graph->edges.limit, sizeof(bool), 0);
	uint32 *groups = recompute_singletons(table->vertex_count);
	uint32 parts = table->vertex_count;
	uint32 count;
	const EdgeId *cut = edge_cuts_witness(verifier->graph, &count);

	for (uint32 i = 0; i < count; i++)
		in_cut[cut[i]] = true;
	for (uint32 e = 0; e < table->edge_count; e++)
		parts -= !in_cut[verifier->edge_ids[e]] &&
				 join_ends(groups, &table->edges[e]);
	if (parts < 2)
		verify_report(verifier, psprintf("The table's graph stays connected "
										 "without the kept cut of %u edges.",
										 count));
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
	network_flow_clear(flow);
	for (size_t i = 0; i < lengthof(asked); i++)
	{
		if (asked[i] == 0)
			continue;
		while (paths < asked[i] && network_flow_augment(flow, u, v))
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

/* Pairs come in rounds, each with every vertex, in a scattered order. */
static void
verify_pairs(const Verifier *verifier)
{
	const PlainGraph *table = &verifier->table;
	uint64 count = table->vertex_count;
	PlainNetwork network =
		network_create(table->vertex_count, table->edge_count);
	PlainFlow flow;

	for (uint32 e = 0; e < table->edge_count; e++)
		network_add_edge(&network, table->edges[e].lesser,
						 table->edges[e].greater);
	flow = network_flow_create(&network);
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
	bool *seen = recompute_array(graph->vertices.limit, sizeof(bool), 0);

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
