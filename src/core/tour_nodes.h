/*
 * tour_nodes.h
 *	  Surgery on the B-trees that hold tours; for the tour's own files only.
 *
 * A function that takes the Graph may allocate, and so move every node.
 *
 * A call takes O(1) time for each level of a B-tree that it changes, amortised
 * over the growth of the arrays.
 */
#ifndef DYNGRAPH_TOUR_NODES_H
#define DYNGRAPH_TOUR_NODES_H

#include "core/scans.h"
#include "core/tour_layout.h"

/* A gap between the items of a node: the one before item `index`. */
typedef struct TourGap
{
	TourNodeId node;
	int index;
} TourGap;

static inline int
tour_node_index(const Tour *tour, TourNodeId node, uint32_t item)
{
	return __builtin_ctz(scans.match_words(tour->nodes[node].items,
										   tour->nodes[node].count, item));
}

/* What a parent should know of this node: a bit for each TourFact. */
static inline uint32_t
tour_node_facts(const TourNode *node)
{
	return (uint32_t) (node->facts[FACT_VERTEX] != 0) << FACT_VERTEX |
		   (uint32_t) (node->facts[FACT_MARKED] != 0) << FACT_MARKED |
		   (uint32_t) __builtin_parity(node->facts[FACT_ODD]) << FACT_ODD;
}

static inline TourGap
tour_gap_before(const Tour *tour, Token token)
{
	TourNodeId leaf = tour_leaf(tour, token);

	return (TourGap){leaf, tour_node_index(tour, leaf, token)};
}

extern void tour_nodes_resize(Graph *graph, Tour *tour, uint32_t capacity);

/* Have the next `count` nodes of this height numbered from node_limit on. */
extern void tour_nodes_supply(Graph *graph, Tour *tour, int height,
							  uint32_t count);

/* An empty root. */
extern TourNodeId tour_node_create(Graph *graph, Tour *tour, int height);
extern void tour_node_free(Tour *tour, TourNodeId node);

/*
 * Add an item with these facts, or remove items.  Neither touches summaries or
 * ancestors.
 */
extern void tour_node_insert(Tour *tour, TourGap gap, uint32_t item,
							 uint32_t facts);
extern void tour_node_erase(Tour *tour, TourGap gap, int count);

/* Work out a node's summary from its items. */
extern void tour_node_summarize(const Graph *graph, Tour *tour,
								TourNodeId node);

/*
 * Move `count` items to another node of the same height, and return their
 * summary.  Updates both nodes' summaries, but not their ancestors.
 */
extern TourSummary tour_node_transfer(const Graph *graph, Tour *tour,
									  TourGap from, int count, TourGap to);

/* Make the item at a gap the node's first, keeping their cyclic order. */
extern void tour_node_rotate(Tour *tour, TourGap gap);

/* Tell the ancestors of a node whose facts were `before`. */
extern void tour_node_publish(Tour *tour, TourNodeId node, uint32_t before);

/* Tell the ancestors of a node what it has gained or lost. */
extern void tour_node_gained(const Graph *graph, Tour *tour, TourNodeId node,
							 TourSummary gained);
extern void tour_node_lost(const Graph *graph, Tour *tour, TourNodeId node,
						   TourSummary lost);

/* Give a root a parent, which takes over its label. */
extern TourNodeId tour_node_raise(Graph *graph, Tour *tour, TourNodeId root);

/*
 * The same place in the tour as a gap in a node of the given height, splitting
 * the nodes below that straddle it.  Those may be left too small, and the node
 * returned one item too large.
 */
extern TourGap tour_gap_widen(Graph *graph, Tour *tour, TourGap gap,
							  int height);

/* Split a node if it is too large, and then its ancestors. */
extern void tour_node_relieve(Graph *graph, Tour *tour, TourNodeId node);

/* Repair the nodes above a token that are too small, up to this height. */
extern void tour_mend(const Graph *graph, Tour *tour, Token token, int height);

#endif
