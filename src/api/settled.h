/*
 * settled.h
 *	  Holding a graph that knows whether it is k-connected.
 *
 * A kept answer is read beside other readers.  Only if there is none is the
 * graph taken alone, to settle one; that can take long, and can be cancelled.
 * Either way the caller ends with source_release().
 */
#ifndef DYNGRAPH_SETTLED_H
#define DYNGRAPH_SETTLED_H

#include "api/source.h"

/* Then edge_cuts_connected() knows the answer for k. */
extern const Graph *settled_edge_cuts(const GraphSource *source, uint32 k);

/* Then vertex_cuts_known() does. */
extern const Graph *settled_vertex_cuts(const GraphSource *source, uint32 k);

#endif
