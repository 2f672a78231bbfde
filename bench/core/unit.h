/*
 * unit.h
 *	  U, the unit of time: one union-find pass over the edges of `random` at
 *	  full size, held in an array of 32-bit pairs.
 *
 * A measurement takes samples between its own timed stretches, and divides by
 * their median, so both see the machine in the same state.
 */
#ifndef BENCH_UNIT_H
#define BENCH_UNIT_H

#include <stdint.h>

/* Without this call nothing is sampled, and U is one second. */
extern void unit_prepare(uint64_t seed);
extern void unit_sample(void);

/* The median, in seconds, of the samples since the last call. */
extern double unit_take(void);

/* The median of all that unit_take() has returned. */
extern double unit_overall(void);

#endif
