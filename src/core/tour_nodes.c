/*
 * tour_nodes.c
 *	  Surgery on the B-trees that hold tours.
 */
#include "core/tour_nodes.h"

#include <string.h>

#include "core/graph.h"

/*
 * Inner nodes get their ids in runs, each this share of all.  Among the leaves,
 * each would take a cache line of `parents`, and a climb would miss twice.
 */
#define INNER_RUN_SHARE 256

static const TourSummary empty_summary = {INT64_MAX, NO_VERTEX, 0};

void
tour_nodes_resize(Graph *graph, Tour *tour, uint32_t capacity)
{
	RESIZE_ARRAY(graph, tour->nodes, capacity, NO_FILL);
	RESIZE_ARRAY(graph, tour->summaries, capacity, NO_FILL);
	RESIZE_ARRAY(graph, tour->parents, capacity, NO_FILL);
	tour->node_capacity = capacity;
}

void
tour_nodes_supply(Graph *graph, Tour *tour, int height, uint32_t count)
{
	TourNodeId *first_free = &tour->first_free[height > 0];
	uint32_t limit = tour->node_limit + count;

	if (limit > tour->node_capacity)
		tour_nodes_resize(graph, tour, blocks_grown_capacity(limit));
	for (TourNodeId node = limit; node-- > tour->node_limit;)
	{
		tour->parents[node] = *first_free;
		*first_free = node;
	}
	tour->node_limit = limit;
}

TourNodeId
tour_node_create(Graph *graph, Tour *tour, int height)
{
	TourNodeId *first_free = &tour->first_free[height > 0];
	TourNodeId node;

	if (*first_free == TOUR_NO_NODE)
		tour_nodes_supply(graph, tour, height,
						  height > 0 ? 1 + tour->node_limit / INNER_RUN_SHARE
									 : 1);
	node = *first_free;
	*first_free = tour->parents[node];
	memset(&tour->nodes[node], 0, offsetof(TourNode, items));
	tour->nodes[node].height = (uint16_t) height;
	tour->height = height > tour->height ? height : tour->height;
	tour->summaries[node] = empty_summary;
	tour_set_label(tour, node, TOUR_NO_LABEL);
	return node;
}

void
tour_node_free(Tour *tour, TourNodeId node)
{
	TourNodeId *first_free = &tour->first_free[tour->nodes[node].height > 0];

	tour->parents[node] = *first_free;
	*first_free = node;
}

/* Point items back at the node that holds them. */
static inline void
adopt(Tour *tour, TourGap gap, int count)
{
	const TourNode *node = &tour->nodes[gap.node];

	if (node->height > 0)
	{
		for (int i = gap.index; i < gap.index + count; i++)
			tour->parents[node->items[i]] = gap.node;
		return;
	}
	for (int i = gap.index; i < gap.index + count; i++)
	{
		Token token = node->items[i];
		TourNodeId *leaves =
			token_is_arc(token) ? tour->arc_leaves : tour->vertex_leaves;

		leaves[token >> 1] =
			gap.node | (node->facts[FACT_MARKED] >> i & 1) * TOUR_MARKED;
	}
}

/* Make room for items, whose facts are all false for now. */
static inline void
open_gap(TourNode *node, int index, int count)
{
	uint32_t below = bit_range(0, index);

	memmove(node->items + index + count, node->items + index,
			(size_t) (node->count - index) * sizeof(uint32_t));
	for (int fact = 0; fact < FACT_COUNT; fact++)
		node->facts[fact] =
			(node->facts[fact] & below) | (node->facts[fact] & ~below) << count;
	node->count += count;
}

static inline void
set_facts(TourNode *node, int index, uint32_t facts)
{
	for (int fact = 0; fact < FACT_COUNT; fact++)
		node->facts[fact] =
			(node->facts[fact] & ~(1U << index)) | (facts >> fact & 1) << index;
}

/* Bring a node's facts about one child up to date. */
static inline void
refresh_facts(Tour *tour, TourNodeId parent, int index)
{
	TourNode *node = &tour->nodes[parent];

	set_facts(node, index, tour_node_facts(&tour->nodes[node->items[index]]));
}

void
tour_node_insert(Tour *tour, TourGap gap, uint32_t item, uint32_t facts)
{
	TourNode *node = &tour->nodes[gap.node];

	open_gap(node, gap.index, 1);
	node->items[gap.index] = item;
	set_facts(node, gap.index, facts);
	adopt(tour, gap, 1);
}

