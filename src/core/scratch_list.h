/*
 * scratch_list.h
 *	  An array in scratch memory that grows at its end.
 */
#ifndef DYNGRAPH_SCRATCH_LIST_H
#define DYNGRAPH_SCRATCH_LIST_H

#include <string.h>

#include "core/host.h"

/* All zeros when empty.  Release `items` with host_free(). */
typedef struct ScratchList
{
	void *items;
	size_t count;
	size_t capacity;
} ScratchList;

/* Room for one more item, in amortised O(1).  The others may move. */
static inline void *
scratch_list_add(Host *host, ScratchList *list, size_t size)
{
	if (list->count == list->capacity)
	{
		void *items = host_alloc(host, 2 * list->count + 16, size);

		if (list->count > 0)
			memcpy(items, list->items, list->count * size);
		host_free(host, list->items);
		list->items = items;
		list->capacity = 2 * list->count + 16;
	}
	return (char *) list->items + size * list->count++;
}

/* The new item, to be assigned a value that does not read the list. */
#define SCRATCH_LIST_ADD(host, list, type)                                     \
	(*(type *) scratch_list_add(host, list, sizeof(type)))

#endif
