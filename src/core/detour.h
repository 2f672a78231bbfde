/*
 * detour.h
 *	  A breadth-first search from two vertices at once, around failures.
 *
 * The two ends take turns, an edge at a time.  So if no path joins them, the
 * search reads at most twice the edges of the smaller side.
 */
#ifndef DYNGRAPH_DETOUR_H
#define DYNGRAPH_DETOUR_H

#include "core/ids.h"

typedef struct Failures
{
	const VertexId *vertices;
	uint32_t vertex_count;
	const EdgeId *edges;
	uint32_t edge_count;
} Failures;

typedef enum DetourOutcome
{
	DETOUR_FOUND,
	DETOUR_NONE,
	DETOUR_GAVE_UP
} DetourOutcome;

/* Gives up after reading `steps` edges.  Neither u nor v has failed. */
extern DetourOutcome detour_search(const Graph *graph, VertexId u, VertexId v,
								   const Failures *failures, uint64_t steps);

#endif
