/*
 * blocks.c
 *	  The register of a graph's arrays.
 */
#include "core/blocks.h"

#include <string.h>

#include "core/graph.h"

/* Large blocks are copied in pieces of this size, between interrupt checks. */
#define COPY_STEP ((size_t) 16 << 20)

_Static_assert(sizeof(Graph) <= UINT16_MAX, "field offsets take 16 bits");

static void
set_field(Graph *graph, int block, void *address)
{
	memcpy((char *) graph + graph->blocks.field_offset[block], &address,
		   sizeof(address));
}

static int
block_of_field(Graph *graph, const void *field)
{
	Blocks *blocks = &graph->blocks;
	uint16_t offset = (uint16_t) ((const char *) field - (const char *) graph);

	for (int block = 0; block < blocks->count; block++)
	{
		if (blocks->field_offset[block] == offset)
			return block;
	}
	if (blocks->count == HOST_MAX_BLOCKS)
		graph->host->limit_exceeded(graph->host, "arrays", HOST_MAX_BLOCKS);
	blocks->field_offset[blocks->count] = offset;
	blocks->bytes[blocks->count] = 0;
	return blocks->count++;
}

void
blocks_resize(Graph *graph, void *field, size_t bytes, int fill)
{
	int block = block_of_field(graph, field);
	size_t old_bytes = graph->blocks.bytes[block];
	size_t keep = old_bytes < bytes ? old_bytes : bytes;
	char *address;

	if (bytes == old_bytes)
		return;
	address = graph->host->resize_block(graph->host, block, bytes, keep);
	if (fill != NO_FILL && bytes > keep)
		memset(address + keep, fill, bytes - keep);
	graph->blocks.bytes[block] = bytes;
	set_field(graph, block, bytes > 0 ? address : NULL);
}

void
blocks_attach(Graph *graph)
{
	for (int block = 0; block < graph->blocks.count; block++)
	{
		if (graph->blocks.bytes[block] > 0)
			set_field(graph, block,
					  graph->host->block_address(graph->host, block));
	}
}

void
blocks_duplicate(Graph *graph)
{
	Host *host = graph->host;

	for (int block = 0; block < graph->blocks.count; block++)
	{
		size_t bytes = graph->blocks.bytes[block];
		const char *from;
		char *to;

		if (bytes == 0)
			continue;
		memcpy(&from, (char *) graph + graph->blocks.field_offset[block],
			   sizeof(from));
		to = host->resize_block(host, block, bytes, 0);
		for (size_t done = 0; done < bytes; done += COPY_STEP)
		{
			memcpy(to + done, from + done,
				   bytes - done < COPY_STEP ? bytes - done : COPY_STEP);
			host->check_interrupts(host);
		}
		set_field(graph, block, to);
	}
}

void
blocks_free(Graph *graph)
{
	for (int block = 0; block < graph->blocks.count; block++)
		blocks_resize(graph, (char *) graph + graph->blocks.field_offset[block],
					  0, NO_FILL);
}

size_t
blocks_bytes(const Blocks *blocks)
{
	size_t total = 0;

	for (int block = 0; block < blocks->count; block++)
		total += blocks->bytes[block];
	return total;
}
