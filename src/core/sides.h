/*
 * sides.h
 *	  Which components are bipartite; part of LAYER_CONNECTIVITY.
 *
 * The spanning forest two-colors the vertices.  An edge is odd if its ends
 * have one color, that is, if it closes an odd cycle with the forest.  The
 * invariant: a component that has an odd edge has exactly one on record, its
 * witness.  Only when a change spoils a witness, or splits it from a part of
 * its component, is another searched for (search.h).
 *
 * Questions take O(log n) time.
 */
#ifndef DYNGRAPH_SIDES_H
#define DYNGRAPH_SIDES_H

#include "core/forest.h"

typedef struct Sides
{
	/* The witnesses, in no order.  A tree's label is its witness's index. */
	EdgeId *witnesses;
	uint32_t count;
	uint32_t capacity;
} Sides;

#define NO_SIDE (-1)

extern bool sides_is_bipartite(const Graph *graph);

/*
 * 0 on the side of the least vertex of its component and 1 on the other, or
 * NO_SIDE if the component has an odd cycle.
 */
extern int sides_side(const Graph *graph, VertexId vertex);

/*
 * Some edge that makes an odd cycle with the forest's path between its ends
 * (see cycles_tree_path), or NO_EDGE if the graph is bipartite.
 */
extern EdgeId sides_odd_edge(const Graph *graph);

/* Maintenance, for connectivity.c; each after the forest's own. */
extern void sides_build(Graph *graph, const RootedForest *rooted);
extern void sides_add_spare(Graph *graph, TourNodeId root, EdgeId edge);
extern void sides_remove_spare(Graph *graph, EdgeId edge);

/*
 * Before a link or cut, each tree's witness is taken; NO_EDGE if it has none.
 * After a link, one is put back.  After a cut, it goes to one of the last two
 * functions, according to whether the cut edge was replaced.
 */
extern EdgeId sides_take_witness(Graph *graph, TourNodeId root);
extern void sides_put_witness(Graph *graph, EdgeId witness);
extern void sides_after_swap(Graph *graph, EdgeId witness);
extern void sides_after_split(Graph *graph, EdgeId witness, EdgeId cut);

#endif
