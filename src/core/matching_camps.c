/*
 * matching_camps.c
 *	  Two camps with few edges within them, and what they prove.
 */
#include "core/matching_camps.h"

#include "core/graph.h"
#include "core/matching_fences.h"
#include "core/matching_folds.h"
#include "core/matching_twigs.h"

/* A vertex with more edges than this stays in its camp. */
#define MOVED_DEGREE 64

static inline bool
is_odd(const Graph *graph, const AlternatingForest *forest, EdgeId edge)
{
	const Edge *record = graph_edge(graph, edge);

	return record->lesser != record->greater &&
		   alternating_camp(forest, record->lesser) ==
			   alternating_camp(forest, record->greater);
}

static void
list_odd_edge(Camps *camps, EdgeId edge)
{
	if (camps->odd_count == MAX_ODD_EDGES)
		camps->exist = false;
	else
		camps->odd_edges[camps->odd_count++] = edge;
}

/* Move a vertex to the other camp, if most of its edges are odd. */
static bool
change_camp(const Graph *graph, AlternatingForest *forest, VertexId vertex)
{
	const Neighbor *neighbors = graph_neighbors(graph, vertex);
	uint32_t degree = graph_degree(graph, vertex);
	int camp = alternating_camp(forest, vertex);
	uint32_t odd = 0;

	for (uint32_t i = 0; i < degree && degree <= MOVED_DEGREE; i++)
		odd += is_odd(graph, forest, neighbors[i].edge);
	if (2 * odd <= degree)
		return false;
	camps_set(forest, vertex, !camp);
	forest->camps.spares[camp] -= alternating_is_spare(forest, vertex);
	forest->camps.spares[!camp] += alternating_is_spare(forest, vertex);
	for (uint32_t i = 0; i < degree; i++)
		camps_delete(&forest->camps, neighbors[i].edge);
	for (uint32_t i = 0; i < degree; i++)
	{
		if (is_odd(graph, forest, neighbors[i].edge))
			list_odd_edge(&forest->camps, neighbors[i].edge);
	}
	return true;
}

static bool
mend(const Graph *graph, AlternatingForest *forest, EdgeId edge)
{
	return change_camp(graph, forest, graph_edge(graph, edge)->lesser) ||
		   change_camp(graph, forest, graph_edge(graph, edge)->greater);
}

/* Add a vertex, unless it is there, to a queue linked through next_orphan. */
static inline bool
enqueue(AlternatingForest *forest, VertexId *last, VertexId vertex, int camp)
{
	if (forest->states[vertex] & STATE_VISITED)
		return false;
	forest->states[vertex] |= STATE_VISITED;
	camps_set(forest, vertex, camp);
	forest->nodes[*last].next_orphan = vertex;
	*last = vertex;
	return true;
}

void
camps_draw(const Graph *graph, AlternatingForest *forest)
{
	AlternatingNode *nodes = forest->nodes;
	Camps *camps = &forest->camps;
	VertexId seed = 0;

	/* An odd edge near the start misleads the search, so the start varies. */
	VertexId first = (VertexId) (forest->work % graph->vertices.limit);
	VertexId last = first;

	*camps = (Camps){.exist = true};
	enqueue(forest, &last, first, 0);
	for (VertexId vertex = first; camps->exist;
		 vertex = nodes[vertex].next_orphan)
	{
		const Neighbor *neighbors = graph_neighbors(graph, vertex);
		uint32_t degree = graph_degree(graph, vertex);
		int camp = alternating_camp(forest, vertex);

		for (uint32_t i = 0; i < degree; i++)
		{
			VertexId other = neighbors[i].vertex;

			if (!enqueue(forest, &last, other, !camp) && vertex < other &&
				alternating_camp(forest, other) == camp)
				list_odd_edge(camps, neighbors[i].edge);
		}
		forest->work += 1 + degree;
		camps->exist &= !host_is_cancelled(graph->host);
		while (vertex == last && seed < graph->vertices.limit)
			enqueue(forest, &last, seed++, 0);
		if (vertex == last)
			break;
	}
	nodes[last].next_orphan = NO_VERTEX;
	for (VertexId v = first; v != NO_VERTEX; v = nodes[v].next_orphan)
		forest->states[v] &= (uint8_t) ~STATE_VISITED;
	for (VertexId spare = forest->first_spare;
		 spare != NO_VERTEX && camps->exist; spare = nodes[spare].next_sibling)
		camps->spares[alternating_camp(forest, spare)]++;

	/* What was reached over a truly odd edge is in the wrong camp. */
	for (uint32_t i = 0; i < camps->odd_count && camps->exist;)
		i = mend(graph, forest, camps->odd_edges[i]) ? 0 : i + 1;
}

