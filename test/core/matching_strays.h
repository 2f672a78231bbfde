/*
 * matching_strays.h
 *	  Changes that keep a graph near to the shape that it was made in.
 */
#ifndef DYNGRAPH_MATCHING_STRAYS_H
#define DYNGRAPH_MATCHING_STRAYS_H

#include "harness.h"

/* Rows that differ from those of the graph as it was made. */
#define STRAYS 3

static inline void
join(Fixture *fixture, uint32_t source, uint32_t target)
{
	fixture_insert(fixture, (Row){.source = source, .target = target});
}

/* Delete a row with these ends, or insert one if there is none. */
extern void strays_toggle(Fixture *fixture, Row row);

/* Undo one of a few changes, or make another.  Any twig may be looked for. */
extern void strays_change(Fixture *fixture, Row *strays);

/*
 * Make a change that does not search, and then take up to so many steps, one
 * at a time.  Small graphs could not otherwise afford to park.  Returns how
 * many of the steps left a gate shut.
 */
extern uint32_t strays_change_and_step(Fixture *fixture, Row *strays,
									   uint32_t steps);

#endif
