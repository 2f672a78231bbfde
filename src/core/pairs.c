/*
 * pairs.c
 *	  The edges between each pair of vertices, in edge order.
 */
#include "core/pairs.h"

#include <math.h>

#include "core/graph.h"
#include "core/scans.h"

/* The edges of a pair that has a short list, as yet unvisited. */
typedef struct Parallels
{
	const Neighbor *list;
	uint64_t rest; /* a bit for each position */
} Parallels;

static inline bool
are_hubs(const Graph *graph, VertexId u, VertexId v)
{
	return adjacency_is_hub(&graph->adjacency, u) &&
		   adjacency_is_hub(&graph->adjacency, v);
}

static inline bool
joins_hubs(const Graph *graph, const Edge *record)
{
	return are_hubs(graph, record->lesser, record->greater);
}

static inline Parallels
list_parallels(const Graph *graph, VertexId u, VertexId v)
{
	VertexId owner = adjacency_is_hub(&graph->adjacency, u) ? v : u;
	const Neighbor *list = graph_neighbors(graph, owner);

	return (Parallels){list,
					   scans.match_neighbors(list, graph_degree(graph, owner),
											 NEIGHBOR_VERTEX, u ^ v ^ owner)};
}

/* In no order; NO_EDGE at the end. */
static inline EdgeId
next_parallel(Parallels *parallels)
{
	uint64_t rest = parallels->rest;

	parallels->rest &= rest - 1;
	return rest != 0 ? parallels->list[__builtin_ctzll(rest)].edge : NO_EDGE;
}

static inline EdgeId
earlier(const Graph *graph, EdgeId best, EdgeId edge)
{
	return best == NO_EDGE || graph_edge_precedes(graph, edge, best) ? edge
																	 : best;
}

void
pairs_build(Graph *graph)
{
	uint64_t *hubs = bitmap_create(graph->host, graph->vertices.limit);
	uint64_t most = 0;
	uint32_t count = 0;
	EdgeId *edges;

	for (VertexId vertex = 0; vertex < graph->vertices.limit; vertex++)
	{
		if (!adjacency_is_hub(&graph->adjacency, vertex))
			continue;
		bitmap_add(hubs, vertex);
		most += graph_degree(graph, vertex);
	}
	edges = host_alloc(graph->host,
					   most < graph->edges.limit ? most : graph->edges.limit,
					   sizeof(EdgeId));
	for (EdgeId edge = 0; most > 0 && edge < graph->edges.limit; edge++)
	{
		if (bitmap_has(hubs, graph_edge(graph, edge)->lesser) &&
			bitmap_has(hubs, graph_edge(graph, edge)->greater))
			edges[count++] = edge;
		host_tick(graph->host, edge);
	}
	hub_pairs_build(graph, edges, count);
	host_free(graph->host, edges);
	host_free(graph->host, hubs);
}

void
pairs_add(Graph *graph, EdgeId edge)
{
	if (joins_hubs(graph, graph_edge(graph, edge)))
		hub_pairs_add(graph, edge);
}

void
pairs_add_hub(Graph *graph, VertexId vertex)
{
	const Neighbor *list = graph_neighbors(graph, vertex);

	for (uint32_t i = 0; i < graph_degree(graph, vertex); i++)
		pairs_add(graph, list[i].edge);
}

/* Identical edges may be taken in each other's place, since all of them go. */
void
pairs_remove_hub(Graph *graph, VertexId vertex)
{
	const Neighbor *list = graph_neighbors(graph, vertex);

	for (uint32_t i = 0; i < graph_degree(graph, vertex); i++)
	{
		if (list[i].vertex == vertex ||
			adjacency_is_hub(&graph->adjacency, list[i].vertex))
			hub_pairs_take(graph, graph_edge(graph, list[i].edge),
						   edges_extras(graph, list[i].edge));
	}
}

EdgeId
pairs_take(Graph *graph, const Edge *record, EdgeExtras extras)
{
	Parallels parallels;
	EdgeId last = NO_EDGE;

	if (joins_hubs(graph, record))
		return hub_pairs_take(graph, record, extras);
	parallels = list_parallels(graph, record->lesser, record->greater);
	for (EdgeId edge; (edge = next_parallel(&parallels)) != NO_EDGE;)
	{
		if (edges_compare_record(graph, record, extras, edge) == 0 &&
			(last == NO_EDGE || edge > last))
			last = edge;
	}
	return last;
}

/* The first edge of the record's pair that does not precede it, or NO_EDGE. */
static EdgeId
lower_bound(const Graph *graph, const Edge *record, EdgeExtras extras)
{
	Parallels parallels;
	EdgeId found = NO_EDGE;

	if (joins_hubs(graph, record))
		return hub_pairs_lower_bound(graph, record, extras);
	parallels = list_parallels(graph, record->lesser, record->greater);
	for (EdgeId edge; (edge = next_parallel(&parallels)) != NO_EDGE;)
	{
		if (edges_compare_record(graph, record, extras, edge) <= 0)
			found = earlier(graph, found, edge);
	}
	return found;
}

EdgeId
pairs_find(const Graph *graph, const Edge *record, EdgeExtras extras)
{
	EdgeId edge = lower_bound(graph, record, extras);

	if (edge != NO_EDGE &&
		edges_compare_record(graph, record, extras, edge) == 0)
		return edge;
	return NO_EDGE;
}

/* Twins are neighbors in edge order. */
bool
pairs_has_twin(const Graph *graph, EdgeId edge)
{
	const Edge *record = graph_edge(graph, edge);
	EdgeExtras extras = {-INFINITY, edges_extras(graph, edge).color};
	EdgeId next = pairs_next(graph, edge);

	if (lower_bound(graph, record, extras) != edge)
		return true;
	extras.true_weight = INFINITY;
	return next != NO_EDGE &&
		   edges_compare_record(graph, record, extras, next) > 0;
}

EdgeId
pairs_first(const Graph *graph, VertexId u, VertexId v)
{
	Parallels parallels;
	EdgeId first = NO_EDGE;

	if (are_hubs(graph, u, v))
		return hub_pairs_first(graph, u, v);
	parallels = list_parallels(graph, u, v);
	for (EdgeId edge; (edge = next_parallel(&parallels)) != NO_EDGE;)
		first = earlier(graph, first, edge);
	return first;
}

EdgeId
pairs_next(const Graph *graph, EdgeId edge)
{
	const Edge *record = graph_edge(graph, edge);
	Parallels parallels;
	EdgeId next = NO_EDGE;

	if (joins_hubs(graph, record))
		return hub_pairs_next(graph, edge);
	parallels = list_parallels(graph, record->lesser, record->greater);
	for (EdgeId other; (other = next_parallel(&parallels)) != NO_EDGE;)
	{
		if (other != edge && graph_edge_precedes(graph, edge, other))
			next = earlier(graph, next, other);
	}
	return next;
}
