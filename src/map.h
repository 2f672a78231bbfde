/*
 * map.h
 *	  uthash, allocating from a memory context.
 *
 * Before it adds to a map, a file defines MAP_MEMORY as an expression for the
 * context that holds the map.
 */
#ifndef DYNGRAPH_MAP_H
#define DYNGRAPH_MAP_H

#include "common/hashfn.h"
#include "utils/hsearch.h"

/* PostgreSQL's own hash tables have a flag of this name. */
#undef HASH_FUNCTION

#define uthash_malloc(bytes) MemoryContextAlloc(MAP_MEMORY, bytes)
#define uthash_free(pointer, bytes) pfree(pointer)
#define uthash_fatal(message) elog(ERROR, "%s", message)
#define HASH_FUNCTION(key, length, hash)                                       \
	((hash) = hash_bytes((const unsigned char *) (key), (int) (length)))

#include <uthash.h>

#endif
