/*
 * vertex_cuts_test.c
 *	  Vertex connectivity against brute force, on graphs of at most 64 vertices,
 *	  and on larger ones whose answers are known by construction.
 */
#include <stdlib.h>
#include <string.h>

#include "islands.h"
#include "necklace.h"

#define MOST 64
#define BIT(number) (UINT64_C(1) << (number))
#define EACH(number, set)                                                      \
	for (int(number) = next_in(set, 0); (number) < MOST;                       \
		 (number) = next_in(set, (number) + 1))

/* A set of vertices, by the fixture's numbers. */
typedef uint64_t Mask;

typedef struct Model
{
	Mask vertices;
	Mask neighbors[MOST];
} Model;

static int
next_in(Mask set, int from)
{
	return from < MOST && set >> from ? from + __builtin_ctzll(set >> from)
									  : MOST;
}

static uint32_t
size_of(Mask set)
{
	return (uint32_t) __builtin_popcountll(set);
}

static Model
model_of(const Fixture *fixture)
{
	Model model = {0};

	for (uint32_t i = 0; i < fixture->row_count; i++)
	{
		const Row *row = &fixture->rows[i];

		model.vertices |= BIT(row->source) | BIT(row->target);
		model.neighbors[row->source] |= BIT(row->target) & ~BIT(row->source);
		model.neighbors[row->target] |= BIT(row->source) & ~BIT(row->target);
	}
	return model;
}

static Mask
reachable(const Model *model, int start, Mask removed)
{
	Mask reached = BIT(start);

	for (Mask waiting = reached; waiting != 0;)
	{
		int v = __builtin_ctzll(waiting);
		Mask more = model->neighbors[v] & ~reached & ~removed;

		reached |= more;
		waiting = (waiting & ~BIT(v)) | more;
	}
	return reached;
}

/* Ford and Fulkerson on a matrix; 2v is v's entrance, and 2v + 1 its exit. */
static uint32_t
count_paths(const Model *model, int u, int v)
{
	static bool open[2 * MOST][2 * MOST];
	int nodes = 2 * (MOST - __builtin_clzll(model->vertices));

	for (int a = 0; a < nodes; a++)
		memset(open[a], 0, nodes);
	EACH(a, model->vertices)
	{
		open[2 * a][2 * a + 1] = true;
		EACH(b, model->neighbors[a])
		{
			open[2 * a + 1][2 * b] = true;
		}
	}
	for (uint32_t paths = 0;; paths++)
	{
		int from[2 * MOST];
		int queue[2 * MOST] = {2 * u + 1};
		int tail = 1;

		memset(from, 0xFF, sizeof(from));
		from[2 * u + 1] = 0;
		for (int head = 0; head < tail && from[2 * v] < 0; head++)
		{
			for (int b = 0; b < nodes; b++)
			{
				if (!open[queue[head]][b] || from[b] >= 0)
					continue;
				from[b] = queue[head];
				queue[tail++] = b;
			}
		}
		if (from[2 * v] < 0)
			return paths;
		for (int b = 2 * v; b != 2 * u + 1; b = from[b])
		{
			open[from[b]][b] = false;
			open[b][from[b]] = true;
		}
	}
}

/* Does removing `removed` and up to `more` of `choices` disconnect the rest? */
static bool
can_disconnect(const Model *model, Mask removed, Mask choices, uint32_t more)
{
	Mask rest = model->vertices & ~removed;

	if (reachable(model, __builtin_ctzll(rest), removed) != rest)
		return true;
	EACH(v, more > 0 ? choices : 0)
	{
		if (can_disconnect(model, removed | BIT(v), choices & (BIT(v) - 1),
						   more - 1))
			return true;
	}
	return false;
}

/* By the definition if that is cheap, and otherwise by flows. */
static bool
is_connected(const Model *model, uint32_t k)
{
	uint32_t sources = 0;

	if (size_of(model->vertices) <= k)
		return false;
	if (k <= 3 || size_of(model->vertices) <= 14)
		return !can_disconnect(model, 0, model->vertices, k - 1);
	EACH(u, model->vertices)
	{
		if (size_of(model->neighbors[u]) < k)
			return false;
	}
	EACH(u, model->vertices)
	{
		if (sources++ == k)
			break;
		EACH(v, model->vertices & ~model->neighbors[u] & ~BIT(u))
		{
			if (count_paths(model, u, v) < k)
				return false;
		}
	}
	return true;
}

