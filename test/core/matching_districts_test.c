/*
 * matching_districts_test.c
 *	  The matching's districts, fences and gates: that they keep it maximum, and
 *	  that they save work.
 */
#include <string.h>

#include "core/matching_accounts.h"
#include "core/matching_districts.h"
#include "core/matching_folds.h"
#include "matching_check.h"
#include "matching_strays.h"

/* Settled forests seen with several spares, and searches with a gate shut. */
static uint64_t fenced_forests;
static uint64_t shut_gates;

static void
expect_fences(void)
{
	CHECK(fenced_forests > 100 && shut_gates > 100);
	fenced_forests = shut_gates = 0;
}

/* Let any tree be drawn, any border have a gate, and most proofs be tried. */
static void
favor_fences(Fixture *fixture, uint32_t least_blossom)
{
	AlternatingForest *forest = &fixture->graph.matching.forest;

	accounts_open(&fixture->graph, forest,
				  1 + random_below(&fixture->random, 4), least_blossom);
	forest->accounts.gate_gain = 0;
	forest->accounts.meetings = random_below(&fixture->random, 4);
	forest->accounts.credit =
		random_below(&fixture->random, 4) == 0 ? 10 : UINT32_MAX;
	if (random_below(&fixture->random, 8) == 0)
		forest->accounts.drawings_paid = 0;
	else
		forest->accounts.drawings_paid = UINT64_MAX;
}

static void
stray_and_count(Fixture *fixture, Row *strays, uint32_t steps)
{
	shut_gates += strays_change_and_step(fixture, strays, steps);
	fenced_forests += matching_is_settled(&fixture->graph) &&
					  fixture->graph.matching.forest.spare_count > 1;
}

/*
 * Rings of up to `largest` vertices, most of them odd and some with chords.
 * Each is joined to the earlier ones by up to two edges.
 */
static Fixture *
create_hamlets(uint64_t seed, uint32_t vertex_count, uint32_t largest)
{
	Fixture *fixture = fixture_create(seed, vertex_count);
	Random *random = &fixture->random;
	uint32_t size;

	for (uint32_t first = 0; first < vertex_count; first += size)
	{
		size = 1 + random_below(random, largest);
		size |= random_below(random, 4) > 0;
		if (size > vertex_count - first)
			size = vertex_count - first;
		for (uint32_t i = 0; i < size; i++)
			join(fixture, first + i, first + (i + 1) % size);
		for (uint32_t i = random_below(random, 3) * size / 2; i > 0; i--)
		{
			uint32_t source = first + random_below(random, size);

			join(fixture, source, first + random_below(random, size));
		}
		for (uint32_t i = random_below(random, 3); i > 0 && first > 0; i--)
		{
			uint32_t source = first + random_below(random, size);

			join(fixture, source, random_below(random, first));
		}
	}
	graph_build_layers(&fixture->graph, LAYER_MATCHING);
	if (seed % 3 == 0)
		folds_enable(&fixture->graph.matching.forest, 1, 2);
	return fixture;
}

static void
small_districts(uint64_t seed)
{
	Fixture *fixture = create_hamlets(seed, SMALL - seed % 2, 5);
	Row strays[STRAYS] = {0};

	for (uint32_t step = 0; step < 150; step++)
	{
		favor_fences(fixture, 3);
		stray_and_count(fixture, strays, UINT32_MAX);
		matching_check_settled(&fixture->graph);
		matching_check_by_definition(fixture);
	}
	fixture_destroy(fixture);
}

/* Fences and gates among runs and twigs, with changes at any stage. */
static void
tangled_districts(uint64_t seed)
{
	uint32_t largest = 5 + seed % 5 * 8;
	Fixture *fixture = create_hamlets(seed, largest * (2 + seed % 7), largest);
	Graph *graph = &fixture->graph;
	Row strays[STRAYS] = {0};

	/* A cancel may end a drawing or a proof at any step. */
	fixture->heap.cancel_period = seed % 4 == 3 ? 20 + 3 * (seed % 100) : 0;

	for (uint32_t step = 0; step < 400; step++)
	{
		VertexId *mates;

		/* Changes that are never undone make the graph drift. */
		if (step % 40 == 39)
			memset(strays, 0, sizeof(strays));
		favor_fences(fixture, 3 + seed % 4);
		stray_and_count(fixture, strays,
						seed % 2 == 0 || step % 4 == 0
							? UINT32_MAX
							: random_below(&fixture->random, 12));
		mates = matching_mates(graph);
		matching_check_mates(graph, mates);
		host_free(graph->host, mates);
		if (matching_is_settled(graph))
			matching_check_settled(graph);
	}
	fixture_destroy(fixture);
}

