/*
 * matching_growth.c
 *	  The steps by which alternating trees grow, meet and take in orphans.
 */
#include "core/matching_growth.h"

#include "core/graph.h"
#include "core/matching_accounts.h"
#include "core/matching_blossoms.h"
#include "core/matching_folds.h"
#include "core/matching_trees.h"

/*
 * A list of orphans is placed in one go, and folding is slow beside that.  So
 * after so many times `fold_length` vertices, and one in so many of all, the
 * rest is left to a sweep of all vertices, in steps like the search.
 */
#define SWEEP_AFTER 64
#define SWEEP_SHARE 64

void
growth_wake(AlternatingForest *forest, VertexId spare)
{
	trees_forget_spare(forest, spare);
	trees_plant(forest, spare);
}

VertexId
growth_find_even_neighbor(const Graph *graph, AlternatingForest *forest,
						  VertexId vertex)
{
	const Neighbor *neighbors = graph_neighbors(graph, vertex);
	uint32_t degree = graph_degree(graph, vertex);

	for (uint32_t i = 0; i < degree; i++)
	{
		VertexId other = folds_across(forest, neighbors[i].vertex);

		forest->work++;
		if (alternating_label(forest, other) == STATE_EVEN)
			return other;
	}
	return NO_VERTEX;
}

/* Even vertices are not scanned twice, so orphans look for them instead. */
static inline void
place_orphan(const Graph *graph, AlternatingForest *forest, VertexId vertex)
{
	VertexId even = growth_find_even_neighbor(graph, forest, vertex);

	if (even == NO_VERTEX)
		forest->states[vertex] &= (uint8_t) ~STATE_WATCHED;
	else if (alternating_is_spare(forest, vertex))
		growth_wake(forest, vertex);
	else
		trees_adopt(forest, even, vertex);
}

/* Chains are folded here, before any tree can grow along them again. */
void
growth_place_orphans(const Graph *graph, AlternatingForest *forest,
					 VertexId orphans)
{
	uint32_t folded = 0;

	for (VertexId vertex = orphans; vertex != NO_VERTEX;
		 vertex = forest->nodes[vertex].next_orphan)
	{
		uint8_t state = forest->states[vertex];

		if ((state & STATE_LABEL) == STATE_UNREACHED && (state & STATE_WATCHED))
			place_orphan(graph, forest, vertex);
		if ((state & STATE_SAMPLED) == 0)
			continue;
		forest->states[vertex] &= (uint8_t) ~STATE_SAMPLED;
		if (folded <= SWEEP_AFTER * forest->fold_length ||
			folded <= graph->vertices.limit / SWEEP_SHARE)
			folded += folds_try(graph, forest, vertex);
		else
			forest->unswept = graph->vertices.limit;
	}
}

void
growth_sweep_for_chains(const Graph *graph, AlternatingForest *forest)
{
	forest->unswept--;
	forest->work++;
	if (alternating_wants_sample(forest))
		forest->work += folds_try(graph, forest, forest->unswept);
}

/* Match two even vertices of different trees. */
static void
augment(const Graph *graph, AlternatingForest *forest, VertexId u, VertexId v)
{
	VertexId orphans;

	if (accounts_may_learn(forest, forest->nodes[u].root))
		accounts_learn_from_meeting(graph, forest, forest->nodes[u].root,
									forest->nodes[v].root);
	blossoms_flip_to_root(graph, forest, u, v);
	blossoms_flip_to_root(graph, forest, v, u);
	forest->size++;
	orphans = trees_dissolve(graph, forest, forest->nodes[u].root, NO_VERTEX);
	orphans = trees_dissolve(graph, forest, forest->nodes[v].root, orphans);
	growth_place_orphans(graph, forest, orphans);
	if (forest->pairs_owed > 0)
		forest->pairs_owed--;
	else
		growth_start_run(forest);
}

/* Follow an edge between even vertices.  True if that ended their trees. */
static bool
meet(const Graph *graph, AlternatingForest *forest, VertexId even,
	 Neighbor other)
{
	AlternatingNode *nodes = forest->nodes;
	VertexId a;
	VertexId b;

	if (nodes[even].root != nodes[other.vertex].root)
	{
		augment(graph, forest, even, other.vertex);
		return true;
	}
	a = alternating_find_base(nodes, even);
	b = alternating_find_base(nodes, other.vertex);
	if (a != b)
		blossoms_shrink(forest, a, b, other.edge);
	return false;
}

/* Look along an edge from an even vertex.  True if that ended its tree. */
static inline bool
examine(const Graph *graph, AlternatingForest *forest, VertexId even,
		Neighbor other)
{
	other.vertex = folds_across(forest, other.vertex);
	switch (alternating_label(forest, other.vertex))
	{
		case STATE_EXCLUDED:
			return false;
		case STATE_ODD:
			if (other.vertex != forest->nodes[even].parent)
				forest->states[other.vertex] |= STATE_WATCHED;
			return false;
		case STATE_UNREACHED:
			if (forest->mates[other.vertex] != NO_VERTEX)
			{
				trees_adopt(forest, even, other.vertex);
				return false;
			}
			trees_forget_spare(forest, other.vertex);
			trees_make_root(forest, other.vertex);
			break;
		default:
			break;
	}
	return meet(graph, forest, even, other);
}

void
growth_examine(const Graph *graph, AlternatingForest *forest, VertexId even,
			   Neighbor other)
{
	examine(graph, forest, even, other);
}

/* The next turn's neighbors are fetched meanwhile. */
void
growth_take_turn(const Graph *graph, AlternatingForest *forest, VertexId root)
{
	AlternatingTree *tree = &forest->trees[root];
	VertexId vertex = tree->first_waiting;
	const Neighbor *neighbors = graph_neighbors(graph, vertex);
	uint32_t degree = graph_degree(graph, vertex);
	VertexId next;

	forest->turn = tree->next;
	tree->first_waiting = forest->nodes[vertex].next_waiting;
	next = forest->trees[forest->turn].first_waiting;
	if (next != NO_VERTEX)
		PREFETCH(graph_neighbors(graph, next));
	forest->work++;
	for (uint32_t i = 0; i < degree; i++)
	{
		forest->work++;
		if (examine(graph, forest, vertex, neighbors[i]))
			return;
	}
	if (tree->first_waiting != NO_VERTEX)
		return;
	trees_leave_ring(forest, root);
	if (accounts_may_learn(forest, root))
		accounts_learn(graph, forest, root);
}
