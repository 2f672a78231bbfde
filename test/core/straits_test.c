/*
 * straits_test.c
 *	  What straits tell of pairs, against augmenting paths, and what they spare.
 */
#include <string.h>

#include "islands.h"
#include "mesh.h"

/* Over all seeds of a test. */
static uint32_t partings;
static uint32_t joinings;
static uint32_t hinged_answers;
static uint64_t steps;

static Straits *
straits_of(Fixture *fixture, bool splits)
{
	return splits ? &fixture->graph.vertex_cuts.straits
				  : &fixture->graph.edge_cuts.straits;
}

static uint32_t
count_paths(const Fixture *fixture, bool splits, uint32_t a, uint32_t b)
{
	return mesh_count_paths(fixture, a, b, splits ? 1 : UINT32_MAX / 2);
}

static bool
has_hinge(const Straits *straits)
{
	return straits->land_count > 0 && straits->count > 0 &&
		   (straits->ferries[straits->count - 1].shores[1] & LAND_HINGE);
}

/* Each k on either side of the truth is the hardest to get right. */
static void
check_random_pair(Fixture *fixture, bool splits)
{
	const Graph *graph = &fixture->graph;
	const Straits *straits = straits_of(fixture, splits);
	uint32_t a = random_below(&fixture->random, fixture->vertex_count);
	uint32_t b = random_below(&fixture->random, fixture->vertex_count);
	VertexId u = fixture_vertex(fixture, a);
	VertexId v = fixture_vertex(fixture, b);
	uint32_t paths;
	bool parted;
	bool joined;

	if (u == NO_VERTEX || v == NO_VERTEX || u == v)
		return;
	paths = count_paths(fixture, splits, a, b);
	CHECK(!straits_join(graph, straits, u, v, paths + 1, &steps, NULL));
	CHECK(paths == 0 || !straits_part(graph, straits, u, v, paths, &steps));
	parted = straits_part(graph, straits, u, v, paths + 1, &steps);
	joined =
		paths > 1 && straits_join(graph, straits, u, v, paths, &steps, NULL);
	partings += parted;
	joinings += joined;
	hinged_answers += has_hinge(straits) && parted && joined;
}

static void
stir_and_check(Fixture *fixture, bool splits)
{
	islands_stir(fixture, straits_of(fixture, splits));
	for (int i = 0; i < 4; i++)
		check_random_pair(fixture, splits);
}

/* Vertices come and go, with loops and parallel edges. */
static void
test_churn(uint64_t seed)
{
	uint32_t count = 4 + seed % 29;
	Fixture *fixture = fixture_create(seed, count);

	graph_build_layers(&fixture->graph, LAYER_EDGE_CUTS | LAYER_VERTEX_CUTS);
	for (int round = 0; round < 100; round++)
	{
		for (uint32_t i = 1 + random_below(&fixture->random, 6); i > 0; i--)
			fixture_churn(fixture,
						  round % 50 < 40 ? count * (1 + seed % 3) : 0);
		stir_and_check(fixture, seed % 2);
	}
	fixture_destroy(fixture);
}

static void
scatter_lands(Fixture *fixture, Straits *straits, uint32_t count)
{
	const Graph *graph = &fixture->graph;

	straits->land_count = count;
	straits->count = 0;
	for (VertexId vertex = 0; vertex < graph->vertices.capacity; vertex++)
		straits->homes[vertex] = (Land) random_below(&fixture->random, count);
	for (uint32_t i = 0; i < fixture->row_count; i++)
	{
		Ferry ferry = straits_ferry(graph, straits, fixture->rows[i].edge);
		Ferry *place = &straits->ferries[straits_rank(straits, ferry)];

		if (ferry.shores[0] == ferry.shores[1])
			continue;
		memmove(place + 1, place,
				(straits->ferries + straits->count++ - place) * sizeof(Ferry));
		*place = ferry;
	}
	islands_check(fixture, straits);
}

/* Any lands must do, also those that cut chains as no drawing would. */
static void
test_scattered_lands(uint64_t seed)
{
	uint32_t count = 4 + seed / 2 % 6;
	Fixture *fixture = fixture_create(seed, count);

	graph_build_layers(&fixture->graph, LAYER_EDGE_CUTS | LAYER_VERTEX_CUTS);
	for (int round = 0; round < 300; round++)
	{
		fixture_churn(fixture, count + count / 3);
		scatter_lands(fixture, straits_of(fixture, seed % 2), 2 + round % 2);
		for (int i = 0; i < 4; i++)
			check_random_pair(fixture, seed % 2);
	}
	fixture_destroy(fixture);
}

