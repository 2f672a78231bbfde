/*
 * swaps_regions.h
 *	  Loose vertices of LAYER_SWAPS, grown into regions for swaps_forming.h.
 *
 * Meanwhile the loose vertices are all in the NURSERY, and peaks[] holds their
 * nodes.
 *
 * This is a step of swaps_forming.h, which states the cost.
 */
#ifndef DYNGRAPH_SWAPS_REGIONS_H
#define DYNGRAPH_SWAPS_REGIONS_H

#include "core/swaps_patches.h"

#define NO_NODE UINT32_MAX
#define NO_LINK UINT32_MAX

/*
 * A loose vertex, or a stand-in for a hub.  Sets are joined by size, so the
 * links met on the way up are ever heavier.  Those links answer for paths, so
 * the way up is never shortened as in union_find.h.
 */
typedef struct Node
{
	uint32_t above;
	uint32_t link;	 /* that put it below; NO_LINK at a root */
	uint32_t size;	 /* of its set, at a root */
	uint32_t anchor; /* of its set, at a root; or NO_NODE */
} Node;

/* A branch at a loose vertex.  An end in a sound patch is NO_NODE, and last. */
typedef struct Link
{
	double weight;
	uint32_t ends[2];
} Link;

typedef struct Forming
{
	Graph *graph;
	Swaps *swaps;
	uint32_t piece_volume; /* no subtree without an anchor has this much */

	/* The nodes below `first_loose` stand for the patches of those numbers. */
	uint32_t first_loose;
	uint32_t node_count;
	Node *nodes;
	VertexId *vertices;
	uint32_t *volumes;
	PatchId *homes; /* the patch that it goes to */

	/* In edge order.  A border's link gets NO_NODE for its last end. */
	uint32_t link_count;
	EdgeId *branches;
	Link *links;

	PatchId *formed;
	uint32_t formed_count;
	uint32_t next_unused; /* no patch below this is unused */
} Forming;

static inline uint32_t
forming_root(const Node *nodes, uint32_t node)
{
	while (nodes[node].link != NO_LINK)
		node = nodes[node].above;
	return node;
}

/* Of the path between two nodes of one region; NO_LINK if they are the same. */
static inline uint32_t
forming_heaviest_link(const Node *nodes, uint32_t a, uint32_t b)
{
	uint32_t link = NO_LINK;

	while (a != b)
	{
		uint32_t lower = nodes[a].link < nodes[b].link ? a : b;

		link = nodes[lower].link;
		b ^= a ^ lower;
		a = nodes[lower].above;
	}
	return link;
}

/* Make a node of each loose vertex; the loose patches have so many members. */
extern void forming_gather_nodes(Forming *forming, uint32_t loose_count);

/*
 * Join the nodes into regions, and list the borders.  False if there are more
 * of those than the table could have patches for.
 */
extern bool forming_grow_regions(Forming *forming);

#endif
