/*
 * matching_trees.c
 *	  The trees of the alternating forest, and their turns to grow.
 */
#include "core/matching_trees.h"

void
trees_enter_ring(AlternatingForest *forest, VertexId root)
{
	AlternatingTree *trees = forest->trees;

	trees[root].growth = 0;
	if (forest->turn == NO_VERTEX)
	{
		forest->turn = trees[root].next = trees[root].previous = root;
		return;
	}
	trees[root].next = forest->turn;
	trees[root].previous = trees[forest->turn].previous;
	trees[trees[root].previous].next = root;
	trees[forest->turn].previous = root;
}

void
trees_leave_ring(AlternatingForest *forest, VertexId root)
{
	AlternatingTree *tree = &forest->trees[root];

	if (tree->next == NO_VERTEX)
		return;
	if (forest->turn == root)
		forest->turn = tree->next == root ? NO_VERTEX : tree->next;
	forest->trees[tree->previous].next = tree->next;
	forest->trees[tree->next].previous = tree->previous;
	tree->next = tree->first_waiting = NO_VERTEX;
}

static void
detach(AlternatingForest *forest, VertexId vertex)
{
	AlternatingNode *nodes = forest->nodes;
	const AlternatingNode *node = &nodes[vertex];

	if (node->previous_sibling != NO_VERTEX)
		nodes[node->previous_sibling].next_sibling = node->next_sibling;
	else
		nodes[node->parent].first_child = node->next_sibling;
	if (node->next_sibling != NO_VERTEX)
		nodes[node->next_sibling].previous_sibling = node->previous_sibling;
}

void
trees_make_root(AlternatingForest *forest, VertexId vertex)
{
	if (forest->spare == vertex)
		forest->spare = NO_VERTEX;
	trees_attach(forest, vertex, NO_VERTEX, STATE_EVEN);
	forest->trees[vertex] = (AlternatingTree){
		.size = 1, .first_waiting = NO_VERTEX, .next = NO_VERTEX};
}

void
trees_plant(AlternatingForest *forest, VertexId vertex)
{
	trees_make_root(forest, vertex);
	trees_await_scan(forest, vertex);
}

VertexId
trees_dissolve(AlternatingForest *forest, VertexId top, VertexId orphans)
{
	AlternatingNode *nodes = forest->nodes;
	VertexId root = nodes[top].root;
	VertexId stack = top;

	if (top == root)
		trees_leave_ring(forest, root);
	else
		detach(forest, top);
	nodes[top].next_waiting = NO_VERTEX;
	while (stack != NO_VERTEX)
	{
		VertexId vertex = stack;
		AlternatingNode *node = &nodes[vertex];

		stack = node->next_waiting;
		for (VertexId child = node->first_child; child != NO_VERTEX;
			 child = nodes[child].next_sibling)
		{
			nodes[child].next_waiting = stack;
			stack = child;
		}
		if (node->closer != NO_EDGE)
			forest->closers[node->closer / 8] &=
				(uint8_t) ~(1 << node->closer % 8);
		trees_set_label(forest, vertex, STATE_UNREACHED);
		if (forest->states[vertex] & STATE_WATCHED)
		{
			node->next_orphan = orphans;
			orphans = vertex;
		}
		forest->trees[root].size--;
		forest->work++;
	}
	return orphans;
}
