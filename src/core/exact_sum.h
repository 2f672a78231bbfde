/*
 * exact_sum.h
 *	  A sum of doubles that never drifts.
 *
 * The sum is one two's-complement integer, in units of the least subnormal
 * number and wide enough for 2^77 terms of the greatest magnitude.  It is plain
 * bytes, and all zero means 0.  Every call takes O(1) time.
 */
#ifndef DYNGRAPH_EXACT_SUM_H
#define DYNGRAPH_EXACT_SUM_H

#include <stdint.h>

#define EXACT_SUM_WORDS 34

typedef struct ExactSum
{
	uint64_t words[EXACT_SUM_WORDS]; /* least significant first */
} ExactSum;

/* The term is finite. */
extern void exact_sum_add(ExactSum *sum, double term);
extern void exact_sum_subtract(ExactSum *sum, double term);

/* -1, 0 or 1. */
extern int exact_sum_sign(const ExactSum *sum);

/*
 * The nearest double, ties to even; infinite if the sum is out of range, and
 * never -0.
 */
extern double exact_sum_value(const ExactSum *sum);

#endif
