/*
 * sharing.h
 *	  Using, copying and replacing the shared replica of the held handle.
 *
 * The slot's lock is held only for bounded work.  Anything long, such as a load
 * or a new layer, is done on a private replica, which is then published; or,
 * as with a long catch-up, on the shared one while that is marked busy.
 */
#ifndef DYNGRAPH_SHARING_H
#define DYNGRAPH_SHARING_H

#include "cache/hold.h"
#include "cache/target.h"

/* What came of trying to use the shared replica, or what to do instead. */
typedef enum SharingOutcome
{
	SHARING_LOCKED,		/* it is attached, right, and locked */
	SHARING_LOAD,		/* there is none, or it is too old to catch up */
	SHARING_REBUILD,	/* it lacks a layer, or stays pinned */
	SHARING_COPY_ASIDE, /* we have dragged it far enough */
	SHARING_LOAD_ASIDE	/* our snapshot is too old for it */
} SharingOutcome;

/* Lock it, if it needs no change at all.  The target need not be open. */
extern bool sharing_try_as_it_is(const Target *target, LayerSet layers,
								 GraphAccess access);

/* Lock it, having brought it to the open target if need be. */
extern SharingOutcome sharing_try(const Target *target, LayerSet layers,
								  GraphAccess access);

/* Copy it into the private store.  False if it is gone. */
extern bool sharing_copy(const Target *target);

/*
 * Move the private replica into its place, attached and pinned, and busy for
 * exclusive access.  False, with nothing done, if there is no room.
 */
extern bool sharing_publish(GraphAccess access);

/*
 * A heavyweight lock for those who mean to publish, so that others wait for
 * their result instead of repeating their work.
 */
extern void sharing_lock_builder(void);
extern void sharing_unlock_builder(void);

#endif
