/*
 * catchup.c
 *	  Bringing a replica to a target.
 */
#include "postgres.h"

#include "cache/catchup.h"
#include "index/delta.h"
#include "index/fault.h"

/*
 * A plan is given up if merely making it would take about as long as a load,
 * and in any case before it takes too much memory.
 */
#define PLAN_BYTES_PER_SECOND (32 << 20)
#define LEAST_PLAN_LIMIT (4 << 20)
#define GREATEST_PLAN_LIMIT (32 << 20)

/* Planning from this much takes a few milliseconds. */
#define LONG_PLAN_BYTES (256 << 10)

/* The first transactions that only the target, or only the replica, sees. */
typedef struct Difference
{
	const View *replica_view;
	WideXid gained;
	WideXid lost;
} Difference;

static Difference
compare_views(const Store *store, const Target *target)
{
	const View *view = store_annex(store, ANNEX_VIEW);

	return (Difference){view, view_first_extra(target->view, view),
						view_first_extra(view, target->view)};
}

/*
 * Of the records that the replica has read, the views can differ only on those
 * of this transaction and later ones.  NO_XID if on none.
 */
static WideXid
first_disputed(const Difference *difference, const LogMark *mark)
{
	WideXid first =
		Min(difference->lost, Max(difference->gained, mark->first_unseen));

	return first <= mark->newest ? first : NO_XID;
}

/* Could the views differ on a record of this part's log, read or not? */
static bool
must_read_log(const Target *target, const Difference *difference, int part,
			  const LogMark *mark)
{
	bool may_have_grown =
		!target->open || mark->end < target->parts->items[part].log_end;

	return (may_have_grown && difference->gained != NO_XID) ||
		   first_disputed(difference, mark) != NO_XID;
}

bool
catchup_is_done(const Store *store, const Target *target)
{
	const Replica *replica = store->replica;
	const LogMark *marks = store_annex(store, ANNEX_MARKS);
	size_t overlay_bytes = overlay_shared_bytes(target->overlay, replica);
	Difference difference;

	if (replica_has_backlog(replica) ||
		overlay_bytes != replica->annex_bytes[ANNEX_OVERLAY] ||
		overlay_bytes != (size_t) target->overlay->delta.len)
		return false;

	difference = compare_views(store, target);
	for (int i = 0; i < target->parts->count; i++)
	{
		if (must_read_log(target, &difference, i, &marks[i]))
			return false;
	}
	return true;
}

static int
plan_limit(const Replica *replica)
{
	double bytes = replica_load_seconds(replica) * PLAN_BYTES_PER_SECOND;

	return (int) Min(Max(bytes, LEAST_PLAN_LIMIT), GREATEST_PLAN_LIMIT);
}

/* Count what planning reads, and do not hold a lock through much of it. */
static void
note_reading(CatchupPlan *plan, size_t bytes)
{
	plan->read_bytes += bytes;
	if (fault_step("read changes") || plan->read_bytes > LONG_PLAN_BYTES)
		store_hooks.yield();
}

/* Add a record on which the views differ.  False if that cannot be done. */
static bool
plan_record(CatchupPlan *plan, const LogRecord *record, bool take_back)
{
	XidOutcome outcome = xid_outcome(record->xid);

	if (outcome == XID_NOT_COMMITTED)
		return true;
	if (outcome == XID_FORGOTTEN || record->reload ||
		plan->delta.len > plan->limit)
		return false;
	delta_append(&plan->delta, record->changes, record->bytes, take_back);
	if (take_back)
		plan->dragged_bytes += record->bytes;
	return true;
}

static bool
plan_part(CatchupPlan *plan, const Target *target, const Difference *difference,
		  Relation index, LogMark *mark)
{
	bool reached = true;
	LogRecord record;
	LogScan scan;

	log_scan_begin(&scan, index, mark->end, first_disputed(difference, mark));

	/* In that case the scan meets every record that was unseen. */
	if (view_sees(target->view, mark->first_unseen))
		mark->first_unseen = NO_XID;
	while (reached && log_scan_next(&scan, &record))
	{
		bool wanted = view_sees(target->view, record.xid);

		note_reading(plan, record.bytes);
		if (!wanted)
			mark->first_unseen = Min(mark->first_unseen, record.xid);
		if (wanted != view_sees(difference->replica_view, record.xid))
			reached = plan_record(plan, &record, !wanted);
	}
	log_scan_end(&scan);
	mark->end = scan.end;
	mark->newest = scan.newest;
	return reached && !scan.trimmed;
}

static void
plan_overlays(CatchupPlan *plan, const Store *store, const Overlay *overlay)
{
	size_t shared = overlay_shared_bytes(overlay, store->replica);
	size_t missing = overlay->delta.len - shared;
	size_t foreign = store->replica->annex_bytes[ANNEX_OVERLAY] - shared;

	note_reading(plan, missing + foreign);
	if (foreign > 0)
		delta_append(&plan->delta, store_annex(store, ANNEX_OVERLAY), foreign,
					 true);
	if (missing > 0)
		delta_append(&plan->delta, overlay->delta.data + shared, missing,
					 false);
	plan->dragged_bytes += missing;
}

PlanOutcome
catchup_plan(const Store *store, const Target *target, CatchupPlan *plan)
{
	const Parts *parts = target->parts;
	const LogMark *marks = store_annex(store, ANNEX_MARKS);
	Difference difference = compare_views(store, target);

	initStringInfo(&plan->delta);
	plan->marks = palloc(parts->count * sizeof(LogMark));
	plan->limit = plan_limit(store->replica);
	plan->read_bytes = 0;
	plan->dragged_bytes = 0;
	for (int i = 0; i < parts->count; i++)
	{
		plan->marks[i] = marks[i];
		if (must_read_log(target, &difference, i, &marks[i]) &&
			!plan_part(plan, target, &difference, parts->items[i].index,
					   &plan->marks[i]))
			return difference.gained == NO_XID ? PLAN_OLD_TARGET
											   : PLAN_OLD_REPLICA;
	}
	plan_overlays(plan, store, target->overlay);
	fault_step("plan");
	delta_net(&plan->delta);
	if (parts->columns.epsilon > 0)
		delta_pair_weights(&plan->delta);
	plan->dragged_bytes = Min(plan->dragged_bytes, (size_t) plan->delta.len);
	return PLAN_MADE;
}

void
catchup_record(Store *store, const Target *target, const LogMark *marks)
{
	const StringInfoData *overlay = &target->overlay->delta;
	size_t shared = overlay_shared_bytes(target->overlay, store->replica);

	store_write_annex(store, ANNEX_VIEW, 0, target->view,
					  view_size(target->view));
	store_write_annex(store, ANNEX_MARKS, 0, marks,
					  target->parts->count * sizeof(LogMark));
	store_write_annex(store, ANNEX_OVERLAY, shared,
					  overlay->len > 0 ? overlay->data + shared : NULL,
					  overlay->len - shared);
	store->replica->overlay = target->overlay->name;
}

void
catchup_adopt(Store *store, const Target *target, const CatchupPlan *plan)
{
	store->replica->dirty = true;
	catchup_record(store, target, plan->marks);
	fault_step("adopt");
	store_write_annex(store, ANNEX_BACKLOG, 0, plan->delta.data,
					  plan->delta.len);
	store->replica->backlog_applied = 0;
	store->replica->dirty = false;
}
