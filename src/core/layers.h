/*
 * layers.h
 *	  Passes each change of the base on to the layers that are built.
 *
 * A layer hears of a new vertex before its first edge, and of a new edge after
 * the base has it.  It hears of a deleted edge once that is out of the
 * adjacency lists and the pairs, while its record and its endpoints remain;
 * and of a removed vertex after its last edge.
 */
#ifndef DYNGRAPH_LAYERS_H
#define DYNGRAPH_LAYERS_H

#include "core/ids.h"

/* Follow a change of vertices.capacity or edges.capacity. */
extern void layers_resize(Graph *graph);
extern void layers_add_vertex(Graph *graph, VertexId vertex);
extern void layers_remove_vertex(Graph *graph, VertexId vertex);
extern void layers_insert(Graph *graph, EdgeId edge);
extern void layers_delete(Graph *graph, EdgeId edge);

#endif
