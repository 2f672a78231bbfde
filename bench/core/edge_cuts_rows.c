/*
 * edge_cuts_rows.c
 *	  The questions and the check of the rows on k-edge connectivity.
 */
#include "edge_cuts_rows.h"

#include <string.h>

#include "arrays.h"
#include "report.h"
#include "stopwatch.h"
#include "unit.h"

#define LARGEST_K 4
#define CHECKED_STEPS 2
#define FORESTS 3
#define NONE UINT32_MAX

/* The reference's links as arcs: 2i from the source, and 2i + 1 back. */
typedef struct Residual
{
	const Reference *reference;
	uint32_t *first; /* by vertex */
	uint32_t *next;	 /* by arc */
	uint8_t *room;
	uint32_t *entry; /* by vertex: the arc by which the search came */
	uint32_t *queue;
} Residual;

static double
ask_whole(const Graph *graph, const VertexKey *pair, uint32_t k)
{
	(void) pair;

	/* The graph is the subject's own, and has no other reader. */
	cut_bounds_settle((Graph *) graph, k);
	return edge_cuts_connected(graph, k) == CUT_ANSWER_YES;
}

double
edge_cuts_rows_whole_2(const Graph *graph, const VertexKey *pair)
{
	return ask_whole(graph, pair, 2);
}

double
edge_cuts_rows_whole_3(const Graph *graph, const VertexKey *pair)
{
	return ask_whole(graph, pair, 3);
}

double
edge_cuts_rows_whole_4(const Graph *graph, const VertexKey *pair)
{
	return ask_whole(graph, pair, 4);
}

/* As dg_k_edge does. */
static bool
ask_pair(const Graph *graph, const VertexKey *pair, uint32_t k,
		 PairAccount *account)
{
	MainlandOrder order;
	VertexId found[2];
	bool joined;

	graph_find_pair(graph, pair, found);
	if (found[0] == NO_VERTEX || found[1] == NO_VERTEX)
		return false;
	order = edge_cuts_order(graph, found[0], found[1], k, account, SIZE_MAX);
	if (order.k > 0)
		edge_cuts_prepare((Graph *) graph, order);
	joined = edge_cuts_pair(graph, found[0], found[1], k, account);
	if (pair_search_has_paid(account))
		edge_cuts_follow_up((Graph *) graph, found[0], found[1], k, account);
	return joined;
}

/* The first change begins a run, which inherits nothing from the last. */
static bool
ask_pair_in_run(const Graph *graph, const VertexKey *pair, uint32_t k)
{
	static PairAccount account;

	if (graph->edge_cuts.mainland.changes <= 1)
		account = (PairAccount){0};
	return ask_pair(graph, pair, k, &account);
}

double
edge_cuts_rows_pair_3(const Graph *graph, const VertexKey *pair)
{
	return ask_pair_in_run(graph, pair, 3);
}

double
edge_cuts_rows_pair_4(const Graph *graph, const VertexKey *pair)
{
	return ask_pair_in_run(graph, pair, 4);
}

double
edge_cuts_rows_forests(const Graph *graph, const VertexKey *pair)
{
	(void) pair;
	decomposition_keep((Graph *) graph, FORESTS);
	return 0;
}

static void
settle_minimum(Graph *graph, uint32_t k)
{
	(void) k;
	cut_bounds_settle_minimum(graph);
}

void
edge_cuts_rows_measure_first(const Trial *trial)
{
	static const struct
	{
		const char *label;
		void (*settle)(Graph *graph, uint32_t k);
		uint32_t k;
	} cases[] = {
		{"a minimum cut, from scratch", settle_minimum, 0},
		{"3-edge classes, from scratch", edge_classes_settle, 3},
		{"4-edge classes, from scratch", edge_classes_settle, 4},
		{"5-edge classes, from scratch", edge_classes_settle, 5},
		{"three forests, from scratch", decomposition_keep, FORESTS},
	};
	Subject subject;

	subject_load(&subject, trial->workload, LAYER_EDGE_CUTS);
	for (size_t i = 0; i < LENGTH_OF(cases); i++)
	{
		double seconds;

		decomposition_drop(&subject.graph);
		unit_sample();
		seconds = -stopwatch_now();
		cases[i].settle(&subject.graph, cases[i].k);
		seconds += stopwatch_now();
		report_time(cases[i].label, trial->family, seconds, 0);
	}
	subject_check(&subject);
	subject_free(&subject);
}

static uint32_t
head_of(const Residual *residual, uint32_t arc)
{
	const Link *link = &residual->reference->links[arc / 2];

	return arc % 2 ? link->source : link->target;
}

