/*
 * matching_forest.c
 *	  Growing, augmenting and repairing the alternating forest.
 */
#include "core/matching_forest.h"

#include "core/graph.h"
#include "core/matching_accounts.h"
#include "core/matching_blossoms.h"
#include "core/matching_camps.h"
#include "core/matching_districts.h"
#include "core/matching_folds.h"
#include "core/matching_gates.h"
#include "core/matching_hash.h"
#include "core/matching_trees.h"
#include "core/matching_twigs.h"

/*
 * The growth after which a lone tree is parked, and the work after which the
 * spare joins a search.  It doubles with each parking, so a tree that cannot be
 * avoided costs a constant factor more than growing it at once.
 */
#define FIRST_PATIENCE 64

/*
 * A list of orphans is placed in one go, and folding is slow beside that.  So
 * after so many times `fold_length` vertices, and one in so many of all, the
 * rest is left to a sweep of all vertices, in steps like the search.
 */
#define SWEEP_AFTER 64
#define SWEEP_SHARE 64

/* The gates at odd edges that may fail in a row before trees are grown. */
#define ODD_GATE_TRIES 4

/* Of so many steps, one may go to asking which camps the trees are in. */
#define CAMPS_SHARE 32

/* Whole searches that it may take to draw camps and take down spanning trees.
 */
#define CAMPS_SEARCHES 8

static inline void
start_run(AlternatingForest *forest)
{
	forest->run_start = forest->work;
	forest->odd_gates = 0;
}

static void
wake(AlternatingForest *forest, VertexId spare)
{
	trees_forget_spare(forest, spare);
	trees_plant(forest, spare);
}

static VertexId
find_even_neighbor(const Graph *graph, AlternatingForest *forest,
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
	VertexId even = find_even_neighbor(graph, forest, vertex);

	if (even == NO_VERTEX)
		forest->states[vertex] &= (uint8_t) ~STATE_WATCHED;
	else if (alternating_is_spare(forest, vertex))
		wake(forest, vertex);
	else
		trees_adopt(forest, even, vertex);
}

/* Chains are folded here, before any tree can grow along them again. */
static void
place_orphans(const Graph *graph, AlternatingForest *forest, VertexId orphans)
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

static void
sweep_for_chains(const Graph *graph, AlternatingForest *forest)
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
	place_orphans(graph, forest, orphans);
	if (forest->pairs_owed > 0)
		forest->pairs_owed--;
	else
		start_run(forest);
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

/* Scan the tree's first waiting vertex, and start fetching the next turn's. */
static void
take_turn(const Graph *graph, AlternatingForest *forest, VertexId root)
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
			find_even_neighbor(graph, forest, vertex) == NO_VERTEX)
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
	place_orphans(graph, forest, orphans);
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
		wake(forest, forest->first_spare);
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
	wake(forest, forest->first_spare);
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
		take_turn(graph, forest, forest->turn);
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
		place_orphans(graph, forest, gates_pass(graph, forest));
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
		wake(forest, forest->first_spare);
	}
	else
		wake(forest, way.near);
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
			sweep_for_chains(graph, forest);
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
	start_run(forest);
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

void
alternating_add_vertex(AlternatingForest *forest, VertexId vertex)
{
	trees_make_root(forest, vertex);
	if (forest->camps.exist)
		camps_set(forest, vertex, 0);
}

void
alternating_remove_vertex(AlternatingForest *forest, VertexId vertex)
{
	if (alternating_is_spare(forest, vertex))
		trees_forget_spare(forest, vertex);
	else
		trees_leave_ring(forest, vertex);
	forest->states[vertex] = STATE_UNREACHED;
}

/*
 * Dissolve the least part of a tree that has this vertex and splits neither a
 * blossom nor a pair, and add to the orphans.  A tree in the ring goes whole,
 * since vertices cannot leave the middle of its queue.
 */
static VertexId
prune(const Graph *graph, AlternatingForest *forest, VertexId vertex,
	  VertexId orphans)
{
	AlternatingNode *nodes = forest->nodes;
	VertexId root = nodes[vertex].root;
	VertexId top = vertex;

	if (alternating_label(forest, vertex) == STATE_EVEN)
		top = nodes[alternating_find_base(nodes, vertex)].parent;
	if (top != NO_VERTEX && forest->trees[root].next == NO_VERTEX)
	{
		forest->states[top] |= STATE_WATCHED;
		return trees_dissolve(graph, forest, top, orphans);
	}
	orphans = trees_dissolve(graph, forest, root, orphans);
	trees_plant(forest, root);
	return orphans;
}

static inline bool
is_child(const AlternatingForest *forest, VertexId vertex, VertexId parent)
{
	return alternating_label(forest, vertex) != STATE_UNREACHED &&
		   forest->nodes[vertex].parent == parent;
}

/* Take a vertex out of its run, if it is in one, and add to the orphans. */
static VertexId
unfold(const Graph *graph, AlternatingForest *forest, VertexId vertex,
	   VertexId orphans)
{
	VertexId joints[2];
	VertexId partner;

	if (!folds_hide(forest, vertex))
		return orphans;

	/* Between even joints, any edge into the run may have closed a blossom. */
	folds_joints(forest, vertex, joints);
	if (is_child(forest, joints[1], joints[0]))
		orphans = prune(graph, forest, joints[1], orphans);
	else if (is_child(forest, joints[0], joints[1]) ||
			 (alternating_label(forest, joints[0]) == STATE_EVEN &&
			  alternating_label(forest, joints[1]) == STATE_EVEN))
		orphans = prune(graph, forest, joints[0], orphans);

	partner = folds_open(graph, forest, vertex);
	forest->states[vertex] |= STATE_WATCHED;
	forest->states[partner] |= STATE_WATCHED;
	forest->nodes[vertex].next_orphan = partner;
	forest->nodes[partner].next_orphan = orphans;
	return vertex;
}

