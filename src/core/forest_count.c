/*
 * forest_count.c
 *	  A lower bound on the number of spanning forests.
 */
#include "core/forest_count.h"

#include <string.h>

#include "core/graph.h"

typedef enum Progress
{
	UNSEEN,
	QUEUED,
	TAKEN
} Progress;

typedef struct Sweep
{
	const Graph *graph;
	uint8_t *progress; /* by VertexId */
	VertexId *queue;
	uint32_t queued;
	uint32_t taken;
	size_t steps;
} Sweep;

static void
reach(Sweep *sweep, VertexId vertex)
{
	host_tick(sweep->graph->host, sweep->steps++);
	if (sweep->progress[vertex] != UNSEEN)
		return;
	sweep->progress[vertex] = QUEUED;
	sweep->queue[sweep->queued++] = vertex;
}

/* Take the next vertex of the queue, and count its ways to join the forest. */
static uint32_t
take_vertex(Sweep *sweep)
{
	VertexId vertex = sweep->queue[sweep->taken++];
	const Neighbor *neighbors = graph_neighbors(sweep->graph, vertex);
	uint32_t earlier = 0;

	for (uint32_t i = 0; i < graph_degree(sweep->graph, vertex); i++)
	{
		earlier += sweep->progress[neighbors[i].vertex] == TAKEN;
		reach(sweep, neighbors[i].vertex);
	}
	sweep->progress[vertex] = TAKEN;
	return earlier > 0 ? earlier : 1;
}

uint32_t
forest_count_at_least(const Graph *graph, uint32_t enough)
{
	uint32_t limit = graph->vertices.limit;
	Sweep sweep = {.graph = graph};
	uint64_t forests = 1;

	sweep.progress = memset(host_alloc(graph->host, limit, 1), UNSEEN, limit);
	sweep.queue = host_alloc(graph->host, limit, sizeof(VertexId));
	for (VertexId root = 0; root < limit && forests < enough; root++)
	{
		if (graph_degree(graph, root) > 0)
			reach(&sweep, root);
		while (sweep.taken < sweep.queued && forests < enough)
			forests *= take_vertex(&sweep);
	}
	host_free(graph->host, sweep.queue);
	host_free(graph->host, sweep.progress);
	return forests < enough ? (uint32_t) forests : enough;
}
