/*
 * standing_search.h
 *	  Turning a kept flow (standing_flow.h) into one of k units between a pair.
 *
 * A question adds k to the surplus of its source and takes k from its sink's,
 * and then sends units from surpluses to deficits until none is left.  If the
 * nodes that a surplus can reach include no deficit, their arcs to the rest are
 * full and still carry less than the question put in.  So those nodes include
 * the source and not the sink, and fewer than k arcs leave them.
 *
 * Each unit takes a breadth-first search from a surplus and from a deficit, at
 * the same pace.  The flow is valid at every check for interrupts.
 *
 * A unit takes O(m) time at worst.
 */
#ifndef DYNGRAPH_STANDING_SEARCH_H
#define DYNGRAPH_STANDING_SEARCH_H

#include "core/scratch_list.h"
#include "core/scratch_map.h"
#include "core/standing_arcs.h"

typedef struct StandingFront
{
	ScratchList finds;
	uint32_t scanned;
	uint64_t steps;
} StandingFront;

typedef struct StandingSearch
{
	const Graph *graph;
	StandingFlow *standing;
	uint32_t k;
	uint64_t steps;	 /* the arcs looked at so far */
	uint64_t budget; /* for those */

	/* The rest is of the latest call of standing_search_balance(). */
	KeptFlow *flow;
	VertexId ends[2]; /* the source and the sink */

	/* Out by exits from a surplus, and back by entrances from a deficit. */
	StandingFront fronts[2];
	Door enclosed; /* the front that ran out of nodes */

	/* By node: a place in a list, which counts only if the node is there. */
	ScratchMap marks;  /* among the finds of either front */
	ScratchMap places; /* among the imbalances */
} StandingSearch;

extern StandingSearch standing_search_create(const Graph *graph,
											 StandingFlow *standing, uint32_t k,
											 uint64_t budget);
extern void standing_search_free(StandingSearch *search);

/*
 * No front goes further than `reach` steps.  The flow has room for the nodes of
 * the two vertices, or lists them.
 */
extern FlowOutcome standing_search_balance(StandingSearch *search,
										   KeptFlow *flow, VertexId source,
										   VertexId sink, uint64_t reach);

/* After FLOW_GAVE_UP: the units that are still to be sent. */
extern uint64_t standing_search_units_left(const StandingSearch *search);

/* After FLOW_BLOCKED: the cut that standing_flow_ask() describes. */
extern EdgeCut standing_search_cut(const StandingSearch *search);

#endif
