/*
 * paths_test.c
 *	  Path forests against a search of the whole tree.
 *
 * The graph has no layers.  It is a forest, with a self-loop to keep each
 * vertex in being, and the test passes its changes on to a Paths by hand.
 */
#include <stdlib.h>

#include "core/paths_skeleton.h"
#include "paths_check.h"

#define MAX_VERTICES 4000

typedef struct Model
{
	Fixture *fixture;
	Graph *graph;
	Paths *paths;
	bool built;
	Label labels[2 * MAX_VERTICES]; /* by EdgeId */
	Label palette[4];

	/* The result of model_search(). */
	EdgeId path[MAX_VERTICES];
	uint32_t length;
} Model;

static Model model;

/* Find the path from u to v by a search from v.  False if there is none. */
static bool
model_search(VertexId u, VertexId v)
{
	static VertexId queue[MAX_VERTICES];
	static EdgeId way_back[MAX_VERTICES];
	uint32_t count = 1;
	bool found = false;

	queue[0] = v;
	way_back[v] = NO_EDGE;
	for (uint32_t next = 0; next < count; next++)
	{
		VertexId vertex = queue[next];
		const Neighbor *neighbors = graph_neighbors(model.graph, vertex);

		found |= vertex == u;
		for (uint32_t i = 0; i < graph_degree(model.graph, vertex); i++)
		{
			if (neighbors[i].vertex == vertex ||
				neighbors[i].edge == way_back[vertex])
				continue;
			way_back[neighbors[i].vertex] = neighbors[i].edge;
			queue[count++] = neighbors[i].vertex;
		}
	}
	for (model.length = 0; found && u != v;
		 u = edge_other_end(graph_edge(model.graph, way_back[u]), u))
		model.path[model.length++] = way_back[u];
	return found;
}

static uint32_t
draw(uint32_t bound)
{
	return random_below(&model.fixture->random, bound);
}

static uint32_t
forest_size(void)
{
	return model.fixture->row_count - model.fixture->vertex_count;
}

/* Vertex number i gets VertexId i. */
static void
model_start(Fixture *fixture)
{
	model.fixture = fixture;
	model.graph = &fixture->graph;
	model.paths = &fixture->graph.cycles.paths;
	model.built = false;
	for (uint32_t i = 0; i < fixture->vertex_count; i++)
		fixture_insert(fixture, (Row){.source = i, .target = i});

	/* Sums of so few labels are often zero. */
	for (int i = 0; i < 4; i++)
		model.palette[i] = (Label){random_next(&fixture->random),
								   random_next(&fixture->random)};

	/* Some sums then differ in one word only. */
	model.palette[0].low = 0;
	model.palette[1].high = 0;
}

static void
model_link(Row row)
{
	EdgeId edge = fixture_insert(model.fixture, row);

	model.labels[edge] = model.palette[draw(4)];
	if (model.built && model.paths->labeled)
		paths_link_labeled(model.graph, model.paths, edge, model.labels[edge]);
	else if (model.built)
		paths_link(model.graph, model.paths, edge);
}

static Row
model_cut(void)
{
	uint32_t index = model.fixture->vertex_count + draw(forest_size());
	Row row = model.fixture->rows[index];

	paths_cut(model.graph, model.paths, row.edge);
	fixture_delete(model.fixture, index);
	return row;
}

static void
try_links(uint32_t count)
{
	for (uint32_t i = 0; i < count; i++)
	{
		Row row = fixture_random_row(model.fixture);

		if (!model_search(row.source, row.target))
			model_link(row);
	}
}

static void
model_build(bool labeled, uint32_t spacing)
{
	RootedForest forest = rooted_forest_search(model.graph);

	model.paths->fixed_spacing = spacing;
	model.built = true;
	if (labeled)
	{
		paths_resize(model.graph, model.paths, model.graph->vertices.capacity);
		for (uint32_t i = 0; i < forest.count; i++)
			if (forest.order[i].edge != NO_EDGE)
				model.paths->labels[forest.order[i].vertex] =
					model.labels[forest.order[i].edge];
		paths_build_labeled(model.graph, model.paths, &forest);
	}
	else
		paths_build(model.graph, model.paths, &forest);
	rooted_forest_free(model.graph, &forest);
}

static void
check_heaviest(VertexId u, VertexId v)
{
	EdgeId heaviest = NO_EDGE;

	for (uint32_t i = 0; i < model.length; i++)
		if (i == 0 || graph_edge_precedes(model.graph, heaviest, model.path[i]))
			heaviest = model.path[i];
	CHECK(paths_heaviest(model.graph, model.paths, u, v) == heaviest);
}

/* Also adds to the labels; at times so as to make one of them zero. */
static void
check_and_change_labels(VertexId u, VertexId v, bool connected)
{
	bool avoids_zero = connected;
	Label sum = model.length > 0 && draw(2) == 0
					? model.labels[model.path[draw(model.length)]]
					: model.palette[draw(4)];

	for (uint32_t i = 0; i < model.length; i++)
	{
		Label *label = &model.labels[model.path[i]];

		avoids_zero &= !label_is_zero(*label);
		*label = label_xor(*label, sum);
	}
	CHECK(paths_avoids_zero(model.graph, model.paths, u, v) == avoids_zero);
	if (connected)
		paths_add_label(model.graph, model.paths, u, v, sum);
}

