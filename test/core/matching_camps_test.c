/*
 * matching_camps_test.c
 *	  The matching of graphs that are nearly bipartite: that camps keep it
 *	  maximum, and that they save work.
 */
#include <string.h>

#include "core/matching_accounts.h"
#include "core/matching_camps.h"
#include "core/matching_fences.h"
#include "core/matching_folds.h"
#include "matching_check.h"
#include "matching_strays.h"

/* What the random tests have come upon. */
static struct
{
	uint64_t proofs;	  /* for several spares */
	uint64_t odd_proofs;  /* in spite of odd edges */
	uint64_t many_spares; /* more than fences could serve */
	uint64_t gates;
	uint64_t given_up;
} seen;

static void
expect_camps(bool large)
{
	CHECK(seen.proofs > 100 && seen.odd_proofs > 100 && seen.gates > 100);
	CHECK(!large || (seen.given_up > 10 && seen.many_spares > 100));
	memset(&seen, 0, sizeof(seen));
}

/* From one of the first `left` vertices to one of the `right` after them. */
static Row
pick_link(Fixture *fixture, uint32_t left, uint32_t right)
{
	Row row = {.source = random_below(&fixture->random, left)};

	row.target = left + random_below(&fixture->random, right);
	return row;
}

static Row
pick_odd_link(Fixture *fixture, uint32_t left)
{
	Row row = {.source = random_below(&fixture->random, left)};

	row.target = random_below(&fixture->random, left);
	return row;
}

/* Each vertex on the left has an edge.  There is room for `more` vertices. */
static Fixture *
create_bipartite(uint64_t seed, uint32_t left, uint32_t right, uint32_t degree,
				 uint32_t more)
{
	Fixture *fixture = fixture_create(seed, left + right + more);

	for (uint32_t v = 0; v < left * degree; v++)
	{
		Row row = pick_link(fixture, left, right);

		join(fixture, v < left ? v : row.source, row.target);
	}
	return fixture;
}

/* Let camps be drawn and tried at once, and at times districts as well. */
static void
favor_camps(Fixture *fixture, bool districts)
{
	AlternatingForest *forest = &fixture->graph.matching.forest;

	accounts_open(&fixture->graph, forest,
				  1 + random_below(&fixture->random, 4), 3);
	forest->accounts.camps_paid = 0;
	forest->accounts.drawings_paid = districts ? 0 : UINT64_MAX;
	forest->accounts.gate_gain = 0;
	forest->accounts.credit = UINT32_MAX;
}

static void
stray_and_count(Fixture *fixture, Row *strays, uint32_t steps, bool districts)
{
	const AlternatingForest *forest = &fixture->graph.matching.forest;
	bool existed = forest->camps.exist;
	uint32_t gates;

	favor_camps(fixture, districts);
	gates = strays_change_and_step(fixture, strays, steps);
	if (districts)
		return;
	seen.gates += gates > 0;
	seen.given_up += existed && !forest->camps.exist;
	if (!matching_is_settled(&fixture->graph) || forest->spare_count <= 1)
		return;
	seen.proofs++;
	seen.odd_proofs += forest->camps.odd_count > 0;
	seen.many_spares += forest->spare_count > MAX_FLOODS;
}

static void
small_camps(uint64_t seed)
{
	uint32_t right = 3 + seed % 2;
	Fixture *fixture = create_bipartite(seed, SMALL - right, right, 2, 0);
	Row strays[STRAYS] = {0};

	graph_build_layers(&fixture->graph, LAYER_MATCHING);
	for (uint32_t step = 0; step < 150; step++)
	{
		stray_and_count(fixture, strays, UINT32_MAX, seed % 5 == 0);
		matching_check_settled(&fixture->graph);
		matching_check_by_definition(fixture);
	}
	fixture_destroy(fixture);
}

/* Camps among runs and twigs, with changes at any stage. */
static void
tangled_camps(uint64_t seed)
{
	uint32_t right = 10 + seed * 37 % 60;
	uint32_t left = right + 2 + seed % 7 * 4;
	uint32_t more = seed % 3 * 12;
	Fixture *fixture = create_bipartite(seed, left, right, 2 + seed % 4, more);
	Graph *graph = &fixture->graph;
	Row strays[STRAYS] = {0};

	/* A cancel may end a drawing or a proof at any step. */
	fixture->heap.cancel_period = seed % 4 == 3 ? 20 + 3 * (seed % 100) : 0;

	/* Chains from left to right, whose inner vertices are even in number. */
	for (uint32_t first = left + right; first < fixture->vertex_count;
		 first += 6)
	{
		Row row = pick_link(fixture, left, right);

		for (uint32_t i = 0; i <= 6; i++)
			join(fixture, i == 0 ? row.source : first + i - 1,
				 i == 6 ? row.target : first + i);
	}
	graph_build_layers(graph, LAYER_MATCHING);
	folds_enable(&graph->matching.forest, 1, 2);
	for (uint32_t step = 0; step < 400; step++)
	{
		VertexId *mates;

		/* Changes that are never undone make the graph drift. */
		if (step % 40 == 39)
			memset(strays, 0, sizeof(strays));
		stray_and_count(fixture, strays,
						seed % 2 == 0 || step % 4 == 0
							? UINT32_MAX
							: random_below(&fixture->random, 30),
						seed % 5 == 0);
		mates = matching_mates(graph);
		matching_check_mates(graph, mates);
		host_free(graph->host, mates);
		if (matching_is_settled(graph))
			matching_check_settled(graph);
	}
	fixture_destroy(fixture);
}

#define RIGHT 20000
#define DEGREE 8

