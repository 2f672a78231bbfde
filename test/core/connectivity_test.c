/*
 * connectivity_test.c
 *	  Components and sides against union-find on the graph's double cover.
 */
#include <stdlib.h>

#include "core/union_find.h"
#include "forest_check.h"
#include "harness.h"

/* Vertex 2v + c is v with color c; an edge joins unlike colors. */
typedef struct Truth
{
	UnionFind *cover;
	UnionFind *components;
	uint32_t *least; /* by representative */
	bool acyclic;
} Truth;

static Truth
recompute(Fixture *fixture)
{
	Host *host = &fixture->heap.host;
	uint32_t count = fixture->vertex_count;
	Truth truth = {union_find_create(host, 2 * count),
				   union_find_create(host, count),
				   host_alloc(host, count, sizeof(uint32_t)), true};

	for (uint32_t i = 0; i < fixture->row_count; i++)
	{
		const Row *row = &fixture->rows[i];

		union_find_join(truth.cover, 2 * row->source, 2 * row->target + 1);
		union_find_join(truth.cover, 2 * row->source + 1, 2 * row->target);
		if (!union_find_join(truth.components, row->source, row->target))
			truth.acyclic = false;
	}
	for (uint32_t number = count; number-- > 0;)
		truth.least[union_find_root(truth.components, number)] = number;
	return truth;
}

static int
true_side(const Truth *truth, uint32_t number, uint32_t least)
{
	uint32_t set = union_find_root(truth->cover, 2 * number);

	if (set == union_find_root(truth->cover, 2 * number + 1))
		return NO_SIDE;
	return set != union_find_root(truth->cover, 2 * least);
}

static void
check_members(const Graph *graph, VertexId vertex)
{
	uint32_t size = connectivity_component_size(graph, vertex);
	VertexId *members = calloc(size, sizeof(VertexId));
	bool *seen = calloc(graph->vertices.limit, sizeof(bool));

	CHECK(members != NULL && seen != NULL);
	connectivity_component_members(graph, vertex, members);
	for (uint32_t i = 0; i < size; i++)
	{
		CHECK(!seen[members[i]]);
		CHECK(connectivity_connected(graph, vertex, members[i]));
		seen[members[i]] = true;
	}
	free(seen);
	free(members);
}

static void
check_answers(Fixture *fixture)
{
	const Graph *graph = &fixture->graph;
	Truth truth = recompute(fixture);
	uint32_t components = 0;
	uint32_t odd_components = 0;
	VertexId previous = NO_VERTEX;

	for (uint32_t number = 0; number < fixture->vertex_count; number++)
	{
		VertexId vertex = fixture_vertex(fixture, number);
		uint32_t set = union_find_root(truth.components, number);
		uint32_t least = truth.least[set];

		if (vertex == NO_VERTEX)
			continue;
		CHECK(connectivity_component(graph, vertex) ==
			  fixture_vertex(fixture, least));
		CHECK(connectivity_component_size(graph, vertex) ==
			  (uint32_t) -truth.components[set]);
		CHECK(sides_side(graph, vertex) == true_side(&truth, number, least));
		if (number != least)
			continue;
		CHECK(previous == NO_VERTEX ||
			  !connectivity_connected(graph, previous, vertex));
		check_members(graph, vertex);
		previous = vertex;
		components++;
		odd_components += sides_side(graph, vertex) == NO_SIDE;
	}
	CHECK(connectivity_component_count(graph) == components);
	CHECK(connectivity_is_acyclic(graph) == truth.acyclic);
	CHECK(sides_is_bipartite(graph) == (odd_components == 0));
	CHECK((sides_odd_edge(graph) == NO_EDGE) == (odd_components == 0));
	CHECK(graph->connectivity.sides.count == odd_components);

	host_free(graph->host, truth.least);
	host_free(graph->host, truth.components);
	host_free(graph->host, truth.cover);
	forest_check(graph, &graph->connectivity.forest);
}

