/*
 * decomposition_search.h
 *	  Finding the edge that fills a gap in one of the successive forests.
 *
 * The plain way is to walk the two trees at the gap in step, and to read the
 * edges of the one that ends first.  When that does not end soon, the zones
 * (decomposition_zones.h) are asked, which know the sparse cuts; and then the
 * shortlist (decomposition_shortlists.h), which serves for the dense ones.  If
 * the gap lies inside a zone, the walk keeps to that zone, which it then
 * divides.  The plain way is the last resort, and its cut is remembered if it
 * is sparse, or too heavy for the shortlist.  The method is from no paper.
 *
 * A search takes O(n) time in any forest but the last and O(m) in that one,
 * beyond reading the edges of the vertices that it moves to another zone.  It
 * changes no forest's edges, so it can be interrupted or given up.
 */
#ifndef DYNGRAPH_DECOMPOSITION_SEARCH_H
#define DYNGRAPH_DECOMPOSITION_SEARCH_H

#include "core/ids.h"

/* Two trees of a forest.  All later forests are complete. */
typedef struct Gap
{
	uint32_t level;
	VertexId ends[2]; /* one in each tree */
	bool lone;		  /* no edge leaves any other tree of the forest */

	/* The answer: the lightest edge that leaves the tree of one end. */
	int end;
	EdgeId found; /* or NO_EDGE */
} Gap;

/* Pays from the forests' credit.  False if it gave up, after `steps` or so. */
extern bool decomposition_search(Graph *graph, Gap *gap, int64_t steps);

#endif
