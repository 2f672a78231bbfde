/*
 * subject.c
 *	  The timed loops, and the check of their results.
 */
#include "subject.h"

#include <math.h>

#include "arrays.h"
#include "core/cycles.h"
#include "edge_cuts_rows.h"
#include "forest_rows.h"
#include "matching_row.h"
#include "reference.h"
#include "stopwatch.h"

#define BATCH 512

/*
 * Reading the clock costs as much as an easy update, so steps are timed in
 * groups of about this length, whose time bounds that of each update in them.
 */
#define GROUP_SECONDS 2e-4

/*
 * These layers do all their work in the update.  The others leave some to the
 * question, so each of their updates is also timed by itself.
 */
#define EAGER_LAYERS (LAYER_CONNECTIVITY | LAYER_MSF | LAYER_CYCLES)

/*
 * In a larger group that is done by elapsed time, which is quick to read, but
 * counts what other programs take.
 */
#define SMALL_GROUP 16

#define CHECKED_PAIRS 20000

typedef struct Operation
{
	EdgeValue value;
	VertexKey pair[2];
	bool insert;
} Operation;

typedef bool (*PairTest)(const Graph *graph, VertexId u, VertexId v);

static volatile double answer_sink;

/* A key without an edge is an isolated vertex. */
static inline bool
ask_pair(const Graph *graph, const VertexKey *pair, PairTest test)
{
	VertexId found[2];

	graph_find_pair(graph, pair, found);
	if (found[0] == NO_VERTEX || found[1] == NO_VERTEX)
		return pair[0].number == pair[1].number &&
			   pair[0].bytes == pair[1].bytes;
	return test(graph, found[0], found[1]);
}

double
subject_ask_connected(const Graph *graph, const VertexKey *pair)
{
	return ask_pair(graph, pair, connectivity_connected);
}

double
subject_ask_two_edge(const Graph *graph, const VertexKey *pair)
{
	return ask_pair(graph, pair, cycles_two_edge);
}

static void
start(Subject *subject, const Workload *workload)
{
	GraphSeed seed;

	for (size_t i = 0; i < LENGTH_OF(seed.words); i++)
		seed.words[i] = hash_mix(~workload->random_state + i);
	subject->workload = workload;
	subject->position = 0;
	subject->asks_slowly = false;
	subject->slowest = 0;
	subject->slowest_operation = 0;
	heap_host_init(&subject->host);
	graph_init(&subject->graph, &subject->host.host, workload->key_kind, &seed);
}

/* Pass the initial edges to `add`, and return the seconds that it took. */
static double
feed(Subject *subject, void (*add)(Graph *, const EdgeValue *, size_t))
{
	const Workload *workload = subject->workload;
	double seconds = 0;

	for (uint32_t link = 0; link < workload->initial_count;)
	{
		EdgeValue values[BATCH];
		size_t count = 0;

		while (count < BATCH && link < workload->initial_count)
			values[count++] = workload_value(workload, link++);
		seconds -= stopwatch_now();
		add(&subject->graph, values, count);
		seconds += stopwatch_now();
	}
	return seconds;
}

double
subject_build(Subject *subject, LayerSet layers)
{
	double started = stopwatch_now();

	graph_build_layers(&subject->graph, layers);
	return stopwatch_now() - started;
}

double
subject_load_in(Subject *subject, const Workload *workload, LayerSet layers,
				bool huge_pages)
{
	double seconds = -stopwatch_now();

	start(subject, workload);
	subject->host.huge_pages = huge_pages;
	graph_load_expect(&subject->graph, workload->initial_count);
	seconds += stopwatch_now();
	seconds += feed(subject, graph_load_add);
	seconds -= stopwatch_now();
	graph_load_finish(&subject->graph);
	graph_build_layers(&subject->graph, layers);
	return seconds + stopwatch_now();
}

double
subject_load(Subject *subject, const Workload *workload, LayerSet layers)
{
	return subject_load_in(subject, workload, layers, false);
}

static void
insert_each(Graph *graph, const EdgeValue *values, size_t count)
{
	for (size_t i = 0; i < count; i++)
		graph_insert(graph, &values[i]);
}

static void
foresee_and_insert_each(Graph *graph, const EdgeValue *values, size_t count)
{
	for (size_t i = 0; i < count; i += GRAPH_FORESIGHT)
	{
		size_t next = count - i < GRAPH_FORESIGHT ? count - i : GRAPH_FORESIGHT;

		graph_foresee(graph, values + i, next);
		insert_each(graph, values + i, next);
	}
}

double
subject_insert_all(Subject *subject, const Workload *workload, LayerSet layers,
				   bool foresee)
{
	start(subject, workload);
	graph_build_layers(&subject->graph, layers);
	return feed(subject, foresee ? foresee_and_insert_each : insert_each);
}

static double
play_group(Subject *subject, Question question, uint32_t count)
{
	const Workload *workload = subject->workload;
	Graph *graph = &subject->graph;
	Operation operations[BATCH];
	bool apart = subject->asks_slowly || (graph->layers & ~EAGER_LAYERS);
	double (*now)(void) =
		count <= SMALL_GROUP ? stopwatch_now : stopwatch_elapsed;
	double slowest = apart ? 0 : INFINITY;
	double answers = 0;
	double seconds;

	for (uint32_t i = 0; i < count; i++)
	{
		const Step *step = &workload->steps[subject->position++];

		operations[i] = (Operation){
			workload_value(workload, step->link),
			{workload_key(workload, step->u), workload_key(workload, step->v)},
			step->insert};
	}
	seconds = -stopwatch_now();
	for (uint32_t i = 0; i < count; i++)
	{
		const Operation *operation = &operations[i];
		double started = apart ? now() : 0;

		if (operation->insert)
			graph_insert(graph, &operation->value);
		else if (!graph_delete(graph, &operation->value))
			subject_expect(subject, false, "result of a deletion");
		if (apart)
			slowest = fmax(slowest, now() - started);
		answers += question(graph, operation->pair);
	}
	seconds += stopwatch_now();
	subject->slowest = fmax(subject->slowest, fmin(slowest, seconds));
	subject->slowest_operation = fmax(subject->slowest_operation, seconds);
	answer_sink = answers;
	return seconds;
}

