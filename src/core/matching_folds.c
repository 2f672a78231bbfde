/*
 * matching_folds.c
 *	  Folds long chains out of the graph that the search sees.
 */
#include "core/matching_folds.h"

#include "core/graph.h"
#include "core/matching_hash.h"
#include "core/matching_runs.h"
#include "core/matching_twigs.h"

/*
 * A sample folds so many times `fold_length` pairs on each side at most, so a
 * small search never pays for a long chain.
 */
#define REACH 8

/* Of so many steps of work, one may go to twigs that lead to no fold. */
#define WASTE_SHARE 128

/* A vertex that may be folded or be a joint, on a walk along its chain. */
typedef struct Place
{
	VertexId vertex;
	VertexId neighbors[2]; /* behind and ahead, in the whole graph */
	VertexId next;		   /* ahead in the folded graph */
} Place;

static inline void
turn_around(const AlternatingForest *forest, Place *place)
{
	VertexId behind = place->neighbors[0];

	place->neighbors[0] = place->neighbors[1];
	place->neighbors[1] = behind;
	place->next = folds_across(forest, behind);
}

/* Note its first two neighbors outside twigs, and count them, up to three. */
static inline int
read_neighbors(const Graph *graph, const AlternatingForest *forest,
			   VertexId vertex, Place *place)
{
	const Neighbor *neighbors = graph_neighbors(graph, vertex);
	uint32_t degree = graph_degree(graph, vertex);
	int count = 0;

	*place = (Place){vertex, {vertex, vertex}, NO_VERTEX};
	for (uint32_t i = 0; i < degree; i++)
	{
		VertexId other = neighbors[i].vertex;

		if (other == vertex || other == place->neighbors[0] ||
			other == place->neighbors[1] || twigs_hide(forest, other))
			continue;
		if (count == 2)
			return 3;
		place->neighbors[count++] = other;
	}
	return count;
}

/* Trim a vertex's twigs, until three neighbors have proved to be in none. */
static void
trim_branches(const Graph *graph, AlternatingForest *forest, VertexId vertex,
			  VertexId kept)
{
	const Neighbor *neighbors = graph_neighbors(graph, vertex);
	VertexId stems[3] = {vertex, vertex};
	int count = 0;

	for (uint32_t i = 0; i < graph_degree(graph, vertex) && count < 3; i++)
	{
		VertexId other = neighbors[i].vertex;

		if (other != vertex && other != stems[0] && other != stems[1] &&
			!twigs_hide(forest, other) &&
			!twigs_trim(graph, forest, vertex, other, kept))
			stems[count++] = other;
	}
}

/*
 * False if the vertex is no such place, even without its twigs.  It faces
 * either way.  A walk's earlier places are all joined to its `last` one, so no
 * twig takes any of them.
 */
static bool
find_place(const Graph *graph, AlternatingForest *forest, VertexId vertex,
		   VertexId last, Place *place)
{
	int count;

	if (alternating_label(forest, vertex) != STATE_UNREACHED ||
		alternating_is_spare(forest, vertex) ||
		graph_degree(graph, vertex) > ADJACENCY_SHORT)
		return false;
	count = read_neighbors(graph, forest, vertex, place);
	if (count > 2 && forest->waste <= forest->work / WASTE_SHARE)
	{
		trim_branches(graph, forest, vertex, last);
		count = read_neighbors(graph, forest, vertex, place);
	}
	if (count != 2)
		return false;
	place->next = folds_across(forest, place->neighbors[1]);
	return true;
}

/* Take a step away from `start`, but not to the last place of a ring. */
static bool
step(const Graph *graph, AlternatingForest *forest, VertexId start, Place from,
	 Place *to)
{
	if (!find_place(graph, forest, from.next, from.vertex, to))
		return false;
	if (to->next == from.vertex)
		turn_around(forest, to);
	return to->next != start;
}

static uint32_t
count_ahead(const Graph *graph, AlternatingForest *forest, Place place)
{
	VertexId start = place.vertex;
	uint32_t count = 0;

	while (count < forest->fold_length &&
		   step(graph, forest, start, place, &place))
		count++;
	return count;
}

