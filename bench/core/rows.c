/*
 * rows.c
 *	  The measurements of the core suite.
 */
#include "rows.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "arrays.h"
#include "core/ranking.h"
#include "edge_cuts_rows.h"
#include "forest_rows.h"
#include "matching_row.h"
#include "question_rows.h"
#include "reference.h"
#include "report.h"
#include "samples.h"
#include "stopwatch.h"
#include "unit.h"
#include "vertex_cuts_rows.h"

/* A run is played in this many stretches, with U sampled between them. */
#define STRETCHES 4

/* A round of queries is too short to be timed just once. */
#define QUERY_ROUNDS 3

#define ALL_LAYERS (LAYER_CONNECTIVITY | LAYER_MSF | LAYER_CYCLES)

static double
ask_connected_and_bipartite(const Graph *graph, const VertexKey *pair)
{
	return subject_ask_connected(graph, pair) + sides_is_bipartite(graph);
}

static double
ask_forest_weight(const Graph *graph, const VertexKey *pair)
{
	(void) pair;
	return msf_weight(graph);
}

static double
ask_everything(const Graph *graph, const VertexKey *pair)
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

static void
measure_rate(const Trial *trial)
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

static void
measure_queries(const Trial *trial)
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

static void
report_time(const Trial *trial, const char *label, double seconds,
			double target)
{
	report_cost(label, trial->family, seconds / unit_take(), "U", target);
}

/* A backend builds in huge pages where it can, so those have the targets. */
static void
measure_load(const Trial *trial)
{
	static const char *const labels[2][3] = {
		{"bulk load, with connectivity", "building the MSF", "building 2-edge"},
		{"bulk load, without huge pages",
		 "building the MSF, without huge pages",
		 "building 2-edge, without huge pages"}};

	for (int small = 0; small < 2; small++)
	{
		double target = small ? 0 : 15;
		Subject subject;

		unit_sample();
		report_time(trial, labels[small][0],
					subject_load_in(&subject, trial->workload,
									LAYER_CONNECTIVITY, !small),
					target);
		report_time(trial, labels[small][1], subject_build(&subject, LAYER_MSF),
					target);
		report_time(trial, labels[small][2],
					subject_build(&subject, LAYER_CYCLES), target);
		subject_check(&subject);
		subject_free(&subject);
	}
}

static void
report_inserts(const Trial *trial, const char *label, LayerSet layers,
			   bool foresee, double target)
{
	Subject subject;

	unit_sample();
	report_time(trial, label,
				subject_insert_all(&subject, trial->workload, layers, foresee),
				target);
	graph_build_layers(&subject.graph, trial->row->layers);
	subject_check(&subject);
	subject_free(&subject);
}

/* A catch-up sees a transaction's next edges; the target is without that. */
static void
measure_inserts(const Trial *trial)
{
	const Row *row = trial->row;

	report_inserts(trial, row->label, row->layers, false, row->targets[0]);
	report_inserts(trial, "insert-only, with no layer", 0, false, 0);
	report_inserts(trial, "insert-only, with the next edges known", row->layers,
				   true, 0);
}

/* Each forest is no lighter than the last, and is its parent with its swap. */
static void
check_trees(const Subject *subject, const Ranking *ranking,
			const RankedTree *trees, uint32_t count)
{
	const Graph *graph = &subject->graph;
	Reference reference = reference_compute(subject->workload, 0, LAYER_MSF);
	uint32_t candidate_count;
	const EdgeId *candidates = ranking_candidates(ranking, &candidate_count);

	subject_expect(subject,
				   count > 0 &&
					   reference_weight_matches(&reference, trees[0].weight),
				   "first tree");
	for (uint32_t i = 1; i < count; i++)
	{
		const RankedTree *tree = &trees[i];
		double weight = trees[tree->parent - 1].weight +
						(graph_edge(graph, candidates[tree->added])->weight -
						 graph_edge(graph, candidates[tree->removed])->weight);

		subject_expect(
			subject,
			tree->parent <= i && tree->weight >= trees[i - 1].weight &&
				fabs(tree->weight - weight) <= 4 * DBL_EPSILON * weight,
			"ranking of trees");
	}
	reference_free(&reference);
}

