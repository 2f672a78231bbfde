/*
 * view_rows.h
 *	  Reading the rows of a view as edges.
 *
 * "View" stands for a materialized view or foreign table too.  A column's name
 * gives it its role, and the rules for types and values are those of an index.
 */
#ifndef DYNGRAPH_VIEW_ROWS_H
#define DYNGRAPH_VIEW_ROWS_H

#include "index/rows.h"

/* The view is locked.  Raises an error if it has no columns for a graph. */
extern void view_rows_describe(Oid relation, IndexColumns *columns);

/*
 * Pass on every edge, by a SELECT under the snapshot of view_snapshot.h.  So it
 * has the current user's rights and row-level security, and may run any code.
 */
extern void view_rows_scan(Oid view, const IndexColumns *columns,
						   EdgeConsumer consume, void *state);

#endif
