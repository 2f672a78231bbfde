/*
 * standing_flow.h
 *	  Flows that are kept between questions, so that a long way is gone once.
 *
 * On a ring of well-connected parts, the last paths between a deleted edge's
 * ends go all the way round.  But augmenting paths may start from any flow, and
 * the flow for one pair is nearly that for the next: it differs only around the
 * two pairs.  So the flow is left standing, and the next question moves its
 * ends, by searches that stay near them.  Such searches cannot change how many
 * units go round, and pairs differ in how many they need and how many they have
 * room for, so a few flows are kept.  The method is from no paper.
 *
 * Each edge is two opposite arcs of capacity one.  A vertex is a node, or, for
 * paths that share no vertex, an entrance and an exit with such an arc between.
 * Invariant: only arcs of the graph carry units, and a flow lists every node at
 * which they do not balance.  Nothing else is assumed, so what stands affects
 * the time of a question and never its answer.  A yes rests on a flow of k
 * units that balances everywhere else, and a no on a cut.
 *
 * The caller asks here first, and runs a plain flow if this gives up, as it
 * does until a plain flow has taken many times sqrt(m) steps.  Short searches
 * come first, and a look for a cut with two large sides (cut_cells.h).  Long
 * ones lay a flow, or find any cut, in O(km) time, and give way to plain flows
 * where those have been cheaper.  A change takes O(1) time, but for the cells.
 */
#ifndef DYNGRAPH_STANDING_FLOW_H
#define DYNGRAPH_STANDING_FLOW_H

#include "core/standing_layout.h"
#include "core/vertex_flow.h"

/* If not, standing_flow_ask() gives up at once. */
static inline bool
standing_flow_is_ready(const StandingFlow *standing)
{
	return standing->credit > 0;
}

/*
 * Do k disjoint paths join two different vertices?  If vertices are split, the
 * two are not neighbors.  Takes its steps from *budget, and gives up if that is
 * zero to begin with.  It resizes no block, and an interrupt does no harm.
 *
 * After FLOW_BLOCKED, the caller frees *cut, whose side has just one of the
 * two.  Its edges are fewer than k; or, if vertices are split, they lead to
 * fewer than k vertices, where one that leads to u or v counts for its start.
 */
extern FlowOutcome standing_flow_ask(const Graph *graph, StandingFlow *standing,
									 VertexId u, VertexId v, uint32_t k,
									 uint64_t *budget, EdgeCut *cut);

/* A plain flow for k paths has taken so many steps, and may have given up. */
extern void standing_flow_note(const Graph *graph, StandingFlow *standing,
							   uint32_t k, uint64_t steps, bool gave_up);

/* Maintenance.  `standing` lies inside *graph, and starts as all zeros. */
extern void standing_flow_resize(Graph *graph, StandingFlow *standing);
extern void standing_flow_insert(const Graph *graph, StandingFlow *standing,
								 EdgeId edge);
extern void standing_flow_delete(const Graph *graph, StandingFlow *standing,
								 EdgeId edge);

#endif
