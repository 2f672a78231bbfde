/*
 * decomposition_test.c
 *	  The forests F1 ... Fk and the certificate, against Kruskal's algorithm run
 *	  k times on the rows.
 */
#include <stdlib.h>
#include <string.h>

#include "core/certificate.h"
#include "harness.h"

#define MOST_VERTICES 64
#define MOST_ROWS 2048

/* Marks an odd edge that is in none of the forests. */
#define ODD_EDGE UINT32_MAX

/* Each vertex has twice the name of its tree, plus its color. */
static bool
join_trees(uint32_t *places, const Row *row)
{
	uint32_t from = places[row->source];
	uint32_t to = places[row->target];

	if (from / 2 == to / 2)
		return false;
	for (uint32_t v = 0; v < MOST_VERTICES; v++)
	{
		if (places[v] / 2 == from / 2)
			places[v] = to ^ 1 ^ (places[v] ^ from);
	}
	return true;
}

/* Sets levels[] by EdgeId.  False if nothing was left for this forest. */
static bool
peel_forest(const Fixture *fixture, uint32_t level, uint32_t *levels,
			uint32_t *places)
{
	bool any = false;

	for (uint32_t v = 0; v < MOST_VERTICES; v++)
		places[v] = 2 * v;
	for (uint32_t i = 0; i < fixture->row_count; i++)
	{
		const Row *row = &fixture->rows[i];

		if (levels[row->edge] > 0 || !join_trees(places, row))
			continue;
		levels[row->edge] = level;
		any = true;
	}
	return any;
}

static void
expect_levels(Fixture *fixture, uint32_t k, uint32_t *levels)
{
	uint32_t first[MOST_VERTICES];
	uint32_t later[MOST_VERTICES];
	bool has_odd[MOST_VERTICES] = {0};
	uint32_t level = 2;

	memset(levels, 0, MOST_ROWS * sizeof(uint32_t));
	if (fixture->row_count > 0)
		qsort(fixture->rows, fixture->row_count, sizeof(Row),
			  row_compare_edges);
	peel_forest(fixture, 1, levels, first);
	while (level <= k && peel_forest(fixture, level, levels, later))
		level++;
	for (uint32_t i = 0; i < fixture->row_count; i++)
	{
		const Row *row = &fixture->rows[i];

		if (first[row->source] != first[row->target] ||
			has_odd[first[row->source] / 2])
			continue;
		has_odd[first[row->source] / 2] = true;
		if (levels[row->edge] == 0)
			levels[row->edge] = ODD_EDGE;
	}
}

static void
check_forests(Fixture *fixture, uint32_t k)
{
	const Graph *graph = &fixture->graph;
	ForestStack forests = decomposition_list(graph, k);
	EdgeList certificate = certificate_with_odd_edges(graph, k);
	uint32_t expected[MOST_ROWS];
	uint32_t found[MOST_ROWS] = {0};
	uint32_t count = 0;

	expect_levels(fixture, k, expected);
	for (uint32_t i = 0; i < certificate.count; i++)
		found[certificate.edges[i]] = ODD_EDGE;
	for (uint32_t level = 1; level <= forests.count; level++)
	{
		CHECK(forests.starts[level - 1] < forests.starts[level]);
		for (uint32_t i = forests.starts[level - 1]; i < forests.starts[level];
			 i++)
		{
			CHECK(found[forests.edges[i]] == ODD_EDGE);
			found[forests.edges[i]] = level;
		}
	}
	for (EdgeId edge = 0; edge < graph->edges.limit; edge++)
	{
		CHECK(found[edge] == expected[edge]);
		count += expected[edge] > 0;
	}
	CHECK(certificate.count == count);
	host_free(graph->host, certificate.edges);
	decomposition_free_list(graph, &forests);
}

/* Make a change, which may move one edge into each forest and one out. */
static void
check_change(Fixture *fixture, uint32_t target)
{
	const Graph *graph = &fixture->graph;
	const Decomposition *forests = &graph->edge_cuts.forests;
	uint16_t before[MOST_ROWS] = {0};
	int moves[2][16] = {0};

	memcpy(before, forests->levels, graph->edges.limit * sizeof(uint16_t));
	fixture_churn(fixture, target);
	CHECK(forests->depth > 0);
	for (EdgeId edge = 0; edge < graph->edges.limit; edge++)
	{
		if (before[edge] == forests->levels[edge])
			continue;
		CHECK(before[edge] == 0 || moves[0][before[edge]]++ == 0);
		CHECK(forests->levels[edge] == 0 ||
			  moves[1][forests->levels[edge]]++ == 0);
	}
}

