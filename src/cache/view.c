/*
 * view.c
 *	  The transactions that a snapshot regards as finished.
 */
#include "postgres.h"

#include "access/xact.h"
#include "storage/lwlock.h"
#include "storage/procarray.h"
#include "utils/snapmgr.h"

#include "cache/view.h"
#include "compat.h"

static WideXid
widen_near(WideXid near, TransactionId xid)
{
	return near + (int32) (xid - (TransactionId) near);
}

WideXid
xid_widen(TransactionId xid)
{
	return widen_near(U64FromFullTransactionId(ReadNextFullTransactionId()),
					  xid);
}

WideXid
xid_current(void)
{
	FullTransactionId xid = GetTopFullTransactionIdIfAny();

	return FullTransactionIdIsValid(xid) ? U64FromFullTransactionId(xid)
										 : NO_XID;
}

XidOutcome
xid_outcome(WideXid xid)
{
	XidOutcome outcome = XID_FORGOTTEN;

	LWLockAcquire(XactTruncationLock, LW_SHARED);
	if (xid >= xid_widen(TransamVariables->oldestClogXid))
		outcome = TransactionIdDidCommit((TransactionId) xid)
					  ? XID_COMMITTED
					  : XID_NOT_COMMITTED;
	LWLockRelease(XactTruncationLock);
	return outcome;
}

static int
compare_xids(const void *a, const void *b)
{
	WideXid left = *(const WideXid *) a;
	WideXid right = *(const WideXid *) b;

	return (left > right) - (left < right);
}

/* A standby's snapshot lists all that is running as subtransactions. */
View *
view_of_snapshot(Snapshot snapshot)
{
	bool standby = snapshot->takenDuringRecovery;
	const TransactionId *running = standby ? snapshot->subxip : snapshot->xip;
	int count = standby ? snapshot->subxcnt : (int) snapshot->xcnt;
	View *view =
		palloc0(offsetof(View, running) + (count + 1) * sizeof(WideXid));
	WideXid own = xid_current();

	view->xmax = xid_widen(snapshot->xmax);
	if (own < view->xmax)
		view->running[view->count++] = own;
	for (int i = 0; i < count; i++)
	{
		WideXid xid = widen_near(view->xmax, running[i]);

		if (xid < view->xmax && xid != own)
			view->running[view->count++] = xid;
	}
	if (view->count > 1)
		qsort(view->running, view->count, sizeof(WideXid), compare_xids);
	return view;
}

/* GetLatestSnapshot() would refuse during a parallel query. */
Snapshot
view_take_later_snapshot(void)
{
	static SnapshotData latest = {.snapshot_type = SNAPSHOT_MVCC};
	char *serialized = palloc(EstimateSnapshotSpace(GetSnapshotData(&latest)));

	SerializeSnapshot(&latest, serialized);
	return RestoreSnapshot(serialized);
}

bool
view_sees(const View *view, WideXid xid)
{
	return xid < view->xmax && bsearch(&xid, view->running, view->count,
									   sizeof(WideXid), compare_xids) == NULL;
}

WideXid
view_first_extra(const View *view, const View *other)
{
	for (int i = 0; i < other->count; i++)
	{
		if (view_sees(view, other->running[i]))
			return other->running[i];
	}
	for (WideXid xid = other->xmax; xid < view->xmax; xid++)
	{
		if (view_sees(view, xid))
			return xid;
	}
	return NO_XID;
}
