/*
 * pairs.h
 *	  The edges between each pair of vertices, in edge order.
 *
 * A hash table leads from a pair to its only edge, or to a treap of its
 * parallel edges.  Every call takes expected O(1 + log p) time for a pair with
 * p edges.  A pair's hash comes from its keys rather than its VertexIds, so
 * its slot can be fetched while the keys are still being looked up.
 */
#ifndef DYNGRAPH_PAIRS_H
#define DYNGRAPH_PAIRS_H

#include "core/edges.h"

typedef struct ParallelEdge
{
	EdgeId edge;
	uint32_t child[2];
} ParallelEdge;

typedef struct Pairs
{
	HashTable table;
	ParallelEdge *nodes;
	uint32_t node_limit;
	uint32_t node_capacity;
	uint32_t first_free;
} Pairs;

/* From the vertices_hash() of the two keys, in either order. */
static inline uint32_t
pairs_hash(uint64_t a, uint64_t b)
{
	return (uint32_t) ((a + b) >> 32);
}

extern void pairs_init(Graph *graph);

/* Enter all stored edges at once. */
extern void pairs_build(Graph *graph);
extern void pairs_add(Graph *graph, EdgeId edge, uint32_t hash);

/* Remove and return the last edge with this value, or NO_EDGE. */
extern EdgeId pairs_take(Graph *graph, const Edge *record, EdgeExtras extras,
						 uint32_t hash);

/* Some edge with this value, or NO_EDGE. */
extern EdgeId pairs_find(const Graph *graph, const Edge *record,
						 EdgeExtras extras);

/* Does another edge differ from this one in nothing but its true weight? */
extern bool pairs_has_twin(const Graph *graph, EdgeId edge);

/* The first edge between u and v, or NO_EDGE. */
extern EdgeId pairs_first(const Graph *graph, VertexId u, VertexId v);

/* The next edge between the same two vertices, or NO_EDGE. */
extern EdgeId pairs_next(const Graph *graph, EdgeId edge);

#endif
