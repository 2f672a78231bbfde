/*
 * standing_flow_test.c
 *	  Standing flows against plain ones, and the work that they save.  The tests
 *	  of the two layers hold the answers that they lead to against brute force.
 */
#include "core/cut_cells_ask.h"
#include "necklace.h"

static StandingFlow *
standing_of(Graph *graph, bool splits)
{
	return splits ? &graph->vertex_cuts.standing
				  : &graph->edge_cuts.bounds.standing;
}

static bool
has_paths(const Graph *graph, VertexId u, VertexId v, uint32_t k, bool splits)
{
	EdgeFlow *edges = edge_flow_in_graph(graph, FLOW_NO_BUDGET);
	VertexFlow *vertices = vertex_flow_create(graph, NULL, FLOW_NO_BUDGET);
	bool found = splits ? vertex_flow_pair(vertices, u, v, k) == FLOW_ENOUGH
						: edge_flow_paths(edges, u, v, k) == k;

	vertex_flow_free(vertices);
	edge_flow_free(edges);
	return found;
}

static bool
is_inside(const EdgeCut *cut, VertexId vertex)
{
	for (uint32_t i = 0; i < cut->side_count; i++)
	{
		if (cut->side[i] == vertex)
			return true;
	}
	return false;
}

static void
check_cut(Fixture *fixture, const EdgeCut *cut, VertexId u, VertexId v,
		  uint32_t k, bool splits)
{
	Graph *graph = &fixture->graph;
	VertexWitness *witness = &graph->vertex_cuts.witness;
	uint32_t crossing = 0;

	CHECK(is_inside(cut, u) != is_inside(cut, v));
	if (splits)
		vertex_witness_adopt_cut(graph, witness, cut, u, v);
	for (uint32_t i = 0; i < fixture->row_count; i++)
	{
		const Edge *edge = graph_edge(graph, fixture->rows[i].edge);

		crossing +=
			is_inside(cut, edge->lesser) != is_inside(cut, edge->greater);
		CHECK(!splits ||
			  witness->sides[edge->lesser] + witness->sides[edge->greater] !=
				  CUT_NEAR + CUT_FAR);
	}
	CHECK(crossing == cut->edge_count);
	CHECK(splits ? vertex_witness_refutes(witness, k) : crossing < k);
}

static void
check_random_pair(Fixture *fixture, bool splits)
{
	Graph *graph = &fixture->graph;
	Random *random = &fixture->random;
	VertexId u =
		fixture_vertex(fixture, random_below(random, fixture->vertex_count));
	VertexId v =
		fixture_vertex(fixture, random_below(random, fixture->vertex_count));
	uint32_t k = 1 + random_below(random, 6);
	StandingFlow *standing = standing_of(graph, splits);
	uint64_t budget = 1;
	FlowOutcome outcome;
	bool may_give_up;
	EdgeCut cut;

	if (u == NO_VERTEX || v == NO_VERTEX || u == v ||
		(splits && pairs_first(graph, u, v) != NO_EDGE))
		return;
	necklace_stir(fixture, standing);
	may_give_up = standing->credit == 0 || standing->wait > 0;
	outcome = standing_flow_ask(graph, standing, u, v, k, &budget, &cut);
	CHECK(outcome == FLOW_GAVE_UP
			  ? may_give_up
			  : (outcome == FLOW_ENOUGH) == has_paths(graph, u, v, k, splits));
	if (outcome != FLOW_BLOCKED)
		return;
	check_cut(fixture, &cut, u, v, k, splits);
	edge_cut_free(graph->host, &cut);
}

static void
test_any_pair(uint64_t seed)
{
	uint32_t count = 3 + (uint32_t) (seed * seed % 70);
	Fixture *fixture = fixture_create(seed, count);
	uint32_t target = count * (1 + random_below(&fixture->random, 6));

	graph_build_layers(&fixture->graph, LAYER_EDGE_CUTS | LAYER_VERTEX_CUTS);
	while (fixture->row_count < target)
		fixture_churn(fixture, 2 * target);
	for (int step = 0; step < 150; step++)
	{
		fixture_churn(fixture, step < 120 ? target : 0);
		check_random_pair(fixture, step % 2);
	}
	fixture_destroy(fixture);
}

