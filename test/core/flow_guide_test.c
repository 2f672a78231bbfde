/*
 * flow_guide_test.c
 *	  Flows between distant vertices of meshes, against plain augmenting paths.
 */
#include <stdlib.h>
#include <string.h>

#include "core/flow_guide.h"
#include "core/union_find.h"
#include "harness.h"

#define PAIRS 6

/* Arc a ^ 1 is the reverse of arc a.  Vertex v is an arc from 2v to 2v + 1. */
typedef struct Arc
{
	uint32_t tail;
	uint32_t previous; /* at the same tail; zero for none */
	uint32_t room;
} Arc;

typedef struct Network
{
	Arc *arcs;
	uint32_t arc_count;
	uint32_t *last; /* by node */
	bool *seen;
} Network;

static void
add_arc(Network *network, uint32_t tail, uint32_t head, uint32_t room)
{
	network->arcs[network->arc_count] = (Arc){tail, network->last[tail], room};
	network->last[tail] = network->arc_count++;
	network->arcs[network->arc_count] = (Arc){head, network->last[head], 0};
	network->last[head] = network->arc_count++;
}

static bool
augment(Network *network, uint32_t at, uint32_t sink)
{
	Arc *arcs = network->arcs;

	network->seen[at] = true;
	for (uint32_t a = network->last[at]; at != sink && a != 0;
		 a = arcs[a].previous)
	{
		if (arcs[a].room == 0 || network->seen[arcs[a ^ 1].tail] ||
			!augment(network, arcs[a ^ 1].tail, sink))
			continue;
		arcs[a].room--;
		arcs[a ^ 1].room++;
		return true;
	}
	return at == sink;
}

/* Paths that share no edge, and of which a vertex carries `room` at most. */
static uint32_t
count_paths(const Fixture *fixture, uint32_t u, uint32_t v, uint32_t room)
{
	size_t nodes = 2 * (size_t) fixture->vertex_count;
	Network network = {
		calloc(2 + nodes + 4 * (size_t) fixture->row_count, sizeof(Arc)), 2,
		calloc(nodes, sizeof(uint32_t)), calloc(nodes, sizeof(bool))};
	uint32_t paths = 0;

	CHECK(network.arcs != NULL && network.last != NULL && network.seen != NULL);
	for (uint32_t node = 0; node < nodes; node += 2)
		add_arc(&network, node, node + 1, room);
	for (uint32_t i = 0; i < fixture->row_count; i++)
	{
		const Row *row = &fixture->rows[i];

		add_arc(&network, 2 * row->source + 1, 2 * row->target, 1);
		add_arc(&network, 2 * row->target + 1, 2 * row->source, 1);
	}
	for (; augment(&network, 2 * u + 1, 2 * v); paths++)
		memset(network.seen, 0, nodes * sizeof(bool));
	free(network.seen);
	free(network.last);
	free(network.arcs);
	return paths;
}

/* Each edge of a grid with diagonals is there by chance, and some twice. */
static Fixture *
create_mesh(uint64_t seed, uint32_t width, uint32_t length, uint32_t percent)
{
	Fixture *fixture = fixture_create(seed, width * length);

	for (uint32_t v = 0; v < width * (length - 1); v++)
	{
		const uint32_t steps[] = {width, width, 1, width + 1};
		const uint32_t odds[] = {percent, seed % 3 * 10, percent, percent / 2};

		for (int i = 0; i < (v % width < width - 1 ? 4 : 2); i++)
		{
			if (random_below(&fixture->random, 100) < odds[i])
				fixture_insert(fixture,
							   (Row){.source = v, .target = v + steps[i]});
		}
	}
	graph_build_layers(&fixture->graph, LAYER_EDGE_CUTS);
	return fixture;
}

