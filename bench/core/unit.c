/*
 * unit.c
 *	  Measuring U.
 */
#include "unit.h"

#include "families.h"
#include "reference.h"
#include "samples.h"

static uint32_t (*pairs)[2];
static uint32_t pair_count;
static uint32_t vertex_count;
static Samples recent;
static Samples taken;

void
unit_prepare(uint64_t seed)
{
	Workload workload = {.scale = 1, .random_state = seed};

	families_generate(families_find("random"), &workload);
	pair_count = workload.initial_count;
	vertex_count = workload.vertex_count;
	pairs = array_create(pair_count, sizeof(*pairs));
	for (uint32_t i = 0; i < pair_count; i++)
	{
		pairs[i][0] = workload.links[i].source;
		pairs[i][1] = workload.links[i].target;
	}
	workload_free(&workload);
}

void
unit_sample(void)
{
	if (pairs != NULL)
		samples_add(&recent,
					reference_time_pass(pairs, pair_count, vertex_count));
}

double
unit_take(void)
{
	double unit;

	if (pairs == NULL)
		return 1;
	do
		unit_sample();
	while (recent.count < 3);
	unit = samples_median(&recent);
	samples_add(&taken, unit);
	recent.count = 0;
	return unit;
}

double
unit_overall(void)
{
	return taken.count > 0 ? samples_median(&taken) : unit_take();
}