static void
note_removal(const Model *model, Mask removed, Mask *together)
{
	for (Mask rest = model->vertices & ~removed; rest != 0;)
	{
		Mask part = reachable(model, __builtin_ctzll(rest), removed);

		EACH(v, part)
		{
			together[v] &= part | removed;
		}
		rest &= ~part;
	}
}

/*
 * The k-vertex components, in order of their smallest vertices.  Each is all
 * that cannot be separated from its k smallest.
 */
static uint32_t
find_sets(const Model *model, uint32_t k, Mask *sets)
{
	Mask together[MOST];
	uint32_t count = 0;

	memset(together, 0xFF, sizeof(together));
	note_removal(model, 0, together);
	EACH(a, model->vertices)
	{
		note_removal(model, BIT(a), together);
		EACH(b, k == 3 ? model->vertices & (BIT(a) - 1) : 0)
		{
			note_removal(model, BIT(a) | BIT(b), together);
		}
	}
	EACH(a, model->vertices)
	{
		EACH(b, together[a] & -BIT(a) & ~BIT(a))
		{
			Mask both = together[a] & together[b];

			EACH(c, k == 2 ? BIT(b) : both & -BIT(b) & ~BIT(b))
			{
				Mask set = both & together[c];

				if (size_of(set & (BIT(c) - 1)) == k - 1)
					sets[count++] = set;
			}
		}
	}
	return count;
}

static int
number_of(const Fixture *fixture, VertexId vertex)
{
	int number = 0;

	while (fixture_vertex(fixture, number) != vertex)
		CHECK(++number < (int) fixture->vertex_count);
	return number;
}

static void
check_sets(Fixture *fixture, const Model *model, uint32_t k)
{
	Graph *graph = &fixture->graph;
	Mask expected[MOST];
	Mask found[MOST] = {0};
	Mask seen = 0;
	Mask repeated = 0;
	uint32_t count = find_sets(model, k, expected);
	const VertexSets *sets = vertex_cuts_sets(graph, k);
	VertexId *overlaps;

	CHECK(sets != NULL && sets == vertex_cuts_known_sets(graph, k));
	CHECK(sets->count == count);
	EACH(v, model->vertices)
	{
		VertexId vertex = fixture_vertex(fixture, v);

		for (uint32_t set = 0; set < count; set++)
			found[set] |= vertex_sets_contain(sets, set, vertex) ? BIT(v) : 0;
		EACH(w, k == 2 ? model->neighbors[v] : 0)
		{
			uint32_t block =
				vertex_sets_shared(sets, vertex, fixture_vertex(fixture, w));

			CHECK(block < count &&
				  size_of(expected[block] & (BIT(v) | BIT(w))) == 2);
		}
	}
	for (uint32_t set = 0; set < count; set++)
	{
		CHECK(found[set] == expected[set]);
		repeated |= seen & found[set];
		seen |= found[set];
	}
	overlaps = vertex_sets_overlaps(graph, sets, &count);
	CHECK(count == size_of(repeated));
	for (uint32_t i = 0; i < count; i++)
		repeated &= ~BIT(number_of(fixture, overlaps[i]));
	CHECK(repeated == 0);
	host_free(graph->host, overlaps);
}

static void
check_connected(Fixture *fixture, const Model *model, uint32_t k)
{
	Graph *graph = &fixture->graph;
	bool expected = is_connected(model, k);
	Separation separation;
	Mask removed = 0;
	Mask apart;
	bool known;

	CHECK(vertex_cuts_is_connected(graph, k) == expected);
	CHECK(vertex_cuts_known(graph, k, &known) && known == expected);
	if (expected)
		return;
	if (!vertex_cuts_separation(graph, k, &separation))
	{
		CHECK(size_of(model->vertices) <= k);
		return;
	}
	for (uint32_t i = 0; i < separation.count; i++)
		removed |= BIT(number_of(fixture, separation.separator[i]));
	CHECK(separation.count < k && size_of(removed) == separation.count);
	apart = BIT(number_of(fixture, separation.apart[0])) |
			BIT(number_of(fixture, separation.apart[1]));
	CHECK(size_of(apart & ~removed) == 2);
	CHECK(apart & ~reachable(model, __builtin_ctzll(apart), removed));
	host_free(graph->host, separation.separator);
}

