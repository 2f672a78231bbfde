/*
 * points_test.c
 *	  Trees of point sets against those of their complete graph.
 */
#include <stdlib.h>

#include "core/points.h"
#include "core/ranking.h"
#include "harness.h"

#define LAYOUTS 7

static PlanePoint
random_point(Random *random, int layout, uint32_t number)
{
	double x = random_below(random, 1000000) / 7.0;
	double y = random_below(random, 1000000) / 7.0;
	const PlanePoint layouts[LAYOUTS] = {
		{{x, y}, number},
		{{floor(fmod(x, 6)), floor(fmod(y, 6))},
		 number}, /* a crowded lattice */
		{{x, 2 * x}, number},
		{{1, 1}, number},
		{{fmod(x, 1) + 1000 * (number % 3), fmod(y, 1)}, number},
		{{x * 1e298, -y * 1e298}, number},
		{{x * 1e-310, y * 1e-310}, number},
	};

	return layouts[layout];
}

static void
insert_edge(Fixture *fixture, PointEdge edge)
{
	fixture_insert(fixture, (Row){.source = edge.lesser,
								  .target = edge.greater,
								  .weight = edge.length});
}

static Fixture *
complete_graph(const PointTree *tree)
{
	Fixture *fixture = fixture_create(0, tree->count);

	for (uint32_t i = 0; i < tree->count; i++)
	{
		for (uint32_t j = 0; j < i; j++)
			insert_edge(fixture,
						point_edge(point_tree_distance(tree, &tree->points[i],
													   &tree->points[j]),
								   tree->points[i].number,
								   tree->points[j].number));
	}
	graph_build_layers(&fixture->graph, LAYER_MSF);
	return fixture;
}

static void
check_same_weights(const Graph *sparse, const Graph *complete, uint32_t k)
{
	Ranking *found = ranking_begin(sparse, k);
	Ranking *expected = ranking_begin(complete, k);
	RankedTree a;
	RankedTree b;

	while (ranking_next(expected, &b))
		CHECK(ranking_next(found, &a) && a.weight == b.weight);
	CHECK(!ranking_next(found, &a));
	ranking_end(expected);
	ranking_end(found);
}

static EdgeId
edge_between(const Fixture *fixture, PointEdge edge)
{
	VertexId u = fixture_vertex(fixture, edge.lesser);
	VertexId v = fixture_vertex(fixture, edge.greater);

	return u != NO_VERTEX && v != NO_VERTEX ? pairs_first(&fixture->graph, u, v)
											: NO_EDGE;
}

static void
matches_complete_graph(uint64_t seed)
{
	Random random = {seed};
	uint32_t count = 1 + random_below(&random, seed % 3 == 0 ? 150 : 12);
	uint32_t spare = (count - 1) * (count > 2 ? count - 2 : 0) / 2;
	uint32_t k = 1 + random_below(&random, seed % 5 == 0 ? 400 : 20);
	uint32_t wanted = k - 1 < spare ? k - 1 : spare;
	Fixture *sparse = fixture_create(0, count);
	Host *host = &sparse->heap.host;
	PlanePoint *points = calloc(count, sizeof(PlanePoint));
	PointEdge *edges = calloc(count + wanted, sizeof(PointEdge));
	Fixture *complete;
	PointTree tree;

	CHECK(points != NULL && edges != NULL);
	for (uint32_t i = 0; i < count; i++)
		points[i] = random_point(&random, (int) (seed % LAYOUTS), i);
	tree = point_tree_build(host, points, count, (PointMetric) (seed % 2));
	complete = complete_graph(&tree);
	points_spanning_tree(host, &tree, edges);
	points_cheapest_swaps(host, &tree, edges, edges + count - 1, wanted);

	for (uint32_t i = 0; i < count - 1 + wanted; i++)
	{
		EdgeId edge = edge_between(complete, edges[i]);

		CHECK(graph_edge_weight(&complete->graph, edge) == edges[i].length);
		CHECK(msf_contains(&complete->graph, edge) == (i < count - 1));
		CHECK(edge_between(sparse, edges[i]) == NO_EDGE);
		insert_edge(sparse, edges[i]);
	}
	graph_build_layers(&sparse->graph, LAYER_MSF);
	check_same_weights(&sparse->graph, &complete->graph, k);

	host_free(host, tree.cells);
	free(edges);
	free(points);
	fixture_destroy(complete);
	fixture_destroy(sparse);
}

static void
lengths_keep_their_range(uint64_t seed)
{
	(void) seed;
	for (int exponent = -1074; exponent < 1021; exponent++)
	{
		double unit = ldexp(1, exponent);

		CHECK(point_length(METRIC_EUCLIDEAN, 3 * unit, 4 * unit) == 5 * unit);
		CHECK(point_length(METRIC_RECTILINEAR, 3 * unit, 4 * unit) == 7 * unit);
	}
}

int
main(void)
{
	RUN(matches_complete_graph, 210);
	RUN(lengths_keep_their_range, 1);
	return 0;
}
