/*
 * attacks.c
 *	  The generators of the group "attacks".
 */
#include "attacks.h"

#include "arrays.h"
#include "shapes.h"

#define BEAD 5
#define COLORS 5
#define LEG_SPACING 10
#define NARROWS 5
#define HINGES 2
#define HINGE_EDGES 50

/* Seconds since 1970, which a float rounds to a multiple of 128. */
#define TIMESTAMP 1.7e9

/* The whole trace: one of the first `count` links goes and returns. */
static void
toggle_first_links(Workload *workload, uint32_t count)
{
	workload_start_trace(workload);
	while (workload_wants_steps(workload))
		shapes_out_and_in(workload, workload_random(workload, count));
}

/* Returns the number of links between cliques, which are the first. */
static uint32_t
generate_necklace(Workload *workload)
{
	uint32_t count = BEAD * workload_scaled(workload, 2e4);
	uint32_t joints;

	workload->vertex_count = count;
	for (uint32_t first = 0; first < count; first += BEAD)
	{
		shapes_link(workload, first + 2, (first + BEAD) % count);
		shapes_link(workload, first + 3, (first + BEAD + 1) % count);
	}
	joints = workload->link_count;
	for (uint32_t v = 0; v < count; v++)
		for (uint32_t other = v - v % BEAD; other < v; other++)
			shapes_link(workload, other, v);
	return joints;
}

void
attacks_necklace(Workload *workload)
{
	toggle_first_links(workload, generate_necklace(workload));
}

void
attacks_worn_necklace(Workload *workload)
{
	uint32_t joints = generate_necklace(workload);
	uint32_t missing = 0;

	workload_start_trace(workload);
	workload_delete(workload, missing);
	while (workload_wants_steps(workload))
	{
		uint32_t next =
			(missing + 1 + workload_random(workload, joints - 1)) % joints;

		workload_delete(workload, next);
		workload_insert(workload, missing);
		missing = next;
	}
}

/* Add `count` links.  In the trace, one of them goes and a new one comes. */
static void
renew_links(Workload *workload, uint32_t count,
			uint32_t (*renew)(Workload *workload))
{
	uint32_t *present = array_create(count, sizeof(uint32_t));

	for (uint32_t i = 0; i < count; i++)
		present[i] = renew(workload);
	workload_start_trace(workload);
	while (workload_wants_steps(workload))
	{
		uint32_t i = workload_random(workload, count);

		workload_delete(workload, present[i]);
		present[i] = renew(workload);
		workload_insert(workload, present[i]);
	}
	free(present);
}

void
attacks_narrows(Workload *workload)
{
	shapes_halves(workload, false);
	renew_links(workload, NARROWS, shapes_join_halves);
}

void
attacks_relays(Workload *workload)
{
	uint32_t links[NARROWS][2];
	Range halves[2];
	uint32_t first;

	shapes_halves(workload, false);
	halves[0] = shapes_part(workload, 0, 2);
	halves[1] = shapes_part(workload, 1, 2);
	first = workload->vertex_count;
	workload->vertex_count += NARROWS;
	for (uint32_t i = 0; i < 2 * NARROWS; i++)
		links[i / 2][i % 2] = shapes_link(workload, first + i / 2,
										  shapes_pick(workload, halves[i % 2]));
	workload_start_trace(workload);
	while (workload_wants_steps(workload))
	{
		uint32_t i = workload_random(workload, 2 * NARROWS);
		uint32_t *link = &links[i / 2][i % 2];

		workload_delete(workload, *link);
		*link = shapes_link(workload, first + i / 2,
							shapes_pick(workload, halves[i % 2]));
		workload_insert(workload, *link);
	}
}

static uint32_t
link_to_hinge(Workload *workload)
{
	return shapes_random_link(workload, (Range){0, HINGES, 1},
							  shapes_part(workload, 1, 2));
}

void
attacks_hinges(Workload *workload)
{
	shapes_halves(workload, false);
	renew_links(workload, HINGE_EDGES, link_to_hinge);
}

