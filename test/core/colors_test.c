/*
 * colors_test.c
 *	  Forests with quotas of colors, against enumeration on small graphs, and
 *	  against a search for a better exchange on larger ones.
 */
#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "core/colors_basis.h"
#include "core/exact_sum.h"
#include "harness.h"

#define MOST_QUOTAS 6
#define SMALL_ROWS 11
#define MOST_VERTICES 400

typedef struct Question
{
	ColorQuota quotas[MOST_QUOTAS];
	uint32_t count;
} Question;

/* The colors are -2, -1, 0 and so on; one row in eight has none. */
static Row
colored_row(Fixture *fixture, uint32_t palette)
{
	Row row = fixture_random_row(fixture);

	row.has_color = random_below(&fixture->random, 8) != 0;
	row.color = row.has_color
					? (int32_t) random_below(&fixture->random, palette) - 2
					: 0;
	return row;
}

static uint32_t
class_of(const Question *question, const Row *row)
{
	uint32_t id = 0;

	while (id < question->count &&
		   !(row->has_color && row->color == question->quotas[id].color))
		id++;
	return id;
}

/* Joins two trees of a forest that is given by labels; false on a cycle. */
static bool
join(uint32_t *labels, uint32_t vertex_count, const Row *row)
{
	uint32_t from = labels[row->source];
	uint32_t to = labels[row->target];

	for (uint32_t i = 0; from != to && i < vertex_count; i++)
		labels[i] = labels[i] == from ? to : labels[i];
	return from != to;
}

static void
separate(uint32_t *labels, uint32_t vertex_count)
{
	for (uint32_t i = 0; i < vertex_count; i++)
		labels[i] = i;
}

/* Set the quotas to those of a forest that favors some of the colors. */
static void
choose_quotas(Fixture *fixture, Question *question)
{
	uint32_t labels[MOST_VERTICES];
	uint32_t favored = random_below(&fixture->random, 1 << MOST_QUOTAS);

	separate(labels, fixture->vertex_count);
	for (uint32_t id = 0; id < question->count; id++)
		question->quotas[id] = (ColorQuota){(int32_t) id - 2, 0};
	for (uint32_t i = 0; i < 2 * fixture->row_count; i++)
	{
		const Row *row =
			&fixture->rows[i < fixture->row_count ? i : i - fixture->row_count];
		uint32_t id = class_of(question, row);

		if ((i >= fixture->row_count || ((favored >> id & 1) && i % 4 != 0)) &&
			join(labels, fixture->vertex_count, row) && id < question->count)
			question->quotas[id].count++;
	}
}

static ColoredForest
ask(Fixture *fixture, const Question *question)
{
	Graph *graph = &fixture->graph;
	ColoredForest forest =
		colors_solve(graph, question->quotas, question->count);

	if (forest.is_news)
		colors_remember(graph, question->quotas, question->count, &forest);
	return forest;
}

/* What all spanning forests of a few rows, in edge order, come to. */
typedef struct Census
{
	bool found;
	uint32_t best; /* a bit for each row */

	/* By quota, and then for their total. */
	uint32_t least[MOST_QUOTAS + 1];
	uint32_t most[MOST_QUOTAS + 1];
} Census;

static bool
is_lighter(const Row *rows, uint32_t a, uint32_t b)
{
	ExactSum difference = {0};

	for (uint32_t i = 0; i < SMALL_ROWS; i++)
	{
		if (a >> i & 1)
			exact_sum_add(&difference, rows[i].weight);
		if (b >> i & 1)
			exact_sum_subtract(&difference, rows[i].weight);
	}
	return exact_sum_sign(&difference) < 0;
}

/* The number of rows of a set that a spanning forest of it has. */
static uint32_t
rank_of(const Fixture *fixture, const Row *rows, uint32_t set)
{
	uint32_t labels[MOST_VERTICES];
	uint32_t rank = 0;

	separate(labels, fixture->vertex_count);
	for (uint32_t i = 0; i < fixture->row_count; i++)
		rank += (set >> i & 1) && join(labels, fixture->vertex_count, &rows[i]);
	return rank;
}

/* Sets come in ascending order, so of equal weights the right one is first. */
static Census
take_census(const Fixture *fixture, const Row *rows, const Question *question)
{
	uint32_t all = (1U << fixture->row_count) - 1;
	uint32_t size = rank_of(fixture, rows, all);
	Census census = {0};

	memset(census.least, 0xFF, sizeof(census.least));
	for (uint32_t set = 0; set <= all; set++)
	{
		uint32_t counts[MOST_QUOTAS + 1] = {0};
		bool fits = true;

		if ((uint32_t) __builtin_popcount(set) != size ||
			rank_of(fixture, rows, set) != size)
			continue;
		for (uint32_t i = 0; i < fixture->row_count; i++)
			counts[class_of(question, &rows[i])] += set >> i & 1;
		counts[question->count] = size - counts[question->count];
		for (uint32_t id = 0; id <= question->count; id++)
		{
			fits &= id == question->count ||
					(int32_t) counts[id] == question->quotas[id].count;
			if (counts[id] < census.least[id])
				census.least[id] = counts[id];
			if (counts[id] > census.most[id])
				census.most[id] = counts[id];
		}
		if (fits && (!census.found || is_lighter(rows, set, census.best)))
			census.best = set;
		census.found |= fits;
	}
	return census;
}

