/*
 * edge_cuts_test.c
 *	  LAYER_EDGE_CUTS against plain flows on a matrix, and against every cut.
 */
#include <stdlib.h>
#include <string.h>

#include "core/certificate.h"
#include "islands.h"
#include "necklace.h"

#define MOST 64 /* vertices */

typedef struct Matrix
{
	uint32_t size;
	bool present[MOST];
	int edges[MOST][MOST];
} Matrix;

static Matrix
matrix_of(const Fixture *fixture)
{
	Matrix matrix = {.size = fixture->vertex_count};

	for (uint32_t i = 0; i < fixture->row_count; i++)
	{
		const Row *row = &fixture->rows[i];

		matrix.present[row->source] = matrix.present[row->target] = true;
		matrix.edges[row->source][row->target]++;
		matrix.edges[row->target][row->source]++;
	}
	return matrix;
}

static bool
augment(Matrix *residual, bool *seen, uint32_t at, uint32_t target)
{
	seen[at] = true;
	for (uint32_t next = 0; at != target && next < residual->size; next++)
	{
		if (residual->edges[at][next] == 0 || seen[next] ||
			!augment(residual, seen, next, target))
			continue;
		residual->edges[at][next]--;
		residual->edges[next][at]++;
		return true;
	}
	return at == target;
}

static uint32_t
count_paths(const Matrix *matrix, uint32_t u, uint32_t v, uint32_t most)
{
	Matrix residual = *matrix;
	uint32_t paths = 0;

	for (; paths < most; paths++)
	{
		bool seen[MOST] = {0};

		if (!augment(&residual, seen, u, v))
			break;
	}
	return paths;
}

static uint32_t
minimum_by_flows(const Matrix *matrix)
{
	uint32_t least = NO_CUT;
	uint32_t first = MOST;

	for (uint32_t v = 0; v < matrix->size; v++)
	{
		if (matrix->present[v] && first == MOST)
			first = v;
		else if (matrix->present[v])
			least = count_paths(matrix, first, v, least);
	}
	return least;
}

static uint32_t
minimum_by_subsets(const Fixture *fixture)
{
	uint32_t least = NO_CUT;
	uint32_t all = 0;

	for (uint32_t i = 0; i < fixture->row_count; i++)
		all |= 1U << fixture->rows[i].source | 1U << fixture->rows[i].target;
	for (uint32_t side = (all - 1) & all; side != 0; side = (side - 1) & all)
	{
		uint32_t size = 0;

		for (const Row *row = fixture->rows;
			 row < fixture->rows + fixture->row_count; row++)
			size += (side >> row->source ^ side >> row->target) & 1;
		least = size < least ? size : least;
	}
	return least;
}

/* The graph without these edges, which must be distinct.  Frees them. */
static Matrix
matrix_without(Fixture *fixture, EdgeId *edges, uint32_t count)
{
	Matrix matrix = matrix_of(fixture);
	uint32_t removed = 0;

	for (uint32_t i = 0; i < fixture->row_count; i++)
	{
		const Row *row = &fixture->rows[i];
		uint32_t at = 0;

		while (at < count && edges[at] != row->edge)
			at++;
		if (at == count)
			continue;
		matrix.edges[row->source][row->target]--;
		matrix.edges[row->target][row->source]--;
		removed++;
	}
	CHECK(removed == count);
	host_free(fixture->graph.host, edges);
	return matrix;
}

/* Returns its size. */
static uint32_t
check_witness(Fixture *fixture)
{
	uint32_t count;
	EdgeId *edges = edge_cuts_witness(&fixture->graph, &count);
	Matrix rest = matrix_without(fixture, edges, count);

	CHECK(minimum_by_flows(&rest) == 0);
	return count;
}

