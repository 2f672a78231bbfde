/*
 * matching_forest.c
 *	  The search: which tree grows next, and which are parked.
 */
#include "core/matching_forest.h"

#include "core/graph.h"
#include "core/matching_accounts.h"
#include "core/matching_blossoms.h"
#include "core/matching_camps.h"
#include "core/matching_gates.h"
#include "core/matching_growth.h"
#include "core/matching_hash.h"
#include "core/matching_trees.h"

/*
 * The growth after which a lone tree is parked, and the work after which the
 * spare joins a search.  It doubles with each parking, so a tree that cannot be
 * avoided costs a constant factor more than growing it at once.
 */
#define FIRST_PATIENCE 64

/* The gates at odd edges that may fail in a row before trees are grown. */
#define ODD_GATE_TRIES 4

/* Of so many steps, one may go to asking which camps the trees are in. */
#define CAMPS_SHARE 32

/* Whole searches that it may take to draw camps and take down spanning trees.
 */
#define CAMPS_SEARCHES 8

/*
 * Parking throws work away.  So a run of insertions gives it up once that has
 * cost so many searches, which keeps the work between two augmentations linear.
 */
static bool
can_afford_parking(const Graph *graph, const AlternatingForest *forest,
				   uint64_t searches)
{
	return forest->may_park &&
		   forest->work - forest->run_start <=
			   searches *
				   ((uint64_t) graph->vertices.count + graph->edges.count);
}

static bool
should_park(const Graph *graph, const AlternatingForest *forest, VertexId root)
{
	const AlternatingTree *tree = &forest->trees[root];

	return tree->next == root && forest->spare_count == 0 &&
		   can_afford_parking(graph, forest, 1) && trees_is_fresh(tree) &&
		   (root == forest->woken || tree->growth >= forest->patience);
}

/*
 * Leave only the orphans that are next to a tree now.  Otherwise each that is
 * placed draws in others, and one tree takes over in one go what a whole camp
 * has left.
 */
static void
sift_orphans(const Graph *graph, AlternatingForest *forest, VertexId orphans)
{
	for (VertexId vertex = orphans; vertex != NO_VERTEX;
		 vertex = forest->nodes[vertex].next_orphan)
	{
		if ((forest->states[vertex] & STATE_WATCHED) &&
			growth_find_even_neighbor(graph, forest, vertex) == NO_VERTEX)
			forest->states[vertex] &= (uint8_t) ~STATE_WATCHED;
	}
}

/*
 * Make a spare of each growing tree.
 *
 * Were the root to stay free, the trees that share its odd vertices would grow
 * on where it stopped.  With the free vertex deep inside, they cannot get in.
 */
static void
park(const Graph *graph, AlternatingForest *forest)
{
	VertexId orphans = NO_VERTEX;

	while (forest->turn != NO_VERTEX)
	{
		VertexId root = forest->turn;
		VertexId spare = root;

		if (root != forest->woken)
		{
			spare = forest->trees[root].first_waiting;
			blossoms_flip_to_root(graph, forest, spare, NO_VERTEX);
		}
		orphans = trees_dissolve(graph, forest, root, orphans);
		trees_list_spare(forest, spare);
	}
	forest->woken = NO_VERTEX;
	if (forest->camps.exist)
		sift_orphans(graph, forest, orphans);
	growth_place_orphans(graph, forest, orphans);
	forest->patience *= 2;
	forest->wait_start = forest->work;
}

static void
park_at_frontiers(const Graph *graph, AlternatingForest *forest)
{
	forest->woken = NO_VERTEX;
	park(graph, forest);
}

static void
wake_spares(AlternatingForest *forest)
{
	forest->woken = forest->first_spare;
	while (forest->spare_count > 0)
		growth_wake(forest, forest->first_spare);
}

static inline bool
spares_share_camp(const AlternatingForest *forest)
{
	return forest->camps.exist && forest->spare_count > 1 &&
		   (forest->camps.spares[0] == 0 || forest->camps.spares[1] == 0);
}

/*
 * A path to a spare is found far sooner from both its ends.  But those of one
 * camp can be many, and any of them will mostly do, so they join one by one.
 */
static void
call_on_spares(AlternatingForest *forest)
{
	if (!spares_share_camp(forest))
	{
		wake_spares(forest);
		return;
	}
	growth_wake(forest, forest->first_spare);
	forest->patience *= 4;
	forest->wait_start = forest->work;
}

/* Park the growing trees if they are in one camp, and the spares too. */
static void
try_camps(const Graph *graph, AlternatingForest *forest)
{
	uint64_t start = forest->work;
	bool several = forest->spare_count > 0 ||
				   forest->trees[forest->turn].next != forest->turn;
	bool agree = several && forest->gate.vertex == NO_VERTEX &&
				 can_afford_parking(graph, forest, CAMPS_SEARCHES) &&
				 camps_agree(forest);

	forest->camps_due = forest->work + 1 + forest->accounts.least_tree +
						CAMPS_SHARE * (forest->work - start);
	if (!agree)
		return;
	accounts_credit_camps(forest);
	park_at_frontiers(graph, forest);
	forest->patience = FIRST_PATIENCE;
}

