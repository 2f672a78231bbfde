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
#define SLICE_CHANGES 32

/* A backlog that needs less than this is never given up. */
#define LEAST_LOAD_SECONDS 0.5

/* The pace counts once it has been kept for this part of a load's time. */
#define TRIAL_FRACTION 4

bool
backlog_apply_slice(Store *store, int *count)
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
		if (INTERRUPTS_PENDING_CONDITION())
			break;
	}
	if (replica->backlog_applied == end)
		store_write_annex(store, ANNEX_BACKLOG, 0, NULL, 0);
	return true;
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
