/*
 * islands.c
 *	  Well-mixed parts with narrow places between them.
 */
#include "islands.h"

#include <stdlib.h>

#define JOINT_WEIGHT 1

static uint32_t
pick(const Islands *islands, uint32_t island, uint32_t among)
{
	return island % islands->count * islands->size +
		   random_below(&islands->fixture->random, among);
}

void
islands_join(const Islands *islands, uint32_t gap)
{
	uint32_t source = pick(
		islands, gap, islands->hinges > 0 ? islands->hinges : islands->size);

	fixture_insert(islands->fixture,
				   (Row){.source = source,
						 .target = pick(islands, gap + 1, islands->size),
						 .weight = JOINT_WEIGHT});
}

void
islands_fill(Islands *islands, uint64_t seed, uint32_t degree, uint32_t joints)
{
	uint32_t count = islands->count * islands->size;

	islands->fixture = fixture_create(seed, count);
	for (uint32_t i = 0; i < count * degree; i++)
		fixture_insert(islands->fixture,
					   (Row){.source = i % count,
							 .target = pick(islands, i % count / islands->size,
											islands->size)});
	for (uint32_t i = 0; i < (islands->count - !islands->is_ring) * joints; i++)
		islands_join(islands, i / joints);
	graph_build_layers(&islands->fixture->graph,
					   LAYER_EDGE_CUTS | LAYER_VERTEX_CUTS);
}

/* The index of its row; 0 if there is no joint. */
static uint32_t
pick_joint(Fixture *fixture)
{
	uint32_t chosen = 0;
	uint32_t seen = 0;

	for (uint32_t i = 0; i < fixture->row_count; i++)
	{
		if (fixture->rows[i].weight == JOINT_WEIGHT &&
			random_below(&fixture->random, ++seen) == 0)
			chosen = i;
	}
	return chosen;
}

uint32_t
islands_cut(const Islands *islands)
{
	Fixture *fixture = islands->fixture;
	uint32_t chosen = pick_joint(fixture);
	uint32_t gap = fixture->rows[chosen].source / islands->size;

	fixture_delete(fixture, chosen);
	return gap;
}

void
islands_isolate(Fixture *fixture, uint32_t vertex)
{
	for (uint32_t i = fixture->row_count; i-- > 0;)
	{
		if (fixture->rows[i].source == vertex ||
			fixture->rows[i].target == vertex)
			fixture_delete(fixture, i);
	}
}

void
islands_relay(const Islands *islands, uint32_t vertex)
{
	Fixture *fixture = islands->fixture;
	uint32_t chosen;
	Row halves[2];

	islands_isolate(fixture, vertex);
	if (fixture->row_count == 0)
		return;
	chosen = pick_joint(fixture);
	halves[0] = halves[1] = fixture->rows[chosen];
	halves[0].target = halves[1].source = vertex;
	fixture_insert(fixture, halves[0]);
	fixture_insert(fixture, halves[1]);
	fixture_delete(fixture, chosen);
}

static void
check_hinges(const Graph *graph, const Straits *straits)
{
	uint32_t *sizes = calloc(straits->land_count, sizeof(uint32_t));

	CHECK(sizes != NULL);
	for (VertexId vertex = 0; vertex < graph->vertices.capacity; vertex++)
	{
		CHECK(land_number(straits->homes[vertex]) < straits->land_count);
		sizes[land_number(straits->homes[vertex])]++;
	}
	for (VertexId vertex = 0; vertex < graph->vertices.capacity; vertex++)
		CHECK(!(straits->homes[vertex] & LAND_HINGE) ||
			  (straits->splits_vertices &&
			   sizes[land_number(straits->homes[vertex])] == 1));
	free(sizes);
}

void
islands_check(const Fixture *fixture, const Straits *straits)
{
	uint32_t count = 0;

	if (straits->land_count == 0)
		return;
	check_hinges(&fixture->graph, straits);
	for (uint32_t i = 0; i < fixture->row_count; i++)
	{
		Ferry ferry =
			straits_ferry(&fixture->graph, straits, fixture->rows[i].edge);
		uint32_t rank;

		if (ferry.shores[0] == ferry.shores[1])
			continue;
		rank = straits_rank(straits, ferry);
		CHECK(rank < straits->count &&
			  ferry_key(straits->ferries[rank]) == ferry_key(ferry));
		count++;
	}
	CHECK(count == straits->count);
}

void
islands_stir(Fixture *fixture, Straits *straits)
{
	Random *random = &fixture->random;
	VertexId u =
		fixture_vertex(fixture, random_below(random, fixture->vertex_count));
	VertexId v =
		fixture_vertex(fixture, random_below(random, fixture->vertex_count));

	islands_check(fixture, straits);
	if (u != NO_VERTEX && v != NO_VERTEX && u != v &&
		random_below(random, straits->land_count > 0 ? 4 : 1) == 0)
		straits_draw(&fixture->graph, straits, u, v,
					 2 + random_below(random, 4),
					 &(DrawingAccount){.setbacks = random_below(random, 9)});
}
