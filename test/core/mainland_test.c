/*
 * mainland_test.c
 *	  Questions about pairs that a mainland serves, against augmenting paths.
 */
#include "islands.h"
#include "mesh.h"
#include "necklace.h"

#define MOST_MISSING 12

/* One kind of question about one graph, and the edges that are out of it. */
typedef struct Trial
{
	Fixture *fixture;
	bool splits;
	uint32_t k;
	Mainland *mainland;
	Straits *straits;
	StandingFlow *standing;
	PairAccount account;
	uint32_t purchases;
	uint32_t drawings;
	Row missing[MOST_MISSING];
	uint32_t missing_count;
} Trial;

static Trial
trial_create(Fixture *fixture, bool splits, uint32_t k)
{
	Graph *graph = &fixture->graph;

	graph_build_layers(graph, LAYER_EDGE_CUTS | LAYER_VERTEX_CUTS);
	return (Trial){.fixture = fixture,
				   .splits = splits,
				   .k = k,
				   .mainland = splits ? &graph->vertex_cuts.mainland
									  : &graph->edge_cuts.mainland,
				   .straits = splits ? &graph->vertex_cuts.straits
									 : &graph->edge_cuts.straits,
				   .standing = splits ? &graph->vertex_cuts.standing
									  : &graph->edge_cuts.bounds.standing};
}

static void
prepare(Trial *trial, MainlandOrder order)
{
	if (trial->splits)
		vertex_cuts_prepare(&trial->fixture->graph, order);
	else
		edge_cuts_prepare(&trial->fixture->graph, order);
}

static void
repair(Trial *trial)
{
	prepare(trial, (MainlandOrder){.k = trial->k});
}

static MainlandOrder
order_for(Trial *trial, VertexId u, VertexId v, size_t room)
{
	return (trial->splits ? vertex_cuts_order : edge_cuts_order)(
		&trial->fixture->graph, u, v, trial->k, &trial->account, room);
}

/* As the SQL functions do.  Both vertices exist. */
static bool
ask(Trial *trial, VertexId u, VertexId v)
{
	const Graph *graph = &trial->fixture->graph;
	MainlandOrder order = order_for(trial, u, v, SIZE_MAX);
	bool joined;

	if (order.k > 0)
		prepare(trial, order);
	trial->purchases += order.price > 0;
	joined = (trial->splits ? vertex_cuts_pair : edge_cuts_pair)(
		graph, u, v, trial->k, &trial->account);
	if (trial->splits)
	{
		LayerSet layers = vertex_cuts_follow_up_layers(
			graph, joined, &trial->account, SIZE_MAX);

		graph_build_layers(&trial->fixture->graph, layers);
		if (layers != 0)
			vertex_cuts_follow_up(&trial->fixture->graph, u, v, trial->k,
								  &trial->account);
		trial->drawings += layers != 0;
	}
	else if (pair_search_has_paid(&trial->account))
	{
		edge_cuts_follow_up(&trial->fixture->graph, u, v, trial->k,
							&trial->account);
		trial->drawings++;
	}
	return joined;
}

static bool
has_paths(const Trial *trial, uint32_t a, uint32_t b)
{
	return mesh_count_paths(trial->fixture, a, b,
							trial->splits ? 1 : UINT32_MAX / 2) >= trial->k;
}

static uint32_t
random_vertex(Fixture *fixture)
{
	const Row *row =
		&fixture->rows[random_below(&fixture->random, fixture->row_count)];

	return random_below(&fixture->random, 2) ? row->source : row->target;
}

static VertexId
random_id(Fixture *fixture)
{
	return fixture_vertex(fixture, random_vertex(fixture));
}

static void
check_random_pair(Trial *trial)
{
	Fixture *fixture = trial->fixture;
	uint32_t a = random_vertex(fixture);
	uint32_t b = random_vertex(fixture);

	/* Neighbors are a case of their own. */
	if (random_below(&fixture->random, 3) == 0)
	{
		Row row =
			fixture->rows[random_below(&fixture->random, fixture->row_count)];

		a = row.source;
		b = row.target;
	}
	CHECK(ask(trial, fixture_vertex(fixture, a), fixture_vertex(fixture, b)) ==
		  (a == b || has_paths(trial, a, b)));
}