static void
check_refusal(const Question *question, const Census *census,
			  const ColoredForest *forest)
{
	int64_t total = 0;

	for (uint32_t id = 0; id <= question->count; id++)
	{
		bool single = id < question->count;
		int64_t count = single ? question->quotas[id].count : total;

		total += count;
		if (count >= census->least[id] && count <= census->most[id])
			continue;
		CHECK(forest->verdict ==
			  (single ? COLORS_BAD_COUNT : COLORS_BAD_TOTAL));
		CHECK(!single || forest->culprit == id);
		CHECK(forest->least == census->least[id]);
		CHECK(forest->most == census->most[id]);
		return;
	}
	CHECK(forest->verdict == COLORS_CONFLICT);
}

static void
check_by_enumeration(Fixture *fixture, const Question *question)
{
	ColoredForest forest = ask(fixture, question);
	Row rows[SMALL_ROWS] = {0};
	uint32_t next = 0;
	Census census;

	for (uint32_t i = 0; i < fixture->row_count; i++)
		rows[i] = fixture->rows[i];
	qsort(rows, fixture->row_count, sizeof(Row), row_compare_edges);
	census = take_census(fixture, rows, question);
	if (!census.found)
		check_refusal(question, &census, &forest);
	else
	{
		CHECK(forest.verdict == COLORS_MET);
		for (uint32_t i = 0; i < fixture->row_count; i++)
		{
			if ((census.best >> i & 1) == 0)
				continue;
			while (next < forest.count && !forest.chosen[next])
				next++;
			CHECK(next < forest.count && forest.edges[next++] == rows[i].edge);
		}
		while (next < forest.count)
			CHECK(!forest.chosen[next++]);
	}
	colors_free(&fixture->graph, &forest);
}

/* Sums of these overflow, or round alike. */
static double
extreme_weight(Random *random)
{
	static const double weights[] = {-DBL_MAX, -1e17, -0.0, 0,		   0.1,
									 0.2,	   0.3,	  1e17, 1e17 + 16, DBL_MAX};

	return weights[random_below(random, sizeof(weights) / sizeof(weights[0]))];
}

static void
live_small(Fixture *fixture, uint64_t seed, int steps)
{
	Random *random = &fixture->random;
	uint32_t palette = 2 + seed % 4;
	Question question = {.count = (uint32_t) (seed / 4 % (palette + 2))};

	graph_build_layers(&fixture->graph, LAYER_COLORS);
	choose_quotas(fixture, &question);
	for (int step = 0; step < steps; step++)
	{
		Row row = colored_row(fixture, palette);

		if (seed % 5 == 0)
			row.weight = extreme_weight(random);
		if (fixture->row_count + random_below(random, 4) < SMALL_ROWS)
			fixture_insert(fixture, row);
		else
			fixture_delete(fixture, random_below(random, fixture->row_count));
		if (random_below(random, 3) == 0)
			choose_quotas(fixture, &question);
		if (question.count > 0 && random_below(random, 6) == 0)
			question.quotas[random_below(random, question.count)].count +=
				(int32_t) random_below(random, 3) - 1;
		if (random_below(random, 1 + seed % 3) == 0)
			check_by_enumeration(fixture, &question);
	}
}

static void
test_small_graphs(uint64_t seed)
{
	Fixture *fixture = fixture_create(seed, 4 + seed % 7 / 2);

	live_small(fixture, seed, 120);
	fixture_destroy(fixture);
}

/*
 * With no help from the layer: no cycle of swaps between classes saves weight.
 * The fixture's weights are summed with room for rounding.
 */