static double
time_trees(const Subject *subject, uint32_t k)
{
	RankedTree *trees = array_create(k, sizeof(RankedTree));
	uint32_t count = 0;
	double seconds = -stopwatch_now();
	Ranking *ranking = ranking_begin(&subject->graph, k);

	while (count < k && ranking_next(ranking, &trees[count]))
		count++;
	seconds += stopwatch_now();
	subject_expect(subject, count == k, "number of trees");
	check_trees(subject, ranking, trees, count);
	ranking_end(ranking);
	free(trees);
	return seconds;
}

static void
measure_trees(const Trial *trial)
{
	uint32_t k = workload_scaled(trial->workload, 1e4);
	bool has_target = trial->family->group != GROUP_ATTACKS;
	Subject subject;
	double few;
	double many;

	subject_load(&subject, trial->workload, LAYER_MSF);
	few = time_trees(&subject, k);
	unit_sample();
	many = time_trees(&subject, 10 * k);
	report_time(trial, "k smallest trees, k = 100,000", many,
				has_target ? 50 : 0);
	report_cost("k smallest trees, k = 100,000 against 10,000", trial->family,
				many / few, "×", has_target ? 35 : 0);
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

static void
measure_memory(const Trial *trial)
{
	const Row *row = trial->row;

	report_cost(row->label, trial->family,
				run(row, trial->workload).bytes /
					trial->workload->initial_count,
				"bytes an edge", row->targets[0]);
}

static void
measure_growth(const Trial *trial)
{
	static const struct
	{
		const char *time_label;
		const char *memory_label;
		Row row;
	} cases[] = {
		{"ten times the size: a connectivity operation",
		 "ten times the size: memory with connectivity",
		 {.layers = LAYER_CONNECTIVITY,
		  .question = ask_connected_and_bipartite}},
		{"ten times the size: an MSF operation",
		 "ten times the size: memory with MSF",
		 {.layers = LAYER_MSF, .question = ask_forest_weight}},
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
static void
measure_density(const Trial *trial)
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

/* clang-format off */
const Row rows[] = {
	/* Targets: random and skewed, grid, real, hostile, extra; or just one. */
	{"connectivity", "connectivity, with sides", NULL, measure_rate,
	 LAYER_CONNECTIVITY, ask_connected_and_bipartite,
	 {40000, 8000, 8000, 4000, 4000}},
	{"queries", "queries alone", NULL, measure_queries,
	 LAYER_CONNECTIVITY, subject_ask_connected, {800000}},
	{"msf", "MSF", NULL, measure_rate,
	 LAYER_MSF, ask_forest_weight, {2000, 2000, 2000, 400, 400}},
	{"two-edge", "2-edge", NULL, measure_rate,
	 LAYER_CYCLES, subject_ask_two_edge, {2000, 2000, 2000, 400, 400}},
	{"whole-2-edge", "whole graph 2-edge-connected", NULL, measure_rate,
	 LAYER_EDGE_CUTS | LAYER_CYCLES, edge_cuts_rows_whole_2, {200}},
	{"whole-3-edge", "whole graph 3-edge-connected", NULL, measure_rate,
	 LAYER_EDGE_CUTS, edge_cuts_rows_whole_3, {200}},
	{"whole-4-edge", "whole graph 4-edge-connected", NULL, measure_rate,
	 LAYER_EDGE_CUTS, edge_cuts_rows_whole_4, {200}},
	{"pair-3-edge", "3-edge, of a pair", NULL, measure_rate,
	 LAYER_EDGE_CUTS, edge_cuts_rows_pair_3, {100}},
	{"pair-4-edge", "4-edge, of a pair", NULL, measure_rate,
	 LAYER_EDGE_CUTS, edge_cuts_rows_pair_4, {100}},
	{"forests", "three forests, kept", NULL, measure_rate,
	 LAYER_EDGE_CUTS, edge_cuts_rows_forests, {0}},
	{"first-cuts", "cuts of edges, from scratch", NULL,
	 edge_cuts_rows_measure_first, 0, NULL, {0}},
	{"matching", "matching", NULL, measure_rate,
	 LAYER_MATCHING, matching_row_ask, {200}},
	{"k-vertex", "k-vertex-connected, k = 2 to 4", NULL,
	 vertex_cuts_measure_whole, 0, NULL, {200}},
	{"k-vertex-pair", "k vertex-disjoint paths, k = 2 to 4", NULL,
	 vertex_cuts_measure_pairs, 0, NULL, {100}},
	{"best-swap", "best swap", NULL, measure_rate,
	 LAYER_SWAPS, forest_rows_ask_swap, {40, 40}},
	{"colors", "color quotas", NULL, forest_rows_measure_colors,
	 0, NULL, {[GROUP_REAL] = 100}},
	{"what-if", "what-if, for 1 to 10 edges", NULL, question_rows_what_if,
	 0, NULL, {1000}},
	{"outage", "what-if, for a cut through the middle", NULL,
	 question_rows_outage, 0, NULL, {0}},
	{"sampler", "a random spanning forest", NULL, question_rows_sampler,
	 0, NULL, {0}},
	{"points", "point sets", "thick", question_rows_points,
	 0, NULL, {100}},
	{"jitter", "forest changes under jitter, epsilon 0.1 against none", "thick",
	 question_rows_jitter, 0, NULL, {0}},
	{"load", "bulk load, and each further layer", "random", measure_load,
	 0, NULL, {0}},
	{"inserts", "insert-only, edge by edge", "random", measure_inserts,
	 LAYER_CONNECTIVITY, NULL, {40}},
	{"trees", "k smallest trees", "random", measure_trees,
	 0, NULL, {0}},
	{"tied-trees", "k smallest trees, of one weight", "tied-colors",
	 measure_trees, 0, NULL, {0}},
	{"memory", "memory with connectivity", "random", measure_memory,
	 LAYER_CONNECTIVITY, ask_connected_and_bipartite, {80}},
	{"memory-all", "memory with MSF and 2-edge too", "random", measure_memory,
	 ALL_LAYERS, ask_everything, {160}},
	{"growth", "ten times the size", "random", measure_growth,
	 0, NULL, {0}},
	{"density", "32 times the edges: an MSF operation", "dense-8m",
	 measure_density, LAYER_MSF, ask_forest_weight, {2}},
};

/* The families of a full run, for rows that would take too long on all. */
static const char *const usual_families[][2] = {
	{"whole-2-edge", "thick grid ring"},
	{"whole-3-edge", "thick grid ring crossing narrows necklace worn-necklace"},
	{"whole-4-edge", "thick grid ring crossing narrows necklace worn-necklace"},
	{"pair-3-edge", "thick grid ring road_new_york halves crossing drifting "
					"narrows necklace worn-necklace ladder"},
	{"pair-4-edge", "thick grid ring halves crossing narrows necklace "
					"worn-necklace"},
	{"forests", "thick skewed grid ring crossing wide-crossing "
				"full-crossing narrows necklace"},
	{"first-cuts", "thick road_new_york"},
	{"matching", "sparse random grid real path ring crossing drifting "
				 "many-clusters odd-random seesaw caterpillar leafy-ladder"},
	{"k-vertex", "thick grid ring road_new_york crossing moving-bridge narrows "
				 "necklace worn-necklace"},
	{"k-vertex-pair", "thick grid path ring road_new_york halves crossing "
					  "drifting many-clusters narrows hinges necklace "
					  "worn-necklace ladder"},
	{"best-swap", "random grid near-ties two-prices"},
	{"colors", "power_pegase13659 tied-colors"},
	{"what-if", "random grid ring"},
	{"outage", "grid crossing"},
	{"sampler", "grid ring ladder"},
	{"tied-trees", "tied-colors"},
	{"queries", "random skewed grid path halves road_new_york flights_openflights"},
};
/* clang-format on */

const size_t row_count = LENGTH_OF(rows);

bool
rows_usually_include(const Row *row, const Family *family)
{
	for (size_t i = 0; i < LENGTH_OF(usual_families); i++)
	{
		const char *rest = usual_families[i][1];
		char word[32];
		int length;

		if (strcmp(usual_families[i][0], row->name) != 0)
			continue;
		for (; sscanf(rest, "%31s%n", word, &length) == 1; rest += length)
		{
			if (families_match(family, word))
				return true;
		}
		return false;
	}
	return family->group != GROUP_ATTACKS;
}
