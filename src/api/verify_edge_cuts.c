/*
 * verify_edge_cuts.c
 *	  The verifier of the k-edge layer.
 *
 * The forests and the witness are checked in full.  The lower bound and the
 * classes take a flow for each pair, so those are checked on as many pairs as
 * a fixed amount of work allows, which in a small graph is all of them.
 */
#include "postgres.h"

#include "api/recompute_paths.h"
#include "api/verify.h"

/* No pair is begun after this many steps of flows. */
#define FLOW_STEPS 20000000

/* Flows for some k are checked even where the layer keeps nothing. */
#define USUAL_K 3

/* By EdgeId.  With chores left, decomposition_list() would start afresh. */
static const uint16 *
kept_levels(const Graph *graph)
{
	const Decomposition *kept = &graph->edge_cuts.forests;
	ForestStack forests;
	uint16 *levels;

	if (kept->chore_count > 0)
		return kept->levels;
	forests = decomposition_list(graph, kept->depth);
	levels = recompute_array(graph->edges.limit, sizeof(uint16), 0);
	for (uint32 forest = 1, i = 0; forest <= forests.count; forest++)
	{
		for (; i < forests.starts[forest]; i++)
			levels[forests.edges[i]] = (uint16) forest;
	}
	return levels;
}

/* By the table's vertices: has its tree of this forest a loose vertex? */
static bool *
find_loose_trees(const Verifier *verifier, const uint16 *levels, uint32 forest)
{
	const PlainGraph *table = &verifier->table;
	const Decomposition *kept = &verifier->graph->edge_cuts.forests;
	bool *loose = recompute_array(table->vertex_count, sizeof(bool), 0);
	bool *listed =
		recompute_array(verifier->graph->vertices.limit, sizeof(bool), 0);
	Nest *trees = nests_create(table->vertex_count);
	bool flipped = false;

	for (uint32 i = 0; i < kept->chore_count; i++)
	{
		if (kept->chores[i].level == forest)
			listed[kept->chores[i].id] = true;
	}
	for (uint32 e = 0; e < table->edge_count; e++)
	{
		if (levels[verifier->edge_ids[e]] == forest)
			nests_join(trees, table->edges[e].lesser, table->edges[e].greater,
					   e);
	}
	for (uint32 v = 0; v < table->vertex_count; v++)
		loose[nests_root(trees, v, &flipped)] |=
			listed[verifier->vertex_ids[v]];
	for (uint32 v = 0; v < table->vertex_count; v++)
		loose[v] = loose[nests_root(trees, v, &flipped)];
	pfree(trees);
	pfree(listed);
	return loose;
}

/* The invariant of decomposition.h: only loose trees may lack edges. */
static void
verify_forest(const Verifier *verifier, const uint16 *levels, uint32 forest)
{
	const PlainGraph *table = &verifier->table;
	bool *loose = find_loose_trees(verifier, levels, forest);
	Nest *nests = nests_create(table->vertex_count);

	for (uint32 e = 0; e < table->edge_count; e++)
	{
		const PlainEdge *edge = &table->edges[e];
		uint32 level = levels[verifier->edge_ids[e]];
		bool belongs;

		if (level == DECOMPOSITION_WAITING || (level > 0 && level < forest))
			continue;
		belongs = nests_join(nests, edge->lesser, edge->greater, e);
		if (!belongs || !loose[edge->lesser] || !loose[edge->greater])
			VERIFY_EQUAL(
				verifier, verify_show_truth, level == forest, belongs,
				"Whether forest %u of dg_forest_decomposition() has edge %s",
				forest, verify_show_edge(verifier, &edge->value));
	}
	pfree(nests);
	pfree(loose);
}

/* An edge that waits without a chore would never be offered to the forests. */
static void
verify_waiting_edges(const Verifier *verifier, const uint16 *levels)
{
	const Decomposition *kept = &verifier->graph->edge_cuts.forests;
	bool *listed =
		recompute_array(verifier->graph->edges.limit, sizeof(bool), 0);

	for (uint32 i = 0; i < kept->chore_count; i++)
	{
		if (kept->chores[i].level == 0)
			listed[kept->chores[i].id] = true;
	}
	for (uint32 e = 0; e < verifier->table.edge_count; e++)
	{
		EdgeId edge = verifier->edge_ids[e];

		if (levels[edge] == DECOMPOSITION_WAITING && !listed[edge])
			verify_report(verifier,
						  psprintf("The kept forests have overlooked edge %s.",
								   verify_show_edge_id(verifier, edge)));
	}
}

static void
verify_forests(const Verifier *verifier)
{
	const uint16 *levels = kept_levels(verifier->graph);
	uint32 depth = verifier->graph->edge_cuts.forests.depth;

	verify_waiting_edges(verifier, levels);
	for (uint32 forest = 1; forest <= depth; forest++)
		verify_forest(verifier, levels, forest);
}

static void
verify_witness(const Verifier *verifier)
{
	const PlainGraph *table = &verifier->table;
	bool *in_cut =
		recompute_array(verifier->graph->edges.limit, sizeof(bool), 0);
	Nest *nests = nests_create(table->vertex_count);
	uint32 parts = table->vertex_count;
	uint32 count;
	const EdgeId *cut = edge_cuts_witness(verifier->graph, &count);

	for (uint32 i = 0; i < count; i++)
		in_cut[cut[i]] = true;
	for (uint32 e = 0; e < table->edge_count; e++)
		parts -= !in_cut[verifier->edge_ids[e]] &&
				 nests_join(nests, table->edges[e].lesser,
							table->edges[e].greater, e);
	if (parts < 2)
		verify_report(verifier, psprintf("The table's graph stays connected "
										 "without the kept cut of %u edges.",
										 count));
}

/* The layer answers from its bounds, classes or mainland, if they tell. */
static void
verify_pair(const Verifier *verifier, PlainFlow *flow, uint32 u, uint32 v)
{
	const Graph *graph = verifier->graph;
	uint32 asked[EDGE_CLASSES_KEPT + 3] = {USUAL_K, cut_bounds_lower(graph),
										   graph->edge_cuts.mainland.k};
	uint32 paths = 0;
	PairAccount account = {0};

	for (int i = 0; i < EDGE_CLASSES_KEPT; i++)
		asked[i + 3] = graph->edge_cuts.classes[i].k;
	network_flow_clear(flow);
	for (size_t i = 0; i < lengthof(asked); i++)
	{
		if (asked[i] == 0)
			continue;
		while (paths < asked[i] && network_flow_augment(flow, u, v))
			paths++;
		VERIFY_EQUAL(verifier, verify_show_truth,
					 edge_cuts_pair(graph, verifier->vertex_ids[u],
									verifier->vertex_ids[v], asked[i],
									&account),
					 paths >= asked[i], "dg_k_edge(%s, %s, %u)",
					 verify_show_vertex(verifier, u),
					 verify_show_vertex(verifier, v), asked[i]);
	}
	flow->steps += account.mainland.steps;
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
	verify_straits(verifier, &cuts->straits);
	verify_cells(verifier, &cuts->bounds.standing.cells);
	verify_pairs(verifier);
}

const LayerVerifier edge_cuts_verifier = {LAYER_EDGE_CUTS, verify_edge_cuts,
										  NULL};
