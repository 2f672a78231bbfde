/*
 * sides.c
 *	  Which components are bipartite.
 */
#include "core/sides.h"

#include "core/graph.h"
#include "core/search.h"

static inline TourNodeId
tree_of(const Graph *graph, EdgeId edge)
{
	return tour_root(&graph->connectivity.forest.tour,
					 graph_edge(graph, edge)->lesser);
}

static bool
is_odd(const Graph *graph, EdgeId edge)
{
	const Tour *tour = &graph->connectivity.forest.tour;
	const Edge *record = graph_edge(graph, edge);

	return tour_parity(tour, record->lesser) ==
		   tour_parity(tour, record->greater);
}

bool
sides_is_bipartite(const Graph *graph)
{
	return graph->connectivity.sides.count == 0;
}

int
sides_side(const Graph *graph, VertexId vertex)
{
	const Tour *tour = &graph->connectivity.forest.tour;
	TourNodeId root = tour_root(tour, vertex);

	if (tour_label(tour, root) != TOUR_NO_LABEL)
		return NO_SIDE;
	return tour_parity(tour, vertex) ^
		   tour_parity(tour, tour->summaries[root].least);
}

EdgeId
sides_odd_edge(const Graph *graph)
{
	const Sides *sides = &graph->connectivity.sides;

	return sides->count > 0 ? sides->witnesses[0] : NO_EDGE;
}

void
sides_put_witness(Graph *graph, EdgeId witness)
{
	Sides *sides = &graph->connectivity.sides;

	if (witness == NO_EDGE)
		return;
	if (sides->count == sides->capacity)
	{
		sides->capacity = blocks_grown_capacity(sides->count + 1);
		RESIZE_ARRAY(graph, sides->witnesses, sides->capacity, NO_FILL);
	}
	tour_set_label(&graph->connectivity.forest.tour, tree_of(graph, witness),
				   sides->count);
	sides->witnesses[sides->count++] = witness;
}

EdgeId
sides_take_witness(Graph *graph, TourNodeId root)
{
	Sides *sides = &graph->connectivity.sides;
	Tour *tour = &graph->connectivity.forest.tour;
	uint32_t index = tour_label(tour, root);
	EdgeId witness;

	if (index == TOUR_NO_LABEL)
		return NO_EDGE;
	witness = sides->witnesses[index];
	tour_set_label(tour, root, TOUR_NO_LABEL);
	if (index != --sides->count)
	{
		sides->witnesses[index] = sides->witnesses[sides->count];
		tour_set_label(tour, tree_of(graph, sides->witnesses[index]), index);
	}
	return witness;
}

static void
find_witness(Graph *graph, TourNodeId root)
{
	sides_put_witness(
		graph, search_odd_edge(graph, &graph->connectivity.forest, root));
}

/* Some odd edge at a vertex, or NO_EDGE. */
static EdgeId
odd_edge_at(const Graph *graph, const uint8_t *colors, VertexId vertex)
{
	const Neighbor *neighbors = graph_neighbors(graph, vertex);

	for (uint32_t i = 0; i < graph_degree(graph, vertex); i++)
	{
		if (colors[neighbors[i].vertex] == colors[vertex])
			return neighbors[i].edge;
	}
	return NO_EDGE;
}

void
sides_build(Graph *graph, const RootedForest *rooted)
{
	const RootedVertex *order = rooted->order;
	uint8_t *colors = host_alloc(graph->host, graph->vertices.limit, 1);
	EdgeId witness = NO_EDGE;

	for (uint32_t i = 0; i < rooted->count; i++)
		colors[order[i].vertex] = order[i].parent != NO_PARENT &&
								  !colors[order[order[i].parent].vertex];
	for (uint32_t i = 0; i < rooted->count; i++)
	{
		host_tick(graph->host, i);
		if (order[i].parent == NO_PARENT)
			witness = NO_EDGE;
		if (witness != NO_EDGE ||
			!tour_is_marked(&graph->connectivity.forest.tour, order[i].vertex))
			continue;
		witness = odd_edge_at(graph, colors, order[i].vertex);
		sides_put_witness(graph, witness);
	}
	host_free(graph->host, colors);
}

void
sides_add_spare(Graph *graph, TourNodeId root, EdgeId edge)
{
	if (tour_label(&graph->connectivity.forest.tour, root) == TOUR_NO_LABEL &&
		is_odd(graph, edge))
		sides_put_witness(graph, edge);
}

void
sides_remove_spare(Graph *graph, EdgeId edge)
{
	const Sides *sides = &graph->connectivity.sides;
	TourNodeId root;
	uint32_t index;

	/* With one witness or none, spare the cache misses of finding the tree. */
	if (sides->count == 0 || (sides->count == 1 && sides->witnesses[0] != edge))
		return;
	root = tree_of(graph, edge);
	index = tour_label(&graph->connectivity.forest.tour, root);
	if (index == TOUR_NO_LABEL || sides->witnesses[index] != edge)
		return;
	sides_take_witness(graph, root);
	find_witness(graph, root);
}

void
sides_after_swap(Graph *graph, EdgeId witness)
{
	if (witness == NO_EDGE)
		return;
	if (is_odd(graph, witness))
		sides_put_witness(graph, witness);
	else
		find_witness(graph, tree_of(graph, witness));
}

void
sides_after_split(Graph *graph, EdgeId witness, EdgeId cut)
{
	const Tour *tour = &graph->connectivity.forest.tour;
	TourNodeId other;

	if (witness == NO_EDGE)
		return;
	sides_put_witness(graph, witness);
	other = tree_of(graph, cut);
	if (tour_label(tour, other) != TOUR_NO_LABEL)
		other = tour_root(tour, graph_edge(graph, cut)->greater);
	find_witness(graph, other);
}
