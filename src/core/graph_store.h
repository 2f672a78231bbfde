/*
 * graph_store.h
 *	  Storing vertices and edge records, and growing every array to suit; for
 *	  graph.c and graph_load.c only.
 *
 * Arrays grow by a constant factor, so each call takes amortised O(1) time.
 */
#ifndef DYNGRAPH_GRAPH_STORE_H
#define DYNGRAPH_GRAPH_STORE_H

#include "core/graph.h"

/* During a load, the first of these sizes only the dictionary. */
extern void graph_store_resize_vertices(Graph *graph, uint32_t capacity);
extern void graph_store_resize_edges(Graph *graph, uint32_t capacity);

/* The key's vertex, which is added if it is new. */
extern VertexId graph_store_vertex(Graph *graph, const VertexKey *key);

/* Make room for one more edge, or report that there are too many. */
extern void graph_store_grow_edges(Graph *graph);

/* Store an edge's record, and nothing else of it. */
static inline EdgeId
graph_store_edge(Graph *graph, const EdgeValue *value, VertexId source,
				 VertexId target)
{
	Edge record = edges_make_record(graph, value, source, target);

	if (graph->edges.count == graph->edges.capacity ||
		graph->edges.count == GRAPH_MAX_EDGES)
		graph_store_grow_edges(graph);
	return edges_add(graph, &record, edge_extras(value));
}

#endif
