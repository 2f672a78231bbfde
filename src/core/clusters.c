/*
 * clusters.c
 *	  Single-linkage clusters, read off LAYER_MSF.
 */
#include "core/clusters.h"

#include "core/graph.h"
#include "core/union_find.h"

static void
join_light_edges(const Graph *graph, double max_weight, UnionFind *sets)
{
	uint32_t count = msf_edge_count(graph);
	EdgeId *edges = host_alloc(graph->host, count, sizeof(EdgeId));

	msf_edges(graph, edges);
	for (uint32_t i = 0; i < count; i++)
	{
		const Edge *edge = graph_edge(graph, edges[i]);

		host_tick(graph->host, i);
		if (!(edge->weight > max_weight))
			union_find_join(sets, edge->lesser, edge->greater);
	}
	host_free(graph->host, edges);
}

VertexId *
clusters_find(const Graph *graph, double max_weight)
{
	Host *host = graph->host;
	uint32_t limit = graph->vertices.limit;
	UnionFind *sets = union_find_create(host, limit);
	VertexId *least = host_alloc(host, limit, sizeof(VertexId));

	join_light_edges(graph, max_weight, sets);

	/* Gather each cluster's least vertex at its root, then hand it out. */
	for (VertexId vertex = 0; vertex < limit; vertex++)
		least[vertex] = graph_degree(graph, vertex) > 0 ? vertex : NO_VERTEX;
	for (VertexId vertex = 0; vertex < limit; vertex++)
	{
		VertexId root = union_find_root(sets, vertex);

		host_tick(host, vertex);
		if (root != vertex &&
			vertices_compare(&graph->vertices, vertex, least[root]) < 0)
			least[root] = vertex;
	}
	for (VertexId vertex = 0; vertex < limit; vertex++)
	{
		host_tick(host, vertex);
		least[vertex] = least[union_find_root(sets, vertex)];
	}
	host_free(host, sets);
	return least;
}
