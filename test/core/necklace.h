/*
 * necklace.h
 *	  Rings of cliques, and the standing flows that are meant for them.
 */
#ifndef DYNGRAPH_NECKLACE_H
#define DYNGRAPH_NECKLACE_H

#include "harness.h"

#define NECKLACE_MOST_MISSING 4

typedef struct Necklace
{
	Fixture *fixture;
	uint32_t bead; /* vertices in each clique */
	Row missing[NECKLACE_MOST_MISSING];
	uint32_t missing_count;
} Necklace;

/* So many cliques, each joined to the next by `joints` disjoint edges. */
extern Necklace necklace_create(uint64_t seed, uint32_t beads, uint32_t bead,
								uint32_t joints);

/*
 * Delete an edge or bring one back, so that at most `most` are missing.  If it
 * may stray, it sometimes comes back at another vertex of its clique.
 */
extern void necklace_change(Necklace *necklace, uint32_t most, bool may_stray);

/* Check the list and the counts of cells that exist. */
extern void necklace_check_cells(const Fixture *fixture, const CutCells *cells);

/*
 * Check the invariant of the flows and cells.  Then give them random
 * allowances, so that a small graph sees short searches, long ones and plain
 * flows.
 */
extern void necklace_stir(Fixture *fixture, StandingFlow *standing);

#endif