/* Tell each end of a run which joint lies beyond the other. */
static void
seal(AlternatingNode *nodes, VertexId run)
{
	RunEnd left;
	RunEnd right;

	if (run == NO_VERTEX)
		return;
	left = runs_end(nodes, run, 0);
	right = runs_end(nodes, run, 1);
	nodes[left.inner].beyond = right.outer;
	nodes[right.inner].beyond = left.outer;
}

/* The run that lies ahead of a place, from left to right; often empty. */
static VertexId
run_ahead(AlternatingForest *forest, const Place *place)
{
	VertexId first = place->neighbors[1];
	VertexId run;

	if (first == place->next)
		return NO_VERTEX;
	run = runs_find(forest->nodes, first);
	if (runs_end(forest->nodes, run, 0).inner != first)
		runs_reverse(forest->nodes, run);
	return run;
}

/* A run in the making: a finished part, and vertices appended since. */
typedef struct Folding
{
	VertexId run;
	VertexId last;
} Folding;

static VertexId
finish(const Graph *graph, AlternatingNode *nodes, Folding folding)
{
	return runs_join(graph, nodes, folding.run,
					 runs_finish(graph, nodes, folding.last));
}

/* Add a vertex, and any run ahead of it. */
static void
fold_place(const Graph *graph, AlternatingForest *forest, const Place *place,
		   Folding *folding)
{
	AlternatingNode *nodes = forest->nodes;
	VertexId ahead = run_ahead(forest, place);

	forest->states[place->vertex] = STATE_EXCLUDED | STATE_FOLDED;
	runs_append(graph, nodes, folding->last, place->vertex, place->neighbors);
	folding->last = place->vertex;
	if (ahead == NO_VERTEX)
		return;
	folding->run =
		runs_join(graph, nodes, finish(graph, nodes, *folding), ahead);
	folding->last = NO_VERTEX;
}

static inline void
pair_up(AlternatingForest *forest, VertexId u, VertexId v)
{
	forest->mates[u] = v;
	forest->mates[v] = u;
}

/* Make one run of what lies ahead of a joint, and count the pairs folded. */
static uint32_t
fold_ahead(const Graph *graph, AlternatingForest *forest, const Place *joint)
{
	AlternatingNode *nodes = forest->nodes;
	VertexId start = joint->vertex;
	Folding folding = {run_ahead(forest, joint), NO_VERTEX};
	uint32_t pairs = 0;
	Place first;
	Place second;
	Place third;

	if (!step(graph, forest, start, *joint, &first))
		return 0;
	while (pairs < REACH * forest->fold_length &&
		   step(graph, forest, start, first, &second) &&
		   step(graph, forest, start, second, &third))
	{
		fold_place(graph, forest, &first, &folding);
		fold_place(graph, forest, &second, &folding);
		first = third;
		pairs++;
	}
	if (pairs == 0)
		return 0;
	seal(nodes, finish(graph, nodes, folding));
	forest->states[start] |= STATE_JOINT;
	forest->states[first.vertex] |= STATE_JOINT;
	if (forest->mates[start] == joint->next)
		pair_up(forest, start, first.vertex);
	return pairs;
}

/* As find_place(), but false too if the chain is short. */
static bool
find_long_chain(const Graph *graph, AlternatingForest *forest, VertexId vertex,
				Place *place)
{
	uint32_t length;

	if (!find_place(graph, forest, vertex, NO_VERTEX, place))
		return false;
	length = count_ahead(graph, forest, *place);
	turn_around(forest, place);
	return length + count_ahead(graph, forest, *place) >= forest->fold_length;
}

uint32_t
folds_try(const Graph *graph, AlternatingForest *forest, VertexId vertex)
{
	uint64_t start = forest->work;
	Place place;
	uint32_t pairs;

	if (!find_long_chain(graph, forest, vertex, &place))
	{
		forest->waste += forest->work - start;
		return 0;
	}
	pairs = fold_ahead(graph, forest, &place);
	turn_around(forest, &place);
	return 2 * (pairs + fold_ahead(graph, forest, &place));
}

