/*
 * matching_forest.c
 *	  Growing, augmenting and repairing the alternating forest.
 */
#include "core/matching_forest.h"

#include "core/graph.h"

/*
 * The growth after which a lone tree is parked, and the work after which the
 * spare joins a search.  It doubles with each parking, so a tree that cannot be
 * avoided costs a constant factor more than growing it at once.
 */
#define FIRST_PATIENCE 64

static inline uint64_t
key_digest(const Graph *graph, VertexId vertex)
{
	VertexKey key = vertices_key(&graph->vertices, vertex);

	if (graph->vertices.kind == KEY_INTEGER)
		return hash_mix((uint64_t) key.number + UINT64_C(0x9E3779B97F4A7C15));
	return hash_string(key.bytes, key.length, 0);
}

uint64_t
alternating_pair_digest(const Graph *graph, VertexId u, VertexId v)
{
	return hash_mix(key_digest(graph, u) + key_digest(graph, v));
}

/* One direction of a pair; either mate may be NO_VERTEX. */
static void
set_mate(const Graph *graph, AlternatingForest *forest, VertexId vertex,
		 VertexId mate)
{
	VertexId old = forest->mates[vertex];

	if (old != NO_VERTEX)
		forest->digest -= alternating_pair_digest(graph, vertex, old);
	if (mate != NO_VERTEX)
		forest->digest += alternating_pair_digest(graph, vertex, mate);
	forest->mates[vertex] = mate;
}

static inline void
set_label(AlternatingForest *forest, VertexId vertex, int label)
{
	forest->states[vertex] =
		(uint8_t) ((forest->states[vertex] & ~STATE_LABEL) | label);
}

/* A tree enters the ring as the last to have its turn. */
static void
enter_ring(AlternatingForest *forest, VertexId root)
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

static void
leave_ring(AlternatingForest *forest, VertexId root)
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

static inline void
await_scan(AlternatingForest *forest, VertexId vertex)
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
		enter_ring(forest, root);
}

/* Make an unreached vertex a leaf, or a root if it has no parent. */
static inline void
attach(AlternatingForest *forest, VertexId vertex, VertexId parent, int label)
{
	AlternatingNode *nodes = forest->nodes;
	AlternatingNode *node = &nodes[vertex];

	set_label(forest, vertex, label);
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

static void
make_root(AlternatingForest *forest, VertexId vertex)
{
	if (forest->spare == vertex)
		forest->spare = NO_VERTEX;
	attach(forest, vertex, NO_VERTEX, STATE_EVEN);
	forest->trees[vertex] = (AlternatingTree){
		.size = 1, .first_waiting = NO_VERTEX, .next = NO_VERTEX};
}

static void
plant(AlternatingForest *forest, VertexId vertex)
{
	make_root(forest, vertex);
	await_scan(forest, vertex);
}

/* Hang an unreached vertex and its mate beneath an even vertex. */
static inline void
adopt(AlternatingForest *forest, VertexId even, VertexId vertex)
{
	VertexId mate = forest->mates[vertex];
	AlternatingTree *tree = &forest->trees[forest->nodes[even].root];

	attach(forest, vertex, even, STATE_ODD);
	attach(forest, mate, vertex, STATE_EVEN);
	await_scan(forest, mate);
	tree->size += 2;
	tree->growth += 2;
}

static inline VertexId
find_leader(AlternatingNode *nodes, VertexId vertex)
{
	while (nodes[vertex].leader != vertex)
	{
		nodes[vertex].leader = nodes[nodes[vertex].leader].leader;
		vertex = nodes[vertex].leader;
	}
	return vertex;
}

/* The vertex of its outermost blossom that is nearest to the root. */
static inline VertexId
find_base(AlternatingNode *nodes, VertexId vertex)
{
	return nodes[find_leader(nodes, vertex)].base;
}

/* The next base on the way to the root, or NO_VERTEX. */
static inline VertexId
base_above(AlternatingNode *nodes, VertexId base)
{
	VertexId odd = nodes[base].parent;

	return odd == NO_VERTEX ? NO_VERTEX : find_base(nodes, nodes[odd].parent);
}

static void
join_blossom(AlternatingNode *nodes, VertexId vertex, VertexId base)
{
	VertexId a = find_leader(nodes, vertex);
	VertexId b = find_leader(nodes, base);
	VertexId larger = nodes[a].blossom_size > nodes[b].blossom_size ? a : b;

	nodes[larger].blossom_size = nodes[a].blossom_size + nodes[b].blossom_size;
	nodes[larger].base = base;
	nodes[a].leader = nodes[b].leader = larger;
}

static void
forget_visits(AlternatingForest *forest, VertexId base)
{
	for (; base != NO_VERTEX && (forest->states[base] & STATE_VISITED);
		 base = base_above(forest->nodes, base))
		forest->states[base] &= (uint8_t) ~STATE_VISITED;
}

/* Climbs from both bases in turn, so as not to go far past the answer. */
static VertexId
common_ancestor(AlternatingForest *forest, VertexId a, VertexId b)
{
	VertexId climbers[2] = {a, b};
	int side = 0;

	for (;; side = !side)
	{
		VertexId base = climbers[side];

		if (base == NO_VERTEX)
			continue;
		if (forest->states[base] & STATE_VISITED)
			break;
		forest->states[base] |= STATE_VISITED;
		climbers[side] = base_above(forest->nodes, base);
	}
	forget_visits(forest, a);
	forget_visits(forest, b);
	return climbers[side];
}

/* Shrink the odd cycle that an edge closes between two blossoms of a tree. */
static void
shrink(AlternatingForest *forest, VertexId a, VertexId b, EdgeId edge)
{
	AlternatingNode *nodes = forest->nodes;
	VertexId top = common_ancestor(forest, a, b);

	forest->closers[edge / 8] |= (uint8_t) (1 << edge % 8);
	for (int side = 0; side < 2; side++)
	{
		for (VertexId base = side ? a : b; base != top;)
		{
			VertexId odd = nodes[base].parent;
			VertexId above = base_above(nodes, base);

			join_blossom(nodes, base, top);
			join_blossom(nodes, odd, top);
			nodes[odd].closer = edge;
			set_label(forest, odd, STATE_EVEN);
			await_scan(forest, odd);
			base = above;
		}
	}
}

/*
 * Give an even vertex a new mate, or none, and flip the alternating path from
 * it to its root.  The tree is then fit only to be dissolved.
 *
 * From a vertex that a blossom made even, the path runs down to one end of the
 * closing edge and up from the other.  So it is flipped upward from both ends,
 * and the walk that comes back to that vertex stops on finding it rematched.
 * The second ends wait on a stack, linked through next_waiting.
 */
static void
flip_to_root(const Graph *graph, AlternatingForest *forest, VertexId vertex,
			 VertexId mate)
{
	AlternatingNode *nodes = forest->nodes;
	VertexId stack = NO_VERTEX;

	for (;;)
	{
		VertexId old = forest->mates[vertex];
		const Edge *closer;

		set_mate(graph, forest, vertex, mate);
		if (old == NO_VERTEX || forest->mates[old] != vertex)
		{
			if (stack == NO_VERTEX)
				return;
			closer = graph_edge(graph, nodes[stack].closer);
			stack = nodes[stack].next_waiting;
			vertex = closer->greater;
			mate = closer->lesser;
		}
		else if (nodes[vertex].closer == NO_EDGE)
		{
			mate = old;
			vertex = nodes[old].parent;
			set_mate(graph, forest, mate, vertex);
		}
		else
		{
			closer = graph_edge(graph, nodes[vertex].closer);
			nodes[vertex].next_waiting = stack;
			stack = vertex;
			vertex = closer->lesser;
			mate = closer->greater;
		}
	}
}

/*
 * Make a root or an odd vertex unreached, with all beneath it.  Those that are
 * watched are added to a list of orphans, which is returned.
 */
static VertexId
dissolve(AlternatingForest *forest, VertexId top, VertexId orphans)
{
	AlternatingNode *nodes = forest->nodes;
	VertexId root = nodes[top].root;
	VertexId stack = top;

	if (top == root)
		leave_ring(forest, root);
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
		set_label(forest, vertex, STATE_UNREACHED);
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
			plant(forest, vertex);
		else
			adopt(forest, even, vertex);
	}
}