void
tour_node_erase(Tour *tour, TourGap gap, int count)
{
	TourNode *node = &tour->nodes[gap.node];
	uint32_t below = bit_range(0, gap.index);

	node->count -= count;
	memmove(node->items + gap.index, node->items + gap.index + count,
			(size_t) (node->count - gap.index) * sizeof(uint32_t));
	for (int fact = 0; fact < FACT_COUNT; fact++)
		node->facts[fact] =
			(node->facts[fact] & below) | (node->facts[fact] >> count & ~below);
}

static inline void
combine(const Graph *graph, TourSummary *total, TourSummary part)
{
	bool less = part.least_prefix < total->least_prefix;

	if (part.least_prefix == total->least_prefix && part.least != NO_VERTEX)
		less = total->least == NO_VERTEX ||
			   vertices_compare(&graph->vertices, part.least, total->least) < 0;
	total->size += part.size;
	total->least = less ? part.least : total->least;
	total->least_prefix = less ? part.least_prefix : total->least_prefix;
}

static TourSummary
summarize_range(const Graph *graph, const Tour *tour, TourGap from, int count)
{
	const TourNode *node = &tour->nodes[from.node];
	TourSummary total = empty_summary;
	uint32_t rest =
		node->facts[FACT_VERTEX] & bit_range(from.index, from.index + count);

	for (; rest != 0; rest &= rest - 1)
	{
		uint32_t item = node->items[__builtin_ctz(rest)];

		if (!tour->keeps_least)
			total.size += node->height > 0 ? tour->summaries[item].size : 1;
		else if (node->height > 0)
			combine(graph, &total, tour->summaries[item]);
		else
			combine(graph, &total,
					(TourSummary){vertices_prefix(&graph->vertices, item >> 1),
								  item >> 1, 1});
	}
	return total;
}

void
tour_node_summarize(const Graph *graph, Tour *tour, TourNodeId node)
{
	tour->summaries[node] = summarize_range(graph, tour, (TourGap){node, 0},
											tour->nodes[node].count);
}

/* Update the summary of a node that no longer has `lost` below it. */
static inline void
deduct(const Graph *graph, Tour *tour, TourNodeId node, TourSummary lost)
{
	if (lost.least != NO_VERTEX && lost.least == tour->summaries[node].least)
		tour_node_summarize(graph, tour, node);
	else
		tour->summaries[node].size -= lost.size;
}

TourSummary
tour_node_transfer(const Graph *graph, Tour *tour, TourGap from, int count,
				   TourGap to)
{
	TourNode *source = &tour->nodes[from.node];
	TourNode *target = &tour->nodes[to.node];
	TourSummary moved = count == source->count
							? tour->summaries[from.node]
							: summarize_range(graph, tour, from, count);

	open_gap(target, to.index, count);
	memcpy(target->items + to.index, source->items + from.index,
		   (size_t) count * sizeof(uint32_t));
	for (int fact = 0; fact < FACT_COUNT; fact++)
		target->facts[fact] |=
			(source->facts[fact] >> from.index & bit_range(0, count))
			<< to.index;
	adopt(tour, to, count);
	combine(graph, &tour->summaries[to.node], moved);

	tour_node_erase(tour, from, count);
	deduct(graph, tour, from.node, moved);
	return moved;
}

void
tour_node_rotate(Tour *tour, TourGap gap)
{
	TourNode *node = &tour->nodes[gap.node];
	int rest = node->count - gap.index;
	uint32_t twice[2 * TOUR_NODE_SLOTS];

	memcpy(twice, node->items, sizeof(node->items));
	memcpy(twice + node->count, node->items, sizeof(node->items));
	memcpy(node->items, twice + gap.index, sizeof(node->items));
	for (int fact = 0; fact < FACT_COUNT; fact++)
		node->facts[fact] = node->facts[fact] >> gap.index |
							(node->facts[fact] & bit_range(0, gap.index))
								<< rest;
}

void
tour_node_publish(Tour *tour, TourNodeId node, uint32_t before)
{
	while (!tour_is_root(tour, node) &&
		   tour_node_facts(&tour->nodes[node]) != before)
	{
		TourNodeId parent = tour->parents[node];

		before = tour_node_facts(&tour->nodes[parent]);
		refresh_facts(tour, parent, tour_node_index(tour, parent, node));
		node = parent;
	}
}

void
tour_node_gained(const Graph *graph, Tour *tour, TourNodeId node,
				 TourSummary gained)
{
	while (!tour_is_root(tour, node))
	{
		node = tour->parents[node];
		combine(graph, &tour->summaries[node], gained);
	}
}

void
tour_node_lost(const Graph *graph, Tour *tour, TourNodeId node,
			   TourSummary lost)
{
	while (!tour_is_root(tour, node))
	{
		node = tour->parents[node];
		deduct(graph, tour, node, lost);
	}
}

