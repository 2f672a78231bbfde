/*
 * paths_check.h
 *	  The invariants of a path forest, for the layers that have one.
 */
#ifndef DYNGRAPH_PATHS_CHECK_H
#define DYNGRAPH_PATHS_CHECK_H

#include "harness.h"
#include "core/paths.h"

/* Check every invariant, and return the number of edges in the forest. */
extern uint32_t check_paths(const Graph *graph, const Paths *paths);

/* Check that edges lead from u to v in order, and never turn back. */
extern void check_walk(const Graph *graph, VertexId u, VertexId v,
					   const EdgeId *edges, uint32_t length);

#endif
