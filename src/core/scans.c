/*
 * scans.c
 *	  Linear scans of short arrays: the portable ones, and those for AVX2.
 */
#include "core/scans.h"

#if defined(__x86_64__) && defined(__GNUC__)
#define HAVE_AVX2_SCANS
#include <immintrin.h>
#endif

static uint32_t
match_words(const uint32_t *words, uint32_t count, uint32_t value)
{
	uint32_t matches = 0;

	for (uint32_t i = count; i-- > 0;)
		matches = 2 * matches + (words[i] == value);
	return matches;
}

static uint64_t
match_neighbors(const Neighbor *neighbors, uint32_t count, NeighborField field,
				uint32_t value)
{
	uint64_t matches = 0;

	for (uint32_t i = count; i-- > 0;)
		matches = 2 * matches +
				  ((field == NEIGHBOR_EDGE ? neighbors[i].edge
										   : neighbors[i].vertex) == value);
	return matches;
}

const Scans portable_scans = {match_words, match_neighbors};

Scans scans = {match_words, match_neighbors};

#ifdef HAVE_AVX2_SCANS

#define AVX2 __attribute__((target("avx2")))

/* Compares the SCANS_MAX_WORDS words that start here, or those of `count`. */
AVX2 static inline uint32_t
avx2_match_words(const uint32_t *words, uint32_t count, uint32_t value)
{
	__m256i places = _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7);
	uint32_t matches = 0;

#pragma GCC unroll 4
	for (int first = 0; first < SCANS_MAX_WORDS; first += 8)
	{
		__m256i present =
			_mm256_cmpgt_epi32(_mm256_set1_epi32((int) count - first), places);
		__m256i loaded = _mm256_maskload_epi32(
			(const int *) words + ((uint32_t) first < count ? first : 0),
			present);
		__m256i equal = _mm256_and_si256(
			present,
			_mm256_cmpeq_epi32(loaded, _mm256_set1_epi32((int) value)));

		matches |= (uint32_t) _mm256_movemask_ps(_mm256_castsi256_ps(equal))
				   << first;
	}
	return matches;
}

/* Bits 0, 2, 4 and so on, side by side. */
static inline uint32_t
even_bits(uint32_t bits)
{
	bits &= 0x55555555;
	bits = (bits | bits >> 1) & 0x33333333;
	bits = (bits | bits >> 2) & 0x0F0F0F0F;
	bits = (bits | bits >> 4) & 0x00FF00FF;
	return (bits | bits >> 8) & 0xFFFF;
}

AVX2 static uint64_t
avx2_match_neighbors(const Neighbor *neighbors, uint32_t count,
					 NeighborField field, uint32_t value)
{
	uint64_t matches = 0;

	for (uint32_t first = 0; first < count; first += SCANS_MAX_WORDS / 2)
		matches |= (uint64_t) even_bits(
					   avx2_match_words((const uint32_t *) (neighbors + first),
										2 * (count - first), value) >>
					   field)
				   << first;
	return matches;
}

__attribute__((constructor)) static void
choose_scans(void)
{
	__builtin_cpu_init();
	if (__builtin_cpu_supports("avx2"))
		scans = (Scans){avx2_match_words, avx2_match_neighbors};
}

#endif