/* Whatever the cells are, a cut that they show is one.  Returns if they did. */
static bool
check_cells(Fixture *fixture, bool splits)
{
	Graph *graph = &fixture->graph;
	Random *random = &fixture->random;
	StandingFlow *standing = standing_of(graph, splits);
	VertexId u =
		fixture_vertex(fixture, random_below(random, fixture->vertex_count));
	VertexId v =
		fixture_vertex(fixture, random_below(random, fixture->vertex_count));
	uint32_t k = 1 + random_below(random, 6);
	EdgeCut cut = {0};
	uint64_t steps = 0;

	necklace_stir(fixture, standing);
	if (u == NO_VERTEX || v == NO_VERTEX || u == v ||
		(splits && pairs_first(graph, u, v) != NO_EDGE))
		return false;
	if (random_below(random, 20) == 0)
		cut_cells_note(graph, &standing->cells, &cut, UINT32_MAX);
	if (!cut_cells_search(graph, &standing->cells, u, v, k, &steps, &cut))
		return false;
	check_cut(fixture, &cut, u, v, k, splits);
	edge_cut_free(graph->host, &cut);
	return true;
}

static void
test_cells(uint64_t seed)
{
	Necklace necklace =
		necklace_create(seed, 3 + seed % 20, 3 + seed % 3, 1 + seed / 2 % 2);
	Fixture *fixture = necklace.fixture;
	uint32_t target = fixture->row_count;
	uint32_t found = 0;

	graph_build_layers(&fixture->graph, LAYER_EDGE_CUTS | LAYER_VERTEX_CUTS);
	for (int step = 0; step < 300; step++)
	{
		if (step < 150)
			necklace_change(&necklace, 3, true);
		else
			fixture_churn(fixture, seed % 3 * target);
		found += check_cells(fixture, seed % 2);
	}
	CHECK(found > 0);
	fixture_destroy(fixture);
}

/* Many edges go between questions, which is more than a flow can list. */
static void
test_spoiling(uint64_t seed)
{
	Fixture *fixture = necklace_create(seed, 150, 4, 2).fixture;
	StandingFlow *standing = standing_of(&fixture->graph, seed % 2);
	Row rows[500];
	int spoilt = 0;

	graph_build_layers(&fixture->graph, LAYER_EDGE_CUTS | LAYER_VERTEX_CUTS);
	for (int round = 0; round < 3; round++)
	{
		for (int i = 0; i < 25; i++)
			check_random_pair(fixture, seed % 2);
		for (int i = 0; i < STANDING_FLOWS; i++)
			spoilt -= standing->flows[i].spoilt;
		for (int i = 0; i < 500; i++)
		{
			uint32_t index = random_below(&fixture->random, fixture->row_count);

			rows[i] = fixture->rows[index];
			fixture_delete(fixture, index);
		}
		for (int i = 0; i < 500; i++)
			fixture_insert(fixture, rows[i]);
		for (int i = 0; i < STANDING_FLOWS; i++)
			spoilt += standing->flows[i].spoilt;
	}
	CHECK(spoilt > 0);
	fixture_destroy(fixture);
}

static bool
is_interrupted(Fixture *fixture, bool splits, uint64_t step)
{
	fixture->heap.failing_step = fixture->heap.steps + step;
	if (setjmp(fixture->heap.on_failure) != 0)
	{
		heap_host_free_scratch(&fixture->heap);
		return true;
	}
	check_random_pair(fixture, splits);
	fixture->heap.failing_step = 0;
	return false;
}

static void
test_interruption(uint64_t seed)
{
	Necklace necklace = necklace_create(seed, 40, 5, 2);
	uint32_t interruptions = 0;

	graph_build_layers(&necklace.fixture->graph,
					   LAYER_EDGE_CUTS | LAYER_VERTEX_CUTS);
	for (uint32_t round = 0; round < 100; round++)
	{
		necklace_change(&necklace, 2, true);
		interruptions +=
			is_interrupted(necklace.fixture, seed % 2, 1 + round % 20);
		check_random_pair(necklace.fixture, seed % 2);
	}
	CHECK(interruptions > 0);
	fixture_destroy(necklace.fixture);
}

/*
 * Left to themselves, the layers soon stop going round.  A dear plain flow or a
 * long search would change the credit.
 */
