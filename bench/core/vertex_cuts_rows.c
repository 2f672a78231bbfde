/*
 * vertex_cuts_rows.c
 *	  The rows "k-vertex" and "k-vertex-pair".
 *
 * Answers are checked on the trace's own list of links.  A "no" about the whole
 * graph comes with a separator, which is checked.  A "yes" is held against the
 * pairs that the latest changes touched.
 */
#include "vertex_cuts_rows.h"

#include <string.h>

#include "arrays.h"
#include "reference.h"
#include "report.h"
#include "stopwatch.h"
#include "unit.h"

#define STRETCHES 4
#define CHECKED_PAIRS 2
#define NONE UINT32_MAX

static uint32_t asked_k;
static PairAccount account;

/* The graph is the subject's own, and has no other reader. */
static double
ask_whole(const Graph *graph, const VertexKey *pair)
{
	(void) pair;
	return vertex_cuts_is_connected((Graph *) graph, asked_k);
}

/* As dg_k_vertex does. */
static double
ask_pair(const Graph *graph, const VertexKey *pair)
{
	MainlandOrder order;
	VertexId found[2];
	LayerSet layers;
	bool joined;

	graph_find_pair(graph, pair, found);
	if (found[0] == NO_VERTEX || found[1] == NO_VERTEX)
		return false;
	order = vertex_cuts_order(graph, found[0], found[1], asked_k, &account,
							  SIZE_MAX);
	if (order.k > 0)
	{
		graph_build_layers((Graph *) graph, LAYER_VERTEX_CUTS);
		vertex_cuts_prepare((Graph *) graph, order);
	}
	joined = vertex_cuts_pair(graph, found[0], found[1], asked_k, &account);
	layers = vertex_cuts_follow_up_layers(graph, joined, &account, SIZE_MAX);
	if (layers != 0)
	{
		graph_build_layers((Graph *) graph, layers);
		vertex_cuts_follow_up((Graph *) graph, found[0], found[1], asked_k,
							  &account);
	}
	return joined;
}

/* A network of unit arcs, in which arc a ^ 1 is the reverse of arc a. */
typedef struct Network
{
	uint32_t node_count;
	uint32_t arc_count;
	uint32_t *last_arc;
	struct
	{
		uint32_t head;
		uint32_t previous;
		bool open;
	} * arcs;
} Network;

static void
add_arc(Network *network, uint32_t tail, uint32_t head)
{
	uint32_t ends[2] = {tail, head};

	for (int reverse = 0; reverse < 2; reverse++)
	{
		uint32_t arc = network->arc_count++;

		network->arcs[arc].head = ends[!reverse];
		network->arcs[arc].previous = network->last_arc[ends[reverse]];
		network->arcs[arc].open = !reverse;
		network->last_arc[ends[reverse]] = arc;
	}
}

static bool
push_unit(Network *network, uint32_t source, uint32_t sink)
{
	uint32_t *by_arc = array_create(network->node_count, sizeof(uint32_t));
	uint32_t *queue = array_create(network->node_count, sizeof(uint32_t));
	uint32_t count = 1;
	bool found;

	memset(by_arc, 0xFF, network->node_count * sizeof(uint32_t));
	queue[0] = source;
	for (uint32_t i = 0; i < count && by_arc[sink] == NONE; i++)
	{
		for (uint32_t arc = network->last_arc[queue[i]]; arc != NONE;
			 arc = network->arcs[arc].previous)
		{
			uint32_t head = network->arcs[arc].head;

			if (network->arcs[arc].open && by_arc[head] == NONE)
				by_arc[queue[count++] = head] = arc;
		}
	}
	found = by_arc[sink] != NONE;
	for (uint32_t node = sink; found && node != source;)
	{
		network->arcs[by_arc[node]].open = false;
		network->arcs[by_arc[node] ^ 1].open = true;
		node = network->arcs[by_arc[node] ^ 1].head;
	}
	free(by_arc);
	free(queue);
	return found;
}

/* Vertex v is an arc from node 2v to node 2v + 1. */
static bool
has_paths(const Reference *reference, uint32_t u, uint32_t v, uint32_t k)
{
	Network network = {.node_count = 2 * reference->vertex_count};
	uint32_t paths = 0;

	network.last_arc = array_create(network.node_count, sizeof(uint32_t));
	network.arcs =
		array_create(4 * (size_t) reference->link_count + network.node_count,
					 sizeof(*network.arcs));
	memset(network.last_arc, 0xFF, network.node_count * sizeof(uint32_t));
	for (uint32_t node = 0; node < network.node_count; node += 2)
		add_arc(&network, node, node + 1);
	for (uint32_t i = 0; i < reference->link_count; i++)
	{
		uint32_t a = reference->links[i].source;
		uint32_t b = reference->links[i].target;

		if ((a == u && b == v) || (a == v && b == u))
		{
			paths = 1;
			continue;
		}
		add_arc(&network, 2 * a + 1, 2 * b);
		add_arc(&network, 2 * b + 1, 2 * a);
	}
	while (paths < k && push_unit(&network, 2 * u + 1, 2 * v))
		paths++;
	free(network.last_arc);
	free(network.arcs);
	return paths == k;
}

static VertexId
vertex_of(const Subject *subject, uint32_t number)
{
	VertexKey key = workload_key(subject->workload, number);

	return graph_find_vertex(&subject->graph, &key);
}

