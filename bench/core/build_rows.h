/*
 * build_rows.h
 *	  The rows "load" and "inserts".
 */
#ifndef BENCH_BUILD_ROWS_H
#define BENCH_BUILD_ROWS_H

#include "rows.h"

extern void build_rows_load(const Trial *trial);
extern void build_rows_inserts(const Trial *trial);

#endif
