/*
 * pairs.h
 *	  The edges between each pair of vertices, in edge order.
 *
 * Most pairs need no structure: one end has a short adjacency list, which a
 * change reads anyway.  Invariant: the table of hub_pairs.h holds exactly the
 * edges whose ends are both hubs (adjacency.h).
 *
 * Every call takes expected O(1 + log p) time for a pair with p edges, since a
 * short list has a bounded length.
 */
#ifndef DYNGRAPH_PAIRS_H
#define DYNGRAPH_PAIRS_H

#include "core/hub_pairs.h"

/* Take in all stored edges at once, or one; after the adjacency lists have. */
extern void pairs_build(Graph *graph);
extern void pairs_add(Graph *graph, EdgeId edge);

/* The vertex has just become a hub, or ceased to be one. */
extern void pairs_add_hub(Graph *graph, VertexId vertex);
extern void pairs_remove_hub(Graph *graph, VertexId vertex);

/*
 * The last edge with this value, or NO_EDGE.  The caller must then remove it
 * from the adjacency lists.
 */
extern EdgeId pairs_take(Graph *graph, const Edge *record, EdgeExtras extras);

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