static void
test_churn(uint64_t seed)
{
	static const uint32_t sizes[] = {2, 6, 12, 30, 64, 5, 20};
	Fixture *fixture = fixture_create(seed, sizes[seed % 7]);
	Graph *graph = &fixture->graph;
	Random *random = &fixture->random;
	uint32_t k = 1 + random_below(random, 4);
	uint32_t target = 2 + random_below(random, seed % 2 ? 500 : 60);

	while (fixture->row_count < target)
		fixture_churn(fixture, target);
	graph_build_layers(graph, LAYER_EDGE_CUTS);
	check_forests(fixture, k);
	for (int step = 0; step < 300; step++)
	{
		k += step == 150;
		if (!decomposition_is_ready(graph, k))
			decomposition_keep(graph, k);
		CHECK(graph->edge_cuts.forests.depth == k);
		check_change(fixture, step < 220 ? target : 0);
		if (step % 4 == 0)
			check_forests(fixture, 1 + random_below(random, k + 1));
	}
	CHECK(decomposition_is_ready(graph, INT32_MAX));
	check_forests(fixture, INT32_MAX);
	fixture_destroy(fixture);
}

/* Limits under which a small graph takes all the ways of a large one. */
static void
tighten_limits(Fixture *fixture, uint64_t seed)
{
	Decomposition *forests = &fixture->graph.edge_cuts.forests;
	Random *random = &fixture->random;

	forests->limits = (DecompositionLimits){
		.change_steps = random_below(random, seed % 3 ? 4000 : 200),
		.easy_steps = random_below(random, 6),
		.zones = 2 + seed % 4 * 12,
		.shortlist = 1 + seed % 5 * 6};

	/* A small graph would seldom earn enough to fill a shortlist. */
	for (uint32_t i = 0; seed % 2 == 0 && i < forests->depth; i++)
		forests->shortlists.lists[i].balance = random_below(random, 1000);
}

static uint32_t partial_lists;

/*
 * Every edge between two zones is listed, in edge order, and no other; but a
 * partial list leaves out those after its last entry.
 */
static void
check_zones(const Fixture *fixture)
{
	const Graph *graph = &fixture->graph;
	const Decomposition *forests = &graph->edge_cuts.forests;
	const Zones *zones = &forests->zones;
	uint32_t borders = 0;
	uint32_t held = 0;

	for (uint32_t i = 0; i < fixture->row_count; i++)
	{
		EdgeId edge = fixture->rows[i].edge;
		const Edge *record = graph_edge(graph, edge);

		if (!zones_separate(zones, record->lesser, record->greater))
			continue;
		held += decomposition_holds(forests, edge);
		borders +=
			!zones->partial ||
			(zones->border_count > 0 &&
			 !graph_edge_precedes(
				 graph, zones->borders[zones->border_count - 1].edge, edge));
	}
	partial_lists += zones->partial;
	CHECK(zones->border_count == borders);
	for (uint32_t i = 0; i < borders; i++)
	{
		const ZoneBorder *border = &zones->borders[i];
		const Edge *record = graph_edge(graph, border->edge);

		CHECK(record->exists && border->zones[0] != border->zones[1]);
		CHECK(border->zones[0] == zones->of_vertex[record->lesser]);
		CHECK(border->zones[1] == zones->of_vertex[record->greater]);
		CHECK(i == 0 ||
			  graph_edge_precedes(graph, border[-1].edge, border->edge));
	}
	CHECK(zones->held == held);
}

