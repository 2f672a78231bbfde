/*
 * rows.h
 *	  Reading a table's rows as the edges of one of its dyngraph indexes.
 *
 * Expressions and the predicate run as the table's owner, in a security-
 * restricted operation and with only pg_catalog on the search path, whoever
 * asks.  That lasts from rows_begin() until rows_end(), or an error.
 */
#ifndef DYNGRAPH_ROWS_H
#define DYNGRAPH_ROWS_H

#include "nodes/execnodes.h"
#include "utils/snapshot.h"

#include "index/columns.h"

typedef struct RowReader
{
	Relation index;
	const IndexColumns *columns;
	MemoryContext row_memory; /* holds keys; the caller may reset it */
	int last_attribute;

	/* The rest is used only if there is an expression or a predicate. */
	EState *executor;
	IndexInfo *info;
	ExprState *predicate;
	Oid caller;
	int caller_security;
	int settings_level;
} RowReader;

/* Has the index an expression or a predicate? */
extern bool rows_need_expressions(Relation index);

/*
 * BuildIndexInfo() copies the relation cache's expressions, into which SQL
 * functions were inlined under anybody's search path.  Use the catalog's.
 */
extern void rows_use_stored_expressions(IndexInfo *info, Relation index);

extern void rows_begin(RowReader *reader, Relation table, Relation index,
					   const IndexColumns *columns, MemoryContext row_memory);

/* False if the row is no edge. */
extern bool rows_read(RowReader *reader, TupleTableSlot *row, EdgeValue *edge);
extern void rows_end(RowReader *reader);

/* The edges last only for the call. */
typedef void (*EdgeConsumer)(const EdgeValue *edges, size_t count, void *state);

/* Pass on every edge that the snapshot sees, a few hundred at a time. */
extern void rows_scan(Relation table, Relation index, Snapshot snapshot,
					  EdgeConsumer consume, void *state);

#endif