static void
check_whole(Fixture *fixture, uint32_t k)
{
	Graph *graph = &fixture->graph;
	Matrix matrix = matrix_of(fixture);
	uint32_t least = minimum_by_flows(&matrix);

	CHECK(matrix.size > 7 || least == minimum_by_subsets(fixture));
	CHECK(cut_bounds_lower(graph) <= least && least <= cut_bounds_upper(graph));
	if (k == 0)
	{
		cut_bounds_settle_minimum(graph);
		CHECK(cut_bounds_lower(graph) == least);
		CHECK(least == NO_CUT || check_witness(fixture) == least);
		return;
	}
	cut_bounds_settle(graph, k);
	CHECK(edge_cuts_connected(graph, k) ==
		  (least >= k ? CUT_ANSWER_YES : CUT_ANSWER_NO));
	CHECK(least >= k || check_witness(fixture) < k);
}

static void
check_pair(Fixture *fixture, uint32_t k)
{
	const Graph *graph = &fixture->graph;
	uint32_t a = random_below(&fixture->random, fixture->vertex_count);
	uint32_t b = random_below(&fixture->random, fixture->vertex_count);
	VertexId u = fixture_vertex(fixture, a);
	VertexId v = fixture_vertex(fixture, b);
	Matrix matrix = matrix_of(fixture);
	uint32_t paths = a == b ? k : count_paths(&matrix, a, b, NO_CUT);
	PairAccount account = {0};
	uint32_t count;
	EdgeId *cut;

	if (u == NO_VERTEX || v == NO_VERTEX)
		return;
	CHECK(edge_cuts_pair(graph, u, v, k, &account) == (paths >= k));
	if (a == b)
		return;
	cut = edge_cuts_between(graph, u, v, &count);
	matrix = matrix_without(fixture, cut, count);
	CHECK(count == paths && count_paths(&matrix, a, b, 1) == 0);
}

static void
check_classes(Fixture *fixture, uint32_t k)
{
	Matrix matrix = matrix_of(fixture);
	uint32_t firsts[MOST];
	uint32_t count = 0;
	const VertexId *names;

	edge_classes_settle(&fixture->graph, k);
	names = edge_classes_names(&fixture->graph, k);
	CHECK(names != NULL);
	for (uint32_t v = 0; v < matrix.size; v++)
	{
		uint32_t i = 0;

		if (!matrix.present[v])
			continue;
		firsts[count] = v;
		while (i < count && count_paths(&matrix, v, firsts[i], k) < k)
			i++;
		count += i == count;
		CHECK(names[fixture_vertex(fixture, v)] ==
			  fixture_vertex(fixture, firsts[i]));
	}
}

static void
start(Fixture *fixture, uint64_t seed)
{
	graph_build_layers(&fixture->graph, edge_cuts_layers(2 + seed / 5 % 2));
}

/* Often an edge goes and comes back, as when its weight is updated. */
static void
change(Fixture *fixture, uint32_t target)
{
	uint32_t index = random_below(&fixture->random, fixture->row_count);
	Row row;

	if (fixture->row_count == 0 || random_below(&fixture->random, 4) > 0)
	{
		fixture_churn(fixture, target);
		return;
	}
	row = fixture->rows[index];
	fixture_delete(fixture, index);
	if (random_below(&fixture->random, 2))
		fixture_churn(fixture, target);
	row.weight++;
	fixture_insert(fixture, row);
}

static void
test_churn(uint64_t seed)
{
	static const uint32_t sizes[] = {2, 3, 4, 5, 7, 9, 14};
	uint32_t size = sizes[seed % 7];
	Fixture *fixture = fixture_create(seed, size);
	Random *random = &fixture->random;
	uint32_t usual = 2 + random_below(random, 4);
	uint32_t gap = 1 + random_below(random, 5);
	uint32_t target = 0;

	start(fixture, seed);
	for (int step = 0; step < 400; step++)
	{
		uint32_t k = random_below(random, 3) ? usual : random_below(random, 8);

		if (step % 100 == 0)
			target = random_below(random, size * (1 + random_below(random, 9)));
		change(fixture, target);
		if (random_below(random, gap) > 0)
			continue;
		if (seed % 3 == 0)
			necklace_stir(fixture, &fixture->graph.edge_cuts.bounds.standing);
		if (seed % 4 < 2)
			islands_stir(fixture, &fixture->graph.edge_cuts.straits);
		check_whole(fixture, k);
		check_pair(fixture, 1 + random_below(random, 6));
		if (k > 1)
			check_classes(fixture, k);
	}
	fixture_destroy(fixture);
}