/* Each is sorted, and has its level's edges up to its last, or all. */
static void
check_shortlists(const Fixture *fixture)
{
	const Graph *graph = &fixture->graph;
	const Decomposition *forests = &graph->edge_cuts.forests;

	for (uint32_t level = 1; level <= forests->depth; level++)
	{
		uint32_t source = decomposition_next_level(forests, level);
		uint32_t count = forests->shortlists.lists[level - 1].count;
		bool whole = forests->shortlists.lists[level - 1].whole;
		uint32_t due = 0;
		const EdgeId *edges;

		if (count == 0 && !whole)
			continue;
		CHECK(count <= forests->shortlists.room);
		edges = shortlists_edges(&forests->shortlists, level);
		for (uint32_t i = 0; i < count; i++)
		{
			CHECK(graph_edge(graph, edges[i])->exists);
			CHECK(forests->levels[edges[i]] == source);
			CHECK(i == 0 || graph_edge_precedes(graph, edges[i - 1], edges[i]));
		}
		for (uint32_t i = 0; i < fixture->row_count; i++)
		{
			const Row *row = &fixture->rows[i];

			due += row->source != row->target &&
				   forests->levels[row->edge] == source &&
				   (whole || row->edge == edges[count - 1] ||
					graph_edge_precedes(graph, row->edge, edges[count - 1]));
		}
		CHECK(due == count);
	}
}

/* Most random deletions miss the forests, so some are aimed at them. */
static void
change_often_in_forests(Fixture *fixture, uint32_t target)
{
	const Decomposition *forests = &fixture->graph.edge_cuts.forests;

	for (int tries = 0; tries < 4 && fixture->row_count >= target; tries++)
	{
		uint32_t index = random_below(&fixture->random, fixture->row_count);

		if (forests->depth > 0 &&
			forests->levels[fixture->rows[index].edge] > 0)
		{
			fixture_delete(fixture, index);
			return;
		}
	}
	fixture_churn(fixture, target);
}

/* Batches of changes, whose repairs are left for later. */
static void
test_chores_and_zones(uint64_t seed)
{
	static const uint32_t sizes[] = {64, 9, 40, 64, 24, 64, 50};
	Fixture *fixture = fixture_create(seed, sizes[seed % 7]);
	Graph *graph = &fixture->graph;
	Random *random = &fixture->random;
	uint32_t k = 1 + random_below(random, 4);
	uint32_t target = 8 + random_below(random, seed % 2 ? 400 : 100);

	while (fixture->row_count < target)
		fixture_churn(fixture, target);
	graph_build_layers(graph, LAYER_EDGE_CUTS);
	decomposition_keep(graph, k);
	graph->edge_cuts.forests.stamp = UINT32_MAX - random_below(random, 200);
	for (int round = 0; round < 120; round++)
	{
		uint32_t changes = 1 + random_below(random, round % 4 ? 2 : 30);

		tighten_limits(fixture, seed);
		while (changes-- > 0)
			change_often_in_forests(fixture, round < 110 ? target : 2);
		check_zones(fixture);
		check_shortlists(fixture);
		if (round % 16 == 0)
			check_forests(fixture, k);
		if (!decomposition_is_ready(graph, k))
			decomposition_keep(graph, k);
		CHECK(graph->edge_cuts.forests.depth == k);
		CHECK(graph->edge_cuts.forests.chore_count == 0);
		check_zones(fixture);
		check_shortlists(fixture);
		check_forests(fixture, k);
	}
	fixture_destroy(fixture);
}

/* One on each half of the vertices, lighter than 99. */
static void
add_cliques(Fixture *fixture)
{
	for (uint32_t v = 0; v < MOST_VERTICES; v++)
	{
		for (uint32_t u = v - v % (MOST_VERTICES / 2); u < v; u++)
			fixture_insert(fixture,
						   (Row){.source = u,
								 .target = v,
								 .weight = random_below(&fixture->random, 99)});
	}
}

static void
add_crossing_row(Fixture *fixture, double weight)
{
	uint32_t half = MOST_VERTICES / 2;
	Row row = {.weight = weight};

	row.source = random_below(&fixture->random, half);
	row.target = half + random_below(&fixture->random, half);
	fixture_insert(fixture, row);
}

/* Delete the row of this weight, and return what the forests paid. */
static int64_t
steps_to_delete(Fixture *fixture, double weight)
{
	const Decomposition *forests = &fixture->graph.edge_cuts.forests;
	int64_t credit = forests->credit;
	uint32_t index = 0;

	while (fixture->rows[index].weight != weight)
		index++;
	fixture_delete(fixture, index);
	return credit - forests->credit;
}

