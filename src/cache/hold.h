/*
 * hold.h
 *	  What this backend holds between cache_acquire() and cache_release().
 *
 * PostgreSQL releases locks after an error.  Everything else that must then be
 * given back is recorded here.
 */
#ifndef DYNGRAPH_HOLD_H
#define DYNGRAPH_HOLD_H

#include "access/xact.h"

#include "cache/handle.h"

typedef struct Hold
{
	GraphHandle *handle; /* NULL if nothing is held */
	SubTransactionId subtransaction;
	Store *changing; /* or NULL */
	bool survives_cancel;
	bool checking_interrupts;
	bool locked;			/* the handle's slot */
	bool spare_private;		/* the private graph goes at the release */
	dsa_pointer referenced; /* a replica that is pinned, or not yet published */
} Hold;

extern Hold hold;

extern void hold_report_nested(void);

static inline void
hold_begin(GraphHandle *handle)
{
	if (unlikely(hold.handle != NULL))
		hold_report_nested();
	hold.handle = handle;
	hold.subtransaction = GetCurrentSubTransactionId();
}

static inline void
hold_lock(LWLockMode mode)
{
	LWLockAcquire(&hold.handle->slot->lock, mode);
	hold.locked = true;
}

static inline void
hold_unlock(void)
{
	hold.locked = false;
	LWLockRelease(&hold.handle->slot->lock);
}

/* Trade the slot's lock for a pin on its replica. */
extern void hold_pin(void);
extern void hold_unpin(void);

/* Tell other backends that the graph, whose lock we hold, is not as it was. */
extern void hold_announce_change(void);

/*
 * These bracket any change to a store's graph.  A shared one is locked
 * exclusively, and not pinned; the lock may be gone afterwards.  A graph that
 * is not `whole` stays dirty.
 */
extern void hold_begin_change(Store *store);
extern void hold_end_change(bool whole);

/* Such a change: apply a slice of the backlog. */
extern void hold_apply_slice(Store *store);

/* For the core: give up the slot's lock, if we have it, and then check. */
extern void hold_check_interrupts(Host *host);

/* After an error: let go of what this subtransaction or a later one held. */
extern void hold_abandon(SubTransactionId aborted);

#endif
