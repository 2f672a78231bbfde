/*
 * stopwatch.h
 *	  The clock of the core suite.
 */
#ifndef BENCH_STOPWATCH_H
#define BENCH_STOPWATCH_H

#include <time.h>

/*
 * Seconds of processor time.  The core never waits, so this is its elapsed
 * time, page faults included, less what other programs took from it.
 */
static inline double
stopwatch_now(void)
{
	struct timespec now;

	clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
	return (double) now.tv_sec + 1e-9 * (double) now.tv_nsec;
}

/* Seconds of elapsed time, which is far quicker to read. */
static inline double
stopwatch_elapsed(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return (double) now.tv_sec + 1e-9 * (double) now.tv_nsec;
}

#endif
