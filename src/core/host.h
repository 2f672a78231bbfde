/*
 * host.h
 *	  What the core needs from the program around it: memory and interrupts.
 *
 * Every lasting array of a graph is a numbered block that the host owns.  The
 * arrays hold indexes, never pointers, so a host may map them at a different
 * address in each process.
 *
 * A callback that fails does not return.  If that happens inside a call that
 * changes a graph, the graph is fit only for freeing, which the host can do
 * without the core's help by freeing its blocks; it also reclaims any scratch
 * memory.  A call that only reads a graph leaves it intact.
 */
#ifndef DYNGRAPH_HOST_H
#define DYNGRAPH_HOST_H

#include "core/ids.h"

#define HOST_MAX_BLOCKS 136

typedef struct Host Host;

struct Host
{
	/*
	 * Make a block `bytes` long and return its address, aligned to 8 bytes at
	 * least; 64 is faster.  Its first `keep` bytes are preserved and the rest
	 * are undefined.  Zero bytes frees it.
	 */
	void *(*resize_block)(Host *host, int block, size_t bytes, size_t keep);

	/* The address of an existing block in this process. */
	void *(*block_address)(Host *host, int block);

	/* Private memory for the duration of a call, of any size; not zeroed. */
	void *(*scratch_alloc)(Host *host, size_t bytes);
	void (*scratch_free)(Host *host, void *pointer);

	/* Called every few milliseconds of a long loop.  Need not return. */
	void (*check_interrupts)(Host *host);

	/*
	 * Is an interrupt waiting to end the call?  Cheap, and returns.  It is for
	 * work that cannot be left by a jump, but can be given up.
	 */
	bool (*is_cancelled)(Host *host);

	/* There would be more than `limit` of `what`.  Must not return. */
	void (*limit_exceeded)(Host *host, const char *what, uint64_t limit);
};

static inline void *
host_alloc(Host *host, size_t count, size_t size)
{
	return host->scratch_alloc(host, count > 0 ? count * size : 1);
}

static inline void
host_free(Host *host, void *pointer)
{
	if (pointer != NULL)
		host->scratch_free(host, pointer);
}

static inline bool
host_is_cancelled(Host *host)
{
	return host->is_cancelled(host);
}

/* For long loops: checks for interrupts at every 65,536th step. */
static inline void
host_tick(Host *host, size_t step)
{
	if ((step & 0xFFFF) == 0xFFFF)
		host->check_interrupts(host);
}

#endif
