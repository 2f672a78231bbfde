/*
 * trees_row.h
 *	  The rows "trees" and "tied-trees".
 */
#ifndef BENCH_TREES_ROW_H
#define BENCH_TREES_ROW_H

#include "rows.h"

extern void trees_row_measure(const Trial *trial);

#endif
