/*
 * forest_count.h
 *	  A lower bound on the number of spanning forests; needs no layer.
 *
 * Take the vertices breadth first, and let each but a component's first choose
 * any one of its edges to an earlier vertex.  Every such choice gives another
 * spanning forest.  The bound is at least one more than the number of edges,
 * loops aside, that a forest leaves out, and mostly exponential in it.  It is
 * poor only for a few long cycles.  The exact number is a determinant
 * (Kirchhoff), which would take cubic time.
 */
#ifndef DYNGRAPH_FOREST_COUNT_H
#define DYNGRAPH_FOREST_COUNT_H

#include "core/ids.h"

/* That bound, but at most `enough`, where the search stops.  O(n + m). */
extern uint32_t forest_count_at_least(const Graph *graph, uint32_t enough);

#endif
