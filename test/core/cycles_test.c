/*
 * cycles_test.c
 *	  The cycles layer against taking edges out and counting components.
 */
#include <math.h>
#include <stdlib.h>

#include "core/paths_skeleton.h"
#include "core/union_find.h"
#include "paths_check.h"

#define MAX_ROWS 1000

/* The components without some rows; `count` includes unused vertices. */
static UnionFind *
components_without(Fixture *fixture, const bool *omitted, uint32_t *count)
{
	UnionFind *sets =
		union_find_create(&fixture->heap.host, fixture->vertex_count);

	*count = fixture->vertex_count;
	for (uint32_t i = 0; i < fixture->row_count; i++)
		if (!omitted[i])
			*count -= union_find_join(sets, fixture->rows[i].source,
									  fixture->rows[i].target);
	return sets;
}

/* Components without rows a and b, either of which may be row_count. */
static uint32_t
count_without(Fixture *fixture, uint32_t a, uint32_t b)
{
	bool omitted[MAX_ROWS + 1] = {false};
	uint32_t count;

	omitted[a] = omitted[b] = true;
	host_free(&fixture->heap.host,
			  components_without(fixture, omitted, &count));
	return count;
}

static void
check_circulation(const Graph *graph)
{
	CHECK(check_paths(graph, &graph->cycles.paths) ==
		  graph->connectivity.forest.edge_count);
	for (VertexId vertex = 0; vertex < graph->vertices.limit; vertex++)
	{
		Label sum = {0, 0};

		for (uint32_t i = 0; i < graph_degree(graph, vertex); i++)
		{
			Neighbor neighbor = graph_neighbors(graph, vertex)[i];

			if (neighbor.vertex != vertex)
				sum = label_xor(sum, cycles_label(graph, neighbor.edge));
		}
		CHECK(label_is_zero(sum));
	}
}

static void
check_bridges(Fixture *fixture, bool *is_bridge)
{
	const Graph *graph = &fixture->graph;
	uint32_t rows = fixture->row_count;
	uint32_t components = count_without(fixture, rows, rows);
	uint32_t count;
	EdgeId *bridges = cycles_bridges(graph, &count);
	uint32_t expected = 0;

	for (uint32_t i = 0; i < rows; i++)
	{
		EdgeId edge = fixture->rows[i].edge;
		uint32_t listed = 0;

		is_bridge[i] = count_without(fixture, i, i) > components;
		expected += is_bridge[i];
		for (uint32_t j = 0; j < count; j++)
			listed += bridges[j] == edge;
		CHECK(listed == is_bridge[i]);
		CHECK(cycles_is_bridge(graph, edge) == is_bridge[i]);
		CHECK(label_is_zero(cycles_label(graph, edge)) == is_bridge[i]);
	}
	CHECK(count == expected);
	host_free(graph->host, bridges);
}

static void
check_tree_path(const Graph *graph, VertexId u, VertexId v)
{
	uint32_t length;
	EdgeId *edges = cycles_tree_path(graph, u, v, &length);

	if (connectivity_connected(graph, u, v))
		check_walk(graph, u, v, edges, length);
	else
		CHECK(edges == NULL && length == 0);
	for (uint32_t i = 0; i < length; i++)
		CHECK(forest_contains(&graph->connectivity.forest, edges[i]));
	host_free(graph->host, edges);
}

static void
check_answers(Fixture *fixture)
{
	const Graph *graph = &fixture->graph;
	uint32_t rows = fixture->row_count;
	uint32_t components = count_without(fixture, rows, rows);
	bool is_bridge[MAX_ROWS + 1] = {false};
	uint32_t count;
	UnionFind *sets;

	check_bridges(fixture, is_bridge);
	sets = components_without(fixture, is_bridge, &count);
	for (uint32_t trial = 0; trial < rows; trial++)
	{
		uint32_t a = random_below(&fixture->random, rows);
		uint32_t b = random_below(&fixture->random, rows);
		const Row *first = &fixture->rows[a];
		const Row *second = &fixture->rows[b];
		VertexId u = fixture_vertex(fixture, first->source);
		VertexId v = fixture_vertex(fixture, second->target);

		CHECK(cycles_two_edge(graph, u, v) ==
			  (union_find_root(sets, first->source) ==
			   union_find_root(sets, second->target)));
		check_tree_path(graph, u, v);
		if (a != b && !is_bridge[a] && !is_bridge[b])
			CHECK(label_equals(cycles_label(graph, first->edge),
							   cycles_label(graph, second->edge)) ==
				  (count_without(fixture, a, b) > components));
	}
	host_free(graph->host, sets);
}

