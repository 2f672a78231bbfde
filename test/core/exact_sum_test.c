/*
 * exact_sum_test.c
 *	  Exact sums against a sum kept bit by bit and rounded by strtod().
 */
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/exact_sum.h"
#include "harness.h"

#define LEAST_EXPONENT (-1074)
#define REFERENCE_BITS 2200

/* How often each power of two has been added, less how often subtracted. */
typedef struct Reference
{
	int64_t counts[REFERENCE_BITS];
} Reference;

static void
reference_add(Reference *reference, double term)
{
	for (double rest = fabs(term); rest > 0;)
	{
		int exponent = ilogb(rest);

		reference->counts[exponent - LEAST_EXPONENT] += term < 0 ? -1 : 1;
		rest -= ldexp(1, exponent);
	}
}

/* The sum times a sign, as a hexadecimal constant; false if it is negative. */
static bool
reference_print(const Reference *reference, int sign, char *text)
{
	int64_t carry = 0;

	sprintf(text, "0x%0*dp%d", REFERENCE_BITS / 4, 0, LEAST_EXPONENT);
	for (int digit = 0; digit < REFERENCE_BITS / 4; digit++)
	{
		for (int bit = 0; bit < 4; bit++)
			carry += sign * reference->counts[4 * digit + bit] * (1 << bit);
		text[1 + REFERENCE_BITS / 4 - digit] = "0123456789abcdef"[carry & 15];
		carry = (carry - (carry & 15)) / 16;
	}
	return carry == 0;
}

static double
reference_value(const Reference *reference)
{
	char text[REFERENCE_BITS / 4 + 16];

	if (reference_print(reference, 1, text))
		return strtod(text, NULL);
	CHECK(reference_print(reference, -1, text));
	return -strtod(text, NULL);
}

static bool
is_same(double a, double b)
{
	return a == b && !signbit(a) == !signbit(b);
}

/* Terms with few bits and close exponents make halfway cases common. */
static double
random_term(Random *random, int center, int spread)
{
	int bits = random_below(random, 2) ? 53 : 1 + (int) random_below(random, 3);
	int exponent = center - (int) random_below(random, spread);
	uint64_t digits =
		random_below(random, 8) ? random_next(random) : UINT64_MAX;
	double term = ldexp((double) (digits >> (64 - bits)), exponent - bits);

	return random_below(random, 2) ? term : -term;
}

static void
random_sums(uint64_t seed)
{
	static const int spreads[] = {1, 5, 60, 130, 2100};
	Random random = {seed};
	int centers[] = {DBL_MAX_EXP, DBL_MIN_EXP + 3, 0,
					 DBL_MAX_EXP - (int) random_below(&random, 2100)};
	const ExactSum zero = {{0}};
	ExactSum sum = zero;
	Reference reference = {{0}};
	double terms[4] = {0};

	for (int step = 0; step < 100; step++)
	{
		double *term = &terms[random_below(&random, 4)];
		double expected;

		exact_sum_subtract(&sum, *term);
		reference_add(&reference, -*term);
		*term = random_term(&random, centers[seed % 4], spreads[seed % 5]);
		exact_sum_add(&sum, *term);
		reference_add(&reference, *term);

		expected = reference_value(&reference);
		CHECK(is_same(exact_sum_value(&sum), expected));
		CHECK(exact_sum_sign(&sum) == (expected > 0) - (expected < 0));
	}
	for (int i = 0; i < 4; i++)
		exact_sum_subtract(&sum, terms[i]);
	CHECK(memcmp(&sum, &zero, sizeof(sum)) == 0);
}

static void
known_sums(uint64_t seed)
{
	static const double cases[][4] = {
		/* three terms, then their sum */
		{0.1, 1e17, -1e17, 0.1},
		{1, 0x1p-53, 0, 1},
		{1, 0x1p-53, 0x1p-1074, 1 + 0x1p-52},
		{1 + 0x1p-52, 0x1p-53, 0, 1 + 0x1p-51},
		{1 + 0x1p-52, 0x1p-53, -0x1p-1074, 1 + 0x1p-52},
		{2 - 0x1p-52, 0x1p-53, 0, 2},
		{DBL_MIN, -0x1p-1074, 0, DBL_MIN - 0x1p-1074},
		{2 * DBL_MIN, 0x1p-1074, 0, 2 * DBL_MIN},
		{DBL_MAX, DBL_MAX, -DBL_MAX, DBL_MAX},
		{DBL_MAX, DBL_MAX, DBL_MAX, INFINITY},
		{DBL_MAX, 0x1p970, 0, INFINITY},
		{DBL_MAX, 0x1p970, -0x1p-1074, DBL_MAX},
		{0, 0, 0, 0},
		{5, -2, -3, 0},
	};
	double sign = seed % 2 ? -1 : 1;

	for (size_t i = 0; i < sizeof(cases) / sizeof(cases[0]); i++)
	{
		ExactSum sum = {{0}};

		for (int term = 0; term < 3; term++)
			exact_sum_add(&sum, sign * cases[i][term]);
		CHECK(is_same(exact_sum_value(&sum), sign * cases[i][3] + 0.0));
	}
}

static void
no_drift(uint64_t seed)
{
	double huge = seed % 2 ? -DBL_MAX : DBL_MAX;
	ExactSum sum = {{0}};

	exact_sum_add(&sum, 0.1);
	for (int i = 0; i < 1000000; i++)
		exact_sum_add(&sum, huge);
	CHECK(exact_sum_value(&sum) == copysign(INFINITY, huge));
	for (int i = 0; i < 1000000; i++)
		exact_sum_subtract(&sum, huge);
	CHECK(exact_sum_value(&sum) == 0.1);
}

int
main(void)
{
	RUN(known_sums, 2);
	RUN(no_drift, 2);
	RUN(random_sums, 200);
	return 0;
}