static void
check_pair(Fixture *fixture, const Model *model)
{
	int u = (int) random_below(&fixture->random, fixture->vertex_count);
	int v = (int) random_below(&fixture->random, fixture->vertex_count);
	VertexId a = fixture_vertex(fixture, u);
	VertexId b = fixture_vertex(fixture, v);
	uint32_t paths;

	if (a == NO_VERTEX || b == NO_VERTEX)
		return;
	paths = u == v ? 3 : count_paths(model, u, v);
	for (uint32_t k = 1; k <= paths + 2; k++)
		CHECK(vertex_cuts_pair(&fixture->graph, a, b, k, &(PairAccount){0}) ==
			  (u == v || k <= paths));
	CHECK(vertex_cuts_pair(&fixture->graph, a, b, UINT32_MAX,
						   &(PairAccount){0}) == (u == v));
}

static uint32_t
least_degree(const Model *model)
{
	uint32_t least = model->vertices != 0 ? MOST : 0;

	EACH(v, model->vertices)
	{
		if (size_of(model->neighbors[v]) < least)
			least = size_of(model->neighbors[v]);
	}
	return least;
}

/* Only some questions, so that doubts pile up on the answers to the others. */
static void
check_some(Fixture *fixture)
{
	Random *random = &fixture->random;
	Model model = model_of(fixture);
	uint32_t least = least_degree(&model);

	CHECK(fixture->graph.vertex_cuts.least_degree == least);
	if (fixture->vertex_count % 3 == 0)
		necklace_stir(fixture, &fixture->graph.vertex_cuts.standing);
	if (fixture->vertex_count % 2 == 0)
		islands_stir(fixture, &fixture->graph.vertex_cuts.straits);
	for (uint32_t k = 2; k <= 3; k++)
	{
		if (random_below(random, 4) == 0)
			check_sets(fixture, &model, k);
	}
	check_connected(fixture, &model, 1 + random_below(random, least + 1));
	check_pair(fixture, &model);
}

static void
link(Fixture *fixture, uint32_t u, uint32_t v)
{
	fixture_insert(fixture, (Row){.source = u, .target = v, .weight = 1});
}

static void
unlink_all(Fixture *fixture, uint32_t u, uint32_t v)
{
	for (uint32_t i = fixture->row_count; i-- > 0;)
	{
		const Row *row = &fixture->rows[i];

		if ((row->source == u && (v == NO_VERTEX || row->target == v)) ||
			(row->target == u && (v == NO_VERTEX || row->source == v)))
			fixture_delete(fixture, i);
	}
}

static void
test_churn(uint64_t seed)
{
	uint32_t count = 4 + (uint32_t) (seed / SHAPE_COUNT % 10);
	Fixture *fixture = fixture_create(seed, count);
	uint32_t target = count * (1 + random_below(&fixture->random, 6));

	for (uint32_t step = 0; step < 300; step++)
	{
		if (step == seed % 2 * 60)
			graph_build_layers(&fixture->graph, LAYER_VERTEX_CUTS);
		fixture_churn(fixture, step < 240 ? target : 0);
		if (fixture->graph.layers != 0 && random_below(&fixture->random, 2))
			check_some(fixture);
	}
	fixture_destroy(fixture);
}

/* A row within one of two halves, which have the middle `shared` in common. */
static void
link_in_half(Fixture *fixture, uint32_t shared)
{
	uint32_t count = fixture->vertex_count;
	uint32_t size = (count + shared) / 2;
	uint32_t first = random_below(&fixture->random, 2) * (count - size);
	uint32_t u = first + random_below(&fixture->random, size);

	link(fixture, u, first + random_below(&fixture->random, size));
}

