/*
 * log_page.h
 *	  The page format of a dyngraph index.
 *
 * Block 0 is the metapage.  Every other block is a page of the ring, with
 * records packed between the page header and pd_lower, and a LogPage in the
 * special space.  A record is a delta (see delta.h) followed by a trailer, so
 * that the log reads backward.
 *
 * Only a writer that holds the tail page's exclusive lock takes a second page
 * lock.  Everybody else holds one at a time.
 */
#ifndef DYNGRAPH_LOG_PAGE_H
#define DYNGRAPH_LOG_PAGE_H

#include "storage/bufmgr.h"

#include "index/log.h"

#define LOG_MAGIC 0x44594E47 /* "DYNG" */
#define LOG_VERSION 1
#define LOG_PAGE_ID 0xFF9D /* tells our pages from other access methods' */
#define META_BLOCK 0
#define META_REPLACED_ROWS 0x01

/* The metapage's contents.  No struct on a page has padding. */
typedef struct LogMeta
{
	uint32 magic;
	uint32 version;
	uint64 generation;
	WideXid beginning_xid;
	CommandId beginning_command;
	BlockNumber tail;	/* the page that is being filled */
	BlockNumber blocks; /* in use, with the metapage */
	uint32 flags;
} LogMeta;

typedef struct LogPage
{
	uint64 sequence;	   /* from 1; a page that is reused gets a new one */
	WideXid newest_before; /* the greatest xid on any earlier page; or 0 */
	BlockNumber older;	   /* where page sequence - 1 was written */
	BlockNumber newer;	   /* the next in the ring; the tail's is the oldest */
	uint32 reserved;
	uint16 is_tail;
	uint16 page_id;
} LogPage;

typedef enum RecordKind
{
	RECORD_CHANGES = 1,
	RECORD_RELOAD = 2
} RecordKind;

/* Unaligned. */
typedef struct RecordTrailer
{
	WideXid xid;
	uint32 lead;  /* the greatest xid up to this record, less its own */
	uint16 bytes; /* of the delta before it */
	uint16 kind;
} RecordTrailer;

#define FIRST_RECORD MAXALIGN(SizeOfPageHeaderData)

static inline LogMeta *
page_meta(Page page)
{
	return (LogMeta *) PageGetContents(page);
}

static inline LogPage *
page_links(Page page)
{
	return (LogPage *) PageGetSpecialPointer(page);
}

static inline LocationIndex
page_end(Page page)
{
	return ((PageHeader) page)->pd_lower;
}

/* These return a locked buffer, whose page they have checked. */
extern Buffer page_lock_meta(Relation index, int mode);
extern Buffer page_lock(Relation index, BlockNumber block, int mode);
extern Buffer page_lock_tail(Relation index, int mode);

/* The trailer of the record that ends at this offset. */
extern RecordTrailer page_trailer(Relation index, Buffer buffer,
								  LocationIndex end);

/* The greatest xid in the log up to this offset. */
extern WideXid page_newest(Relation index, Buffer buffer, LocationIndex end);

extern void page_report_damage(Relation index, BlockNumber block);

#endif