void
folds_joints(const AlternatingForest *forest, VertexId vertex, VertexId *joints)
{
	RunEnd end = runs_end(forest->nodes, runs_find(forest->nodes, vertex), 0);

	joints[0] = end.outer;
	joints[1] = forest->nodes[end.inner].beyond;
}

static bool
run_is_matched(const AlternatingForest *forest, VertexId vertex)
{
	VertexId joints[2];

	folds_joints(forest, vertex, joints);
	return forest->mates[joints[0]] == joints[1];
}

VertexId
folds_open(const Graph *graph, AlternatingForest *forest, VertexId vertex)
{
	AlternatingNode *nodes = forest->nodes;
	bool matched = run_is_matched(forest, vertex);
	VertexId pair[2] = {
		vertex, nodes[vertex].run.neighbors[runs_inward_side(nodes, vertex)]};

	for (int i = 0; i < 2; i++)
	{
		const VertexId *neighbors = nodes[pair[i]].run.neighbors;
		VertexId outward = neighbors[neighbors[0] == pair[!i]];

		seal(nodes, runs_split(graph, nodes, pair[i], outward));
		forest->states[pair[i]] = STATE_UNREACHED | STATE_JOINT;
		pair_up(forest, pair[i],
				matched ? folds_across(forest, outward) : pair[!i]);
	}
	return pair[1];
}

/* The neighbor through which a joint's edge of the folded graph leaves it. */
static VertexId
first_toward(const Graph *graph, const AlternatingForest *forest,
			 VertexId joint, VertexId other)
{
	const Neighbor *neighbor = graph_neighbors(graph, joint);

	while (folds_across(forest, neighbor->vertex) != other)
		neighbor++;
	return neighbor->vertex;
}

VertexId
folds_mate(const Graph *graph, const AlternatingForest *forest, VertexId vertex)
{
	VertexId mate = forest->mates[vertex];

	if (folds_hide(forest, vertex))
	{
		int side = runs_inward_side(forest->nodes, vertex) ^
				   run_is_matched(forest, vertex);

		return forest->nodes[vertex].run.neighbors[side];
	}
	if ((forest->states[vertex] & STATE_JOINT) && mate != NO_VERTEX)
		return first_toward(graph, forest, vertex, mate);
	return mate;
}

/* Fill in the mates of a run from its left joint to its right one. */
static void
list_run(const Graph *graph, const AlternatingForest *forest, VertexId run,
		 VertexId *mates, size_t *steps)
{
	RunEnd end = runs_end(forest->nodes, run, 0);
	VertexId behind = end.outer;
	VertexId vertex = end.inner;
	bool paired = forest->mates[behind] == forest->nodes[vertex].beyond;

	for (;; paired = !paired)
	{
		const VertexId *neighbors;
		VertexId ahead;

		if (paired)
		{
			mates[behind] = vertex;
			mates[vertex] = behind;
		}
		if (!folds_hide(forest, vertex))
			return;
		neighbors = forest->nodes[vertex].run.neighbors;
		ahead = neighbors[neighbors[0] == behind];
		behind = vertex;
		vertex = ahead;
		host_tick(graph->host, (*steps)++);
	}
}

void
folds_all_mates(const Graph *graph, const AlternatingForest *forest,
				VertexId *mates)
{
	size_t steps = 0;

	for (VertexId vertex = 0; vertex < graph->vertices.limit; vertex++)
		mates[vertex] = forest->mates[vertex];
	for (VertexId vertex = 0; vertex < graph->vertices.limit; vertex++)
	{
		if (folds_hide(forest, vertex) &&
			forest->nodes[vertex].run.links.parent == NO_VERTEX)
			list_run(graph, forest, vertex, mates, &steps);
	}
}

/* Of the two joints, the lower answers for the vertices between. */
uint64_t
folds_digest(const Graph *graph, const AlternatingForest *forest,
			 VertexId joint, VertexId mate)
{
	VertexId first = first_toward(graph, forest, joint, mate);
	uint64_t digest = matching_hash_pair(graph, joint, first);

	if (first != mate && joint < mate)
		digest +=
			forest->nodes[runs_find(forest->nodes, first)].run.total_swing;
	return digest;
}
