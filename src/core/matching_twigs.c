/*
 * matching_twigs.c
 *	  Trims small side branches from the graph that the search sees.
 */
#include "core/matching_twigs.h"

#include "core/graph.h"
#include "core/matching_trees.h"

/* A breadth-first search that does not pass the anchor. */
typedef struct Twig
{
	VertexId anchor;
	VertexId kept;
	uint32_t count;
	VertexId vertices[TWIG_SIZE];
} Twig;

/* False if a twig cannot have this vertex.  A smaller twig is swallowed. */
static inline bool
visit(AlternatingForest *forest, Twig *twig, VertexId vertex)
{
	if (vertex == twig->anchor || (forest->states[vertex] & STATE_VISITED))
		return true;
	if (twig->count == TWIG_SIZE || vertex == twig->kept ||
		vertex == forest->gate.vertex || alternating_is_spare(forest, vertex) ||
		vertex == forest->mates[twig->anchor] ||
		(forest->states[vertex] & STATE_FOLDED))
		return false;
	forest->states[vertex] |= STATE_VISITED;
	twig->vertices[twig->count++] = vertex;
	return true;
}

/* Would a search gain anything by this edge of an even vertex? */
static inline bool
leads_on(AlternatingForest *forest, VertexId even, VertexId other)
{
	if (alternating_label(forest, other) == STATE_EVEN)
		return alternating_find_base(forest->nodes, even) !=
			   alternating_find_base(forest->nodes, other);
	return alternating_label(forest, other) == STATE_UNREACHED;
}

static bool
explore(const Graph *graph, AlternatingForest *forest, Twig *twig)
{
	for (uint32_t next = 0; next < twig->count; next++)
	{
		VertexId vertex = twig->vertices[next];
		const Neighbor *neighbors = graph_neighbors(graph, vertex);
		uint32_t degree = graph_degree(graph, vertex);
		bool even = alternating_label(forest, vertex) == STATE_EVEN;

		if (degree > ADJACENCY_SHORT)
			return false;
		for (uint32_t i = 0; i < degree; i++)
		{
			if (!visit(forest, twig, neighbors[i].vertex) ||
				(even && leads_on(forest, vertex, neighbors[i].vertex)))
				return false;
		}
	}
	return true;
}

/* Its tree, if it is in one, goes with the twig. */
static void
trim_vertex(AlternatingForest *forest, VertexId vertex, TwigNode place)
{
	AlternatingNode *node = &forest->nodes[vertex];

	if (alternating_label(forest, vertex) == STATE_EVEN)
	{
		if (node->closer != NO_EDGE)
			bitmap_remove(forest->closers, node->closer);
		if (node->root == vertex)
			trees_leave_ring(forest, vertex);
	}
	forest->states[vertex] = STATE_EXCLUDED | STATE_TRIMMED;
	node->twig = place;
}

bool
twigs_trim(const Graph *graph, AlternatingForest *forest, VertexId anchor,
		   VertexId neighbor, VertexId kept)
{
	Twig twig = {.anchor = anchor, .kept = kept};
	bool found =
		visit(forest, &twig, neighbor) && explore(graph, forest, &twig);

	forest->work += twig.count;
	for (uint32_t i = 0; i < twig.count; i++)
	{
		if (found)
			trim_vertex(
				forest, twig.vertices[i],
				(TwigNode){anchor, twig.vertices[(i + 1) % twig.count]});
		else
			forest->states[twig.vertices[i]] &= (uint8_t) ~STATE_VISITED;
	}
	return found;
}

VertexId
twigs_restore(AlternatingForest *forest, VertexId vertex, VertexId orphans)
{
	while (twigs_hide(forest, vertex))
	{
		VertexId next = forest->nodes[vertex].twig.next;

		forest->states[vertex] = STATE_UNREACHED | STATE_WATCHED;
		if (forest->mates[vertex] == NO_VERTEX)
			trees_plant(forest, vertex);
		else
		{
			forest->nodes[vertex].next_orphan = orphans;
			orphans = vertex;
		}
		vertex = next;
	}
	return orphans;
}
