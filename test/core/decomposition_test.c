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

/* Identical rows go in the order of their EdgeIds. */
static int
compare_rows(const void *a, const void *b)
{
	int order = row_compare(a, b);

	if (order != 0)
		return order;
	return ((const Row *) a)->edge < ((const Row *) b)->edge ? -1 : 1;
}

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
		qsort(fixture->rows, fixture->row_count, sizeof(Row), compare_rows);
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

static void
failing_scenario(Fixture *fixture)
{
	graph_build_layers(&fixture->graph, LAYER_EDGE_CUTS);
	for (uint32_t step = 0; step < 80; step++)
	{
		fixture_churn(fixture, 40);
		decomposition_keep(&fixture->graph, 1 + step / 30);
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
	RUN(test_unused_forests_are_dropped, 5);
	RUN(test_failures, 1);
	return 0;
}
