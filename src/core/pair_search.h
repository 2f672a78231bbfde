/*
 * pair_search.h
 *	  Do k disjoint paths join a pair, where no kept answer tells?
 *
 * The mainland (mainland.h) spares most flows that would succeed, the straits
 * (straits.h) those between large parts, and the cells (cut_cells.h) those
 * along a narrow graph.  Any other question takes a flow (prober.h), in O(km)
 * time at worst, which pays toward all three.  What straits and cells take pays
 * toward a mainland too, whose answers take O(1).
 */
#ifndef DYNGRAPH_PAIR_SEARCH_H
#define DYNGRAPH_PAIR_SEARCH_H

#include "core/mainland.h"

/* Those of the layer for that kind of cut; all zeros if it is not built. */
typedef struct PairAids
{
	bool splits_vertices;
	const Mainland *mainland;
	const Straits *straits;
	const CutCells *cells;
} PairAids;

/* The two are different and connected, and k > 1. */
extern bool pair_search(const Graph *graph, PairAids aids, VertexId u,
						VertexId v, uint32_t k, PairAccount *account);

/*
 * Has the question that was just asked paid for work on straits or cells?  That
 * empties its account, so the next does not repeat an attempt that has failed.
 */
extern bool pair_search_has_paid(PairAccount *account);

/*
 * If so, do the work, for the same pair.  It resizes no block, and an interrupt
 * leaves the graph sound.
 */
extern void pair_search_follow_up(const Graph *graph, Straits *straits,
								  CutCells *cells, VertexId u, VertexId v,
								  uint32_t k, PairAccount *account);

#endif
