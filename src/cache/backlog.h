/*
 * backlog.h
 *	  Applying the changes that a replica has adopted.
 *
 * A change costs from a microsecond to milliseconds, by the layers and the
 * shape of the graph.  So no count of changes tells when a load would be
 * quicker, and the pace is measured instead.
 */
#ifndef DYNGRAPH_BACKLOG_H
#define DYNGRAPH_BACKLOG_H

#include <time.h>

#include "cache/store.h"

/* All zeros at first. */
typedef struct BacklogPace
{
	clock_t began;	 /* by this process's processor time */
	size_t began_at; /* in the backlog */
} BacklogPace;

/*
 * Apply a few changes to the attached graph, fewer if an interrupt comes, and
 * set *count to their number.  False if one did not fit the graph, as when an
 * index expression is not really immutable.
 */
extern bool backlog_apply_slice(Store *store, int *count);

/* For use between slices.  False if a load would be quicker than the rest. */
extern bool backlog_beats_load(const Store *store, BacklogPace *pace);

#endif
