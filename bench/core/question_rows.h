/*
 * question_rows.h
 *	  The rows "what-if", "outage", "sampler", "points" and "jitter".
 */
#ifndef BENCH_QUESTION_ROWS_H
#define BENCH_QUESTION_ROWS_H

#include "rows.h"

extern void question_rows_what_if(const Trial *trial);
extern void question_rows_outage(const Trial *trial);
extern void question_rows_sampler(const Trial *trial);

/* These two use the family only for its size, and for its graph. */
extern void question_rows_points(const Trial *trial);
extern void question_rows_jitter(const Trial *trial);

#endif
