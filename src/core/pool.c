/*
 * pool.c
 *	  Many small arrays of changing length inside one block.
 */
#include "core/pool.h"

#include <string.h>

#include "core/graph.h"

/* Leaves pool_run_size() room to round any request up. */
#define POOL_MAX_WORDS 0xE0000000U

static int
size_class(uint32_t size)
{
	int shift;

	if (size <= 8)
		return (int) size - 1;
	shift = 29 - __builtin_clz(size - 1);
	return 4 * shift + (int) ((size - 1) >> shift);
}

static void
set_capacity(Graph *graph, Pool *pool, uint64_t needed, uint32_t capacity)
{
	if (needed > POOL_MAX_WORDS)
		graph->host->limit_exceeded(graph->host, "bytes in one array",
									(uint64_t) POOL_MAX_WORDS * 8);
	RESIZE_ARRAY(graph, pool->words, capacity, NO_FILL);
	pool->capacity = capacity;
}

void
pool_reserve(Graph *graph, Pool *pool, uint64_t words)
{
	uint64_t needed = pool->used + words;

	if (needed > pool->capacity)
		set_capacity(graph, pool, needed, blocks_initial_capacity(needed));
}

uint32_t
pool_take(Graph *graph, Pool *pool, uint32_t words)
{
	uint32_t size = pool_run_size(words);
	uint32_t *first = &pool->free_runs[size_class(size)];
	uint64_t needed = (uint64_t) pool->used + size;
	uint32_t offset;

	if (*first != 0)
	{
		offset = *first - 1;
		memcpy(first, &pool->words[offset], sizeof(*first));
		pool->idle -= size;
		return offset;
	}
	if (needed > pool->capacity)
		set_capacity(graph, pool, needed, blocks_grown_capacity(needed));
	offset = pool->used;
	pool->used += size;
	return offset;
}

void
pool_give(Pool *pool, uint32_t offset, uint32_t words)
{
	uint32_t size = pool_run_size(words);
	uint32_t *first = &pool->free_runs[size_class(size)];

	memcpy(&pool->words[offset], first, sizeof(*first));
	*first = offset + 1;
	pool->idle += size;
}

void
pool_reset(Pool *pool)
{
	pool->used = 0;
	pool->idle = 0;
	memset(pool->free_runs, 0, sizeof(pool->free_runs));
}

uint64_t *
pool_evacuate(Graph *graph, Pool *pool)
{
	uint64_t *copy = host_alloc(graph->host, pool->used, sizeof(uint64_t));

	memcpy(copy, pool->words, (size_t) pool->used * sizeof(uint64_t));
	pool_reset(pool);
	return copy;
}

uint32_t
pool_restore(Graph *graph, Pool *pool, const uint64_t *copy, uint32_t offset,
			 uint32_t words)
{
	uint32_t moved = pool_take(graph, pool, words);

	memcpy(pool->words + moved, copy + offset,
		   (size_t) words * sizeof(uint64_t));
	return moved;
}
