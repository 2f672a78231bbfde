/*
 * forest_count_test.c
 *	  The bound on the number of spanning forests, against trying every subset.
 */
#include "core/forest_count.h"
#include "harness.h"

#define MAX_VERTICES 8
#define MAX_ROWS 12

static bool
is_acyclic(const Fixture *fixture, uint32_t subset)
{
	uint32_t parents[MAX_VERTICES];

	for (uint32_t number = 0; number < MAX_VERTICES; number++)
		parents[number] = number;
	for (; subset != 0; subset &= subset - 1)
	{
		uint32_t u = fixture->rows[__builtin_ctz(subset)].source;
		uint32_t v = fixture->rows[__builtin_ctz(subset)].target;

		while (parents[u] != u)
			u = parents[u];
		while (parents[v] != v)
			v = parents[v];
		if (u == v)
			return false;
		parents[u] = v;
	}
	return true;
}

static void
check_bound(const Fixture *fixture)
{
	uint32_t bound = forest_count_at_least(&fixture->graph, UINT32_MAX);
	uint32_t forests_of_size[MAX_VERTICES] = {0};
	uint32_t size = MAX_VERTICES - 1;
	uint32_t links = 0;

	for (uint32_t subset = 0; subset < 1U << fixture->row_count; subset++)
	{
		if (is_acyclic(fixture, subset))
			forests_of_size[__builtin_popcount(subset)]++;
	}
	while (forests_of_size[size] == 0)
		size--;
	for (uint32_t i = 0; i < fixture->row_count; i++)
		links += fixture->rows[i].source != fixture->rows[i].target;

	CHECK(bound <= forests_of_size[size]);
	CHECK(bound > links - size);
	CHECK(forest_count_at_least(&fixture->graph, 5) == (bound < 5 ? bound : 5));
}

static void
bound_under_churn(uint64_t seed)
{
	Fixture *fixture = fixture_create(seed, 2 + seed % (MAX_VERTICES - 1));

	for (int step = 0; step < 60; step++)
	{
		if (fixture->row_count <= MAX_ROWS)
			check_bound(fixture);
		fixture_churn(fixture, step < 40 ? MAX_ROWS - 2 : 0);
	}
	fixture_destroy(fixture);
}

/* The bound for n vertices is (n - 1)!, which soon overflows any integer. */
static void
complete_graphs(uint64_t seed)
{
	Fixture *fixture = fixture_create(seed, 30);
	uint64_t expected = 1;

	for (uint32_t v = 1; v < fixture->vertex_count; v++)
	{
		for (uint32_t u = 0; u < v; u++)
			fixture_insert(fixture, (Row){.source = u, .target = v});
		expected = expected * v < UINT32_MAX ? expected * v : UINT32_MAX;
		CHECK(forest_count_at_least(&fixture->graph, UINT32_MAX) == expected);
	}
	fixture_destroy(fixture);
}

int
main(void)
{
	RUN(bound_under_churn, 70);
	RUN(complete_graphs, 2);
	return 0;
}
