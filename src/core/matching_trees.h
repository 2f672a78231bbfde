/*
 * matching_trees.h
 *	  The trees of the alternating forest, and their turns to grow.
 *
 * These calls keep the links of matching_forest.h whole, and never change the
 * matching.  Each takes O(1) time, or O(1) for each vertex that it dissolves.
 */
#ifndef DYNGRAPH_MATCHING_TREES_H
#define DYNGRAPH_MATCHING_TREES_H

#include "core/matching_layout.h"

/* A tree enters the ring as the last to have its turn. */
extern void trees_enter_ring(AlternatingForest *forest, VertexId root);
extern void trees_leave_ring(AlternatingForest *forest, VertexId root);

/* Put a free, unreached vertex first in the list of spares, or take it out. */
extern void trees_list_spare(AlternatingForest *forest, VertexId vertex);
extern void trees_forget_spare(AlternatingForest *forest, VertexId vertex);

/*
 * Make a free vertex a tree, with nothing to scan or waiting for its turn.  It
 * must not be in the list of spares.
 */
extern void trees_make_root(AlternatingForest *forest, VertexId vertex);
extern void trees_plant(AlternatingForest *forest, VertexId vertex);

/*
 * Make a root or an odd vertex unreached, with all beneath it.  Those that are
 * watched, and a sample, are added to a list of orphans, which is returned.
 */
extern VertexId trees_dissolve(const Graph *graph, AlternatingForest *forest,
							   VertexId top, VertexId orphans);

static inline void
trees_set_label(AlternatingForest *forest, VertexId vertex, int label)
{
	forest->states[vertex] =
		(uint8_t) ((forest->states[vertex] & ~STATE_LABEL) | label);
}

/* Did the tree do half its growing since it last entered the ring? */
static inline bool
trees_is_fresh(const AlternatingTree *tree)
{
	return tree->growth >= tree->size / 2;
}

static inline void
trees_await_scan(AlternatingForest *forest, VertexId vertex)
{
	VertexId root = forest->nodes[vertex].root;
	AlternatingTree *tree = &forest->trees[root];

	forest->nodes[vertex].next_waiting = NO_VERTEX;
	if (tree->first_waiting == NO_VERTEX)
		tree->first_waiting = vertex;
	else
		forest->nodes[tree->last_waiting].next_waiting = vertex;
	tree->last_waiting = vertex;
	if (tree->next == NO_VERTEX)
		trees_enter_ring(forest, root);
}

/* Make an unreached vertex a leaf, or a root if it has no parent. */
static inline void
trees_attach(AlternatingForest *forest, VertexId vertex, VertexId parent,
			 int label)
{
	AlternatingNode *nodes = forest->nodes;
	AlternatingNode *node = &nodes[vertex];

	trees_set_label(forest, vertex, label);
	node->root = node->leader = node->base = vertex;
	node->parent = parent;
	node->first_child = node->next_sibling = node->previous_sibling = NO_VERTEX;
	node->closer = NO_EDGE;
	node->blossom_size = 1;
	if (parent == NO_VERTEX)
		return;
	node->root = nodes[parent].root;
	node->next_sibling = nodes[parent].first_child;
	if (node->next_sibling != NO_VERTEX)
		nodes[node->next_sibling].previous_sibling = vertex;
	nodes[parent].first_child = vertex;
}

/* Hang an unreached vertex and its mate beneath an even vertex. */
static inline void
trees_adopt(AlternatingForest *forest, VertexId even, VertexId vertex)
{
	VertexId mate = forest->mates[vertex];
	AlternatingTree *tree = &forest->trees[forest->nodes[even].root];

	trees_attach(forest, vertex, even, STATE_ODD);
	trees_attach(forest, mate, vertex, STATE_EVEN);
	trees_await_scan(forest, mate);
	tree->size += 2;
	tree->growth += 2;
}

#endif
