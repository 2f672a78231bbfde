/*
 * vertices.c
 *	  The dictionary between the user's vertex keys and VertexIds.
 */
#include "core/vertices.h"

#include <string.h>

#include "core/graph.h"

void
vertices_init(Graph *graph, KeyKind kind, uint64_t seed)
{
	Vertices *vertices = &graph->vertices;

	vertices->kind = kind;
	vertices->seed = seed;
	vertices->first_free = NO_VERTEX;
	hash_table_resize(graph, &vertices->table, 0);
}

void
vertices_resize(Graph *graph, uint32_t capacity)
{
	Vertices *vertices = &graph->vertices;

	RESIZE_ARRAY(graph, vertices->prefix, capacity, NO_FILL);
	if (vertices->kind == KEY_BYTES)
		RESIZE_ARRAY(graph, vertices->spans, capacity, NO_FILL);
	vertices->capacity = capacity;
}

static int
compare_strings(const VertexKey *a, const VertexKey *b)
{
	uint32_t shared = a->length < b->length ? a->length : b->length;
	int order = shared > 0 ? memcmp(a->bytes, b->bytes, shared) : 0;

	if (order != 0)
		return order;
	return (a->length > b->length) - (a->length < b->length);
}

bool
vertices_has_string(const Vertices *vertices, VertexId vertex,
					const VertexKey *key)
{
	VertexKey stored = vertices_key(vertices, vertex);

	return compare_strings(&stored, key) == 0;
}

int
vertices_compare_strings(const Vertices *vertices, VertexId a, VertexId b)
{
	VertexKey a_key = vertices_key(vertices, a);
	VertexKey b_key = vertices_key(vertices, b);

	return compare_strings(&a_key, &b_key);
}

static uint32_t
string_words(uint32_t length)
{
	return length == 0 ? 1 : (length - 1) / 8 + 1;
}

static int64_t
string_prefix(const VertexKey *key)
{
	uint64_t prefix = 0;

	for (uint32_t i = 0; i < 8; i++)
		prefix = prefix << 8 | (i < key->length ? (uint8_t) key->bytes[i] : 0);
	return (int64_t) (prefix ^ (UINT64_C(1) << 63));
}

/* The most integers to a key in the part that is indexed directly. */
#define DIRECT_SPARSITY 8

/* The longest direct part that is dense enough, and takes in a hashed key. */
static uint64_t
best_direct_limit(const Vertices *vertices)
{
	uint32_t by_length[33] = {0};
	uint64_t keys = vertices->count - vertices->table.count;
	uint64_t best = vertices->direct_limit;

	for (uint32_t i = 0; i < vertices->table.capacity; i++)
	{
		VertexId vertex = vertices->table.slots[i].value;
		uint64_t key = vertex != HASH_EMPTY
						   ? (uint64_t) vertices->prefix[vertex]
						   : UINT64_MAX;

		if (key <= UINT32_MAX)
			by_length[64 - __builtin_clzll(key | 1)]++;
	}
	for (int length = 1; length <= 32; length++)
	{
		keys += by_length[length];
		if (by_length[length] > 0 && keys * DIRECT_SPARSITY >= UINT64_C(1)
																   << length)
			best = UINT64_C(1) << length;
	}
	return best;
}

static void
extend_direct_part(Graph *graph, uint64_t limit)
{
	Vertices *vertices = &graph->vertices;

	RESIZE_ARRAY(graph, vertices->direct, limit, 0xFF);
	vertices->direct_limit = limit;
	for (uint32_t i = 0; i < vertices->table.capacity; i++)
	{
		HashSlot *slot = &vertices->table.slots[i];

		host_tick(graph->host, i);
		if (slot->value == HASH_EMPTY ||
			(uint64_t) vertices->prefix[slot->value] >= limit)
			continue;
		vertices->direct[vertices->prefix[slot->value]] = slot->value;

		/* This breaks chains of probes, which the caller's resize mends. */
		slot->value = HASH_EMPTY;
		vertices->table.count--;
	}
}

void
vertices_reserve(Graph *graph, uint32_t more)
{
	Vertices *vertices = &graph->vertices;
	uint64_t limit;

	if (hash_table_has_room(&vertices->table, more))
		return;
	limit = vertices->kind == KEY_INTEGER ? best_direct_limit(vertices) : 0;
	if (limit > vertices->direct_limit)
		extend_direct_part(graph, limit);
	hash_table_grow(graph, &vertices->table, more);
}

VertexId
vertices_add(Graph *graph, const VertexKey *key, uint64_t hash)
{
	Vertices *vertices = &graph->vertices;
	VertexId vertex = vertices->first_free;

	vertices_reserve(graph, 1);
	if (vertex != NO_VERTEX)
		vertices->first_free = (VertexId) vertices->prefix[vertex];
	else
		vertex = vertices->limit++;

	if (vertices->kind == KEY_INTEGER)
		vertices->prefix[vertex] = key->number;
	else
	{
		uint32_t offset =
			pool_take(graph, &vertices->strings, string_words(key->length));

		if (key->length > 0)
			memcpy(vertices->strings.words + offset, key->bytes, key->length);
		vertices->spans[vertex] = (KeySpan){offset, key->length};
		vertices->prefix[vertex] = string_prefix(key);
	}
	if (vertices_is_direct(vertices, key))
		vertices->direct[key->number] = vertex;
	else
		hash_table_put(&vertices->table, vertices_slot(vertices, key, hash),
					   (uint32_t) hash, vertex);
	vertices->count++;
	return vertex;
}

static void
compact_strings(Graph *graph)
{
	Vertices *vertices = &graph->vertices;
	uint64_t *copy = pool_evacuate(graph, &vertices->strings);

	for (uint32_t i = 0; i < vertices->table.capacity; i++)
	{
		VertexId vertex = vertices->table.slots[i].value;
		KeySpan *span;

		host_tick(graph->host, i);
		if (vertex == HASH_EMPTY)
			continue;
		span = &vertices->spans[vertex];
		span->offset = pool_restore(graph, &vertices->strings, copy,
									span->offset, string_words(span->length));
	}
	host_free(graph->host, copy);
}

void
vertices_remove(Graph *graph, VertexId vertex)
{
	Vertices *vertices = &graph->vertices;
	VertexKey key = vertices_key(vertices, vertex);

	if (vertices_is_direct(vertices, &key))
		vertices->direct[key.number] = NO_VERTEX;
	else
		hash_table_remove(
			&vertices->table,
			vertices_slot(vertices, &key, vertices_hash(vertices, &key)));
	vertices->prefix[vertex] = vertices->first_free;
	vertices->first_free = vertex;
	vertices->count--;

	if (vertices->kind == KEY_BYTES)
	{
		pool_give(&vertices->strings, vertices->spans[vertex].offset,
				  string_words(key.length));

		/* The idle words pay for the sweep over the table. */
		if (pool_is_fragmented(&vertices->strings) &&
			vertices->strings.idle > vertices->limit)
			compact_strings(graph);
	}
}
