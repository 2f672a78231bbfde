/*
 * matching_forest.h
 *	  A matching, and the alternating forest that proves it maximum.
 *
 * This is Edmonds' search, with Gabow's way of walking through blossoms, kept
 * between changes instead of thrown away.  Each free vertex is the root of a
 * tree whose levels are even and odd in turn; an odd vertex has its mate as its
 * only child.  Scanning an even vertex adopts its unreached neighbors, shrinks
 * the odd cycles that it closes into blossoms, all of whose vertices are even,
 * or meets another tree.  Then the path between the two roots is augmented,
 * and those two trees alone are dissolved.
 *
 * The forest is settled when no even vertex waits to be scanned, and no sweep
 * for chains is under way.  Even vertices then have only odd neighbors outside
 * their blossoms, so no augmenting path ends at a root.
 *
 * An augmenting path has two ends, so one free vertex, the spare, needs no
 * tree.  That matters because a well-connected part with an odd number of
 * vertices is one giant blossom, which would be built and dissolved at every
 * other change.  Trees take turns to grow, and one that outlasts all the others
 * is parked: its free vertex moves to its frontier and becomes the spare.
 *
 * Several large parts can each have such a vertex.  Their trees are parked
 * together if they are fenced off from each other (matching_fences.h).  The
 * forest is then settled only once that has been proved, which must be done
 * again after an insertion or the loss of a pair.  If they are not, the search
 * may be shown where to cross (matching_gates.h).  The same goes for any number
 * of free vertices on one side of a nearly bipartite graph (matching_camps.h).
 *
 * The trees are in matching_trees.h, the blossoms in matching_blossoms.h, the
 * steps of the search in matching_growth.h, and changes in matching_repair.h.
 * All of them see the graph with its long chains folded (matching_folds.h),
 * and without the twigs that hang from those (matching_twigs.h).
 *
 * No function here allocates or checks for interrupts.
 */
#ifndef DYNGRAPH_MATCHING_FOREST_H
#define DYNGRAPH_MATCHING_FOREST_H

#include "core/matching_layout.h"

static inline bool
alternating_is_settled(const AlternatingForest *forest)
{
	return forest->turn == NO_VERTEX && forest->unswept == 0 &&
		   (forest->spare_count <= 1 || forest->fenced);
}

/*
 * Plant a tree at each free vertex.  The caller has filled in `mates` with any
 * matching, made each state unreached or excluded, and cleared `closers`.
 */
extern void alternating_start(const Graph *graph, AlternatingForest *forest,
							  bool may_park);

/*
 * Go on with the search for about `budget` steps, and say whether the forest is
 * settled.  It takes O(m alpha(n)) steps to settle or to augment.
 */
extern bool alternating_search(const Graph *graph, AlternatingForest *forest,
							   uint64_t budget);

#endif