/* With no suspects, each member has k paths or an edge to the one before. */
static void
check_members(Trial *trial)
{
	Fixture *fixture = trial->fixture;
	uint32_t last = UINT32_MAX;
	uint32_t count = 0;

	if (trial->mainland->k == 0 || trial->mainland->suspects.count > 0)
		return;
	for (VertexId vertex = 0; vertex < fixture->graph.vertices.limit; vertex++)
		count += trial->mainland->members[vertex];
	CHECK(count == trial->mainland->member_count);
	for (uint32_t a = 0; a < fixture->vertex_count; a++)
	{
		VertexId vertex = fixture_vertex(fixture, a);

		if (vertex == NO_VERTEX || !trial->mainland->members[vertex])
			continue;
		CHECK(last == UINT32_MAX || has_paths(trial, last, a) ||
			  (trial->splits &&
			   pairs_first(&fixture->graph, vertex,
						   fixture_vertex(fixture, last)) != NO_EDGE));
		if (last == UINT32_MAX || random_below(&fixture->random, 2))
			last = a;
	}
}

/* Buy a mainland, and give it random allowances. */
static void
stir(Trial *trial)
{
	Random *random = &trial->fixture->random;

	if (trial->mainland->k == 0 || random_below(random, 30) == 0)
		prepare(trial, (MainlandOrder){.k = trial->k,
									   .price = UINT64_C(1)
												<< random_below(random, 16)});
	trial->account = (PairAccount){0};
	trial->mainland->worth = UINT64_C(1) << random_below(random, 14);
	trial->mainland->credit = random_below(random, 20) == 0 ? 0 : 1000000;
}

/* An edge goes, or one that went comes back. */
static void
wear(Trial *trial)
{
	Fixture *fixture = trial->fixture;
	Random *random = &fixture->random;
	uint32_t index;

	if (trial->missing_count <= random_below(random, MOST_MISSING))
	{
		index = random_below(random, fixture->row_count);
		trial->missing[trial->missing_count++] = fixture->rows[index];
		fixture_delete(fixture, index);
		return;
	}
	index = random_below(random, trial->missing_count);
	fixture_insert(fixture, trial->missing[index]);
	trial->missing[index] = trial->missing[--trial->missing_count];
}

static uint32_t
k_of(uint64_t seed)
{
	return 2 + seed / 2 % 4;
}

/* Vertices come and go too, and components part and join. */
static void
test_churn(uint64_t seed)
{
	uint32_t count = 4 + seed % 23;
	Trial trial =
		trial_create(fixture_create(seed, count), seed % 2, k_of(seed));
	Fixture *fixture = trial.fixture;
	uint32_t target = count * (1 + trial.k) / 2;

	graph_build_layers(&fixture->graph, seed % 3 == 0 ? LAYER_CYCLES : 0);
	for (int round = 0; round < 40; round++)
	{
		for (uint32_t i = 1 + random_below(&fixture->random, 10); i > 0; i--)
			fixture_churn(fixture, round % 10 < 7 ? target : count / 2);
		while (fixture->row_count < (round == 0 ? target : 1))
			fixture_churn(fixture, 2 * target);
		stir(&trial);
		for (int i = 0; i < 4; i++)
			check_random_pair(&trial);
		repair(&trial);
		check_members(&trial);
	}
	fixture_destroy(fixture);
}

/* A narrow mesh also breaks into large parts. */
static void
test_meshes(uint64_t seed)
{
	uint32_t width = 3 + seed % 5;
	Trial trial =
		trial_create(mesh_create(seed, width, 90 / width, 70 + seed % 7 * 5),
					 seed % 2, k_of(seed));

	for (int round = 0; round < 40; round++)
	{
		for (uint32_t i = random_below(&trial.fixture->random, 8); i > 0; i--)
			wear(&trial);
		stir(&trial);
		for (int i = 0; i < 4; i++)
			check_random_pair(&trial);
		if (round % 8 == 7)
			check_members(&trial);
	}
	fixture_destroy(trial.fixture);
}

