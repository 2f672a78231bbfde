/*
 * vertex_fans.c
 *	  Is a graph k-vertex-connected, for any k, or which part of it is?
 */
#include "core/vertex_fans.h"

#include <string.h>

#include "core/bitmap.h"
#include "core/dice.h"
#include "core/graph.h"

typedef struct Settling
{
	const SimpleGraph *certificate;
	uint32_t k;
	bool *settled;
	uint32_t *settled_neighbors;
	VertexId *stack;
	size_t steps;
} Settling;

/* Settle a vertex, and all that then have k settled neighbors. */
static void
settle(Settling *settling, VertexId first)
{
	const SimpleGraph *certificate = settling->certificate;
	uint32_t depth = 0;

	settling->settled[first] = true;
	settling->stack[depth++] = first;
	while (depth > 0)
	{
		VertexId vertex = settling->stack[--depth];
		const Neighbor *neighbors = simple_graph_neighbors(certificate, vertex);

		for (uint32_t i = 0; i < simple_graph_degree(certificate, vertex); i++)
		{
			VertexId other = neighbors[i].vertex;

			host_tick(certificate->host, settling->steps++);
			if (settling->settled[other] ||
				++settling->settled_neighbors[other] < settling->k)
				continue;
			settling->settled[other] = true;
			settling->stack[depth++] = other;
		}
	}
}

/* Start from k neighbors of one vertex, as flows between them are short. */
static FlowOutcome
settle_first(const Graph *graph, Settling *settling, VertexFlow *flow,
			 VertexId center)
{
	const Neighbor *seeds =
		simple_graph_neighbors(settling->certificate, center);

	for (uint32_t i = 0; i < settling->k; i++)
	{
		for (uint32_t j = 0; j < i; j++)
		{
			VertexId u = seeds[i].vertex;
			VertexId v = seeds[j].vertex;
			FlowOutcome outcome = FLOW_ENOUGH;

			host_tick(graph->host, settling->steps++);
			if (pairs_first(graph, u, v) == NO_EDGE)
				outcome = vertex_flow_pair(flow, u, v, settling->k);
			if (outcome != FLOW_ENOUGH)
				return outcome;
		}
	}
	for (uint32_t i = 0; i < settling->k; i++)
	{
		if (!settling->settled[seeds[i].vertex])
			settle(settling, seeds[i].vertex);
	}
	return FLOW_ENOUGH;
}

static VertexId *
shuffled_vertices(const Graph *graph)
{
	VertexId *order =
		host_alloc(graph->host, graph->vertices.count, sizeof(VertexId));
	uint32_t count = 0;

	for (VertexId vertex = 0; vertex < graph->vertices.limit; vertex++)
	{
		host_tick(graph->host, vertex);
		if (graph_degree(graph, vertex) > 0)
			dice_shuffle_in(graph->seed.words[1], order, count++, vertex);
	}
	return order;
}

static Settling
settling_create(const SimpleGraph *certificate, uint32_t k)
{
	Host *host = certificate->host;
	uint32_t limit = certificate->vertex_limit;
	Settling settling = {
		.certificate = certificate,
		.k = k,
		.settled = host_alloc(host, limit, sizeof(bool)),
		.settled_neighbors = host_alloc(host, limit, sizeof(uint32_t)),
		.stack = host_alloc(host, limit, sizeof(VertexId)),
	};

	memset(settling.settled, 0, limit * sizeof(bool));
	memset(settling.settled_neighbors, 0, limit * sizeof(uint32_t));
	return settling;
}

/* Returns `settled`, which the caller frees. */
static bool *
settling_end(Settling *settling)
{
	host_free(settling->certificate->host, settling->settled_neighbors);
	host_free(settling->certificate->host, settling->stack);
	return settling->settled;
}

static FlowOutcome
settle_by_fan(Settling *settling, VertexFlow *flow, VertexId vertex)
{
	FlowOutcome outcome;

	if (settling->settled[vertex])
		return FLOW_ENOUGH;
	outcome = vertex_flow_fan(flow, vertex, settling->settled, settling->k);
	if (outcome == FLOW_ENOUGH)
		settle(settling, vertex);
	return outcome;
}

bool
vertex_fans_connected(const Graph *graph, const SimpleGraph *certificate,
					  VertexFlow *flow, uint32_t k)
{
	VertexId *order = shuffled_vertices(graph);
	Settling settling = settling_create(certificate, k);
	FlowOutcome outcome = settle_first(graph, &settling, flow, order[0]);

	for (uint32_t i = 0; outcome == FLOW_ENOUGH && i < graph->vertices.count;
		 i++)
		outcome = settle_by_fan(&settling, flow, order[i]);
	host_free(graph->host, order);
	host_free(graph->host, settling_end(&settling));
	return outcome == FLOW_ENOUGH;
}

bool *
vertex_fans_gather(const Graph *graph, const SimpleGraph *certificate,
				   VertexFlow *flow, uint32_t k)
{
	VertexId *order = shuffled_vertices(graph);
	Settling settling = settling_create(certificate, k);
	uint64_t *shut_out = bitmap_create(graph->host, graph->vertices.limit);
	FlowOutcome outcome = FLOW_BLOCKED;
	bool begun = false;

	for (uint32_t i = 0; outcome != FLOW_GAVE_UP && i < graph->vertices.count;
		 i++)
	{
		VertexId vertex = order[i];

		host_tick(graph->host, i);
		if (simple_graph_degree(certificate, vertex) < k ||
			bitmap_has(shut_out, vertex))
			continue;
		outcome = begun ? settle_by_fan(&settling, flow, vertex)
						: settle_first(graph, &settling, flow, vertex);
		for (uint32_t j = 0;
			 begun && outcome == FLOW_BLOCKED &&
			 (vertex = vertex_flow_enclosed(flow, j)) != NO_VERTEX;
			 j++)
			bitmap_add(shut_out, vertex);
		begun |= outcome == FLOW_ENOUGH;
	}
	host_free(graph->host, shut_out);
	host_free(graph->host, order);
	return settling_end(&settling);
}
