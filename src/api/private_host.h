/*
 * private_host.h
 *	  A Host on a memory context, for the core's work apart from the cache.
 *
 * Its blocks and scratch memory last as long as the context, whether or not a
 * graph is held.
 */
#ifndef DYNGRAPH_PRIVATE_HOST_H
#define DYNGRAPH_PRIVATE_HOST_H

#include "core/host.h"

typedef struct PrivateHost
{
	Host host; /* must be first */
	MemoryContext memory;
	void *blocks[HOST_MAX_BLOCKS];
} PrivateHost;

/* It starts with no blocks, and reports limits as `model` does. */
extern void private_host_init(PrivateHost *host, const Host *model,
							  MemoryContext memory);

#endif
