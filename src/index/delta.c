/*
 * delta.c
 *	  A list of edge insertions and deletions, as a string of bytes.
 */
#include "postgres.h"

#include <math.h>

#include "miscadmin.h"

#include "index/columns.h"
#include "index/delta.h"

#define ALL_FLAGS                                                              \
	(CHANGE_DELETES | CHANGE_BYTE_KEYS | CHANGE_WEIGHT | CHANGE_ID |           \
	 CHANGE_COLOR)

/* Enough of a change to tell its size. */
#define SHORTEST_CHANGE (1 + 2 * sizeof(uint16))

typedef struct ChangeRef
{
	const char *change;
	uint32 size;
	int32 count; /* net insertions */
} ChangeRef;

static inline char *
put(char *to, const void *from, size_t bytes)
{
	memcpy(to, from, bytes);
	return to + bytes;
}

static inline const char *
get(const char *from, void *to, size_t bytes)
{
	memcpy(to, from, bytes);
	return from + bytes;
}

void
delta_add(StringInfo delta, KeyKind kind, const EdgeValue *edge, bool deletes)
{
	uint16 lengths[2] = {edge->source.length, edge->target.length};
	char *at;

	enlargeStringInfo(delta, CHANGE_MAX_OVERHEAD + lengths[0] + lengths[1]);
	at = delta->data + delta->len;
	*at++ = (char) ((deletes ? CHANGE_DELETES : 0) |
					(kind == KEY_BYTES ? CHANGE_BYTE_KEYS : 0) |
					(edge->weight != 1 ? CHANGE_WEIGHT : 0) |
					(edge->has_id ? CHANGE_ID : 0) |
					(edge->has_color ? CHANGE_COLOR : 0));
	if (kind == KEY_BYTES)
	{
		at = put(at, lengths, sizeof(lengths));
		at = put(at, edge->source.bytes, lengths[0]);
		at = put(at, edge->target.bytes, lengths[1]);
	}
	else
	{
		at = put(at, &edge->source.number, sizeof(int64));
		at = put(at, &edge->target.number, sizeof(int64));
	}
	if (edge->weight != 1)
		at = put(at, &edge->weight, sizeof(float8));
	if (edge->has_id)
		at = put(at, &edge->id, sizeof(int64));
	if (edge->has_color)
		at = put(at, &edge->color, sizeof(int32));
	delta->len = (int) (at - delta->data);
}

EdgeValue
change_edge(const char *change)
{
	char flags = *change;
	const char *at = change + 1;
	EdgeValue edge = {.weight = 1,
					  .has_id = flags & CHANGE_ID,
					  .has_color = flags & CHANGE_COLOR};

	if (flags & CHANGE_BYTE_KEYS)
	{
		uint16 lengths[2];

		at = get(at, lengths, sizeof(lengths));
		edge.source = (VertexKey){.bytes = at, .length = lengths[0]};
		edge.target =
			(VertexKey){.bytes = at + lengths[0], .length = lengths[1]};
		at += lengths[0] + lengths[1];
	}
	else
	{
		at = get(at, &edge.source.number, sizeof(int64));
		at = get(at, &edge.target.number, sizeof(int64));
	}
	if (flags & CHANGE_WEIGHT)
		at = get(at, &edge.weight, sizeof(float8));
	if (edge.has_id)
		at = get(at, &edge.id, sizeof(int64));
	if (edge.has_color)
		get(at, &edge.color, sizeof(int32));
	return edge;
}

size_t
change_size(const char *change)
{
	char flags = *change;
	size_t keys = 2 * sizeof(int64);

	if (flags & CHANGE_BYTE_KEYS)
	{
		uint16 lengths[2];

		get(change + 1, lengths, sizeof(lengths));
		keys = sizeof(lengths) + lengths[0] + lengths[1];
	}
	return 1 + keys + (flags & CHANGE_WEIGHT ? sizeof(float8) : 0) +
		   (flags & CHANGE_ID ? sizeof(int64) : 0) +
		   (flags & CHANGE_COLOR ? sizeof(int32) : 0);
}

static bool
is_possible(const char *change)
{
	EdgeValue edge = change_edge(change);

	return isfinite(edge.weight) && edge.source.length <= MAX_KEY_BYTES &&
		   edge.target.length <= MAX_KEY_BYTES;
}

bool
delta_is_well_formed(const char *changes, size_t bytes)
{
	size_t at = 0;

	while (at + SHORTEST_CHANGE <= bytes && (changes[at] & ~ALL_FLAGS) == 0 &&
		   at + change_size(changes + at) <= bytes && is_possible(changes + at))
		at += change_size(changes + at);
	return at == bytes;
}

void
delta_append(StringInfo delta, const char *changes, size_t bytes, bool negate)
{
	int at = delta->len;

	if (bytes == 0)
		return;
	appendBinaryStringInfoNT(delta, changes, (int) bytes);
	for (; negate && at < delta->len; at += (int) change_size(delta->data + at))
		delta->data[at] ^= CHANGE_DELETES;
}

