/*
 * tour.c
 *	  Reading Euler tours, and marking their vertices.
 */
#include "core/tour.h"

#include "core/tour_nodes.h"

void
tour_set_mark(Tour *tour, VertexId vertex, bool marked)
{
	TourGap gap;
	uint32_t before;

	if (tour_is_marked(tour, vertex) == marked)
		return;
	gap = tour_gap_before(tour, vertex_token(vertex));
	before = tour_node_facts(&tour->nodes[gap.node]);
	tour->nodes[gap.node].facts[FACT_MARKED] ^= 1U << gap.index;
	tour->vertex_leaves[vertex] ^= TOUR_MARKED;
	tour_node_publish(tour, gap.node, before);
}

/* The parity of the arcs in items from..to-1. */
static inline int
range_parity(const TourNode *node, int from, int to)
{
	return __builtin_parity(node->facts[FACT_ODD] & bit_range(from, to));
}

int
tour_parity(const Tour *tour, VertexId vertex)
{
	uint32_t item = vertex_token(vertex);
	TourNodeId node = tour_leaf(tour, item);
	int parity = 0;

	for (;; item = node, node = tour->parents[node])
	{
		parity ^= range_parity(&tour->nodes[node], 0,
							   tour_node_index(tour, node, item));
		if (tour_is_root(tour, node))
			return parity;
	}
}

/* The way down from the root, five bits a level.  Twelve hold 2 * 9^11 tokens.
 */
uint64_t
tour_position(const Tour *tour, Token token)
{
	uint32_t item = token;
	TourNodeId node = tour_leaf(tour, token);
	uint64_t position = 0;

	for (;; item = node, node = tour->parents[node])
	{
		position |= (uint64_t) tour_node_index(tour, node, item)
					<< 5 * tour->nodes[node].height;
		if (tour_is_root(tour, node))
			return position;
	}
}

uint32_t
tour_rank(const Tour *tour, Token token)
{
	TourGap gap = tour_gap_before(tour, token);
	uint32_t rank = (uint32_t) __builtin_popcount(
		tour->nodes[gap.node].facts[FACT_VERTEX] & bit_range(0, gap.index));

	for (TourNodeId node = gap.node; !tour_is_root(tour, node);
		 node = tour->parents[node])
	{
		for (const uint32_t *item = tour->nodes[tour->parents[node]].items;
			 *item != node; item++)
			rank += tour->summaries[*item].size;
	}
	return rank;
}

TourCursor
tour_cursor_before(const Tour *tour, TourNodeId root)
{
	while (tour->nodes[root].height > 0)
		root = tour->nodes[root].items[0];
	return (TourCursor){root, -1, 0};
}

TourCursor
tour_cursor_at(const Tour *tour, Token token)
{
	TourGap gap = tour_gap_before(tour, token);

	return (TourCursor){gap.node, gap.index, 0};
}

/* Start fetching the next child that has a fact, after item `index`. */
static inline void
prefetch_next_child(const Tour *tour, const TourNode *node, int index,
					TourFact fact)
{
	uint32_t ahead = node->facts[fact] >> (index + 1);

	if (ahead != 0)
	{
		const TourNode *child =
			&tour->nodes[node->items[index + 1 + __builtin_ctz(ahead)]];

		PREFETCH(child);
		PREFETCH(&child->items[TOUR_NODE_SLOTS - 1]);
	}
}

VertexId
tour_advance_leaf(const Tour *tour, TourCursor *cursor, TourFact fact)
{
	TourNodeId id = cursor->leaf;
	int from = cursor->index + 1;

	while (tour->nodes[id].facts[fact] >> from == 0)
	{
		if (tour_is_root(tour, id))
			return NO_VERTEX;
		cursor->parity ^=
			range_parity(&tour->nodes[id], from, tour->nodes[id].count);
		from = tour_node_index(tour, tour->parents[id], id) + 1;
		id = tour->parents[id];
	}
	for (;; from = 0)
	{
		const TourNode *node = &tour->nodes[id];
		int index = from + __builtin_ctz(node->facts[fact] >> from);

		cursor->parity ^= range_parity(node, from, index);
		if (node->height == 0)
		{
			cursor->leaf = id;
			cursor->index = index;
			return node->items[index] >> 1;
		}
		prefetch_next_child(tour, node, index, fact);
		id = node->items[index];
	}
}
