/*
 * lands.c
 *	  Two ways to divide a graph at the narrow places between two vertices.
 */
#include "core/lands.h"

#include "core/graph.h"
#include "core/scratch_list.h"

#define UNSWEPT 0

/* In a well-mixed part, the minority is gone after two or three. */
#define MAJORITY_ROUNDS 4

typedef struct Sweep
{
	const Prober *prober;
	const VertexId *ends;
	Land *lands; /* by VertexId */
	Land current;
	uint32_t land_count;
	VertexId *queue;
	uint32_t count;
	ScratchList barred; /* vertices to which an arc without room has led */
	size_t steps;
} Sweep;

static inline void
reach(Sweep *sweep, VertexId vertex, Land land)
{
	if (vertex == NO_VERTEX || sweep->lands[vertex] != UNSWEPT)
		return;
	sweep->lands[vertex] = land;
	sweep->queue[sweep->count++] = vertex;
}

/* From a split vertex on a path, the way leads on only to the one before it. */
static inline bool
has_room(Sweep *sweep, VertexId from, Neighbor arc)
{
	const Prober *prober = sweep->prober;
	VertexId before;

	if (prober->edges != NULL)
		return !edge_flow_leaves(prober->edges, arc.edge, from);
	before = vertex_flow_before(prober->vertices, arc.vertex);
	reach(sweep, before, sweep->current);
	return before == NO_VERTEX &&
		   (from != sweep->ends[0] || arc.vertex != sweep->ends[1]);
}

static void
scan(Sweep *sweep, VertexId vertex)
{
	const Graph *graph = sweep->prober->graph;
	const Neighbor *neighbors = graph_neighbors(graph, vertex);

	if (sweep->prober->vertices != NULL)
		reach(sweep, vertex_flow_before(sweep->prober->vertices, vertex),
			  sweep->current);
	for (uint32_t i = 0; i < graph_degree(graph, vertex); i++)
	{
		host_tick(graph->host, sweep->steps++);
		if (sweep->lands[neighbors[i].vertex] != UNSWEPT)
			continue;
		if (has_room(sweep, vertex, neighbors[i]))
			reach(sweep, neighbors[i].vertex, sweep->current);
		else
			SCRATCH_LIST_ADD(graph->host, &sweep->barred, VertexId) =
				neighbors[i].vertex;
	}
}

/*
 * For a vertex of a separator, between the lands `near` and `current`.  An edge
 * that can take its place does, since that may move while the lands stay.
 */
static Land
land_in_separator(Sweep *sweep, VertexId vertex, Land near)
{
	const Graph *graph = sweep->prober->graph;
	const Neighbor *neighbors = graph_neighbors(graph, vertex);
	uint32_t onward = 0;

	for (uint32_t i = 0; i < graph_degree(graph, vertex); i++)
	{
		Land land = sweep->lands[neighbors[i].vertex];

		onward += land == UNSWEPT || land == sweep->current;
		host_tick(graph->host, sweep->steps++);
	}
	if (graph_degree(graph, vertex) - onward <= 1 ||
		sweep->land_count == LANDS_MAX)
		return sweep->current;
	return onward <= 1 ? near : (Land) (sweep->land_count++ | LAND_HINGE);
}

/* Go on beyond the cut, in a new land if `divides`. */
static void
step_over(Sweep *sweep, bool divides)
{
	const VertexId *barred = sweep->barred.items;
	Land near = sweep->current;

	if (divides)
		sweep->current = (Land) sweep->land_count++;
	for (size_t i = 0; i < sweep->barred.count; i++)
	{
		if (sweep->lands[barred[i]] != UNSWEPT)
			continue;
		reach(sweep, barred[i],
			  divides && sweep->prober->vertices != NULL
				  ? land_in_separator(sweep, barred[i], near)
				  : sweep->current);
	}
	sweep->barred.count = 0;
}

Land *
lands_at_cuts(const Prober *prober, const VertexId ends[2], uint32_t least_size)
{
	const Graph *graph = prober->graph;
	Sweep sweep = {prober, ends, .current = 1, .land_count = 2};
	uint32_t next_division = 0;

	sweep.lands = host_alloc(graph->host, graph->vertices.limit, sizeof(Land));
	sweep.queue =
		host_alloc(graph->host, graph->vertices.count, sizeof(VertexId));
	memset(sweep.lands, UNSWEPT, graph->vertices.limit * sizeof(Land));
	reach(&sweep, ends[0], sweep.current);
	for (uint32_t i = 0; i < sweep.count; i++)
	{
		bool divides;

		scan(&sweep, sweep.queue[i]);
		if (i + 1 < sweep.count)
			continue;
		divides = sweep.count >= next_division && sweep.land_count < LANDS_MAX;
		if (divides)
			next_division = sweep.count + least_size;
		step_over(&sweep, divides);
	}
	host_free(graph->host, sweep.barred.items);
	host_free(graph->host, sweep.queue);
	return sweep.lands;
}

/* Two searches at the same pace, from the two ends of one queue. */
static void
claim_nearest(const Graph *graph, const VertexId ends[2], Land *lands)
{
	uint32_t last = graph->vertices.count - 1;
	VertexId *queue = host_alloc(graph->host, last + 1, sizeof(VertexId));
	uint32_t found[2] = {1, 1};
	uint32_t scanned[2] = {0, 0};
	size_t steps[2] = {0, 0};

	for (int end = 0; end < 2; end++)
	{
		queue[end ? last : 0] = ends[end];
		lands[ends[end]] = (Land) (1 + end);
	}
	while (scanned[0] < found[0] || scanned[1] < found[1])
	{
		int end = scanned[0] == found[0] ||
				  (scanned[1] < found[1] && steps[1] < steps[0]);
		VertexId vertex = queue[end ? last - scanned[1]++ : scanned[0]++];

		for (uint32_t i = 0; i < graph_degree(graph, vertex); i++)
		{
			VertexId next = graph_neighbors(graph, vertex)[i].vertex;

			host_tick(graph->host, steps[end]++);
			if (lands[next] != UNSWEPT)
				continue;
			lands[next] = lands[vertex];
			queue[end ? last - found[1]++ : found[0]++] = next;
		}
	}
	host_free(graph->host, queue);
}

/* False if no vertex has changed sides. */
static bool
follow_majority(const Graph *graph, Land *lands)
{
	bool changed = false;
	size_t steps = 0;

	for (VertexId vertex = 0; vertex < graph->vertices.limit; vertex++)
	{
		uint32_t abroad = 0;

		for (uint32_t i = 0; i < graph_degree(graph, vertex); i++)
		{
			abroad += lands[graph_neighbors(graph, vertex)[i].vertex] !=
					  lands[vertex];
			host_tick(graph->host, steps++);
		}
		if (abroad <= graph_degree(graph, vertex) / 2)
			continue;
		lands[vertex] = (Land) (3 - lands[vertex]);
		changed = true;
	}
	return changed;
}

Land *
lands_by_majority(const Graph *graph, const VertexId ends[2])
{
	Land *lands = host_alloc(graph->host, graph->vertices.limit, sizeof(Land));

	memset(lands, UNSWEPT, graph->vertices.limit * sizeof(Land));
	claim_nearest(graph, ends, lands);
	for (int round = 0; round < MAJORITY_ROUNDS; round++)
	{
		if (!follow_majority(graph, lands))
			break;
	}
	return lands;
}
