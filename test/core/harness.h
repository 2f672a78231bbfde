/*
 * harness.h
 *	  What the core's tests share: checks, seeded randomness, and a graph that
 *	  is changed in step with a plain list of its edges.
 *
 * A test program prints "ok - NAME" for each test, and stops with a message at
 * the first check that fails.  DYNGRAPH_SEED shifts every seed, and
 * DYNGRAPH_ROUNDS multiplies the number of seeds tried.
 */
#ifndef DYNGRAPH_HARNESS_H
#define DYNGRAPH_HARNESS_H

#include "core/graph.h"
#include "heap_host.h"

#define CHECK(condition)                                                       \
	((condition) ? (void) 0 : check_failed(__FILE__, __LINE__, #condition))

extern _Noreturn void check_failed(const char *file, int line,
								   const char *condition);

/* Call a test with `seeds` different seeds, and report it. */
#define RUN(test, seeds) run_test(#test, test, seeds)
extern void run_test(const char *name, void (*test)(uint64_t seed), int seeds);

typedef struct Random
{
	uint64_t state;
} Random;

static inline uint64_t
random_next(Random *random)
{
	random->state += UINT64_C(0x9E3779B97F4A7C15);
	return hash_mix(random->state);
}

static inline uint32_t
random_below(Random *random, uint32_t bound)
{
	return (uint32_t) (((random_next(random) >> 32) * bound) >> 32);
}

/* An edge of the list.  Vertices are numbered from 0, in the order of keys. */
typedef struct Row
{
	uint32_t source;
	uint32_t target;
	double weight;
	int64_t id;
	int32_t color;
	bool has_id;
	bool has_color;
	EdgeId edge; /* set by fixture_insert() */
} Row;

/* How fixture_random_row() picks endpoints. */
typedef enum Shape
{
	SHAPE_UNIFORM,	 /* any two vertices, loops too */
	SHAPE_BAND,		 /* close numbers: long paths, few cycles */
	SHAPE_HUBS,		 /* mostly at one of three vertices */
	SHAPE_BLOBS,	 /* dense groups, with rare heavy edges between them */
	SHAPE_BIPARTITE, /* even to odd, but for rare exceptions */
	SHAPE_COUNT
} Shape;

#define KEY_TEXT_SIZE 24

typedef struct Fixture
{
	HeapHost heap;
	Graph graph;
	Random random;
	Shape shape;
	uint32_t vertex_count;	   /* of possible vertices */
	uint32_t distinct_weights; /* small, for many ties */
	int64_t key_origin;
	int64_t key_stride; /* between neighboring integer keys */
	Row *rows;
	uint32_t row_count;
	uint32_t row_capacity;
	char (*key_texts)[KEY_TEXT_SIZE];
} Fixture;

/* An empty graph.  The seed picks its kind of keys, shape and weights. */
extern Fixture *fixture_create(uint64_t seed, uint32_t vertex_count);

/* Also checks that the core freed all its scratch memory. */
extern void fixture_destroy(Fixture *fixture);

extern VertexKey fixture_key(const Fixture *fixture, uint32_t number);

/* NO_VERTEX if no row has it. */
extern VertexId fixture_vertex(const Fixture *fixture, uint32_t number);
extern EdgeValue fixture_value(const Fixture *fixture, const Row *row);
extern Row fixture_random_row(Fixture *fixture);

extern EdgeId fixture_insert(Fixture *fixture, Row row);

/* The last row takes the place of the deleted one. */
extern void fixture_delete(Fixture *fixture, uint32_t index);

/* One random insertion or deletion, drifting toward `target` rows. */
extern void fixture_churn(Fixture *fixture, uint32_t target);

/* Replace the graph by a bulk load of the rows, with no layers. */
extern void fixture_reload(Fixture *fixture);

/* Edge order, worked out from the rows alone; for qsort. */
extern int row_compare(const void *a, const void *b);

/* The same, with identical rows told apart by EdgeId, as in the graph. */
extern int row_compare_edges(const void *a, const void *b);

/* Run a scenario with this step of it failing; false if it has fewer. */
extern bool fixture_fails_at(Fixture *fixture, uint64_t step,
							 void (*scenario)(Fixture *fixture));

/*
 * Run a scenario with its first step failing, then its second, and so on until
 * it finishes.  The sanitizers then show any misuse of memory.
 */
extern void fail_each_step(uint64_t seed, uint32_t vertex_count,
						   void (*scenario)(Fixture *fixture));

#endif
