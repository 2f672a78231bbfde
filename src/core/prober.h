/*
 * prober.h
 *	  Flows in the graph itself, for methods that serve cuts of both kinds.
 *
 * A prober is an edge_flow.h or a vertex_flow.h, and costs what they do.
 */
#ifndef DYNGRAPH_PROBER_H
#define DYNGRAPH_PROBER_H

#include "core/edge_flow.h"
#include "core/vertex_flow.h"

/* One of the two flows is NULL. */
typedef struct Prober
{
	const Graph *graph;
	uint32_t k;
	EdgeFlow *edges;
	VertexFlow *vertices;
} Prober;

/* For any number of questions, which may take about `budget` steps in all. */
extern Prober prober_create(const Graph *graph, bool splits_vertices,
							uint32_t k, uint64_t budget);

/* With no budget, for u and v alone, which are connected (flow_guide.h). */
extern Prober prober_for_pair(const Graph *graph, bool splits_vertices,
							  uint32_t k, VertexId u, VertexId v);
extern void prober_free(Prober *prober);
extern uint64_t prober_steps(const Prober *prober);
extern bool prober_went_deep(const Prober *prober);

/*
 * Do k disjoint paths join two different vertices?  If vertices are split, all
 * direct edges together are one path.
 */
extern FlowOutcome prober_pair(Prober *prober, VertexId u, VertexId v);

/* The same, but yes for neighbors if vertices are split: none parts those. */
extern FlowOutcome prober_inseparable(Prober *prober, VertexId u, VertexId v);

/* Do k lead from `vertex`, which is no goal, to goals, given by VertexId? */
extern FlowOutcome prober_fan(Prober *prober, VertexId vertex,
							  const bool *goals);

/* After FLOW_BLOCKED: each vertex that is shut in, and then NO_VERTEX. */
extern VertexId prober_enclosed(const Prober *prober, uint32_t index);

#endif
