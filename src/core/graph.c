/*
 * graph.c
 *	  An undirected multigraph: its life cycle, and changes by edge value.
 */
#include "core/graph.h"

#include <string.h>

#include "core/graph_store.h"

void
graph_init(Graph *graph, Host *host, KeyKind kind, const GraphSeed *seed)
{
	memset(graph, 0, sizeof(*graph));
	graph->host = host;
	graph->seed = *seed;
	graph->edges.first_free = NO_EDGE;
	vertices_init(graph, kind, seed->words[0]);
	hub_pairs_init(graph);
}

void
graph_attach(Graph *graph, Host *host)
{
	graph->host = host;
	blocks_attach(graph);
}

void
graph_copy(Graph *copy, const Graph *graph, Host *host)
{
	*copy = *graph;
	copy->host = host;
	blocks_duplicate(copy);
}

void
graph_free(Graph *graph)
{
	blocks_free(graph);
}

size_t
graph_bytes(const Graph *graph)
{
	return blocks_bytes(&graph->blocks);
}

/* Make room for one more edge at a vertex. */
static inline void
widen_list(Graph *graph, VertexId vertex)
{
	bool was_hub = adjacency_is_hub(&graph->adjacency, vertex);

	if (adjacency_is_full(&graph->adjacency, vertex))
	{
		adjacency_grow(graph, vertex);
		if (!was_hub && adjacency_is_hub(&graph->adjacency, vertex))
			pairs_add_hub(graph, vertex);
	}
}

static inline void
narrow_list(Graph *graph, VertexId vertex)
{
	bool was_hub = adjacency_is_hub(&graph->adjacency, vertex);

	if (adjacency_is_slack(&graph->adjacency, vertex))
	{
		adjacency_shrink(graph, vertex);
		if (was_hub && !adjacency_is_hub(&graph->adjacency, vertex))
			pairs_remove_hub(graph, vertex);
	}
}

/* An edge at this vertex is about to change: start fetching its data. */
static inline void
prefetch_vertex(const Graph *graph, VertexId vertex)
{
	PREFETCH(&graph->adjacency.lists[vertex]);
	layers_prefetch(graph, vertex);
}

void
graph_foresee(const Graph *graph, const EdgeValue *values, size_t count)
{
	VertexKey keys[2 * GRAPH_FORESIGHT];
	VertexId ends[2 * GRAPH_FORESIGHT];

	if (count < 2 || graph->edges.count == 0)
		return;
	for (size_t i = 0; i < count; i++)
	{
		keys[2 * i] = values[i].source;
		keys[2 * i + 1] = values[i].target;
	}
	vertices_find_batch(&graph->vertices, keys, 2 * count, ends);
	for (size_t i = 0; i < 2 * count; i++)
	{
		if (ends[i] != NO_VERTEX)
			prefetch_vertex(graph, ends[i]);
	}
	for (size_t i = 0; i < 2 * count; i++)
	{
		if (ends[i] == NO_VERTEX)
			continue;
		adjacency_prefetch(&graph->adjacency, ends[i]);

		/* Once for each edge, from an end that exists. */
		if (i % 2 == 0 || ends[i - 1] == NO_VERTEX)
			layers_prefetch_insert(graph, ends[i], ends[i ^ 1]);
	}
}

EdgeId
graph_insert(Graph *graph, const EdgeValue *value)
{
	VertexId ends[2];
	EdgeId edge;

	vertices_find_pair(&graph->vertices, &value->source, &value->target, ends);
	if (ends[0] == NO_VERTEX)
		ends[0] = graph_store_vertex(graph, &value->source);
	if (ends[1] == NO_VERTEX)
		ends[1] = graph_store_vertex(graph, &value->target);
	prefetch_vertex(graph, ends[0]);
	prefetch_vertex(graph, ends[1]);
	edge = graph_store_edge(graph, value, ends[0], ends[1]);
	adjacency_prefetch_end(&graph->adjacency, ends[0]);
	adjacency_prefetch_end(&graph->adjacency, ends[1]);
	layers_prefetch_insert(graph, ends[0], ends[1]);
	for (int i = 0; i < 2 && graph->adjacency.ordered; i++)
		adjacency_prefetch_heap(graph, ends[i], true);
	widen_list(graph, ends[0]);
	widen_list(graph, ends[1]);
	adjacency_add(graph, edge);
	pairs_add(graph, edge);
	layers_insert(graph, edge);
	return edge;
}