/* Dense, so that degrees settle little, with vertices that come and go. */
static void
test_narrow_waist(uint64_t seed)
{
	uint32_t count = 11 + (uint32_t) (seed % 4 * (seed % 7 == 0 ? 4 : 1));
	Fixture *fixture = fixture_create(seed, count);
	Random *random = &fixture->random;
	uint32_t shared = 1 + random_below(random, 5);
	uint32_t target = count * (seed % 5 == 0 ? 120 : 5);

	graph_build_layers(&fixture->graph, LAYER_VERTEX_CUTS);
	for (uint32_t step = 0; step < 120; step++)
	{
		uint32_t u = random_below(random, count);
		uint32_t v = random_below(random, count);

		while (fixture->row_count < target && random_below(random, 40) > 0)
			link_in_half(fixture, shared);
		if (step % 16 == 15)
			unlink_all(fixture, u, NO_VERTEX);
		else if (step % 8 == 3)
			link(fixture, u, v);
		else
			unlink_all(fixture, u, v);
		check_some(fixture);
	}
	fixture_destroy(fixture);
}

static void
test_necklaces(uint64_t seed)
{
	uint32_t bead = 4 + seed % 3;
	Necklace necklace =
		necklace_create(seed, 3 + seed % 4, bead, 1 + seed / 3 % (bead / 2));
	Fixture *fixture = necklace.fixture;
	uint32_t most = 1 + random_below(&fixture->random, NECKLACE_MOST_MISSING);

	graph_build_layers(&fixture->graph, LAYER_VERTEX_CUTS);
	for (int step = 0; step < 60; step++)
	{
		Model model = model_of(fixture);

		necklace_stir(fixture, &fixture->graph.vertex_cuts.standing);
		check_connected(fixture, &model, 2 + random_below(&fixture->random, 4));
		if (step % 10 == 9)
			check_sets(fixture, &model, 2 + seed % 2);
		necklace_change(&necklace, most, true);
	}
	fixture_destroy(fixture);
}

/* Ears and subdivided edges make separation pairs of all kinds, nested. */
static void
test_ears(uint64_t seed)
{
	uint32_t count = 4 + (uint32_t) (seed % (seed % 8 == 0 ? 45 : 17));
	Fixture *fixture = fixture_create(seed, count);
	Random *random = &fixture->random;
	uint32_t chords = 1 + random_below(random, 6);
	Model model;

	link(fixture, 0, 1);
	for (uint32_t next = 2; next < count;)
	{
		uint32_t index = random_below(random, fixture->row_count);
		Row row = fixture->rows[index];
		uint32_t kind = random_below(random, 6 + chords);

		if (kind == 0 || kind >= 6)
			row.target = random_below(random, next);
		if (kind >= 6)
		{
			link(fixture, row.source, row.target);
			continue;
		}
		if (kind <= 3 && kind > 0)
			fixture_delete(fixture, index);
		link(fixture, row.source, next);
		link(fixture, next++, row.target);
	}
	model = model_of(fixture);

	/* Each order of the rows gives another search, and the same answer. */
	for (int order = 0; order < 3; order++)
	{
		for (uint32_t i = 1; i < fixture->row_count; i++)
		{
			Row row = fixture->rows[i];
			uint32_t other = random_below(random, i + 1);

			fixture->rows[i] = fixture->rows[other];
			fixture->rows[other] = row;
		}
		fixture_reload(fixture);
		graph_build_layers(&fixture->graph, LAYER_VERTEX_CUTS);
		check_pair(fixture, &model);
		check_sets(fixture, &model, 3);
	}
	fixture_destroy(fixture);
}

/* Each vertex joined to the next `reach` around a ring: 2 reach-connected. */
static Fixture *
create_tube(uint64_t seed, uint32_t count, uint32_t reach)
{
	Fixture *fixture = fixture_create(seed, count + 1);

	for (uint32_t step = 1; step <= reach; step++)
	{
		for (uint32_t v = 0; v < count; v++)
			link(fixture, v, (v + step) % count);
	}
	graph_build_layers(&fixture->graph, LAYER_VERTEX_CUTS);
	return fixture;
}