static void
check_no_better_exchange(Fixture *fixture, const Question *question,
						 const bool *chosen)
{
	uint32_t classes = question->count + 1;
	double costs[MOST_QUOTAS + 1][MOST_QUOTAS + 1];
	uint32_t labels[MOST_VERTICES];

	for (uint32_t i = 0; i < classes * classes; i++)
		costs[i / classes][i % classes] = 1e200;
	for (uint32_t out = 0; out < fixture->row_count; out++)
	{
		const Row *removed = &fixture->rows[out];

		if (!chosen[removed->edge])
			continue;
		separate(labels, fixture->vertex_count);
		for (uint32_t i = 0; i < fixture->row_count; i++)
		{
			if (i != out && chosen[fixture->rows[i].edge])
				CHECK(join(labels, fixture->vertex_count, &fixture->rows[i]));
		}
		for (uint32_t i = 0; i < fixture->row_count; i++)
		{
			const Row *added = &fixture->rows[i];
			double *cost =
				&costs[class_of(question, removed)][class_of(question, added)];

			if (labels[added->source] != labels[added->target] &&
				added->weight - removed->weight < *cost)
				*cost = added->weight - removed->weight;
		}
	}
	for (uint32_t via = 0; via < classes; via++)
	{
		for (uint32_t i = 0; i < classes * classes; i++)
		{
			double cost = costs[i / classes][via] + costs[via][i % classes];

			if (cost < costs[i / classes][i % classes])
				costs[i / classes][i % classes] = cost;
		}
	}
	for (uint32_t id = 0; id < classes; id++)
		CHECK(costs[id][id] > -1e-6);
}

static void
check_optimal(Fixture *fixture, const Question *question,
			  const ColoredForest *forest)
{
	bool *chosen = calloc(fixture->graph.edges.limit + 1, sizeof(bool));
	int32_t counts[MOST_QUOTAS + 1] = {0};
	uint32_t size = 0;

	CHECK(chosen != NULL && forest->verdict == COLORS_MET);
	for (uint32_t i = 0; i < forest->count; i++)
	{
		chosen[forest->edges[i]] = forest->chosen[i];
		size += forest->chosen[i];
	}
	for (uint32_t i = 0; i < fixture->row_count; i++)
		counts[class_of(question, &fixture->rows[i])] +=
			chosen[fixture->rows[i].edge];
	for (uint32_t id = 0; id < question->count; id++)
		CHECK(counts[id] == question->quotas[id].count);
	CHECK(size == msf_edge_count(&fixture->graph));
	check_no_better_exchange(fixture, question, chosen);
	free(chosen);
}

/* A copy of the graph that forgets the solution and the forests must agree. */
static void
check_against_fresh_start(Fixture *fixture, const Question *question,
						  const ColoredForest *forest)
{
	Graph forgetful = fixture->graph;
	ColoredForest fresh;

	forgetful.colors.log_overflowed = true;
	fresh = colors_solve(&forgetful, question->quotas, question->count);
	CHECK(fresh.verdict == forest->verdict && fresh.count == forest->count);
	CHECK(memcmp(fresh.edges, forest->edges, fresh.count * sizeof(EdgeId)) ==
		  0);
	CHECK(fresh.verdict != COLORS_MET ||
		  memcmp(fresh.chosen, forest->chosen, fresh.count) == 0);
	colors_free(&forgetful, &fresh);
}

/* From the MSF, by exchanges alone and with no shifts. */
static void
check_against_exchanges(Fixture *fixture, const Question *question,
						const ColoredForest *forest)
{
	const Graph *graph = &fixture->graph;
	int64_t quotas[MOST_QUOTAS + 1] = {0};
	Basis basis = {.host = graph->host,
				   .vertex_limit = graph->vertices.limit,
				   .class_count = question->count + 1,
				   .element_count = forest->count,
				   .elements = calloc(forest->count, sizeof(Element)),
				   .quotas = quotas};

	CHECK(basis.elements != NULL);
	for (uint32_t i = 0; i < forest->count; i++)
	{
		const Edge *edge = graph_edge(graph, forest->edges[i]);
		Row row = {.has_color = edge->has_color,
				   .color = graph->edges.colors[forest->edges[i]]};

		basis.elements[i] = (Element){.weight = edge->weight,
									  .ends = {edge->lesser, edge->greater},
									  .class_id = class_of(question, &row)};
		quotas[class_of(question, &row)] += forest->chosen[i];
	}
	basis_begin(&basis);
	basis_restart(&basis, NULL);
	CHECK(basis_meet_quotas(&basis));
	for (uint32_t i = 0; i < forest->count; i++)
		CHECK(basis.elements[i].inside == forest->chosen[i]);
	basis_end(&basis);
	free(basis.elements);
}

static Fixture *
create_large(uint64_t seed, uint32_t vertex_count, uint32_t palette)
{
	Fixture *fixture = fixture_create(seed, vertex_count);

	while (fixture->row_count < 4 * vertex_count)
		fixture_insert(fixture, colored_row(fixture, palette));
	fixture_reload(fixture);
	graph_build_layers(&fixture->graph, LAYER_COLORS | LAYER_MSF);
	return fixture;
}

static void
change_once(Fixture *fixture, uint32_t palette)
{
	if (random_below(&fixture->random, 2) == 0)
		fixture_insert(fixture, colored_row(fixture, palette));
	else
		fixture_delete(fixture,
					   random_below(&fixture->random, fixture->row_count));
}

