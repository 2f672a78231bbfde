/*
 * result.h
 *	  The rows that a set-returning function answers with.
 *
 * Such a function reads:
 *
 *		ResultRows result;
 *
 *		if (result_begin(&result, fcinfo, 0, LAYER_MSF, ACCESS_LONG))
 *			... result.call.graph ... result_add_*(&result, ...) ...
 *		return result_end(&result);
 *
 * Values are added column by column, and a row ends when it is full.  Rows go
 * to a store that spills to disk.  While the graph is held under a lock, or if
 * vertices are of a domain, values are only copied, at 9 bytes each, until
 * it is released.  So a function whose rows can outgrow the graph calls
 * result_release() first.
 */
#ifndef DYNGRAPH_RESULT_H
#define DYNGRAPH_RESULT_H

#include "api/call.h"
#include "api/row_store.h"

typedef struct CellChunk CellChunk;

typedef struct ResultRows
{
	GraphCall call;

	/* Lasts until result_end(); also for what the function copies out. */
	MemoryContext memory;

	/* Values that wait for the graph's release. */
	CellChunk *first;
	CellChunk *last;

	RowStore store;
	FmgrInfo domain_input;
} ResultRows;

/* As call_prepare() and call_acquire().  If false, there are no rows. */
extern bool result_begin(ResultRows *result, FunctionCallInfo fcinfo,
						 int vertices, LayerSet layers, GraphAccess access);

/* For a function that takes no vertex, and refuses a graph with an epsilon. */
extern void result_begin_exact(ResultRows *result, FunctionCallInfo fcinfo,
							   LayerSet layers, GraphAccess access);

/* For a function that has no graph argument.  Its vertices are bigint. */
extern void result_begin_without_graph(ResultRows *result,
									   FunctionCallInfo fcinfo);

/* Let go of the graph early. */
extern void result_release(ResultRows *result);
extern Datum result_end(ResultRows *result);

/* No rows, in place of result_begin() and result_end(). */
extern Datum result_empty(FunctionCallInfo fcinfo);

extern void result_add_nulls(ResultRows *result, int count);
extern void result_add_int32(ResultRows *result, int32 value);
extern void result_add_int64(ResultRows *result, int64 value);
extern void result_add_float8(ResultRows *result, float8 value);
extern void result_add_letter(ResultRows *result, char letter); /* as text */
extern void result_add_key(ResultRows *result, const VertexKey *key);

/* The EDGE_COLUMNS columns id, source, target and weight. */
#define EDGE_COLUMNS 4
extern void result_add_edge_value(ResultRows *result, const EdgeValue *edge);

/* The rest need the graph held. */
extern void result_add_vertex(ResultRows *result, VertexId vertex);
extern void result_add_edge(ResultRows *result, EdgeId edge);

/* Start fetching the keys of an edge, this many rows before it is added. */
#define RESULT_LOOKAHEAD 8

static inline void
result_prefetch_ends(const ResultRows *result, const Edge *edge)
{
	PREFETCH(&result->call.graph->vertices.prefix[edge->lesser]);
	PREFETCH(&result->call.graph->vertices.prefix[edge->greater]);
}

/* A row for each edge. */
extern void result_add_edges(ResultRows *result, const EdgeId *edges,
							 uint32 count);

/* A row for each step from `start`: seq, and the edge turned to point along. */
extern void result_add_walk(ResultRows *result, VertexId start,
							const EdgeId *edges, uint32 count);

#endif