static void
test_answers_are_kept(uint64_t seed)
{
	uint32_t count = 400;
	Fixture *fixture = create_tube(seed, count, 5);
	Graph *graph = &fixture->graph;
	uint64_t recomputations;
	bool connected;

	for (uint32_t k = 2; k <= 4; k++)
		CHECK(vertex_cuts_is_connected(graph, k));
	recomputations = graph->vertex_cuts.recomputations;
	for (uint32_t v = 0; v < count; v += 20)
	{
		unlink_all(fixture, v, v + 1);
		CHECK(!vertex_cuts_known(graph, 4, &connected));
		CHECK(vertex_cuts_sets(graph, 2)->count == 1);
		CHECK(vertex_cuts_sets(graph, 3)->count == 1);
		CHECK(vertex_cuts_is_connected(graph, 4));
		link(fixture, v, v + 9);
		CHECK(vertex_cuts_known(graph, 4, &connected) && connected);
		CHECK(vertex_cuts_known_sets(graph, 3) != NULL);
	}
	for (uint32_t v = 0; v < 4; v++)
	{
		link(fixture, count, v);
		CHECK(vertex_cuts_is_connected(graph, 4) == (v == 3));
	}
	unlink_all(fixture, 50, NO_VERTEX);
	CHECK(vertex_cuts_is_connected(graph, 4));
	CHECK(!vertex_cuts_is_connected(graph, UINT32_MAX));
	CHECK(graph->vertex_cuts.recomputations == recomputations);
	fixture_destroy(fixture);
}

/* The separator at a bridge outlives that edge, wherever the next one comes. */
static void
test_moving_bridge(uint64_t seed)
{
	Islands islands = {.count = 2, .size = 12};
	uint32_t k = 2 + seed % 3;

	islands_fill(&islands, seed, 8, 1);
	for (int round = 0; round < 30; round++)
	{
		Model model = model_of(islands.fixture);

		check_connected(islands.fixture, &model, k);
		islands_join(&islands, islands_cut(&islands));
	}
	CHECK(islands.fixture->graph.vertex_cuts.recomputations == 1);
	fixture_destroy(islands.fixture);
}

/* A new vertex on the separator alone takes a side when that shrinks. */
static void
test_separator_shrinks(uint64_t seed)
{
	Fixture *fixture = fixture_create(seed, 25);
	Graph *graph = &fixture->graph;
	const VertexWitness *witness = &graph->vertex_cuts.witness;
	uint32_t hinge;

	for (uint32_t v = 0; v < 24; v++)
	{
		for (uint32_t other = v - v % 12; other < v; other++)
			link(fixture, other, v);
	}
	link(fixture, 0, 12);
	graph_build_layers(graph, LAYER_VERTEX_CUTS);
	CHECK(!vertex_cuts_is_connected(graph, 2));
	hinge =
		witness->sides[fixture_vertex(fixture, 0)] == CUT_SEPARATOR ? 0 : 12;
	link(fixture, 24, hinge);
	unlink_all(fixture, 0, 12);
	vertex_witness_shrink(graph, &graph->vertex_cuts.witness);
	CHECK(witness->counts[CUT_SEPARATOR] == 0 && witness->crossings == 0);
	CHECK(witness->sides[fixture_vertex(fixture, 24)] ==
		  witness->sides[fixture_vertex(fixture, hinge + 1)]);
	fixture_destroy(fixture);
}

/* Long enough to overflow a stack, or to show quadratic time. */
static void
test_long_tubes(uint64_t seed)
{
	uint32_t reach = 1 + (uint32_t) (seed % 3);
	uint32_t count = reach == 1 ? 100000 : 12000;
	Fixture *fixture = create_tube(seed, count, reach);
	Graph *graph = &fixture->graph;
	VertexId u = fixture_vertex(fixture, 0);
	VertexId v = fixture_vertex(fixture, count / 2);

	CHECK(vertex_cuts_pair(graph, u, v, 2 * reach, &(PairAccount){0}));
	CHECK(vertex_cuts_sets(graph, 3)->count == (reach > 1));
	CHECK(vertex_cuts_is_connected(graph, 2 * reach));

	/* Chords within groups of 16 raise the degrees, and leave the gaps. */
	for (uint32_t w = 0; w < count; w++)
	{
		if (w / 8 % 2 == 0)
			link(fixture, w, w + 8);
	}
	CHECK(graph->vertex_cuts.least_degree == 2 * reach + 1);
	CHECK(!vertex_cuts_is_connected(graph, 2 * reach + 1));
	CHECK(graph->vertex_cuts.witness.counts[CUT_SEPARATOR] == 2 * reach);
	CHECK(!vertex_cuts_pair(graph, u, v, 2 * reach + 1, &(PairAccount){0}));
	fixture_destroy(fixture);
}