/* Some total order of the edges, whatever is done with them. */
static inline int
compare_edges(const ChangeRef *a, const ChangeRef *b)
{
	int flags = (*a->change | CHANGE_DELETES) - (*b->change | CHANGE_DELETES);

	if (a->size != b->size)
		return a->size < b->size ? -1 : 1;
	return flags != 0 ? flags
					  : memcmp(a->change + 1, b->change + 1, a->size - 1);
}

#define ST_SORT sort_by_edge
#define ST_ELEMENT_TYPE ChangeRef
#define ST_COMPARE(a, b) compare_edges(a, b)
#define ST_CHECK_FOR_INTERRUPTS
#define ST_SCOPE static
#define ST_DEFINE
#include "lib/sort_template.h"

/* Leaves one entry for each edge, and returns how many there are. */
static size_t
add_up(ChangeRef *refs, size_t count)
{
	size_t distinct = 0;

	sort_by_edge(refs, count);
	for (size_t i = 0; i < count; i++)
	{
		if (distinct > 0 && compare_edges(&refs[distinct - 1], &refs[i]) == 0)
			refs[distinct - 1].count += refs[i].count;
		else
			refs[distinct++] = refs[i];
	}
	return distinct;
}

static void
append_netted(StringInfo delta, const ChangeRef *refs, size_t count,
			  bool deletes)
{
	for (const ChangeRef *ref = refs; ref < refs + count; ref++)
	{
		for (int32 left = deletes ? -ref->count : ref->count; left > 0; left--)
			delta_append(delta, ref->change, ref->size,
						 change_deletes(ref->change) != deletes);
	}
}

/* Move all changes to *copy, and list them. */
static ChangeRef *
take_changes(StringInfo delta, size_t count, char **copy)
{
	ChangeRef *refs =
		palloc_extended(count * sizeof(ChangeRef), MCXT_ALLOC_HUGE);
	const char *change = *copy =
		memcpy(palloc(delta->len), delta->data, delta->len);

	for (size_t i = 0; i < count; change += refs[i++].size)
		refs[i] = (ChangeRef){change, change_size(change),
							  change_deletes(change) ? -1 : 1};
	resetStringInfo(delta);
	return refs;
}

void
delta_net(StringInfo delta)
{
	size_t count = 0;
	size_t deletions = 0;
	ChangeRef *refs;
	char *copy;

	for (int at = 0; at < delta->len;
		 at += (int) change_size(delta->data + at), count++)
		deletions += change_deletes(delta->data + at);
	if (deletions == 0 || deletions == count)
		return;

	refs = take_changes(delta, count, &copy);
	count = add_up(refs, count);

	append_netted(delta, refs, count, false);
	append_netted(delta, refs, count, true);
	pfree(copy);
	pfree(refs);
}

/* Some order of the edges, in which weights do not count. */
static int
compare_unweighted(const char *a, const char *b)
{
	const char *changes[2] = {a, b};
	size_t heads[2];
	size_t tails[2];
	int order;

	for (int i = 0; i < 2; i++)
	{
		tails[i] = (*changes[i] & CHANGE_ID ? sizeof(int64) : 0) +
				   (*changes[i] & CHANGE_COLOR ? sizeof(int32) : 0);
		heads[i] = change_size(changes[i]) - tails[i] -
				   (*changes[i] & CHANGE_WEIGHT ? sizeof(float8) : 0);
	}
	if (heads[0] != heads[1])
		return heads[0] < heads[1] ? -1 : 1;
	if (tails[0] != tails[1])
		return tails[0] < tails[1] ? -1 : 1;
	order = memcmp(a + 1, b + 1, heads[0] - 1);
	return order != 0 ? order
					  : memcmp(a + change_size(a) - tails[0],
							   b + change_size(b) - tails[1], tails[0]);
}

static int
compare_for_pairing(const ChangeRef *a, const ChangeRef *b)
{
	int order = compare_unweighted(a->change, b->change);

	return order != 0 ? order : a->count - b->count;
}

#define ST_SORT sort_for_pairing
#define ST_ELEMENT_TYPE ChangeRef
#define ST_COMPARE(a, b) compare_for_pairing(a, b)
#define ST_CHECK_FOR_INTERRUPTS
#define ST_SCOPE static
#define ST_DEFINE
#include "lib/sort_template.h"

void
delta_pair_weights(StringInfo delta)
{
	size_t count = 0;
	ChangeRef *refs;
	char *copy;

	for (int at = 0; at < delta->len; at += (int) change_size(delta->data + at))
		count++;
	refs = take_changes(delta, count, &copy);
	sort_for_pairing(refs, count);
	for (size_t i = 0; i < count; i++)
		delta_append(delta, refs[i].change, refs[i].size, false);
	pfree(copy);
	pfree(refs);
}

bool
changes_reweigh(const char *first, const char *second)
{
	return change_deletes(first) && !change_deletes(second) &&
		   compare_unweighted(first, second) == 0;
}
