/*
 * constraint_ddl.h
 *	  Keeping constraints whole through commands that fire no row trigger.
 *
 * A new trigger that calls dg_enforce is bound to its index: the existing rows
 * are checked, the trigger comes to depend on the index, and its second
 * argument becomes the index's name.  The dependency stands in the way of DROP
 * INDEX, follows REINDEX CONCURRENTLY and orders a restore.  The argument is
 * what a dump keeps, so it follows a rename.
 *
 * Event triggers check the rules when a partition comes or goes.  TRUNCATE
 * fires none, so each partition's copy of the trigger gets a guard: an internal
 * TRUNCATE trigger, which calls dg_enforce too and is dropped with that copy.
 */
#ifndef DYNGRAPH_CONSTRAINT_DDL_H
#define DYNGRAPH_CONSTRAINT_DDL_H

#include "utils/relcache.h"

/* The OID of dg_enforce, given that of any function of the extension. */
extern Oid constraint_function(Oid sibling);

/* Bind and guard the triggers that lack it, on the tables locked for DDL. */
extern void constraint_bind_new(Oid function);

/* Check each rule of this table or an ancestor that losing rows can break. */
extern void constraint_check_loss(Oid function, Relation table);

#endif
