/*
 * decomposition.h
 *	  Successive minimum spanning forests F1 ... Fk; part of LAYER_EDGE_CUTS.
 *
 * Fi is the minimum spanning forest of what F1 ... F(i-1) leave.  Their union
 * has min(k, c) edges at least of each cut of c edges (Eppstein, Galil,
 * Italiano and Nissenzweig, "Sparsification", 1997).
 *
 * The forests are kept for the largest k asked, as rooted trees in one array. A
 * change moves at most one edge into each forest and one out.  A new edge
 * displaces the heaviest of its cycle, which tries the next forest.  A deleted
 * edge is replaced from the next forest, by a walk of the smaller of the two
 * trees, and so on down; only Fk looks at the graph's other edges.  That costs
 * the lengths of k paths or the sizes of k smaller sides: O(k n) at worst, and
 * the degrees of one side.  Deleting an edge of no forest takes O(1).
 *
 * Upkeep is paid from a credit, worth about one rebuilding, that each use
 * renews.  Forests that run out of it are dropped until they are wanted again,
 * so a graph never pays much more for keeping them than it would for not.
 */
#ifndef DYNGRAPH_DECOMPOSITION_H
#define DYNGRAPH_DECOMPOSITION_H

#include "core/ids.h"

/* A vertex in one forest. */
typedef struct TreeNode
{
	VertexId parent; /* NO_VERTEX at a root */
	EdgeId edge;	 /* to the parent */
	VertexId first_child;
	VertexId next_sibling;
	VertexId previous_sibling;
} TreeNode;

typedef struct Decomposition
{
	uint32_t depth;	  /* the number of forests kept, possibly none */
	TreeNode *nodes;  /* by VertexId, then by forest */
	uint16_t *levels; /* by EdgeId: the number of its forest, or zero */
	uint32_t
		*stamps; /* by VertexId: equal to `stamp` if the last walk met it */
	uint32_t stamp;
	int64_t credit;
} Decomposition;

/* Forests written out in scratch memory.  None is empty. */
typedef struct ForestStack
{
	EdgeId *edges;
	uint32_t *starts; /* forest i is from starts[i - 1] up to starts[i] */
	uint32_t count;
} ForestStack;

/*
 * Would decomposition_keep() have nothing to do?  That includes a k so large
 * that the forests are not worth keeping, since m is O(k n).
 */
extern bool decomposition_is_ready(const Graph *graph, uint32_t k);

/* Have k forests at least, and renew their credit.  O(m log k) or O(1). */
extern void decomposition_keep(Graph *graph, uint32_t k);

/* The first k forests: in O(k n) if they are kept, else in O(m log k). */
extern ForestStack decomposition_list(const Graph *graph, uint32_t k);
extern void decomposition_free_list(const Graph *graph, ForestStack *list);

/* Maintenance, for edge_cuts.c, while depth > 0.  The edge is no self-loop. */
extern void decomposition_resize(Graph *graph);
extern void decomposition_insert(Graph *graph, EdgeId edge);
extern void decomposition_delete(Graph *graph, EdgeId edge);

/* For decomposition_build.c: make a root the child of another vertex. */
extern void decomposition_attach(Decomposition *forests, uint32_t level,
								 VertexId child, VertexId parent, EdgeId edge);

/* Stop keeping the forests, and free their memory. */
extern void decomposition_drop(Graph *graph);

/* Levels count from 1. */
static inline TreeNode *
decomposition_node(const Decomposition *forests, uint32_t level,
				   VertexId vertex)
{
	return &forests->nodes[(size_t) vertex * forests->depth + level - 1];
}

#endif
