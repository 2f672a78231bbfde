/*
 * palm_tree.h
 *	  A block's depth-first tree, arranged for finding its separation pairs.
 *
 * An edge is an arc, either of the tree, from parent to child, or a frond, from
 * a vertex up to an ancestor.  A vertex's arcs are sorted by how near the root
 * they or their subtrees reach.  Vertices are numbered from 1 at the root, so
 * that each subtree is a range that starts at its top, and an earlier child has
 * a higher range.  Hence an arc is of the tree if it leads to a higher number.
 */
#ifndef DYNGRAPH_PALM_TREE_H
#define DYNGRAPH_PALM_TREE_H

#include "core/simple_graph.h"

typedef struct PalmVertex
{
	VertexId vertex;
	uint32_t parent; /* 0 at the root */
	uint32_t size;	 /* of its subtree */
	uint32_t degree;

	/* The two lowest among itself and what its subtree's fronds lead to. */
	uint32_t low[2];
	uint32_t first_arc;
	uint32_t end_arc;
} PalmVertex;

typedef struct PalmTree
{
	uint32_t vertex_count;
	uint32_t arc_count;
	PalmVertex *vertices; /* by number */
	uint32_t *arcs;		  /* the number that each leads to */
} PalmTree;

/*
 * For one of biconnected_blocks(), with the parents from that call.  Linear in
 * the degrees of its members but the first.  `numbers` has a zero for each
 * VertexId, before and after.
 */
extern PalmTree palm_tree_create(const SimpleGraph *simple,
								 const VertexId *parents,
								 const VertexId *members, uint32_t count,
								 uint32_t *numbers);
extern void palm_tree_free(Host *host, PalmTree *tree);

#endif
