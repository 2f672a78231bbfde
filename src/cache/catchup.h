/*
 * catchup.h
 *	  Bringing a replica to a target.
 *
 * A plan is the netted sum of three things: the log's records on which the two
 * views differ, negated where the target does not see them; the replica's
 * overlay, negated; and the target's overlay.  Adopting the plan makes it the
 * replica's backlog, which anybody may then apply; see backlog.h.
 *
 * For a shared replica the caller holds the slot's lock, exclusively to change
 * anything.  A long plan yields that lock.
 */
#ifndef DYNGRAPH_CATCHUP_H
#define DYNGRAPH_CATCHUP_H

#include "cache/store.h"
#include "cache/target.h"

typedef struct CatchupPlan
{
	StringInfoData delta;
	LogMark *marks;
	int limit;		   /* on the bytes that it takes from the logs */
	size_t read_bytes; /* of logs and overlays, to make it */

	/* How much of the delta other backends would have to take back. */
	size_t dragged_bytes;
} CatchupPlan;

typedef enum PlanOutcome
{
	PLAN_MADE,

	/* The logs do not reach so far, or a load is quicker, because of: */
	PLAN_OLD_REPLICA,
	PLAN_OLD_TARGET
} PlanOutcome;

/* Has the replica, whose identity is the target's, the right edges already? */
extern bool catchup_is_done(const Store *store, const Target *target);

/* The replica has no backlog.  Allocates in the current memory context. */
extern PlanOutcome catchup_plan(const Store *store, const Target *target,
								CatchupPlan *plan);
extern void catchup_adopt(Store *store, const Target *target,
						  const CatchupPlan *plan);

/* Note that the replica has the target's edges, once its backlog is applied. */
extern void catchup_record(Store *store, const Target *target,
						   const LogMark *marks);

#endif
