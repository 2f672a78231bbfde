/*
 * flow_guide_test.c
 *	  Flows between distant vertices of meshes, against plain augmenting paths.
 */
#include "core/flow_guide.h"
#include "core/union_find.h"
#include "mesh.h"

#define PAIRS 6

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
	uint32_t by_edges = mesh_count_paths(fixture, a, b, UINT32_MAX / 2);
	uint32_t by_vertices = mesh_count_paths(fixture, a, b, 1);
	PairAccount account = {0};

	if (u == NO_VERTEX || v == NO_VERTEX)
		return;
	for (uint32_t k = 1; k <= by_edges + 1; k++)
	{
		CHECK(edge_cuts_pair(graph, u, v, k, &account) == (k <= by_edges));
		CHECK(vertex_cuts_pair(graph, u, v, k, &account) == (k <= by_vertices));
	}
	check_cut(graph, u, v, by_edges);
}

/* Deletions make the forest, and so the guide, wind. */
static void
test_meshes(uint64_t seed)
{
	uint32_t width = 3 + seed % 11;
	Fixture *fixture = mesh_create(seed, width, 100, 60 + seed % 5 * 10);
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
	Fixture *fixture = mesh_create(seed, side, side, 100);
	PairAccount account = {0};

	CHECK(edge_cuts_pair(
		&fixture->graph, fixture_vertex(fixture, 20 * side + 100),
		fixture_vertex(fixture, 180 * side + 100), 3, &account));
	CHECK(account.mainland.steps < fixture->row_count);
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
