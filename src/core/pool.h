/*
 * pool.h
 *	  Many small arrays of changing length inside one block.
 *
 * A run is a number of consecutive 8-byte words, named by its offset.  Run
 * sizes come in classes, four to each doubling, so a run wastes at most a
 * fifth of itself.  A freed run waits for the next request of its class.
 * Taking and freeing a run cost O(1), amortised over the block's growth.
 */
#ifndef DYNGRAPH_POOL_H
#define DYNGRAPH_POOL_H

#include "core/ids.h"

#define POOL_CLASSES 124

typedef struct Pool
{
	uint64_t *words;
	uint32_t capacity;
	uint32_t used;					  /* words handed out, now or earlier */
	uint32_t idle;					  /* words in freed runs */
	uint32_t free_runs[POOL_CLASSES]; /* first offset + 1, or 0 */
} Pool;

/* The size of the smallest run that holds `words`. */
static inline uint32_t
pool_run_size(uint32_t words)
{
	uint32_t step;

	if (words <= 8)
		return words;
	step = 1U << (29 - __builtin_clz(words - 1));
	return (words + step - 1) & ~(step - 1);
}

/* Make room for runs of `words` in all, so that taking them moves nothing. */
extern void pool_reserve(Graph *graph, Pool *pool, uint64_t words);

/* A run of pool_run_size(words) words, words > 0.  The block may move. */
extern uint32_t pool_take(Graph *graph, Pool *pool, uint32_t words);

/* Give back a run that was taken for `words`, or any count of its class. */
extern void pool_give(Pool *pool, uint32_t offset, uint32_t words);

/* Forget every run, but keep the block. */
extern void pool_reset(Pool *pool);

/*
 * Freed runs of one class cannot serve another.  When they make up most of the
 * block, its owner should evacuate it and restore the live runs.
 */
static inline bool
pool_is_fragmented(const Pool *pool)
{
	return pool->idle > 4096 && pool->idle > pool->used / 2;
}

/* Reset the pool, and return its old contents in scratch memory. */
extern uint64_t *pool_evacuate(Graph *graph, Pool *pool);

/* Take a run, and fill it from `offset` in what pool_evacuate() returned. */
extern uint32_t pool_restore(Graph *graph, Pool *pool, const uint64_t *copy,
							 uint32_t offset, uint32_t words);

#endif
