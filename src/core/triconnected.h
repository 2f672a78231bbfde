/*
 * triconnected.h
 *	  The maximal sets of three or more vertices that no two others separate.
 *
 * Splitting a block at its separation pairs leaves 3-connected pieces, cycles,
 * and bundles of parallel edges: its triconnected components.  The sets are the
 * vertices of the 3-connected pieces and of the cycles of length three.
 *
 * The method is Hopcroft and Tarjan's (1973), as Gutwenger and Mutzel corrected
 * it (2001), with explicit stacks, and with no record of the pieces' edges.
 */
#ifndef DYNGRAPH_TRICONNECTED_H
#define DYNGRAPH_TRICONNECTED_H

#include "core/simple_graph.h"
#include "core/vertex_sets.h"

/* In linear time.  An entry whose first member is NO_VERTEX is not a set. */
extern SetList triconnected_sets(const SimpleGraph *simple);

#endif