static Row
pick_link(Fixture *fixture, uint32_t size, uint32_t from, uint32_t to)
{
	Row row = {.source = from * size + random_below(&fixture->random, size)};

	row.target = to * size + random_below(&fixture->random, size);
	return row;
}

/* Well-mixed parts with no edge between them, and room for more vertices. */
static Fixture *
create_parts(uint64_t seed, uint32_t parts, uint32_t size, uint32_t more)
{
	Fixture *fixture = fixture_create(seed, parts * size + more);

	for (uint32_t v = 0; v < parts * size; v++)
	{
		join(fixture, v, v - v % size + (v + 1) % size);
		for (int i = 0; i < 4; i++)
			fixture_insert(fixture,
						   pick_link(fixture, size, v / size, v / size));
	}
	return fixture;
}

/* Delete a row that was inserted late, and insert another, with questions. */
static void
replace(Fixture *fixture, Row *row, Row other)
{
	uint32_t index = fixture->row_count - 1;

	while (fixture->rows[index].source != row->source ||
		   fixture->rows[index].target != row->target)
		index--;
	fixture_delete(fixture, index);
	matching_settle(&fixture->graph);
	fixture_insert(fixture, *row = other);
	matching_settle(&fixture->graph);
}

/* If the parts are small, a vertex often has both of its part's bridges. */
static Row
pick_bridge(Fixture *fixture, uint32_t size, uint32_t to)
{
	Row row = pick_link(fixture, size / 10, 0, 0);

	row.source += (to - 1) * size;
	row.target += to * size;
	return row;
}

/* A row of odd parts is not searched through whenever a bridge is moved. */
static void
moving_bridges(uint64_t seed)
{
	const uint32_t parts = seed % 2 == 0 ? 200 : 2;
	const uint32_t size = 20000 / parts + 1;
	Fixture *fixture = create_parts(seed, parts, size, 0);
	Graph *graph = &fixture->graph;
	Row bridges[200];
	uint64_t work = 0;

	for (uint32_t i = 1; i < parts; i++)
		fixture_insert(fixture, bridges[i] = pick_bridge(fixture, size, i));
	graph_build_layers(graph, LAYER_MATCHING);
	for (uint32_t round = 0; round < 600; round++)
	{
		uint32_t i = 1 + random_below(&fixture->random, parts - 1);

		if (round == 100)
			work = graph->matching.forest.work;
		replace(fixture, &bridges[i], pick_bridge(fixture, size, i));
		CHECK(matching_size(graph) == parts * size / 2);
	}
	CHECK(graph->matching.forest.work - work <
		  500 * (uint64_t) (graph->edges.count / 25));
	matching_check_settled(graph);
	fixture_destroy(fixture);
}

/* Nor are two parts whose free vertices always meet over a bridge. */
static void
paths_over_a_bridge(uint64_t seed)
{
	const uint32_t size = 10000;
	Fixture *fixture = create_parts(seed, 2, size, 2);
	Graph *graph = &fixture->graph;
	uint64_t work = 0;

	/* No leaf hangs from these two. */
	join(fixture, 0, size);
	graph_build_layers(graph, LAYER_MATCHING);
	for (uint32_t round = 0; round < 300; round++)
	{
		if (round == 100)
			work = graph->matching.forest.work;
		for (uint32_t i = 0; i < 4; i++)
		{
			if (i < 2)
				join(fixture, 2 * size + i,
					 pick_link(fixture, size, i, i).target | 1);
			else
				fixture_delete(fixture, fixture->row_count - 1);
			matching_settle(graph);
			CHECK(matching_size(graph) == size + (i == 1));
		}
	}
	CHECK(graph->matching.forest.work - work <
		  200 * (uint64_t) (graph->edges.count / 10));
	matching_check_settled(graph);
	fixture_destroy(fixture);
}

