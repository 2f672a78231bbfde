/*
 * vertex_flow.h
 *	  Paths that share no inner vertex, up to a bound, and what blocks more.
 *
 * Augments a flow in which each vertex carries one unit.  A search grows from
 * both ends, always where that is cheaper, and yields as many disjoint
 * augmenting paths as it meets.  It ends as soon as either end is enclosed.  So
 * k paths take O(km) time at worst, but only O(k) times the smaller side when
 * there are fewer, and about the square root of the graph in an expander.
 *
 * Time and memory follow the vertices touched, not the graph, which is only
 * read.  One VertexFlow serves any number of questions.
 */
#ifndef DYNGRAPH_VERTEX_FLOW_H
#define DYNGRAPH_VERTEX_FLOW_H

#include "core/flow.h"
#include "core/simple_graph.h"

typedef struct VertexFlow VertexFlow;

/* Where a vertex lies with regard to a separator. */
typedef enum CutSide
{
	CUT_FAR,
	CUT_NEAR,
	CUT_SEPARATOR,
	CUT_SIDES
} CutSide;

/*
 * Flows in `simple`, or in all of the graph if that is NULL.  All questions
 * together may look at about `budget` edges.
 */
extern VertexFlow *vertex_flow_create(const Graph *graph,
									  const SimpleGraph *simple,
									  uint64_t budget);

/*
 * The same in all of the graph, for questions about u and v alone, which are
 * connected.  They are guided if the two are far apart (flow_guide.h).
 */
extern VertexFlow *vertex_flow_for_pair(const Graph *graph, VertexId u,
										VertexId v);
extern void vertex_flow_free(VertexFlow *flow);

/* The edges looked at so far. */
extern uint64_t vertex_flow_steps(const VertexFlow *flow);

/* Of one for a pair: have its searches gone deep enough to want the guide? */
extern bool vertex_flow_went_deep(const VertexFlow *flow);

/* Are there k paths between two vertices, not counting direct edges? */
extern FlowOutcome vertex_flow_pair(VertexFlow *flow, VertexId u, VertexId v,
									uint32_t k);

/*
 * Are there k paths from `vertex`, which is no goal, to different goals?
 * `goals` has an entry for each VertexId.
 */
extern FlowOutcome vertex_flow_fan(VertexFlow *flow, VertexId vertex,
								   const bool *goals, uint32_t k);

/* After FLOW_BLOCKED: each vertex of the enclosed side, then NO_VERTEX. */
extern VertexId vertex_flow_enclosed(const VertexFlow *flow, uint32_t index);

/*
 * After FLOW_BLOCKED: the vertex from which a path comes to this one.
 * NO_VERTEX if it is on none, or is an end.
 */
extern VertexId vertex_flow_before(const VertexFlow *flow, VertexId vertex);

/*
 * After FLOW_BLOCKED: a smallest separator, and the side that it encloses.
 * `sides` has CUT_FAR for each VertexId, and `counts` zeros, beforehand.
 */
extern void vertex_flow_cut(const VertexFlow *flow, uint8_t *sides,
							uint32_t counts[CUT_SIDES]);

#endif
