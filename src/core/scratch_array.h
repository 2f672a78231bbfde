/*
 * scratch_array.h
 *	  Growing an array that lies in scratch memory.
 */
#ifndef DYNGRAPH_SCRATCH_ARRAY_H
#define DYNGRAPH_SCRATCH_ARRAY_H

#include <string.h>

#include "core/host.h"

/* Free an array, and return one of `count` elements that has its first `kept`.
 */
static inline void *
scratch_array_extend(Host *host, void *array, size_t kept, size_t count,
					 size_t size)
{
	void *larger = host_alloc(host, count, size);

	memcpy(larger, array, kept * size);
	host_free(host, array);
	return larger;
}

#endif