/* Every edge left out has k paths in the certificate, which is sparse. */
static void
test_certificate(uint64_t seed)
{
	uint32_t count = 12 + (uint32_t) (seed % 20);
	Fixture *fixture = fixture_create(seed, count);
	Graph *graph = &fixture->graph;
	uint32_t target = 300 + random_below(&fixture->random, 5000);

	graph_build_layers(graph, LAYER_VERTEX_CUTS);
	for (uint32_t round = 0; round < 20; round++)
	{
		uint32_t k = 1 + random_below(&fixture->random, 2 + round / 5);
		Model whole;
		Model kept = {0};
		SimpleGraph simple;

		for (uint32_t i = round % 5 ? 1 + round % 7 : target; i > 0; i--)
			fixture_churn(fixture, target);
		whole = model_of(fixture);
		simple =
			scan_first_certificate(graph, &graph->vertex_cuts.certificate, k);
		CHECK(simple.edge_count <= 3 * k * graph->vertices.limit);
		kept.vertices = whole.vertices;
		EACH(v, whole.vertices)
		{
			VertexId vertex = fixture_vertex(fixture, v);
			const Neighbor *neighbors = simple_graph_neighbors(&simple, vertex);

			for (uint32_t i = 0; i < simple_graph_degree(&simple, vertex); i++)
				kept.neighbors[v] |=
					BIT(number_of(fixture, neighbors[i].vertex));
			CHECK((kept.neighbors[v] & ~whole.neighbors[v]) == 0);
		}
		EACH(u, whole.vertices & random_next(&fixture->random))
		{
			EACH(v, whole.neighbors[u] & ~kept.neighbors[u] & (BIT(u) - 1))
			{
				CHECK(count_paths(&kept, u, v) >= k);
			}
		}
		simple_graph_free(&simple);
	}
	fixture_destroy(fixture);
}

static bool
is_interrupted(Fixture *fixture, uint64_t step)
{
	fixture->heap.failing_step = fixture->heap.steps + step;
	if (setjmp(fixture->heap.on_failure) != 0)
	{
		heap_host_free_scratch(&fixture->heap);
		return true;
	}
	for (uint32_t k = 2; k <= 4; k++)
		vertex_cuts_is_connected(&fixture->graph, k);
	vertex_cuts_sets(&fixture->graph, 3);
	fixture->heap.failing_step = 0;
	return false;
}

/* A question that is cut short at any step leaves the graph fit for use. */
static void
test_interruption(uint64_t seed)
{
	Fixture *fixture = fixture_create(seed, 14);
	uint64_t interruptions = 0;

	graph_build_layers(&fixture->graph, LAYER_VERTEX_CUTS);
	for (uint32_t round = 0; round < 160; round++)
	{
		while (fixture->row_count < 80)
			link_in_half(fixture, 3 + seed % 2);
		for (int i = 0; i < 6; i++)
			fixture_delete(fixture,
						   random_below(&fixture->random, fixture->row_count));
		interruptions += is_interrupted(fixture, 1 + round / 2);
		check_some(fixture);
	}
	CHECK(interruptions > 0);
	fixture_destroy(fixture);
}

int
main(void)
{
	RUN(test_churn, 150);
	RUN(test_narrow_waist, 60);
	RUN(test_necklaces, 36);
	RUN(test_ears, 1500);
	RUN(test_certificate, 10);
	RUN(test_answers_are_kept, 2);
	RUN(test_moving_bridge, 6);
	RUN(test_separator_shrinks, 4);
	RUN(test_long_tubes, 3);
	RUN(test_interruption, 8);
	return 0;
}
