/*
 * harness.c
 *	  What the core's tests share.
 */
#include "harness.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define COMPARE(a, b) (((a) > (b)) - ((a) < (b)))

static const char *current_test = "";
static uint64_t current_seed;

void
check_failed(const char *file, int line, const char *condition)
{
	printf("not ok - %s, seed %" PRIu64 ": %s:%d: %s\n", current_test,
		   current_seed, file, line, condition);
	fflush(stdout);
	abort();
}

static uint64_t
setting(const char *name, uint64_t fallback)
{
	const char *text = getenv(name);

	return text != NULL ? strtoull(text, NULL, 10) : fallback;
}

void
run_test(const char *name, void (*test)(uint64_t seed), int seeds)
{
	uint64_t first = setting("DYNGRAPH_SEED", 0);
	uint64_t end = first + (uint64_t) seeds * setting("DYNGRAPH_ROUNDS", 1);

	current_test = name;
	for (current_seed = first; current_seed < end; current_seed++)
		test(current_seed);
	printf("ok - %s\n", name);
	fflush(stdout);
}

static void
init_graph(Fixture *fixture, KeyKind kind)
{
	GraphSeed seed;

	for (int i = 0; i < 4; i++)
		seed.words[i] = random_next(&fixture->random);
	graph_init(&fixture->graph, &fixture->heap.host, kind, &seed);
}

Fixture *
fixture_create(uint64_t seed, uint32_t vertex_count)
{
	static const uint32_t weight_counts[] = {1, 3, 20, 1000000};
	Fixture *fixture = calloc(1, sizeof(Fixture));
	bool shared_prefix;

	CHECK(fixture != NULL);
	heap_host_init(&fixture->heap);
	fixture->random.state = hash_mix(seed);
	fixture->shape = (Shape) (seed % SHAPE_COUNT);
	fixture->vertex_count = vertex_count;
	fixture->key_stride = seed % 3 == 0 ? 1 + (int64_t) (seed % 7) : 1000000007;
	fixture->key_origin = -(int64_t) (vertex_count / 4) * fixture->key_stride;
	if (seed % 6 == 0)
	{
		/* Consecutive keys, which a load brings home. */
		fixture->key_stride = 1;
		fixture->key_origin = seed % 4 == 0 ? 0 : INT64_MAX - vertex_count;
	}
	fixture->distinct_weights =
		weight_counts[random_below(&fixture->random, 4)];

	shared_prefix = random_below(&fixture->random, 2);
	fixture->key_texts = calloc(vertex_count + 1, KEY_TEXT_SIZE);
	CHECK(fixture->key_texts != NULL);
	for (uint32_t i = 1; i < vertex_count; i++)
		snprintf(fixture->key_texts[i], KEY_TEXT_SIZE, "%s%07u%.*s",
				 shared_prefix ? "\xc3\xa9tape " : "", i, (int) (i % 5),
				 "wxyz");

	init_graph(fixture, seed % 3 == 2 ? KEY_BYTES : KEY_INTEGER);
	return fixture;
}

void
fixture_destroy(Fixture *fixture)
{
	CHECK(fixture->heap.scratch == NULL);
	heap_host_destroy(&fixture->heap);
	free(fixture->key_texts);
	free(fixture->rows);
	free(fixture);
}

VertexKey
fixture_key(const Fixture *fixture, uint32_t number)
{
	const char *text = fixture->key_texts[number];

	return (VertexKey){fixture->key_origin + number * fixture->key_stride, text,
					   (uint32_t) strlen(text)};
}

VertexId
fixture_vertex(const Fixture *fixture, uint32_t number)
{
	VertexKey key = fixture_key(fixture, number);

	return graph_find_vertex(&fixture->graph, &key);
}

EdgeValue
fixture_value(const Fixture *fixture, const Row *row)
{
	return (EdgeValue){
		.source = fixture_key(fixture, row->source),
		.target = fixture_key(fixture, row->target),
		.weight = row->weight,
		.id = row->id,
		.color = row->color,
		.has_id = row->has_id,
		.has_color = row->has_color,
	};
}

