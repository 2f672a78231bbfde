/*
 * edge_flow.h
 *	  Counting edge-disjoint paths, by a flow that searches from both ends.
 *
 * A phase searches breadth-first from both ends at the same pace.  It notes
 * every arc that leads on from a vertex found earlier to one found later, and
 * wherever the two searches meet it sends a unit back along such arcs to both
 * ends, as in Dinitz's blocking flows.  It stops once it yields no more.
 *
 * A search that runs out of vertices has found one side of a minimum cut, at a
 * cost in proportion to the smaller side.  On an expander the searches meet
 * after O(sqrt(n)) vertices.  At worst, p paths take O(p m) time.  Time and
 * memory depend only on the part of the graph that is searched.
 */
#ifndef DYNGRAPH_EDGE_FLOW_H
#define DYNGRAPH_EDGE_FLOW_H

#include "core/adjacency.h"
#include "core/flow.h"
#include "core/host.h"

/* Adjacency lists: the graph's own, or those of a cut_network.h. */
typedef struct FlowLists
{
	const NeighborList *lists;
	const Neighbor *neighbors; /* what the lists' offsets count from */
	uint32_t vertex_limit;
	uint32_t edge_limit;
} FlowLists;

/* A set of vertices and the edges that leave it, both in scratch memory. */
typedef struct EdgeCut
{
	VertexId *side;
	uint32_t side_count;
	EdgeId *edges;
	uint32_t edge_count;
} EdgeCut;

typedef struct EdgeFlow EdgeFlow;

#define EDGE_FLOW_GAVE_UP UINT32_MAX

/*
 * Working memory for any number of flows, which may look at about `budget` arcs
 * in all.  The lists may change between flows, but not their limits.
 */
extern EdgeFlow *edge_flow_create(Host *host, const FlowLists *lists,
								  uint64_t budget);

/* The same, for flows in the graph itself. */
extern EdgeFlow *edge_flow_in_graph(const Graph *graph, uint64_t budget);

/*
 * The same with no budget, for flows from u to v alone, which are connected.
 * They are guided if the two are far apart (flow_guide.h).
 */
extern EdgeFlow *edge_flow_for_pair(const Graph *graph, VertexId u, VertexId v);
extern void edge_flow_free(EdgeFlow *flow);

/*
 * The number of edge-disjoint paths between two different vertices, or `most`
 * if that is less; EDGE_FLOW_GAVE_UP if the budget ran out.
 */
extern uint32_t edge_flow_paths(EdgeFlow *flow, VertexId u, VertexId v,
								uint32_t most);

/*
 * The same from `vertex`, which is no goal, to any goals.  `goals` has an entry
 * for each VertexId.
 */
extern uint32_t edge_flow_fan(EdgeFlow *flow, VertexId vertex,
							  const bool *goals, uint32_t most);

/* After fewer than `most` paths: each vertex of one side, then NO_VERTEX. */
extern VertexId edge_flow_enclosed(const EdgeFlow *flow, uint32_t index);

/* After any number of paths: does one of them leave `from` by this edge? */
extern bool edge_flow_leaves(const EdgeFlow *flow, EdgeId edge, VertexId from);

/* After fewer than `most` paths: a cut of that many edges between the ends. */
extern EdgeCut edge_flow_cut(const EdgeFlow *flow);
extern void edge_cut_free(Host *host, EdgeCut *cut);

/* The arcs looked at so far. */
extern uint64_t edge_flow_work(const EdgeFlow *flow);

/* Of one for a pair: have its searches gone deep enough to want the guide? */
extern bool edge_flow_went_deep(const EdgeFlow *flow);

#endif
