/*
 * links.c
 *	  Flows in a coarse picture of the graph, given as a list of links.
 */
#include "core/links.h"

/* An arc's `edge` is the place of its link. */
typedef struct Layout
{
	NeighborList *lists;
	Neighbor *arcs;
	FlowLists view;
	EdgeFlow *flow;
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
	layout->flow = edge_flow_create(host, &layout->view, FLOW_NO_BUDGET);
}

static void
layout_free(Layout *layout, Host *host)
{
	edge_flow_free(layout->flow);
	host_free(host, layout->arcs);
	host_free(host, layout->lists);
}

bool
links_part(Host *host, const ScratchList *links, uint32_t node_count,
		   const uint32_t ends[2], uint32_t k, uint64_t *steps, EdgeCut *cut)
{
	Layout layout;
	bool found;

	layout_create(&layout, host, links, node_count);
	found = edge_flow_paths(layout.flow, ends[0], ends[1], k) < k;
	if (!found)
		*steps += edge_flow_work(layout.flow) + 2 * links->count;
	else if (cut != NULL)
	{
		*cut = edge_flow_cut(layout.flow);
		for (uint32_t i = 0; i < cut->edge_count; i++)
			cut->edges[i] = ((const Link *) links->items)[cut->edges[i]].edge;
	}
	layout_free(&layout, host);
	return found;
}

/* Some arc by which the flow leaves a node, and which no walk has taken. */
static Neighbor
take_arc(Layout *layout, uint32_t node)
{
	NeighborList *list = &layout->lists[node];

	for (;;)
	{
		Neighbor arc = layout->arcs[list->offset + --list->count];

		if (edge_flow_leaves(layout->flow, arc.edge, node))
			return arc;
	}
}

ScratchList
links_routes(Host *host, const ScratchList *links, uint32_t node_count,
			 const uint32_t ends[2], uint32_t k)
{
	ScratchList hops = {0};
	Layout layout;

	layout_create(&layout, host, links, node_count);
	if (edge_flow_paths(layout.flow, ends[0], ends[1], k) < k)
		k = 0;
	for (; k > 0; k--)
	{
		for (Neighbor hop = {ends[0], NO_EDGE}; hop.vertex != ends[1];)
		{
			hop = take_arc(&layout, hop.vertex);
			hop.edge = ((const Link *) links->items)[hop.edge].edge;
			SCRATCH_LIST_ADD(host, &hops, Neighbor) = hop;
		}
	}
	layout_free(&layout, host);
	return hops;
}
