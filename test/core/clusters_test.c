/*
 * clusters_test.c
 *	  Single-linkage clusters against label propagation over the rows.
 */
#include <math.h>

#include "core/clusters.h"
#include "harness.h"

#define MAX_VERTICES 60

static void
propagate_least(const Fixture *fixture, double max_weight, uint32_t *least)
{
	bool changed = true;

	for (uint32_t number = 0; number < fixture->vertex_count; number++)
		least[number] = number;
	while (changed)
	{
		changed = false;
		for (uint32_t i = 0; i < fixture->row_count; i++)
		{
			const Row *row = &fixture->rows[i];
			uint32_t *u = &least[row->source];
			uint32_t *v = &least[row->target];

			if (*u == *v || (!isnan(max_weight) && row->weight > max_weight))
				continue;
			*u = *v = *u < *v ? *u : *v;
			changed = true;
		}
	}
}

static void
check_clusters(Fixture *fixture, double max_weight)
{
	const Graph *graph = &fixture->graph;
	VertexId *clusters = clusters_find(graph, max_weight);
	uint32_t least[MAX_VERTICES] = {0};
	uint32_t named = 0;

	propagate_least(fixture, max_weight, least);
	for (uint32_t number = 0; number < fixture->vertex_count; number++)
	{
		VertexId vertex = fixture_vertex(fixture, number);

		CHECK(vertex == NO_VERTEX ||
			  clusters[vertex] == fixture_vertex(fixture, least[number]));
	}
	for (VertexId vertex = 0; vertex < graph->vertices.limit; vertex++)
		named += clusters[vertex] != NO_VERTEX;
	CHECK(named == graph->vertices.count);
	host_free(graph->host, clusters);
}

static void
clusters_under_churn(uint64_t seed)
{
	static const double extremes[] = {-INFINITY, -0.0, INFINITY, NAN};
	uint32_t vertex_count = 2 + seed % (MAX_VERTICES - 1);
	Fixture *fixture = fixture_create(seed, vertex_count);

	for (int step = 0; step < 200; step++)
	{
		graph_build_layers(&fixture->graph, LAYER_MSF);
		check_clusters(fixture, extremes[step % 4]);
		if (fixture->row_count > 0)
			check_clusters(fixture,
						   fixture->rows[step % fixture->row_count].weight);
		fixture_churn(fixture, step < 150 ? vertex_count : 0);
	}
	fixture_destroy(fixture);
}

int
main(void)
{
	RUN(clusters_under_churn, 60);
	return 0;
}
