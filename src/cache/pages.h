/*
 * pages.h
 *	  Telling the kernel how large arrays will be used.
 *
 * Page faults, taken one by one, would be most of the cost of a load.  So
 * private arrays go on huge pages, and shared ones are mapped in one call.  All
 * of this is advice: where the kernel does not know or follow it, the memory
 * works as any other.
 */
#ifndef DYNGRAPH_PAGES_H
#define DYNGRAPH_PAGES_H

/* Private memory of any size, which starts on a cache line at least. */
extern void *pages_allocate(MemoryContext memory, size_t bytes);
extern void pages_free(void *pointer);

/* This part of a shared mapping is about to be written for the first time. */
extern void pages_prepare(void *start, size_t bytes);

/* Give the system back the whole pages in this part of a shared mapping. */
extern void pages_discard(void *start, size_t bytes);

#endif