static inline void
remove_if_isolated(Graph *graph, VertexId vertex)
{
	if (graph_degree(graph, vertex) > 0)
		return;
	layers_remove_vertex(graph, vertex);
	vertices_remove(graph, vertex);
}

bool
graph_delete(Graph *graph, const EdgeValue *value)
{
	VertexId ends[2];
	Edge record;
	EdgeId edge;

	vertices_find_pair(&graph->vertices, &value->source, &value->target, ends);
	if (ends[0] == NO_VERTEX || ends[1] == NO_VERTEX)
		return false;
	prefetch_vertex(graph, ends[0]);
	prefetch_vertex(graph, ends[1]);
	adjacency_prefetch(&graph->adjacency, ends[0]);
	adjacency_prefetch(&graph->adjacency, ends[1]);
	for (int i = 0; i < 2 && graph->adjacency.ordered; i++)
		adjacency_prefetch_heap(graph, ends[i], false);

	record = edges_make_record(graph, value, ends[0], ends[1]);
	edge = pairs_take(graph, &record, edge_extras(value));
	if (edge == NO_EDGE)
		return false;
	layers_prefetch_delete(graph, edge, ends);
	adjacency_remove(graph, edge, ends);
	narrow_list(graph, ends[0]);
	narrow_list(graph, ends[1]);
	layers_delete(graph, edge);
	edges_remove(&graph->edges, edge);
	remove_if_isolated(graph, ends[0]);
	if (ends[1] != ends[0])
		remove_if_isolated(graph, ends[1]);
	return true;
}

/*
 * Only the true weight orders edges that are otherwise alike, so an edge keeps
 * its place if it has no such twin.
 */
static bool
keeps_its_place(const Graph *graph, EdgeId edge, double weight)
{
	const Edges *edges = &graph->edges;
	double class;

	if (edges->epsilon == 0 || weight == 0)
		return false;
	class = edges_weight_class(weight, edges->epsilon);
	return class == graph_edge(graph, edge)->weight &&
		   !pairs_has_twin(graph, edge);
}

bool
graph_reweigh(Graph *graph, const EdgeValue *value, double weight)
{
	VertexId source = graph_find_vertex(graph, &value->source);
	VertexId target = graph_find_vertex(graph, &value->target);
	EdgeValue changed = *value;
	Edge record;
	EdgeId edge;

	if (source == NO_VERTEX || target == NO_VERTEX)
		return false;
	record = edges_make_record(graph, value, source, target);
	edge = pairs_find(graph, &record, edge_extras(value));
	if (edge == NO_EDGE)
		return false;
	if (keeps_its_place(graph, edge, weight))
	{
		graph->edges.true_weights[edge] = weight;
		layers_reweigh(graph, edge, value->weight);
		return true;
	}

	/* In this order, so that a bridge's component never comes apart. */
	changed.weight = weight;
	graph_insert(graph, &changed);
	return graph_delete(graph, value);
}

EdgeValue
graph_edge_value(const Graph *graph, EdgeId edge)
{
	const Edge *record = graph_edge(graph, edge);

	return (EdgeValue){
		.source = vertices_key(&graph->vertices, edge_source(record)),
		.target = vertices_key(&graph->vertices, edge_target(record)),
		.weight = graph_edge_weight(graph, edge),
		.id = record->id,
		.color = record->has_color ? graph->edges.colors[edge] : 0,
		.has_id = record->has_id,
		.has_color = record->has_color,
	};
}
