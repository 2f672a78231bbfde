/*
 * matching_row.h
 *	  The question and the check of the row "matching".
 */
#ifndef BENCH_MATCHING_ROW_H
#define BENCH_MATCHING_ROW_H

#include "subject.h"

/* The size of a maximum matching, after any search that an update put off. */
extern double matching_row_ask(const Graph *graph, const VertexKey *pair);

/* By the Tutte-Berge formula. */
extern void matching_row_check(const Subject *subject);

#endif