void
attacks_seesaw(Workload *workload)
{
	uint32_t length = workload_scaled(workload, 1e5) | 1;
	uint32_t tips[2];

	workload->vertex_count = length + 2;
	for (uint32_t v = 1; v < length; v++)
		shapes_link(workload, v, v + 1);
	workload_shuffle_links(workload);
	workload_start_trace(workload);
	tips[0] = shapes_link(workload, 0, 1);
	tips[1] = shapes_link(workload, length, length + 1);
	for (int end = 0; workload_wants_steps(workload); end = !end)
	{
		workload_insert(workload, tips[end]);
		workload_delete(workload, tips[end]);
	}
}

void
attacks_caterpillar(Workload *workload)
{
	uint32_t length = 2 * workload_scaled(workload, 5e4);
	uint32_t knee = length;

	for (uint32_t v = 1; v < length; v++)
	{
		shapes_link(workload, v - 1, v);
		if (v % LEG_SPACING != 0)
			continue;
		shapes_link(workload, v, knee);
		shapes_link(workload, knee, knee + 1);
		knee += 2;
	}
	workload->vertex_count = knee;
	toggle_first_links(workload, workload->link_count);
}

/* The first `count` vertices, with a rung from each even one to the next. */
static void
link_ladder(Workload *workload, uint32_t count)
{
	for (uint32_t v = 1; v < count; v++)
	{
		if (v % 2 == 1)
			shapes_link(workload, v - 1, v);
		if (v > 1)
			shapes_link(workload, v - 2, v);
	}
}

/* With an odd number of rungs, an alternating path joins opposite corners. */
void
attacks_leafy_ladder(Workload *workload)
{
	uint32_t count = 2 * (workload_scaled(workload, 5e4) | 1);
	uint32_t tips[2];

	workload->vertex_count = count + 2;
	link_ladder(workload, count);
	workload_start_trace(workload);
	tips[0] = shapes_link(workload, 0, count);
	tips[1] = shapes_link(workload, count - 1, count + 1);
	while (workload_wants_steps(workload))
	{
		workload_insert(workload, tips[0]);
		workload_insert(workload, tips[1]);
		workload_delete(workload, tips[0]);
		workload_delete(workload, tips[1]);
	}
}

/* A random tree, whose edges go and return, and heavier random edges. */
static void
generate_tiers(Workload *workload, double lightest, double spread)
{
	uint32_t count = workload_scaled(workload, 25e4);

	workload->vertex_count = count;
	for (uint32_t i = 1; i < 4 * count; i++)
	{
		bool in_tree = i < count;
		uint32_t v = in_tree ? i : 1 + workload_random(workload, count - 1);
		uint32_t other = workload_random(workload, v);

		workload_add_link(workload, other, v,
						  lightest + (in_tree ? 0 : 1) +
							  spread * workload_random_weight(workload));
	}
	toggle_first_links(workload, count - 1);
}

void
attacks_near_ties(Workload *workload)
{
	generate_tiers(workload, TIMESTAMP, 2);
}

void
attacks_two_prices(Workload *workload)
{
	generate_tiers(workload, 1, 0);
}

void
attacks_tied_colors(Workload *workload)
{
	uint32_t count = workload_scaled(workload, 2e4);

	workload->vertex_count = count;
	workload->colors = array_create(4 * (size_t) count, sizeof(int32_t));
	for (uint32_t link = 0; link < 4 * count; link++)
	{
		uint32_t v = 1 + workload_random(workload, count - 1);
		uint32_t color = workload_random(workload, COLORS);

		workload->colors[link] = (int32_t) color;
		workload_add_link(workload, workload_random(workload, v), v, color);
	}
	toggle_first_links(workload, workload->link_count);
}

void
attacks_ladder(Workload *workload)
{
	workload->vertex_count = 2 * workload_scaled(workload, 5e5);
	link_ladder(workload, workload->vertex_count);
	toggle_first_links(workload, workload->link_count);
}
