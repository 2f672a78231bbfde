/*
 * rate_rows.c
 *	  The rows that play a trace: rates, and what is measured after one.
 */
#include "rate_rows.h"

#include <math.h>

#include "arrays.h"
#include "report.h"
#include "samples.h"
#include "unit.h"

/* A run is played in this many stretches, with U sampled between them. */
#define STRETCHES 4

/* A round of queries is too short to be timed just once. */
#define QUERY_ROUNDS 3

double
rate_rows_ask_sides(const Graph *graph, const VertexKey *pair)
{
	return subject_ask_connected(graph, pair) + sides_is_bipartite(graph);
}

double
rate_rows_ask_weight(const Graph *graph, const VertexKey *pair)
{
	(void) pair;
	return msf_weight(graph);
}

double
rate_rows_ask_everything(const Graph *graph, const VertexKey *pair)
{
	return subject_ask_connected(graph, pair) + msf_weight(graph) +
		   subject_ask_two_edge(graph, pair);
}

/*
 * Many traces restore the graph with every second step, so the stretches end
 * on odd and even steps in turn, and the checks see both states.
 */
static double
play_stretch(Subject *subject, Question question, uint32_t stretch)
{
	const Workload *workload = subject->workload;
	uint32_t end = workload->step_count / STRETCHES * (stretch + 1);
	double seconds =
		subject_play(subject, question, end, workload->seconds / STRETCHES);

	if (subject->position % 2 == stretch % 2 &&
		subject->position < workload->step_count)
		seconds +=
			subject_play(subject, question, subject->position + 1, INFINITY);
	return seconds;
}

/* Play the trace, and check the answers after each of the last stretches. */
static Rate
play_trace(Subject *subject, Question question, uint32_t checks)
{
	double seconds = 0;
	double late = 0;
	double unit;

	for (uint32_t stretch = 0; stretch < STRETCHES; stretch++)
	{
		uint32_t before = subject->position;
		double took;

		unit_sample();
		took = play_stretch(subject, question, stretch);
		seconds += took;
		if (subject->position > before)
			late = (subject->position - before) / took;
		if (stretch + checks >= STRETCHES)
			subject_check(subject);
	}
	unit = unit_take();
	return (Rate){.overall = subject->position / seconds * unit,
				  .late = late * unit,
				  .operations = subject->position,
				  .slowest = subject->slowest / unit,
				  .slowest_operation = subject->slowest_operation / unit};
}

void
rate_rows_measure(const Trial *trial)
{
	const Row *row = trial->row;
	Subject subject;

	subject_load(&subject, trial->workload, row->layers);
	report_rate(row->label, trial->family,
				play_trace(&subject, row->question, STRETCHES - 1),
				row->targets[trial->family->group]);
	subject_free(&subject);
}

static void
report_queries(const Trial *trial, const Subject *subject, const char *label,
			   bool by_key)
{
	Samples seconds = {0};
	Rate rate = {0};

	for (int round = 0; round < QUERY_ROUNDS; round++)
	{
		unit_sample();
		samples_add(&seconds, subject_time_query(subject, by_key));
	}
	rate.overall = unit_take() / samples_median(&seconds);
	report_rate(label, trial->family, rate, trial->row->targets[0]);
	free(seconds.values);
}

/* On a graph that has seen changes, since a new one is the easiest. */
static void
load_for_queries(Subject *subject, const Row *row, const Workload *workload)
{
	subject_load(subject, workload, row->layers);
	play_stretch(subject, row->question, 1);
	subject_check(subject);
}

void
rate_rows_queries(const Trial *trial)
{
	Workload sparse = *trial->workload;
	Subject subject;

	load_for_queries(&subject, trial->row, trial->workload);
	report_queries(trial, &subject, "queries alone, by id", false);
	report_queries(trial, &subject, "queries alone, by key", true);
	subject_free(&subject);

	/* Keys that count from 0 spare the dictionary its hashing. */
	if (sparse.keys != NULL || sparse.sparse_keys)
		return;
	sparse.sparse_keys = true;
	load_for_queries(&subject, trial->row, &sparse);
	report_queries(trial, &subject, "queries alone, by sparse key", true);
	subject_free(&subject);
}

/* A run of the row's layers and question. */
typedef struct Outcome
{
	double rate;
	double bytes; /* at the end; blocks do not shrink */
} Outcome;

static Outcome
run(const Row *row, const Workload *workload)
{
	Subject subject;
	Outcome outcome;

	subject_load(&subject, workload, row->layers);
	outcome.rate = play_trace(&subject, row->question, 1).overall;
	outcome.bytes = (double) graph_bytes(&subject.graph);
	subject_free(&subject);
	return outcome;
}

void
rate_rows_memory(const Trial *trial)
{
	const Row *row = trial->row;

	report_cost(row->label, trial->family,
				run(row, trial->workload).bytes /
					trial->workload->initial_count,
				"bytes an edge", row->targets[0]);
}

void
rate_rows_growth(const Trial *trial)
{
	static const struct
	{
		const char *time_label;
		const char *memory_label;
		Row row;
	} cases[] = {
		{"ten times the size: a connectivity operation",
		 "ten times the size: memory with connectivity",
		 {.layers = LAYER_CONNECTIVITY, .question = rate_rows_ask_sides}},
		{"ten times the size: an MSF operation",
		 "ten times the size: memory with MSF",
		 {.layers = LAYER_MSF, .question = rate_rows_ask_weight}},
		{"ten times the size: a 2-edge operation",
		 "ten times the size: memory with 2-edge",
		 {.layers = LAYER_CYCLES, .question = subject_ask_two_edge}},
	};
	Workload larger = *trial->request;

	larger.scale *= 10;
	families_generate(trial->family, &larger);
	for (size_t i = 0; i < LENGTH_OF(cases); i++)
	{
		Outcome small = run(&cases[i].row, trial->workload);
		Outcome large = run(&cases[i].row, &larger);

		report_cost(cases[i].time_label, trial->family, small.rate / large.rate,
					"×", 4);
		report_cost(cases[i].memory_label, trial->family,
					large.bytes / small.bytes, "×", 11);
	}
	workload_free(&larger);
}

/* The two graphs take turns, and the median of their ratios counts. */
void
rate_rows_density(const Trial *trial)
{
	const Row *row = trial->row;
	Workload sparser = *trial->request;
	Subject subjects[2];
	Samples ratios = {0};

	families_generate(families_find("dense-250k"), &sparser);
	subject_load(&subjects[0], &sparser, row->layers);
	subject_load(&subjects[1], trial->workload, row->layers);
	for (uint32_t stretch = 0; stretch < STRETCHES; stretch++)
	{
		double costs[2];

		for (int i = 0; i < 2; i++)
		{
			uint32_t before = subjects[i].position;

			costs[i] = play_stretch(&subjects[i], row->question, stretch);
			costs[i] /= subjects[i].position - before;
		}
		samples_add(&ratios, costs[1] / costs[0]);
	}
	report_cost(row->label, trial->family, samples_median(&ratios), "×",
				row->targets[0]);
	for (int i = 0; i < 2; i++)
	{
		subject_check(&subjects[i]);
		subject_free(&subjects[i]);
	}
	free(ratios.values);
	workload_free(&sparser);
}
