/*
 * graph_store.c
 *	  Storing vertices and edge records, and growing every array to suit.
 */
#include "core/graph_store.h"

void
graph_store_resize_vertices(Graph *graph, uint32_t capacity)
{
	vertices_resize(graph, capacity);
	if (graph->load.active)
		return;
	adjacency_resize_vertices(graph, capacity);
	layers_resize(graph);
}

void
graph_store_resize_edges(Graph *graph, uint32_t capacity)
{
	edges_resize(graph, capacity);
	adjacency_resize_edges(graph, capacity);
	layers_resize(graph);
}

/* Fresh memory is dear, so a load, which can trim later, grows by doubling. */
static uint32_t
grown_capacity(const Graph *graph, uint32_t count)
{
	return graph->load.active ? 2 * count + 64
							  : blocks_grown_capacity(count + 1);
}

VertexId
graph_store_vertex(Graph *graph, const VertexKey *key)
{
	Vertices *vertices = &graph->vertices;
	VertexId vertex = vertices_find(vertices, key);

	if (vertex != NO_VERTEX)
		return vertex;
	if (vertices->count == GRAPH_MAX_VERTICES)
		graph->host->limit_exceeded(graph->host, "vertices",
									GRAPH_MAX_VERTICES);
	if (vertices->count == vertices->capacity)
		graph_store_resize_vertices(graph,
									grown_capacity(graph, vertices->count));
	vertex = vertices_add(graph, key);
	layers_add_vertex(graph, vertex);
	return vertex;
}

void
graph_store_grow_edges(Graph *graph)
{
	if (graph->edges.count == GRAPH_MAX_EDGES)
		graph->host->limit_exceeded(graph->host, "edges", GRAPH_MAX_EDGES);
	graph_store_resize_edges(graph, grown_capacity(graph, graph->edges.count));
}
