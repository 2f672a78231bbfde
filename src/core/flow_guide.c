/*
 * flow_guide.c
 *	  Steers the searches of a flow between two distant vertices.
 */
#include "core/flow_guide.h"

#include "core/graph.h"

#define FIRST_PLACE_BITS 10

typedef struct FindRange
{
	uint32_t first;
	uint32_t end;
} FindRange;

/* Does a tree edge lie between the vertices at these positions of its tour? */
static bool
lies_between(const Tour *tour, EdgeId edge, const uint64_t ends[2])
{
	bool between = false;

	for (int which = 0; which < 2; which++)
	{
		uint64_t arc = tour_position(tour, arc_token(edge, which));

		between ^= (arc < ends[0]) != (arc < ends[1]);
	}
	return between;
}

/* The step after `last` on the path.  The last candidate needs no test. */
static Neighbor
step_along(const Graph *graph, Neighbor last, const uint64_t ends[2])
{
	const Forest *forest = &graph->connectivity.forest;
	const Neighbor *neighbors = graph_neighbors(graph, last.vertex);
	Neighbor step = {NO_VERTEX, NO_EDGE};

	for (uint32_t i = 0; i < graph_degree(graph, last.vertex); i++)
	{
		host_tick(graph->host, i);
		if (neighbors[i].edge == last.edge ||
			!forest_contains(forest, neighbors[i].edge))
			continue;
		if (step.edge != NO_EDGE &&
			lies_between(&forest->tour, step.edge, ends))
			break;
		step = neighbors[i];
	}
	return step;
}

/* Go on until the guide is complete, or has so many vertices. */
void
flow_guide_trace(FlowGuide *guide, uint32_t most)
{
	const Graph *graph = guide->graph;
	uint64_t ends[2];

	if (guide->traced == 0)
	{
		guide->places = scratch_map_create(graph->host, graph->vertices.limit,
										   FIRST_PLACE_BITS);
		guide->last = (Neighbor){guide->ends[0], NO_EDGE};
		*scratch_map_at(&guide->places, guide->ends[0]) = ++guide->traced;
	}
	if (guide->traced >= most)
		return;
	for (int end = 0; end < 2; end++)
		ends[end] = tour_position(&graph->connectivity.forest.tour,
								  vertex_token(guide->ends[end]));
	while (guide->last.vertex != guide->ends[1] && guide->traced < most)
	{
		guide->last = step_along(graph, guide->last, ends);
		*scratch_map_at(&guide->places, guide->last.vertex) = ++guide->traced;
		host_tick(graph->host, guide->traced);
	}
	if (guide->last.vertex == guide->ends[1])
		guide->length = guide->traced;
}

void
flow_guide_free(FlowGuide *guide)
{
	if (guide->traced > 0)
		scratch_map_free(&guide->places);
}

void
flow_queue_leap(Host *host, FlowQueue *queue, uint32_t find)
{
	if (queue->next < find)
		SCRATCH_LIST_ADD(host, &queue->aside, FindRange) =
			(FindRange){queue->next, find};
	queue->next = find;
}

/* What was set aside last is nearest to where the search got stuck. */
uint32_t
flow_queue_resume(FlowQueue *queue)
{
	FindRange *range;

	if (queue->aside.count == 0)
		return FLOW_QUEUE_EMPTY;
	range = (FindRange *) queue->aside.items + queue->aside.count - 1;
	queue->aside.count -= range->end - range->first == 1;
	return --range->end;
}