static Islands
small_islands(uint64_t seed)
{
	Islands islands = {.count = 2 + seed / 2 % 4,
					   .size = 8 + seed % 7,
					   .is_ring = seed % 3 == 0,
					   .hinges = seed % 5 < 2 ? 1 + seed / 5 % 3 : 0};

	islands_fill(&islands, seed, 3, 1 + seed % 11 / 3 + islands.hinges);
	return islands;
}

static void
test_islands(uint64_t seed)
{
	Islands islands = small_islands(seed);
	Fixture *fixture = islands.fixture;

	for (int round = 0; round < 40; round++)
	{
		uint32_t gap = islands_cut(&islands);

		stir_and_check(fixture, seed % 2);
		islands_join(&islands, gap);
		if (round % 4 == 0)
			fixture_delete(fixture,
						   random_below(&fixture->random, fixture->row_count));
		stir_and_check(fixture, seed % 2);
	}
	fixture_destroy(fixture);
}

/* Joints become chains, which may lie in either land, or in a third. */
static void
test_relayed_islands(uint64_t seed)
{
	Islands islands = small_islands(seed);
	Fixture *fixture = islands.fixture;

	for (int round = 0; round < 30; round++)
	{
		islands_relay(&islands,
					  random_below(&fixture->random, fixture->vertex_count));
		stir_and_check(fixture, seed % 2);
		islands_join(&islands,
					 random_below(&fixture->random, islands.count - 1));
		if (round % 2 == 0)
			islands_cut(&islands);
		stir_and_check(fixture, seed % 2);
	}
	fixture_destroy(fixture);
}

/* The tests above hold of straits that never answer. */
static void
test_answers_were_given(uint64_t seed)
{
	(void) seed;
	CHECK(partings > 1000 && joinings > 1000 && hinged_answers > 50);
}

/* Whatever was drawn before, the cut that has blocked a flow is kept. */
static void
test_cut_is_kept(uint64_t seed)
{
	Islands islands = {.count = 2 + seed / 2 % 4,
					   .size = 150,
					   .is_ring = seed % 3 == 0,
					   .hinges = seed % 5 < 2 ? 2 : 0};
	bool splits = seed % 2;

	islands_fill(&islands, seed, 5, 2 + islands.hinges);
	for (int round = 0; round < 12; round++)
	{
		Fixture *fixture = islands.fixture;
		Straits *straits = straits_of(fixture, splits);
		uint32_t a = random_below(&fixture->random, islands.size);
		uint32_t b =
			fixture->vertex_count - 1 - random_below(&fixture->random, 100);
		VertexId u = fixture_vertex(fixture, a);
		VertexId v = fixture_vertex(fixture, b);
		uint32_t k = count_paths(fixture, splits, a, b) + 1;

		straits_draw(&fixture->graph, straits, u, v, k, &(DrawingAccount){0});
		CHECK(straits_part(&fixture->graph, straits, u, v, k, &steps));
		islands_join(&islands, islands_cut(&islands));
		islands_stir(fixture, straits);
	}
	fixture_destroy(islands.fixture);
}

/* One flow along a chain shows all its islands. */
static void
test_chain_is_swept(uint64_t seed)
{
	Islands islands = {.count = 12, .size = 80};
	uint32_t parted = 0;
	Fixture *fixture;
	Straits *straits;

	islands_fill(&islands, seed, 6, 1);
	fixture = islands.fixture;
	straits = straits_of(fixture, seed % 2);
	straits_draw(&fixture->graph, straits, fixture_vertex(fixture, 0),
				 fixture_vertex(fixture, fixture->vertex_count - 1), 2,
				 &(DrawingAccount){0});
	for (int round = 0; round < 50; round++)
		islands_join(&islands, islands_cut(&islands));

	/* A vertex that had two joints is a hinge, and blurs the gaps beside it. */
	for (uint32_t first = 0; first < 11 * islands.size; first += islands.size)
		parted += straits_part(
			&fixture->graph, straits, fixture_vertex(fixture, first + 40),
			fixture_vertex(fixture, first + islands.size + 40), 2, &steps);
	CHECK(parted >= (seed % 2 ? 7 : 11));
	fixture_destroy(fixture);
}

/* As the SQL functions do, but for buying a mainland or cells. */
static bool
ask(Fixture *fixture, bool splits, const uint32_t pair[2], uint32_t k,
	PairAccount *account)
{
	const Graph *graph = &fixture->graph;
	VertexId u = fixture_vertex(fixture, pair[0]);
	VertexId v = fixture_vertex(fixture, pair[1]);
	bool joined =
		(splits ? vertex_cuts_pair : edge_cuts_pair)(graph, u, v, k, account);

	if (pair_search_has_paid(account) && account->order.straits)
		straits_draw(graph, straits_of(fixture, splits), u, v, k,
					 &account->straits);
	return joined;
}

