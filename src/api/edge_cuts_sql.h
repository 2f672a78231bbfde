/*
 * edge_cuts_sql.h
 *	  Whether a graph is k-edge-connected, for callers other than SQL.
 */
#ifndef DYNGRAPH_EDGE_CUTS_SQL_H
#define DYNGRAPH_EDGE_CUTS_SQL_H

#include "cache/cache.h"

/*
 * As cache_acquire() with ACCESS_BRIEF, but edge_cuts_connected() knows the
 * answer for k.  Finding that out can take long, and can be cancelled.
 */
extern Graph *edge_cuts_acquire(GraphHandle *handle, uint32 k);

#endif
