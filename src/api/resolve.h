/*
 * resolve.h
 *	  From the "graph" argument of a call to the index or view that it means.
 *
 * The argument is a dyngraph index, a table that has exactly one, a view,
 * or null for the setting dyngraph.graph or else the database's only such
 *index.
 *
 * Answers are remembered for the backend, so that a call costs a few
 * comparisons, and the first of a transaction two relation locks.  They are
 * all forgotten when any relation, role or schema changes.
 */
#ifndef DYNGRAPH_RESOLVE_H
#define DYNGRAPH_RESOLVE_H

#include "api/lookup.h"

/* Defines dyngraph.graph and registers callbacks; for _PG_init(). */
extern void resolve_init(void);

/*
 * Find the graph, lock its table and then its index against DDL until the
 * transaction ends, and check that the current user may read it.  For a view
 * that check is left to the read.  InvalidOid stands for a null argument.
 */
extern ResolvedGraph resolve_graph(Oid argument);

/* The same, but a view is refused. */
extern ResolvedGraph resolve_indexed_graph(Oid argument);

/* As that, but the user must own the table instead. */
extern ResolvedGraph resolve_owned_graph(Oid argument);

/* As lookup_guess(). */
extern ResolvedGraph resolve_guess(Oid argument);

#endif
