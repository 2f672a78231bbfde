/*
 * ranking_cycles.h
 *	  The branches on a cycle of any spanning tree of a kernel.
 *
 * A tree is the MSF with d branches removed and d chords added.  Each of its
 * cycles is the symmetric difference of some chords' cycles in the MSF, and so
 * its branches are the symmetric difference of the paths from those chords'
 * ends to the root.  Each such path is kept as a binary trie of its branches,
 * sharing all but O(log n) nodes with its parent's; a search descends all the
 * tries at once, and equal nodes cancel.
 *
 * The tries never change, so a tree costs no more than its list of changes.
 */
#ifndef DYNGRAPH_RANKING_CYCLES_H
#define DYNGRAPH_RANKING_CYCLES_H

#include "core/ranking_kernel.h"

/* A tree that is d swaps from the MSF comes after 2^d - 1 others at least. */
#define MAX_SWAPS 32

/* A branch's subtree in preorder. */
typedef struct Subtree
{
	uint32_t first;
	uint32_t size;
} Subtree;

typedef struct KnownAnswer KnownAnswer;

typedef struct RootPaths
{
	const Kernel *kernel;
	Subtree *subtrees; /* by Branch */

	/*
	 * A node of a trie is named by the lowest branch of the path in its range.
	 * Entry [branch * bits + bit] is the lowest above `branch` whose number
	 * first differs from its own at that bit.
	 */
	Branch *siblings;
	int bits;

	/* Trees that are close in rank share most of their cycles. */
	KnownAnswer *answers;
} RootPaths;

/* A spanning tree, as its differences from the MSF. */
typedef struct ChangedTree
{
	int count;
	Candidate removed[MAX_SWAPS];
	Candidate added[MAX_SWAPS];

	/* For each removed branch, the added chords on its cycle, as a mask. */
	uint32_t cycles[MAX_SWAPS];
} ChangedTree;

/* O(n log n) time and memory for n branches. */
extern void ranking_cycles_build(RootPaths *paths, const Kernel *kernel);
extern void ranking_cycles_free(RootPaths *paths);

/* Is the branch on the chord's cycle in the MSF?  O(1). */
extern bool ranking_cycles_crosses(const RootPaths *paths, Candidate chord,
								   Candidate branch);

/*
 * The heaviest branch that is on the MSF cycle of just one of two chords, if
 * any.  `other` may be NO_CANDIDATE, whose cycle is empty.  O(log n).
 */
extern Candidate ranking_cycles_difference(const RootPaths *paths,
										   Candidate chord, Candidate other);

/* Fill in tree->cycles, which the next two calls read.  O(d^2). */
extern void ranking_cycles_solve(const RootPaths *paths, ChangedTree *tree);

/* The heaviest branch on a chord's cycle, if any.  O(d^2 log n). */
extern Candidate ranking_cycles_heaviest(const RootPaths *paths,
										 const ChangedTree *tree,
										 Candidate chord);

/* The next lighter branch on the cycle of tree->removed[index], if any. */
extern Candidate ranking_cycles_next_lighter(RootPaths *paths,
											 const ChangedTree *tree,
											 int index);

#endif