void
camps_insert(const Graph *graph, AlternatingForest *forest, EdgeId edge)
{
	if (!is_odd(graph, forest, edge))
		return;
	list_odd_edge(&forest->camps, edge);
	if (forest->camps.exist)
		mend(graph, forest, edge);
}

void
camps_delete(Camps *camps, EdgeId edge)
{
	for (uint32_t i = 0; i < camps->odd_count; i++)
	{
		if (camps->odd_edges[i] == edge)
			camps->odd_edges[i] = camps->odd_edges[--camps->odd_count];
	}
}

bool
camps_agree(AlternatingForest *forest)
{
	bool taken[2] = {forest->camps.spares[0] > 0, forest->camps.spares[1] > 0};

	for (VertexId root = forest->turn;
		 root != NO_VERTEX && !(taken[0] && taken[1]);)
	{
		taken[alternating_camp(forest, root)] = true;
		taken[alternating_camp(forest, forest->trees[root].first_waiting)] =
			true;
		forest->work++;
		root = forest->trees[root].next;
		if (root == forest->turn)
			break;
	}
	return !(taken[0] && taken[1]);
}

/* The edge of the folded graph that stands for one that is in no twig. */
static Crossing
find_way(const AlternatingForest *forest, VertexId u, VertexId v)
{
	VertexId ends[2] = {u, v};
	int near;

	if (folds_hide(forest, u) || folds_hide(forest, v))
		folds_joints(forest, folds_hide(forest, u) ? u : v, ends);
	near = forest->mates[ends[0]] == NO_VERTEX;
	return (Crossing){ends[near], ends[!near]};
}

static inline bool
has_odd_pair(const Graph *graph, const AlternatingForest *forest,
			 VertexId vertex)
{
	VertexId mate = folds_mate(graph, forest, vertex);

	return mate != NO_VERTEX &&
		   alternating_camp(forest, mate) == alternating_camp(forest, vertex);
}

/*
 * A pair within the spares' camp undoes what an unmatched edge there gains.  So
 * an open edge next to one is no way, unless another edge is open too.
 */
bool
camps_prove(const Graph *graph, AlternatingForest *forest, Crossing *way)
{
	const Camps *camps = &forest->camps;
	int camp = camps->spares[1] > 0;
	uint32_t open = 0;

	for (uint32_t i = 0; i < camps->odd_count; i++)
	{
		VertexId u = graph_edge(graph, camps->odd_edges[i])->lesser;
		VertexId v = graph_edge(graph, camps->odd_edges[i])->greater;
		bool matched = folds_mate(graph, forest, u) == v;

		forest->work++;
		if (matched == (alternating_camp(forest, u) == camp) ||
			twigs_hide(forest, u) || twigs_hide(forest, v))
			continue;
		*way = find_way(forest, u, v);
		if (fences_is_closed(graph, forest, way->near) ||
			fences_is_closed(graph, forest, way->far))
			continue;
		if (++open > 1 || matched ||
			!(has_odd_pair(graph, forest, u) || has_odd_pair(graph, forest, v)))
			return false;
	}
	return true;
}