/* All edges of a vertex move to the other of two islands. */
static void
emigrate(const Islands *islands, uint32_t vertex)
{
	Fixture *fixture = islands->fixture;
	uint32_t other = vertex < islands->size ? islands->size : 0;

	islands_isolate(fixture, vertex);
	fixture_insert(fixture, (Row){.source = vertex, .target = other + 100});
}

/* Left to themselves, questions soon stop reading an island. */
static void
test_questions_become_short(uint64_t seed)
{
	static const struct
	{
		uint32_t count;
		uint32_t hinges;
		uint32_t joints;
		bool joined;
	} cases[] = {
		{2, 0, 2, false}, {2, 0, 5, true}, {2, 2, 30, false}, {4, 0, 2, true}};
	bool splits = seed % 2;
	uint32_t which = seed / 2 % 4;
	Islands islands = {.count = cases[which].count,
					   .size = 3000,
					   .is_ring = cases[which].count > 2,
					   .hinges = cases[which].hinges};
	PairAccount account = {0};
	uint32_t late_answers = 0;

	islands_fill(&islands, seed, 8, cases[which].joints);
	for (uint32_t round = 0; round < 300; round++)
	{
		uint32_t pair[2] = {500 + round, islands.size + 500 + round};
		uint64_t answers = account.straits.answers;

		islands_join(&islands, islands_cut(&islands));
		if (which == 0 && round % 10 == 0)
			emigrate(&islands, 2000 + round);
		CHECK(ask(islands.fixture, splits, pair, 3, &account) ==
			  (cases[which].joined || (which == 2 && !splits)));
		late_answers += round >= 200 && account.straits.answers > answers;
	}
	CHECK(late_answers >= 90);
	fixture_destroy(islands.fixture);
}

/* So do those for which every joint is a chain. */
static void
test_chains_are_followed(uint64_t seed)
{
	Islands islands = {.count = 2, .size = 3000};
	uint32_t k = 2 + seed / 2 % 3;
	PairAccount account = {0};
	uint64_t early_answers = 0;

	islands_fill(&islands, seed, 8, k);
	for (uint32_t i = 0; i < 4 * k; i++)
		islands_relay(&islands, i % 2 * islands.size + 2000 + i);
	for (uint32_t round = 0; round < 200; round++)
	{
		uint32_t pair[2] = {500 + round, islands.size + 500 + round};

		if (round == 100)
			early_answers = account.straits.answers;
		CHECK(ask(islands.fixture, seed % 2, pair, k, &account));
	}
	CHECK(account.straits.answers >= early_answers + 90);
	fixture_destroy(islands.fixture);
}

/* And those about the whole graph, which keep their account in it. */
static void
test_proofs_become_short(uint64_t seed)
{
	Islands islands = {.count = 2, .size = 3000};
	bool splits = seed % 2;
	Graph *graph;

	islands_fill(&islands, seed, 8, 6);
	graph = &islands.fixture->graph;
	for (int round = 0; round < 150; round++)
	{
		islands_join(&islands, islands_cut(&islands));
		if (!splits)
			cut_bounds_settle(graph, 3);
		CHECK(splits ? vertex_cuts_is_connected(graph, 3)
					 : edge_cuts_connected(graph, 3) == CUT_ANSWER_YES);
	}
	CHECK(straits_of(islands.fixture, splits)->account.answers > 100);
	fixture_destroy(islands.fixture);
}

/* A mesh has no narrow place, so its long flows pay for nothing. */
static void
test_mesh_is_left_alone(uint64_t seed)
{
	Fixture *fixture = mesh_create(seed, 40, 120, 100);
	PairAccount account = {0};

	graph_build_layers(&fixture->graph, LAYER_VERTEX_CUTS);
	for (uint32_t round = 0; round < 50; round++)
		CHECK(ask(fixture, seed % 2,
				  (uint32_t[]){85 + round % 30, 4605 + round % 29}, 4,
				  &account));
	CHECK(account.mainland.flow_steps >
		  50 * straits_short_steps(&fixture->graph, 4));
	CHECK(account.straits.misses == 0 && account.straits.setbacks == 0);
	fixture_destroy(fixture);
}

