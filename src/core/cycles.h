/*
 * cycles.h
 *	  LAYER_CYCLES: which edges lie on which cycles.
 *
 * Keeps a random circulation, after Pritchard and Thurimella, "Fast computation
 * of small cuts via cycle space sampling" (2011).  An edge outside the
 * connectivity layer's forest has a 128-bit label drawn from its EdgeId and the
 * graph's secret seed.  An edge of the forest has the exclusive or of the
 * labels of those whose cycles pass through it (paths.h).
 *
 * So the labels of a cut always add up to zero, and a bridge has label zero.
 * Those of a set of edges that is no cut do so with probability 2^-128, as far
 * as SipHash is a random function.  A bridge is thus never missed, and an
 * answer that rests on k labels is wrong with probability at most k / 2^128.
 *
 * A change, or a question about a pair, takes expected O(sqrt(n)) time, and
 * less if the forest's path is short.  A question about an edge takes O(1).
 */
#ifndef DYNGRAPH_CYCLES_H
#define DYNGRAPH_CYCLES_H

#include "core/forest.h"
#include "core/layers.h"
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

extern const LayerMethods cycles_layer;

#endif
