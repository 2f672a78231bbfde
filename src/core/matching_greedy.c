/*
 * matching_greedy.c
 *	  A large matching in O(m), for the exact search to start from.
 */
#include "core/matching_greedy.h"

#include "core/graph.h"

typedef struct Greedy
{
	const Graph *graph;
	uint32_t *choices; /* edges to free vertices; 0 once matched */
	VertexId *forced;  /* a stack of those that came down to one choice */
	uint32_t forced_count;
	size_t steps;
} Greedy;

/* The free neighbor with the fewest choices of its own, or NO_VERTEX. */
static VertexId
choose_mate(const Greedy *greedy, VertexId vertex)
{
	const Neighbor *neighbors = graph_neighbors(greedy->graph, vertex);
	uint32_t degree = graph_degree(greedy->graph, vertex);
	VertexId best = NO_VERTEX;
	uint32_t fewest = UINT32_MAX;

	for (uint32_t i = 0; i < degree; i++)
	{
		uint32_t choices = greedy->choices[neighbors[i].vertex];

		if (choices > 0 && choices < fewest && neighbors[i].vertex != vertex)
		{
			best = neighbors[i].vertex;
			fewest = choices;
		}
	}
	return best;
}

static void
withdraw(Greedy *greedy, VertexId vertex)
{
	const Graph *graph = greedy->graph;
	const Neighbor *neighbors = graph_neighbors(graph, vertex);
	uint32_t degree = graph_degree(graph, vertex);

	for (uint32_t i = 0; i < degree; i++)
	{
		VertexId other = neighbors[i].vertex;

		if (greedy->choices[other] > 0 && --greedy->choices[other] == 1)
			greedy->forced[greedy->forced_count++] = other;
		host_tick(graph->host, greedy->steps++);
	}
}

void
matching_greedy(const Graph *graph, VertexId *mates)
{
	uint32_t limit = graph->vertices.limit;
	Greedy greedy = {.graph = graph};
	VertexId next = 0;

	greedy.choices = host_alloc(graph->host, limit, sizeof(uint32_t));
	greedy.forced = host_alloc(graph->host, limit, sizeof(VertexId));
	for (VertexId vertex = 0; vertex < limit; vertex++)
	{
		greedy.choices[vertex] = graph_degree(graph, vertex);
		if (greedy.choices[vertex] == 1)
			greedy.forced[greedy.forced_count++] = vertex;
	}
	while (greedy.forced_count > 0 || next < limit)
	{
		VertexId vertex = greedy.forced_count > 0
							  ? greedy.forced[--greedy.forced_count]
							  : next++;
		VertexId mate = greedy.choices[vertex] > 0
							? choose_mate(&greedy, vertex)
							: NO_VERTEX;

		if (mate == NO_VERTEX)
			continue;
		mates[vertex] = mate;
		mates[mate] = vertex;
		greedy.choices[vertex] = greedy.choices[mate] = 0;
		withdraw(&greedy, vertex);
		withdraw(&greedy, mate);
	}
	host_free(graph->host, greedy.forced);
	host_free(graph->host, greedy.choices);
}
