/*
 * epsilon_test.c
 *	  Graphs whose edges are ordered by weight class, and changes of weight.
 */
#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "core/union_find.h"
#include "forest_check.h"
#include "harness.h"

static void
classes_are_powers(uint64_t seed)
{
	static const double epsilons[] = {1e-13, 1e-9, 0.01, 0.5, 1, 9, 1e300};
	Random random = {seed};

	for (int exponent = -1074; exponent < 1024; exponent++)
	{
		double power = ldexp(1, exponent);

		CHECK(edges_weight_class(power, 1) == power);
		CHECK(edges_weight_class(nextafter(2 * power, 0), 1) == power);
	}
	CHECK(edges_weight_class(1000, 9) == 1000);
	CHECK(edges_weight_class(999.99, 9) == 100);
	for (size_t i = 0; i < sizeof(epsilons) / sizeof(epsilons[0]); i++)
	{
		double epsilon = epsilons[i];

		CHECK(edges_weight_class(0, epsilon) == 0);
		CHECK(edges_weight_class(DBL_TRUE_MIN, epsilon) > 0);
		CHECK(isfinite(edges_weight_class(DBL_MAX, epsilon)));
		for (int round = 0; round < 2000; round++)
		{
			double weight =
				exp((double) random_below(&random, 1200000) / 1000 - 600);
			double class = edges_weight_class(weight, epsilon);

			CHECK(class <= weight);
			CHECK(weight <= class * (1 + epsilon) * (1 + 4 * DBL_EPSILON));
			CHECK(edges_weight_class(class, epsilon) == class);
		}
	}
}

/* With epsilon 1, a class is a weight with its mantissa cut off. */
static int
compare_by_class(const void *a, const void *b)
{
	Row x = *(const Row *) a;
	Row y = *(const Row *) b;
	int order;

	x.weight = x.weight == 0 ? 0 : ldexp(1, ilogb(x.weight));
	y.weight = y.weight == 0 ? 0 : ldexp(1, ilogb(y.weight));
	order = row_compare(&x, &y);
	return order != 0 ? order : row_compare(a, b);
}

/* Sorts the rows.  Weights are multiples of 1/8, so a plain sum is exact. */
static double
forest_weight(Fixture *fixture, int (*compare)(const void *, const void *))
{
	UnionFind *sets =
		union_find_create(&fixture->heap.host, fixture->vertex_count);
	double weight = 0;

	qsort(fixture->rows, fixture->row_count, sizeof(Row), compare);
	for (uint32_t i = 0; i < fixture->row_count; i++)
	{
		if (union_find_join(sets, fixture->rows[i].source,
							fixture->rows[i].target))
			weight += fixture->rows[i].weight;
	}
	host_free(&fixture->heap.host, sets);
	return weight;
}

static void
check_bottleneck(const Graph *graph, VertexId u, VertexId v)
{
	uint32_t length;
	EdgeId *path = msf_path(graph, u, v, &length);
	double heaviest = 0;
	double found = 0;

	for (uint32_t i = 0; i < length; i++)
		heaviest = fmax(heaviest, graph_edge_value(graph, path[i]).weight);
	CHECK(msf_bottleneck(graph, u, v, &found) == (length > 0));
	CHECK(found == heaviest);
	host_free(graph->host, path);
}

static double
random_weight(Fixture *fixture)
{
	return (double) random_below(&fixture->random, 200) / 8;
}

static void
forest_follows_new_weights(uint64_t seed)
{
	Fixture *fixture = fixture_create(seed, 2 + seed % 30);
	Graph *graph = &fixture->graph;
	bool approximate = seed % 4 > 0;

	graph_set_epsilon(graph, approximate ? 1 : 0);
	graph_build_layers(graph, LAYER_MSF | LAYER_CYCLES);
	while (fixture->row_count < 80)
	{
		Row row = fixture_random_row(fixture);

		row.weight = random_weight(fixture);
		fixture_insert(fixture, row);
	}
	for (int step = 0; step < 300; step++)
	{
		Row *row = &fixture->rows[random_below(&fixture->random, 80)];
		EdgeValue value = fixture_value(fixture, row);

		row->weight = random_weight(fixture);
		CHECK(graph_reweigh(graph, &value, row->weight));
		value.weight = 0.3;
		CHECK(!graph_reweigh(graph, &value, 1));

		CHECK(graph->edges.count == 80);
		CHECK(msf_weight(graph) <= 2 * forest_weight(fixture, row_compare));
		CHECK(msf_weight(graph) ==
			  forest_weight(fixture,
							approximate ? compare_by_class : row_compare));
		check_bottleneck(graph,
						 fixture_vertex(fixture, fixture->rows[0].source),
						 fixture_vertex(fixture, fixture->rows[79].target));
		forest_check(graph, &graph->msf.forest);
	}
	fixture_destroy(fixture);
}

static void
jitter_within_a_class_moves_nothing(uint64_t seed)
{
	Fixture *fixture = fixture_create(seed, 40);
	Graph *graph = &fixture->graph;

	graph_set_epsilon(graph, 1);
	for (int i = 0; i < 200; i++)
	{
		Row row = fixture_random_row(fixture);

		row.has_id = true;
		row.id = i;
		row.weight = ldexp(1, i % 5);
		fixture_insert(fixture, row);
	}
	graph_build_layers(graph, LAYER_MSF);
	for (int step = 0; step < 1000; step++)
	{
		Row *row = &fixture->rows[step % 200];
		EdgeValue value = fixture_value(fixture, row);

		row->weight =
			ldexp(1 + (double) random_below(&fixture->random, 8) / 8, step % 5);
		CHECK(graph_reweigh(graph, &value, row->weight));
	}
	CHECK(graph->msf.entries == 0);
	CHECK(msf_weight(graph) == forest_weight(fixture, compare_by_class));
	fixture_destroy(fixture);
}

int
main(void)
{
	RUN(classes_are_powers, 1);
	RUN(forest_follows_new_weights, 60);
	RUN(jitter_within_a_class_moves_nothing, 10);
	return 0;
}
