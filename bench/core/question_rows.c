/*
 * question_rows.c
 *	  The rows "what-if", "outage", "sampler", "points" and "jitter".
 */
#include "question_rows.h"

#include <math.h>

#include "arrays.h"
#include "core/points.h"
#include "core/ranking.h"
#include "core/sampler.h"
#include "core/union_find.h"
#include "core/what_if.h"
#include "report.h"
#include "stopwatch.h"
#include "unit.h"

#define MOST_FAILURES 10
#define CHECKED_QUESTIONS 4
#define OUTAGE_QUESTIONS 100
#define POINT_TREES 1000
#define JITTER 0.01
#define JITTER_EPSILON 0.1

typedef struct Outage
{
	VertexId ends[2];
	EdgeId edges[MOST_FAILURES];
	uint32_t count;
	bool answer;
} Outage;

/*
 * Edges along a random walk, and the ends of the first: failures that lie
 * together are those that can part them, and so the hard ones.
 */
static Outage
draw_outage(Workload *random, const Graph *graph)
{
	const Edge *first =
		graph_edge(graph, workload_random(random, graph->edges.count));
	Outage outage = {.ends = {first->lesser, first->greater}};
	VertexId at = first->lesser;

	for (uint32_t steps = 1 + workload_random(random, MOST_FAILURES); steps > 0;
		 steps--)
	{
		Neighbor next = graph_neighbors(
			graph, at)[workload_random(random, graph_degree(graph, at))];
		bool known = false;

		for (uint32_t i = 0; i < outage.count; i++)
			known |= outage.edges[i] == next.edge;
		if (!known)
			outage.edges[outage.count++] = next.edge;
		at = next.vertex;
	}
	return outage;
}

static bool
stays_connected(const Graph *graph, const Outage *outage)
{
	UnionFind *sets = union_find_create(graph->host, graph->vertices.limit);
	bool connected;

	for (EdgeId edge = 0; edge < graph->edges.limit; edge++)
	{
		bool failed = false;

		for (uint32_t i = 0; i < outage->count; i++)
			failed |= outage->edges[i] == edge;
		if (!failed)
			union_find_join(sets, graph_edge(graph, edge)->lesser,
							graph_edge(graph, edge)->greater);
	}
	connected = !union_find_join(sets, outage->ends[0], outage->ends[1]);
	host_free(graph->host, sets);
	return connected;
}

void
question_rows_what_if(const Trial *trial)
{
	Workload random = {.random_state = trial->workload->random_state};
	uint32_t count = trial->workload->step_count / 40 + CHECKED_QUESTIONS;
	Outage *outages = array_create(count, sizeof(Outage));
	int unchecked[2] = {CHECKED_QUESTIONS / 2, CHECKED_QUESTIONS / 2};
	Subject subject;
	double seconds;

	subject_load(&subject, trial->workload, LAYER_CYCLES);
	for (uint32_t i = 0; i < count; i++)
		outages[i] = draw_outage(&random, &subject.graph);
	unit_sample();
	seconds = -stopwatch_now();
	for (Outage *outage = outages; outage < outages + count; outage++)
		outage->answer =
			what_if_edges_fail(&subject.graph, outage->ends[0], outage->ends[1],
							   outage->edges, outage->count);
	seconds += stopwatch_now();
	report_rate(
		trial->row->label, trial->family,
		(Rate){.overall = count / seconds * unit_take(), .operations = count},
		trial->row->targets[0]);

	for (Outage *outage = outages; outage < outages + count; outage++)
	{
		if (unchecked[outage->answer]-- > 0)
			subject_expect(&subject,
						   outage->answer ==
							   stays_connected(&subject.graph, outage),
						   "what-if");
	}
	free(outages);
	subject_free(&subject);
}

/*
 * All edges between the two halves of the vertices fail, and the question is
 * about the ends of each in turn.  They are apart, whatever the graph.
 */
void
question_rows_outage(const Trial *trial)
{
	const Workload *workload = trial->workload;
	uint32_t middle = workload->vertex_count / 2;
	EdgeId *failed = array_create(workload->initial_count, sizeof(EdgeId));
	uint32_t count = 0;
	uint32_t asked = 0;
	double seconds = 0;
	Subject subject;

	subject_load(&subject, workload, LAYER_CYCLES);
	for (EdgeId edge = 0; edge < subject.graph.edges.limit; edge++)
	{
		Link link = workload->links[graph_edge(&subject.graph, edge)->id];

		if ((link.source < middle) != (link.target < middle))
			failed[count++] = edge;
	}
	unit_sample();
	for (; asked < count && asked < OUTAGE_QUESTIONS &&
		   seconds < workload->seconds;
		 asked++)
	{
		const Edge *edge = graph_edge(&subject.graph, failed[asked]);
		bool connected;

		seconds -= stopwatch_now();
		connected = what_if_edges_fail(&subject.graph, edge->lesser,
									   edge->greater, failed, count);
		seconds += stopwatch_now();
		subject_expect(&subject, !connected, "what-if");
	}
	report_rate(trial->row->label, trial->family,
				(Rate){.overall = asked / fmax(seconds, 1e-9) * unit_take(),
					   .operations = asked},
				0);
	free(failed);
	subject_free(&subject);
}

