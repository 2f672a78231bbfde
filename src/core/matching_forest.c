/*
 * matching_forest.c
 *	  Growing, augmenting and repairing the alternating forest.
 */
#include "core/matching_forest.h"

#include "core/graph.h"
#include "core/matching_blossoms.h"
#include "core/matching_trees.h"

/*
 * The growth after which a lone tree is parked, and the work after which the
 * spare joins a search.  It doubles with each parking, so a tree that cannot be
 * avoided costs a constant factor more than growing it at once.
 */
#define FIRST_PATIENCE 64

static VertexId
find_even_neighbor(const Graph *graph, AlternatingForest *forest,
				   VertexId vertex)
{
	const Neighbor *neighbors = graph_neighbors(graph, vertex);
	uint32_t degree = graph_degree(graph, vertex);

	for (uint32_t i = 0; i < degree; i++)
	{
		forest->work++;
		if (alternating_label(forest, neighbors[i].vertex) == STATE_EVEN)
			return neighbors[i].vertex;
	}
	return NO_VERTEX;
}

/* Even vertices are not scanned twice, so orphans look for them instead. */
static void
place_orphans(const Graph *graph, AlternatingForest *forest, VertexId orphans)
{
	for (VertexId vertex = orphans; vertex != NO_VERTEX;
		 vertex = forest->nodes[vertex].next_orphan)
	{
		VertexId even;

		if (alternating_label(forest, vertex) != STATE_UNREACHED)
			continue;
		even = find_even_neighbor(graph, forest, vertex);
		if (even == NO_VERTEX)
			forest->states[vertex] &= (uint8_t) ~STATE_WATCHED;
		else if (vertex == forest->spare)
			trees_plant(forest, vertex);
		else
			trees_adopt(forest, even, vertex);
	}
}

/* Match two even vertices of different trees. */
static void
augment(const Graph *graph, AlternatingForest *forest, VertexId u, VertexId v)
{
	VertexId orphans;

	blossoms_flip_to_root(graph, forest, u, v);
	blossoms_flip_to_root(graph, forest, v, u);
	forest->size++;
	orphans = trees_dissolve(graph, forest, forest->nodes[u].root, NO_VERTEX);
	orphans = trees_dissolve(graph, forest, forest->nodes[v].root, orphans);
	place_orphans(graph, forest, orphans);
	forest->run_start = forest->work;
}

/* Look along an edge from an even vertex.  True if that ended its tree. */
static inline bool
examine(const Graph *graph, AlternatingForest *forest, VertexId even,
		Neighbor other)
{
	AlternatingNode *nodes = forest->nodes;
	VertexId a;
	VertexId b;

	switch (alternating_label(forest, other.vertex))
	{
		case STATE_EXCLUDED:
			return false;
		case STATE_ODD:
			if (other.vertex != nodes[even].parent)
				forest->states[other.vertex] |= STATE_WATCHED;
			return false;
		case STATE_UNREACHED:
			if (other.vertex != forest->spare)
			{
				trees_adopt(forest, even, other.vertex);
				return false;
			}
			trees_make_root(forest, other.vertex);
			break;
		default:
			break;
	}
	if (nodes[even].root != nodes[other.vertex].root)
	{
		augment(graph, forest, even, other.vertex);
		return true;
	}
	a = blossoms_find_base(nodes, even);
	b = blossoms_find_base(nodes, other.vertex);
	if (a != b)
		blossoms_shrink(forest, a, b, other.edge);
	return false;
}

/* Scan the tree's first waiting vertex. */
static void
take_turn(const Graph *graph, AlternatingForest *forest, VertexId root)
{
	AlternatingTree *tree = &forest->trees[root];
	VertexId vertex = tree->first_waiting;
	const Neighbor *neighbors = graph_neighbors(graph, vertex);
	uint32_t degree = graph_degree(graph, vertex);

	forest->turn = tree->next;
	tree->first_waiting = forest->nodes[vertex].next_waiting;
	forest->work++;
	for (uint32_t i = 0; i < degree; i++)
	{
		forest->work++;
		if (examine(graph, forest, vertex, neighbors[i]))
			return;
	}
	if (tree->first_waiting == NO_VERTEX)
		trees_leave_ring(forest, root);
}

/*
 * Parking throws work away.  So the tree must have done half its growing just
 * now, and a run of insertions gives up parking once it has cost a whole
 * search, which keeps the work between two augmentations linear.
 */
static bool
should_park(const Graph *graph, const AlternatingForest *forest, VertexId root)
{
	const AlternatingTree *tree = &forest->trees[root];

	if (tree->next != root || forest->spare != NO_VERTEX || !forest->may_park)
		return false;
	if (forest->work - forest->run_start >
		(uint64_t) graph->vertices.count + graph->edges.count)
		return false;
	return tree->growth >= tree->size / 2 &&
		   (root == forest->woken || tree->growth >= forest->patience);
}

/*
 * Were the root to stay free, the trees that share its odd vertices would grow
 * on where it stopped.  With the free vertex deep inside, they cannot get in.
 */