static VertexId
unfold_neighbors(const Graph *graph, AlternatingForest *forest, VertexId vertex,
				 VertexId orphans)
{
	const Neighbor *neighbors = graph_neighbors(graph, vertex);

	if ((forest->states[vertex] & STATE_JOINT) == 0)
		return orphans;
	for (uint32_t i = 0; i < graph_degree(graph, vertex); i++)
		orphans = unfold(graph, forest, neighbors[i].vertex, orphans);
	forest->states[vertex] &= (uint8_t) ~STATE_JOINT;
	return orphans;
}

static inline bool
is_closer(const AlternatingForest *forest, EdgeId edge)
{
	return bitmap_has(forest->closers, edge);
}

/*
 * Has a change of this edge left its ends the neighbors that they had, in lists
 * that are still short?  A new weight, for one, is no reason to open a run.
 */
static bool
keeps_chain(const Graph *graph, const AlternatingForest *forest, EdgeId edge)
{
	VertexId u = graph_edge(graph, edge)->lesser;
	VertexId v = graph_edge(graph, edge)->greater;
	EdgeId other;

	if (is_closer(forest, edge) || graph_degree(graph, u) > ADJACENCY_SHORT ||
		graph_degree(graph, v) > ADJACENCY_SHORT)
		return false;
	if (u == v)
		return true;
	other = pairs_first(graph, u, v);
	return (other == edge ? pairs_next(graph, edge) : other) != NO_EDGE;
}

/*
 * Otherwise the ends may be in no twig or chain now.  They, or their anchors,
 * must be neither folded nor joints.  Returns the orphans.
 */
static inline VertexId
unfold_ends(const Graph *graph, AlternatingForest *forest, EdgeId edge)
{
	VertexId u = graph_edge(graph, edge)->lesser;
	VertexId v = graph_edge(graph, edge)->greater;
	int states = forest->states[u] | forest->states[v];
	VertexId orphans = NO_VERTEX;

	if ((states & (STATE_FOLDED | STATE_JOINT | STATE_TRIMMED)) &&
		!keeps_chain(graph, forest, edge))
	{
		VertexId a = twigs_anchor(forest, u);
		VertexId b = twigs_anchor(forest, v);

		orphans = twigs_restore(forest, u, orphans);
		orphans = twigs_restore(forest, v, orphans);
		orphans = unfold(graph, forest, a, orphans);
		orphans = unfold(graph, forest, b, orphans);
		orphans = unfold_neighbors(graph, forest, a, orphans);
		orphans = unfold_neighbors(graph, forest, b, orphans);
	}
	return orphans;
}

void
alternating_insert(const Graph *graph, AlternatingForest *forest, EdgeId edge)
{
	VertexId u = graph_edge(graph, edge)->lesser;
	VertexId v = graph_edge(graph, edge)->greater;

	gates_open(forest);
	forest->fenced = false;
	if (districts_exist(&forest->districts))
		districts_insert(graph, &forest->districts, edge);
	if (forest->camps.exist)
		camps_insert(graph, forest, edge);
	place_orphans(graph, forest, unfold_ends(graph, forest, edge));
	if (alternating_label(forest, u) == STATE_EVEN)
		examine(graph, forest, u, (Neighbor){v, edge});
	else if (alternating_label(forest, v) == STATE_EVEN)
		examine(graph, forest, v, (Neighbor){u, edge});
}

/* Did the matching or a tree rely on this edge, which is gone? */
static inline bool
is_missed(const Graph *graph, const AlternatingForest *forest, EdgeId edge)
{
	VertexId u = graph_edge(graph, edge)->lesser;
	VertexId v = graph_edge(graph, edge)->greater;

	if (is_closer(forest, edge))
		return true;
	if (u == v || alternating_label(forest, u) == STATE_EXCLUDED ||
		alternating_label(forest, v) == STATE_EXCLUDED)
		return false;

	/* Apart from closers, the forest knows pairs and not their edges. */
	return (forest->mates[u] == v || is_child(forest, v, u) ||
			is_child(forest, u, v)) &&
		   pairs_first(graph, u, v) == NO_EDGE;
}

void
alternating_delete(const Graph *graph, AlternatingForest *forest, EdgeId edge)
{
	VertexId u = graph_edge(graph, edge)->lesser;
	VertexId v = graph_edge(graph, edge)->greater;
	VertexId orphans;

	gates_open(forest);
	orphans = unfold_ends(graph, forest, edge);
	start_run(forest);
	if (districts_exist(&forest->districts))
		districts_delete(graph, &forest->districts, edge);
	if (forest->camps.exist)
		camps_delete(&forest->camps, edge);
	if (is_missed(graph, forest, edge))
	{
		VertexId lower = is_child(forest, v, u) ? v : u;

		if (alternating_label(forest, lower) != STATE_UNREACHED)
			orphans = prune(graph, forest, lower, orphans);
		if (forest->mates[u] == v)
		{
			blossoms_set_mate(graph, forest, u, NO_VERTEX);
			blossoms_set_mate(graph, forest, v, NO_VERTEX);
			forest->size--;
			forest->fenced = false;
			trees_plant(forest, u);
			trees_plant(forest, v);
		}
	}
	place_orphans(graph, forest, orphans);
}