static void
add_edge(Fixture *fixture, uint32_t source, uint32_t target)
{
	fixture_insert(fixture, (Row){.source = source, .target = target});
}

/* Blobs that are denser than the ring between them, with a few chords. */
static void
test_blobs(uint64_t seed)
{
	uint32_t blob = 1 + seed % 7;
	uint32_t blobs = 2 + seed / 7 % (MOST / blob - 1) % 30;
	uint32_t size = blob * blobs;
	Fixture *fixture = fixture_create(seed, size);
	Random *random = &fixture->random;
	uint32_t inner = random_below(random, 7);
	uint32_t outer = 1 + random_below(random, 4);

	for (uint32_t v = 0; v < size; v++)
	{
		uint32_t first = v - v % blob;

		for (uint32_t i = 0; i < inner; i++)
			add_edge(fixture, v, first + random_below(random, blob));
		for (uint32_t i = v % blob; i < outer; i += blob)
			add_edge(fixture, v,
					 (first + blob + random_below(random, blob)) % size);
	}
	for (uint32_t i = random_below(random, 6); i > 0; i--)
		add_edge(fixture, random_below(random, size),
				 random_below(random, size));
	start(fixture, seed);
	for (int round = 0; round < 2; round++)
	{
		check_pair(fixture, 2 * outer);
		check_whole(fixture, 0);
		check_classes(fixture, 2 + random_below(random, 2 * outer + 1));
		for (int i = 0; i < 2 && fixture->row_count > 0; i++)
			fixture_delete(fixture, random_below(random, fixture->row_count));
	}
	fixture_destroy(fixture);
}

static void
test_necklaces(uint64_t seed)
{
	uint32_t bead = 3 + seed % 4;
	uint32_t joints = 1 + seed / 4 % 3;
	Necklace necklace = necklace_create(seed, 3 + seed % 5, bead, joints);
	Fixture *fixture = necklace.fixture;
	StandingFlow *standing = &fixture->graph.edge_cuts.bounds.standing;
	uint32_t most = 1 + random_below(&fixture->random, NECKLACE_MOST_MISSING);

	start(fixture, seed);
	for (int step = 0; step < 60; step++)
	{
		necklace_stir(fixture, standing);
		check_whole(fixture, step % 20 == 0 ? 0
											: 2 + random_below(&fixture->random,
															   2 * joints));
		necklace_change(&necklace, most, true);
	}
	fixture_destroy(fixture);
}

/* Unions of random cycles are regular, so contraction makes little headway. */
static void
test_regular(uint64_t seed)
{
	uint32_t half = 8 + seed % 16;
	Fixture *fixture = fixture_create(seed, 2 * half);
	Random *random = &fixture->random;
	uint32_t cycles = 2 + random_below(random, 3);
	uint32_t order[MOST];

	for (uint32_t round = 0; round < 2 * cycles; round++)
	{
		for (uint32_t i = 0; i < half; i++)
		{
			uint32_t place = random_below(random, i + 1);

			order[i] = place < i ? order[place] : 0;
			order[place] = i + round % 2 * half;
		}
		for (uint32_t i = 0; i < half; i++)
			add_edge(fixture, order[i], order[(i + 1) % half]);
	}
	for (uint32_t i = 3 + random_below(random, 2 * cycles - 2); i > 0; i--)
		add_edge(fixture, random_below(random, half),
				 half + random_below(random, half));
	start(fixture, seed);
	check_whole(fixture, 0);
	check_classes(fixture, 2 * cycles + random_below(random, 2));
	fixture_destroy(fixture);
}

/* Around a doubled ring of `size` vertices, each pair has four paths. */
static Fixture *
doubled_ring(uint64_t seed, uint32_t size)
{
	Fixture *fixture = fixture_create(seed, size);

	for (uint32_t i = 0; i < 2 * size; i++)
		add_edge(fixture, i % size, (i + 1) % size);
	graph_build_layers(&fixture->graph, LAYER_EDGE_CUTS);
	return fixture;
}

