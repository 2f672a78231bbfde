/*
 * decomposition.c
 *	  Successive minimum spanning forests: following the graph's changes.
 */
#include "core/decomposition.h"

#include <string.h>

#include "core/lighter_edges.h"

/* One of the forests. */
typedef struct Tier
{
	Graph *graph;
	Decomposition *forests;
	uint32_t level;
} Tier;

/* A walk up to a tree's root, and then around the tree. */
typedef struct TreeWalk
{
	VertexId at;
	VertexId root; /* NO_VERTEX on the way up */
	bool rising;   /* all that is below `at` has been seen */
} TreeWalk;

static inline TreeNode *
node_of(const Tier *tier, VertexId vertex)
{
	return decomposition_node(tier->forests, tier->level, vertex);
}

static inline void
spend(const Tier *tier)
{
	host_tick(tier->graph->host, (size_t) tier->forests->credit--);
}

/* A stamp that no vertex has. */
static uint32_t
fresh_stamp(const Tier *tier)
{
	Decomposition *forests = tier->forests;

	if (forests->stamp == UINT32_MAX)
	{
		memset(forests->stamps, 0,
			   tier->graph->vertices.capacity * sizeof(uint32_t));
		forests->stamp = 0;
	}
	return ++forests->stamp;
}

void
decomposition_attach(Decomposition *forests, uint32_t level, VertexId child,
					 VertexId parent, EdgeId edge)
{
	TreeNode *node = decomposition_node(forests, level, child);
	VertexId *first = &decomposition_node(forests, level, parent)->first_child;

	*node = (TreeNode){parent, edge, node->first_child, *first, NO_VERTEX};
	if (*first != NO_VERTEX)
		decomposition_node(forests, level, *first)->previous_sibling = child;
	*first = child;
}

static void
detach(const Tier *tier, VertexId child)
{
	TreeNode *node = node_of(tier, child);

	if (node->previous_sibling != NO_VERTEX)
		node_of(tier, node->previous_sibling)->next_sibling =
			node->next_sibling;
	else
		node_of(tier, node->parent)->first_child = node->next_sibling;
	if (node->next_sibling != NO_VERTEX)
		node_of(tier, node->next_sibling)->previous_sibling =
			node->previous_sibling;
	*node =
		(TreeNode){NO_VERTEX, NO_EDGE, node->first_child, NO_VERTEX, NO_VERTEX};
}

static void
cut(const Tier *tier, EdgeId edge)
{
	const Edge *record = graph_edge(tier->graph, edge);
	bool lesser_is_child = node_of(tier, record->lesser)->edge == edge;

	detach(tier, lesser_is_child ? record->lesser : record->greater);
	tier->forests->levels[edge] = 0;
}

/* The end of an edge between two trees that is nearer to its root. */
static VertexId
shallower_end(const Tier *tier, const Edge *record)
{
	VertexId a = record->lesser;
	VertexId b = record->greater;

	while (a != NO_VERTEX && b != NO_VERTEX)
	{
		a = node_of(tier, a)->parent;
		b = node_of(tier, b)->parent;
		spend(tier);
	}
	return a == NO_VERTEX ? record->lesser : record->greater;
}

/* Hang one tree from the other, turning the path to its root around. */
static void
join(const Tier *tier, EdgeId edge)
{
	const Edge *record = graph_edge(tier->graph, edge);
	VertexId child = shallower_end(tier, record);
	VertexId parent = edge_other_end(record, child);

	tier->forests->levels[edge] = (uint16_t) tier->level;
	while (child != NO_VERTEX)
	{
		TreeNode old = *node_of(tier, child);

		if (old.parent != NO_VERTEX)
			detach(tier, child);
		decomposition_attach(tier->forests, tier->level, child, parent, edge);
		parent = child;
		child = old.parent;
		edge = old.edge;
		spend(tier);
	}
}

/* Climbs from both in turn.  NO_VERTEX if they are in different trees. */
static VertexId
common_ancestor(const Tier *tier, VertexId a, VertexId b)
{
	uint32_t *stamps = tier->forests->stamps;
	uint32_t stamp = fresh_stamp(tier);
	VertexId at[2] = {a, b};

	for (int turn = 0; at[0] != NO_VERTEX || at[1] != NO_VERTEX; turn ^= 1)
	{
		if (at[turn] == NO_VERTEX)
			continue;
		if (stamps[at[turn]] == stamp)
			return at[turn];
		stamps[at[turn]] = stamp;
		at[turn] = node_of(tier, at[turn])->parent;
		spend(tier);
	}
	return NO_VERTEX;
}

/* The last in edge order, of `heaviest` and the edges up to an ancestor. */
static EdgeId
heaviest_up_to(const Tier *tier, VertexId at, VertexId top, EdgeId heaviest)
{
	for (; at != top; at = node_of(tier, at)->parent)
	{
		EdgeId edge = node_of(tier, at)->edge;

		if (graph_edge_precedes(tier->graph, heaviest, edge))
			heaviest = edge;
		spend(tier);
	}
	return heaviest;
}

