/*
 * heap_host.c
 *	  A Host on malloc, which can be told to fail.
 */
#include "heap_host.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

/* Padding would hide a small overrun from AddressSanitizer. */
#ifdef __SANITIZE_ADDRESS__
#define BLOCK_ALIGNMENT 1
#else
#define BLOCK_ALIGNMENT 64
#endif

#define HUGE_PAGE (2 << 20)

struct Scratch
{
	Scratch *next;
	Scratch **link; /* what points here */
};

static void
count_step(Host *host)
{
	HeapHost *heap = (HeapHost *) host;

	if (++heap->steps == heap->failing_step)
		longjmp(heap->on_failure, 1);
}

static void
limit_exceeded(Host *host, const char *what, uint64_t limit)
{
	(void) host;
	fprintf(stderr, "more than %" PRIu64 " %s\n", limit, what);
	abort();
}

static void *
reallocate(const HeapHost *heap, void *old, size_t bytes)
{
	void *address = realloc(old, bytes);

	if (address == NULL)
	{
		fprintf(stderr, "out of memory for %zu bytes\n", bytes);
		abort();
	}
#ifdef MADV_HUGEPAGE
	if (heap->huge_pages && bytes >= HUGE_PAGE)
	{
		size_t lead = (uintptr_t) address % (size_t) sysconf(_SC_PAGESIZE);

		(void) madvise((char *) address - lead, lead + bytes, MADV_HUGEPAGE);
	}
#endif
	return address;
}

static size_t
padding(const void *start)
{
	return -(uintptr_t) start % BLOCK_ALIGNMENT;
}

static void *
block_address(Host *host, int block)
{
	char *start = ((HeapHost *) host)->blocks[block];

	return start + padding(start);
}

/* AddressSanitizer's realloc always moves a block, as a host may. */
static void *
resize_block(Host *host, int block, size_t bytes, size_t keep)
{
	HeapHost *heap = (HeapHost *) host;
	size_t old_padding = padding(heap->blocks[block]);
	char *start;

	if (bytes == 0)
	{
		free(heap->blocks[block]);
		heap->blocks[block] = NULL;
		return NULL;
	}
	count_step(host);
	start = reallocate(heap, heap->blocks[block], bytes + BLOCK_ALIGNMENT - 1);
	if (padding(start) != old_padding)
		memmove(start + padding(start), start + old_padding, keep);
	heap->blocks[block] = start;
	return start + padding(start);
}

static void *
scratch_alloc(Host *host, size_t bytes)
{
	HeapHost *heap = (HeapHost *) host;
	Scratch *scratch;

	count_step(host);
	scratch = reallocate(heap, NULL, sizeof(Scratch) + bytes);
	scratch->next = heap->scratch;
	scratch->link = &heap->scratch;
	if (scratch->next != NULL)
		scratch->next->link = &scratch->next;
	heap->scratch = scratch;
	return scratch + 1;
}

static void
scratch_free(Host *host, void *pointer)
{
	Scratch *scratch = (Scratch *) pointer - 1;

	(void) host;
	*scratch->link = scratch->next;
	if (scratch->next != NULL)
		scratch->next->link = scratch->link;
	free(scratch);
}

static bool
is_cancelled(Host *host)
{
	HeapHost *heap = (HeapHost *) host;

	return heap->cancel_period > 0 &&
		   ++heap->cancel_polls % heap->cancel_period == 0;
}

void
heap_host_init(HeapHost *heap)
{
	memset(heap, 0, sizeof(*heap));
	heap->host = (Host){
		.resize_block = resize_block,
		.block_address = block_address,
		.scratch_alloc = scratch_alloc,
		.scratch_free = scratch_free,
		.check_interrupts = count_step,
		.is_cancelled = is_cancelled,
		.limit_exceeded = limit_exceeded,
	};
}

void
heap_host_free_scratch(HeapHost *heap)
{
	while (heap->scratch != NULL)
	{
		Scratch *scratch = heap->scratch;

		heap->scratch = scratch->next;
		free(scratch);
	}
}

void
heap_host_destroy(HeapHost *heap)
{
	heap_host_free_scratch(heap);
	for (int block = 0; block < HOST_MAX_BLOCKS; block++)
		resize_block(&heap->host, block, 0, 0);
}