static void
delete_and_settle(Fixture *fixture, uint32_t index)
{
	fixture_delete(fixture, index);
	matching_settle(&fixture->graph);
}

static void
insert_and_settle(Fixture *fixture, Row row)
{
	fixture_insert(fixture, row);
	matching_settle(&fixture->graph);
}

/*
 * The larger side is not searched through whenever an edge within it comes and
 * goes, even if some such edges stay.
 */
static void
blinking_odd_edges(uint64_t seed)
{
	const uint32_t left = RIGHT + 30;
	Fixture *fixture = create_bipartite(seed, left, RIGHT, DEGREE, 0);
	Graph *graph = &fixture->graph;
	uint64_t work = 0;

	for (uint32_t i = 0; i < seed % 2 * 5; i++)
		fixture_insert(fixture, pick_odd_link(fixture, left));
	graph_build_layers(graph, LAYER_MATCHING);
	for (uint32_t round = 0; round < 250; round++)
	{
		if (round == 50)
			work = graph->matching.forest.work;
		insert_and_settle(fixture, pick_odd_link(fixture, left));
		if (round % 100 == 0)
			matching_check_settled(graph);
		delete_and_settle(fixture, fixture->row_count - 1);
	}
	CHECK(graph->matching.forest.work - work <
		  200 * (uint64_t) (graph->edges.count / 20));
	matching_check_settled(graph);
	fixture_destroy(fixture);
}

/* Nor when such an edge leads into a pair within that side, and so nowhere. */
static void
odd_edge_at_odd_pair(uint64_t seed)
{
	const uint32_t left = RIGHT + 30;
	Fixture *fixture = create_bipartite(seed, left, RIGHT, DEGREE, 0);
	Graph *graph = &fixture->graph;
	uint64_t work;

	graph_build_layers(graph, LAYER_MATCHING);
	for (uint32_t v = 0; v < 10; v += 2)
		insert_and_settle(fixture, (Row){.source = v, .target = v + 1});
	work = graph->matching.forest.work;
	insert_and_settle(fixture, (Row){.source = 0, .target = 10});
	CHECK(graph->matching.forest.work - work < graph->edges.count / 20);
	matching_check_settled(graph);
	fixture_destroy(fixture);
}

/* Nor whenever a pair loses its edge, with few vertices to spare or many. */
static void
lopsided_churn(uint64_t seed)
{
	const uint32_t left = RIGHT + (seed % 2 == 0 ? 10 : 100);
	Fixture *fixture = create_bipartite(seed, left, RIGHT, DEGREE, 0);
	Graph *graph = &fixture->graph;
	uint64_t work = 0;

	graph_build_layers(graph, LAYER_MATCHING);
	for (uint32_t round = 0; round < 4000; round++)
	{
		if (round == 2000)
			work = graph->matching.forest.work;
		delete_and_settle(fixture,
						  random_below(&fixture->random, fixture->row_count));
		insert_and_settle(fixture, pick_link(fixture, left, RIGHT));
	}
	CHECK(graph->matching.forest.work - work <
		  2000 * (uint64_t) (graph->edges.count / 400));
	matching_check_settled(graph);
	fixture_destroy(fixture);
}

/* New vertices take up no room in the list, as odd edges do. */
static void
list_of_odd_edges(uint64_t seed)
{
	const uint32_t side = 1000;
	const uint32_t more = 4 * MAX_ODD_EDGES;
	Fixture *fixture = create_bipartite(seed, side, side, 4 * DEGREE, more);
	Graph *graph = &fixture->graph;
	AlternatingForest *forest = &graph->matching.forest;

	graph_build_layers(graph, LAYER_MATCHING);
	camps_draw(graph, forest);
	for (uint32_t v = 2 * side; v < 2 * side + more; v++)
	{
		for (int i = 0; i < 2; i++)
			join(fixture, v,
				 v % 2 * side + random_below(&fixture->random, side));
		CHECK(forest->camps.exist && forest->camps.odd_count == 0);
	}
	matching_check_settled(graph);

	/* Loops are not odd edges, and parallel ones each are. */
	for (uint32_t i = 0; i <= MAX_ODD_EDGES; i++)
	{
		CHECK(forest->camps.exist && forest->camps.odd_count == i);
		join(fixture, i, i);
		join(fixture, side + i / 2, 2 * side - 1 - i / 2);
	}
	CHECK(!forest->camps.exist);
	matching_check_settled(graph);
	fixture_destroy(fixture);
}

/* A cancel ends a division at once, and the next one is whole. */
static void
cancelled_division(uint64_t seed)
{
	Fixture *fixture = create_bipartite(seed, 1000, 1000, DEGREE, 0);
	Graph *graph = &fixture->graph;
	AlternatingForest *forest = &graph->matching.forest;
	uint64_t work;

	graph_build_layers(graph, LAYER_MATCHING);
	work = forest->work;
	fixture->heap.cancel_period = 1;
	camps_draw(graph, forest);
	CHECK(!forest->camps.exist && forest->work - work < 100);
	matching_check_settled(graph);

	fixture->heap.cancel_period = 0;
	camps_draw(graph, forest);
	CHECK(forest->camps.exist && forest->camps.odd_count == 0);
	matching_check_settled(graph);
	fixture_destroy(fixture);
}

int
main(void)
{
	RUN(small_camps, 150);
	expect_camps(false);
	RUN(tangled_camps, 105);
	expect_camps(true);
	RUN(blinking_odd_edges, 2);
	RUN(odd_edge_at_odd_pair, 2);
	RUN(lopsided_churn, 2);
	RUN(list_of_odd_edges, 2);
	RUN(cancelled_division, 1);
	return 0;
}
