/*
 * cut_cells_test.c
 *	  What cells tell of pairs, against augmenting paths, and what they spare.
 */
#include "core/cut_cells_ask.h"
#include "mesh.h"
#include "necklace.h"

/* Over all seeds: cells seen in each state, and answers that crossed one. */
static uint64_t seen[CELL_STATES];
static uint64_t far_answers;

static CutCells *
cells_of(Fixture *fixture, bool splits)
{
	return splits ? &fixture->graph.vertex_cuts.standing.cells
				  : &fixture->graph.edge_cuts.bounds.standing.cells;
}

static const Straits *
straits_of(const Fixture *fixture, bool splits)
{
	return splits ? &fixture->graph.vertex_cuts.straits
				  : &fixture->graph.edge_cuts.straits;
}

static void
build_layers(Fixture *fixture)
{
	graph_build_layers(&fixture->graph, LAYER_EDGE_CUTS | LAYER_VERTEX_CUTS);
}

static uint32_t
count_paths(const Fixture *fixture, bool splits, uint32_t a, uint32_t b)
{
	return mesh_count_paths(fixture, a, b, splits ? 1 : UINT32_MAX / 2);
}

/* Each k on either side of the truth is the hardest to get right. */
static void
check_random_pair(Fixture *fixture, const CutCells *cells)
{
	const Graph *graph = &fixture->graph;
	uint32_t a = random_below(&fixture->random, fixture->vertex_count);
	uint32_t b = random_below(&fixture->random, fixture->vertex_count);
	VertexId u = fixture_vertex(fixture, a);
	VertexId v = fixture_vertex(fixture, b);
	uint64_t steps = 0;
	uint32_t paths;

	if (u == NO_VERTEX || v == NO_VERTEX || u == v)
		return;
	paths = count_paths(fixture, cells->splits_vertices, a, b);
	CHECK(paths < 2 || cut_cells_join(graph, cells, u, v, paths, &steps));
	CHECK(
		!cut_cells_join(graph, cells, u, v, paths < 1 ? 2 : paths + 1, &steps));
	far_answers += paths >= 2 && cells->homes[u] != cells->homes[v] &&
				   cells->in_state[CELL_LINKED] > cells->count / 2;
}

static void
stir(Fixture *fixture, CutCells *cells)
{
	if (cells->count == 0 || random_below(&fixture->random, 30) == 0)
		cut_cells_draw(&fixture->graph, cells);
	if (random_below(&fixture->random, 3) > 0)
		cut_cells_test(&fixture->graph, cells);
}

static void
check(Fixture *fixture, const CutCells *cells)
{
	if (cells->count == 0)
		return;
	necklace_check_cells(fixture, cells);
	for (int state = 0; state < CELL_STATES; state++)
		seen[state] += cells->in_state[state];
	for (int i = 0; i < 4; i++)
		check_random_pair(fixture, cells);
}

static void
stir_and_check(Fixture *fixture, bool splits)
{
	stir(fixture, cells_of(fixture, splits));
	check(fixture, cells_of(fixture, splits));
}

/* Vertices come and go, with loops and parallel edges. */
static void
test_churn(uint64_t seed)
{
	uint32_t count = 4 + seed % 59;
	Fixture *fixture = fixture_create(seed, count);

	build_layers(fixture);
	for (int round = 0; round < 100; round++)
	{
		for (uint32_t i = 1 + random_below(&fixture->random, 6); i > 0; i--)
			fixture_churn(fixture,
						  round % 50 < 40 ? count * (2 + seed % 3) / 2 : 0);
		stir_and_check(fixture, seed % 2);
	}
	fixture_destroy(fixture);
}

static Necklace
small_necklace(uint64_t seed)
{
	uint32_t joints = 1 + seed / 2 % 3;
	Necklace necklace =
		necklace_create(seed, 5 + seed % 29, joints + 1 + seed % 5, joints);

	build_layers(necklace.fixture);
	return necklace;
}

static void
test_necklaces(uint64_t seed)
{
	Necklace necklace = small_necklace(seed);

	for (int round = 0; round < 60; round++)
	{
		necklace_change(&necklace, NECKLACE_MOST_MISSING, true);
		stir_and_check(necklace.fixture, seed % 2);
	}
	fixture_destroy(necklace.fixture);
}

/* Strips with holes have cells of every kind, and lose their edges one by one.
 */
static void
test_strips(uint64_t seed)
{
	Fixture *fixture =
		mesh_create(seed, 2 + seed / 2 % 2, 20 + seed % 41, 60 + seed % 5 * 10);

	build_layers(fixture);
	for (int round = 0; round < 30; round++)
	{
		fixture_delete(fixture,
					   random_below(&fixture->random, fixture->row_count));
		stir_and_check(fixture, seed % 2);
	}
	fixture_destroy(fixture);
}

