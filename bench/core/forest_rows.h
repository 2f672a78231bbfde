/*
 * forest_rows.h
 *	  The rows "best-swap" and "colors".
 */
#ifndef BENCH_FOREST_ROWS_H
#define BENCH_FOREST_ROWS_H

#include "rows.h"

/* The increase of the best swap, after any repair that an update put off. */
extern double forest_rows_ask_swap(const Graph *graph, const VertexKey *pair);

/* Against a pass over the whole graph. */
extern void forest_rows_check_swap(const Subject *subject);

/* For a real graph with colors; on any other, nothing. */
extern void forest_rows_measure_colors(const Trial *trial);

#endif
