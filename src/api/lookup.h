/*
 * lookup.h
 *	  Searching the catalogs for what a "graph" argument means.
 *
 * This is the slow path of resolve.h, and the home of its error messages.
 */
#ifndef DYNGRAPH_LOOKUP_H
#define DYNGRAPH_LOOKUP_H

typedef struct ResolvedGraph
{
	Oid index; /* InvalidOid for a view, materialized view or foreign table */
	Oid table; /* or that view */
} ResolvedGraph;

/*
 * The view that a relation is, or the valid dyngraph index that it is or has,
 * with the table and then the index locked.  If `relation` is InvalidOid, the
 * one that `setting` names or, if that is empty, the database's only index.
 * Checks no rights.
 */
extern ResolvedGraph lookup_graph(Oid relation, const char *setting);

/*
 * The same for the planner, which must neither fail nor wait for a call that
 * may never be made.  Only the table is locked.  It is InvalidOid in case of
 * any doubt, and for a plain view, which has no statistics.
 */
extern ResolvedGraph lookup_guess(Oid relation, const char *setting);

/* Raise an error for a view. */
extern void lookup_require_index(ResolvedGraph graph);

/* lookup_graph() and that, for a relation that is given. */
extern Oid lookup_index(Oid relation);

#endif
