/*
 * ranking_chords.h
 *	  The chords of a kernel, in a hierarchy of how alike their cycles are.
 *
 * The distance of two chords is the heaviest branch on the MSF cycle of just
 * one of them.  It is an ultrametric.  Each ball is led by its lightest chord,
 * and a chord follows the leader of the smallest ball that it does not lead.
 * The empty cycle leads everything; those that follow it head the groups.
 *
 * What this is for: let b be the heaviest branch on a leader's cycle in some
 * tree that is the lightest with its chords.  On the cycle of a follower at
 * distance h, or of any chord under that follower, no branch is heavier than
 * the greater of b and h.  So the chords can be tried in the order of what they
 * add to that tree, without a look at those that add more.
 */
#ifndef DYNGRAPH_RANKING_CHORDS_H
#define DYNGRAPH_RANKING_CHORDS_H

#include "core/ranking_cycles.h"

/* Followers are listed twice over. */
typedef enum FollowerOrder
{
	BY_WEIGHT,
	BY_SWAP, /* of the chord with its distance; omits chords that have none */
	FOLLOWER_ORDERS
} FollowerOrder;

typedef struct Chord
{
	Candidate leader;	/* NO_CANDIDATE at the head of a group */
	Candidate distance; /* to the leader; NO_CANDIDATE if they are parallel */
	Candidate group;	/* its head */
	Candidate first[FOLLOWER_ORDERS]; /* of its followers */
	Candidate next[FOLLOWER_ORDERS];  /* among its leader's */
} Chord;

typedef struct Chords
{
	Chord *links;		   /* by Candidate; unused for a branch */
	Candidate first_group; /* BY_SWAP */
} Chords;

/* O(n log^2 n) for n candidates.  The caller frees the links. */
extern Chords ranking_chords_build(const RootPaths *paths);

#endif
