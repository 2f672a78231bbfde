/*
 * hold.c
 *	  What this backend holds between cache_acquire() and cache_release().
 */
#include "postgres.h"

#include "miscadmin.h"
#include "utils/memutils.h"

#include "cache/catchup.h"
#include "cache/hold.h"

Hold hold;

void
hold_report_nested(void)
{
	ereport(
		ERROR,
		(errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
		 errmsg("cannot use a graph while reading the graph of index \"%s\"",
				NameStr(hold.handle->parts.name))));
}

void
hold_pin(void)
{
	hold.referenced = hold.handle->slot->replica;
	pg_atomic_fetch_add_u32(&hold.handle->shared.replica->references, 1);
	hold_unlock();
}

void
hold_unpin(void)
{
	dsa_pointer replica = hold.referenced;

	hold.referenced = InvalidDsaPointer;
	registry_release_replica(replica);
	ConditionVariableBroadcast(&hold.handle->slot->unpinned);
}

void
hold_announce_change(void)
{
	hold.handle->shared_version = ++hold.handle->slot->version;
}

void
hold_begin_change(Store *store)
{
	if (hold.locked)
		hold_announce_change();
	store->replica->dirty = true;
	hold.changing = store;
}

void
hold_end_change(bool whole)
{
	Store *store = hold.changing;
	bool busy = store->replica->busy;

	hold.changing = NULL;
	if (busy)
		hold_lock(LW_EXCLUSIVE);
	store_save(store);
	store->replica->dirty = !whole;
	store->replica->busy = false;
	if (busy)
	{
		hold_unlock();
		hold_unpin();
	}
}

void
hold_apply_slice(Store *store)
{
	int count = 0;

	hold_begin_change(store);
	hold_end_change(catchup_apply_slice(store, &count));
	handle_count(hold.handle, COUNTER_CHANGES, count);
}

void
hold_check_interrupts(Host *host)
{
	if (hold.locked)
	{
		if (hold.changing != NULL)
			hold.changing->replica->busy = true;
		hold_pin();
	}
	hold.checking_interrupts = true;
	CHECK_FOR_INTERRUPTS();
	hold.checking_interrupts = false;
}

void
cache_survive_cancel(void)
{
	hold.survives_cancel = true;
}

void
cache_release(void)
{
	if (hold.changing != NULL)
		hold_end_change(true);
	if (hold.locked)
		hold_unlock();
	if (DsaPointerIsValid(hold.referenced))
		hold_unpin();
	if (hold.spare_private)
		handle_drop_private(hold.handle);
	hold = (Hold){0};
	if (!store_scratch->isReset)
		MemoryContextReset(store_scratch);
}

void
hold_abandon(SubTransactionId aborted)
{
	GraphHandle *handle = hold.handle;
	bool may_have_spoilt = hold.locked || hold.changing != NULL;

	if (handle == NULL || hold.subtransaction < aborted)
		return;
	handle->ready = NULL;
	handle->shared_version = 0;
	hold.locked = false;

	/* A change that failed under the lock has left the graph dirty already. */
	if (hold.changing == &handle->private ||
		(hold.changing != NULL && DsaPointerIsValid(hold.referenced)))
		hold_end_change(hold.survives_cancel && hold.checking_interrupts);
	hold.changing = NULL;
	if (may_have_spoilt && handle->slot != NULL)
		slot_discard_spoilt(handle->slot);
	if (handle->private.replica != NULL && handle->private.replica->dirty)
		hold.spare_private = true;
	cache_release();
}