/* Returns the number of vertices reached. */
static uint32_t
search(Residual *residual, uint32_t start, uint32_t goal)
{
	uint32_t *end = residual->queue;

	memset(residual->entry, 0xFF,
		   residual->reference->vertex_count * sizeof(uint32_t));
	residual->entry[start] = 0;
	*end++ = start;
	for (const uint32_t *at = residual->queue; at < end && *at != goal; at++)
	{
		for (uint32_t arc = residual->first[*at]; arc != NONE;
			 arc = residual->next[arc])
		{
			uint32_t *entry = &residual->entry[head_of(residual, arc)];

			if (residual->room[arc] > 0 && *entry == NONE)
			{
				*entry = arc;
				*end++ = head_of(residual, arc);
			}
		}
		if (goal != NONE && residual->entry[goal] != NONE)
			break;
	}
	return (uint32_t) (end - residual->queue);
}

static void
open_all(Residual *residual)
{
	memset(residual->room, 1, 2 * (size_t) residual->reference->link_count);
}

static void
check_pair(const Subject *subject, Residual *residual, uint32_t u, uint32_t v)
{
	VertexKey pair[2] = {workload_key(subject->workload, u),
						 workload_key(subject->workload, v)};
	bool joined = true;

	open_all(residual);
	for (uint32_t k = 1; u != v && joined && k <= LARGEST_K; k++)
	{
		search(residual, u, v);
		joined = residual->entry[v] != NONE;
		subject_expect(subject,
					   ask_pair(&subject->graph, pair, k, &(PairAccount){0}) ==
						   joined,
					   "k-edge connectivity of a pair");
		for (uint32_t at = v; joined && at != u;
			 at = head_of(residual, residual->entry[at] ^ 1))
		{
			residual->room[residual->entry[at]]--;
			residual->room[residual->entry[at] ^ 1]++;
		}
	}
}

/* Close one open link that has these ends. */
static void
close_link(const Subject *subject, Residual *residual, Link link)
{
	uint32_t arc = residual->first[link.source];

	while (arc != NONE &&
		   (head_of(residual, arc) != link.target || residual->room[arc] == 0))
		arc = residual->next[arc];
	subject_expect(subject, arc != NONE, "edge in a cut");
	residual->room[arc] = residual->room[arc ^ 1] = 0;
}

static void
check_witness(const Subject *subject, Residual *residual)
{
	const Graph *graph = &subject->graph;
	uint32_t count;
	EdgeId *cut = edge_cuts_witness(graph, &count);

	open_all(residual);
	for (uint32_t i = 0; i < count; i++)
		close_link(subject, residual,
				   subject->workload->links[graph_edge(graph, cut[i])->id]);
	subject_expect(subject,
				   search(residual, head_of(residual, 0), NONE) <
					   graph->vertices.count,
				   "cut");
	host_free(graph->host, cut);
}

/*
 * Asked for one more forest than it keeps, the layer sorts the edges.  Repairs
 * that wait for a question are made in a copy, so the run still pays for them.
 */
static void
check_forests(const Subject *subject)
{
	HeapHost host;
	Graph copy;
	Decomposition *kept = &copy.edge_cuts.forests;
	ForestStack fresh;

	heap_host_init(&host);
	graph_copy(&copy, &subject->graph, &host.host);
	kept->credit = INT64_MAX / 2;
	subject_expect(subject, decomposition_settle(&copy), "end of repairs");
	fresh = decomposition_list(&copy, kept->depth + 1);
	for (uint32_t level = 1; level <= fresh.count; level++)
	{
		for (uint32_t i = fresh.starts[level - 1]; i < fresh.starts[level]; i++)
			subject_expect(subject,
						   kept->levels[fresh.edges[i]] ==
							   (level <= kept->depth ? level : 0),
						   "forest of an edge");
	}
	decomposition_free_list(&copy, &fresh);
	heap_host_destroy(&host);
}

void
edge_cuts_rows_check(const Subject *subject, const Reference *reference)
{
	const Workload *workload = subject->workload;
	Residual residual = {
		reference,
		array_create(reference->vertex_count, sizeof(uint32_t)),
		array_create(reference->link_count, 2 * sizeof(uint32_t)),
		array_create(reference->link_count, 2),
		array_create(reference->vertex_count, sizeof(uint32_t)),
		array_create(reference->vertex_count, sizeof(uint32_t))};

	memset(residual.first, 0xFF, reference->vertex_count * sizeof(uint32_t));
	for (uint32_t arc = 0; arc < 2 * reference->link_count; arc++)
	{
		uint32_t *first = &residual.first[head_of(&residual, arc ^ 1)];

		residual.next[arc] = *first;
		*first = arc;
	}
	if (cut_bounds_upper(&subject->graph) != NO_CUT)
		check_witness(subject, &residual);
	if (subject->graph.edge_cuts.forests.depth > 0)
		check_forests(subject);
	for (uint32_t i = 1; i <= CHECKED_STEPS; i++)
	{
		Step step =
			workload->steps[(subject->position + workload->step_count - i) %
							workload->step_count];
		Link link = workload->links[step.link];

		check_pair(subject, &residual, link.source, link.target);
		check_pair(subject, &residual, step.u, step.v);
	}
	free(residual.queue);
	free(residual.entry);
	free(residual.room);
	free(residual.next);
	free(residual.first);
}
