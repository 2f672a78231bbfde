/*
 * graph_load.c
 *	  Loading a graph in bulk.
 *
 * Integer keys are taken to be nearly consecutive until they prove otherwise.
 * For so long the load is raw: a record holds its keys less an origin, and no
 * dictionary is consulted.  If they are so to the end, the keys become the
 * VertexIds (vertices.h).  Otherwise the stored records are numbered through
 * the dictionary, as all later ones are.
 */
#include "core/graph_store.h"

/* What fits an endpoint's field in a record. */
#define RAW_LIMIT (1U << 30)

#define LOAD_BATCH (VERTICES_BATCH / 2)

void
graph_load_expect(Graph *graph, uint64_t edges)
{
	if (edges > graph->edges.capacity && edges <= GRAPH_MAX_EDGES)
		graph_store_resize_edges(graph, blocks_initial_capacity(edges));
}

static void
number_keys(Graph *graph, const VertexKey *keys, size_t count, VertexId *ids)
{
	vertices_find_batch(&graph->vertices, keys, count, ids);
	for (size_t i = 0; i < count; i++)
	{
		if (ids[i] == NO_VERTEX)
			ids[i] = graph_store_vertex(graph, &keys[i]);
	}
}

/* End the raw part of a load by way of the dictionary. */
static void
number_raw_records(Graph *graph)
{
	uint64_t origin = graph->load.origin;
	VertexKey keys[VERTICES_BATCH] = {0};
	VertexId ids[VERTICES_BATCH];

	graph->load.raw = false;
	for (EdgeId first = 0; first < graph->edges.count; first += LOAD_BATCH)
	{
		Edge *records = &graph->edges.records[first];
		size_t left = graph->edges.count - first;
		size_t count = left < LOAD_BATCH ? left : LOAD_BATCH;

		for (size_t i = 0; i < count; i++)
		{
			keys[2 * i].number = (int64_t) (origin + records[i].lesser);
			keys[2 * i + 1].number = (int64_t) (origin + records[i].greater);
		}
		number_keys(graph, keys, 2 * count, ids);
		for (size_t i = 0; i < count; i++)
		{
			records[i].lesser = ids[2 * i];
			records[i].greater = ids[2 * i + 1];
			host_tick(graph->host, first + i);
		}
	}
}

/* Store values until one has a key too far from the rest; returns how many. */
static size_t
add_raw(Graph *graph, const EdgeValue *values, size_t count)
{
	GraphLoad *load = &graph->load;

	for (size_t i = 0; i < count; i++)
	{
		uint64_t source = (uint64_t) values[i].source.number - load->origin;
		uint64_t target = (uint64_t) values[i].target.number - load->origin;
		uint32_t low = (uint32_t) (source < target ? source : target);
		uint32_t high = (uint32_t) (source ^ target ^ low);

		if ((source | target) >= RAW_LIMIT)
		{
			number_raw_records(graph);
			return i;
		}
		load->least = low < load->least ? low : load->least;
		load->greatest = high > load->greatest ? high : load->greatest;
		host_tick(graph->host,
				  graph_store_edge(graph, &values[i], (VertexId) source,
								   (VertexId) target));
	}
	return count;
}

static void
add_batch(Graph *graph, const EdgeValue *values, size_t count)
{
	VertexKey keys[VERTICES_BATCH];
	VertexId ids[VERTICES_BATCH];

	if (count == 0)
		return;
	for (size_t i = 0; i < count; i++)
	{
		keys[2 * i] = values[i].source;
		keys[2 * i + 1] = values[i].target;
	}
	number_keys(graph, keys, 2 * count, ids);
	for (size_t i = 0; i < count; i++)
		host_tick(graph->host, graph_store_edge(graph, &values[i], ids[2 * i],
												ids[2 * i + 1]));
}

void
graph_load_add(Graph *graph, const EdgeValue *values, size_t count)
{
	size_t done = 0;

	if (!graph->load.active && count > 0)
		graph->load = (GraphLoad){.active = true,
								  .raw = graph->vertices.kind == KEY_INTEGER,
								  .origin = (uint64_t) values[0].source.number -
											RAW_LIMIT / 2,
								  .least = RAW_LIMIT};
	if (graph->load.raw)
		done = add_raw(graph, values, count);
	for (; done < count; done += LOAD_BATCH)
		add_batch(graph, values + done,
				  count - done < LOAD_BATCH ? count - done : LOAD_BATCH);
}

/* Is a quarter of so many ids the most that so many vertices leave unused? */
static bool
is_dense(uint64_t vertices, uint32_t range)
{
	return 4 * vertices >= 3 * (uint64_t) range && range <= GRAPH_MAX_VERTICES;
}

/* End a raw load with every vertex at home, if the keys are dense enough. */
static void
adopt_raw_keys(Graph *graph)
{
	GraphLoad *load = &graph->load;
	uint32_t range = load->greatest - load->least + 1;
	uint32_t least = load->least;
	uint64_t vertices = 0;
	uint64_t *used;

	if (!is_dense(2 * (uint64_t) graph->edges.count, range))
		return;
	used = bitmap_create(graph->host, range);
	for (EdgeId edge = 0; edge < graph->edges.count; edge++)
	{
		Edge *record = &graph->edges.records[edge];

		bitmap_add(used, record->lesser -= least);
		bitmap_add(used, record->greater -= least);
		host_tick(graph->host, edge);
	}
	load->origin += least;
	for (size_t word = 0; word < bitmap_words(range); word++)
		vertices += (uint64_t) __builtin_popcountll(used[word]);
	if (is_dense(vertices, range))
	{
		graph_store_resize_vertices(graph, blocks_initial_capacity(range));
		vertices_adopt(&graph->vertices, load->origin, used, range);
		load->raw = false;
	}
	host_free(graph->host, used);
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
	if (graph->load.raw)
		adopt_raw_keys(graph);
	if (graph->load.raw)
		number_raw_records(graph);
	graph->load.active = false;

	graph_store_resize_vertices(graph,
								blocks_initial_capacity(graph->vertices.limit));
	if (needs_fitting(graph->edges.capacity, graph->edges.count))
		graph_store_resize_edges(graph,
								 blocks_initial_capacity(graph->edges.count));
	vertices_reserve(graph, graph->vertices.table.count / 32);
	adjacency_build(graph);
	pairs_build(graph);
}
