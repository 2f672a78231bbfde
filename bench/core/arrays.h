/*
 * arrays.h
 *	  Heap arrays for the benchmark's own use.  Running out of memory ends the
 *	  program.
 */
#ifndef BENCH_ARRAYS_H
#define BENCH_ARRAYS_H

#include <err.h>
#include <stdlib.h>

#define LENGTH_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Zeroed.  Release with free(). */
static inline void *
array_create(size_t count, size_t size)
{
	void *array = calloc(count + 1, size);

	if (array == NULL)
		errx(EXIT_FAILURE, "out of memory");
	return array;
}

/* For an array that starts as NULL and grows by one: room for [count]. */
static inline void *
array_extend(void *array, size_t count, size_t size)
{
	if ((count & (count - 1)) != 0)
		return array;
	array = realloc(array, (count > 0 ? 2 * count : 1) * size);
	if (array == NULL)
		errx(EXIT_FAILURE, "out of memory");
	return array;
}

#endif