/* Once a cut is known, a deletion there needs too few steps to walk a side. */
static void
test_cut_is_remembered(uint64_t seed)
{
	Fixture *fixture = fixture_create(seed, MOST_VERTICES);
	Graph *graph = &fixture->graph;
	Decomposition *forests = &graph->edge_cuts.forests;
	uint32_t width = 1 + seed % 12;

	add_cliques(fixture);
	for (uint32_t i = 0; i < width; i++)
		add_crossing_row(fixture, 100 + i);
	graph_build_layers(graph, LAYER_EDGE_CUTS);
	decomposition_keep(graph, 3);
	forests->limits.easy_steps = 8;
	for (uint32_t round = 0; round < 20; round++)
	{
		int64_t steps = steps_to_delete(fixture, 100 + round);

		CHECK(round == 0 || steps < 3 * 4 * DECOMPOSITION_TREE_STEPS);
		add_crossing_row(fixture, 100 + round + width);
		decomposition_keep(graph, 3);
		CHECK(forests->zones.count == 2);
		check_forests(fixture, 3);
	}
	fixture_destroy(fixture);
}

/* A cut too heavy for the shortlist and too wide for the list is known too. */
static void
test_heavy_cut_is_remembered(uint64_t seed)
{
	Fixture *fixture = fixture_create(seed, MOST_VERTICES);
	Graph *graph = &fixture->graph;
	Decomposition *forests = &graph->edge_cuts.forests;
	const uint32_t width = 1000;
	int quick = 0;
	int forgotten = 0;

	add_cliques(fixture);
	for (uint32_t i = 0; i < width; i++)
		add_crossing_row(fixture, 100 + i);
	graph_build_layers(graph, LAYER_EDGE_CUTS);
	for (uint32_t round = 0; round < 600; round++)
	{
		decomposition_keep(graph, 3);
		forests->limits.easy_steps = 8;
		forests->limits.zones = 2;
		forests->limits.shortlist = 4;
		quick += steps_to_delete(fixture, 100 + round) <
				 3 * 4 * DECOMPOSITION_TREE_STEPS;
		add_crossing_row(fixture, 100 + round + width);
		decomposition_keep(graph, 3);
		forgotten += !forests->zones.partial;
		check_zones(fixture);
		check_forests(fixture, 3);
	}
	CHECK(quick > 550 && forgotten < 50);
	fixture_destroy(fixture);
}

/* A cut too dense to remember is answered without walking either star. */
static void
test_dense_cut_is_shortlisted(uint64_t seed)
{
	Fixture *fixture = fixture_create(seed, MOST_VERTICES);
	Graph *graph = &fixture->graph;
	Decomposition *forests = &graph->edge_cuts.forests;
	const uint32_t half = MOST_VERTICES / 2;
	const uint32_t width = 1500;
	int quick = 0;

	for (uint32_t v = 0; v < MOST_VERTICES; v++)
		fixture_insert(fixture, (Row){.source = v - v % half, .target = v});
	for (uint32_t i = 0; i < width; i++)
		add_crossing_row(fixture, 100 + i);
	graph_build_layers(graph, LAYER_EDGE_CUTS);
	decomposition_keep(graph, 1);
	forests->limits.easy_steps = 0;
	forests->limits.shortlist = 32;
	for (uint32_t round = 0; round < 100; round++)
	{
		int64_t steps = steps_to_delete(fixture, 100 + round);

		quick += steps < 6 * DECOMPOSITION_TREE_STEPS;
		add_crossing_row(fixture, 100 + round + width);
		decomposition_keep(graph, 1);
		check_shortlists(fixture);
		check_forests(fixture, 1);
	}
	CHECK(forests->zones.count == 0);
	CHECK(quick > 80);
	fixture_destroy(fixture);
}

static void
test_unused_forests_are_dropped(uint64_t seed)
{
	Fixture *fixture = fixture_create(seed, 40);
	Graph *graph = &fixture->graph;

	graph_build_layers(graph, LAYER_EDGE_CUTS);
	check_forests(fixture, 2);
	decomposition_keep(graph, 3);
	for (int step = 0; graph->edge_cuts.forests.depth > 0; step++)
	{
		CHECK(step < 100000);
		fixture_churn(fixture, 150);
	}
	CHECK(!decomposition_is_ready(graph, 1));
	check_forests(fixture, 3);
	decomposition_keep(graph, 2);
	check_change(fixture, 150);
	check_forests(fixture, 2);
	fixture_destroy(fixture);
}

