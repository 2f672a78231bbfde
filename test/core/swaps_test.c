/*
 * swaps_test.c
 *	  The maintained best swap, against the pass over the whole graph.
 *
 * ranking_test.c checks that pass against an enumeration of all forests.
 */
#include <float.h>

#include "core/swaps_patches.h"
#include "harness.h"

/* Each vertex is in the run of its patch, and each border is above its peaks.
 */
static void
check_patches(const Graph *graph)
{
	const Swaps *swaps = &graph->swaps;
	uint32_t members = 0;

	for (uint32_t id = 0; id < swaps->patch_limit; id++)
	{
		const Patch *patch = &swaps->patches[id];
		VertexId anchor;
		uint32_t volume = 0;

		if (!patch_is_formed(patch))
			continue;
		anchor = swaps->patches[patch->region].anchor;
		members += patch->count;
		for (uint32_t i = 0; i < patch->count; i++)
		{
			VertexId vertex = swaps->members[patch->first + i];
			const Neighbor *neighbors = graph_neighbors(graph, vertex);

			CHECK(swaps->patch_of[vertex] == id);
			CHECK(swaps->peaks[vertex] ==
				  (anchor == NO_VERTEX
					   ? NO_EDGE
					   : msf_heaviest_on_path(graph, vertex, anchor)));
			for (uint32_t j = 0; j < graph_degree(graph, vertex); j++)
				volume += neighbors[j].vertex != vertex;
		}
		CHECK(patch->state == PATCH_HUB ? patch->count == 1
										: volume <= 5 * swaps->target_volume);
	}
	CHECK(members == graph->vertices.count);

	for (uint32_t i = 0; i < 2 * swaps->border_count; i++)
	{
		EdgeId border = swaps->borders[i / 2];
		const Edge *record = graph_edge(graph, border);
		EdgeId peak = swaps->peaks[i % 2 ? record->lesser : record->greater];

		CHECK(msf_contains(graph, border));
		CHECK(peak == NO_EDGE || graph_edge_precedes(graph, peak, border));
	}
}

static void
check_best_swap(Graph *graph)
{
	bool was_current = swaps_is_current(graph);
	BestSwap expected;
	BestSwap found;
	bool exists = ranking_best_swap(graph, &expected);

	swaps_refresh(graph);
	CHECK(swaps_is_current(graph));
	CHECK(swaps_best(graph, &found) == exists);
	if (exists)
	{
		CHECK(found.added == expected.added);
		CHECK(found.removed == expected.removed);
		CHECK(found.increase == expected.increase);
	}
	if (!was_current)
		check_patches(graph);
}

/* Build the layer with patches of this volume, or of the usual one if 0. */
static void
build_layer(Graph *graph, uint32_t volume)
{
	graph->swaps.fixed_volume = volume;
	graph_build_layers(graph, LAYER_SWAPS);
}

/* Deleting the answer's own edges brings ever deeper swaps to the top. */
static void
delete_from_best_swap(Fixture *fixture)
{
	BestSwap swap;
	EdgeId edge;

	if (!swaps_is_current(&fixture->graph) ||
		!swaps_best(&fixture->graph, &swap))
		return;
	edge = random_below(&fixture->random, 2) ? swap.added : swap.removed;
	for (uint32_t i = 0; i < fixture->row_count; i++)
	{
		if (fixture->rows[i].edge == edge)
		{
			fixture_delete(fixture, i);
			return;
		}
	}
}

static void
churn(Fixture *fixture, uint32_t target, int steps, uint32_t one_check_in)
{
	for (int step = 0; step < steps; step++)
	{
		if (random_below(&fixture->random, 4) == 0)
			delete_from_best_swap(fixture);
		else
			fixture_churn(fixture, target);
		if (random_below(&fixture->random, one_check_in) == 0)
			check_best_swap(&fixture->graph);
	}
}

static void
test_from_empty(uint64_t seed)
{
	uint32_t vertices = 2 + seed % 60;
	Fixture *fixture = fixture_create(seed, vertices);

	build_layer(&fixture->graph, 6 + seed % 7 * 5);
	check_best_swap(&fixture->graph);
	churn(fixture, vertices * (1 + seed % 4), 500, 1 + seed % 3);
	churn(fixture, 0, 200, 1 + seed % 3);
	fixture_destroy(fixture);
}

static void
test_after_load(uint64_t seed)
{
	uint32_t rows = 250 + seed % 4 * 200;
	Fixture *fixture = fixture_create(seed, 300);

	while (fixture->row_count < rows)
		fixture_insert(fixture, fixture_random_row(fixture));
	fixture_reload(fixture);
	build_layer(&fixture->graph, seed % 3 * 20);
	check_best_swap(&fixture->graph);
	churn(fixture, rows, 600, seed % 7 == 0 ? 40 : 2);
	fixture_destroy(fixture);
}

/* Differences that overflow, that round alike, or that no float can hold. */
static void
test_extreme_weights(uint64_t seed)
{
	static const double weights[] = {
		-DBL_MAX, -1e300, -1e17,		   -1,	 -0.0,		0,	   DBL_TRUE_MIN,
		0.1,	  1,	  1 + DBL_EPSILON, 1e17, 1e17 + 16, 1e300, DBL_MAX};
	Fixture *fixture = fixture_create(seed, 12);
	uint32_t stride = 1 + seed % 13;

	build_layer(&fixture->graph, 8);
	for (int step = 0; step < 200; step++)
	{
		Row row = fixture_random_row(fixture);

		row.weight =
			weights[random_below(&fixture->random, 13 / stride + 1) * stride];
		fixture_insert(fixture, row);
		if (fixture->row_count > 13)
			fixture_delete(fixture, random_below(&fixture->random, 14));
		check_best_swap(&fixture->graph);
	}
	fixture_destroy(fixture);
}

static void
short_life(Fixture *fixture)
{
	build_layer(&fixture->graph, 10);
	churn(fixture, 30, 60, 3);
}

static void
test_failures(uint64_t seed)
{
	fail_each_step(seed, 15, short_life);
}

int
main(void)
{
	RUN(test_from_empty, 60);
	RUN(test_after_load, 20);
	RUN(test_extreme_weights, 26);
	RUN(test_failures, 1);
	return 0;
}
