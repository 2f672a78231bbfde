/*
 * view_graph.h
 *	  The graph of a view, materialized view or foreign table.
 *
 * It is read when a statement first wants it, and is private to that statement
 * (statement.h) and user: a security definer that the statement calls has a
 * graph of its own.  Layers are added as they are asked for.  An error while
 * it is read or written to discards it, and the next call reads it again.
 */
#ifndef DYNGRAPH_VIEW_GRAPH_H
#define DYNGRAPH_VIEW_GRAPH_H

#include "cache/cache.h"

typedef struct ViewGraph ViewGraph;

/* The view is locked.  This reads no rows, and so checks no rights. */
extern ViewGraph *view_graph_open(Oid view);
extern const IndexColumns *view_graph_columns(const ViewGraph *view);

/* As their namesakes in cache.h, but no lock is ever held. */
extern Graph *view_graph_acquire(ViewGraph *view, LayerSet layers,
								 GraphAccess access);
extern uint64 view_graph_edition(const ViewGraph *view);
extern void view_graph_release(ViewGraph *view);

#endif
