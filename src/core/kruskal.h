/*
 * kruskal.h
 *	  The minimum spanning forest from scratch.
 *
 * Kruskal's algorithm, taking the edges in rounds of rising weight and
 * dropping before each sort those that already close a cycle (Osipov, Sanders
 * and Singler, "The filter-Kruskal minimum spanning tree algorithm").  In a
 * graph with many more edges than vertices, few are ever sorted.  It takes
 * O(m log m) time at worst.
 */
#ifndef DYNGRAPH_KRUSKAL_H
#define DYNGRAPH_KRUSKAL_H

#include "core/ids.h"

/* Its edges in order of EdgeId, in scratch memory that the caller frees. */
extern EdgeId *kruskal_forest(const Graph *graph, uint32_t *count);

#endif
