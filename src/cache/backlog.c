/*
 * backlog.c
 *	  Applying the changes that a replica has adopted.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "cache/backlog.h"
#include "index/delta.h"
#include "index/fault.h"

/* The first slice is applied under the lock, so this bounds others' wait. */
#define SLICE_CHANGES GRAPH_FORESIGHT

/* A backlog that needs less than this is never given up. */
#define LEAST_LOAD_SECONDS 0.5

/* The pace counts once it has been kept for this part of a load's time. */
#define TRIAL_FRACTION 4

/* Decode the next changes.  Returns how many; 0 if one has the wrong keys. */
static int
read_slice(const Store *store, const char **changes, EdgeValue *edges)
{
	const Replica *replica = store->replica;
	const char *backlog = store_annex(store, ANNEX_BACKLOG);
	size_t at = replica->backlog_applied;
	int count = 0;

	for (; count < SLICE_CHANGES && at < replica->annex_bytes[ANNEX_BACKLOG];
		 count++)
	{
		if (change_key_kind(backlog + at) != store->graph.vertices.kind)
			return 0;
		changes[count] = backlog + at;
		edges[count] = change_edge(backlog + at);
		at += change_size(backlog + at);
	}
	return count;
}

/* Apply a change, or two as one.  Returns how many; 0 if they did not fit. */
static int
apply_next(Store *store, const char *change, const EdgeValue *edge)
{
	Replica *replica = store->replica;
	const char *next = change + change_size(change);
	bool fits = true;
	int count = 1;

	replica->backlog_applied += change_size(change);
	if (replica->backlog_applied < replica->annex_bytes[ANNEX_BACKLOG] &&
		changes_reweigh(change, next))
	{
		replica->backlog_applied += change_size(next);
		fits = graph_reweigh(&store->graph, edge, change_edge(next).weight);
		count = 2;
	}
	else if (change_deletes(change))
		fits = graph_delete(&store->graph, edge);
	else
		graph_insert(&store->graph, edge);
	return fits ? count : 0;
}

bool
backlog_apply_slice(Store *store, int *count)
{
	const char *changes[SLICE_CHANGES];
	EdgeValue edges[SLICE_CHANGES];
	int length = read_slice(store, changes, edges);

	*count = 0;
	graph_foresee(&store->graph, edges, length);
	while (*count < length && (*count == 0 || !INTERRUPTS_PENDING_CONDITION()))
	{
		int applied;

		if (fault_step("apply"))
			store->host.check_interrupts(&store->host);
		applied = apply_next(store, changes[*count], &edges[*count]);
		if (applied == 0)
			return false;
		*count += applied;
	}
	if (store->replica->backlog_applied ==
		store->replica->annex_bytes[ANNEX_BACKLOG])
		store_write_annex(store, ANNEX_BACKLOG, 0, NULL, 0);
	return length > 0;
}

bool
backlog_beats_load(const Store *store, BacklogPace *pace)
{
	const Replica *replica = store->replica;
	double load = Max(replica_load_seconds(replica), LEAST_LOAD_SECONDS);
	size_t done = replica->backlog_applied - pace->began_at;
	size_t left =
		replica->annex_bytes[ANNEX_BACKLOG] - replica->backlog_applied;
	double spent = (double) (clock() - pace->began) / CLOCKS_PER_SEC;

	if (pace->began_at == 0)
	{
		*pace = (BacklogPace){clock(), replica->backlog_applied};
		return true;
	}
	return spent < load / TRIAL_FRACTION ||
		   spent * (double) left < load * (double) done;
}
