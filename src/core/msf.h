/*
 * msf.h
 *	  LAYER_MSF: the minimum spanning forest under edge order.
 *
 * A new edge displaces the heaviest edge of the cycle that it closes, if that
 * is heavier (paths.h).  A deleted tree edge is replaced by the lightest edge
 * that crosses the cut (search.h).  The total weight is kept exactly.
 *
 * Invariant: the forest is the one that Kruskal's algorithm gives.  An
 * insertion takes expected O(sqrt n) time, and a deletion that and a search,
 * after Frederickson, "Data structures for on-line updating of minimum
 * spanning trees".
 */
#ifndef DYNGRAPH_MSF_H
#define DYNGRAPH_MSF_H

#include "core/exact_sum.h"
#include "core/forest.h"
#include "core/layers.h"
#include "core/paths.h"

typedef struct Msf
{
	Forest forest;
	Paths paths;
	ExactSum weight;
	ForestChange change; /* made by the latest insertion or deletion */
	uint64_t entries;	 /* how often an edge has entered it since the build */
} Msf;

/* In all questions, the vertices and edges exist. */

/* O(1). */
extern bool msf_contains(const Graph *graph, EdgeId edge);
extern uint32_t msf_edge_count(const Graph *graph);

/* The exact sum, rounded once.  O(1). */
extern double msf_weight(const Graph *graph);

/* Writes msf_edge_count() edges, in no order.  O(m / 64 + n). */
extern void msf_edges(const Graph *graph, EdgeId *edges);

/* The last in edge order on the path; NO_EDGE if u = v or there is no path. */
extern EdgeId msf_heaviest_on_path(const Graph *graph, VertexId u, VertexId v);

/*
 * The greatest true weight on the path; false if there is no such edge.  With
 * an epsilon this reads the whole path, as edge order does not tell it.
 */
extern bool msf_bottleneck(const Graph *graph, VertexId u, VertexId v,
						   double *weight);

/*
 * The edges of the path in order from u to v, in scratch memory that the
 * caller frees.  NULL, with length 0, if u = v or there is no path.
 */
extern EdgeId *msf_path(const Graph *graph, VertexId u, VertexId v,
						uint32_t *length);

/*
 * The edge that would enter the forest if this one were deleted, or NO_EDGE.
 * It costs as much as the deletion and, though the graph stays the same,
 * writes to the layer as a deletion does.
 */
extern EdgeId msf_replacement(Graph *graph, EdgeId edge);

extern const LayerMethods msf_layer;

#endif
