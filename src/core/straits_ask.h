/*
 * straits_ask.h
 *	  What the straits (straits.h) tell of the paths between two lands.
 *
 * Contracting a land makes no new cut.  So where a flow between two lands falls
 * short, that between any two of their vertices does.  One path at most can
 * pass each strait of a hinge.
 *
 * Where the flow is enough, it gives k routes over different ferries, which
 * share no vertex if vertices are split.  A small cut then leaves one of the
 * routes all its ferries, each with any chain that leads to it.  So k paths
 * join the pair if they join each stop of a route to the next, and those flows
 * need not leave a land.
 *
 * For s straits, a question takes O(ks + s log m) time.  A yes adds a pass over
 * the list at worst, and a short flow for each ferry that it uses and for each
 * route.  Both questions add their steps to *steps.
 */
#ifndef DYNGRAPH_STRAITS_ASK_H
#define DYNGRAPH_STRAITS_ASK_H

#include "core/straits.h"

/* A flow for k paths is short within so many steps. */
extern uint64_t straits_short_steps(const Graph *graph, uint32_t k);

/* True only if fewer than k disjoint paths join the two vertices. */
extern bool straits_part(const Graph *graph, const Straits *straits, VertexId u,
						 VertexId v, uint32_t k, uint64_t *steps);

/*
 * True only if k do.  If that fails because the flow between two stops is not
 * short, they are written to `stuck`, unless that is NULL.
 */
extern bool straits_join(const Graph *graph, const Straits *straits, VertexId u,
						 VertexId v, uint32_t k, uint64_t *steps,
						 VertexId *stuck);

#endif
