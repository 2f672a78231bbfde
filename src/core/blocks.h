/*
 * blocks.h
 *	  The register of a graph's arrays.
 *
 * A structure keeps each array in an ordinary pointer field somewhere inside
 * struct Graph, and sizes it by passing that field's address here.  The
 * register remembers which field holds which of the host's blocks, which is
 * all it takes to copy a graph, to free it, or to find it again in another
 * process.  A call takes time linear in the bytes that it copies or fills.
 */
#ifndef DYNGRAPH_BLOCKS_H
#define DYNGRAPH_BLOCKS_H

#include "core/host.h"

typedef struct Blocks
{
	int count;
	uint16_t field_offset[HOST_MAX_BLOCKS];
	size_t bytes[HOST_MAX_BLOCKS];
} Blocks;

/*
 * Resize the array that *field points to (NULL at first), keeping its
 * contents.  New bytes are set to `fill`.  Any pointer into the array is
 * invalid afterwards.  Zero bytes frees it.
 */
extern void blocks_resize(Graph *graph, void *field, size_t bytes, int fill);

/* A `fill` that leaves new bytes undefined, and so their pages untouched. */
#define NO_FILL (-1)

#define RESIZE_ARRAY(graph, array, count, fill)                                \
	blocks_resize(graph, (void *) &(array),                                    \
				  (size_t) (count) * sizeof(*(array)), fill)

/* Point every field at its block, as the graph's host maps it. */
extern void blocks_attach(Graph *graph);

/* Give every field a new block of the graph's host, with the same contents. */
extern void blocks_duplicate(Graph *graph);
extern void blocks_free(Graph *graph);
extern size_t blocks_bytes(const Blocks *blocks);

/* The capacity to grow to when `needed` elements no longer fit. */
static inline uint32_t
blocks_grown_capacity(uint64_t needed)
{
	uint64_t capacity = needed + needed / (needed < 65536 ? 1 : 2) + 4;

	return capacity > UINT32_MAX - 1 ? UINT32_MAX - 1 : (uint32_t) capacity;
}

/* The capacity after a bulk build: the first changes must not copy it all. */
static inline uint32_t
blocks_initial_capacity(uint64_t needed)
{
	uint64_t capacity = needed + needed / 32 + 4;

	return capacity > UINT32_MAX - 1 ? UINT32_MAX - 1 : (uint32_t) capacity;
}

#endif