/* Here repairs go by the straits, or by standing flows. */
static void
test_long_ways_round(uint64_t seed)
{
	Islands islands = {.count = 2 + seed % 3 * 8,
					   .size = 60 / (1 + seed % 3 * 3),
					   .is_ring = true};
	Trial trial;

	islands_fill(&islands, seed, 4, 2);
	trial = trial_create(islands.fixture, seed % 2, k_of(seed));
	for (int round = 0; round < 30; round++)
	{
		uint32_t gap = islands_cut(&islands);

		necklace_stir(trial.fixture, trial.standing);
		islands_stir(trial.fixture, trial.straits);
		check_random_pair(&trial);
		repair(&trial);
		if (round % 6 == 5)
			check_members(&trial);
		islands_join(&islands, gap);
		stir(&trial);
	}
	fixture_destroy(trial.fixture);
}

/* On a ring of cliques, the way round is gone just a few times. */
static void
test_ring_is_kept(uint64_t seed)
{
	Necklace necklace = necklace_create(seed, 2000, 5, 2);
	Trial trial = trial_create(necklace.fixture, seed % 2, 3);

	for (int round = 0; round < 600; round++)
	{
		necklace_change(&necklace, 1, false);
		ask(&trial, random_id(trial.fixture), random_id(trial.fixture));
	}
	CHECK(trial.purchases == 1 && trial.standing->answers > 15);
	fixture_destroy(trial.fixture);
}

/* Beyond k = 3 there are no components to take the largest of. */
static void
test_fans_gather_an_island(uint64_t seed)
{
	Islands islands = {.count = 2, .size = 60};
	uint32_t members = 0;
	Trial trial;

	islands_fill(&islands, seed, 8, 3);
	trial = trial_create(islands.fixture, true, 4 + seed % 2);

	/* The lower prices end the search early, each at some other fan. */
	for (uint64_t price = 50; price < 100000; price += price / 2)
	{
		prepare(&trial, (MainlandOrder){.k = trial.k, .price = price});
		check_members(&trial);
	}
	for (VertexId vertex = 0; vertex < 120; vertex++)
		members += trial.mainland->members[vertex];
	CHECK(members == 60);
	fixture_destroy(trial.fixture);
}

/* Straits answer first, but then a calm graph's answers take no steps. */
static void
test_straits_pay_for_mainland(uint64_t seed)
{
	Islands islands = {.count = 2, .size = 3000};
	Trial trial;
	uint64_t steps;

	islands_fill(&islands, seed, 8, 5);
	trial = trial_create(islands.fixture, seed % 2, 3);
	for (int round = 0; round < 1000; round++)
		ask(&trial, fixture_vertex(trial.fixture, round),
			fixture_vertex(trial.fixture, 5999 - round));
	steps = trial.account.mainland.steps;
	CHECK(ask(&trial, fixture_vertex(trial.fixture, 1500),
			  fixture_vertex(trial.fixture, 4500)));
	CHECK(trial.drawings == 1 && trial.purchases == 1);
	CHECK(trial.account.mainland.steps == steps);
	fixture_destroy(trial.fixture);
}

/* A pocket can take in a land, if that is small. */
static void
test_small_land_is_a_pocket(uint64_t seed)
{
	Islands islands = {.count = 2, .size = 40};
	Trial trial;

	islands_fill(&islands, seed, 8, 2);
	trial = trial_create(islands.fixture, seed % 2, 3);
	straits_draw(&trial.fixture->graph, trial.straits,
				 fixture_vertex(trial.fixture, 0),
				 fixture_vertex(trial.fixture, 79), 3, &(DrawingAccount){0});
	prepare(&trial, (MainlandOrder){.k = 3, .price = 100000});
	islands_cut(&islands);
	repair(&trial);
	CHECK(trial.straits->land_count > 0 && trial.mainland->k == 3);
	check_members(&trial);
	fixture_destroy(trial.fixture);
}

/* Joints go one by one, and the straits must not vouch for too few. */
static void
test_narrowing(uint64_t seed)
{
	Islands islands = {.count = 2, .size = 30};
	Trial trial;

	islands_fill(&islands, seed, 8, 7);
	trial = trial_create(islands.fixture, seed % 2, k_of(seed));
	straits_draw(&trial.fixture->graph, trial.straits,
				 fixture_vertex(trial.fixture, 0),
				 fixture_vertex(trial.fixture, 59), 2, &(DrawingAccount){0});
	prepare(&trial, (MainlandOrder){.k = trial.k, .price = 1000000});
	for (int joints = 7; joints > 0; joints--)
	{
		islands_cut(&islands);
		repair(&trial);
		check_members(&trial);
	}
	fixture_destroy(trial.fixture);
}

