/*
 * overlay.h
 *	  The current transaction's changes to a graph, as one growing delta.
 *
 * Its sum is what the latest snapshot to ask sees of them.  When a snapshot
 * sees less than the one before, the difference is appended too, negated.  So a
 * replica needs only the bytes that it does not have yet, as long as the name
 * is the same.
 */
#ifndef DYNGRAPH_OVERLAY_H
#define DYNGRAPH_OVERLAY_H

#include "cache/parts.h"
#include "cache/replica.h"

/* All zeros at the start of a transaction, in whose memory it lives. */
typedef struct Overlay
{
	OverlayName name;
	StringInfoData delta;
	int netted_bytes;		/* its length when it was last netted */
	PendingCursor *cursors; /* for each part */
	int cursor_count;
	uint64 parts_serial;
} Overlay;

/* The parts are open, and their changes resolved. */
extern void overlay_advance(Overlay *overlay, const Parts *parts,
							Snapshot snapshot);

/* Free its memory early, and make it all zeros. */
extern void overlay_clear(Overlay *overlay);

/* How many of its bytes the replica has; none if that has another overlay. */
extern size_t overlay_shared_bytes(const Overlay *overlay,
								   const Replica *replica);

#endif
