/*
 * forest_check.h
 *	  The invariants of forest.h, tour.h and groups.h, checked from scratch.
 */
#ifndef DYNGRAPH_FOREST_CHECK_H
#define DYNGRAPH_FOREST_CHECK_H

#include "core/graph.h"

extern void forest_check(const Graph *graph, const Forest *forest);

/*
 * By the seed, send the next search through the table of groups, through the
 * regions, through whichever has earned it, or leave it alone.
 */
extern void forest_steer(Forest *forest, uint64_t seed);

#endif
