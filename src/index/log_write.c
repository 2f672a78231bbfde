/*
 * log_write.c
 *	  Creating the change log, appending to it, and reusing its pages.
 */
#include "postgres.h"

#include "access/generic_xlog.h"
#include "access/xact.h"
#include "access/xloginsert.h"
#include "miscadmin.h"
#include "utils/rel.h"
#include "utils/snapmgr.h"

#include "index/columns.h"
#include "index/delta.h"
#include "index/fault.h"
#include "index/log_page.h"

/*
 * The ring grows to SMALL_RING blocks, or to a fraction of the table, before
 * any page is reused: up to there, catching up is cheaper than reading the
 * table.  It grows further only while a running snapshot may need its oldest
 * page, and no further than LARGE_RING blocks or the size of the table.
 */
#define SMALL_RING ((1 << 20) / BLCKSZ)
#define LARGE_RING ((32 << 20) / BLCKSZ)
#define TABLE_FRACTION 8

StaticAssertDecl(FIRST_RECORD + CHANGE_MAX_OVERHEAD + 2 * MAX_KEY_BYTES +
						 sizeof(RecordTrailer) + sizeof(LogPage) <=
					 BLCKSZ,
				 "any change must fit in an empty page");

/* A range of a page, as a generic WAL record describes it. */
typedef struct Fragment
{
	OffsetNumber offset;
	OffsetNumber length;
} Fragment;

static void
init_ring_page(Page page, LogPage links)
{
	PageInit(page, BLCKSZ, sizeof(LogPage));
	links.is_tail = true;
	links.page_id = LOG_PAGE_ID;
	*page_links(page) = links;
}

static void
set_beginning(LogMeta *meta)
{
	meta->beginning_xid = U64FromFullTransactionId(GetTopFullTransactionId());
	meta->beginning_command = GetCurrentCommandId(true);
}

static void
forget_origin(Relation index)
{
	if (index->rd_amcache != NULL)
		pfree(index->rd_amcache);
	index->rd_amcache = NULL;
}

static void
write_new_page(Relation index, ForkNumber fork, const PGAlignedBlock *image)
{
	Buffer buffer = ReadBufferExtended(index, fork, P_NEW, RBM_NORMAL, NULL);

	LockBuffer(buffer, BUFFER_LOCK_EXCLUSIVE);
	START_CRIT_SECTION();
	memcpy(BufferGetPage(buffer), image->data, BLCKSZ);
	MarkBufferDirty(buffer);
	if (fork == INIT_FORKNUM || RelationNeedsWAL(index))
		log_newpage_buffer(buffer, true);
	END_CRIT_SECTION();
	UnlockReleaseBuffer(buffer);
}

void
log_create(Relation index, ForkNumber fork, LogStart start)
{
	PGAlignedBlock image;
	LogMeta *meta = page_meta(image.data);

	PageInit(image.data, BLCKSZ, 0);
	((PageHeader) image.data)->pd_lower = FIRST_RECORD + sizeof(LogMeta);
	*meta = (LogMeta){.magic = LOG_MAGIC,
					  .version = LOG_VERSION,
					  .beginning_xid = NO_XID,
					  .tail = 1,
					  .blocks = 2};
	if (!pg_strong_random(&meta->generation, sizeof(meta->generation)))
		ereport(ERROR, (errcode(ERRCODE_INTERNAL_ERROR),
						errmsg("could not generate random values")));
	if (start != START_LATER)
		set_beginning(meta);
	if (start == START_WITH_NEW_ROWS)
		meta->flags |= META_REPLACED_ROWS;
	write_new_page(index, fork, &image);
	fault_step("create log");

	init_ring_page(image.data,
				   (LogPage){.sequence = 1, .older = 1, .newer = 1});
	write_new_page(index, fork, &image);
	forget_origin(index);
}

void
log_begin(Relation index)
{
	Buffer buffer;
	GenericXLogState *wal;

	/* Assigning an ID takes a heavyweight lock, so do it first. */
	(void) GetTopFullTransactionId();
	buffer = page_lock_meta(index, BUFFER_LOCK_EXCLUSIVE);
	wal = GenericXLogStart(index);
	set_beginning(page_meta(GenericXLogRegisterBuffer(wal, buffer, 0)));
	GenericXLogFinish(wal);
	UnlockReleaseBuffer(buffer);
	forget_origin(index);
}

/*
 * A table that is never vacuumed grows with its dead rows, and the ring must
 * not grow along.  So a large size counts only once the statistics confirm it.
 */
static BlockNumber
table_size(Relation table)
{
	BlockNumber blocks = RelationGetNumberOfBlocks(table);

	return Min(blocks, Max((BlockNumber) table->rd_rel->relpages, LARGE_RING));
}

/* The oldest page, locked, if it is time to overwrite it. */
static Buffer
lock_reusable_page(Relation table, Relation index, BlockNumber oldest,
				   BlockNumber blocks)
{
	BlockNumber table_blocks = table_size(table);
	Buffer buffer;
	WideXid newest;

	if (blocks < Max(SMALL_RING, table_blocks / TABLE_FRACTION))
		return InvalidBuffer;
	buffer = page_lock(index, oldest, BUFFER_LOCK_EXCLUSIVE);
	newest = page_newest(index, buffer, page_end(BufferGetPage(buffer)));
	if (blocks >= Max(LARGE_RING, table_blocks) ||
		GlobalVisCheckRemovableFullXid(table, FullTransactionIdFromU64(newest)))
		return buffer;
	UnlockReleaseBuffer(buffer);
	return InvalidBuffer;
}

