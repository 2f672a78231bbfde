/*
 * overlay.c
 *	  The current transaction's changes to a graph, as one growing delta.
 */
#include "postgres.h"

#include "utils/memutils.h"

#include "cache/overlay.h"
#include "cache/view.h"
#include "index/delta.h"
#include "index/fault.h"

/* It is netted when it has doubled, and grown by this much. */
#define NETTING_SLACK 65536

static void
rename_overlay(Overlay *overlay)
{
	static uint64 serial;

	overlay->name = (OverlayName){xid_current(), ++serial};
}

static bool
cursors_are_valid(const Overlay *overlay, const Parts *parts)
{
	if (overlay->parts_serial != parts->serial)
		return false;
	for (int i = 0; i < parts->count; i++)
	{
		if (!pending_cursor_is_valid(parts->items[i].pending,
									 &overlay->cursors[i]))
			return false;
	}
	return true;
}

void
overlay_clear(Overlay *overlay)
{
	for (int i = 0; i < overlay->cursor_count; i++)
	{
		if (overlay->cursors[i].given != NULL)
			pfree(overlay->cursors[i].given);
	}
	if (overlay->cursors != NULL)
		pfree(overlay->cursors);
	if (overlay->delta.data != NULL)
		pfree(overlay->delta.data);
	*overlay = (Overlay){0};
}

static void
start(Overlay *overlay, const Parts *parts)
{
	initStringInfo(&overlay->delta);
	overlay->cursors = palloc0(parts->count * sizeof(PendingCursor));
	overlay->cursor_count = parts->count;
}

/* Snapshots that take turns would otherwise make it grow without end. */
static void
net_if_grown(Overlay *overlay)
{
	int bytes = overlay->delta.len;

	if (bytes < 2 * overlay->netted_bytes + NETTING_SLACK)
		return;
	rename_overlay(overlay);
	delta_net(&overlay->delta);
	overlay->netted_bytes = overlay->delta.len;
}

void
overlay_advance(Overlay *overlay, const Parts *parts, Snapshot snapshot)
{
	MemoryContext outer = MemoryContextSwitchTo(TopTransactionContext);

	if (!cursors_are_valid(overlay, parts))
		overlay_clear(overlay);

	/* After an error in here, it starts again. */
	overlay->parts_serial = 0;
	for (int i = 0; i < parts->count; i++)
	{
		if (parts->items[i].pending == NULL)
			continue;
		if (overlay->cursors == NULL)
			start(overlay, parts);

		/* Only a transaction with an ID gets beyond an empty overlay. */
		if (overlay->delta.len == 0)
			rename_overlay(overlay);
		pending_advance(parts->items[i].pending, &overlay->cursors[i], snapshot,
						&overlay->delta);
		fault_step("own changes");
	}
	net_if_grown(overlay);
	if (overlay->cursors != NULL)
		overlay->parts_serial = parts->serial;
	MemoryContextSwitchTo(outer);
}

size_t
overlay_shared_bytes(const Overlay *overlay, const Replica *replica)
{
	bool same = overlay->name.xid == replica->overlay.xid &&
				overlay->name.serial == replica->overlay.serial;

	return same ? replica->annex_bytes[ANNEX_OVERLAY] : 0;
}
