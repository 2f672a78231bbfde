/*
 * delta.h
 *	  A list of edge insertions and deletions, as a string of bytes.
 *
 * A delta is a multiset: its order means nothing, two deltas add up by
 * concatenation, and a deletion cancels an insertion of the same value.  The
 * same bytes serve in backend memory, in shared memory and in the log, so this
 * encoding is part of the page format.  A change is, unaligned and in the
 * machine's byte order:
 *
 *		uint8 flags
 *		int64 source, target		or, with CHANGE_BYTE_KEYS,
 *		uint16 lengths[2], then the bytes of both keys
 *		float8 weight				with CHANGE_WEIGHT; otherwise it is 1
 *		int64 id					with CHANGE_ID
 *		int32 color					with CHANGE_COLOR
 */
#ifndef DYNGRAPH_DELTA_H
#define DYNGRAPH_DELTA_H

#include "lib/stringinfo.h"

#include "core/edges.h"

#define CHANGE_DELETES 0x01
#define CHANGE_BYTE_KEYS 0x02
#define CHANGE_WEIGHT 0x04
#define CHANGE_ID 0x08
#define CHANGE_COLOR 0x10

/* The size of a change, apart from the bytes of string keys, at most. */
#define CHANGE_MAX_OVERHEAD 37

extern void delta_add(StringInfo delta, KeyKind kind, const EdgeValue *edge,
					  bool deletes);

/* Append another delta or, if `negate`, the changes that take it back. */
extern void delta_append(StringInfo delta, const char *changes, size_t bytes,
						 bool negate);

/*
 * Remove the changes that cancel, and put insertions first, so that the rest
 * can be applied in order.  O(n log n); a cancel leaves the delta useless.
 */
extern void delta_net(StringInfo delta);

/*
 * Reorder a netted delta, so that a deletion comes just before an insertion
 * that differs from it in weight alone.  O(n log n).
 */
extern void delta_pair_weights(StringInfo delta);

/* Are these a deletion and such an insertion? */
extern bool changes_reweigh(const char *first, const char *second);

/* Do these bytes hold whole changes that a row could cause, and no more? */
extern bool delta_is_well_formed(const char *changes, size_t bytes);

extern size_t change_size(const char *change);

/* The keys point into the change. */
extern EdgeValue change_edge(const char *change);

static inline KeyKind
change_key_kind(const char *change)
{
	return (*change & CHANGE_BYTE_KEYS) != 0 ? KEY_BYTES : KEY_INTEGER;
}

static inline bool
change_deletes(const char *change)
{
	return (*change & CHANGE_DELETES) != 0;
}

#endif
