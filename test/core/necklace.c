/*
 * necklace.c
 *	  Rings of cliques, and the standing flows that are meant for them.
 */
#include "necklace.h"

#include <stdlib.h>

#include "core/standing_arcs.h"

Necklace
necklace_create(uint64_t seed, uint32_t beads, uint32_t bead, uint32_t joints)
{
	uint32_t count = beads * bead;
	Fixture *fixture = fixture_create(seed, count);

	for (uint32_t v = 0; v < count; v++)
	{
		uint32_t first = v - v % bead;

		for (uint32_t other = first; other < v; other++)
			fixture_insert(fixture, (Row){.source = other, .target = v});
		if (v % bead < joints)
			fixture_insert(
				fixture,
				(Row){.source = (v + count - joints) % count, .target = v});
	}
	return (Necklace){.fixture = fixture, .bead = bead};
}

void
necklace_change(Necklace *necklace, uint32_t most, bool may_stray)
{
	Fixture *fixture = necklace->fixture;
	Random *random = &fixture->random;
	uint32_t index;
	Row row;

	if (necklace->missing_count <= random_below(random, most))
	{
		index = random_below(random, fixture->row_count);
		necklace->missing[necklace->missing_count++] = fixture->rows[index];
		fixture_delete(fixture, index);
		return;
	}
	index = random_below(random, necklace->missing_count);
	row = necklace->missing[index];
	necklace->missing[index] = necklace->missing[--necklace->missing_count];
	if (may_stray && random_below(random, 8) == 0)
		row.target +=
			random_below(random, necklace->bead) - row.target % necklace->bead;
	fixture_insert(fixture, row);
}

/* Count an arc's unit, if it has one, and take it out of `units`. */
static void
count_unit(uint16_t *units, uint16_t bit, int *tail, int *head)
{
	*tail -= (*units & bit) != 0;
	*head += (*units & bit) != 0;
	*units &= ~bit;
}

static void
check_flow(const Graph *graph, const StandingFlow *standing,
		   const KeptFlow *flow)
{
	uint32_t ids = graph->edges.limit > graph->vertices.limit
					   ? graph->edges.limit
					   : graph->vertices.limit;
	uint16_t *units = calloc(ids + 1, sizeof(uint16_t));
	int *surplus = calloc(2 * graph->vertices.limit + 1, sizeof(int));

	CHECK(units != NULL && surplus != NULL);
	for (uint32_t id = 0; id < ids; id++)
		units[id] = standing->units[id] &
					standing_bits(standing, flow, (1U << ARC_BITS) - 1);
	for (VertexId v = 0; v < graph->vertices.limit; v++)
	{
		int *exit = &surplus[standing_node(standing, v, DOOR_EXIT)];

		count_unit(&units[v], standing_bits(standing, flow, ARC_INNER),
				   &surplus[standing_node(standing, v, DOOR_ENTRANCE)], exit);
		for (uint32_t i = 0; i < graph_degree(graph, v); i++)
		{
			Neighbor next = graph_neighbors(graph, v)[i];

			count_unit(
				&units[next.edge],
				standing_bits(standing, flow, standing_arc(v, next.vertex)),
				exit,
				&surplus[standing_node(standing, next.vertex, DOOR_ENTRANCE)]);
		}
	}
	for (uint32_t i = 0; i < flow->count; i++)
		surplus[flow->imbalances[i].node] -= flow->imbalances[i].surplus;
	for (uint32_t id = 0; id < ids; id++)
		CHECK(units[id] == 0);
	for (uint32_t node = 0; node < 2 * graph->vertices.limit; node++)
		CHECK(surplus[node] == 0);
	free(surplus);
	free(units);
}

void
necklace_check_cells(const Fixture *fixture, const CutCells *cells)
{
	uint32_t in_state[CELL_STATES] = {0};
	uint32_t count = 0;

	for (uint32_t cell = 0; cell < cells->count; cell++)
		in_state[cells->states[cell]]++;
	for (int state = 0; state < CELL_STATES; state++)
		CHECK(in_state[state] == cells->in_state[state]);
	for (uint32_t i = 0; i < fixture->row_count; i++)
	{
		const Edge *record = graph_edge(&fixture->graph, fixture->rows[i].edge);
		uint32_t place = 0;

		CHECK(cells->homes[record->lesser] < cells->count &&
			  cells->homes[record->greater] < cells->count);
		if (cells->homes[record->lesser] == cells->homes[record->greater])
			continue;
		while (place < cells->border_count &&
			   cells->borders[place] != fixture->rows[i].edge)
			place++;
		CHECK(place < cells->border_count);
		count++;
	}
	CHECK(count == cells->border_count);
}

void
necklace_stir(Fixture *fixture, StandingFlow *standing)
{
	Random *random = &fixture->random;

	for (int i = 0; i < STANDING_FLOWS; i++)
	{
		if (!standing->flows[i].spoilt)
			check_flow(&fixture->graph, standing, &standing->flows[i]);
	}
	if (standing->cells.count > 0)
		necklace_check_cells(fixture, &standing->cells);
	standing->dear = UINT64_C(1) << random_below(random, 20);
	standing->credit = random_below(random, 8);
	standing->wait = random_below(random, 4) == 0;
}
