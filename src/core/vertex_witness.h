/*
 * vertex_witness.h
 *	  A separator of the graph, followed through changes.
 *
 * Each vertex is in the separator or on one of its two sides, and the pairs of
 * neighbors across the sides are counted.  Each path between the sides passes a
 * vertex of the separator or such a pair, so the witness holds while those are
 * too few, and neither side is empty.  It thus outlives an edge between the
 * sides that moves.  A new vertex takes a side with its first neighbor outside
 * the separator.  Each change takes O(1) time.
 */
#ifndef DYNGRAPH_VERTEX_WITNESS_H
#define DYNGRAPH_VERTEX_WITNESS_H

#include "core/edge_flow.h"
#include "core/vertex_flow.h"

/* Removing the separator leaves no path between the two vertices `apart`. */
typedef struct Separation
{
	VertexId *separator; /* scratch memory that the caller frees */
	uint32_t count;
	VertexId apart[2];
} Separation;

typedef struct VertexWitness
{
	uint8_t *sides; /* by VertexId: a CutSide, or CUT_SIDES for none yet */
	uint32_t counts[CUT_SIDES + 1];
	uint32_t crossings;
} VertexWitness;

/* Do fewer than k paths lead from one side to the other? */
static inline bool
vertex_witness_refutes(const VertexWitness *witness, uint32_t k)
{
	return witness->counts[CUT_NEAR] > 0 && witness->counts[CUT_FAR] > 0 &&
		   witness->counts[CUT_SEPARATOR] + witness->crossings < k;
}

/* Do two vertices lie on opposite sides? */
static inline bool
vertex_witness_parts(const VertexWitness *witness, VertexId u, VertexId v)
{
	return witness->sides[u] + witness->sides[v] == CUT_FAR + CUT_NEAR;
}

/* Of one that refutes a k which is at most the least degree.  O(n + m). */
extern Separation vertex_witness_separation(const Graph *graph,
											const VertexWitness *witness);

/*
 * Take out of the separator each vertex that no longer touches both sides.
 * O(n), plus their degrees.
 */
extern void vertex_witness_shrink(const Graph *graph, VertexWitness *witness);

/* Adopt the separator that blocked a flow. */
extern void vertex_witness_adopt(const Graph *graph, VertexWitness *witness,
								 const VertexFlow *flow);

/*
 * Adopt the outer ends of a cut's edges, where the cut lies between u and v,
 * which are not neighbors.  Of an edge out to u or v, it takes the inner end.
 */
extern void vertex_witness_adopt_cut(const Graph *graph, VertexWitness *witness,
									 const EdgeCut *cut, VertexId u,
									 VertexId v);

/* Maintenance.  `witness` lies inside *graph, and starts as all zeros. */
extern void vertex_witness_build(Graph *graph, VertexWitness *witness);
extern void vertex_witness_resize(Graph *graph, VertexWitness *witness);
extern void vertex_witness_add_vertex(VertexWitness *witness, VertexId vertex);
extern void vertex_witness_remove_vertex(VertexWitness *witness,
										 VertexId vertex);

/* Two vertices have become neighbors, or have ceased to be. */
extern void vertex_witness_join(VertexWitness *witness, VertexId u, VertexId v);
extern void vertex_witness_part(VertexWitness *witness, VertexId u, VertexId v);

#endif
