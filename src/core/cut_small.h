/*
 * cut_small.h
 *	  The 1-, 2- and 3-edge-connected classes, by one depth-first search.
 *
 * For k = 3 this is Tsin's method ("A simple 3-edge-connected component
 * algorithm", 2007): a node absorbs the nodes on a path below it once a third
 * route to them appears, and a class is complete when only two edges leave it.
 */
#ifndef DYNGRAPH_CUT_SMALL_H
#define DYNGRAPH_CUT_SMALL_H

#include "core/cut_network.h"

#define CUT_SMALL_MAX_K 3

/*
 * For each id, a node that stands for its class, in scratch memory that the
 * caller frees.  O(n + m).
 */
extern VertexId *cut_small_classes(const CutNetwork *network, uint32_t k);

#endif
