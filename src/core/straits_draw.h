/*
 * straits_draw.h
 *	  Finding the lands of straits.h, once long flows have paid for that.
 *
 * A drawing divides the lands between the pair of one long flow (lands.h), and
 * is kept only if they then answer for that pair.  It takes that flow again,
 * and a few passes over the graph.  The price of the next doubles, unless this
 * one is kept and the lands before it gave as many answers as they missed.  So
 * where lands are of no use they cost little.
 */
#ifndef DYNGRAPH_STRAITS_DRAW_H
#define DYNGRAPH_STRAITS_DRAW_H

#include "core/straits_ask.h"

/* A reader's question about a pair has taken this flow. */
extern void straits_charge(const Prober *prober, FlowOutcome outcome,
						   DrawingAccount *account);

/*
 * Draw for two different vertices.  It resizes no block, and an interrupt
 * leaves the straits as they were.
 */
extern void straits_draw(const Graph *graph, Straits *straits, VertexId u,
						 VertexId v, uint32_t k, DrawingAccount *account);

/*
 * For those who have the graph alone.  The first is straits_join(), which takes
 * its steps from *budget, and fails if that is zero to begin with.  When it has
 * failed and other searches have taken so many steps to find no cut, the second
 * makes any drawing that those pay for.
 */
extern bool straits_confirm(const Graph *graph, Straits *straits, VertexId u,
							VertexId v, uint32_t k, uint64_t *budget);
extern void straits_note(const Graph *graph, Straits *straits, VertexId u,
						 VertexId v, uint32_t k, uint64_t steps);

#endif
