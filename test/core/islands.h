/*
 * islands.h
 *	  Well-mixed parts with narrow places between them, and the straits that are
 *	  meant for those.
 */
#ifndef DYNGRAPH_ISLANDS_H
#define DYNGRAPH_ISLANDS_H

#include "harness.h"

typedef struct Islands
{
	Fixture *fixture;
	uint32_t count;
	uint32_t size; /* vertices in each */
	bool is_ring;  /* or else a chain */

	/* Unless zero, a joint leaves an island at one of its first so many. */
	uint32_t hinges;
} Islands;

/* Each vertex gets `degree` edges or more, and each gap `joints` edges. */
extern void islands_fill(Islands *islands, uint64_t seed, uint32_t degree,
						 uint32_t joints);

/* A random joint goes, or one comes at a random gap.  Returns the gap. */
extern uint32_t islands_cut(const Islands *islands);
extern void islands_join(const Islands *islands, uint32_t gap);

/* Delete all edges of a vertex. */
extern void islands_isolate(Fixture *fixture, uint32_t vertex);

/* Isolate a vertex, and put it in the middle of a random joint. */
extern void islands_relay(const Islands *islands, uint32_t vertex);

/* Check the invariant of the straits. */
extern void islands_check(const Fixture *fixture, const Straits *straits);

/* The same, and then sometimes draw them for a random pair, unpaid. */
extern void islands_stir(Fixture *fixture, Straits *straits);

#endif