/* Two values of k do not keep taking a calm graph from each other. */
static void
test_rivals(uint64_t seed)
{
	Fixture *fixture = mesh_create(seed, 40, 40, 90);
	Trial trials[2] = {trial_create(fixture, true, 3),
					   trial_create(fixture, true, 4)};

	for (int round = 0; round < 3000; round++)
		ask(&trials[round % 2], random_id(fixture), random_id(fixture));
	CHECK(trials[0].purchases > 0 && trials[1].purchases > 0 &&
		  trials[0].purchases + trials[1].purchases < 10);
	fixture_destroy(fixture);
}

/* Nor does a part outside the mainland keep buying the same one again. */
static void
test_futile_purchases(uint64_t seed)
{
	Islands islands = {.count = 2, .size = 1500};
	Trial trial;

	islands_fill(&islands, seed, 8, 2);
	trial = trial_create(islands.fixture, true, 3);
	for (int round = 0; round < 1000; round++)
	{
		fixture_insert(trial.fixture,
					   (Row){.source = round, .target = round + 7});
		trial.account.mainland.steps += 10000;
		ask(&trial, fixture_vertex(trial.fixture, 2000),
			fixture_vertex(trial.fixture, 5));
	}
	CHECK(trial.purchases >= 3 && trial.purchases <= 8);
	fixture_destroy(trial.fixture);
}

/* A ring opens and closes.  Soon no pair takes a flow, nor do neighbors. */
static void
test_ring_opens(uint64_t seed)
{
	const uint32_t count = 20000;
	Fixture *fixture = fixture_create(seed, count);
	uint64_t steps = 0;
	Trial trial;

	for (uint32_t v = 0; v < count; v++)
		fixture_insert(fixture, (Row){.source = v, .target = (v + 1) % count});
	trial = trial_create(fixture, true, 2);
	for (uint32_t round = 0; round < 200; round++)
	{
		uint32_t index = random_below(&fixture->random, count);
		Row row = fixture->rows[index];
		VertexId u = fixture_vertex(fixture, round);

		fixture_delete(fixture, index);
		CHECK(!ask(&trial, u, fixture_vertex(fixture, round + count / 2)));
		fixture_insert(fixture, row);
		CHECK(ask(&trial, u,
				  fixture_vertex(fixture, round + (seed % 2 ? 1 : 5000))));
		if (round == 100)
			steps = trial.account.mainland.steps;
	}
	CHECK(trial.account.mainland.steps == steps && trial.purchases <= 3);
	fixture_destroy(fixture);
}

/* The layers that come with straits fit in the least room for which they do. */
static void
test_room_for_cycles(uint64_t seed)
{
	Fixture *fixture = fixture_create(seed, 50U << seed % 4 * 3);
	Graph *graph = &fixture->graph;
	LayerSet layers = 0;
	size_t room = 0;
	size_t bytes;

	for (uint32_t v = 1; v < fixture->vertex_count; v++)
		fixture_insert(fixture, (Row){.source = v - 1, .target = v});
	graph_build_layers(graph, LAYER_CONNECTIVITY);
	bytes = graph_bytes(graph);
	while (!(layers & LAYER_CYCLES))
	{
		room += 64;
		layers = vertex_cuts_follow_up_layers(
			graph, false, &(PairAccount){.straits.due = true}, room);
	}
	graph_build_layers(graph, layers);
	CHECK(graph_bytes(graph) <= bytes + room);
	fixture_destroy(fixture);
}

static bool
is_interrupted(Trial *trial, uint64_t step)
{
	HeapHost *heap = &trial->fixture->heap;

	heap->failing_step = heap->steps + step;
	if (setjmp(heap->on_failure) != 0)
	{
		heap_host_free_scratch(heap);
		return true;
	}
	repair(trial);
	heap->failing_step = 0;
	return false;
}

