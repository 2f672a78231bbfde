/*
 * matching_camps.h
 *	  Proves that no augmenting path joins the free vertices of one side of a
 *	  graph that is bipartite, or nearly, with no trees.
 *
 * If one side has a few vertices too many, their trees span the graph, and
 * each augmentation dissolves a giant.  So the vertices are divided into two
 * camps, with few odd edges: those that lie within a camp.
 *
 * An augmenting path has an odd length, so between two vertices of one camp it
 * needs an odd edge.  The first on its way is an unmatched edge within that
 * camp, or a matched one within the other.  If each such edge has an end that
 * is closed (matching_fences.h), any number of spares in one camp need no
 * trees.  If one has not, the search starts from there (matching_gates.h).
 *
 * Any division into camps would be correct, and it does not depend on the
 * matching.  The one invariant is that the odd edges are listed, apart from
 * loops.  The camps are given up when there are too many for the list.
 *
 * Calls add their steps to the forest's `work`.
 */
#ifndef DYNGRAPH_MATCHING_CAMPS_H
#define DYNGRAPH_MATCHING_CAMPS_H

#include "core/matching_layout.h"

/*
 * Divide the vertices in O(m), or stop early at too many odd edges or at a
 * cancel.  There must be a vertex, and no list of orphans.
 */
extern void camps_draw(const Graph *graph, AlternatingForest *forest);

/*
 * The rest are only for camps that exist.  These two take O(1) time, and an
 * insertion may move one of its ends to the other camp.
 */
extern void camps_insert(const Graph *graph, AlternatingForest *forest,
						 EdgeId edge);
extern void camps_delete(Camps *camps, EdgeId edge);

/* Has one camp all spares, and the roots and frontiers of all growing trees? */
extern bool camps_agree(AlternatingForest *forest);

/*
 * Is the matching maximum, given that the camps agree and no tree is growing?
 * If that cannot be shown, `way` is set to an edge that a path may take.  Its
 * ends are unreached, and `near` is a spare only if both are.  Takes O(1) time
 * for each odd edge, or O(log n) in a run.
 */
extern bool camps_prove(const Graph *graph, AlternatingForest *forest,
						Crossing *way);

static inline void
camps_set(AlternatingForest *forest, VertexId vertex, int camp)
{
	uint8_t *bits = &forest->districts.pages[vertex / PAGE_RESIDENTS].camps;
	uint8_t bit = (uint8_t) (1 << (vertex % PAGE_RESIDENTS));

	*bits = (uint8_t) (camp ? *bits | bit : *bits & ~bit);
}

#endif
