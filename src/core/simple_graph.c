/*
 * simple_graph.c
 *	  Some of a graph's edges, as adjacency lists in scratch memory.
 */
#include "core/simple_graph.h"

#include <string.h>

#include "core/graph.h"

static void
lay_out_lists(SimpleGraph *simple, const Graph *graph, const EdgeId *edges,
			  uint32_t count)
{
	NeighborList *lists = simple->lists;
	uint32_t offset = 0;

	memset(lists, 0, simple->vertex_limit * sizeof(NeighborList));
	for (uint32_t i = 0; i < count; i++)
	{
		const Edge *record = graph_edge(graph, edges[i]);

		lists[record->lesser].room++;
		lists[record->greater].room++;
		host_tick(simple->host, i);
	}
	for (VertexId vertex = 0; vertex < simple->vertex_limit; vertex++)
	{
		lists[vertex].offset = offset;
		offset += lists[vertex].room;
	}
}

static inline void
append(SimpleGraph *simple, VertexId owner, Neighbor neighbor)
{
	NeighborList *list = &simple->lists[owner];

	simple->neighbors[list->offset + list->count++] = neighbor;
}

/* Both ends list parallel edges in one order, and so keep the same one. */
static void
drop_repeats(SimpleGraph *simple)
{
	VertexId *listed_by =
		host_alloc(simple->host, simple->vertex_limit, sizeof(VertexId));
	size_t steps = 0;
	uint32_t ends = 0;

	memset(listed_by, 0xFF, simple->vertex_limit * sizeof(VertexId));
	for (VertexId owner = 0; owner < simple->vertex_limit; owner++)
	{
		NeighborList *list = &simple->lists[owner];
		Neighbor *neighbors = simple->neighbors + list->offset;

		listed_by[owner] = owner;
		list->count = 0;
		for (uint32_t i = 0; i < list->room; i++)
		{
			Neighbor neighbor = neighbors[i];

			neighbors[list->count] = neighbor;
			list->count += listed_by[neighbor.vertex] != owner;
			listed_by[neighbor.vertex] = owner;
			host_tick(simple->host, steps++);
		}
		ends += list->count;
	}
	simple->edge_count = ends / 2;
	host_free(simple->host, listed_by);
}

SimpleGraph
simple_graph_create(const Graph *graph, const EdgeId *edges, uint32_t count)
{
	Host *host = graph->host;
	SimpleGraph simple = {.host = host, .vertex_limit = graph->vertices.limit};

	simple.lists = host_alloc(host, simple.vertex_limit, sizeof(NeighborList));
	simple.neighbors = host_alloc(host, 2 * (size_t) count, sizeof(Neighbor));
	lay_out_lists(&simple, graph, edges, count);
	for (uint32_t i = 0; i < count; i++)
	{
		const Edge *record = graph_edge(graph, edges[i]);

		append(&simple, record->lesser, (Neighbor){record->greater, edges[i]});
		append(&simple, record->greater, (Neighbor){record->lesser, edges[i]});
		host_tick(host, i);
	}
	drop_repeats(&simple);
	return simple;
}

SimpleGraph
simple_graph_view(const Graph *graph)
{
	return (SimpleGraph){graph->host, graph->vertices.limit, graph->edges.count,
						 graph->adjacency.lists,
						 (Neighbor *) graph->adjacency.pool.words};
}

void
simple_graph_free(SimpleGraph *simple)
{
	host_free(simple->host, simple->lists);
	host_free(simple->host, simple->neighbors);
}
