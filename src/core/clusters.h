/*
 * clusters.h
 *	  Single-linkage clusters, read off LAYER_MSF.
 */
#ifndef DYNGRAPH_CLUSTERS_H
#define DYNGRAPH_CLUSTERS_H

#include "core/ids.h"

/*
 * For each VertexId below vertices.limit, the least vertex that it reaches over
 * edges of at most max_weight; NO_VERTEX for an id that is not in use.  NaN
 * counts as above every weight.  The array is scratch memory that the caller
 * frees.  Near-linear in the number of vertices.
 */
extern VertexId *clusters_find(const Graph *graph, double max_weight);

#endif
