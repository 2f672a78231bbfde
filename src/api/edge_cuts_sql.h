/*
 * edge_cuts_sql.h
 *	  Whether a graph is k-edge-connected, for callers other than SQL.
 */
#ifndef DYNGRAPH_EDGE_CUTS_SQL_H
#define DYNGRAPH_EDGE_CUTS_SQL_H

#include "api/source.h"

/*
 * As source_acquire() with ACCESS_BRIEF, but edge_cuts_connected() knows the
 * answer for k.  Finding that out can take long, and can be cancelled.
 */
extern Graph *edge_cuts_acquire(const GraphSource *source, uint32 k);

#endif