/* Drawings that give no answer grow rare, until the lands are of use. */
static void
test_setbacks(uint64_t seed)
{
	Islands islands = {.count = 2, .size = 1500};
	uint32_t pair[2] = {5, 1505};
	PairAccount account = {0};
	Straits *straits;
	uint32_t drawings = 0;

	islands_fill(&islands, seed, 8, 1);
	straits = straits_of(islands.fixture, seed % 2);
	for (int round = 0; round < 70; round++)
	{
		CHECK(!ask(islands.fixture, seed % 2, pair, 3, &account));
		drawings += straits->land_count > 0;
		straits->land_count = 0;
	}
	CHECK(drawings >= 4 && drawings <= 8);
	account.straits.answers = 1000;
	while (straits->land_count == 0)
		CHECK(!ask(islands.fixture, seed % 2, pair, 3, &account));
	CHECK(account.straits.setbacks == 0);
	fixture_destroy(islands.fixture);
}

static uint32_t checks;

static void
count_check(Host *host)
{
	(void) host;
	checks++;
}

/* A run of short flows is no shorter than one long one, for a cancel. */
static void
test_interrupts_are_checked(uint64_t seed)
{
	Islands islands = {.count = 2, .size = 100};
	uint64_t budget = FLOW_NO_BUDGET;
	Fixture *fixture;
	Straits *straits;
	VertexId u;
	VertexId v;

	islands_fill(&islands, seed, 8, 0);
	fixture = islands.fixture;

	/* Joints that shared a vertex might leave the routes too few stops. */
	for (uint32_t i = 1; i <= 6; i++)
		fixture_insert(fixture, (Row){.source = i, .target = 100 + i});
	straits = straits_of(fixture, seed % 2);
	u = fixture_vertex(fixture, 0);
	v = fixture_vertex(fixture, 199);
	straits_draw(&fixture->graph, straits, u, v, 7, &(DrawingAccount){0});
	fixture->heap.host.check_interrupts = count_check;
	checks = 0;
	CHECK(straits_confirm(&fixture->graph, straits, u, v, 3, &budget));
	CHECK(checks >= 4 && budget < FLOW_NO_BUDGET);
	budget = 0;
	CHECK(!straits_confirm(&fixture->graph, straits, u, v, 3, &budget));
	fixture_destroy(fixture);
}

static bool
is_interrupted(Fixture *fixture, Straits *straits, uint64_t step)
{
	HeapHost *heap = &fixture->heap;

	heap->failing_step = heap->steps + step;
	if (setjmp(heap->on_failure) != 0)
	{
		heap_host_free_scratch(heap);
		return true;
	}
	islands_stir(fixture, straits);
	heap->failing_step = 0;
	return false;
}

static void
test_interruption(uint64_t seed)
{
	Islands islands = small_islands(seed);
	Straits *straits = straits_of(islands.fixture, seed % 2);
	uint32_t interruptions = 0;

	for (uint32_t round = 0; round < 150; round++)
	{
		interruptions +=
			is_interrupted(islands.fixture, straits, 1 + round % 50);
		islands_check(islands.fixture, straits);
		check_random_pair(islands.fixture, seed % 2);
		islands_join(&islands, islands_cut(&islands));
	}
	CHECK(interruptions > 0);
	fixture_destroy(islands.fixture);
}

/* More ferries than it can list cost the lands. */
static void
test_overflow(uint64_t seed)
{
	Islands islands = {.count = 2, .size = 40};
	Fixture *fixture;
	Straits *straits;

	islands_fill(&islands, seed, 5, 1);
	fixture = islands.fixture;
	straits = straits_of(fixture, seed % 2);
	straits_draw(&fixture->graph, straits, fixture_vertex(fixture, 0),
				 fixture_vertex(fixture, 79), 2, &(DrawingAccount){0});
	CHECK(straits->land_count > 0);
	while (straits->land_count > 0)
	{
		islands_check(fixture, straits);
		islands_join(&islands, 0);
	}
	CHECK(straits->count == straits->capacity);
	for (int round = 0; round < 10; round++)
		stir_and_check(fixture, seed % 2);
	fixture_destroy(fixture);
}

int
main(void)
{
	RUN(test_churn, 120);
	RUN(test_scattered_lands, 120);
	RUN(test_islands, 80);
	RUN(test_relayed_islands, 120);
	RUN(test_answers_were_given, 1);
	RUN(test_cut_is_kept, 10);
	RUN(test_chain_is_swept, 2);
	RUN(test_questions_become_short, 8);
	RUN(test_chains_are_followed, 6);
	RUN(test_proofs_become_short, 2);
	RUN(test_mesh_is_left_alone, 2);
	RUN(test_setbacks, 2);
	RUN(test_interrupts_are_checked, 2);
	RUN(test_interruption, 6);
	RUN(test_overflow, 2);
	return 0;
}