static void
park(const Graph *graph, AlternatingForest *forest, VertexId root)
{
	forest->spare = root;
	if (root != forest->woken)
	{
		forest->spare = forest->trees[root].first_waiting;
		blossoms_flip_to_root(graph, forest, forest->spare, NO_VERTEX);
	}
	forest->woken = NO_VERTEX;
	place_orphans(graph, forest,
				  trees_dissolve(graph, forest, root, NO_VERTEX));
	forest->patience *= 2;
	forest->wait_start = forest->work;
}

static void
reset_patience(AlternatingForest *forest)
{
	forest->patience = FIRST_PATIENCE;
	forest->wait_start = forest->work;
	forest->woken = NO_VERTEX;
}

bool
alternating_search(const Graph *graph, AlternatingForest *forest,
				   uint64_t budget)
{
	uint64_t start = forest->work;

	while (forest->turn != NO_VERTEX)
	{
		if (forest->work - start >= budget)
			return false;

		/* A path to the spare is found far sooner from both its ends. */
		if (forest->spare != NO_VERTEX &&
			forest->work - forest->wait_start >= forest->patience)
		{
			forest->woken = forest->spare;
			trees_plant(forest, forest->spare);
		}
		if (should_park(graph, forest, forest->turn))
			park(graph, forest, forest->turn);
		else
			take_turn(graph, forest, forest->turn);
	}
	reset_patience(forest);
	return true;
}

void
alternating_start(const Graph *graph, AlternatingForest *forest, bool may_park)
{
	forest->size = 0;
	forest->digest = forest->work = forest->run_start = 0;
	forest->turn = forest->spare = NO_VERTEX;
	forest->may_park = may_park;
	reset_patience(forest);
	for (VertexId vertex = 0; vertex < graph->vertices.limit; vertex++)
	{
		VertexId mate = forest->mates[vertex];

		if (mate != NO_VERTEX)
		{
			forest->size += vertex < mate;
			forest->digest += alternating_pair_digest(graph, vertex, mate);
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
}

void
alternating_remove_vertex(AlternatingForest *forest, VertexId vertex)
{
	if (forest->spare == vertex)
		forest->spare = NO_VERTEX;
	else
		trees_leave_ring(forest, vertex);
	forest->states[vertex] = STATE_UNREACHED;
}

void
alternating_insert(const Graph *graph, AlternatingForest *forest, EdgeId edge)
{
	VertexId u = graph_edge(graph, edge)->lesser;
	VertexId v = graph_edge(graph, edge)->greater;

	if (alternating_label(forest, u) == STATE_EVEN)
		examine(graph, forest, u, (Neighbor){v, edge});
	else if (alternating_label(forest, v) == STATE_EVEN)
		examine(graph, forest, v, (Neighbor){u, edge});
}

/*
 * Dissolve the least part of a tree that has this vertex and splits neither a
 * blossom nor a pair, and return its orphans.  A tree in the ring goes whole,
 * since vertices cannot leave the middle of its queue.
 */
static VertexId
prune(const Graph *graph, AlternatingForest *forest, VertexId vertex)
{
	AlternatingNode *nodes = forest->nodes;
	VertexId root = nodes[vertex].root;
	VertexId top = vertex;
	VertexId orphans;

	if (alternating_label(forest, vertex) == STATE_EVEN)
		top = nodes[blossoms_find_base(nodes, vertex)].parent;
	if (top != NO_VERTEX && forest->trees[root].next == NO_VERTEX)
	{
		forest->states[top] |= STATE_WATCHED;
		return trees_dissolve(graph, forest, top, NO_VERTEX);
	}
	orphans = trees_dissolve(graph, forest, root, NO_VERTEX);
	trees_plant(forest, root);
	return orphans;
}

static inline bool
is_child(const AlternatingForest *forest, VertexId vertex, VertexId parent)
{
	return alternating_label(forest, vertex) != STATE_UNREACHED &&
		   forest->nodes[vertex].parent == parent;
}

void
alternating_delete(const Graph *graph, AlternatingForest *forest, EdgeId edge)
{
	VertexId u = graph_edge(graph, edge)->lesser;
	VertexId v = graph_edge(graph, edge)->greater;
	bool matched = forest->mates[u] == v;
	VertexId lower = is_child(forest, v, u) ? v : u;
	VertexId orphans = NO_VERTEX;

	forest->run_start = forest->work;
	if ((forest->closers[edge / 8] >> edge % 8 & 1) == 0)
	{
		/* Apart from closers, the forest knows pairs and not their edges. */
		if (!matched && lower == u && !is_child(forest, u, v))
			return;
		if (pairs_first(graph, u, v) != NO_EDGE)
			return;
	}
	if (alternating_label(forest, lower) != STATE_UNREACHED)
		orphans = prune(graph, forest, lower);
	if (matched)
	{
		blossoms_set_mate(graph, forest, u, NO_VERTEX);
		blossoms_set_mate(graph, forest, v, NO_VERTEX);
		forest->size--;
		trees_plant(forest, u);
		trees_plant(forest, v);
	}
	place_orphans(graph, forest, orphans);
}
