/*
 * log_page.c
 *	  Finding, locking and checking the pages of the log.
 */
#include "postgres.h"

#include "miscadmin.h"
#include "utils/rel.h"

#include "index/log_page.h"

void
page_report_damage(Relation index, BlockNumber block)
{
	ereport(ERROR, (errcode(ERRCODE_INDEX_CORRUPTED),
					errmsg("index \"%s\" contains a damaged page at block %u",
						   RelationGetRelationName(index), block),
					errhint("Please REINDEX it.")));
}

/* PostgreSQL itself finds a bad checksum or header, or a missing block. */
static void
suggest_reindex(void *argument)
{
	if (geterrcode() == ERRCODE_DATA_CORRUPTED ||
		geterrcode() == ERRCODE_UNDEFINED_FILE)
		errhint("Please REINDEX index \"%s\".",
				RelationGetRelationName((Relation) argument));
}

static Buffer
read_page(Relation index, BlockNumber block)
{
	ErrorContextCallback hint = {error_context_stack, suggest_reindex, index};
	Buffer buffer;

	error_context_stack = &hint;
	buffer = ReadBuffer(index, block);
	error_context_stack = hint.previous;
	return buffer;
}

Buffer
page_lock_meta(Relation index, int mode)
{
	Buffer buffer = read_page(index, META_BLOCK);
	const LogMeta *meta = page_meta(BufferGetPage(buffer));

	LockBuffer(buffer, mode);
	if (meta->magic != LOG_MAGIC)
		page_report_damage(index, META_BLOCK);
	if (meta->version != LOG_VERSION)
		ereport(
			ERROR,
			(errcode(ERRCODE_INDEX_CORRUPTED),
			 errmsg(
				 "index \"%s\" has format version %u, but this library reads version %d",
				 RelationGetRelationName(index), meta->version, LOG_VERSION),
			 errhint("Please REINDEX it.")));
	if (meta->tail == META_BLOCK || meta->tail >= meta->blocks)
		page_report_damage(index, META_BLOCK);
	return buffer;
}

Buffer
page_lock(Relation index, BlockNumber block, int mode)
{
	Buffer buffer;
	Page page;

	/* The one would extend the file; the other may be locked by our caller. */
	if (!BlockNumberIsValid(block) || block == META_BLOCK)
		page_report_damage(index, block);
	buffer = read_page(index, block);
	LockBuffer(buffer, mode);
	page = BufferGetPage(buffer);
	if (PageIsNew(page) || PageGetSpecialSize(page) != sizeof(LogPage) ||
		page_links(page)->page_id != LOG_PAGE_ID ||
		page_end(page) < FIRST_RECORD ||
		page_end(page) > ((PageHeader) page)->pd_upper ||
		((PageHeader) page)->pd_upper != ((PageHeader) page)->pd_special)
		page_report_damage(index, block);
	return buffer;
}

static BlockNumber
read_tail_block(Relation index)
{
	Buffer buffer = page_lock_meta(index, BUFFER_LOCK_SHARE);
	BlockNumber tail = page_meta(BufferGetPage(buffer))->tail;

	UnlockReleaseBuffer(buffer);
	return tail;
}

/*
 * Exactly one page calls itself the tail, so the block where this backend last
 * found it nearly always saves a visit to the metapage.
 */
Buffer
page_lock_tail(Relation index, int mode)
{
	BlockNumber block = RelationGetTargetBlock(index);
	uint64 passed = 0;

	if (!BlockNumberIsValid(block))
		block = read_tail_block(index);
	for (;;)
	{
		Buffer buffer = page_lock(index, block, mode);
		LogPage links = *page_links(BufferGetPage(buffer));

		if (links.is_tail)
		{
			RelationSetTargetBlock(index, block);
			return buffer;
		}
		UnlockReleaseBuffer(buffer);

		/* The tail may move on while we follow it, but it never stays put. */
		if (links.sequence == passed)
			page_report_damage(index, block);
		passed = links.sequence;
		block = read_tail_block(index);
	}
}

RecordTrailer
page_trailer(Relation index, Buffer buffer, LocationIndex end)
{
	RecordTrailer trailer = {0};

	if (end >= FIRST_RECORD + sizeof(trailer))
		memcpy(&trailer, BufferGetPage(buffer) + end - sizeof(trailer),
			   sizeof(trailer));
	if ((trailer.kind != RECORD_CHANGES && trailer.kind != RECORD_RELOAD) ||
		FIRST_RECORD + trailer.bytes + sizeof(trailer) > end)
		page_report_damage(index, BufferGetBlockNumber(buffer));
	return trailer;
}

WideXid
page_newest(Relation index, Buffer buffer, LocationIndex end)
{
	RecordTrailer trailer;

	if (end == FIRST_RECORD)
		return page_links(BufferGetPage(buffer))->newest_before;
	trailer = page_trailer(index, buffer, end);
	return trailer.xid + trailer.lead;
}
