/*
 * biconnected.h
 *	  The blocks of a graph, by Hopcroft and Tarjan's depth-first search.
 *
 * A subtree with no edge past its parent is a block with that parent (their
 * "Efficient algorithms for graph manipulation", 1973).
 */
#ifndef DYNGRAPH_BICONNECTED_H
#define DYNGRAPH_BICONNECTED_H

#include "core/simple_graph.h"
#include "core/vertex_sets.h"

/*
 * In linear time, also on a simple_graph_view().  A bridge is a block of two.
 * Each block's members are in the order of the search, so only the first can be
 * in a later block.  If `parents` is given, it gets the parent in the search of
 * each vertex that has one.
 */
extern SetList biconnected_blocks(const SimpleGraph *simple, VertexId *parents);

#endif