static void
test_interruption(uint64_t seed)
{
	Trial trial = trial_create(mesh_create(seed, 6, 12, 75), seed % 2, 3);
	uint32_t interruptions = 0;

	for (uint32_t round = 0; round < 40; round++)
	{
		stir(&trial);
		for (int i = 0; i < 6; i++)
			wear(&trial);
		if (is_interrupted(&trial, 1 + round % 12))
		{
			interruptions++;
			CHECK(trial.mainland->credit == 0);
			trial.mainland->credit = round % 2 ? 1000000 : 0;
		}
		check_random_pair(&trial);
		repair(&trial);
		if (round % 4 == 3)
			check_members(&trial);
	}
	CHECK(interruptions > 0);
	fixture_destroy(trial.fixture);
}

/* Left to themselves, questions between changes soon stop crossing the mesh. */
static void
test_questions_become_local(uint64_t seed)
{
	Trial trial = trial_create(mesh_create(seed, 60, 60, 70), seed % 2, 3);
	Fixture *fixture = trial.fixture;
	uint32_t dear = 0;

	for (int round = 0; round < 1500; round++)
	{
		uint64_t steps = trial.account.mainland.steps;

		wear(&trial);
		ask(&trial, random_id(fixture), random_id(fixture));
		dear += trial.account.mainland.steps > steps + 1000;
	}
	CHECK(trial.mainland->k == 3 && dear < 100);
	fixture_destroy(fixture);
}

/* The large parts of a narrow mesh keep its flows long. */
static void
test_calm_graph_is_left_alone(uint64_t seed)
{
	Trial trial = trial_create(mesh_create(seed, 5, 300, 85), seed % 2, 3);

	for (int round = 0; round < 3000; round++)
		ask(&trial, random_id(trial.fixture), random_id(trial.fixture));
	CHECK(trial.purchases == 1);
	fixture_destroy(trial.fixture);
}

/* What is ordered fits in the least room for which it is, sparse or dense. */
static void
test_room(uint64_t seed)
{
	Fixture *fixture = fixture_create(seed, 50U << seed / 2 % 6);
	Graph *graph = &fixture->graph;
	Trial trial = {.fixture = fixture, .splits = seed % 2, .k = 3};
	MainlandOrder order = {0};
	size_t room = 0;
	size_t bytes;

	fixture->shape = SHAPE_UNIFORM;
	while (fixture->row_count < fixture->vertex_count * (2 + seed % 5 * 3))
		fixture_insert(fixture, fixture_random_row(fixture));
	graph_build_layers(graph, LAYER_EDGE_CUTS);
	bytes = graph_bytes(graph);
	while (order.k == 0)
	{
		room += 64;
		trial.account.mainland.calm_steps = UINT64_MAX;
		order = order_for(&trial, random_id(fixture), random_id(fixture), room);
	}
	graph_build_layers(graph, trial.splits ? LAYER_VERTEX_CUTS : 0);
	prepare(&trial, order);
	CHECK(graph_bytes(graph) <= bytes + room);
	fixture_destroy(fixture);
}

/* More suspects than it can list cost the mainland. */
static void
test_overflow(uint64_t seed)
{
	Trial trial = trial_create(mesh_create(seed, 30, 30, 100), seed % 2, 3);
	Fixture *fixture = trial.fixture;

	stir(&trial);
	while (trial.mainland->k > 0)
		fixture_delete(fixture,
					   random_below(&fixture->random, fixture->row_count));
	CHECK(trial.mainland->suspects.count == SUSPECTS_MAX);
	for (int i = 0; i < 10; i++)
		check_random_pair(&trial);
	fixture_destroy(fixture);
}

int
main(void)
{
	RUN(test_churn, 120);
	RUN(test_meshes, 40);
	RUN(test_long_ways_round, 24);
	RUN(test_ring_is_kept, 2);
	RUN(test_fans_gather_an_island, 4);
	RUN(test_straits_pay_for_mainland, 2);
	RUN(test_small_land_is_a_pocket, 2);
	RUN(test_narrowing, 16);
	RUN(test_rivals, 1);
	RUN(test_futile_purchases, 1);
	RUN(test_ring_opens, 2);
	RUN(test_room_for_cycles, 4);
	RUN(test_interruption, 4);
	RUN(test_questions_become_local, 2);
	RUN(test_calm_graph_is_left_alone, 2);
	RUN(test_room, 12);
	RUN(test_overflow, 2);
	return 0;
}