/* Offer an edge to a forest.  Returns the one left over, or NO_EDGE. */
static EdgeId
offer(const Tier *tier, EdgeId edge)
{
	const Edge *record = graph_edge(tier->graph, edge);
	VertexId top = common_ancestor(tier, record->lesser, record->greater);
	EdgeId heaviest = NO_EDGE;

	if (top != NO_VERTEX)
	{
		heaviest = heaviest_up_to(tier, record->lesser, top, edge);
		heaviest = heaviest_up_to(tier, record->greater, top, heaviest);
		if (heaviest == edge)
			return edge;
		cut(tier, heaviest);
	}
	join(tier, edge);
	return heaviest;
}

void
decomposition_insert(Graph *graph, EdgeId edge)
{
	Tier tier = {graph, &graph->edge_cuts.forests, 1};

	for (; tier.level <= tier.forests->depth && edge != NO_EDGE; tier.level++)
		edge = offer(&tier, edge);
	if (tier.forests->credit < 0)
		decomposition_drop(graph);
}

/* One step, to a vertex or back through one.  False at the end of the walk. */
static inline bool
walk_step(const Tier *tier, TreeWalk *walk)
{
	const TreeNode *node = node_of(tier, walk->at);

	spend(tier);
	if (walk->root == NO_VERTEX)
	{
		if (node->parent == NO_VERTEX)
			walk->root = walk->at;
		else
			walk->at = node->parent;
	}
	else if (!walk->rising && node->first_child != NO_VERTEX)
		walk->at = node->first_child;
	else if (walk->at == walk->root)
		return false;
	else
	{
		walk->rising = node->next_sibling == NO_VERTEX;
		walk->at = walk->rising ? node->parent : node->next_sibling;
	}
	return true;
}

/* The next vertex of a walk that began at its root; NO_VERTEX at the end. */
static inline VertexId
walk_next(const Tier *tier, TreeWalk *walk)
{
	while (walk_step(tier, walk))
	{
		if (!walk->rising)
			return walk->at;
	}
	return NO_VERTEX;
}

/* Stamp the smaller of the trees at an edge's ends, and return its root. */
static VertexId
stamp_smaller_tree(const Tier *tier, const Edge *record)
{
	TreeWalk walks[2] = {{record->lesser, NO_VERTEX, false},
						 {record->greater, NO_VERTEX, false}};
	uint32_t stamp = fresh_stamp(tier);
	int turn = 0;
	TreeWalk walk;

	while (walk_step(tier, &walks[turn]))
		turn ^= 1;
	walk = (TreeWalk){walks[turn].root, walks[turn].root, false};
	for (VertexId at = walk.root; at != NO_VERTEX; at = walk_next(tier, &walk))
		tier->forests->stamps[at] = stamp;
	return walk.root;
}

static bool
leaves_stamped_tree(const void *context, Neighbor neighbor)
{
	const Decomposition *forests = context;

	return forests->stamps[neighbor.vertex] != forests->stamp;
}

static bool
is_spare_and_leaves(const void *context, Neighbor neighbor)
{
	const Decomposition *forests = context;

	return leaves_stamped_tree(forests, neighbor) &&
		   forests->levels[neighbor.edge] == 0;
}

static inline void
consider(const Tier *tier, LightestEdge *best, Neighbor neighbor)
{
	if (leaves_stamped_tree(tier->forests, neighbor) &&
		lighter_edges_beats(tier->graph, best, neighbor.edge))
		best->found = neighbor.edge;
	spend(tier);
}

/* Consider a vertex's edges in one forest. */
static void
search_tier(const Tier *tier, VertexId vertex, LightestEdge *best)
{
	const TreeNode *node = node_of(tier, vertex);

	if (node->parent != NO_VERTEX)
		consider(tier, best, (Neighbor){node->parent, node->edge});
	for (VertexId child = node->first_child; child != NO_VERTEX;
		 child = node_of(tier, child)->next_sibling)
		consider(tier, best, (Neighbor){child, node_of(tier, child)->edge});
}

/*
 * The lightest edge of no earlier forest that crosses the gap left by an edge.
 * Being the lightest across a cut, it is in the next forest if there is one.
 */
static EdgeId
find_replacement(const Tier *tier, EdgeId edge)
{
	Tier next = {tier->graph, tier->forests, tier->level + 1};
	VertexId root = stamp_smaller_tree(tier, graph_edge(tier->graph, edge));
	LightestEdge best = {is_spare_and_leaves, tier->forests, NO_EDGE, 0};
	TreeWalk walk = {root, root, false};

	for (VertexId at = root; at != NO_VERTEX; at = walk_next(tier, &walk))
	{
		if (next.level <= tier->forests->depth)
			search_tier(&next, at, &best);
		else
			lighter_edges_search(tier->graph, at, &best);
	}
	tier->forests->credit -= (int64_t) best.work;
	return best.found;
}

void
decomposition_delete(Graph *graph, EdgeId edge)
{
	Decomposition *forests = &graph->edge_cuts.forests;
	Tier tier = {graph, forests, forests->levels[edge]};

	if (tier.level == 0)
		return;
	cut(&tier, edge);
	for (; tier.level <= forests->depth; tier.level++)
	{
		edge = find_replacement(&tier, edge);
		if (edge == NO_EDGE)
			break;
		if (tier.level < forests->depth)
			cut(&(Tier){graph, forests, tier.level + 1}, edge);
		join(&tier, edge);
	}
	if (forests->credit < 0)
		decomposition_drop(graph);
}
