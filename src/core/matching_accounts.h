/*
 * matching_accounts.h
 *	  Decides when districts, fences, gates and camps are worth their cost.
 *
 * All are gambles.  Drawing districts, drawing camps, proofs that fail and
 * gates that do not help may each take a small share of the work of searching,
 * and what they have saved before.  Beyond that, a giant search gets an advance
 * of O(m).  So a graph that has no narrow places and no camps pays little.
 * None of this affects an answer.
 */
#ifndef DYNGRAPH_MATCHING_ACCOUNTS_H
#define DYNGRAPH_MATCHING_ACCOUNTS_H

#include "core/matching_trees.h"

/*
 * Draw districts for trees of `least_tree` vertices or more, and for their
 * blossoms of `least_blossom`.  A forest that is all zeros has none.
 */
extern void accounts_open(const Graph *graph, AlternatingForest *forest,
						  uint32_t least_tree, uint32_t least_blossom);

/* Is a tree large enough to learn from, and has a search paid for it? */
static inline bool
accounts_may_learn(const AlternatingForest *forest, VertexId root)
{
	uint32_t least_tree = forest->accounts.least_tree;

	return forest->trees[root].size >= least_tree && least_tree > 0 &&
		   trees_is_fresh(&forest->trees[root]);
}

/* Draw districts for such a tree that has just finished, if affordable. */
extern void accounts_learn(const Graph *graph, AlternatingForest *forest,
						   VertexId root);

/* Split a district that such a tree and the one it has met nearly filled. */
extern void accounts_learn_from_meeting(const Graph *graph,
										AlternatingForest *forest, VertexId a,
										VertexId b);

/*
 * As fences_prove(), with what can be afforded.  False too if growing the trees
 * is the better bargain.
 */
extern bool accounts_try_fences(const Graph *graph, AlternatingForest *forest,
								Crossing *gate);

/* Draw camps for a search that has grown long, if affordable. */
extern void accounts_draw_camps(const Graph *graph, AlternatingForest *forest);

/* Note that the camps have let some trees be parked. */
extern void accounts_credit_camps(AlternatingForest *forest);

/* Judge the gates of a search that has ended with `gated_size` set. */
extern void accounts_judge_gates(const Graph *graph, AlternatingForest *forest);

#endif
