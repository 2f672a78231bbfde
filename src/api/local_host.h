/*
 * local_host.h
 *	  A Host in memory contexts, for the core's work apart from the cache.
 *
 * It is a private store (cache/store.h) that belongs to no index and no hold.
 * The host and its graph last as long as `memory`, and what the core allocates
 * for a call as long as `scratch`, which may be the same context.  The graph's
 * arrays may take no more than dyngraph.memory_limit.
 */
#ifndef DYNGRAPH_LOCAL_HOST_H
#define DYNGRAPH_LOCAL_HOST_H

#include "core/graph.h"

extern Host *local_host_create(MemoryContext memory, MemoryContext scratch);

/* Raise an error if the graph's arrays could not take this much. */
extern void local_host_check_size(Host *host, uint64 bytes);

/* The host's one graph, empty. */
extern Graph *local_host_create_graph(Host *host, KeyKind kind);

#endif