/* Many forests of a small graph must not be kept once it is large. */
static void
test_outgrown_forests_are_dropped(uint64_t seed)
{
	Fixture *fixture = fixture_create(seed, 20000);
	Graph *graph = &fixture->graph;

	fixture_insert(fixture, (Row){.source = 0, .target = 1});
	graph_build_layers(graph, LAYER_EDGE_CUTS);
	decomposition_keep(graph, 100);
	CHECK(graph->edge_cuts.forests.depth == 100);
	for (uint32_t v = 2; v < 20000; v++)
	{
		fixture_insert(fixture, (Row){.source = v / 2, .target = v});
		if (!decomposition_is_ready(graph, 2))
			decomposition_keep(graph, 2);
	}
	CHECK(graph_bytes(graph) / fixture->row_count < 1000);
	CHECK(graph->edge_cuts.forests.depth == 2);
	fixture_destroy(fixture);
}

static void
keep_three(Fixture *fixture)
{
	decomposition_keep(&fixture->graph, 3);
}

/* Chores that are cancelled at any step can be taken up after more changes. */
static void
test_interrupted_chores(uint64_t seed)
{
	Fixture *fixture = fixture_create(seed, 50);
	Graph *graph = &fixture->graph;

	while (fixture->row_count < 150)
		fixture_churn(fixture, 150);
	graph_build_layers(graph, LAYER_EDGE_CUTS);
	keep_three(fixture);
	for (int round = 0; round < 60; round++)
	{
		bool failed;

		tighten_limits(fixture, seed);
		graph->edge_cuts.forests.limits.change_steps = 0;
		for (int step = 0; step < 1 + round % 5; step++)
			change_often_in_forests(fixture, 150);
		failed = fixture_fails_at(
			fixture, 1 + random_below(&fixture->random, 24), keep_three);
		fixture->heap.failing_step = 0;
		check_zones(fixture);
		check_shortlists(fixture);
		if (failed && round % 2 == 0)
			continue;
		keep_three(fixture);
		check_forests(fixture, 3);
	}
	fixture_destroy(fixture);
}

/* Chores that would cost more than a build give way to one. */
static void
test_dear_chores(uint64_t seed)
{
	Fixture *fixture = fixture_create(seed, 40);
	Graph *graph = &fixture->graph;
	Decomposition *forests = &graph->edge_cuts.forests;

	while (fixture->row_count < 300)
		fixture_churn(fixture, 300);
	graph_build_layers(graph, LAYER_EDGE_CUTS);
	keep_three(fixture);
	forests->limits.change_steps = 0;
	while (forests->chore_count == 0)
		change_often_in_forests(fixture, 300);
	forests->credit = INT32_MAX;
	while (fixture->row_count < 1900)
		fixture_insert(fixture, fixture_random_row(fixture));
	CHECK(!decomposition_is_ready(graph, 1));
	decomposition_keep(graph, 1);
	CHECK(forests->depth == 3 && forests->chore_count == 0);

	/* Only a build sets the limits. */
	CHECK(forests->limits.change_steps > 0);
	check_forests(fixture, 3);
	fixture_destroy(fixture);
}

static void
failing_scenario(Fixture *fixture)
{
	graph_build_layers(&fixture->graph, LAYER_EDGE_CUTS);
	for (uint32_t step = 0; step < 80; step++)
	{
		fixture_churn(fixture, 40);
		if (step % 3 > 0)
			continue;
		decomposition_keep(&fixture->graph, 1 + step / 30);
		tighten_limits(fixture, step);
	}
	check_forests(fixture, 3);
}

static void
test_failures(uint64_t seed)
{
	fail_each_step(seed, 10, failing_scenario);
}

int
main(void)
{
	RUN(test_churn, 70);
	RUN(test_chores_and_zones, 105);
	CHECK(partial_lists > 100);
	RUN(test_cut_is_remembered, 12);
	RUN(test_heavy_cut_is_remembered, 4);
	RUN(test_dense_cut_is_shortlisted, 4);
	RUN(test_unused_forests_are_dropped, 5);
	RUN(test_outgrown_forests_are_dropped, 2);
	RUN(test_interrupted_chores, 20);
	RUN(test_dear_chores, 5);
	RUN(test_failures, 1);
	return 0;
}
