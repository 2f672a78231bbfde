/*
 * failures_test.c
 *	  Each allocation fails in turn, in what no one layer's test covers: all
 *	  layers at once, copies, and the questions that only read.
 */
#include "core/clusters.h"
#include "core/points.h"
#include "core/sampler.h"
#include "core/what_if.h"
#include "harness.h"

#define ALL_LAYERS ((1U << LAYER_COUNT) - 1)
#define POINTS 40

/* Each returns a hash of its answer. */
typedef uint64_t (*Question)(Fixture *fixture);

static uint64_t
hash_and_free(Fixture *fixture, uint32_t *ids, uint32_t count)
{
	uint64_t hash = count;

	for (uint32_t i = 0; i < count; i++)
		hash = hash_mix(hash + ids[i]);
	host_free(&fixture->heap.host, ids);
	return hash;
}

static uint64_t
ask_clusters(Fixture *fixture)
{
	return hash_and_free(
		fixture, clusters_find(&fixture->graph, fixture->rows[0].weight),
		fixture->graph.vertices.limit);
}

static uint64_t
ask_sample(Fixture *fixture)
{
	uint32_t count;
	EdgeId *edges = sampler_draw(&fixture->graph, 1, &count);

	return hash_and_free(fixture, edges, count);
}

/* Would the ends of each edge survive its failure, or that of other things? */
static uint64_t
ask_what_if(Fixture *fixture)
{
	const Graph *graph = &fixture->graph;
	const Row *rows = fixture->rows;
	uint64_t answers = 0;

	for (uint32_t i = 0; i + 1 < fixture->row_count; i += 2)
	{
		VertexId u = fixture_vertex(fixture, rows[i].source);
		VertexId v = fixture_vertex(fixture, rows[i].target);
		VertexId other = fixture_vertex(fixture, rows[i + 1].source);
		EdgeId edges[] = {rows[i].edge, rows[i + 1].edge};

		answers = 2 * answers + what_if_edges_fail(graph, u, v, edges, 2);
		answers = 2 * answers + what_if_vertices_fail(graph, u, v, &other, 1);
	}
	return answers;
}

static uint64_t
ask_points(Fixture *fixture)
{
	Host *host = &fixture->heap.host;
	PlanePoint points[POINTS];
	PointEdge edges[2 * POINTS - 1];
	PointTree tree;
	uint64_t hash = 0;

	for (uint32_t i = 0; i < POINTS; i++)
		points[i] = (PlanePoint){{i * i % 31, i * 7 % 23}, i};
	tree = point_tree_build(host, points, POINTS, (PointMetric) 0);
	points_spanning_tree(host, &tree, edges);
	points_cheapest_swaps(host, &tree, edges, edges + POINTS - 1, POINTS);
	host_free(host, tree.cells);
	for (uint32_t i = 0; i < 2 * POINTS - 1; i++)
		hash = hash_mix(hash + edges[i].lesser) + edges[i].greater;
	return hash;
}

static uint64_t
ask_all(Fixture *fixture)
{
	static const Question questions[] = {ask_clusters, ask_sample, ask_what_if,
										 ask_points};
	uint64_t hash = 0;

	for (size_t i = 0; i < sizeof(questions) / sizeof(questions[0]); i++)
		hash = hash_mix(hash + questions[i](fixture));
	return hash;
}

static void
ask_and_forget(Fixture *fixture)
{
	(void) ask_all(fixture);
}

static void
a_failed_question_changes_no_answer(uint64_t seed)
{
	Fixture *fixture = fixture_create(seed, 20);
	uint64_t answers;
	uint64_t step = 1;

	while (fixture->row_count < 30)
		fixture_insert(fixture, fixture_random_row(fixture));
	graph_build_layers(&fixture->graph, ALL_LAYERS);
	answers = ask_all(fixture);
	for (; fixture_fails_at(fixture, step, ask_and_forget); step++)
		CHECK(ask_all(fixture) == answers);
	CHECK(step > 10);
	fixture->heap.failing_step = 0;
	fixture_destroy(fixture);
}

static void
change_with_every_layer(Fixture *fixture)
{
	for (int i = 0; i < 20; i++)
		fixture_churn(fixture, 20);
	fixture_reload(fixture);
	graph_build_layers(&fixture->graph, ALL_LAYERS);
	for (int i = 0; i < 90; i++)
		fixture_churn(fixture, 80);
}

static void
change_weights_by_class(Fixture *fixture)
{
	graph_set_epsilon(&fixture->graph, 0.5);
	graph_build_layers(&fixture->graph, LAYER_MSF);
	for (uint32_t i = 0; i < 90; i++)
	{
		Row row = fixture_random_row(fixture);
		EdgeValue value = fixture_value(fixture, &row);

		value.weight = 1 + i % 7;
		graph_insert(&fixture->graph, &value);
		CHECK(graph_reweigh(&fixture->graph, &value, 1 + i % 5));
	}
}

static void
any_change_may_fail(uint64_t seed)
{
	fail_each_step(seed, 12, change_with_every_layer);
	fail_each_step(seed, 12, change_weights_by_class);
}

static const Graph *original;

static void
copy_original(Fixture *fixture)
{
	heap_host_destroy(&fixture->heap);
	graph_copy(&fixture->graph, original, &fixture->heap.host);
}

static void
a_failed_copy_spares_the_original(uint64_t seed)
{
	Fixture *fixture = fixture_create(seed, 20);
	uint64_t answers;

	change_with_every_layer(fixture);
	answers = ask_all(fixture);
	original = &fixture->graph;
	fail_each_step(seed, 20, copy_original);
	CHECK(ask_all(fixture) == answers);
	fixture_destroy(fixture);
}

int
main(void)
{
	RUN(a_failed_question_changes_no_answer, 5);
	RUN(any_change_may_fail, 2);
	RUN(a_failed_copy_spares_the_original, 3);
	return 0;
}
