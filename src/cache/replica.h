/*
 * replica.h
 *	  One graph in memory, with the record of which edges it has.
 *
 * Once its backlog is applied, a replica has the edges that were committed in
 * its view, plus its overlay: the uncommitted changes of the last transaction
 * that wanted to see its own.  The same struct serves in shared memory and in a
 * backend's own.
 */
#ifndef DYNGRAPH_REPLICA_H
#define DYNGRAPH_REPLICA_H

#include "port/atomics.h"
#include "port/pg_bitutils.h"

#include "core/graph.h"
#include "index/log.h"

/* The least that a load takes, for a graph that has grown since it had one. */
#define SECONDS_PER_EDGE_AND_LAYER 1.5e-7

/* What a replica keeps in blocks beside the core's. */
typedef enum Annex
{
	ANNEX_VIEW,	   /* a View */
	ANNEX_MARKS,   /* a LogMark for each part of the graph */
	ANNEX_OVERLAY, /* a delta */
	ANNEX_BACKLOG  /* a netted delta */
} Annex;

#define ANNEX_COUNT (ANNEX_BACKLOG + 1)

/* The last block is the one being filled, so that an error cannot lose it. */
#define NEW_BLOCK (HOST_MAX_BLOCKS + ANNEX_COUNT)
#define REPLICA_BLOCKS (NEW_BLOCK + 1)

/* What a replica knows of one log, up to where it has read it. */
typedef struct LogMark
{
	LogPosition end;
	WideXid newest;		  /* no record has a greater xid */
	WideXid first_unseen; /* the view sees every record with a lesser xid */
} LogMark;

/* Two overlays with the same name are prefixes of the same string. */
typedef struct OverlayName
{
	WideXid xid;
	uint64 serial;
} OverlayName;

typedef struct ReplicaBlock
{
	uint64 place; /* a SharedPlace, or an address */
	size_t bytes;
} ReplicaBlock;

typedef struct Replica
{
	uint64 identity; /* see Target */
	bool dirty;		 /* being changed, or left so by an error */
	bool busy;		 /* in the hands of a backend that has let go of the lock */
	OverlayName overlay;
	size_t backlog_applied;
	double build_seconds; /* that its load and its layers took */
	size_t annex_bytes[ANNEX_COUNT];

	/* If shared: its slot, and each pin.  Pinned, it changes only if busy. */
	pg_atomic_uint32 references;
	size_t bytes;
	ReplicaBlock blocks[REPLICA_BLOCKS];
	Graph graph; /* its pointers are those of the last backend to write it */
} Replica;

static inline bool
replica_is_pinned(Replica *replica)
{
	return pg_atomic_read_u32(&replica->references) > 1;
}

static inline bool
replica_has_backlog(const Replica *replica)
{
	return replica->annex_bytes[ANNEX_BACKLOG] > 0;
}

/* About how long it would take to load it again. */
static inline double
replica_load_seconds(const Replica *replica)
{
	return Max(replica->build_seconds,
			   SECONDS_PER_EDGE_AND_LAYER * replica->graph.edges.count *
				   pg_popcount32(replica->graph.layers));
}

#endif
