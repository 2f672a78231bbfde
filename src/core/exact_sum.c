/*
 * exact_sum.c
 *	  A sum of doubles that never drifts.
 */
#include "core/exact_sum.h"

#include <stdbool.h>
#include <string.h>

#define FRACTION_BITS 52
#define HIDDEN_BIT (UINT64_C(1) << FRACTION_BITS)
#define INFINITE_EXPONENT 0x7FF

static bool
is_negative(const ExactSum *sum)
{
	return (sum->words[EXACT_SUM_WORDS - 1] >> 63) != 0;
}

/* Add low + high * 2^64 at a word.  `high` leaves room for a carry. */
static void
add_at(ExactSum *sum, int word, uint64_t low, uint64_t high)
{
	uint64_t carry;

	sum->words[word] += low;
	carry = high + (sum->words[word] < low);
	while (carry != 0 && ++word < EXACT_SUM_WORDS)
	{
		sum->words[word] += carry;
		carry = sum->words[word] < carry;
	}
}

static void
subtract_at(ExactSum *sum, int word, uint64_t low, uint64_t high)
{
	uint64_t borrow = high + (sum->words[word] < low);

	sum->words[word] -= low;
	while (borrow != 0 && ++word < EXACT_SUM_WORDS)
	{
		uint64_t before = sum->words[word];

		sum->words[word] = before - borrow;
		borrow = before < borrow;
	}
}

void
exact_sum_add(ExactSum *sum, double term)
{
	uint64_t bits;
	uint64_t significand;
	uint64_t low;
	uint64_t high;
	int shift;

	memcpy(&bits, &term, sizeof(bits));
	significand = bits & (HIDDEN_BIT - 1);
	shift = (int) (bits >> FRACTION_BITS) & INFINITE_EXPONENT;
	if (shift > 0)
	{
		significand |= HIDDEN_BIT;
		shift--;
	}
	low = significand << (shift % 64);
	high = (significand >> 1) >> (63 - shift % 64);
	if (bits >> 63)
		subtract_at(sum, shift / 64, low, high);
	else
		add_at(sum, shift / 64, low, high);
}

void
exact_sum_subtract(ExactSum *sum, double term)
{
	exact_sum_add(sum, -term);
}

static bool
any_word_below(const ExactSum *sum, int limit)
{
	uint64_t bits = 0;

	for (int word = 0; word < limit; word++)
		bits |= sum->words[word];
	return bits != 0;
}

int
exact_sum_sign(const ExactSum *sum)
{
	if (is_negative(sum))
		return -1;
	return any_word_below(sum, EXACT_SUM_WORDS) ? 1 : 0;
}

/* The bits of the double nearest to a sum that is not negative. */
static uint64_t
round_magnitude(const ExactSum *sum)
{
	int top = EXACT_SUM_WORDS - 1;
	int zeros;
	int shift;
	uint64_t next;
	uint64_t window;
	uint64_t bits;

	while (top > 0 && sum->words[top] == 0)
		top--;

	/* Below 2^53 units, a double's bits are its number of units. */
	if (top == 0 && sum->words[0] < 2 * HIDDEN_BIT)
		return sum->words[0];

	zeros = __builtin_clzll(sum->words[top]);
	shift = top * 64 + 63 - zeros - FRACTION_BITS;
	if (shift + 1 >= INFINITE_EXPONENT)
		return (uint64_t) INFINITE_EXPONENT << FRACTION_BITS;

	/* The leading 64 bits: 53 to keep, one worth a half, and ten more. */
	next = top > 0 ? sum->words[top - 1] : 0;
	window = (sum->words[top] << zeros) | ((next >> 1) >> (63 - zeros));

	/* The hidden bit, and any carry from rounding, add to the exponent. */
	bits = ((uint64_t) shift << FRACTION_BITS) + (window >> 11);
	if ((window & 0x400) != 0 &&
		((window & 0xBFF) != 0 || (next << zeros) != 0 ||
		 any_word_below(sum, top - 1)))
		bits++;
	return bits;
}

double
exact_sum_value(const ExactSum *sum)
{
	uint64_t bits;
	double value;

	if (is_negative(sum))
	{
		ExactSum negated;

		for (int word = 0; word < EXACT_SUM_WORDS; word++)
			negated.words[word] = ~sum->words[word];
		add_at(&negated, 0, 1, 0);
		bits = round_magnitude(&negated) | (UINT64_C(1) << 63);
	}
	else
		bits = round_magnitude(sum);
	memcpy(&value, &bits, sizeof(value));
	return value;
}
