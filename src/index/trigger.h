/*
 * trigger.h
 *	  The hidden trigger that reports updates and deletions.
 *
 * A table has one, however many dyngraph indexes it has.  It is armed when it
 * exists and fires always, on a logical subscriber too.
 *
 * It depends on the table and not on an index.  So it outlives the commands
 * that replace an index without building one, and DROP INDEX CONCURRENTLY,
 * which cannot drop anything else, works.  Event triggers arm it again when it
 * is disabled, and remove it after the last index.
 */
#ifndef DYNGRAPH_TRIGGER_H
#define DYNGRAPH_TRIGGER_H

#include "nodes/nodes.h"
#include "storage/itemptr.h"

#include "index/log.h"

/* The version of the trigger's catalog row. */
typedef struct TriggerStamp
{
	bool armed;
	TransactionId xmin;
	ItemPointerData place;
	bool frozen;	   /* xmin is older than every snapshot */
	CommandId command; /* if xmin is the current transaction */
} TriggerStamp;

/*
 * Arm the trigger unless it is.  The caller has locked out other commands that
 * change triggers and, unless `concurrent`, writers.
 */
extern void trigger_arm(Relation table, bool concurrent);

extern TriggerStamp trigger_stamp(Relation table);

/* Undo what ALTER TABLE or DROP TRIGGER has just done to the trigger. */
extern void trigger_rearm_after(Node *command);

/*
 * Remove the trigger from each table that this transaction has locked for DDL
 * and left with no dyngraph index, unless that would mean waiting.
 */
extern void trigger_remove_unused(void);

#endif
