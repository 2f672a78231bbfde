/*
 * attacks.h
 *	  The families of the group "attacks": each is the worst case known for one
 *	  of the further layers.
 */
#ifndef BENCH_ATTACKS_H
#define BENCH_ATTACKS_H

#include "workload.h"

/* k-edge, k-vertex: only paths around the whole graph clear a deletion. */
extern void attacks_necklace(Workload *workload);

/* The same: each deletion makes a new small cut, with two large sides. */
extern void attacks_worn_necklace(Workload *workload);

/* The same: the paths between two large parts have few places to cross. */
extern void attacks_narrows(Workload *workload);

/* Pairs: as the last, but a vertex of two edges sits in each of those places.
 */
extern void attacks_relays(Workload *workload);

/* k-vertex: two large parts that no few edges divide, but two vertices do. */
extern void attacks_hinges(Workload *workload);

/* Matching: each insertion leaves one maximum matching, with no old pair. */
extern void attacks_seesaw(Workload *workload);

/* Matching: long alternating paths, with no chain to fold. */
extern void attacks_caterpillar(Workload *workload);
extern void attacks_leafy_ladder(Workload *workload);

/* Best swap: nearly all swaps tie, after rounding or exactly. */
extern void attacks_near_ties(Workload *workload);
extern void attacks_two_prices(Workload *workload);

/* Colors: no shift of weights tells the edges of a color apart. */
extern void attacks_tied_colors(Workload *workload);

/* Sampler: one long block, with no chain to contract. */
extern void attacks_ladder(Workload *workload);

#endif
