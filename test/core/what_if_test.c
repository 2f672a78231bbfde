/*
 * what_if_test.c
 *	  Questions about failures against union-find on the surviving rows.
 */
#include <stdlib.h>

#include "core/union_find.h"
#include "core/what_if.h"
#include "harness.h"

#define PAIRS 12

/* Each fails with a chance of `odds` in 256. */
static void
check_failures(Fixture *fixture, uint32_t odds, bool of_vertices)
{
	const Graph *graph = &fixture->graph;
	Random *random = &fixture->random;
	UnionFind *sets = union_find_create(graph->host, fixture->vertex_count);
	bool *gone = calloc(fixture->vertex_count, sizeof(bool));
	uint32_t *failed =
		calloc(fixture->row_count + 2 * (size_t) fixture->vertex_count,
			   sizeof(uint32_t));
	uint32_t count = 0;

	CHECK(gone != NULL && failed != NULL);
	for (uint32_t i = 0; of_vertices && i < 2 * fixture->vertex_count; i++)
	{
		uint32_t number = i % fixture->vertex_count;

		if (fixture_vertex(fixture, number) == NO_VERTEX ||
			random_below(random, 512) >= odds)
			continue;
		gone[number] = true;
		failed[count++] = fixture_vertex(fixture, number);
	}
	for (uint32_t i = 0; i < fixture->row_count; i++)
	{
		const Row *row = &fixture->rows[i];

		if (!of_vertices && random_below(random, 256) < odds)
			failed[count++] = row->edge;
		else if (!gone[row->source] && !gone[row->target])
			union_find_join(sets, row->source, row->target);
	}
	for (int pair = 0; pair < PAIRS; pair++)
	{
		uint32_t a =
			fixture->rows[random_below(random, fixture->row_count)].source;
		uint32_t b =
			fixture->rows[random_below(random, fixture->row_count)].target;
		bool connected =
			(of_vertices ? what_if_vertices_fail : what_if_edges_fail)(
				graph, fixture_vertex(fixture, a), fixture_vertex(fixture, b),
				failed, count);

		CHECK(connected == (!gone[a] && union_find_root(sets, a) ==
											union_find_root(sets, b)));
	}
	free(failed);
	free(gone);
	host_free(graph->host, sets);
}

static void
churn(uint64_t seed, uint32_t vertices, int rounds)
{
	Fixture *fixture = fixture_create(seed, vertices);
	uint32_t target = vertices * (2 + seed % 7) / 2 + 8;

	graph_build_layers(&fixture->graph, LAYER_CYCLES);
	while (fixture->row_count < target)
		fixture_churn(fixture, target);
	for (int round = 0; round < rounds; round++)
	{
		for (int step = 0; step < 5 || fixture->row_count == 0; step++)
			fixture_churn(fixture, target);
		check_failures(fixture, 1U << (round / 2 % 8), round % 2);
	}
	fixture_destroy(fixture);
}

static void
small_graphs(uint64_t seed)
{
	churn(seed, 2 + seed % 40, 64);
}

/* Enough failures for more pieces than labels have bits. */
static void
large_graphs(uint64_t seed)
{
	churn(seed, 900, 32);
}

int
main(void)
{
	RUN(small_graphs, 70);
	RUN(large_graphs, 35);
	return 0;
}
