/*
 * matching_fences.h
 *	  Proves that no augmenting path joins some free vertices, with no trees.
 *
 * Two large parts with a free vertex each are two giant trees, one of which a
 * search must finish, only to dissolve it when the parts are joined again.  But
 * a path between the two has to cross the borders of their districts
 * (matching_districts.h), and it cannot cross at a vertex that
 *
 * - is in a twig or a finished tree, which no augmenting path enters; or
 * - has a mate from which every alternating walk soon ends, as at a leaf.
 *
 * So a flood spreads from each free vertex's district, over the other edges
 * between districts.  If no two floods meet, the vertices are fenced off from
 * each other.  That takes time for the borders, and none for what they enclose.
 * The method is from no paper.
 *
 * If two floods do meet, a path may well cross where they did.  A tree finds
 * one vertex of a large district only by filling it, so an edge of a narrow
 * border is named, from which the search can start instead (matching_gates.h).
 */
#ifndef DYNGRAPH_MATCHING_FENCES_H
#define DYNGRAPH_MATCHING_FENCES_H

#include "core/matching_layout.h"

/* The most free vertices that can be fenced off from each other. */
#define MAX_FLOODS 8

/*
 * Is this a vertex that no path between spares can cross at, as above?  O(1).
 * No gate may be shut.
 */
extern bool fences_is_closed(const Graph *graph, AlternatingForest *forest,
							 VertexId vertex);

/*
 * Are the spares and the frontiers of the growing trees all fenced off?  If so,
 * returns how many vertices the fences enclose, leaving out the last flood.
 * Returns zero if not, if there are more than MAX_FLOODS, or once `work` passes
 * the deadline, or at a cancel.  Then `gate` may be set to an edge where a path
 * is likely to cross.  Districts must exist, and no vertex may await review.
 *
 * It is a proof only when no tree is growing.  Until then it is a good guess,
 * since a finished tree may lean on the odd vertices of one that is not.
 */
extern uint64_t fences_prove(const Graph *graph, AlternatingForest *forest,
							 uint64_t deadline, Crossing *gate);

#endif
