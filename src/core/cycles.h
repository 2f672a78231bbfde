/*
 * cycles.h
 *	  LAYER_CYCLES: which edges lie on which cycles.
 */
#ifndef DYNGRAPH_CYCLES_H
#define DYNGRAPH_CYCLES_H

#include "core/forest.h"
#include "core/paths.h"

typedef struct Cycles
{
	Paths paths;
} Cycles;

/* In all questions, the vertices and edges exist. */

/* Do u and v stay connected whichever one edge fails?  True if u = v. */
extern bool cycles_two_edge(const Graph *graph, VertexId u, VertexId v);
extern bool cycles_is_bridge(const Graph *graph, EdgeId edge);

/* All bridges, in no order, in scratch memory that the caller frees.  O(n). */
extern EdgeId *cycles_bridges(const Graph *graph, uint32_t *count);

/* Zero for a bridge; equal for edges that lie on the same cycles. */
extern Label cycles_label(const Graph *graph, EdgeId edge);

/*
 * The edges of the path from u to v in the connectivity layer's forest, in
 * order, in scratch memory that the caller frees.  NULL, with length 0, if
 * u = v or there is no path.
 */
extern EdgeId *cycles_tree_path(const Graph *graph, VertexId u, VertexId v,
								uint32_t *length);

/*
 * Maintenance, for graph.c, each right after the connectivity layer's own.
 * cycles_resize() follows vertices.capacity.
 */
extern void cycles_build(Graph *graph);
extern void cycles_resize(Graph *graph, uint32_t capacity);
extern void cycles_add_vertex(Graph *graph, VertexId vertex);
extern void cycles_remove_vertex(Graph *graph, VertexId vertex);
extern void cycles_insert(Graph *graph, EdgeId edge, ForestChange change);
extern void cycles_delete(Graph *graph, EdgeId edge, ForestChange change);

#endif