TourNodeId
tour_node_raise(Graph *graph, Tour *tour, TourNodeId root)
{
	TourNodeId parent =
		tour_node_create(graph, tour, tour->nodes[root].height + 1);

	tour_set_label(tour, parent, tour_label(tour, root));
	tour->summaries[parent] = tour->summaries[root];
	tour_node_insert(tour, (TourGap){parent, 0}, root,
					 tour_node_facts(&tour->nodes[root]));
	return parent;
}

/*
 * Turn a gap into a gap of the parent.  If it is inside its node, the shorter
 * side moves to a new sibling.
 */
static TourGap
lift_gap(Graph *graph, Tour *tour, TourGap gap)
{
	TourNodeId parent = tour_is_root(tour, gap.node)
							? tour_node_raise(graph, tour, gap.node)
							: tour->parents[gap.node];
	int index = tour_node_index(tour, parent, gap.node);
	int after = tour->nodes[gap.node].count - gap.index;
	bool to_right = after <= gap.index;
	TourNodeId sibling;

	if (gap.index == 0 || after == 0)
		return (TourGap){parent, index + (after == 0)};

	sibling = tour_node_create(graph, tour, tour->nodes[gap.node].height);
	tour_node_transfer(graph, tour,
					   (TourGap){gap.node, to_right ? gap.index : 0},
					   to_right ? after : gap.index, (TourGap){sibling, 0});
	refresh_facts(tour, parent, index);
	tour_node_insert(tour, (TourGap){parent, index + to_right}, sibling,
					 tour_node_facts(&tour->nodes[sibling]));
	return (TourGap){parent, index + 1};
}

TourGap
tour_gap_widen(Graph *graph, Tour *tour, TourGap gap, int height)
{
	while (tour->nodes[gap.node].height < height)
		gap = lift_gap(graph, tour, gap);
	return gap;
}

void
tour_node_relieve(Graph *graph, Tour *tour, TourNodeId node)
{
	while (tour->nodes[node].count > TOUR_MAX_ITEMS)
		node =
			lift_gap(graph, tour, (TourGap){node, tour->nodes[node].count / 2})
				.node;
}

/* Merge a node with a sibling or, if they do not fit in one, even them out. */
static void
refill(const Graph *graph, Tour *tour, TourNodeId node)
{
	TourNodeId parent = tour->parents[node];
	const TourNode *family = &tour->nodes[parent];
	int index = tour_node_index(tour, parent, node);
	bool from_left =
		index > 0 && (index + 1 == family->count ||
					  tour->nodes[family->items[index - 1]].count <
						  tour->nodes[family->items[index + 1]].count);
	int other_index = from_left ? index - 1 : index + 1;
	TourNodeId other = family->items[other_index];
	int count = tour->nodes[node].count;
	int other_count = tour->nodes[other].count;

	if (count + other_count <= TOUR_MAX_ITEMS)
	{
		tour_node_transfer(graph, tour, (TourGap){node, 0}, count,
						   (TourGap){other, from_left ? other_count : 0});
		refresh_facts(tour, parent, other_index);
		tour_node_erase(tour, (TourGap){parent, index}, 1);
		tour_node_free(tour, node);
	}
	else
	{
		int moved = (other_count - count) / 2;

		tour_node_transfer(
			graph, tour, (TourGap){other, from_left ? other_count - moved : 0},
			moved, (TourGap){node, from_left ? 0 : count});
		refresh_facts(tour, parent, other_index);
		refresh_facts(tour, parent, index);
	}
}

static inline bool
too_small(const Tour *tour, TourNodeId node)
{
	if (tour_is_root(tour, node))
		return tour->nodes[node].count == 1 && tour->nodes[node].height > 0;
	return tour->nodes[node].count < TOUR_MIN_ITEMS;
}

/* Always repairs the highest such node, which is sure to have a sibling. */
void
tour_mend(const Graph *graph, Tour *tour, Token token, int height)
{
	for (;;)
	{
		TourNodeId node = tour_leaf(tour, token);
		TourNodeId highest = TOUR_NO_NODE;

		for (int level = 0;; level++, node = tour->parents[node])
		{
			if (too_small(tour, node))
				highest = node;
			if (level == height || tour_is_root(tour, node))
				break;
		}
		if (highest == TOUR_NO_NODE)
			return;
		if (tour_is_root(tour, highest))
		{
			tour_set_label(tour, tour->nodes[highest].items[0],
						   tour_label(tour, highest));
			tour_node_free(tour, highest);
			continue;
		}
		if (tour->nodes[highest].height == height)
			height++;
		refill(graph, tour, highest);
	}
}