/* Takes the separator's links out of the reference. */
static bool
separates(const Subject *subject, Reference *reference,
		  const Separation *separation)
{
	uint32_t apart[2] = {NONE, NONE};
	bool *removed = array_create(reference->vertex_count, sizeof(bool));
	uint32_t kept = 0;
	bool joined;

	for (uint32_t v = 0; v < reference->vertex_count; v++)
	{
		VertexId vertex = vertex_of(subject, v);

		for (uint32_t i = 0; i < separation->count; i++)
			removed[v] |= separation->separator[i] == vertex;
		for (int i = 0; i < 2; i++)
			if (separation->apart[i] == vertex && !removed[v])
				apart[i] = v;
	}
	for (uint32_t i = 0; i < reference->link_count; i++)
	{
		Link link = reference->links[i];

		if (!removed[link.source] && !removed[link.target])
			reference->links[kept++] = link;
	}
	reference->link_count = kept;
	free(removed);
	joined = apart[0] == NONE || apart[1] == NONE ||
			 has_paths(reference, apart[0], apart[1], 1);
	return separation->count < asked_k && !joined;
}

static bool
whole_is_right(const Subject *subject, Reference *reference)
{
	const Workload *workload = subject->workload;
	const Graph *graph = &subject->graph;
	Separation separation;
	bool right = true;

	if (!ask_whole(graph, NULL))
	{
		if (!vertex_cuts_separation(graph, asked_k, &separation))
			return graph->vertices.count <= asked_k;
		right = separates(subject, reference, &separation);
		host_free(graph->host, separation.separator);
		return right;
	}
	for (uint32_t i = 1; i <= CHECKED_PAIRS && i <= subject->position; i++)
	{
		Link link =
			workload->links[workload->steps[subject->position - i].link];

		if (link.source != link.target &&
			vertex_of(subject, link.source) != NO_VERTEX &&
			vertex_of(subject, link.target) != NO_VERTEX)
			right &= has_paths(reference, link.source, link.target, asked_k);
	}
	return right;
}

static bool
pairs_are_right(const Subject *subject, Reference *reference)
{
	const Workload *workload = subject->workload;
	bool right = true;

	for (uint32_t i = 1; i <= CHECKED_PAIRS && i <= subject->position; i++)
	{
		const Step *step = &workload->steps[subject->position - i];
		VertexKey pair[2] = {workload_key(workload, step->u),
							 workload_key(workload, step->v)};

		if (step->u != step->v)
			right &= ask_pair(&subject->graph, pair) ==
					 has_paths(reference, step->u, step->v, asked_k);
	}
	return right;
}

static void
play(const Trial *trial, Subject *subject, const char *label, Question question,
	 bool (*is_right)(const Subject *, Reference *))
{
	const Workload *workload = trial->workload;
	bool has_target = strcmp(trial->family->name, "thick") == 0 &&
					  (question == ask_whole || asked_k > 2);
	Reference reference;
	double seconds = 0;
	double late = 0;
	double unit;

	subject->asks_slowly = true;
	for (uint32_t stretch = 1; stretch <= STRETCHES; stretch++)
	{
		uint32_t before = subject->position;
		double took;

		unit_sample();
		took = subject_play(subject, question,
							workload->step_count / STRETCHES * stretch,
							workload->seconds / STRETCHES);
		seconds += took;
		if (subject->position > before)
			late = (subject->position - before) / took;
	}
	unit = unit_take();
	reference = reference_compute(workload, subject->position, 0);
	subject_expect(subject, is_right(subject, &reference), label);
	reference_free(&reference);
	report_rate(label, trial->family,
				(Rate){.overall = subject->position / seconds * unit,
					   .late = late * unit,
					   .operations = subject->position,
					   .slowest = subject->slowest / unit,
					   .slowest_operation = subject->slowest_operation / unit},
				has_target ? trial->row->targets[0] : 0);
	subject_free(subject);
}

void
vertex_cuts_measure_whole(const Trial *trial)
{
	static const char *const labels[][2] = {
		{"2-vertex-connected", "2-vertex-connected: the first answer"},
		{"3-vertex-connected", "3-vertex-connected: the first answer"},
		{"4-vertex-connected", "4-vertex-connected: the first answer"}};

	for (asked_k = 2; asked_k <= 4; asked_k++)
	{
		Subject subject;
		double seconds;

		subject_load(&subject, trial->workload, LAYER_CONNECTIVITY);
		unit_sample();
		seconds = subject_build(&subject, LAYER_VERTEX_CUTS) - stopwatch_now();
		ask_whole(&subject.graph, NULL);
		seconds += stopwatch_now();
		report_time(labels[asked_k - 2][1], trial->family, seconds, 15);
		play(trial, &subject, labels[asked_k - 2][0], ask_whole,
			 whole_is_right);
	}
}

void
vertex_cuts_measure_pairs(const Trial *trial)
{
	static const char *const labels[] = {"a pair, 2 vertex-disjoint paths",
										 "a pair, 3 vertex-disjoint paths",
										 "a pair, 4 vertex-disjoint paths"};

	for (asked_k = 2; asked_k <= 4; asked_k++)
	{
		Subject subject;

		subject_load(&subject, trial->workload, LAYER_CONNECTIVITY);
		account = (PairAccount){0};
		play(trial, &subject, labels[asked_k - 2], ask_pair, pairs_are_right);
	}
}
