/*
 * simple_graph.h
 *	  Some of a graph's edges, as adjacency lists in scratch memory.
 *
 * Loops are left out, and of parallel edges one is taken.  Vertices and edges
 * keep their ids.  The lists are laid out as the graph's own (adjacency.h), so
 * a search can run on either.
 */
#ifndef DYNGRAPH_SIMPLE_GRAPH_H
#define DYNGRAPH_SIMPLE_GRAPH_H

#include "core/adjacency.h"
#include "core/host.h"

typedef struct SimpleGraph
{
	Host *host;
	uint32_t vertex_limit;
	uint32_t edge_count;
	NeighborList *lists; /* by VertexId */
	Neighbor *neighbors;
} SimpleGraph;

/* In O(n + count) time. */
extern SimpleGraph simple_graph_create(const Graph *graph, const EdgeId *edges,
									   uint32_t count);
extern void simple_graph_free(SimpleGraph *simple);

/*
 * The graph's own lists, loops and parallel edges included, for a search that
 * those do not mislead.  It is not to be freed.  O(1).
 */
extern SimpleGraph simple_graph_view(const Graph *graph);

static inline uint32_t
simple_graph_degree(const SimpleGraph *simple, VertexId vertex)
{
	return simple->lists[vertex].count;
}

static inline const Neighbor *
simple_graph_neighbors(const SimpleGraph *simple, VertexId vertex)
{
	return simple->neighbors + simple->lists[vertex].offset;
}

#endif
