/*
 * ranking_reference.h
 *	  The first spanning forests of a fixture's rows, by two slow methods.
 */
#ifndef DYNGRAPH_RANKING_REFERENCE_H
#define DYNGRAPH_RANKING_REFERENCE_H

#include "harness.h"

/* Bit i stands for row i of the fixture. */
#define MAX_RANKED_ROWS 256

typedef struct RowSet
{
	uint64_t words[MAX_RANKED_ROWS / 64];
} RowSet;

static inline bool
row_set_has(const RowSet *set, uint32_t row)
{
	return (set->words[row / 64] >> (row % 64)) & 1;
}

static inline void
row_set_flip(RowSet *set, uint32_t row)
{
	set->words[row / 64] ^= UINT64_C(1) << (row % 64);
}

typedef struct ForestList
{
	RowSet *forests; /* the caller frees it */
	uint32_t count;
} ForestList;

/* The exact weight, rounded once. */
extern double row_set_weight(const Fixture *fixture, const RowSet *set);

/* Both of these first put the fixture's rows in edge order. */

/* All forests, by trying every subset of at most 20 rows. */
extern ForestList forests_by_enumeration(Fixture *fixture);

/* The first k, by Lawler's partitions and Kruskal's algorithm for each. */
extern ForestList forests_by_partition(Fixture *fixture, uint32_t k);

#endif
