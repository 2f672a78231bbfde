/*
 * pages.c
 *	  Telling the kernel how large arrays will be used.
 */
#include "postgres.h"

#include <sys/mman.h>
#include <unistd.h>

#include "cache/pages.h"

#define CACHE_LINE_BYTES 64
#define HUGE_PAGE_BYTES ((size_t) 2 << 20)

/* Clearing a huge page costs less than the faults for half of it. */
#define LARGE_BYTES (HUGE_PAGE_BYTES / 2)

#define NO_ADVICE (-1)
#ifndef MADV_HUGEPAGE
#define MADV_HUGEPAGE NO_ADVICE
#endif
#ifndef MADV_POPULATE_WRITE
#define MADV_POPULATE_WRITE NO_ADVICE
#endif
#ifndef MADV_REMOVE
#define MADV_REMOVE NO_ADVICE
#endif

static size_t
page_bytes(void)
{
	return sysconf(_SC_PAGESIZE);
}

/* The advice goes to the whole units of the range. */
static void
advise(void *start, size_t bytes, size_t unit, int advice)
{
	size_t lead = -(uintptr_t) start % unit;

	if (advice != NO_ADVICE && bytes >= lead + unit)
		(void) madvise((char *) start + lead,
					   TYPEALIGN_DOWN(unit, bytes - lead), advice);
}

/* The word before the array points to the chunk. */
void *
pages_allocate(MemoryContext memory, size_t bytes)
{
	bool large = bytes >= LARGE_BYTES;
	size_t alignment = large ? HUGE_PAGE_BYTES : CACHE_LINE_BYTES;
	size_t rounded = TYPEALIGN(alignment, bytes);
	void *chunk = MemoryContextAllocHuge(memory, rounded + alignment);
	void **array = (void **) TYPEALIGN(alignment, (void **) chunk + 1);

	if (large)
		advise((void *) array, rounded, alignment, MADV_HUGEPAGE);
	array[-1] = chunk;
	return (void *) array;
}

void
pages_free(void *pointer)
{
	pfree(((void **) pointer)[-1]);
}

void
pages_prepare(void *start, size_t bytes)
{
	if (bytes >= LARGE_BYTES)
		advise(start, bytes, page_bytes(), MADV_POPULATE_WRITE);
}

void
pages_discard(void *start, size_t bytes)
{
	advise(start, bytes, page_bytes(), MADV_REMOVE);
}
