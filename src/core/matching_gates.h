/*
 * matching_gates.h
 *	  Searches for a path from the narrow place where it is expected to cross.
 *
 * Trees in two well-mixed parts meet only when one has come upon an edge
 * between the parts, which may take all of its own.  So one end of such an edge
 * (matching_fences.h), the gate, is excluded for a while.  That frees its mate,
 * whose tree soon meets the one on its side.  Then the gate is let back in, as
 * a free vertex, and the same happens on the other side.
 *
 * The matching loses a pair meanwhile, which the search wins back whether or
 * not the guess was right.  One gate is shut at a time, and never while the
 * forest is settled or follows a change.  Each call takes O(1) time, or
 * O(log n) at a run.
 */
#ifndef DYNGRAPH_MATCHING_GATES_H
#define DYNGRAPH_MATCHING_GATES_H

#include "core/matching_layout.h"

static inline bool
gates_can_shut(const AlternatingForest *forest, Crossing crossing)
{
	return alternating_label(forest, crossing.near) == STATE_UNREACHED &&
		   forest->mates[crossing.near] != NO_VERTEX;
}

extern void gates_shut(const Graph *graph, AlternatingForest *forest,
					   Crossing crossing);

/* Let the gate back in as a root, if one is shut. */
extern void gates_open(AlternatingForest *forest);

/*
 * The same, but if its mate has found another, hand its freedom on across the
 * edge.  Returns a list of orphans.
 */
extern VertexId gates_pass(const Graph *graph, AlternatingForest *forest);

/* A gate stays shut while its mate's tree grows, and has another to meet. */
static inline bool
gates_are_due(const AlternatingForest *forest)
{
	const Gate *gate = &forest->gate;

	return gate->vertex != NO_VERTEX &&
		   (forest->trees[gate->mate].next == NO_VERTEX ||
			forest->trees[gate->mate].next == gate->mate);
}

#endif