/* The tests above hold of cells that are never linked. */
static void
test_cells_were_used(uint64_t seed)
{
	(void) seed;
	for (int state = 0; state < CELL_STATES; state++)
		CHECK(seen[state] > 1000);
	CHECK(far_answers > 1000);
}

static bool
is_interrupted(Fixture *fixture, CutCells *cells, uint64_t step)
{
	HeapHost *heap = &fixture->heap;

	heap->failing_step = heap->steps + step;
	if (setjmp(heap->on_failure) != 0)
	{
		heap_host_free_scratch(heap);
		return true;
	}
	stir(fixture, cells);
	heap->failing_step = 0;
	return false;
}

static void
test_interruption(uint64_t seed)
{
	Necklace necklace = small_necklace(seed);
	CutCells *cells = cells_of(necklace.fixture, seed % 2);
	uint32_t interruptions = 0;

	for (uint32_t round = 0; round < 150; round++)
	{
		interruptions += is_interrupted(necklace.fixture, cells,
										1 + round * round * 7 % 600);
		check(necklace.fixture, cells);
		necklace_change(&necklace, 2, true);
	}
	CHECK(interruptions > 0);
	fixture_destroy(necklace.fixture);
}

/* Cells end at joints, so all are linked, and leaves do not change that. */
static void
test_ring_is_linked(uint64_t seed)
{
	uint32_t joints = 1 + seed / 2 % 3;
	Necklace necklace = necklace_create(seed, 1000, 2 * joints + 1, joints);
	Fixture *fixture = necklace.fixture;
	CutCells *cells = cells_of(fixture, seed % 2);
	uint32_t borders;

	build_layers(fixture);
	cut_cells_draw(&fixture->graph, cells);
	CHECK(!cut_cells_serve(&fixture->graph, cells) &&
		  cut_cells_want_test(&fixture->graph, cells));
	cut_cells_test(&fixture->graph, cells);
	CHECK(cells->count > 50 && cells->in_state[CELL_LINKED] == cells->count);
	CHECK(cells->border_count == joints * (cells->count - 1));

	/* A vertex leaves, and comes back as a leaf at the far side. */
	for (uint32_t i = fixture->row_count; i-- > 0;)
	{
		if (fixture->rows[i].source == 0 || fixture->rows[i].target == 0)
			fixture_delete(fixture, i);
	}
	borders = cells->border_count;
	fixture_insert(fixture, (Row){.target = fixture->vertex_count / 2});
	CHECK(cells->border_count == borders);
	fixture_destroy(fixture);
}

/* As the SQL functions do, but for buying a mainland. */
static bool
ask(Fixture *fixture, bool splits, const uint32_t pair[2], uint32_t k,
	PairAccount *account)
{
	Graph *graph = &fixture->graph;
	VertexId u = fixture_vertex(fixture, pair[0]);
	VertexId v = fixture_vertex(fixture, pair[1]);
	bool joined =
		(splits ? vertex_cuts_pair : edge_cuts_pair)(graph, u, v, k, account);

	if (pair_search_has_paid(account))
		(splits ? vertex_cuts_follow_up : edge_cuts_follow_up)(graph, u, v, k,
															   account);
	return joined;
}

/* Take out one of the two edges into a clique of five, and return it. */
static Row
wear(Fixture *fixture, uint32_t clique)
{
	uint32_t index = 0;
	Row row;

	while (fixture->rows[index].target != 5 * clique ||
		   fixture->rows[index].source / 5 == clique)
		index++;
	row = fixture->rows[index];
	fixture_delete(fixture, index);
	return row;
}

/*
 * Left to themselves, questions soon stop going round a ring that is worn at a
 * new place each time.  That lasts through a burst of other changes.
 */
static void
test_questions_become_short(uint64_t seed)
{
	const uint32_t cliques = 4000;
	Fixture *fixture = necklace_create(seed, cliques, 5, 2).fixture;
	PairAccount account = {.mainland.has_paid = true};
	uint64_t plain = 0;
	uint64_t steps = 0;

	build_layers(fixture);
	for (uint32_t round = 0; round < 300; round++)
	{
		uint32_t pair[2] = {5 * round + 4, 5 * (cliques / 2 + round) + 4};
		Row joint = wear(fixture, random_below(&fixture->random, cliques));

		if (round == 50)
			steps = account.mainland.flow_steps;
		CHECK(!ask(fixture, seed % 2, pair, 4, &account));
		fixture_insert(fixture, joint);
		for (uint32_t i = 0; round == 150 && i < cliques; i += 20)
			fixture_insert(fixture, wear(fixture, i));
		CHECK(ask(fixture, seed % 2, pair, 4, &account));
		if (round == 0)
			plain = account.mainland.flow_steps;
	}
	CHECK((account.mainland.flow_steps - steps) / 250 < plain / 5);
	CHECK(straits_of(fixture, seed % 2)->land_count == 0);
	fixture_destroy(fixture);
}