/*
 * The tail's lock keeps others from extending the file.  A crash may have left
 * a block that was added but never used.
 */
static Buffer
lock_unused_page(Relation index, BlockNumber block)
{
	bool exists = block < RelationGetNumberOfBlocks(index);
	Buffer buffer = ReadBuffer(index, exists ? block : P_NEW);

	if (BufferGetBlockNumber(buffer) != block)
		page_report_damage(index, META_BLOCK);
	LockBuffer(buffer, BUFFER_LOCK_EXCLUSIVE);
	return buffer;
}

/* Close the locked tail, and return the new one, locked. */
static Buffer
turn_page(Relation table, Relation index, Buffer tail)
{
	Buffer meta_buffer = page_lock_meta(index, BUFFER_LOCK_EXCLUSIVE);
	GenericXLogState *wal = GenericXLogStart(index);
	LogMeta *meta = page_meta(GenericXLogRegisterBuffer(wal, meta_buffer, 0));
	LogPage *closed = page_links(GenericXLogRegisterBuffer(wal, tail, 0));
	LogPage links = {.sequence = closed->sequence + 1,
					 .newest_before = page_newest(
						 index, tail, page_end(BufferGetPage(tail))),
					 .older = BufferGetBlockNumber(tail),
					 .newer = closed->newer};
	Buffer next;

	/* The tail is locked already, so nothing may lead to it again. */
	if ((meta->blocks > 2 && closed->newer == links.older) ||
		meta->tail != links.older)
		page_report_damage(index, links.older);
	next = lock_reusable_page(table, index, closed->newer, meta->blocks);
	if (BufferIsValid(next))
		links.newer = page_links(BufferGetPage(next))->newer;
	else
		next = lock_unused_page(index, meta->blocks++);

	init_ring_page(
		GenericXLogRegisterBuffer(wal, next, GENERIC_XLOG_FULL_IMAGE), links);
	fault_step(links.newer == closed->newer ? "add page" : "reuse page");
	closed->is_tail = false;
	closed->newer = meta->tail = BufferGetBlockNumber(next);
	GenericXLogFinish(wal);

	RelationSetTargetBlock(index, BufferGetBlockNumber(next));
	UnlockReleaseBuffer(meta_buffer);
	UnlockReleaseBuffer(tail);
	return next;
}

static void
register_fragment(Page page, Fragment *fragment)
{
	XLogRegisterBufData(0, (char *) fragment, sizeof(*fragment));
	XLogRegisterBufData(0, page + fragment->offset, fragment->length);
}

/*
 * GenericXLogFinish() would copy the page twice and compare it byte by byte to
 * find out what we know already, at several times the cost of the rest of a
 * small commit.  So this writes the same record directly.
 */
static void
log_appended_bytes(Buffer tail, LocationIndex start)
{
	Page page = BufferGetPage(tail);
	Fragment lower = {offsetof(PageHeaderData, pd_lower),
					  sizeof(LocationIndex)};
	Fragment record = {start, page_end(page) - start};
	XLogRecPtr lsn;

	XLogBeginInsert();
	XLogRegisterBuffer(0, tail, REGBUF_STANDARD);
	register_fragment(page, &lower);
	register_fragment(page, &record);
	lsn = XLogInsert(RM_GENERIC_ID, 0);
	PageSetLSN(page, lsn);
}

static void
add_record(Relation index, Buffer tail, RecordKind kind, const char *changes,
		   size_t bytes)
{
	Page page = BufferGetPage(tail);
	LocationIndex start = page_end(page);
	WideXid xid = U64FromFullTransactionId(GetTopFullTransactionIdIfAny());
	WideXid newest = page_newest(index, tail, start);
	RecordTrailer trailer = {xid, newest > xid ? newest - xid : 0, bytes, kind};

	START_CRIT_SECTION();
	memcpy(page + start, changes, bytes);
	memcpy(page + start + bytes, &trailer, sizeof(trailer));
	((PageHeader) page)->pd_lower += bytes + sizeof(trailer);
	MarkBufferDirty(tail);
	if (RelationNeedsWAL(index))
		log_appended_bytes(tail, start);
	END_CRIT_SECTION();
}

/* Lock the tail, with room for a record of this many bytes. */
static Buffer
lock_room(Relation table, Relation index, size_t bytes)
{
	Buffer tail = page_lock_tail(index, BUFFER_LOCK_EXCLUSIVE);

	if (PageGetExactFreeSpace(BufferGetPage(tail)) <
		bytes + sizeof(RecordTrailer))
		return turn_page(table, index, tail);
	return tail;
}

void
log_append(Relation table, Relation index, const char *changes, size_t bytes)
{
	while (bytes > 0)
	{
		size_t taken = change_size(changes);
		Buffer tail = lock_room(table, index, taken);
		size_t room =
			PageGetExactFreeSpace(BufferGetPage(tail)) - sizeof(RecordTrailer);

		while (taken < bytes && taken + change_size(changes + taken) <= room)
			taken += change_size(changes + taken);
		add_record(index, tail, RECORD_CHANGES, changes, taken);
		UnlockReleaseBuffer(tail);
		fault_step("append");
		changes += taken;
		bytes -= taken;
	}
}

void
log_append_reload(Relation table, Relation index)
{
	Buffer tail = lock_room(table, index, 0);

	add_record(index, tail, RECORD_RELOAD, "", 0);
	UnlockReleaseBuffer(tail);
}
