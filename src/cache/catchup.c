/*
 * catchup.c
 *	  Bringing a replica to a target.
 */
#include "postgres.h"

#include "port/pg_bitutils.h"
#include "utils/rel.h"

#include "cache/catchup.h"
#include "cache/registry.h"
#include "index/delta.h"
#include "index/fault.h"
#include "index/rows.h"

/* These bound the time for which a lock holds off interrupts. */
#define MAX_PLAN_BYTES (32 << 20)
#define SLICE_CHANGES 128

/* Rough sizes, to tell a user what a graph that does not fit would need. */
#define BYTES_PER_EDGE 80
#define BYTES_PER_EDGE_AND_LAYER 40

/* No graph takes less for an edge: its record, a neighbor and its pair. */
#define LEAST_BYTES_PER_EDGE                                                   \
	(sizeof(Edge) + sizeof(Neighbor) + sizeof(ParallelEdge))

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
		if ((difference.gained != NO_XID &&
			 marks[i].end < target->parts->items[i].log_end) ||
			first_disputed(&difference, &marks[i]) != NO_XID)
			return false;
	}
	return true;
}

/* Add a record on which the views differ.  False if that cannot be done. */
static bool
plan_record(CatchupPlan *plan, const LogRecord *record, bool take_back)
{
	XidOutcome outcome = xid_outcome(record->xid);

	if (outcome == XID_NOT_COMMITTED)
		return true;
	if (outcome == XID_FORGOTTEN || record->reload ||
		plan->delta.len > MAX_PLAN_BYTES)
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

		fault_step("read log");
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

	if (shared == 0)
		delta_append(&plan->delta, store_annex(store, ANNEX_OVERLAY),
					 store->replica->annex_bytes[ANNEX_OVERLAY], true);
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
	plan->dragged_bytes = 0;
	for (int i = 0; i < parts->count; i++)
	{
		bool unread = difference.gained != NO_XID &&
					  marks[i].end < parts->items[i].log_end;

		plan->marks[i] = marks[i];
		if ((unread || first_disputed(&difference, &marks[i]) != NO_XID) &&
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

static void
record_target(Store *store, const Target *target, const LogMark *marks)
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
	record_target(store, target, plan->marks);
	fault_step("adopt");
	store_write_annex(store, ANNEX_BACKLOG, 0, plan->delta.data,
					  plan->delta.len);
	store->replica->backlog_applied = 0;
	store->replica->dirty = false;
}

bool
catchup_apply_slice(Store *store, int *count)
{
	Replica *replica = store->replica;
	const char *backlog = store_annex(store, ANNEX_BACKLOG);
	size_t end = replica->annex_bytes[ANNEX_BACKLOG];

	for (int i = 0; i < SLICE_CHANGES && replica->backlog_applied < end; i++)
	{
		const char *change = backlog + replica->backlog_applied;
		const char *next = change + change_size(change);
		EdgeValue edge = change_edge(change);

		if (fault_step("apply"))
			store->host.check_interrupts(&store->host);
		if (change_key_kind(change) != store->graph.vertices.kind)
			return false;
		if (next < backlog + end && changes_reweigh(change, next))
		{
			if (!graph_reweigh(&store->graph, &edge, change_edge(next).weight))
				return false;
			replica->backlog_applied += change_size(next);
			++*count;
		}
		else if (!change_deletes(change))
			graph_insert(&store->graph, &edge);
		else if (!graph_delete(&store->graph, &edge))
			return false;
		replica->backlog_applied += change_size(change);
		++*count;
	}
	if (replica->backlog_applied == end)
		store_write_annex(store, ANNEX_BACKLOG, 0, NULL, 0);
	return true;
}

static LogMark
mark_log(Relation index, const View *view)
{
	WideXid first_unseen = NO_XID;
	LogRecord record;
	LogScan scan;

	log_scan_begin(&scan, index, NO_POSITION, view_xmin(view));
	while (log_scan_next(&scan, &record))
	{
		if (!view_sees(view, record.xid))
			first_unseen = Min(first_unseen, record.xid);
	}
	log_scan_end(&scan);
	return (LogMark){scan.end, scan.newest,
					 scan.trimmed ? view_xmin(view) : first_unseen};
}

static uint64
estimate_edges(const Parts *parts)
{
	double edges = 0;

	for (int i = 0; i < parts->count; i++)
		edges += Max(parts->items[i].index->rd_rel->reltuples, 0);
	return (uint64) edges;
}

typedef struct Census
{
	const Store *store;
	uint64 edges;
} Census;

static void
count_edges(const EdgeValue *edges, size_t count, void *state)
{
	Census *census = state;

	census->edges += count;
	if (census->edges * LEAST_BYTES_PER_EDGE > registry_limit_bytes())
		store_report_too_large(census->store,
							   census->edges * LEAST_BYTES_PER_EDGE);
}

/* Refuse a graph that cannot fit, by a scan that allocates nothing. */
static void
check_room(const Store *store, const Target *target)
{
	Census census = {store, 0};

	for (int i = 0; i < target->parts->count; i++)
		rows_scan(target->parts->items[i].table, target->parts->items[i].index,
				  target->snapshot, count_edges, &census);
}

static void
load_edges(const EdgeValue *edges, size_t count, void *graph)
{
	fault_step("load");
	graph_load_add(graph, edges, count);
}

void
catchup_load(Store *store, const Target *target, LayerSet layers)
{
	const Parts *parts = target->parts;
	LogMark *marks = palloc(parts->count * sizeof(LogMark));
	uint64 edges = estimate_edges(parts);
	GraphSeed seed;

	if (!pg_strong_random(&seed, sizeof(seed)))
		ereport(ERROR, (errcode(ERRCODE_INTERNAL_ERROR),
						errmsg("could not generate random values")));
	store_create_private(store);
	store->estimate = edges * (BYTES_PER_EDGE +
							   BYTES_PER_EDGE_AND_LAYER *
								   pg_popcount32(layers & ~LAYER_CONNECTIVITY));
	graph_init(&store->graph, &store->host,
			   vertex_key_kind(parts->columns.vertex_kind), &seed);
	graph_set_epsilon(&store->graph, parts->columns.epsilon);

	/* The statistics may be stale, so they alone must not cause an error. */
	if (store->estimate <= registry_limit_bytes())
		graph_load_expect(&store->graph, edges);
	else
		check_room(store, target);
	for (int i = 0; i < parts->count; i++)
	{
		marks[i] = mark_log(parts->items[i].index, target->view);
		rows_scan(parts->items[i].table, parts->items[i].index,
				  target->snapshot, load_edges, &store->graph);
	}
	graph_load_finish(&store->graph);
	graph_build_layers(&store->graph, layers);
	store_save(store);

	/* The scan has seen our own changes, so the overlay is applied already. */
	record_target(store, target, marks);
	store->replica->identity = target->identity;
	store->replica->dirty = false;
}