static void
churn(uint64_t seed, uint32_t vertices, uint32_t steps, uint32_t check_every)
{
	Fixture *fixture = fixture_create(seed, vertices);
	uint32_t target = vertices * (2 + random_below(&fixture->random, 12)) / 4;

	if (seed % 4 < 2)
	{
		while (fixture->row_count < target)
			fixture_churn(fixture, target);
		fixture_reload(fixture);
	}
	graph_build_layers(&fixture->graph, LAYER_CONNECTIVITY);
	for (uint32_t step = 0; step < steps; step++)
	{
		if (step % check_every == 0)
			check_answers(fixture);
		forest_steer(&fixture->graph.connectivity.forest, seed);
		fixture_churn(fixture, step < steps / 4 * 3 ? target : 0);
	}
	check_answers(fixture);
	fixture_destroy(fixture);
}

static void
small_graphs(uint64_t seed)
{
	churn(seed, 1 + seed % 47, 400, 1);
}

static void
medium_graphs(uint64_t seed)
{
	churn(seed, 400, 5000, 53);
}

static void
large_graphs(uint64_t seed)
{
	churn(seed, 4000, 20000, 2003);
}

/* Cuts of a long path move large ranges, at every height of the B-tree. */
static void
long_path(uint64_t seed)
{
	Fixture *fixture = fixture_create(seed, 12000);

	for (uint32_t i = 1; i < fixture->vertex_count; i++)
		fixture_insert(fixture, (Row){.source = i - 1, .target = i});
	graph_build_layers(&fixture->graph, LAYER_CONNECTIVITY);
	for (int step = 0; step < 3000; step++)
	{
		uint32_t index = random_below(&fixture->random, fixture->row_count);
		Row row = fixture->rows[index];
		VertexId u = NO_VERTEX;

		fixture_delete(fixture, index);

		/* Join the parts again, half of the time somewhere else. */
		if (step % 2 == 0)
			u = fixture_vertex(fixture, index);
		if (u != NO_VERTEX &&
			fixture_vertex(fixture, row.target) != NO_VERTEX &&
			!connectivity_connected(&fixture->graph, u,
									fixture_vertex(fixture, row.target)))
			row.source = index;
		fixture_insert(fixture, row);
		if (step % 300 == 0)
			check_answers(fixture);
	}
	check_answers(fixture);
	fixture_destroy(fixture);
}

#define PARENTS_PER_LINE 16

/* Climbs are quick only if inner nodes share cache lines of `parents`. */
static void
inner_nodes_lie_together(uint64_t seed)
{
	Fixture *fixture = fixture_create(seed, 100000);
	const Tour *tour = &fixture->graph.connectivity.forest.tour;
	uint32_t inner = 0;
	uint32_t lines = 0;
	uint32_t last_line = UINT32_MAX;
	bool *above;

	graph_build_layers(&fixture->graph, LAYER_CONNECTIVITY);
	for (uint32_t i = 1; i < fixture->vertex_count; i++)
		fixture_insert(
			fixture,
			(Row){.source = random_below(&fixture->random, i), .target = i});
	check_answers(fixture);

	above = calloc(tour->node_limit, sizeof(bool));
	CHECK(above != NULL);
	for (VertexId vertex = 0; vertex < fixture->vertex_count; vertex++)
		above[tour->parents[tour_leaf(tour, vertex_token(vertex))]] = true;
	for (TourNodeId node = 0; node < tour->node_limit; node++)
	{
		if (!above[node])
			continue;
		inner++;
		lines += node / PARENTS_PER_LINE != last_line;
		last_line = node / PARENTS_PER_LINE;
	}
	CHECK(inner > 400 && lines < inner / 4);
	free(above);
	fixture_destroy(fixture);
}

static void
build_and_churn(Fixture *fixture)
{
	for (int i = 0; i < 60; i++)
		fixture_churn(fixture, 60);
	fixture_reload(fixture);
	graph_build_layers(&fixture->graph, LAYER_CONNECTIVITY);
	fixture->graph.connectivity.forest.accounts.easy_work = 0;
	for (int i = 0; i < 200; i++)
		fixture_churn(fixture, 80);
}

static void
survives_failures(uint64_t seed)
{
	fail_each_step(seed, 50, build_and_churn);
}

int
main(void)
{
	RUN(small_graphs, 120);
	RUN(medium_graphs, 40);
	RUN(large_graphs, 10);
	RUN(long_path, 2);
	RUN(inner_nodes_lie_together, 1);
	RUN(survives_failures, 3);
	return 0;
}
