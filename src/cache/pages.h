/*
 * pages.h
 *	  Putting large arrays on huge pages, where the system has them.
 *
 * A graph is read at random.  On small pages every backend takes a fault for
 * each page that it meets, and then a miss of the TLB for nearly every read.
 * All of this is advice: where the kernel does not know it, has no huge page
 * to spare, or is set never to use them, the memory works as any other.
 */
#ifndef DYNGRAPH_PAGES_H
#define DYNGRAPH_PAGES_H

/* Private memory of any size, which starts on a cache line at least. */
extern void *pages_allocate(MemoryContext memory, size_t bytes);
extern void pages_free(void *pointer);

/*
 * A second mapping of a shared one, at an address that suits huge pages, which
 * lasts until it is unmapped.  Where that cannot be had, the first.
 */
extern void *pages_map_aligned(void *mapping, size_t bytes);
extern void pages_unmap(void *aligned, size_t bytes);

/* This part of a shared mapping is about to be written for the first time. */
extern void pages_prepare(void *start, size_t bytes);

/* Give the system back the whole pages in this part of a shared mapping. */
extern void pages_discard(void *start, size_t bytes);

#endif
