/*
 * vertex_fans.h
 *	  Is a graph k-vertex-connected, for any k, or which part of it is?
 *
 * Even's method (1975), in random order.  Call vertices settled if no set of
 * fewer than k separates two of them.  Flows between pairs settle the first k.
 * Another vertex may join when k disjoint paths, a fan, lead from it to settled
 * ones; with k settled neighbors it joins at once.
 *
 * When a random j of the n vertices are settled, a search meets k of them among
 * the first kn / j that it touches.  So the fans together touch O(kn log n)
 * vertices in expectation, whatever the shape of the graph.  Randomness affects
 * the time alone.
 */
#ifndef DYNGRAPH_VERTEX_FANS_H
#define DYNGRAPH_VERTEX_FANS_H

#include "core/vertex_flow.h"

/*
 * The graph has more than k vertices, each with k neighbors at least.  `flow`
 * runs on the k-certificate, with no budget; after a no, it is blocked by a
 * separator of fewer than k vertices.
 */
extern bool vertex_fans_connected(const Graph *graph,
								  const SimpleGraph *certificate,
								  VertexFlow *flow, uint32_t k);

/*
 * For any graph, by VertexId: the vertices that are settled from some random
 * start before the flow's budget runs out; none if no start is found.  The
 * caller frees them.
 */
extern bool *vertex_fans_gather(const Graph *graph,
								const SimpleGraph *certificate,
								VertexFlow *flow, uint32_t k);

#endif
