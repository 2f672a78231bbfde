/*
 * forest.h
 *	  A spanning forest that follows links and cuts.
 */
#ifndef DYNGRAPH_FOREST_H
#define DYNGRAPH_FOREST_H

#include "core/ids.h"

typedef struct Forest
{
	uint32_t edge_count;
	uint64_t *members; /* a bit for each EdgeId */
} Forest;

/* What one change of the graph did to a forest; each may be NO_EDGE. */
typedef struct ForestChange
{
	EdgeId left;
	EdgeId entered;
} ForestChange;

static inline bool
forest_contains(const Forest *forest, EdgeId edge)
{
	return (forest->members[edge / 64] >> (edge % 64)) & 1;
}

/* Writes edge_count edges, in order of EdgeId. */
extern void forest_edges(const Forest *forest, EdgeId *edges);

#endif
