/*
 * tour_layout.h
 *	  The B-trees of tour.h as they lie in memory, and the plain reads of them.
 */
#ifndef DYNGRAPH_TOUR_LAYOUT_H
#define DYNGRAPH_TOUR_LAYOUT_H

#include "core/ids.h"

#define TOUR_MIN_ITEMS 9
#define TOUR_MAX_ITEMS 26
#define TOUR_NODE_SLOTS 28 /* room to overflow in the middle of a change */

/* A node of a B-tree.  A root names its tree until the next link or cut. */
typedef uint32_t TourNodeId;

/* A VertexId times 2, or for an arc, an EdgeId times 4 plus 1 or 3. */
typedef uint32_t Token;

/* Facts about an item: about a token, or about all tokens below a child. */
typedef enum TourFact
{
	FACT_VERTEX, /* has a vertex */
	FACT_MARKED, /* has a marked vertex */
	FACT_ODD,	 /* has an odd number of arcs */
	FACT_COUNT
} TourFact;

typedef struct TourNode
{
	uint32_t facts[FACT_COUNT]; /* a bit for each item */
	uint16_t count;
	uint16_t height;				 /* 0 for a leaf */
	uint32_t items[TOUR_NODE_SLOTS]; /* Tokens or TourNodeIds */
} TourNode;

typedef struct TourSummary
{
	int64_t least_prefix;
	VertexId least; /* NO_VERTEX if there is none, or none is kept */
	uint32_t size;	/* in vertices */
} TourSummary;

#define TOUR_ROOT 0x80000000U	/* in parents[]: the rest is a label */
#define TOUR_MARKED 0x80000000U /* in vertex_leaves[] */
#define TOUR_NO_LABEL 0x7FFFFFFFU
#define TOUR_NO_NODE UINT32_MAX

typedef struct Tour
{
	bool keeps_least;
	int height; /* no node has been higher */
	uint32_t node_limit;
	uint32_t node_capacity;
	TourNodeId first_free[2]; /* of leaves, and of inner nodes */
	TourNode *nodes;
	TourSummary *summaries;
	TourNodeId *parents;
	TourNodeId *vertex_leaves;
	TourNodeId *arc_leaves; /* two for each EdgeId */
} Tour;

static inline Token
vertex_token(VertexId vertex)
{
	return vertex << 1;
}

static inline Token
arc_token(EdgeId edge, int which)
{
	return edge << 2 | (uint32_t) which << 1 | 1;
}

static inline bool
token_is_arc(Token token)
{
	return (token & 1) != 0;
}

static inline TourNodeId
tour_leaf(const Tour *tour, Token token)
{
	return token_is_arc(token) ? tour->arc_leaves[token >> 1]
							   : tour->vertex_leaves[token >> 1] & ~TOUR_MARKED;
}

/* Start fetching what a change to a node, or to a token's leaf, reads. */
static inline void
tour_prefetch_node(const Tour *tour, TourNodeId node)
{
	PREFETCH(&tour->nodes[node]);
	PREFETCH(&tour->nodes[node].items[TOUR_NODE_SLOTS - 1]);
	PREFETCH(&tour->summaries[node]);
}

static inline void
tour_prefetch_leaf(const Tour *tour, Token token)
{
	tour_prefetch_node(tour, tour_leaf(tour, token));
}

static inline bool
tour_is_root(const Tour *tour, TourNodeId node)
{
	return (tour->parents[node] & TOUR_ROOT) != 0;
}

/* Takes no branch on what it reads, so that several climbs can overlap. */
static inline TourNodeId
tour_root_above(const Tour *tour, TourNodeId node)
{
	for (int steps = tour->height; steps > 0; steps--)
	{
		uint32_t parent = tour->parents[node];
		uint32_t stay = -(parent / TOUR_ROOT);

		node = (node & stay) | (parent & ~stay);
	}
	return node;
}

static inline TourNodeId
tour_root(const Tour *tour, VertexId vertex)
{
	return tour_root_above(tour, tour_leaf(tour, vertex_token(vertex)));
}

static inline uint32_t
tour_size(const Tour *tour, TourNodeId root)
{
	return tour->summaries[root].size;
}

/*
 * A number for the owner's use.  When trees split or join, one label survives
 * on an unspecified part, and a new tree has TOUR_NO_LABEL.
 */
static inline uint32_t
tour_label(const Tour *tour, TourNodeId root)
{
	return tour->parents[root] & ~TOUR_ROOT;
}

static inline void
tour_set_label(Tour *tour, TourNodeId root, uint32_t label)
{
	tour->parents[root] = TOUR_ROOT | label;
}

static inline bool
tour_is_marked(const Tour *tour, VertexId vertex)
{
	return (tour->vertex_leaves[vertex] & TOUR_MARKED) != 0;
}

/* Bits from..to-1. */
static inline uint32_t
bit_range(int from, int to)
{
	return (1U << to) - (1U << from);
}

#endif