/* Park the growing trees if they seem fenced off, or else show them a gate. */
static void
try_fences(const Graph *graph, AlternatingForest *forest)
{
	Crossing gate;

	if (accounts_try_fences(graph, forest, &gate))
	{
		park_at_frontiers(graph, forest);
		return;
	}

	/*
	 * A tree that has reached the gate may be long in getting past it.  Or it
	 * has come from there, and the way closes when its path is flipped.
	 */
	if (gate.near != NO_VERTEX && !gates_can_shut(forest, gate))
	{
		park_at_frontiers(graph, forest);
		if (accounts_try_fences(graph, forest, &gate))
			return;
		wake_spares(forest);
	}
	if (gate.near != NO_VERTEX && gates_can_shut(forest, gate))
		gates_shut(graph, forest, gate);
}

/* Fences are tried each time that a search has grown twice as long. */
static inline void
take_step(const Graph *graph, AlternatingForest *forest)
{
	if (should_park(graph, forest, forest->turn))
		park(graph, forest);
	else if (forest->camps.exist && forest->work >= forest->camps_due)
		try_camps(graph, forest);
	else if (forest->work - forest->search_start < forest->fence_wait)
		growth_take_turn(graph, forest, forest->turn);
	else
	{
		if (!forest->camps.exist)
			accounts_draw_camps(graph, forest);
		if (forest->gate.vertex == NO_VERTEX &&
			can_afford_parking(graph, forest, 1))
			try_fences(graph, forest);
		forest->fence_wait = 2 * (forest->work - forest->search_start) + 1;
	}
	if (gates_are_due(forest))
		growth_place_orphans(graph, forest, gates_pass(graph, forest));
}

/*
 * Prove the matching maximum by the camps, or start a search at the odd edge
 * that is in the way.  False once that has failed too often.
 */
static bool
consult_camps(const Graph *graph, AlternatingForest *forest)
{
	Crossing way;

	forest->fenced = camps_prove(graph, forest, &way);
	if (forest->fenced)
		return true;
	if (forest->odd_gates++ >= ODD_GATE_TRIES)
	{
		/* Kept, they would have the trees parked again. */
		forest->camps.exist = false;
		return false;
	}
	if (gates_can_shut(forest, way))
	{
		gates_shut(graph, forest, way);
		growth_wake(forest, forest->first_spare);
	}
	else
		growth_wake(forest, way.near);
	return true;
}

/* The trees are all finished, and there are several spares. */
static void
fence_or_wake(const Graph *graph, AlternatingForest *forest)
{
	Crossing gate;

	if (spares_share_camp(forest) &&
		can_afford_parking(graph, forest, CAMPS_SEARCHES) &&
		consult_camps(graph, forest))
		return;
	forest->fenced = can_afford_parking(graph, forest, 1) &&
					 accounts_try_fences(graph, forest, &gate);
	if (!forest->fenced)
		wake_spares(forest);
}

static void
reset_patience(AlternatingForest *forest)
{
	forest->patience = FIRST_PATIENCE;
	forest->wait_start = forest->search_start = forest->work;
	forest->woken = NO_VERTEX;
	forest->pairs_owed = 0;

	/* A smaller tree is cheaper to finish. */
	forest->fence_wait = forest->accounts.least_tree;
	forest->camps_due = forest->work + forest->fence_wait;
	if (forest->spare_count <= 1)
		forest->accounts.rent = 0;
}

bool
alternating_search(const Graph *graph, AlternatingForest *forest,
				   uint64_t budget)
{
	uint64_t start = forest->work;

	while (!alternating_is_settled(forest))
	{
		if (forest->work - start >= budget)
			return false;
		if (forest->unswept > 0)
		{
			growth_sweep_for_chains(graph, forest);
			continue;
		}
		if (forest->turn == NO_VERTEX)
		{
			fence_or_wake(graph, forest);
			continue;
		}
		if (forest->spare_count > 0 &&
			forest->work - forest->wait_start >= forest->patience)
			call_on_spares(forest);
		take_step(graph, forest);
	}
	if (forest->accounts.gated_size > 0)
		accounts_judge_gates(graph, forest);
	reset_patience(forest);
	return true;
}

void
alternating_start(const Graph *graph, AlternatingForest *forest, bool may_park)
{
	forest->size = forest->unswept = 0;
	forest->digest = forest->work = forest->waste = 0;
	forest->turn = forest->first_spare = forest->gate.vertex = NO_VERTEX;
	forest->spare_count = 0;
	forest->fenced = forest->camps.exist = false;
	forest->accounts = (FenceAccounts){0};
	forest->may_park = may_park;
	growth_start_run(forest);
	reset_patience(forest);
	for (VertexId vertex = 0; vertex < graph->vertices.limit; vertex++)
	{
		VertexId mate = forest->mates[vertex];

		if (mate != NO_VERTEX)
		{
			forest->size += vertex < mate;
			forest->digest += matching_hash_pair(graph, vertex, mate);
		}
		else if (graph_degree(graph, vertex) > 0 &&
				 alternating_label(forest, vertex) != STATE_EXCLUDED)
			trees_plant(forest, vertex);
	}
}
