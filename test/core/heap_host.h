/*
 * heap_host.h
 *	  A Host on malloc, which can be told to fail.
 */
#ifndef DYNGRAPH_HEAP_HOST_H
#define DYNGRAPH_HEAP_HOST_H

#include <setjmp.h>

#include "core/host.h"

typedef struct Scratch Scratch;

typedef struct HeapHost
{
	Host host;
	void *blocks[HOST_MAX_BLOCKS];
	Scratch *scratch; /* not yet freed */
	bool huge_pages;  /* ask for them, as a backend does while it builds */

	/*
	 * Allocations and interrupt checks are counted in `steps`.  Step number
	 * `failing_step`, from 1, jumps to `on_failure` instead.
	 */
	uint64_t steps;
	uint64_t failing_step;
	jmp_buf on_failure;

	/* Unless zero, one in so many of the calls of is_cancelled() says yes. */
	uint32_t cancel_period;
	uint32_t cancel_polls;
} HeapHost;

extern void heap_host_init(HeapHost *heap);

/* Free what scratch memory is left, as a host does after a failure. */
extern void heap_host_free_scratch(HeapHost *heap);

/* Free everything. */
extern void heap_host_destroy(HeapHost *heap);

#endif