double
subject_play(Subject *subject, Question question, uint32_t end, double seconds)
{
	uint32_t group = 1;
	double total = 0;

	while (subject->position < end && total < seconds)
	{
		uint32_t left = end - subject->position;
		double took =
			play_group(subject, question, left < group ? left : group);

		total += took;
		if (took < GROUP_SECONDS && group < BATCH)
			group *= 2;
		else if (took > 4 * GROUP_SECONDS)
			group = 1 + (uint32_t) (group * GROUP_SECONDS / took);
		if (group > BATCH)
			group = BATCH;
	}
	return total;
}

static double
time_queries_by_key(const Graph *graph, VertexKey (*keys)[2])
{
	double started = stopwatch_now();
	uint32_t answers = 0;

	for (int i = 0; i < BATCH; i++)
		answers += ask_pair(graph, keys[i], connectivity_connected);
	answer_sink = answers;
	return stopwatch_now() - started;
}

static double
time_queries_by_id(const Graph *graph, VertexId (*ids)[2])
{
	double started = stopwatch_now();
	uint32_t answers = 0;

	for (int i = 0; i < BATCH; i++)
		answers += connectivity_connected(graph, ids[i][0], ids[i][1]);
	answer_sink = answers;
	return stopwatch_now() - started;
}

double
subject_time_query(const Subject *subject, bool by_key)
{
	const Graph *graph = &subject->graph;
	Workload dice = *subject->workload;
	uint32_t batches = dice.step_target / BATCH + 1;
	VertexId *live = array_create(graph->vertices.limit, sizeof(VertexId));
	uint32_t live_count = 0;
	double seconds = 0;

	for (VertexId v = 0; v < graph->vertices.limit; v++)
		if (graph_degree(graph, v) > 0)
			live[live_count++] = v;
	for (uint32_t batch = 0; batch < batches; batch++)
	{
		VertexKey keys[BATCH][2];
		VertexId ids[BATCH][2];

		for (int i = 0; i < 2 * BATCH; i++)
		{
			if (by_key)
				keys[i / 2][i % 2] = workload_key(
					&dice, workload_random(&dice, dice.vertex_count));
			else
				ids[i / 2][i % 2] = live[workload_random(&dice, live_count)];
		}
		seconds += by_key ? time_queries_by_key(graph, keys)
						  : time_queries_by_id(graph, ids);
	}
	free(live);
	return seconds / batches / BATCH;
}

void
subject_expect(const Subject *subject, bool right, const char *what)
{
	if (!right)
		errx(EXIT_FAILURE, "%s: wrong %s after %u steps",
			 subject->workload->name, what, subject->position);
}

/*
 * Ask about random pairs, about the ends of edges, where bridges show, and
 * about the ends of the edges last changed.
 */
static void
check_pairs(const Subject *subject, const Reference *reference,
			Question question, const uint32_t *classes, const char *what)
{
	Workload dice = *subject->workload;

	dice.random_state += subject->position;
	for (uint32_t i = 0; i < CHECKED_PAIRS; i++)
	{
		Link pair;
		VertexKey keys[2];

		pair.source = workload_random(&dice, dice.vertex_count);
		pair.target = workload_random(&dice, dice.vertex_count);
		if (i % 3 == 1 && reference->link_count > 0)
			pair =
				reference->links[workload_random(&dice, reference->link_count)];
		else if (i % 3 == 2 && i / 3 < subject->position)
			pair = dice.links[dice.steps[subject->position - 1 - i / 3].link];
		keys[0] = workload_key(&dice, pair.source);
		keys[1] = workload_key(&dice, pair.target);
		subject_expect(subject,
					   question(&subject->graph, keys) ==
						   (classes[pair.source] == classes[pair.target]),
					   what);
	}
}

void
subject_check(const Subject *subject)
{
	const Graph *graph = &subject->graph;
	Reference reference =
		reference_compute(subject->workload, subject->position, graph->layers);

	subject_expect(subject, graph->edges.count == reference.link_count,
				   "number of edges");
	if (graph->layers & LAYER_CONNECTIVITY)
	{
		check_pairs(subject, &reference, subject_ask_connected,
					reference.component, "connectivity");
		subject_expect(subject,
					   sides_is_bipartite(graph) == reference.bipartite,
					   "bipartiteness");
	}
	if (graph->layers & LAYER_MSF)
		subject_expect(
			subject,
			msf_edge_count(graph) == reference.forest_edges &&
				reference_weight_matches(&reference, msf_weight(graph)),
			"minimum spanning forest");
	if (graph->layers & LAYER_CYCLES)
		check_pairs(subject, &reference, subject_ask_two_edge,
					reference.two_edge_class, "2-edge connectivity");
	if (graph->layers & LAYER_EDGE_CUTS)
		edge_cuts_rows_check(subject, &reference);
	if (graph->layers & LAYER_MATCHING)
		matching_row_check(subject);
	if (graph->layers & LAYER_SWAPS)
		forest_rows_check_swap(subject);
	reference_free(&reference);
}

void
subject_free(Subject *subject)
{
	heap_host_destroy(&subject->host);
}
