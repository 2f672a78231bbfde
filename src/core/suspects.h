/*
 * suspects.h
 *	  The pairs of vertices that recent changes may have parted.
 *
 * A deletion can shrink only the cuts that separate its ends.  So a fact about
 * cuts of fewer than k edges is kept as a fact about the graph with its deleted
 * edges put back, and the ends of those edges are suspects.  A suspect is
 * cleared when k edge-disjoint paths are found between its ends, or when its
 * edge returns.  With none left, the fact holds of the graph itself.
 *
 * A call takes O(1) time, or one pass over at most SUSPECTS_MAX pairs.
 */
#ifndef DYNGRAPH_SUSPECTS_H
#define DYNGRAPH_SUSPECTS_H

#include "core/edge_flow.h"

#define SUSPECTS_MAX 1024

typedef struct Suspect
{
	VertexId lower; /* the lower id */
	unsigned int higher : 31;
	unsigned int tie : 1; /* stands for k edges, not one */
} Suspect;

typedef struct Suspects
{
	Suspect *pairs; /* NULL until there is one */
	uint32_t count;
	uint32_t ties;
} Suspects;

/* `suspects` lies inside *graph.  False if there is no room. */
extern bool suspects_add(Graph *graph, Suspects *suspects, VertexId a,
						 VertexId b, bool tie);

/* The last suspect takes its place. */
extern void suspects_remove(Suspects *suspects, uint32_t index);
extern void suspects_clear(Suspects *suspects);

/* An edge has come between a and b.  True if that cleared a suspect. */
extern bool suspects_restore(Suspects *suspects, VertexId a, VertexId b);
extern bool suspects_include(const Suspects *suspects, VertexId vertex);

/* Put `heir` in the place of a vertex that is about to go. */
extern void suspects_replace(Suspects *suspects, VertexId vertex,
							 VertexId heir);

/* As edge_flow_paths(), but by LAYER_CYCLES if that is built and says yes. */
extern uint32_t suspects_paths(const Graph *graph, EdgeFlow *flow,
							   Suspect suspect, uint32_t k);

#endif