/* A strip two vertices wide, with cells that serve, and room for `more`. */
static Fixture *
create_ladder(uint64_t seed, uint32_t size, uint32_t more)
{
	Fixture *fixture = fixture_create(seed, size + more);
	CutCells *cells = cells_of(fixture, seed % 2);

	for (uint32_t v = 1; v < size; v++)
	{
		if (v % 2 == 1)
			fixture_insert(fixture, (Row){.source = v - 1, .target = v});
		if (v >= 2)
			fixture_insert(fixture, (Row){.source = v - 2, .target = v});
	}
	build_layers(fixture);
	cut_cells_draw(&fixture->graph, cells);
	cut_cells_test(&fixture->graph, cells);
	CHECK(cut_cells_serve(&fixture->graph, cells));
	return fixture;
}

/* Where the cuts stay in place, straits take over from the cells. */
static void
test_straits_take_over(uint64_t seed)
{
	const uint32_t size = 20000;
	Fixture *fixture = create_ladder(seed, size, 0);
	PairAccount account = {.mainland.has_paid = true};
	uint32_t late_answers = 0;

	for (uint32_t round = 0; round < 300; round++)
	{
		uint32_t first = 2 + random_below(&fixture->random, size / 2);
		uint64_t answers = account.straits.answers;

		CHECK(!ask(fixture, seed % 2, (uint32_t[]){first, first + size / 3}, 3,
				   &account));
		late_answers += round >= 200 && account.straits.answers > answers;
	}
	CHECK(late_answers >= 90);
	fixture_destroy(fixture);
}

/* A well-mixed part that grows in one cell is not read at each question. */
static void
test_grown_cell_is_redrawn(uint64_t seed)
{
	const uint32_t size = 4000;
	const uint32_t more = 10000;
	Fixture *fixture = create_ladder(seed, size, more);
	PairAccount account = {.mainland.has_paid = true};
	uint64_t steps = 0;

	for (uint32_t v = size; v < size + more; v++)
		fixture_insert(fixture, (Row){.source = v - 1, .target = v});
	for (uint32_t i = 0; i < 5 * more; i++)
		fixture_insert(
			fixture,
			(Row){.source = size + i % more,
				  .target = size + random_below(&fixture->random, more)});
	CHECK(cut_cells_serve(&fixture->graph, cells_of(fixture, seed % 2)));
	for (uint32_t round = 0; round < 100; round++)
	{
		if (round == 50)
			steps = account.mainland.flow_steps;
		CHECK(ask(fixture, seed % 2,
				  (uint32_t[]){size + 10 + round, size + more / 2 + round}, 4,
				  &account));
	}
	CHECK((account.mainland.flow_steps - steps) / 50 <
		  fixture->graph.edges.count / 10);
	fixture_destroy(fixture);
}

/* No flow pays for cells until a mainland has been paid for. */
static void
test_mainland_comes_first(uint64_t seed)
{
	Fixture *fixture = necklace_create(seed, 1000, 5, 2).fixture;
	PairAccount account = {0};

	build_layers(fixture);
	for (uint32_t round = 0; round < 20; round++)
	{
		account.mainland.has_paid = round >= 10;
		CHECK(ask(fixture, seed % 2, (uint32_t[]){4, 2504}, 4, &account));
		CHECK(round > 10 || cells_of(fixture, seed % 2)->count == 0);
	}
	CHECK(cut_cells_serve(&fixture->graph, cells_of(fixture, seed % 2)));
	fixture_destroy(fixture);
}

/* A mesh has no cells that serve, so drawings grow rare. */
static void
test_mesh_has_setbacks(uint64_t seed)
{
	Fixture *fixture = mesh_create(seed, 40, 120, 100);
	PairAccount account = {.mainland.has_paid = true};
	uint32_t drawings = 0;

	build_layers(fixture);
	for (uint32_t round = 0; round < 400; round++)
	{
		CHECK(ask(fixture, seed % 2,
				  (uint32_t[]){85 + round % 30, 4605 + round % 29}, 4,
				  &account));
		drawings += account.order.cells;
	}
	CHECK(drawings > 1 && drawings < 8 && account.cells.setbacks == drawings);
	fixture_destroy(fixture);
}

int
main(void)
{
	RUN(test_churn, 120);
	RUN(test_necklaces, 90);
	RUN(test_strips, 60);
	RUN(test_cells_were_used, 1);
	RUN(test_interruption, 6);
	RUN(test_ring_is_linked, 6);
	RUN(test_questions_become_short, 2);
	RUN(test_straits_take_over, 2);
	RUN(test_grown_cell_is_redrawn, 2);
	RUN(test_mainland_comes_first, 2);
	RUN(test_mesh_has_setbacks, 2);
	return 0;
}
