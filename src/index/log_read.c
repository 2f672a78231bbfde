/*
 * log_read.c
 *	  Reading the change log.
 */
#include "postgres.h"

#include "miscadmin.h"
#include "utils/rel.h"

#include "index/delta.h"
#include "index/log_page.h"

LogOrigin
log_origin(Relation index)
{
	if (index->rd_amcache == NULL)
	{
		Buffer buffer = page_lock_meta(index, BUFFER_LOCK_SHARE);
		const LogMeta *meta = page_meta(BufferGetPage(buffer));
		LogOrigin *origin =
			MemoryContextAlloc(index->rd_indexcxt, sizeof(LogOrigin));

		*origin = (LogOrigin){meta->generation,
							  {meta->beginning_xid, meta->beginning_command},
							  (meta->flags & META_REPLACED_ROWS) != 0};
		index->rd_amcache = origin;
		UnlockReleaseBuffer(buffer);
	}
	return *(LogOrigin *) index->rd_amcache;
}

static LogPosition
position_of(Buffer buffer, LocationIndex offset)
{
	return page_links(BufferGetPage(buffer))->sequence << 16 | offset;
}

LogPosition
log_end(Relation index)
{
	Buffer tail = page_lock_tail(index, BUFFER_LOCK_SHARE);
	LogPosition end = position_of(tail, page_end(BufferGetPage(tail)));

	UnlockReleaseBuffer(tail);
	return end;
}

void
log_scan_begin(LogScan *scan, Relation index, LogPosition from_position,
			   WideXid from_xid)
{
	scan->index = index;
	scan->from_position = from_position;
	scan->from_xid = from_xid;
	scan->trimmed = false;
	scan->buffer = page_lock_tail(index, BUFFER_LOCK_SHARE);
	scan->offset = page_end(BufferGetPage(scan->buffer));
	scan->end = position_of(scan->buffer, scan->offset);
	scan->newest = page_newest(index, scan->buffer, scan->offset);
}

/* Can anything before the scan's place be in its range? */
static bool
range_continues(const LogScan *scan)
{
	return position_of(scan->buffer, scan->offset) > scan->from_position ||
		   page_newest(scan->index, scan->buffer, scan->offset) >=
			   scan->from_xid;
}

/* False if the page has been reused. */
static bool
step_to_older_page(LogScan *scan)
{
	LogPage links = *page_links(BufferGetPage(scan->buffer));
	Page older;

	UnlockReleaseBuffer(scan->buffer);
	CHECK_FOR_INTERRUPTS();
	scan->buffer = page_lock(scan->index, links.older, BUFFER_LOCK_SHARE);
	older = BufferGetPage(scan->buffer);
	scan->offset = page_end(older);
	scan->trimmed = page_links(older)->sequence != links.sequence - 1;
	return !scan->trimmed;
}

bool
log_scan_next(LogScan *scan, LogRecord *record)
{
	RecordTrailer trailer;

	for (;;)
	{
		if (!range_continues(scan))
			return false;
		if (scan->offset > FIRST_RECORD)
			break;
		if (!step_to_older_page(scan))
			return false;
	}

	trailer = page_trailer(scan->index, scan->buffer, scan->offset);
	scan->offset -= sizeof(trailer) + trailer.bytes;
	*record = (LogRecord){.xid = trailer.xid,
						  .reload = trailer.kind == RECORD_RELOAD,
						  .changes = BufferGetPage(scan->buffer) + scan->offset,
						  .bytes = trailer.bytes};
	if (!delta_is_well_formed(record->changes, record->bytes))
		page_report_damage(scan->index, BufferGetBlockNumber(scan->buffer));
	return true;
}

void
log_scan_end(LogScan *scan)
{
	UnlockReleaseBuffer(scan->buffer);
}
