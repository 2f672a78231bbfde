/*
 * connectivity.h
 *	  LAYER_CONNECTIVITY: the components of the graph.
 *
 * Keeps some spanning forest (forest.h), breadth-first when built so that most
 * tree edges cut off very little.  A deleted tree edge is replaced by any edge
 * that crosses the cut (search.h).
 *
 * Questions take O(log n) time, in a handful of reads.  An insertion takes
 * O(log n).  So does a deletion, plus the search for a replacement.
 */
#ifndef DYNGRAPH_CONNECTIVITY_H
#define DYNGRAPH_CONNECTIVITY_H

#include "core/forest.h"
#include "core/layers.h"
#include "core/sides.h"

typedef struct Connectivity
{
	Forest forest;
	Sides sides;
	ForestChange change; /* made by the latest insertion or deletion */
} Connectivity;

/* In all questions, the vertices exist. */
extern bool connectivity_connected(const Graph *graph, VertexId u, VertexId v);

/* The vertex of its component that has the least key. */
extern VertexId connectivity_component(const Graph *graph, VertexId vertex);
extern uint32_t connectivity_component_size(const Graph *graph,
											VertexId vertex);

/* Writes connectivity_component_size() vertices, in time linear in that. */
extern void connectivity_component_members(const Graph *graph, VertexId vertex,
										   VertexId *members);
extern uint32_t connectivity_component_count(const Graph *graph);
extern bool connectivity_is_acyclic(const Graph *graph);

extern const LayerMethods connectivity_layer;

#endif
