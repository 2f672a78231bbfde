/*
 * sampler_test.c
 *	  Random spanning forests: valid, uniform, and independent of history.
 */
#include <math.h>
#include <stdlib.h>

#include "core/sampler.h"
#include "core/union_find.h"
#include "harness.h"

#define MOST_ROWS 11
#define DRAWS_PER_FOREST 40

/* The number of the rows in `mask` that join two trees, taken in order. */
static int
rank_of(Fixture *fixture, uint32_t mask)
{
	UnionFind *sets =
		union_find_create(&fixture->heap.host, fixture->vertex_count);
	int rank = 0;

	for (uint32_t i = 0; i < fixture->row_count; i++)
	{
		if (mask >> i & 1)
			rank += union_find_join(sets, fixture->rows[i].source,
									fixture->rows[i].target);
	}
	host_free(&fixture->heap.host, sets);
	return rank;
}

/* The graph is freshly loaded, so a row's index is its EdgeId. */
static uint32_t
draw_mask(Fixture *fixture, uint64_t seed)
{
	uint32_t count;
	EdgeId *edges = sampler_draw(&fixture->graph, seed, &count);
	uint32_t mask = 0;

	for (uint32_t i = 0; i < count; i++)
		mask |= 1U << edges[i];
	host_free(&fixture->heap.host, edges);
	return mask;
}

/* Pearson's statistic must lie within five deviations, by Wilson-Hilferty. */
static void
check_uniform(Fixture *fixture, uint64_t seed, uint32_t draws_per_forest)
{
	uint32_t masks = 1U << fixture->row_count;
	int rank = rank_of(fixture, masks - 1);
	bool is_forest[1 << MOST_ROWS];
	uint32_t hits[1 << MOST_ROWS] = {0};
	uint32_t forests = 0;
	double statistic = 0;
	double freedom;

	fixture_reload(fixture);
	for (uint32_t mask = 0; mask < masks; mask++)
	{
		is_forest[mask] =
			__builtin_popcount(mask) == rank && rank_of(fixture, mask) == rank;
		forests += is_forest[mask];
	}
	for (uint32_t draw = 0; draw < forests * draws_per_forest; draw++)
		hits[draw_mask(fixture, seed * 1000000 + draw)]++;
	for (uint32_t mask = 0; mask < masks; mask++)
	{
		CHECK(is_forest[mask] == (hits[mask] > 0));
		if (is_forest[mask])
			statistic += pow((double) hits[mask] - draws_per_forest, 2) /
						 draws_per_forest;
	}
	freedom = forests > 1 ? forests - 1 : 1;
	CHECK(statistic <
		  freedom *
			  pow(1 - 2 / (9 * freedom) + 5 * sqrt(2 / (9 * freedom)), 3));
}

static void
small_multigraphs_are_uniform(uint64_t seed)
{
	Fixture *fixture = fixture_create(seed, 2 + seed % 7);

	while (fixture->row_count < 1 + seed % MOST_ROWS)
		fixture_insert(fixture, fixture_random_row(fixture));
	check_uniform(fixture, seed, DRAWS_PER_FOREST);
	fixture_destroy(fixture);
}

/* Chains of 1, 2 and 6 edges between two joints, where weights matter most. */
static void
unequal_chains_are_uniform(uint64_t seed)
{
	static const uint32_t ends[][2] = {{0, 1}, {0, 2}, {2, 1}, {0, 3}, {3, 4},
									   {4, 5}, {5, 6}, {6, 7}, {7, 1}};
	Fixture *fixture = fixture_create(seed, 8);

	for (size_t i = 0; i < sizeof(ends) / sizeof(ends[0]); i++)
		fixture_insert(fixture,
					   (Row){.source = ends[i][0], .target = ends[i][1]});
	check_uniform(fixture, seed, 1000);
	fixture_destroy(fixture);
}

/* The sampled rows, in edge order. */
static Row *
draw_rows(Fixture *fixture, uint32_t *count)
{
	EdgeId *edges = sampler_draw(&fixture->graph, 7, count);
	Row *by_edge = calloc(fixture->graph.edges.limit + 1, sizeof(Row));
	Row *rows = calloc(*count + 1, sizeof(Row));

	CHECK(by_edge != NULL && rows != NULL);
	for (uint32_t i = 0; i < fixture->row_count; i++)
		by_edge[fixture->rows[i].edge] = fixture->rows[i];
	for (uint32_t i = 0; i < *count; i++)
		rows[i] = by_edge[edges[i]];
	free(by_edge);
	host_free(&fixture->heap.host, edges);
	return rows;
}

static void
history_does_not_matter(uint64_t seed)
{
	Fixture *fixture = fixture_create(seed, 200);
	UnionFind *sets = union_find_create(&fixture->heap.host, 200);
	uint32_t counts[2];
	Row *rows[2];

	for (int i = 0; i < 2000; i++)
		fixture_churn(fixture, 150 + 40 * (seed % 8));
	rows[0] = draw_rows(fixture, &counts[0]);
	fixture_reload(fixture);
	rows[1] = draw_rows(fixture, &counts[1]);

	CHECK(counts[0] == counts[1]);
	for (uint32_t i = 0; i < counts[0]; i++)
	{
		CHECK(row_compare(&rows[0][i], &rows[1][i]) == 0);
		CHECK(union_find_join(sets, rows[0][i].source, rows[0][i].target));
	}
	for (uint32_t i = 0; i < fixture->row_count; i++)
		CHECK(!union_find_join(sets, fixture->rows[i].source,
							   fixture->rows[i].target));
	free(rows[0]);
	free(rows[1]);
	host_free(&fixture->heap.host, sets);
	fixture_destroy(fixture);
}

/*
 * A path, a ring and a necklace of double edges.  The host is asked about
 * interrupts every 65,536 steps, of which a plain walk would take billions.
 */
static void
thin_graphs_take_few_steps(uint64_t seed)
{
	const uint32_t length = 100000;
	Fixture *fixture = fixture_create(seed, length);
	uint32_t count;

	for (uint32_t i = seed % 3 == 1 ? 0 : 1; i < length; i++)
	{
		for (uint64_t copy = 0; copy <= seed % 3 / 2; copy++)
			fixture_insert(fixture, (Row){.source = (i + length - 1) % length,
										  .target = i});
	}
	fixture->heap.steps = 0;
	host_free(&fixture->heap.host, sampler_draw(&fixture->graph, seed, &count));
	CHECK(count == length - 1);
	CHECK(fixture->heap.steps < 500);
	fixture_destroy(fixture);
}

int
main(void)
{
	RUN(small_multigraphs_are_uniform, 77);
	RUN(unequal_chains_are_uniform, 1);
	RUN(history_does_not_matter, 24);
	RUN(thin_graphs_take_few_steps, 3);
	return 0;
}