/* Nor are two parts that leaves drift between, which often block the bridge. */
static void
drifting_leaves(uint64_t seed)
{
	const uint32_t size = 10000;
	const uint32_t leaves = 2000 + seed % 2;
	Fixture *fixture = create_parts(seed, 2, size, leaves);
	Graph *graph = &fixture->graph;
	Row bridge = pick_link(fixture, size, 0, 1);
	Row stems[2001];
	uint64_t work = 0;

	for (uint32_t i = 0; i < leaves; i++)
	{
		stems[i] = pick_link(fixture, size, 0, 0);
		stems[i].source = 2 * size + i;
		fixture_insert(fixture, stems[i]);
	}
	fixture_insert(fixture, bridge);
	graph_build_layers(graph, LAYER_MATCHING);
	for (uint32_t i = 0; i < 1100; i++)
	{
		Row stem = pick_link(fixture, size, 1, 1);

		if (i == 100)
			work = graph->matching.forest.work;
		stem.source = stems[i].source;
		fixture_insert(fixture, stem);
		matching_settle(graph);
		strays_toggle(fixture, stems[i]);
		matching_settle(graph);
		replace(fixture, &bridge, pick_link(fixture, size, 0, 1));
		if (i % 100 == 0)
			matching_check_settled(graph);
	}
	CHECK(graph->matching.forest.work - work <
		  1000 * (uint64_t) (graph->edges.count / 20));
	matching_check_settled(graph);
	fixture_destroy(fixture);
}

/* The longest slice of the search after two odd parts lose their bridge. */
static uint64_t
longest_slice(uint64_t seed, uint32_t size, bool cancelled)
{
	Fixture *fixture = create_parts(seed, 2, size, 0);
	Graph *graph = &fixture->graph;
	const AlternatingForest *forest = &graph->matching.forest;
	uint64_t longest = 0;

	join(fixture, 0, size);
	fixture->heap.cancel_period = 1;
	graph_build_layers(graph, LAYER_MATCHING);
	fixture->heap.cancel_period = cancelled;
	fixture_delete(fixture, fixture->row_count - 1);
	while (!matching_is_settled(graph))
	{
		uint64_t work = forest->work;

		matching_advance(graph, 1000);
		if (forest->work - work > longest)
			longest = forest->work - work;
	}
	CHECK(districts_exist(&forest->districts) == !cancelled);
	CHECK(matching_size(graph) == size - 1);
	matching_check_settled(graph);
	fixture_destroy(fixture);
	return longest;
}

/* A drawing reads a part's edges, ten for each vertex, unless cancelled. */
static void
cancelled_drawing(uint64_t seed)
{
	const uint32_t size = 50001;

	CHECK(longest_slice(seed, size, false) > 10 * (uint64_t) size);
	CHECK(longest_slice(seed, size, true) < 3 * (uint64_t) size);
}

/* The work of adding a leaf at each end of a ladder, and taking them away. */
static uint64_t
ladder_work(uint64_t seed, bool districts)
{
	const uint32_t size = 20002;
	Fixture *fixture = fixture_create(seed, size + 2);
	Graph *graph = &fixture->graph;
	uint64_t work;

	for (uint32_t v = 0; v < size; v++)
	{
		if (v % 2 == 1)
			join(fixture, v - 1, v);
		if (v >= 2)
			join(fixture, v - 2, v);
	}
	graph_build_layers(graph, LAYER_MATCHING);
	if (!districts)
		graph->matching.forest.accounts.least_tree = 0;
	for (uint32_t step = 0; step < 400; step++)
	{
		if (step % 4 < 2)
			join(fixture, size + step % 2, step % 2 * (size - 1));
		else
			fixture_delete(fixture, fixture->row_count - 2 + step % 2);
		matching_settle(graph);
	}
	work = graph->matching.forest.work;
	CHECK(districts_exist(&graph->matching.forest.districts) == districts);
	matching_check_settled(graph);
	fixture_destroy(fixture);
	return work;
}

/* Every border of a ladder is narrow, and no gate helps.  They cost little. */
static void
useless_gates(uint64_t seed)
{
	uint64_t plain = ladder_work(seed, false);

	CHECK(ladder_work(seed, true) < plain + plain / 20);
}

int
main(void)
{
	RUN(small_districts, 150);
	expect_fences();
	RUN(tangled_districts, 105);
	expect_fences();
	RUN(moving_bridges, 2);
	RUN(paths_over_a_bridge, 2);
	RUN(drifting_leaves, 2);
	RUN(cancelled_drawing, 1);
	RUN(useless_gates, 1);
	return 0;
}