static void
test_optimality(uint64_t seed)
{
	Question question = {.count = 1 + seed % MOST_QUOTAS};
	Fixture *fixture = create_large(seed, 80, question.count + 1);

	for (int round = 0; round < 3; round++)
	{
		ColoredForest forest;

		for (int i = 0; i < 5; i++)
			change_once(fixture, question.count + 1);
		choose_quotas(fixture, &question);
		forest = ask(fixture, &question);
		check_optimal(fixture, &question, &forest);
		colors_free(&fixture->graph, &forest);
	}
	fixture_destroy(fixture);
}

/* Large enough for the first solution to be approached by shifts. */
static void
test_history_does_not_matter(uint64_t seed)
{
	Question question = {.count = 1 + seed % 3};
	uint32_t palette = question.count + seed % 2;
	Fixture *fixture = create_large(seed, MOST_VERTICES, palette);

	choose_quotas(fixture, &question);
	for (int round = 0; round < 12; round++)
	{
		int changes = round == 9 ? 600 : round % 4 == 3 ? 12 : 1;
		ColoredForest forest;

		for (int i = 0; i < changes; i++)
			change_once(fixture, palette);
		forest = ask(fixture, &question);
		CHECK(round == 0 || changes > 1 || forest.verdict != COLORS_MET ||
			  forest.exchanges <= 3);
		check_against_fresh_start(fixture, &question, &forest);
		colors_free(&fixture->graph, &forest);
	}
	fixture_destroy(fixture);
}

/*
 * One weight for all, or one for each color, whose differences may be no
 * doubles.  The shifts get near, so the exchanges are few.
 */
static void
test_tied_weights(uint64_t seed)
{
	static const double prices[] = {0, 1, 0.1, 1e-320, DBL_MAX / 8};
	Question question = {.count = 3 + seed % 2};
	Fixture *fixture = fixture_create(seed, MOST_VERTICES);
	ColoredForest forest;

	for (uint32_t i = 0; i < 4 * MOST_VERTICES; i++)
	{
		Row row = colored_row(fixture, question.count);

		row.weight = prices[seed % 5] * (class_of(&question, &row) + 1);
		fixture_insert(fixture, row);
	}
	graph_build_layers(&fixture->graph, LAYER_COLORS);
	choose_quotas(fixture, &question);
	forest = ask(fixture, &question);
	CHECK(forest.verdict == COLORS_MET);
	CHECK(forest.exchanges <= 12 * (question.count + 1));
	check_against_exchanges(fixture, &question, &forest);
	colors_free(&fixture->graph, &forest);
	fixture_destroy(fixture);
}

/* Shifts that overflow, or that round alike, still order the edges exactly. */
static void
test_extreme_shifts(uint64_t seed)
{
	Question question = {.count = 2 + seed % 2};
	Fixture *fixture = fixture_create(seed, MOST_VERTICES);
	ColoredForest forest;

	for (uint32_t i = 0; i < 4 * MOST_VERTICES; i++)
	{
		Row row = colored_row(fixture, question.count);

		row.weight = extreme_weight(&fixture->random);
		if (class_of(&question, &row) == seed / 2 % 2)
			row.weight = fabs(row.weight);
		fixture_insert(fixture, row);
	}
	graph_build_layers(&fixture->graph, LAYER_COLORS);
	choose_quotas(fixture, &question);
	forest = ask(fixture, &question);
	CHECK(forest.verdict == COLORS_MET);
	check_against_exchanges(fixture, &question, &forest);
	colors_free(&fixture->graph, &forest);
	fixture_destroy(fixture);
}

static void
test_stale_result_is_not_remembered(uint64_t seed)
{
	Question question = {.count = 2};
	Fixture *fixture = create_large(seed, 30, 3);
	ColoredForest forest;

	choose_quotas(fixture, &question);
	forest = colors_solve(&fixture->graph, question.quotas, question.count);
	fixture_delete(fixture, 0);
	fixture_insert(fixture, colored_row(fixture, 3));
	colors_remember(&fixture->graph, question.quotas, question.count, &forest);
	CHECK(!fixture->graph.colors.has_solution);
	colors_free(&fixture->graph, &forest);
	fixture_destroy(fixture);
}

static void
short_life(Fixture *fixture)
{
	live_small(fixture, 9, 12);
}

static void
test_failures(uint64_t seed)
{
	fail_each_step(seed, 5, short_life);
}

int
main(void)
{
	RUN(test_small_graphs, 84);
	RUN(test_optimality, 18);
	RUN(test_history_does_not_matter, 18);
	RUN(test_tied_weights, 20);
	RUN(test_extreme_shifts, 12);
	RUN(test_stale_result_is_not_remembered, 2);
	RUN(test_failures, 1);
	return 0;
}
