/*
 * matching_strays.c
 *	  Changes that keep a graph near to the shape that it was made in.
 */
#include "matching_strays.h"

#include "matching_check.h"

void
strays_toggle(Fixture *fixture, Row row)
{
	for (uint32_t i = 0; i < fixture->row_count; i++)
	{
		if (fixture->rows[i].source == row.source &&
			fixture->rows[i].target == row.target)
		{
			fixture_delete(fixture, i);
			return;
		}
	}
	join(fixture, row.source, row.target);
}

void
strays_change(Fixture *fixture, Row *strays)
{
	Random *random = &fixture->random;
	Row *row = &strays[random_below(random, STRAYS)];

	fixture->graph.matching.forest.waste = 0;
	if (!row->has_id)
	{
		Row some = fixture->rows[random_below(random, fixture->row_count)];

		if (random_below(random, 8) == 0)
			some = (Row){.source = some.target, .target = some.source};
		else if (random_below(random, 2) == 0)
			some.target = random_below(random, fixture->vertex_count);
		*row = (Row){.source = some.source, .target = some.target};
	}
	row->has_id = !row->has_id; /* it is yet to be undone */
	strays_toggle(fixture, *row);
}

uint32_t
strays_change_and_step(Fixture *fixture, Row *strays, uint32_t steps)
{
	Graph *graph = &fixture->graph;
	AlternatingForest *forest = &graph->matching.forest;
	uint32_t shut_gates = 0;

	forest->unswept += forest->unswept == 0;
	strays_change(fixture, strays);
	matching_check_fenced(graph);
	for (uint32_t i = 0; i < steps && !matching_is_settled(graph); i++)
	{
		if (i < 100)
			forest->run_start = forest->work;
		matching_advance(graph, 1);
		if (forest->gate.vertex == NO_VERTEX)
			continue;
		shut_gates++;
		matching_check_fenced(graph);
	}
	return shut_gates;
}
