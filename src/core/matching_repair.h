/*
 * matching_repair.h
 *	  Keeping the alternating forest whole as the graph changes.
 *
 * Alberts and Henzinger ("Average case analysis of dynamic graph algorithms")
 * grow the forest anew when a change touches it.  Here only the part of a tree
 * that relied on the edge is dissolved, and the other trees adopt what it
 * leaves.  The invariant of matching_forest.h holds again after each call.
 *
 * The forest may be settled or not, and any search is left for later.  A call
 * takes O(1) time, or O(log n) at a run, and time for the trees that it
 * dissolves.  None allocates or checks for interrupts.
 */
#ifndef DYNGRAPH_MATCHING_REPAIR_H
#define DYNGRAPH_MATCHING_REPAIR_H

#include "core/matching_layout.h"

extern void alternating_add_vertex(AlternatingForest *forest, VertexId vertex);
extern void alternating_remove_vertex(AlternatingForest *forest,
									  VertexId vertex);
extern void alternating_insert(const Graph *graph, AlternatingForest *forest,
							   EdgeId edge);
extern void alternating_delete(const Graph *graph, AlternatingForest *forest,
							   EdgeId edge);

#endif