static void
test_long_ring(uint64_t seed)
{
	uint32_t size = 20000;
	Fixture *fixture = doubled_ring(seed, size);
	Graph *graph = &fixture->graph;
	VertexId first = fixture_vertex(fixture, 0);
	VertexId opposite = fixture_vertex(fixture, size / 2);
	uint32_t count;

	host_free(graph->host, edge_cuts_between(graph, first, opposite, &count));
	CHECK(count == 4);
	cut_bounds_settle_minimum(graph);
	CHECK(cut_bounds_lower(graph) == 4);
	edge_classes_settle(graph, 4);
	CHECK(edge_classes_names(graph, 4)[opposite] == first);

	/* More deletions than there can be suspects. */
	for (uint32_t i = 0; i <= SUSPECTS_MAX; i++)
		fixture_delete(fixture, fixture->row_count - 1);
	cut_bounds_settle_minimum(graph);
	CHECK(cut_bounds_lower(graph) == 2 && cut_bounds_upper(graph) == 2);
	edge_classes_settle(graph, 4);
	CHECK(edge_classes_names(graph, 4)[opposite] == opposite);
	edge_classes_settle(graph, 3);
	CHECK(edge_classes_names(graph, 3)[opposite] == first);
	fixture_destroy(fixture);
}

/* Many paths through one hub take a few phases, not one phase each. */
static void
test_hubs(uint64_t seed)
{
	uint32_t spokes = 5000;
	Fixture *fixture = fixture_create(seed, 2 * spokes + 3);
	EdgeFlow *flow;

	for (uint32_t i = 0; i < 2 * spokes; i++)
	{
		add_edge(fixture, i % 2, 3 + i);
		add_edge(fixture, 2, 3 + i);
	}
	flow = edge_flow_in_graph(&fixture->graph, 20 * fixture->row_count);
	CHECK(edge_flow_paths(flow, fixture_vertex(fixture, 0),
						  fixture_vertex(fixture, 1), spokes + 1) == spokes);
	edge_flow_free(flow);

	flow = edge_flow_in_graph(&fixture->graph, spokes);
	CHECK(edge_flow_paths(flow, fixture_vertex(fixture, 0),
						  fixture_vertex(fixture, 1),
						  spokes) == EDGE_FLOW_GAVE_UP);
	edge_flow_free(flow);
	fixture_destroy(fixture);
}

/* Changes that cannot affect an answer leave it known. */
static void
test_answers_are_kept(uint64_t seed)
{
	Fixture *fixture = doubled_ring(seed, 40);
	Graph *graph = &fixture->graph;

	cut_bounds_settle_minimum(graph);
	edge_classes_settle(graph, 4);
	add_edge(fixture, 10, 30);
	CHECK(edge_cuts_connected(graph, 4) == CUT_ANSWER_YES);
	CHECK(edge_cuts_connected(graph, 6) == CUT_ANSWER_NO);
	CHECK(edge_classes_names(graph, 4) != NULL);

	fixture_delete(fixture, 5);
	CHECK(edge_cuts_connected(graph, 3) == CUT_ANSWER_YES);
	CHECK(edge_cuts_connected(graph, 4) == CUT_ANSWER_NO);
	CHECK(edge_classes_names(graph, 4) == NULL);
	add_edge(fixture, 6, 5);
	CHECK(edge_cuts_connected(graph, 4) == CUT_ANSWER_YES);
	CHECK(edge_classes_names(graph, 4) != NULL);
	fixture_destroy(fixture);
}

static void
failing_scenario(Fixture *fixture)
{
	start(fixture, 0);
	for (int step = 0; step < 120; step++)
	{
		fixture_churn(fixture, 70);
		if (step % 30 != 29)
			continue;
		check_whole(fixture, 0);
		check_classes(fixture, 4);
		check_pair(fixture, 3);
	}
}

static void
test_failures(uint64_t seed)
{
	fail_each_step(seed, 6, failing_scenario);
}

int
main(void)
{
	RUN(test_churn, 140);
	RUN(test_blobs, 140);
	RUN(test_necklaces, 36);
	RUN(test_regular, 60);
	RUN(test_long_ring, 1);
	RUN(test_hubs, 1);
	RUN(test_answers_are_kept, 3);
	RUN(test_failures, 1);
	return 0;
}
