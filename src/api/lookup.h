/*
 * lookup.h
 *	  Searching the catalogs for the index that a "graph" argument means.
 *
 * This is the slow path of resolve.h, and the home of its error messages.
 */
#ifndef DYNGRAPH_LOOKUP_H
#define DYNGRAPH_LOOKUP_H

/*
 * The valid dyngraph index that a relation is or has, with the table and then
 * the index locked.  If `relation` is InvalidOid, the one that `setting` names
 * or, if that is empty, the database's only one.  Checks no rights.
 */
extern Oid lookup_index(Oid relation, const char *setting);

#endif
