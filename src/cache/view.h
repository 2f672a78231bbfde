/*
 * view.h
 *	  The transactions that a snapshot regards as finished.
 *
 * Unlike a snapshot, a view means the same in every backend and at any later
 * time: its IDs do not wrap around, and it does not see its own transaction.
 * A record of the log counts in a view that sees its transaction, provided that
 * the transaction committed.
 */
#ifndef DYNGRAPH_VIEW_H
#define DYNGRAPH_VIEW_H

#include "utils/snapshot.h"

#include "index/log.h"

/* It sees everything before xmax, except what is running. */
typedef struct View
{
	WideXid xmax;
	int count;
	WideXid running[FLEXIBLE_ARRAY_MEMBER]; /* ascending */
} View;

typedef enum XidOutcome
{
	XID_COMMITTED,
	XID_NOT_COMMITTED,
	XID_FORGOTTEN /* too old for the commit log */
} XidOutcome;

extern View *view_of_snapshot(Snapshot snapshot);
extern bool view_sees(const View *view, WideXid xid);

/*
 * A snapshot of this moment, in the transaction's memory.  It needs no
 * registering while the active one holds back the horizon.
 */
extern Snapshot view_take_later_snapshot(void);

/* The first transaction that one view sees and not the other; or NO_XID. */
extern WideXid view_first_extra(const View *view, const View *other);

static inline size_t
view_size(const View *view)
{
	return offsetof(View, running) + view->count * sizeof(WideXid);
}

/* The first transaction that it does not see. */
static inline WideXid
view_xmin(const View *view)
{
	return view->count > 0 ? view->running[0] : view->xmax;
}

/* For an ID that is in use, or at least not yet frozen. */
extern WideXid xid_widen(TransactionId xid);

/* NO_XID if the current transaction has no ID. */
extern WideXid xid_current(void);
extern XidOutcome xid_outcome(WideXid xid);

#endif
