/*
 * straits.c
 *	  Following the changes of the graph, between and within lands.
 */
#include "core/straits.h"

#include <string.h>

#include "core/graph.h"

/* The list has room for one in so many edges, within these bounds. */
#define EDGES_PER_FERRY 16
#define FEWEST_FERRIES 32U
#define MOST_FERRIES 65536U

static inline Ferry
ferry_between(Land a, Land b, EdgeId edge)
{
	return (Ferry){{a < b ? a : b, a < b ? b : a}, edge};
}

Ferry
straits_ferry(const Graph *graph, const Straits *straits, EdgeId edge)
{
	const Edge *record = graph_edge(graph, edge);

	return ferry_between(straits->homes[record->lesser],
						 straits->homes[record->greater], edge);
}

uint32_t
straits_rank(const Straits *straits, Ferry ferry)
{
	uint32_t low = 0;

	for (uint32_t high = straits->count; low < high;)
	{
		uint32_t middle = low + (high - low) / 2;

		if (ferry_key(straits->ferries[middle]) < ferry_key(ferry))
			low = middle + 1;
		else
			high = middle;
	}
	return low;
}

static void
add_ferry(Straits *straits, Ferry ferry)
{
	uint32_t rank;

	if (ferry.shores[0] == ferry.shores[1] || straits->land_count == 0)
		return;
	if (straits->count == straits->capacity)
	{
		straits->land_count = 0;
		return;
	}
	rank = straits_rank(straits, ferry);
	memmove(straits->ferries + rank + 1, straits->ferries + rank,
			(straits->count++ - rank) * sizeof(Ferry));
	straits->ferries[rank] = ferry;
}

static void
remove_ferry(Straits *straits, Ferry ferry)
{
	uint32_t rank;

	if (ferry.shores[0] == ferry.shores[1] || straits->land_count == 0)
		return;
	rank = straits_rank(straits, ferry);
	memmove(straits->ferries + rank, straits->ferries + rank + 1,
			(--straits->count - rank) * sizeof(Ferry));
}

/*
 * A vertex with a short list and no neighbor in its own land, as a new one may
 * be, moves to a neighbor's.
 */
static void
follow_neighbors(const Graph *graph, Straits *straits, VertexId vertex)
{
	const Neighbor *neighbors = graph_neighbors(graph, vertex);
	uint32_t degree = graph_degree(graph, vertex);
	Land old = straits->homes[vertex];
	Land home = old;

	if (degree > ADJACENCY_SHORT || (old & LAND_HINGE))
		return;
	for (uint32_t i = 0; i < degree; i++)
	{
		Land land = straits->homes[neighbors[i].vertex];

		if (neighbors[i].vertex == vertex || (land & LAND_HINGE))
			continue;
		if (land == old)
			return;
		home = land;
	}
	for (uint32_t i = 0; i < degree && home != old; i++)
	{
		Land land = straits->homes[neighbors[i].vertex];

		if (neighbors[i].vertex == vertex)
			continue;
		remove_ferry(straits, ferry_between(old, land, neighbors[i].edge));
		add_ferry(straits, ferry_between(home, land, neighbors[i].edge));
	}
	straits->homes[vertex] = home;
}

void
straits_resize(Graph *graph, Straits *straits)
{
	uint32_t capacity =
		FEWEST_FERRIES + graph->edges.capacity / EDGES_PER_FERRY;

	capacity = capacity > MOST_FERRIES ? MOST_FERRIES : capacity;
	RESIZE_ARRAY(graph, straits->homes, graph->vertices.capacity, 0);
	RESIZE_ARRAY(graph, straits->ferries, capacity, NO_FILL);
	straits->capacity = capacity;
}

void
straits_insert(const Graph *graph, Straits *straits, EdgeId edge)
{
	if (straits->land_count == 0)
		return;
	add_ferry(straits, straits_ferry(graph, straits, edge));
	follow_neighbors(graph, straits, graph_edge(graph, edge)->lesser);
	follow_neighbors(graph, straits, graph_edge(graph, edge)->greater);
}

void
straits_delete(const Graph *graph, Straits *straits, EdgeId edge)
{
	if (straits->land_count == 0)
		return;
	remove_ferry(straits, straits_ferry(graph, straits, edge));
	follow_neighbors(graph, straits, graph_edge(graph, edge)->lesser);
	follow_neighbors(graph, straits, graph_edge(graph, edge)->greater);
}
