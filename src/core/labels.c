/*
 * labels.c
 *	  Drawing labels with SipHash.
 */
#include "core/labels.h"

static inline uint64_t
rotate_left(uint64_t word, int bits)
{
	return (word << bits) | (word >> (64 - bits));
}

static inline void
half_round(uint64_t *a, uint64_t *b, uint64_t *c, uint64_t *d, int b_bits,
		   int d_bits)
{
	*a += *b;
	*c += *d;
	*b = rotate_left(*b, b_bits) ^ *a;
	*d = rotate_left(*d, d_bits) ^ *c;
	*a = rotate_left(*a, 32);
}

static inline void
mix(uint64_t state[4], int rounds)
{
	for (int round = 0; round < rounds; round++)
	{
		half_round(&state[0], &state[1], &state[2], &state[3], 13, 16);
		half_round(&state[2], &state[1], &state[0], &state[3], 17, 21);
	}
}

static inline uint64_t
squeeze(uint64_t state[4])
{
	mix(state, 4);
	return state[0] ^ state[1] ^ state[2] ^ state[3];
}

Label
label_draw(const uint64_t key[2], EdgeId edge)
{
	/* A short message shares its only block with its length. */
	uint64_t block = (uint64_t) sizeof(edge) << 56 | edge;
	uint64_t state[4] = {key[0] ^ UINT64_C(0x736F6D6570736575),
						 key[1] ^ UINT64_C(0x646F72616E646F6D) ^ 0xEE,
						 key[0] ^ UINT64_C(0x6C7967656E657261),
						 key[1] ^ UINT64_C(0x7465646279746573) ^ block};
	Label label;

	mix(state, 2);
	state[0] ^= block;
	state[2] ^= 0xEE;
	label.low = squeeze(state);
	state[1] ^= 0xDD;
	label.high = squeeze(state);
	return label;
}
