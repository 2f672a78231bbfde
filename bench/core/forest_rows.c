/*
 * forest_rows.c
 *	  The rows "best-swap" and "colors".
 */
#include "forest_rows.h"

#include <string.h>

#include "arrays.h"
#include "core/union_find.h"
#include "report.h"
#include "stopwatch.h"
#include "unit.h"

/* The files' colors are below this. */
#define PALETTE 16

#define CHANGED_EDGES 50

double
forest_rows_ask_swap(const Graph *graph, const VertexKey *pair)
{
	BestSwap swap;

	(void) pair;

	/* The graph is the subject's own, and has no other reader. */
	swaps_refresh((Graph *) graph);
	return swaps_best(graph, &swap) ? swap.increase : 0;
}

void
forest_rows_check_swap(const Subject *subject)
{
	BestSwap found;
	BestSwap expected = {.removed = NO_EDGE, .added = NO_EDGE};

	swaps_best(&subject->graph, &found);
	ranking_best_swap(&subject->graph, &expected);
	subject_expect(subject,
				   found.added == expected.added &&
					   found.removed == expected.removed,
				   "best swap");
}

typedef struct Quotas
{
	ColorQuota items[PALETTE + 1];
	uint32_t count;
} Quotas;

/*
 * The counts of the forest that Kruskal's algorithm finds in a random order:
 * feasible, and unrelated to the weights.  The commonest color is left free, to
 * make up for the bridges that come and go.
 */
static Quotas
draw_quotas(Subject *subject)
{
	Workload dice = *subject->workload;
	Host *host = subject->graph.host;
	UnionFind *sets = union_find_create(host, dice.vertex_count);
	uint32_t *order = array_create(dice.initial_count, sizeof(uint32_t));
	int32_t counts[PALETTE] = {0};
	int32_t commonest = 0;
	Quotas quotas = {0};

	for (uint32_t link = 0; link < dice.initial_count; link++)
	{
		uint32_t place = workload_random(&dice, link + 1);

		order[link] = order[place];
		order[place] = link;
	}
	for (uint32_t i = 0; i < dice.initial_count; i++)
	{
		int32_t color = dice.colors[order[i]];

		subject_expect(subject, color >= 0 && color < PALETTE, "color");
		counts[color] += union_find_join(sets, dice.links[order[i]].source,
										 dice.links[order[i]].target);
		commonest = counts[color] > counts[commonest] ? color : commonest;
	}
	for (int32_t color = 0; color < PALETTE; color++)
	{
		if (color != commonest && counts[color] > 0)
			quotas.items[quotas.count++] = (ColorQuota){color, counts[color]};
	}
	free(order);
	host_free(host, sets);
	return quotas;
}

/* One more color, which no edge has, makes the layer start from nothing. */
static void
check_colors(const Subject *subject, Quotas quotas, const ColoredForest *found)
{
	const Graph *graph = &subject->graph;
	int32_t counts[PALETTE + 1] = {0};
	ColoredForest fresh;

	quotas.items[quotas.count++] = (ColorQuota){PALETTE, 0};
	fresh = colors_solve(graph, quotas.items, quotas.count);
	subject_expect(subject,
				   fresh.verdict == found->verdict &&
					   fresh.count == found->count &&
					   (fresh.verdict != COLORS_MET ||
						memcmp(fresh.chosen, found->chosen, fresh.count) == 0),
				   "repaired forest");
	for (uint32_t i = 0; i < found->count; i++)
		counts[graph->edges.colors[found->edges[i]]] += found->chosen[i];
	for (uint32_t i = 0; found->verdict == COLORS_MET && i < quotas.count; i++)
		subject_expect(subject,
					   counts[quotas.items[i].color] == quotas.items[i].count,
					   "count of a color");
	colors_free(graph, &fresh);
}

/* The seconds that a question takes, with storing its answer. */
static double
time_colors(Subject *subject, const Quotas *quotas, bool check)
{
	Graph *graph = &subject->graph;
	double seconds = -stopwatch_now();
	ColoredForest forest = colors_solve(graph, quotas->items, quotas->count);

	colors_remember(graph, quotas->items, quotas->count, &forest);
	seconds += stopwatch_now();
	if (check)
		check_colors(subject, *quotas, &forest);
	colors_free(graph, &forest);
	return seconds;
}

void
forest_rows_measure_colors(const Trial *trial)
{
	Workload dice = *trial->workload;
	Subject subject;
	Quotas quotas;
	double first;
	double later = 0;

	if (dice.colors == NULL)
		return;
	subject_load(&subject, trial->workload, 0);
	quotas = draw_quotas(&subject);
	unit_sample();
	first = subject_build(&subject, LAYER_COLORS);
	first += time_colors(&subject, &quotas, false);
	report_time("color quotas, the first time", trial->family, first,
				trial->row->targets[trial->family->group]);

	for (int i = 1; i <= CHANGED_EDGES; i++)
	{
		EdgeValue value =
			workload_value(&dice, workload_random(&dice, dice.initial_count));

		graph_delete(&subject.graph, &value);
		later += time_colors(&subject, &quotas, i == CHANGED_EDGES);
		graph_insert(&subject.graph, &value);
		later += time_colors(&subject, &quotas, i == CHANGED_EDGES);
	}
	report_cost("color quotas after a change, against the first time",
				trial->family, 100 * later / (2 * CHANGED_EDGES) / first, "%",
				trial->family->group == GROUP_ATTACKS ? 0 : 5);
	subject_free(&subject);
}
