/*
 * hold.c
 *	  What this backend holds between cache_acquire() and cache_release().
 */
#include "postgres.h"

#include "utils/memutils.h"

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
cache_release(void)
{
	if (hold.changing != NULL)
	{
		store_save(hold.changing);
		hold.changing->replica->dirty = false;
		hold.changing = NULL;
	}
	if (hold.locked)
		hold_unlock();
	if (DsaPointerIsValid(hold.referenced))
		hold_unpin();
	if (hold.spare_private)
		handle_drop_private(hold.handle);
	hold.spare_private = false;
	hold.handle = NULL;
	if (!store_scratch->isReset)
		MemoryContextReset(store_scratch);
}

void
hold_abandon(SubTransactionId aborted)
{
	GraphHandle *handle = hold.handle;

	if (handle == NULL || hold.subtransaction < aborted)
		return;
	handle->ready = NULL;
	handle->shared_version = 0;
	if (handle->private.replica != NULL && handle->private.replica->dirty)
		hold.spare_private = true;
	hold.changing = NULL;
	hold.locked = false;
	cache_release();
}
