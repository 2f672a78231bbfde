/*
 * matching_repair.c
 *	  Keeping the alternating forest whole as the graph changes.
 */
#include "core/matching_repair.h"

#include "core/graph.h"
#include "core/matching_blossoms.h"
#include "core/matching_camps.h"
#include "core/matching_districts.h"
#include "core/matching_folds.h"
#include "core/matching_gates.h"
#include "core/matching_growth.h"
#include "core/matching_trees.h"
#include "core/matching_twigs.h"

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
	growth_place_orphans(graph, forest, unfold_ends(graph, forest, edge));
	if (alternating_label(forest, u) == STATE_EVEN)
		growth_examine(graph, forest, u, (Neighbor){v, edge});
	else if (alternating_label(forest, v) == STATE_EVEN)
		growth_examine(graph, forest, v, (Neighbor){u, edge});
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
	growth_start_run(forest);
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
	growth_place_orphans(graph, forest, orphans);
}
