/*
 * samples.h
 *	  Repeated measurements of one quantity.
 */
#ifndef BENCH_SAMPLES_H
#define BENCH_SAMPLES_H

#include "arrays.h"

/* Empty when zeroed.  The values are in ascending order. */
typedef struct Samples
{
	double *values;
	size_t count;
} Samples;

static inline void
samples_add(Samples *samples, double value)
{
	size_t i = samples->count++;

	samples->values = array_extend(samples->values, i, sizeof(double));
	for (; i > 0 && samples->values[i - 1] > value; i--)
		samples->values[i] = samples->values[i - 1];
	samples->values[i] = value;
}

static inline double
samples_median(const Samples *samples)
{
	size_t count = samples->count;

	return (samples->values[(count - 1) / 2] + samples->values[count / 2]) / 2;
}

#endif
