/*
 * what_if.h
 *	  Would two vertices stay connected if some edges or vertices failed?
 *
 * These read LAYER_CYCLES and write nothing.  The failed edges of the spanning
 * forest cut a tree into pieces.  The labels of the edges that leave a set of
 * vertices add up to zero (cycles.h), so the failed edges at a piece add up to
 * the same as its surviving ones: the piece's sketch.  A set of pieces that no
 * surviving edge leaves has sketches that add up to zero, and Gaussian
 * elimination finds whether such a set has one vertex and not the other.
 *
 * "Connected" is always right.  "Apart" is trusted while there are at most
 * WHAT_IF_TRUSTED_PIECES pieces with a sketch, and is then wrong with a chance
 * below 2^-80.  Beyond that a search from both vertices decides, in time
 * proportional to the smaller side if they are indeed apart.
 *
 * For d failed edges, the cost without that search is O(d log n) and one label
 * for each.
 */
#ifndef DYNGRAPH_WHAT_IF_H
#define DYNGRAPH_WHAT_IF_H

#include "core/ids.h"

#define WHAT_IF_TRUSTED_PIECES 48

/* All exist, and no edge is listed twice. */
extern bool what_if_edges_fail(const Graph *graph, VertexId u, VertexId v,
							   const EdgeId *edges, uint32_t count);

/* All exist; a vertex may be listed twice.  False if u or v is listed. */
extern bool what_if_vertices_fail(const Graph *graph, VertexId u, VertexId v,
								  const VertexId *vertices, uint32_t count);

#endif
