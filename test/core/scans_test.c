/*
 * scans_test.c
 *	  The scans that this processor runs, and the portable ones, against a loop.
 */
#include <stdlib.h>

#include "core/scans.h"
#include "harness.h"

/* Few distinct values, so that there are matches; 0 is what a mask loads. */
static uint32_t
draw(Random *random)
{
	return random_below(random, 4) * 0x55555555U;
}

static void
words_match(uint64_t seed)
{
	Random random = {seed};
	uint32_t count = seed % (SCANS_MAX_WORDS + 1);
	uint32_t *words = calloc(count + (count == 0), sizeof(uint32_t));
	uint32_t value = draw(&random);
	uint32_t matches = 0;

	CHECK(words != NULL);
	for (uint32_t i = 0; i < count; i++)
	{
		words[i] = draw(&random);
		matches |= (uint32_t) (words[i] == value) << i;
	}
	CHECK(portable_scans.match_words(words, count, value) == matches);
	CHECK(scans.match_words(words, count, value) == matches);
	free(words);
}

static void
neighbors_match(uint64_t seed)
{
	Random random = {seed};
	uint32_t count = seed % (SCANS_MAX_NEIGHBORS + 1);
	Neighbor *list = calloc(count + (count == 0), sizeof(Neighbor));
	uint32_t value = draw(&random);
	uint64_t matches[2] = {0, 0};

	CHECK(list != NULL);
	for (uint32_t i = 0; i < count; i++)
	{
		list[i].vertex = draw(&random);
		list[i].edge = draw(&random);
		matches[NEIGHBOR_VERTEX] |= (uint64_t) (list[i].vertex == value) << i;
		matches[NEIGHBOR_EDGE] |= (uint64_t) (list[i].edge == value) << i;
	}
	for (NeighborField field = 0; field <= NEIGHBOR_EDGE; field++)
	{
		CHECK(portable_scans.match_neighbors(list, count, field, value) ==
			  matches[field]);
		CHECK(scans.match_neighbors(list, count, field, value) ==
			  matches[field]);
	}
	free(list);
}

int
main(void)
{
	RUN(words_match, 1000);
	RUN(neighbors_match, 2000);
	return 0;
}
