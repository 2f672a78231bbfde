/*
 * trees_row.c
 *	  The rows "trees" and "tied-trees".
 */
#include "trees_row.h"

#include <float.h>
#include <math.h>

#include "arrays.h"
#include "core/ranking.h"
#include "reference.h"
#include "report.h"
#include "stopwatch.h"
#include "unit.h"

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

void
trees_row_measure(const Trial *trial)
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
	report_time("k smallest trees, k = 100,000", trial->family, many,
				has_target ? 50 : 0);
	report_cost("k smallest trees, k = 100,000 against 10,000", trial->family,
				many / few, "×", has_target ? 35 : 0);
	subject_free(&subject);
}
