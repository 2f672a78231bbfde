/*
 * points.h
 *	  The few edges among a set of points that its lightest trees can use.
 *
 * The complete graph is never built.  Its minimum spanning tree comes from
 * Boruvka's algorithm, with a k-d tree to find each part's nearest neighbor.
 * Any other edge could replace the heaviest on the tree's path between its
 * ends, at some cost, and a tree with that edge is heavier than the minimum by
 * that cost at least.  So the k lightest trees need only the k - 1 cheapest
 * such edges, which a second search of the k-d tree finds; ranking.h then ranks
 * the trees of that sparse graph.
 *
 * Both searches are exact.  They take O(n log^2 n + k log k) time on points
 * that are spread evenly, in clusters, on a lattice or a line, or coincide;
 * like any search of a k-d tree they have no such bound for every input.
 */
#ifndef DYNGRAPH_POINTS_H
#define DYNGRAPH_POINTS_H

#include "core/point_tree.h"

/* Between two points, by their numbers. */
typedef struct PointEdge
{
	double length;
	uint32_t lesser;
	uint32_t greater;
} PointEdge;

/* Edge order, as on the complete graph. */
static inline bool
point_edge_precedes(const PointEdge *a, const PointEdge *b)
{
	if (a->length != b->length)
		return a->length < b->length;
	return a->lesser != b->lesser ? a->lesser < b->lesser
								  : a->greater < b->greater;
}

static inline PointEdge
point_edge(double length, uint32_t a, uint32_t b)
{
	return (PointEdge){length, a < b ? a : b, a < b ? b : a};
}

/*
 * Writes the count - 1 edges of the minimum spanning tree, in edge order.  The
 * points are numbered from 0 to count - 1, and no distance is infinite.
 */
extern void points_spanning_tree(Host *host, const PointTree *tree,
								 PointEdge *edges);

/*
 * Given that tree, writes `wanted` other edges whose swaps cost the least.  At
 * least so many exist.
 */
extern void points_cheapest_swaps(Host *host, const PointTree *tree,
								  const PointEdge *spanning, PointEdge *others,
								  uint32_t wanted);

#endif
