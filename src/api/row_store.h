/*
 * row_store.h
 *	  The tuplestore of a set-returning function, filled value by value.
 *
 * Forming a tuple costs more than finding its values.  But where all columns
 * are passed by value, rows with the same nulls have the same layout, so one
 * tuple is formed and then only written over.
 */
#ifndef DYNGRAPH_ROW_STORE_H
#define DYNGRAPH_ROW_STORE_H

#include "nodes/execnodes.h"

#define ROW_STORE_MAX_COLUMNS 16

typedef struct RowStore
{
	Tuplestorestate *tuples;
	TupleDesc columns;
	bool by_value; /* every column */
	MemoryContext memory;
	MemoryContext row_memory; /* for values; they last until their row ends */
	uint32 rows;

	/* The row that is being filled; a bit for each null. */
	int filled;
	uint32 nulls;
	Datum values[ROW_STORE_MAX_COLUMNS];

	/* A tuple to write over, or NULL, and where its values lie. */
	HeapTuple pattern;
	uint32 pattern_nulls;
	char *places[ROW_STORE_MAX_COLUMNS];
} RowStore;

/* After InitMaterializedSRF().  What it allocates goes with `memory`. */
extern void row_store_init(RowStore *store, const ReturnSetInfo *set,
						   MemoryContext memory);

/* For the two below.  Checks for interrupts now and then. */
extern void row_store_end_row(RowStore *store);

static inline void
row_store_add(RowStore *store, Datum value)
{
	store->values[store->filled] = value;
	if (++store->filled == store->columns->natts)
		row_store_end_row(store);
}

static inline void
row_store_add_null(RowStore *store)
{
	store->nulls |= 1U << store->filled;
	row_store_add(store, (Datum) 0);
}

#endif
