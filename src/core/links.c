/*
 * links.c
 *	  Flows in a coarse picture of the graph, given as a list of links.
 */
#include "core/links.h"

#include "core/graph.h"
#include "core/vertex_flow.h"

/* An arc's `edge` is the place of its link. */
typedef struct Layout
{
	NeighborList *lists;
	Neighbor *arcs;
	FlowLists view;
} Layout;

static void
layout_create(Layout *layout, Host *host, const ScratchList *links,
			  uint32_t node_count)
{
	const Link *items = links->items;
	size_t arc_count = 2 * links->count;
	NeighborList *lists = host_alloc(host, node_count, sizeof(NeighborList));
	Neighbor *arcs = host_alloc(host, arc_count, sizeof(Neighbor));

	memset(lists, 0, node_count * sizeof(NeighborList));
	for (size_t arc = 0; arc < arc_count; arc++)
		lists[items[arc / 2].nodes[arc % 2]].room++;
	for (uint32_t node = 1; node < node_count; node++)
		lists[node].offset = lists[node - 1].offset + lists[node - 1].room;
	for (size_t arc = 0; arc < arc_count; arc++)
	{
		NeighborList *list = &lists[items[arc / 2].nodes[arc % 2]];

		arcs[list->offset + list->count++] =
			(Neighbor){items[arc / 2].nodes[1 - arc % 2], (EdgeId) (arc / 2)};
		host_tick(host, arc);
	}
	*layout =
		(Layout){lists, arcs,
				 .view = {lists, arcs, node_count, (uint32_t) links->count}};
}

static void
layout_free(Layout *layout, Host *host)
{
	host_free(host, layout->arcs);
	host_free(host, layout->lists);
}

bool
links_join(const Graph *graph, const ScratchList *links, uint32_t node_count,
		   bool splits_vertices, const uint32_t ends[2], uint32_t k,
		   uint64_t *steps)
{
	Layout layout;
	bool joined;

	layout_create(&layout, graph->host, links, node_count);
	if (splits_vertices)
	{
		SimpleGraph lists = {graph->host, node_count, (uint32_t) links->count,
							 layout.lists, layout.arcs};
		VertexFlow *flow = vertex_flow_create(graph, &lists, FLOW_NO_BUDGET);

		joined = vertex_flow_pair(flow, ends[0], ends[1], k) == FLOW_ENOUGH;
		*steps += vertex_flow_steps(flow);
		vertex_flow_free(flow);
	}
	else
	{
		EdgeFlow *flow =
			edge_flow_create(graph->host, &layout.view, FLOW_NO_BUDGET);

		joined = edge_flow_paths(flow, ends[0], ends[1], k) == k;
		*steps += edge_flow_work(flow);
		edge_flow_free(flow);
	}
	*steps += 2 * links->count;
	layout_free(&layout, graph->host);
	return joined;
}

bool
links_part(Host *host, const ScratchList *links, uint32_t node_count,
		   const uint32_t ends[2], uint32_t k, uint64_t *steps, EdgeCut *cut)
{
	Layout layout;
	EdgeFlow *flow;
	bool found;

	layout_create(&layout, host, links, node_count);
	flow = edge_flow_create(host, &layout.view, FLOW_NO_BUDGET);
	found = edge_flow_paths(flow, ends[0], ends[1], k) < k;
	if (!found)
		*steps += edge_flow_work(flow) + 2 * links->count;
	else if (cut != NULL)
	{
		*cut = edge_flow_cut(flow);
		for (uint32_t i = 0; i < cut->edge_count; i++)
			cut->edges[i] = ((const Link *) links->items)[cut->edges[i]].edge;
	}
	edge_flow_free(flow);
	layout_free(&layout, host);
	return found;
}

/* Some arc by which the flow leaves a node, and which no walk has taken. */
static Neighbor
take_arc(Layout *layout, const EdgeFlow *flow, uint32_t node)
{
	NeighborList *list = &layout->lists[node];

	for (;;)
	{
		Neighbor arc = layout->arcs[list->offset + --list->count];

		if (edge_flow_leaves(flow, arc.edge, node))
			return arc;
	}
}

ScratchList
links_routes(Host *host, const ScratchList *links, uint32_t node_count,
			 const uint32_t ends[2], uint32_t k)
{
	ScratchList hops = {0};
	Layout layout;
	EdgeFlow *flow;

	layout_create(&layout, host, links, node_count);
	flow = edge_flow_create(host, &layout.view, FLOW_NO_BUDGET);
	if (edge_flow_paths(flow, ends[0], ends[1], k) < k)
		k = 0;
	for (; k > 0; k--)
	{
		for (Neighbor hop = {ends[0], NO_EDGE}; hop.vertex != ends[1];)
		{
			hop = take_arc(&layout, flow, hop.vertex);
			hop.edge = ((const Link *) links->items)[hop.edge].edge;
			SCRATCH_LIST_ADD(host, &hops, Neighbor) = hop;
		}
	}
	edge_flow_free(flow);
	layout_free(&layout, host);
	return hops;
}