static void
check_random_path(void)
{
	uint32_t count = model.fixture->vertex_count;
	VertexId u = draw(count);
	VertexId v = draw(3) == 0 ? (u + draw(6)) % count : draw(count);
	bool connected = model_search(u, v);
	uint32_t length;
	EdgeId *edges = paths_list(model.graph, model.paths, u, v, &length);

	CHECK(length == model.length && (edges == NULL) == (length == 0));
	for (uint32_t i = 0; i < length; i++)
		CHECK(edges[i] == model.path[i]);
	host_free(model.graph->host, edges);
	if (model.paths->labeled)
		check_and_change_labels(u, v, connected);
	else
		check_heaviest(u, v);
}

static void
check_forest(void)
{
	static EdgeId zeros[MAX_VERTICES];
	const Fixture *fixture = model.fixture;
	uint32_t zero_count = 0;

	CHECK(check_paths(model.graph, model.paths) == forest_size());
	if (!model.paths->labeled)
		return;
	for (uint32_t i = fixture->vertex_count; i < fixture->row_count; i++)
	{
		EdgeId edge = fixture->rows[i].edge;

		CHECK(label_equals(paths_label(model.graph, model.paths, edge),
						   model.labels[edge]));
		zero_count += label_is_zero(model.labels[edge]);
	}
	CHECK(paths_zero_edges(model.graph, model.paths, zeros) == zero_count);
	for (uint32_t i = 0; i < zero_count; i++)
		CHECK(label_is_zero(model.labels[zeros[i]]));
}

static void
churn(uint32_t rounds)
{
	for (uint32_t round = 0; round < rounds; round++)
	{
		if (forest_size() > 0)
			model_cut();
		try_links(round / 50 % 4 == 3 ? 0 : 16);
		check_random_path();
		check_random_path();
		check_forest();
	}
}

static void
answers_match_a_search(uint64_t seed)
{
	static const uint32_t spacings[] = {1, 2, 3, 5, 9, 25, 0};
	Fixture *fixture = fixture_create(seed, 1 + seed * 13 % 97);

	model_start(fixture);
	try_links(draw(4) * fixture->vertex_count);
	model_build(seed % 2 == 1, spacings[seed % 7]);
	check_forest();
	churn(250);
	fixture_destroy(fixture);
}

static void
link_in_a_line(void)
{
	for (uint32_t i = 1; i < model.fixture->vertex_count; i++)
	{
		Row row = fixture_random_row(model.fixture);

		row.source = i - 1;
		row.target = i;
		model_link(row);
	}
}

/* Long trails of joints, long segments, and long plain climbs, in turn. */
static void
deep_paths(uint64_t seed)
{
	static const uint32_t spacings[] = {2, 0, 1500};
	Fixture *fixture = fixture_create(seed, MAX_VERTICES);

	model_start(fixture);
	link_in_a_line();
	model_build(seed % 2 == 1, spacings[seed % 3]);
	for (int round = 0; round < 100; round++)
	{
		Row row = model_cut();

		check_random_path();
		if (round % 10 == 0)
			row.source = draw(row.target);
		if (!model_search(row.source, row.target))
			model_link(row);
		check_random_path();
	}
	check_forest();
	fixture_destroy(fixture);
}

static void
the_pool_is_compacted(uint64_t seed)
{
	Fixture *fixture = fixture_create(seed, MAX_VERTICES);
	uint32_t peak;

	model_start(fixture);
	link_in_a_line();
	model_build(seed % 2 == 1, 10);
	peak = model.paths->pool.used;
	while (forest_size() > MAX_VERTICES * 3 / 4)
		model_cut();
	CHECK(model.paths->pool.used < peak / 2);
	check_forest();
	churn(10);
	fixture_destroy(fixture);
}

static void
build_and_churn(Fixture *fixture)
{
	model_start(fixture);
	try_links(fixture->vertex_count);
	model_build(fixture->shape == SHAPE_BAND, 3);
	churn(12);
}

static void
any_step_may_fail(uint64_t seed)
{
	fail_each_step(seed, 30, build_and_churn);
}

/* The reference vector for the key 00 01 ... 0F and the message 00 01 02 03. */
static void
labels_are_siphash(uint64_t seed)
{
	const uint64_t key[2] = {UINT64_C(0x0706050403020100),
							 UINT64_C(0x0F0E0D0C0B0A0908)};
	Label label = label_draw(key, 0x03020100);

	(void) seed;
	CHECK(label.low == UINT64_C(0xAF8F9C2DC16481F8));
	CHECK(label.high == UINT64_C(0x7955CD7B7C6E0F7D));
}

int
main(void)
{
	RUN(answers_match_a_search, 70);
	RUN(deep_paths, 6);
	RUN(the_pool_is_compacted, 2);
	RUN(any_step_may_fail, 2);
	RUN(labels_are_siphash, 1);
	return 0;
}
