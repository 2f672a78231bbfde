/*
 * sampler.h
 *	  A spanning forest drawn uniformly from all of them.
 *
 * Wilson's algorithm ("Generating random spanning trees more quickly than the
 * cover time", 1996): loop-erased random walks, which are exactly uniform.  A
 * walk is slow on what is long and thin, so two things come first.  The blocks
 * are sampled apart, since their trees are independent; that takes care of
 * bridges.  And a chain of L edges in series becomes one link, which a walk
 * takes with weight 1 / L: either the whole chain is in the tree, or all but a
 * uniformly chosen edge.
 *
 * The expected time is that of sorting the edges, plus the mean hitting time of
 * a random walk on each reduced block: O(n log n) on a planar mesh, O(n) on an
 * expander, but quadratic on a long ladder.
 *
 * Everything is numbered by edge order, so the forest depends on the seed and
 * the edges' values alone.
 */
#ifndef DYNGRAPH_SAMPLER_H
#define DYNGRAPH_SAMPLER_H

#include "core/ids.h"

/* Its edges in edge order, in scratch memory that the caller frees. */
extern EdgeId *sampler_draw(const Graph *graph, uint64_t seed, uint32_t *count);

#endif