static void
build_with_spacing(Fixture *fixture, uint32_t spacing)
{
	fixture->graph.cycles.paths.fixed_spacing = spacing;
	graph_build_layers(&fixture->graph, LAYER_CYCLES);
}

static void
answers_match_brute_force(uint64_t seed)
{
	static const uint32_t spacings[] = {1, 2, 3, 5, 9, 25, 0};
	uint32_t vertices = 1 + seed * 11 % 80;
	Fixture *fixture = fixture_create(seed, vertices);
	uint32_t targets[] = {vertices, 2 * vertices, vertices * 5 / 4, 0};

	/* Begin with nothing, or with ids that have been freed and used again. */
	for (uint32_t i = 0; i < seed % 4 * vertices; i++)
		fixture_churn(fixture, vertices);
	build_with_spacing(fixture, spacings[seed % 7]);
	for (int step = 0; step < 800; step++)
	{
		check_circulation(&fixture->graph);
		if (step % 40 == 0)
			check_answers(fixture);
		fixture_churn(fixture, targets[step / 200]);
	}
	fixture_destroy(fixture);
}

/* The bounds on time rest on there being few joints and no long segment. */
static void
check_skeleton_size(const Graph *graph)
{
	const Paths *paths = &graph->cycles.paths;
	double bound = 12 * sqrt(graph->vertices.limit);

	CHECK(paths->joint_ids.limit > 0 && paths->joint_ids.limit < bound);
	for (SegmentId id = 0; id < paths->segment_ids.limit; id++)
		CHECK(paths->segments[id].length < bound);
}

static uint32_t
count_bridges(const Graph *graph)
{
	uint32_t count;

	host_free(graph->host, cycles_bridges(graph, &count));
	return count;
}

/* A ring with a chord across each of its first ten edges. */
static void
a_long_ring_opens_and_closes(uint64_t seed)
{
	const uint32_t size = 30000;
	const uint32_t doubled = 10;
	Fixture *fixture = fixture_create(seed, size);
	const Graph *graph = &fixture->graph;

	if (seed % 2 == 0)
		build_with_spacing(fixture, 0);
	for (uint32_t i = 0; i < doubled; i++)
		fixture_insert(fixture, (Row){.source = i + 1, .target = i});
	for (uint32_t i = 0; i < size; i++)
		fixture_insert(fixture, (Row){.source = i, .target = (i + 1) % size});
	graph_build_layers(&fixture->graph, LAYER_CYCLES);

	for (int round = 0; round < 30; round++)
	{
		uint32_t index =
			2 * doubled + random_below(&fixture->random, size - doubled);
		Row row = fixture->rows[index];
		VertexId u = fixture_vertex(fixture, 0);
		VertexId v = fixture_vertex(fixture, row.target);

		CHECK(count_bridges(graph) == 0 && cycles_two_edge(graph, u, v));
		fixture_delete(fixture, index);
		CHECK(count_bridges(graph) == size - doubled - 1);
		CHECK(!cycles_two_edge(graph, u, fixture_vertex(fixture, size / 2)));
		CHECK(cycles_two_edge(graph, u, fixture_vertex(fixture, doubled)));
		fixture_insert(fixture, row);
	}
	check_circulation(graph);
	check_skeleton_size(graph);
	fixture_destroy(fixture);
}

static void
build_and_churn(Fixture *fixture)
{
	for (int step = 0; step < 150; step++)
	{
		if (step == 30)
			build_with_spacing(fixture, 3);
		fixture_churn(fixture, 50);
	}
	CHECK(count_bridges(&fixture->graph) < fixture->vertex_count);
	check_circulation(&fixture->graph);
}

static void
any_step_may_fail(uint64_t seed)
{
	fail_each_step(seed, 40, build_and_churn);
}

int
main(void)
{
	RUN(answers_match_brute_force, 70);
	RUN(a_long_ring_opens_and_closes, 2);
	RUN(any_step_may_fail, 2);
	return 0;
}
