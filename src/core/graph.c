/*
 * graph.c
 *	  An undirected multigraph: loading it, and changing it by edge value.
 */
#include "core/graph.h"

#include <string.h>

#define LOAD_BATCH 128

/* The hashes of an edge's keys. */
typedef struct EdgeHashes
{
	uint64_t source;
	uint64_t target;
} EdgeHashes;

void
graph_init(Graph *graph, Host *host, KeyKind kind, const GraphSeed *seed)
{
	memset(graph, 0, sizeof(*graph));
	graph->host = host;
	graph->seed = *seed;
	graph->edges.first_free = NO_EDGE;
	vertices_init(graph, kind, seed->words[0]);
	pairs_init(graph);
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

static void
set_vertex_capacity(Graph *graph, uint32_t capacity)
{
	vertices_resize(graph, capacity);
	if (graph->loading)
		return;
	adjacency_resize_vertices(graph, capacity);
	layers_resize(graph);
}

static void
set_edge_capacity(Graph *graph, uint32_t capacity)
{
	edges_resize(graph, capacity);
	adjacency_resize_edges(graph, capacity);
	layers_resize(graph);
}

/* Hash an edge's keys, and start fetching their slots. */
static inline EdgeHashes
hash_keys(const Graph *graph, const EdgeValue *value)
{
	const Vertices *vertices = &graph->vertices;
	EdgeHashes hashes = {vertices_hash(vertices, &value->source),
						 vertices_hash(vertices, &value->target)};

	vertices_prefetch(vertices, &value->source, hashes.source);
	vertices_prefetch(vertices, &value->target, hashes.target);
	return hashes;
}

/* Fresh memory is dear, so a load, which can trim later, grows by doubling. */
static uint32_t
grown_capacity(const Graph *graph, uint32_t count)
{
	return graph->loading ? 2 * count + 64 : blocks_grown_capacity(count + 1);
}

static VertexId
add_vertex(Graph *graph, const VertexKey *key, uint64_t hash)
{
	Vertices *vertices = &graph->vertices;
	VertexId vertex;

	if (vertices->count == GRAPH_MAX_VERTICES)
		graph->host->limit_exceeded(graph->host, "vertices",
									GRAPH_MAX_VERTICES);
	if (vertices->count == vertices->capacity)
		set_vertex_capacity(graph, grown_capacity(graph, vertices->count));
	vertex = vertices_add(graph, key, hash);
	layers_add_vertex(graph, vertex);
	return vertex;
}

static inline VertexId
find_or_add_vertex(Graph *graph, const VertexKey *key, uint64_t hash)
{
	VertexId vertex = vertices_find(&graph->vertices, key, hash);

	return vertex != NO_VERTEX ? vertex : add_vertex(graph, key, hash);
}

static inline EdgeId
store_edge(Graph *graph, const EdgeValue *value, VertexId source,
		   VertexId target)
{
	Edges *edges = &graph->edges;
	Edge record = edges_make_record(graph, value, source, target);

	if (edges->count == GRAPH_MAX_EDGES)
		graph->host->limit_exceeded(graph->host, "edges", GRAPH_MAX_EDGES);
	if (edges->count == edges->capacity)
		set_edge_capacity(graph, grown_capacity(graph, edges->count));
	return edges_add(graph, &record, edge_extras(value));
}

void
graph_load_expect(Graph *graph, uint64_t edges)
{
	if (edges > graph->edges.capacity && edges <= GRAPH_MAX_EDGES)
		set_edge_capacity(graph, blocks_initial_capacity(edges));
}

/* Start fetching the key that a lookup will most likely compare with. */
static inline void
prefetch_likely_key(const Vertices *vertices, uint64_t hash)
{
	VertexId likely = hash_table_guess(&vertices->table, (uint32_t) hash);

	if (likely != HASH_EMPTY)
		PREFETCH(&vertices->prefix[likely]);
}

/* Three passes over a batch, so that its cache misses overlap. */
static void
load_batch(Graph *graph, const EdgeValue *values, size_t count)
{
	EdgeHashes hashes[LOAD_BATCH];

	for (size_t i = 0; i < count; i++)
		hashes[i] = hash_keys(graph, &values[i]);
	for (size_t i = 0; i < count && graph->vertices.table.count > count; i++)
	{
		prefetch_likely_key(&graph->vertices, hashes[i].source);
		prefetch_likely_key(&graph->vertices, hashes[i].target);
	}
	for (size_t i = 0; i < count; i++)
	{
		VertexId source =
			find_or_add_vertex(graph, &values[i].source, hashes[i].source);
		VertexId target =
			find_or_add_vertex(graph, &values[i].target, hashes[i].target);

		host_tick(graph->host, store_edge(graph, &values[i], source, target));
	}
}

void
graph_load_add(Graph *graph, const EdgeValue *values, size_t count)
{
	graph->loading = true;
	for (size_t done = 0; done < count; done += LOAD_BATCH)
		load_batch(graph, values + done,
				   count - done < LOAD_BATCH ? count - done : LOAD_BATCH);
}

/* Is a capacity too tight or too wasteful to keep after a load? */
static bool
needs_fitting(uint32_t capacity, uint32_t count)
{
	return capacity < count + count / 128 + 2 ||
		   capacity > blocks_initial_capacity(count) + count / 16;
}

void
graph_load_finish(Graph *graph)
{
	graph->loading = false;
	set_vertex_capacity(graph, blocks_initial_capacity(graph->vertices.count));
	if (needs_fitting(graph->edges.capacity, graph->edges.count))
		set_edge_capacity(graph, blocks_initial_capacity(graph->edges.count));
	vertices_reserve(graph, graph->vertices.table.count / 32);
	adjacency_build(graph);
	pairs_build(graph);
}

/* The hash of an edge's pair; also starts fetching the pair's slot. */
static inline uint32_t
hash_pair(const Graph *graph, EdgeHashes hashes)
{
	uint32_t hash = pairs_hash(hashes.source, hashes.target);

	PREFETCH(hash_table_home(&graph->pairs.table, hash));
	return hash;
}

EdgeId
graph_insert(Graph *graph, const EdgeValue *value)
{
	EdgeHashes hashes = hash_keys(graph, value);
	uint32_t pair_hash = hash_pair(graph, hashes);
	VertexId source = find_or_add_vertex(graph, &value->source, hashes.source);
	VertexId target = find_or_add_vertex(graph, &value->target, hashes.target);
	EdgeId edge;

	PREFETCH(&graph->adjacency.lists[source]);
	PREFETCH(&graph->adjacency.lists[target]);
	layers_prefetch(graph, source, target);
	edge = store_edge(graph, value, source, target);
	pairs_add(graph, edge, pair_hash);
	adjacency_add(graph, edge);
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

/* Start fetching the record that a pair's slot most likely leads to. */
static inline void
prefetch_likely_record(const Graph *graph, uint32_t pair_hash)
{
	EdgeId likely = hash_table_guess(&graph->pairs.table, pair_hash);

	if (likely < graph->edges.limit)
		PREFETCH(graph_edge(graph, likely));
}

bool
graph_delete(Graph *graph, const EdgeValue *value)
{
	const Vertices *vertices = &graph->vertices;
	EdgeHashes hashes = hash_keys(graph, value);
	uint32_t pair_hash = hash_pair(graph, hashes);
	VertexId source;
	VertexId target;
	Edge record;
	EdgeId edge;

	prefetch_likely_record(graph, pair_hash);
	source = vertices_find(vertices, &value->source, hashes.source);
	target = vertices_find(vertices, &value->target, hashes.target);
	if (source == NO_VERTEX || target == NO_VERTEX)
		return false;
	layers_prefetch(graph, source, target);
	PREFETCH(graph_neighbors(graph, source));
	PREFETCH(graph_neighbors(graph, target));

	record = edges_make_record(graph, value, source, target);
	edge = pairs_take(graph, &record, edge_extras(value), pair_hash);
	if (edge == NO_EDGE)
		return false;
	adjacency_remove(graph, edge);
	layers_delete(graph, edge);
	edges_remove(&graph->edges, edge);
	remove_if_isolated(graph, source);
	if (target != source)
		remove_if_isolated(graph, target);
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
