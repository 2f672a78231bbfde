/*
 * matching_audit.h
 *	  Checks a matching by the Tutte-Berge formula, with no search.
 *
 * Take any set A of vertices out of a graph.  Each component of odd size that
 * is left has a vertex that is free or matched into A, so no matching has more
 * than (n + |A| - odd components) / 2 pairs.  A matching that reaches this
 * bound is maximum, however A was found; class A of the Gallai-Edmonds
 * decomposition makes it tight.
 *
 * This reads nothing of the graph but its edge records and degrees, in O(m).
 */
#ifndef DYNGRAPH_MATCHING_AUDIT_H
#define DYNGRAPH_MATCHING_AUDIT_H

#include "core/ids.h"

typedef struct MatchingAudit
{
	uint32_t pairs;
	uint32_t bound;

	/* Has a mate that is not its neighbor, or is not its mate's mate. */
	VertexId mismatched;

	/*
	 * Is in D but in no odd component, or the reverse, or is in A with no
	 * neighbor in D.  Both are NO_VERTEX if there is no such vertex.
	 */
	VertexId misclassed;
} MatchingAudit;

/* The arrays are by VertexId; each class is a MatchingClass. */
extern MatchingAudit matching_audit(const Graph *graph, const VertexId *mates,
									const uint8_t *classes);

static inline bool
matching_audit_passed(const MatchingAudit *audit)
{
	return audit->pairs == audit->bound && audit->mismatched == NO_VERTEX &&
		   audit->misclassed == NO_VERTEX;
}

#endif
