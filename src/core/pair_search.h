/*
 * pair_search.h
 *	  Do k disjoint paths join a pair, where no kept answer tells?
 *
 * The mainland (mainland.h) spares most flows that would succeed, and the
 * straits (straits.h) those between large parts.  Any other question takes a
 * flow (prober.h), in O(km) time at worst, which pays toward both.  What the
 * straits take pays toward a mainland too, whose answers take O(1).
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
} PairAids;

/* The two are different, and connected. */
extern bool pair_search(const Graph *graph, PairAids aids, VertexId u,
						VertexId v, uint32_t k, PairAccount *account);

#endif