static void
check_cut(const Graph *graph, VertexId u, VertexId v, uint32_t paths)
{
	UnionFind *sets = union_find_create(graph->host, graph->vertices.limit);
	uint32_t count;
	EdgeId *cut = edge_cuts_between(graph, u, v, &count);

	CHECK(count == paths);
	for (EdgeId edge = 0; edge < graph->edges.limit; edge++)
	{
		const Edge *record = graph_edge(graph, edge);
		bool stays = record->exists;

		for (uint32_t i = 0; i < count; i++)
			stays &= cut[i] != edge;
		if (stays)
			union_find_join(sets, record->lesser, record->greater);
	}
	CHECK(union_find_join(sets, u, v));
	host_free(graph->host, cut);
	host_free(graph->host, sets);
}

static void
check_pair(Fixture *fixture, uint32_t a, uint32_t b)
{
	const Graph *graph = &fixture->graph;
	VertexId u = fixture_vertex(fixture, a);
	VertexId v = fixture_vertex(fixture, b);
	uint32_t by_edges = count_paths(fixture, a, b, UINT32_MAX / 2);
	uint32_t by_vertices = count_paths(fixture, a, b, 1);
	uint64_t work = 0;

	if (u == NO_VERTEX || v == NO_VERTEX)
		return;
	for (uint32_t k = 1; k <= by_edges + 1; k++)
	{
		CHECK(edge_cuts_pair(graph, u, v, k, &work) == (k <= by_edges));
		CHECK(vertex_cuts_pair(graph, u, v, k) == (k <= by_vertices));
	}
	check_cut(graph, u, v, by_edges);
}

/* Deletions make the forest, and so the guide, wind. */
static void
test_meshes(uint64_t seed)
{
	uint32_t width = 3 + seed % 11;
	Fixture *fixture = create_mesh(seed, width, 100, 60 + seed % 5 * 10);
	Random *random = &fixture->random;

	for (int pair = 0; pair < PAIRS; pair++)
	{
		check_pair(fixture, random_below(random, 30 * width),
				   70 * width + random_below(random, 30 * width));
		for (uint32_t i = 0; i < 30 * width; i++)
		{
			uint32_t index = random_below(random, fixture->row_count);
			Row row = fixture->rows[index];

			fixture_delete(fixture, index);
			fixture_insert(fixture, row);
		}
	}
	fixture_destroy(fixture);
}

/* Three paths across a mesh take fewer steps than reading it once. */
static void
test_search_is_narrow(uint64_t seed)
{
	const uint32_t side = 200;
	Fixture *fixture = create_mesh(seed, side, side, 100);
	uint64_t work = 0;

	CHECK(edge_cuts_pair(&fixture->graph,
						 fixture_vertex(fixture, 20 * side + 100),
						 fixture_vertex(fixture, 180 * side + 100), 3, &work));
	CHECK(work < fixture->row_count);
	fixture_destroy(fixture);
}

/* A search that finds one vertex at each depth has traced as many, at most. */
static void
test_tracing_keeps_pace(uint64_t seed)
{
	const uint32_t count = 10 * FLOW_GUIDE_DEPTH;
	Fixture *fixture = fixture_create(seed, count);
	FlowQueue queue = {0};
	FlowGuide guide;

	for (uint32_t v = 1; v < count; v++)
		fixture_insert(fixture, (Row){.source = v - 1, .target = v});
	graph_build_layers(&fixture->graph, LAYER_CONNECTIVITY);
	guide = flow_guide_create(&fixture->graph, fixture_vertex(fixture, 0),
							  fixture_vertex(fixture, count - 1));
	for (uint32_t finds = 1; finds <= count; finds++)
	{
		CHECK(guide.length == 0);
		CHECK(flow_queue_take(&queue, &guide, finds) == finds - 1);
		CHECK(guide.traced == (finds < FLOW_GUIDE_DEPTH ? 0 : finds));
	}
	CHECK(guide.length == count);
	for (uint32_t v = 0; v < count; v++)
		CHECK(scratch_map_get(&guide.places, fixture_vertex(fixture, v)) ==
			  v + 1);
	flow_guide_free(&guide);
	fixture_destroy(fixture);
}

int
main(void)
{
	RUN(test_meshes, 55);
	RUN(test_search_is_narrow, 1);
	RUN(test_tracing_keeps_pace, 1);
	return 0;
}
