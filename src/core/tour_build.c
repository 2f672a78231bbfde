/*
 * tour_build.c
 *	  Building the Euler tours of a whole forest at once.
 */
#include <string.h>

#include "core/graph.h"
#include "core/tour_nodes.h"

/* Leaves room in each node, so that the first changes split none. */
#define BUILD_FILL 22
#define LOOKAHEAD 32

/* Set in a vertex's token while it waits to go into a leaf. */
#define PENDING_MARK 0x80000000U

typedef struct Subtree
{
	uint32_t tokens; /* in its tour; later, where its next child goes */
	uint32_t tree_degree;
} Subtree;

static uint32_t
nodes_for(uint32_t items)
{
	return items <= TOUR_MAX_ITEMS ? 1 : (items + BUILD_FILL - 1) / BUILD_FILL;
}

/* Returns the number of B-tree nodes that all tours need. */
static uint32_t
measure_subtrees(Host *host, const RootedForest *forest, Subtree *subtrees)
{
	uint32_t nodes = 0;

	memset(subtrees, 0, (size_t) forest->count * sizeof(Subtree));
	for (uint32_t i = forest->count; i-- > 0;)
	{
		uint32_t parent = forest->order[i].parent;
		uint32_t level = ++subtrees[i].tokens;

		host_tick(host, i);
		if (parent != NO_PARENT)
		{
			subtrees[i].tree_degree++;
			subtrees[parent].tree_degree++;
			subtrees[parent].tokens += subtrees[i].tokens + 2;
			continue;
		}
		do
		{
			level = nodes_for(level);
			nodes += level;
		} while (level > 1);
	}
	return nodes;
}

/* Write the tour of the tree whose root is at `start`; returns its end. */
static uint32_t
write_tour(const Graph *graph, const RootedForest *forest, Subtree *subtrees,
		   uint32_t start, Token *tokens)
{
	uint32_t i = start;

	do
	{
		RootedVertex entry = forest->order[i];
		uint32_t at = 0;

		if (i + LOOKAHEAD < forest->count)
			PREFETCH(
				&graph->adjacency.lists[forest->order[i + LOOKAHEAD].vertex]);
		if (entry.parent != NO_PARENT)
		{
			at = subtrees[entry.parent].tokens + 1;
			tokens[at - 1] = arc_token(entry.edge, 0);
			tokens[at + subtrees[i].tokens] = arc_token(entry.edge, 1);
			subtrees[entry.parent].tokens += subtrees[i].tokens + 2;
		}
		tokens[at] = vertex_token(entry.vertex) |
					 PENDING_MARK * (graph_degree(graph, entry.vertex) >
									 subtrees[i].tree_degree);
		subtrees[i].tokens = at + 1;
		host_tick(graph->host, i);
	} while (++i < forest->count && forest->order[i].parent != NO_PARENT);
	return i;
}

static void
prefetch_tokens(const Graph *graph, const Tour *tour, const Token *tokens,
				int count)
{
	for (int i = 0; i < count; i++)
	{
		Token token = tokens[i] & ~PENDING_MARK;
		const TourNodeId *leaves =
			token_is_arc(token) ? tour->arc_leaves : tour->vertex_leaves;

		PREFETCH(&leaves[token >> 1]);
		if (tour->keeps_least)
			vertices_prefetch_prefix(&graph->vertices,
									 token_is_arc(token) ? 0 : token >> 1);
	}
}

static void
fill_leaf(Tour *tour, TourNodeId id, const Token *tokens, int count)
{
	TourNode *leaf = &tour->nodes[id];
	uint32_t arcs = 0;
	uint32_t marks = 0;

	for (int i = 0; i < count; i++)
	{
		Token token = tokens[i] & ~PENDING_MARK;
		TourNodeId *leaves =
			token_is_arc(token) ? tour->arc_leaves : tour->vertex_leaves;

		leaf->items[i] = token;
		leaves[token >> 1] = id | (tokens[i] >> 31) * TOUR_MARKED;
		arcs |= (token & 1) << i;
		marks |= (tokens[i] >> 31) << i;
	}
	leaf->count = (uint16_t) count;
	leaf->facts[FACT_VERTEX] = ~arcs & bit_range(0, count);
	leaf->facts[FACT_MARKED] = marks;
	leaf->facts[FACT_ODD] = arcs;
}

static void
fill_inner_node(Tour *tour, TourNodeId id, TourNodeId first_child, int count)
{
	for (int i = 0; i < count; i++)
		tour_node_insert(tour, (TourGap){id, i}, first_child + i,
						 tour_node_facts(&tour->nodes[first_child + i]));
}

/* Level by level, each numbered consecutively. */
static void
pack_tour(Graph *graph, Tour *tour, const Token *tokens, uint32_t items)
{
	TourNodeId below = 0;

	for (int height = 0; height == 0 || items > 1; height++)
	{
		uint32_t nodes = nodes_for(items);
		TourNodeId first = tour->node_limit;
		uint32_t done = 0;

		tour_nodes_supply(graph, tour, height, nodes);
		for (uint32_t i = 0; i < nodes; i++)
		{
			TourNodeId id = tour_node_create(graph, tour, height);
			int count = (int) (items / nodes + (i < items % nodes));

			if (height == 0 && done + 4 * BUILD_FILL < items)
				prefetch_tokens(graph, tour, tokens + done + 2 * BUILD_FILL,
								count);
			if (height == 0)
				fill_leaf(tour, id, tokens + done, count);
			else
				fill_inner_node(tour, id, below + done, count);
			tour_node_summarize(graph, tour, id);
			done += count;
			host_tick(graph->host, id);
		}
		below = first;
		items = nodes;
	}
}

void
tour_build(Graph *graph, Tour *tour, bool keeps_least,
		   const RootedForest *forest)
{
	Host *host = graph->host;
	Subtree *subtrees = host_alloc(host, forest->count, sizeof(Subtree));
	Token *tokens = host_alloc(host, 3 * (size_t) forest->count, sizeof(Token));
	uint32_t nodes = measure_subtrees(host, forest, subtrees);

	tour->keeps_least = keeps_least;
	tour->first_free[0] = tour->first_free[1] = TOUR_NO_NODE;
	tour_resize(graph, tour);
	tour_nodes_resize(graph, tour, blocks_initial_capacity(nodes));
	for (uint32_t start = 0; start < forest->count;)
	{
		uint32_t length = subtrees[start].tokens;

		start = write_tour(graph, forest, subtrees, start, tokens);
		pack_tour(graph, tour, tokens, length);
	}
	host_free(host, tokens);
	host_free(host, subtrees);
}