Row
fixture_random_row(Fixture *fixture)
{
	Random *random = &fixture->random;
	uint32_t count = fixture->vertex_count;
	uint32_t weights = fixture->distinct_weights;
	uint32_t u = random_below(random, count);
	uint32_t v = random_below(random, count);
	bool exception = random_below(random, count + 8) < 2;
	bool reversed = random_below(random, 2);
	Row row = {0};

	row.weight =
		((double) random_below(random, weights) - floor(weights / 3.0)) / 8;
	if (row.weight == 0 && random_below(random, 2))
		row.weight = -0.0;

	if (fixture->shape == SHAPE_BAND)
		v = (u + 1 + (v % 4 == 0)) % count;
	else if (fixture->shape == SHAPE_HUBS && random_below(random, 4) > 0)
		v = v % 3 * count / 3;
	else if (fixture->shape == SHAPE_BLOBS && exception)
		row.weight += weights;
	else if (fixture->shape == SHAPE_BLOBS)
		v = v / 3 * 3 + u % 3 < count ? v / 3 * 3 + u % 3 : u;
	else if (fixture->shape == SHAPE_BIPARTITE && !exception && u % 2 == v % 2)
		v = v > 0 ? v - 1 : 1 % count;

	row.source = reversed ? v : u;
	row.target = reversed ? u : v;
	row.has_id = random_below(random, 2);
	row.id = row.has_id ? (int64_t) random_below(random, 3) - 1 : 0;
	row.has_color = random_below(random, 4) == 0;
	row.color = row.has_color ? (int32_t) random_below(random, 3) - 1 : 0;
	return row;
}

EdgeId
fixture_insert(Fixture *fixture, Row row)
{
	EdgeValue value = fixture_value(fixture, &row);

	if (fixture->row_count == fixture->row_capacity)
	{
		fixture->row_capacity = 2 * fixture->row_capacity + 16;
		fixture->rows =
			realloc(fixture->rows, fixture->row_capacity * sizeof(Row));
		CHECK(fixture->rows != NULL);
	}
	graph_foresee(&fixture->graph, (EdgeValue[]){value, value}, 2);
	row.edge = graph_insert(&fixture->graph, &value);
	fixture->rows[fixture->row_count++] = row;
	return row.edge;
}

void
fixture_delete(Fixture *fixture, uint32_t index)
{
	Row *rows = fixture->rows;
	EdgeValue value = fixture_value(fixture, &rows[index]);
	EdgeId gone;

	CHECK(graph_delete(&fixture->graph, &value));

	/* The graph may have taken an identical row's edge instead. */
	gone = fixture->graph.edges.first_free;
	for (uint32_t i = 0; rows[index].edge != gone; i++)
	{
		CHECK(i < fixture->row_count);
		if (rows[i].edge == gone)
		{
			CHECK(row_compare(&rows[i], &rows[index]) == 0);
			rows[i].edge = rows[index].edge;
			rows[index].edge = gone;
		}
	}
	rows[index] = rows[--fixture->row_count];
}

void
fixture_churn(Fixture *fixture, uint32_t target)
{
	uint32_t count = fixture->row_count;

	if (count > 0 &&
		random_below(&fixture->random, 4) < (count > target ? 3U : 1U))
		fixture_delete(fixture, random_below(&fixture->random, count));
	else
		fixture_insert(fixture, fixture_random_row(fixture));
}

void
fixture_reload(Fixture *fixture)
{
	Graph *graph = &fixture->graph;

	graph_free(graph);
	init_graph(fixture, graph->vertices.kind);
	for (uint32_t i = 0; i < fixture->row_count; i++)
	{
		EdgeValue value = fixture_value(fixture, &fixture->rows[i]);

		graph_load_add(graph, &value, 1);
		fixture->rows[i].edge = i;
	}
	graph_load_finish(graph);
}

int
row_compare(const void *a, const void *b)
{
	const Row *x = a;
	const Row *y = b;
	int orders[] = {
		COMPARE(x->weight, y->weight),
		COMPARE(fmin(x->source, x->target), fmin(y->source, y->target)),
		COMPARE(fmax(x->source, x->target), fmax(y->source, y->target)),
		COMPARE(!x->has_id, !y->has_id),
		COMPARE(x->id, y->id),
		COMPARE(!x->has_color, !y->has_color),
		COMPARE(x->color, y->color),
		COMPARE(x->source, y->source),
		COMPARE(signbit(x->weight) != 0, signbit(y->weight) != 0),
	};

	for (size_t i = 0; i < sizeof(orders) / sizeof(orders[0]); i++)
	{
		if (orders[i] != 0)
			return orders[i];
	}
	return 0;
}

int
row_compare_edges(const void *a, const void *b)
{
	int order = row_compare(a, b);

	return order != 0
			   ? order
			   : COMPARE(((const Row *) a)->edge, ((const Row *) b)->edge);
}

bool
fixture_fails_at(Fixture *fixture, uint64_t step,
				 void (*scenario)(Fixture *fixture))
{
	fixture->heap.failing_step = fixture->heap.steps + step;
	if (setjmp(fixture->heap.on_failure) != 0)
	{
		heap_host_free_scratch(&fixture->heap);
		return true;
	}
	scenario(fixture);
	return false;
}

void
fail_each_step(uint64_t seed, uint32_t vertex_count,
			   void (*scenario)(Fixture *fixture))
{
	uint64_t step = 0;
	bool failed;

	do
	{
		Fixture *fixture = fixture_create(seed, vertex_count);

		failed = fixture_fails_at(fixture, ++step, scenario);
		fixture_destroy(fixture);
	} while (failed);
	CHECK(step > 1);
}
