/*
 * rate_rows.h
 *	  The rows that play a trace: rates, and what is measured after one.
 */
#ifndef BENCH_RATE_ROWS_H
#define BENCH_RATE_ROWS_H

#include "rows.h"

/* Is the pair connected, and the graph bipartite? */
extern double rate_rows_ask_sides(const Graph *graph, const VertexKey *pair);

/* The MSF's weight; or that, and whether one path and two join the pair. */
extern double rate_rows_ask_weight(const Graph *graph, const VertexKey *pair);
extern double rate_rows_ask_everything(const Graph *graph,
									   const VertexKey *pair);

/* The rate of any row, from its layers and its question. */
extern void rate_rows_measure(const Trial *trial);

/* The rows "queries", "memory" and "memory-all", "growth" and "density". */
extern void rate_rows_queries(const Trial *trial);
extern void rate_rows_memory(const Trial *trial);
extern void rate_rows_growth(const Trial *trial);
extern void rate_rows_density(const Trial *trial);

#endif
