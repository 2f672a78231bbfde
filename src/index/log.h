/*
 * log.h
 *	  The change log, which is all that an index's pages hold.
 *
 * Just before it commits or prepares, a transaction appends its net change to
 * the graph, as records that carry its top-level transaction ID.  Whether a
 * record counts is therefore a matter of the reader's snapshot, as for a row.
 *
 * The pages form a ring, and the oldest is overwritten when the ring is large
 * enough.  That is always safe: a reader that misses a page is told so, and
 * reads the table instead.  log_page.h has the format.
 */
#ifndef DYNGRAPH_LOG_H
#define DYNGRAPH_LOG_H

#include "common/relpath.h"
#include "storage/buf.h"
#include "storage/bufpage.h"
#include "utils/relcache.h"

/* The value of a FullTransactionId, which never wraps around. */
typedef uint64 WideXid;

#define NO_XID PG_UINT64_MAX

/* A command of a transaction. */
typedef struct Moment
{
	WideXid xid;
	CommandId command;
} Moment;

typedef struct LogOrigin
{
	/* Random, and drawn anew whenever the index is built. */
	uint64 generation;

	/*
	 * The log has every change made after this, and a snapshot that does not
	 * see it cannot use the log.  NO_XID until a concurrent build validates.
	 */
	Moment beginning;

	/* That transaction also replaced every row, as TRUNCATE does. */
	bool replaced_rows;
} LogOrigin;

/* Grows along the log. */
typedef uint64 LogPosition;

#define NO_POSITION PG_UINT64_MAX

typedef struct LogRecord
{
	WideXid xid;
	bool reload;		 /* the change was too large to list */
	const char *changes; /* a delta */
	size_t bytes;
} LogRecord;

typedef struct LogScan
{
	LogPosition end; /* of the log, when the scan began */
	WideXid newest;	 /* the greatest xid before `end`; or 0 */
	bool trimmed;	 /* the scan ended early, at an overwritten page */

	Relation index;
	LogPosition from_position;
	WideXid from_xid;
	Buffer buffer;
	LocationIndex offset;
} LogScan;

typedef enum LogStart
{
	START_LATER, /* with log_begin() */
	START_NOW,
	START_WITH_NEW_ROWS
} LogStart;

/* Write an empty log into an empty fork. */
extern void log_create(Relation index, ForkNumber fork, LogStart start);

/* Let the current command be the beginning of a log that has none. */
extern void log_begin(Relation index);

/* Kept in the relation cache. */
extern LogOrigin log_origin(Relation index);

/* Append a delta, or a reload marker, for the current transaction. */
extern void log_append(Relation table, Relation index, const char *changes,
					   size_t bytes);
extern void log_append_reload(Relation table, Relation index);

/*
 * Read backward from the end, far enough to return every record from a position
 * on and every record of a transaction from an ID on.  A page stays locked from
 * one call to the next, and a record lasts that long.
 */
extern void log_scan_begin(LogScan *scan, Relation index,
						   LogPosition from_position, WideXid from_xid);
extern bool log_scan_next(LogScan *scan, LogRecord *record);
extern void log_scan_end(LogScan *scan);

extern LogPosition log_end(Relation index);

#endif