void
question_rows_sampler(const Trial *trial)
{
	Subject subject;
	const Graph *graph = &subject.graph;
	UnionFind *sets;
	EdgeId *edges;
	uint32_t count;
	uint32_t joins = 0;
	double seconds;

	subject_load(&subject, trial->workload, LAYER_CONNECTIVITY);
	unit_sample();
	seconds = -stopwatch_now();
	edges = sampler_draw(graph, trial->workload->random_state, &count);
	seconds += stopwatch_now();
	report_time(trial->row->label, trial->family, seconds, 0);

	sets = union_find_create(graph->host, graph->vertices.limit);
	for (uint32_t i = 0; i < count; i++)
		joins += union_find_join(sets, graph_edge(graph, edges[i])->lesser,
								 graph_edge(graph, edges[i])->greater);
	subject_expect(&subject,
				   joins == count &&
					   count == graph->connectivity.forest.edge_count,
				   "random spanning forest");
	subject_free(&subject);
}

/* All that dg_k_smallest_point_trees does, short of making rows. */
static bool
rank_point_trees(Host *host, PlanePoint *points, uint32_t count,
				 PointMetric metric)
{
	uint64_t spare = (uint64_t) (count - 1) * (count - 2) / 2;
	uint32_t others =
		spare < POINT_TREES - 1 ? (uint32_t) spare : POINT_TREES - 1;
	PointEdge *edges = host_alloc(host, count + others, sizeof(PointEdge));
	PointTree tree = point_tree_build(host, points, count, metric);
	GraphSeed seed = {{1, 2, 3, 4}};
	RankedTree ranked = {0};
	double previous = 0;
	Ranking *ranking;
	Graph graph;

	points_spanning_tree(host, &tree, edges);
	points_cheapest_swaps(host, &tree, edges, edges + count - 1, others);
	graph_init(&graph, host, KEY_INTEGER, &seed);
	for (uint32_t i = 0; i < count - 1 + others; i++)
		graph_load_add(&graph,
					   &(EdgeValue){.source.number = edges[i].lesser,
									.target.number = edges[i].greater,
									.weight = edges[i].length},
					   1);
	graph_load_finish(&graph);
	graph_build_layers(&graph, LAYER_MSF);
	ranking = ranking_begin(&graph, POINT_TREES);
	while (ranking_next(ranking, &ranked) && ranked.weight >= previous)
		previous = ranked.weight;
	return ranked.rank == POINT_TREES && msf_edge_count(&graph) == count - 1;
}

void
question_rows_points(const Trial *trial)
{
	static const char *const labels[] = {
		"1,000 trees of random points, Euclidean",
		"1,000 trees of random points, rectilinear",
		"1,000 trees of lattice points, Euclidean",
		"1,000 trees of lattice points, rectilinear"};
	Workload random = {.random_state = trial->workload->random_state};
	uint32_t count = trial->workload->vertex_count;
	PlanePoint *points = array_create(count, sizeof(PlanePoint));

	for (size_t variant = 0; variant < LENGTH_OF(labels); variant++)
	{
		Subject subject = {.workload = trial->workload};
		uint32_t side = (uint32_t) sqrt(count);
		double seconds;
		bool right;

		for (uint32_t i = 0; i < count; i++)
		{
			uint32_t row = i / side;

			points[i] = (PlanePoint){{i % side, row}, i};
			for (int axis = 0; axis < 2 && variant < 2; axis++)
				points[i].at[axis] = workload_random_weight(&random);
		}
		heap_host_init(&subject.host);
		unit_sample();
		seconds = -stopwatch_now();
		right = rank_point_trees(&subject.host.host, points, count,
								 (PointMetric) (variant % 2));
		seconds += stopwatch_now();
		subject_expect(&subject, right, "trees of points");
		report_time(labels[variant], trial->family, seconds,
					trial->row->targets[0]);
		heap_host_destroy(&subject.host);
	}
	free(points);
}

/* Returns how often an edge entered the forest. */
static double
play_jitter(const Workload *workload, double epsilon, double *weight)
{
	Workload random = {.random_state = workload->random_state};
	uint32_t count = workload->initial_count;
	double *weights = array_create(count, sizeof(double));
	GraphSeed seed = {{1, 2, 3, 4}};
	HeapHost host;
	Graph graph;

	heap_host_init(&host);
	graph_init(&graph, &host.host, workload->key_kind, &seed);
	graph_set_epsilon(&graph, epsilon);
	for (uint32_t link = 0; link < count; link++)
	{
		EdgeValue value = workload_value(workload, link);

		weights[link] = value.weight;
		graph_load_add(&graph, &value, 1);
	}
	graph_load_finish(&graph);
	graph_build_layers(&graph, LAYER_MSF);
	for (uint32_t step = 0; step < workload->step_count / 20; step++)
	{
		uint32_t link = workload_random(&random, count);
		EdgeValue value = workload_value(workload, link);
		double jittered =
			value.weight *
			(1 + JITTER * (2 * workload_random_weight(&random) - 1));

		value.weight = weights[link];
		weights[link] = jittered;
		graph_reweigh(&graph, &value, jittered);
	}
	*weight = msf_weight(&graph);
	heap_host_destroy(&host);
	free(weights);
	return (double) graph.msf.entries;
}

void
question_rows_jitter(const Trial *trial)
{
	Subject subject = {.workload = trial->workload};
	double exact;
	double rough;
	double exact_entries = play_jitter(trial->workload, 0, &exact);
	double rough_entries = play_jitter(trial->workload, JITTER_EPSILON, &rough);

	subject_expect(&subject,
				   exact <= rough && rough <= exact * (1 + JITTER_EPSILON),
				   "approximate forest");
	report_cost(trial->row->label, trial->family,
				100 * rough_entries / fmax(exact_entries, 1), "%", 0);
}