static void
test_long_way_is_gone_once(uint64_t seed)
{
	static const struct
	{
		uint32_t k;
		uint32_t bead;
		uint32_t missing;
	} cases[] = {{3, 5, 1}, {4, 5, 1}, {3, 6, 3}};
	bool splits = seed % 2;
	uint32_t k = cases[seed / 2 % 3].k;
	uint32_t bead = cases[seed / 2 % 3].bead;
	Necklace necklace = necklace_create(seed, 1500, bead, bead / 2);
	Graph *graph = &necklace.fixture->graph;
	const StandingFlow *standing = standing_of(graph, splits);
	uint32_t long_ways = 0;

	graph_build_layers(graph, splits ? LAYER_VERTEX_CUTS : LAYER_EDGE_CUTS);
	for (int step = 0; step < 3000; step++)
	{
		uint64_t credit = standing->credit;
		uint64_t wait = standing->wait;

		if (splits)
			vertex_cuts_is_connected(graph, k);
		else
			cut_bounds_settle(graph, k);
		long_ways += standing->credit != credit || standing->wait != wait;
		necklace_change(&necklace, cases[seed / 2 % 3].missing, false);
	}
	CHECK(standing->answers > 500 && long_ways < 50);
	fixture_destroy(necklace.fixture);
}

/* Where a ring is worn in two places, the searches soon stop reading a side. */
static void
test_large_sides_are_not_read(uint64_t seed)
{
	const uint32_t beads = 1500;
	Fixture *fixture = necklace_create(seed, beads, 5, 2).fixture;
	Graph *graph = &fixture->graph;
	const StandingFlow *standing = standing_of(graph, seed % 2);
	uint32_t long_ways = 0;
	Row missing[2];

	graph_build_layers(graph, LAYER_EDGE_CUTS | LAYER_VERTEX_CUTS);
	for (uint32_t step = 0; step < 400; step++)
	{
		uint32_t gap = step / 2 * 617 % beads;
		uint64_t credit = standing->credit;
		uint32_t index = 0;

		if (step % 2 == 0)
		{
			while (fixture->rows[index].source != 5 * gap + 3 ||
				   fixture->rows[index].target / 5 == gap)
				index++;
			missing[step / 2 % 2] = fixture->rows[index];
			fixture_delete(fixture, index);
		}
		else if (step > 1)
			fixture_insert(fixture, missing[1 - step / 2 % 2]);
		if (seed % 2 == 0)
			cut_bounds_settle(graph, 3);
		CHECK((seed % 2 ? vertex_cuts_is_connected(graph, 3)
						: cut_bounds_lower(graph) >= 3) ==
			  (step == 0 || step % 2 == 1));
		long_ways += standing->credit != credit;
	}
	CHECK(standing->cells.count > 0 && long_ways < 40);
	fixture_destroy(fixture);
}

/* A ring with a worn gap is never 4-edge-connected, wherever that moves. */
static void
test_weak_place_is_followed(uint64_t seed)
{
	const uint32_t beads = 200;
	Fixture *fixture = necklace_create(seed, beads, 5, 2).fixture;
	Graph *graph = &fixture->graph;
	uint32_t searches = 0;
	Row missing[2];

	graph_build_layers(graph, LAYER_EDGE_CUTS);
	for (uint32_t step = 0; step < 50; step++)
	{
		uint32_t gap = step * 61 % beads;
		uint32_t index = 0;

		while (fixture->rows[index].source != 5 * gap + 3 ||
			   fixture->rows[index].target / 5 == gap)
			index++;
		missing[step % 2] = fixture->rows[index];
		fixture_delete(fixture, index);
		if (step > 0)
			fixture_insert(fixture, missing[1 - step % 2]);
		cut_bounds_settle(graph, 4);
		CHECK(cut_bounds_upper(graph) == 3);

		/* A search afresh leaves no suspect. */
		searches += graph->edge_cuts.bounds.suspects.count == 0;
	}
	CHECK(searches == 1);
	fixture_destroy(fixture);
}

int
main(void)
{
	RUN(test_any_pair, 100);
	RUN(test_cells, 40);
	RUN(test_spoiling, 4);
	RUN(test_interruption, 4);
	RUN(test_long_way_is_gone_once, 6);
	RUN(test_large_sides_are_not_read, 2);
	RUN(test_weak_place_is_followed, 2);
	return 0;
}
