/*
 * local_host.h
 *	  A Host in a memory context, for a graph that no index stands behind.
 *
 * Deleting the context frees the graph.  Its arrays may take no more than
 * dyngraph.memory_limit.
 */
#ifndef DYNGRAPH_LOCAL_HOST_H
#define DYNGRAPH_LOCAL_HOST_H

#include "core/graph.h"

extern Host *local_host_create(MemoryContext context);

/* Raise an error if the graph's arrays could not take this much. */
extern void local_host_check_size(uint64 bytes);

/* An empty graph with a fresh random seed, in the host's context. */
extern Graph *local_host_create_graph(Host *host, KeyKind kind);

#endif
