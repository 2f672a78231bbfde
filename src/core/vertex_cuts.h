/*
 * vertex_cuts.h
 *	  LAYER_VERTEX_CUTS: what holds together when vertices fail.
 *
 * Parallel edges count once here, and loops not at all.  A change takes O(log
 * m) time and computes no answer.  A question is settled by the first of these
 * that can:
 *
 * - the number of components and the least degree, which are always current;
 * - a separator found earlier that still holds (vertex_witness.h);
 * - an earlier answer, once flows between the ends of the edges deleted since
 *   have confirmed it (vertex_claims.h, standing_flow.h);
 * - a new computation on the sparse certificate (scan_first.h): linear for k =
 *   2 and 3 (biconnected.h, triconnected.h), and by vertex_fans.h beyond.
 *   For k = 2, a graph of O(n) edges serves as its own certificate.
 *
 * The calls that take a Graph that is not const store what they find.  They
 * resize no block, and leave the graph sound if an interrupt or a lack of
 * scratch memory ends them.
 */
#ifndef DYNGRAPH_VERTEX_CUTS_H
#define DYNGRAPH_VERTEX_CUTS_H

#include "core/layers.h"
#include "core/pair_search.h"
#include "core/scan_first.h"
#include "core/standing_flow.h"
#include "core/vertex_claims.h"
#include "core/vertex_witness.h"

typedef struct VertexCuts
{
	uint32_t *degrees;	   /* by VertexId: its different neighbors */
	uint32_t *with_degree; /* the number of vertices that have each */
	uint32_t least_degree; /* 0 in an empty graph */
	ScanFirst certificate;
	VertexWitness witness;
	Claims claims;
	StandingFlow standing;
	Mainland mainland;
	Straits straits;
	VertexSets sets[SETS_MAX_K - SETS_MIN_K + 1]; /* by SETS_CLAIM(k) */
	uint64_t recomputations;					  /* on the certificate */
} VertexCuts;

/* In all questions, k is at least 1 and the vertices exist. */

/*
 * Do k paths that share no inner vertex join u and v?  True if u = v.  Needs
 * only LAYER_CONNECTIVITY, but uses this layer and LAYER_CYCLES if they are
 * built.  A flow is charged to the account.
 */
extern bool vertex_cuts_pair(const Graph *graph, VertexId u, VertexId v,
							 uint32_t k, PairAccount *account);

/*
 * What it pays to do before that question: to repair the mainland (mainland.h),
 * or to compute it once flows have cost as much.  The second of these does it,
 * and needs this layer; if that is missing, nothing is ordered unless it fits
 * in `room` more bytes.
 */
extern MainlandOrder vertex_cuts_order(const Graph *graph, VertexId u,
									   VertexId v, uint32_t k,
									   PairAccount *account, size_t room);
extern void vertex_cuts_prepare(Graph *graph, MainlandOrder order);

/*
 * After that question and its answer: if it has paid for work on straits or
 * cells, the layers to build before the second of these does it, and otherwise
 * none.  Those that are missing fit in `room` more bytes.
 */
extern LayerSet vertex_cuts_follow_up_layers(const Graph *graph, bool joined,
											 PairAccount *account, size_t room);
extern void vertex_cuts_follow_up(Graph *graph, VertexId u, VertexId v,
								  uint32_t k, PairAccount *account);

/* Has it more than k vertices, and no separator of fewer than k? */
extern bool vertex_cuts_is_connected(Graph *graph, uint32_t k);

/* Sets *connected to that answer and returns true, if it is known.  O(1). */
extern bool vertex_cuts_known(const Graph *graph, uint32_t k, bool *connected);

/*
 * Once the answer is known to be no: some separator of fewer than k vertices,
 * empty if the graph is disconnected.  False if the graph has at most k
 * vertices, which is reason enough.  O(n + m).
 */
extern bool vertex_cuts_separation(const Graph *graph, uint32_t k,
								   Separation *separation);

/* The k-vertex components, for k = 2 or 3.  They last until the next change. */
extern const VertexSets *vertex_cuts_sets(Graph *graph, uint32_t k);

/* The same in O(1), or NULL if they are not known. */
extern const VertexSets *vertex_cuts_known_sets(const Graph *graph, uint32_t k);

/*
 * By VertexId, in scratch memory that the caller frees: vertices that no
 * separator of fewer than k parts, for k > 1.  Up to k = 3 they are the largest
 * component, and beyond that what fans reach in about `budget` steps.
 */
extern bool *vertex_cuts_inseparable(Graph *graph, uint32_t k, uint64_t budget);

extern const LayerMethods vertex_cuts_layer;

#endif
