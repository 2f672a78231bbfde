/*
 * matching_trees.c
 *	  The trees of the alternating forest, and their turns to grow.
 */
#include "core/matching_trees.h"

#include "core/graph.h"

/*
 * Following a link can miss the cache, and reading all nodes in order does not.
 * So a tree with one in so many of the vertices is found by the latter.
 */
#define SWEPT_SHARE 8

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

/* Take a vertex out of the list of siblings that starts at `first`. */
static void
detach(AlternatingNode *nodes, VertexId vertex, VertexId *first)
{
	const AlternatingNode *node = &nodes[vertex];

	if (node->previous_sibling != NO_VERTEX)
		nodes[node->previous_sibling].next_sibling = node->next_sibling;
	else
		*first = node->next_sibling;
	if (node->next_sibling != NO_VERTEX)
		nodes[node->next_sibling].previous_sibling = node->previous_sibling;
}

void
trees_list_spare(AlternatingForest *forest, VertexId vertex)
{
	forest->nodes[vertex].previous_sibling = NO_VERTEX;
	forest->nodes[vertex].next_sibling = forest->first_spare;
	if (forest->first_spare != NO_VERTEX)
		forest->nodes[forest->first_spare].previous_sibling = vertex;
	forest->first_spare = vertex;
	forest->spare_count++;
	if (forest->camps.exist)
		forest->camps.spares[alternating_camp(forest, vertex)]++;
}

void
trees_forget_spare(AlternatingForest *forest, VertexId vertex)
{
	detach(forest->nodes, vertex, &forest->first_spare);
	forest->spare_count--;
	if (forest->camps.exist)
		forest->camps.spares[alternating_camp(forest, vertex)]--;
}

void
trees_make_root(AlternatingForest *forest, VertexId vertex)
{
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

/* Make one vertex unreached, and return the orphans with it or without. */
static inline VertexId
release(AlternatingForest *forest, VertexId vertex, VertexId orphans)
{
	AlternatingNode *node = &forest->nodes[vertex];

	if (node->closer != NO_EDGE)
		bitmap_remove(forest->closers, node->closer);
	trees_set_label(forest, vertex, STATE_UNREACHED);
	forest->trees[node->root].size--;
	forest->work++;
	if (alternating_wants_sample(forest))
		forest->states[vertex] |= STATE_SAMPLED;
	else if ((forest->states[vertex] & STATE_WATCHED) == 0)
		return orphans;
	node->next_orphan = orphans;
	return vertex;
}

static VertexId
release_by_sweep(AlternatingForest *forest, VertexId root, VertexId orphans)
{
	for (VertexId vertex = 0; forest->trees[root].size > 0; vertex++)
	{
		int label = alternating_label(forest, vertex);

		if ((label == STATE_EVEN || label == STATE_ODD) &&
			forest->nodes[vertex].root == root)
			orphans = release(forest, vertex, orphans);
	}
	return orphans;
}

static VertexId
release_by_links(AlternatingForest *forest, VertexId top, VertexId orphans)
{
	AlternatingNode *nodes = forest->nodes;

	nodes[top].next_waiting = NO_VERTEX;
	for (VertexId stack = top; stack != NO_VERTEX;)
	{
		VertexId vertex = stack;

		stack = nodes[vertex].next_waiting;
		for (VertexId child = nodes[vertex].first_child; child != NO_VERTEX;
			 child = nodes[child].next_sibling)
		{
			nodes[child].next_waiting = stack;
			stack = child;
		}
		orphans = release(forest, vertex, orphans);
	}
	return orphans;
}

VertexId
trees_dissolve(const Graph *graph, AlternatingForest *forest, VertexId top,
			   VertexId orphans)
{
	if (top != forest->nodes[top].root)
	{
		detach(forest->nodes, top,
			   &forest->nodes[forest->nodes[top].parent].first_child);
		return release_by_links(forest, top, orphans);
	}
	trees_leave_ring(forest, top);
	if (forest->trees[top].size > graph->vertices.limit / SWEPT_SHARE)
		return release_by_sweep(forest, top, orphans);
	return release_by_links(forest, top, orphans);
}
