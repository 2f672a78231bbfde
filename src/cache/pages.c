/*
 * pages.c
 *	  Putting large arrays on huge pages, where the system has them.
 */
#include "postgres.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

/* The C library learns of new kinds of advice later than the kernel. */
#if defined(__linux__) && __has_include(<linux/mman.h>)
#include <linux/mman.h>
#endif

#include "cache/pages.h"

#define CACHE_LINE_BYTES 64
#define HUGE_PAGE_BYTES ((size_t) 2 << 20)

/* Clearing a huge page costs less than the faults for half of it. */
#define LARGE_BYTES (HUGE_PAGE_BYTES / 2)

#define NO_ADVICE (-1)
#ifndef MADV_HUGEPAGE
#define MADV_HUGEPAGE NO_ADVICE
#endif
#ifndef MADV_COLLAPSE
#define MADV_COLLAPSE NO_ADVICE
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

/* MADV_COLLAPSE would override an administrator who has turned them off. */
static bool
read_system_setting(void)
{
	int file = open("/sys/kernel/mm/transparent_hugepage/enabled", O_RDONLY);
	char setting[64] = {0};
	bool known;

	if (file < 0)
		return false;
	known = read(file, setting, sizeof(setting) - 1) > 0;
	close(file);
	return known && strstr(setting, "[never]") == NULL;
}

static bool
huge_pages_allowed(void)
{
	static bool asked;
	static bool allowed;

	if (!asked)
		allowed = read_system_setting();
	asked = true;
	return allowed;
}

void *
pages_map_aligned(void *mapping, size_t bytes)
{
#ifdef MREMAP_FIXED
	size_t length = TYPEALIGN(page_bytes(), bytes);
	size_t lead;
	char *room;

	if (bytes < HUGE_PAGE_BYTES || !huge_pages_allowed())
		return mapping;
	room = mmap(NULL, length + HUGE_PAGE_BYTES, PROT_NONE,
				MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	if (room == MAP_FAILED)
		return mapping;
	lead = -(uintptr_t) room % HUGE_PAGE_BYTES;

	/* With an old size of zero, this leaves the old mapping in place. */
	if (mremap(mapping, 0, length, MREMAP_MAYMOVE | MREMAP_FIXED,
			   room + lead) == MAP_FAILED)
	{
		pages_unmap(room, length + HUGE_PAGE_BYTES);
		return mapping;
	}
	pages_unmap(room, lead);
	pages_unmap(room + lead + length, HUGE_PAGE_BYTES - lead);
	return room + lead;
#else
	return mapping;
#endif
}

void
pages_unmap(void *aligned, size_t bytes)
{
	if (bytes > 0)
		(void) munmap(aligned, bytes);
}

/*
 * Shared memory seldom gets huge pages at a fault, so they are asked for
 * outright.  What stays on small pages is mapped in one call.
 */
void
pages_prepare(void *start, size_t bytes)
{
	size_t lead = (uintptr_t) start % page_bytes();
	char *page = (char *) start - lead;

	if (bytes < LARGE_BYTES)
		return;
	if (huge_pages_allowed())
		advise(page, lead + bytes, HUGE_PAGE_BYTES, MADV_COLLAPSE);
	advise(page, lead + bytes, page_bytes(), MADV_POPULATE_WRITE);
}

void
pages_discard(void *start, size_t bytes)
{
	advise(start, bytes, page_bytes(), MADV_REMOVE);
}