/* Match two even vertices of different trees. */
static void
augment(const Graph *graph, AlternatingForest *forest, VertexId u, VertexId v)
{
	VertexId orphans;

	flip_to_root(graph, forest, u, v);
	flip_to_root(graph, forest, v, u);
	forest->size++;
	orphans = dissolve(forest, forest->nodes[u].root, NO_VERTEX);
	orphans = dissolve(forest, forest->nodes[v].root, orphans);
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
				adopt(forest, even, other.vertex);
				return false;
			}
			make_root(forest, other.vertex);
			break;
		default:
			break;
	}
	if (nodes[even].root != nodes[other.vertex].root)
	{
		augment(graph, forest, even, other.vertex);
		return true;
	}
	a = find_base(nodes, even);
	b = find_base(nodes, other.vertex);
	if (a != b)
		shrink(forest, a, b, other.edge);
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
		leave_ring(forest, root);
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
		flip_to_root(graph, forest, forest->spare, NO_VERTEX);
	}
	forest->woken = NO_VERTEX;
	place_orphans(graph, forest, dissolve(forest, root, NO_VERTEX));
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
			plant(forest, forest->spare);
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
			plant(forest, vertex);
	}
}

void
alternating_add_vertex(AlternatingForest *forest, VertexId vertex)
{
	make_root(forest, vertex);
}

void
alternating_remove_vertex(AlternatingForest *forest, VertexId vertex)
{
	if (forest->spare == vertex)
		forest->spare = NO_VERTEX;
	else
		leave_ring(forest, vertex);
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
prune(AlternatingForest *forest, VertexId vertex)
{
	AlternatingNode *nodes = forest->nodes;
	VertexId root = nodes[vertex].root;
	VertexId top = vertex;
	VertexId orphans;

	if (alternating_label(forest, vertex) == STATE_EVEN)
		top = nodes[find_base(nodes, vertex)].parent;
	if (top != NO_VERTEX && forest->trees[root].next == NO_VERTEX)
	{
		forest->states[top] |= STATE_WATCHED;
		return dissolve(forest, top, NO_VERTEX);
	}
	orphans = dissolve(forest, root, NO_VERTEX);
	plant(forest, root);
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
		orphans = prune(forest, lower);
	if (matched)
	{
		set_mate(graph, forest, u, NO_VERTEX);
		set_mate(graph, forest, v, NO_VERTEX);
		forest->size--;
		plant(forest, u);
		plant(forest, v);
	}
	place_orphans(graph, forest, orphans);
}
