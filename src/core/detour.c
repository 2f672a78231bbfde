/*
 * detour.c
 *	  A breadth-first search from two vertices at once, around failures.
 */
#include "core/detour.h"

#include "core/graph.h"
#include "core/scratch_list.h"
#include "core/scratch_map.h"

#define INITIAL_BITS 7

/* A vertex's state; 1 and 2 are for the ends that reach it. */
#define FAILED 3

typedef struct Front
{
	ScratchList queue; /* of VertexId */
	uint32_t head;	   /* the vertex whose edges are being read */
	uint32_t position; /* in its list */
} Front;

typedef struct Detour
{
	const Graph *graph;
	ScratchMap states;
	ScratchMap failed_edges;
	Front fronts[2];
} Detour;

static void
reach(Detour *detour, int end, VertexId vertex)
{
	SCRATCH_LIST_ADD(detour->graph->host, &detour->fronts[end].queue,
					 VertexId) = vertex;
	*scratch_map_at(&detour->states, vertex) = (uint32_t) end + 1;
}

/* Read one edge.  DETOUR_GAVE_UP if that decides nothing. */
static DetourOutcome
step(Detour *detour, int end)
{
	Front *front = &detour->fronts[end];
	const VertexId *queue = front->queue.items;
	Neighbor neighbor;
	uint32_t state;

	if (front->position == graph_degree(detour->graph, queue[front->head]))
	{
		if (++front->head == front->queue.count)
			return DETOUR_NONE;
		front->position = 0;
	}
	neighbor =
		graph_neighbors(detour->graph, queue[front->head])[front->position++];
	if (scratch_map_get(&detour->failed_edges, neighbor.edge) != 0)
		return DETOUR_GAVE_UP;
	state = scratch_map_get(&detour->states, neighbor.vertex);
	if (state == 0)
		reach(detour, end, neighbor.vertex);
	return state == (uint32_t) !end + 1 ? DETOUR_FOUND : DETOUR_GAVE_UP;
}

DetourOutcome
detour_search(const Graph *graph, VertexId u, VertexId v,
			  const Failures *failures, uint64_t steps)
{
	Host *host = graph->host;
	Detour detour = {.graph = graph};
	DetourOutcome outcome = DETOUR_GAVE_UP;

	if (u == v)
		return DETOUR_FOUND;
	detour.states =
		scratch_map_create(host, graph->vertices.limit, INITIAL_BITS);
	detour.failed_edges =
		scratch_map_create(host, graph->edges.limit, INITIAL_BITS);
	for (uint32_t i = 0; i < failures->vertex_count; i++)
		*scratch_map_at(&detour.states, failures->vertices[i]) = FAILED;
	for (uint32_t i = 0; i < failures->edge_count; i++)
		*scratch_map_at(&detour.failed_edges, failures->edges[i]) = FAILED;
	reach(&detour, 0, u);
	reach(&detour, 1, v);
	for (uint64_t done = 0; done < steps && outcome == DETOUR_GAVE_UP; done++)
	{
		outcome = step(&detour, (int) (done % 2));
		host_tick(host, done);
	}
	host_free(host, detour.fronts[0].queue.items);
	host_free(host, detour.fronts[1].queue.items);
	scratch_map_free(&detour.failed_edges);
	scratch_map_free(&detour.states);
	return outcome;
}
