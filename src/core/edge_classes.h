/*
 * edge_classes.h
 *	  The k-edge-connected classes, for k > 1; part of LAYER_EDGE_CUTS.
 *
 * They are kept for the last few values of k, as the classes of the graph with
 * its suspects' edges (suspects.h).  An edge that is inserted within a class
 * changes nothing, nor does a bridge that comes or goes; a deleted edge changes
 * nothing if k paths still join its ends.  After any other change they are
 * computed afresh, on a certificate (cut_search.h), when they are next wanted.
 */
#ifndef DYNGRAPH_EDGE_CLASSES_H
#define DYNGRAPH_EDGE_CLASSES_H

#include "core/suspects.h"

#define EDGE_CLASSES_KEPT 3

typedef struct EdgeClasses
{
	uint32_t k;		 /* zero if nothing is kept */
	VertexId *names; /* by VertexId: the least vertex of its class */
	Suspects suspects;
} EdgeClasses;

/* The names if they are current, else NULL.  O(1). */
extern const VertexId *edge_classes_names(const Graph *graph, uint32_t k);

/* Make them current.  An interrupt leaves what is kept valid. */
extern void edge_classes_settle(Graph *graph, uint32_t k);

/* Maintenance, for edge_cuts.c, while k > 0.  The edge is no self-loop. */
extern void edge_classes_resize(Graph *graph, EdgeClasses *classes);
extern void edge_classes_insert(Graph *graph, EdgeClasses *classes,
								EdgeId edge);
extern void edge_classes_delete(Graph *graph, EdgeClasses *classes,
								EdgeId edge);
extern void edge_classes_remove_vertex(EdgeClasses *classes, VertexId vertex);

#endif
