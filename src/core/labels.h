/*
 * labels.h
 *	  128-bit labels of edges, added by exclusive or.
 *
 * Every call takes O(1) time.  cycles.h says what the labels mean.
 */
#ifndef DYNGRAPH_LABELS_H
#define DYNGRAPH_LABELS_H

#include "core/ids.h"

typedef struct Label
{
	uint64_t low;
	uint64_t high;
} Label;

static inline Label
label_xor(Label a, Label b)
{
	Label sum = {a.low ^ b.low, a.high ^ b.high};

	return sum;
}

static inline bool
label_is_zero(Label label)
{
	return (label.low | label.high) == 0;
}

static inline bool
label_equals(Label a, Label b)
{
	return label_is_zero(label_xor(a, b));
}

/*
 * A pseudo-random label: the 128-bit SipHash-2-4 (Aumasson and Bernstein, 2012)
 * of the four bytes of an id, least significant first.
 */
extern Label label_draw(const uint64_t key[2], EdgeId edge);

#endif
