/*
 * lighter_edges.h
 *	  Going through a vertex's edges in search of the lightest of some kind.
 *
 * A list that is a heap (adjacency.h) is read only as far down as it has edges
 * that precede the best one found.
 */
#ifndef DYNGRAPH_LIGHTER_EDGES_H
#define DYNGRAPH_LIGHTER_EDGES_H

#include "core/graph.h"

typedef struct LightestEdge
{
	bool (*qualifies)(const void *context, Neighbor neighbor);
	const void *context;
	EdgeId found; /* NO_EDGE at first */
	uint64_t work;
} LightestEdge;

static inline bool
lighter_edges_beats(const Graph *graph, const LightestEdge *best, EdgeId edge)
{
	return best->found == NO_EDGE ||
		   graph_edge_precedes(graph, edge, best->found);
}

/* Improve on best->found, if an edge at this vertex does. */
static inline void
lighter_edges_search(const Graph *graph, VertexId vertex, LightestEdge *best)
{
	const Neighbor *list = graph_neighbors(graph, vertex);
	size_t degree = graph_degree(graph, vertex);
	size_t at = 0;

	if (degree <= ADJACENCY_SHORT || !graph->adjacency.ordered)
	{
		for (; at < degree; at++)
		{
			if (best->qualifies(best->context, list[at]) &&
				lighter_edges_beats(graph, best, list[at].edge))
				best->found = list[at].edge;
			host_tick(graph->host, best->work++);
		}
		return;
	}
	for (;; at++)
	{
		while (at < degree && lighter_edges_beats(graph, best, list[at].edge))
		{
			host_tick(graph->host, best->work++);
			if (best->qualifies(best->context, list[at]))
			{
				best->found = list[at].edge;
				break;
			}
			at = at * ADJACENCY_HEAP_ARITY + 1;
		}

		/* Climb out of every family whose last child this is. */
		while (at > 0 && at % ADJACENCY_HEAP_ARITY == 0)
			at = (at - 1) / ADJACENCY_HEAP_ARITY;
		if (at == 0)
			return;
	}
}

#endif
