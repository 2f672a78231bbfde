/*
 * links.h
 *	  Flows in a coarse picture of the graph, given as a list of links.
 *
 * A search lays the links out as adjacency lists, and runs an edge_flow.h or a
 * vertex_flow.h on them.  For l links, it takes O(kl) time at worst, and one
 * step for each node.
 */
#ifndef DYNGRAPH_LINKS_H
#define DYNGRAPH_LINKS_H

#include "core/edge_flow.h"
#include "core/scratch_list.h"

typedef struct Link
{
	uint32_t nodes[2];
	EdgeId edge; /* that it stands for */
} Link;

/*
 * Do k paths join two different nodes?  They share no link; or, if vertices are
 * split, no node, and then direct links do not count.  Adds the steps taken to
 * *steps.
 */
extern bool links_join(const Graph *graph, const ScratchList *links,
					   uint32_t node_count, bool splits_vertices,
					   const uint32_t ends[2], uint32_t k, uint64_t *steps);

/*
 * Do fewer than k of the links part two different nodes?  If so, and unless
 * `cut` is NULL, it gets the nodes of one side and the edges of those links,
 * and the caller frees it.  If not, the steps taken are added to *steps.
 */
extern bool links_part(Host *host, const ScratchList *links,
					   uint32_t node_count, const uint32_t ends[2], uint32_t k,
					   uint64_t *steps, EdgeCut *cut);

/*
 * If not: k walks from the first node to the second that share no link, one
 * after the other.  Each hop is a Neighbor: the node that it reaches, and the
 * edge of its link.  Otherwise the list is empty.
 */
extern ScratchList links_routes(Host *host, const ScratchList *links,
								uint32_t node_count, const uint32_t ends[2],
								uint32_t k);

#endif
