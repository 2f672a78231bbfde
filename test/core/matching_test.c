/*
 * matching_test.c
 *	  The matching layer: against brute force on small graphs, and against the
 *	  Tutte-Berge formula on large ones.
 */
#include <stdlib.h>
#include <string.h>

#include "core/matching_audit.h"
#include "harness.h"

#define SMALL 11

/* The largest matching within each subset of the fixture's vertices. */
static void
brute_force(const Fixture *fixture, uint32_t *adjacent, uint8_t *largest)
{
	memset(adjacent, 0, SMALL * sizeof(uint32_t));
	for (uint32_t i = 0; i < fixture->row_count; i++)
	{
		adjacent[fixture->rows[i].source] |= 1U << fixture->rows[i].target;
		adjacent[fixture->rows[i].target] |= 1U << fixture->rows[i].source;
	}
	largest[0] = 0;
	for (uint32_t set = 1; set < 1U << fixture->vertex_count; set++)
	{
		uint32_t rest = set & (set - 1);

		largest[set] = largest[rest];
		for (uint32_t mates = adjacent[__builtin_ctz(set)] & rest; mates != 0;
			 mates &= mates - 1)
		{
			int with = 1 + largest[rest & ~(1U << __builtin_ctz(mates))];

			if (with > largest[set])
				largest[set] = (uint8_t) with;
		}
	}
}

static void
check_by_definition(const Fixture *fixture)
{
	const Graph *graph = &fixture->graph;
	uint32_t all = (1U << fixture->vertex_count) - 1;
	uint32_t adjacent[SMALL];
	uint8_t largest[1 << SMALL];
	uint8_t *classes = matching_classes(graph, NULL);
	uint32_t missed = 0;

	brute_force(fixture, adjacent, largest);
	CHECK(matching_size(graph) == largest[all]);
	for (uint32_t v = 0; v < fixture->vertex_count; v++)
		missed |= (uint32_t) (largest[all & ~(1U << v)] == largest[all]) << v;
	for (uint32_t v = 0; v < fixture->vertex_count; v++)
	{
		MatchingClass expected =
			adjacent[v] & missed ? MATCHING_CLASS_A : MATCHING_CLASS_C;

		if (missed >> v & 1)
			expected = MATCHING_CLASS_D;
		if (adjacent[v] != 0)
			CHECK(classes[fixture_vertex(fixture, v)] == expected);
	}
	host_free(graph->host, classes);
}

static VertexId
blossom_of(const AlternatingForest *forest, VertexId vertex)
{
	while (forest->nodes[vertex].leader != vertex)
		vertex = forest->nodes[vertex].leader;
	return vertex;
}

static void
check_even_neighbors(const Graph *graph, VertexId vertex)
{
	const AlternatingForest *forest = &graph->matching.forest;

	for (uint32_t i = 0; i < graph_degree(graph, vertex); i++)
	{
		VertexId other = graph_neighbors(graph, vertex)[i].vertex;

		if (alternating_label(forest, other) == STATE_EVEN)
			CHECK(blossom_of(forest, other) == blossom_of(forest, vertex));
		else
			CHECK(alternating_label(forest, other) == STATE_ODD &&
				  ((forest->states[other] & STATE_WATCHED) ||
				   forest->nodes[other].parent == vertex ||
				   forest->nodes[vertex].parent == other));
	}
}

/* The invariants of a settled forest. */
static void
check_forest(const Graph *graph)
{
	const AlternatingForest *forest = &graph->matching.forest;
	uint64_t digest = 0;
	int64_t unaccounted = 0;

	for (VertexId vertex = 0; vertex < graph->vertices.limit; vertex++)
	{
		const AlternatingNode *node = &forest->nodes[vertex];
		VertexId mate = forest->mates[vertex];
		int label = alternating_label(forest, vertex);

		if (mate != NO_VERTEX)
			digest += alternating_pair_digest(graph, vertex, mate);
		if (label == STATE_UNREACHED)
		{
			CHECK((mate == NO_VERTEX && graph_degree(graph, vertex) > 0) ==
				  (vertex == forest->spare));
			continue;
		}
		unaccounted++;
		if (mate == NO_VERTEX)
		{
			CHECK(node->root == vertex && label == STATE_EVEN);
			unaccounted -= forest->trees[vertex].size;
		}
		else
		{
			CHECK(pairs_first(graph, vertex, node->parent) != NO_EDGE);
			CHECK(forest->nodes[node->parent].root == node->root);
		}
		if (node->closer != NO_EDGE)
			CHECK(graph_edge(graph, node->closer)->exists &&
				  (forest->closers[node->closer / 8] >> node->closer % 8 & 1));
		if (label == STATE_EVEN)
			check_even_neighbors(graph, vertex);
	}
	CHECK(unaccounted == 0);
	CHECK(digest == matching_digest(graph));
}

/* That these mates make a maximum matching; returns its size. */
static uint32_t
check_maximum(const Graph *graph, const VertexId *mates)
{
	uint8_t *classes = matching_classes(graph, NULL);
	MatchingAudit audit = matching_audit(graph, mates, classes);

	CHECK(matching_audit_passed(&audit));
	host_free(graph->host, classes);
	return audit.pairs;
}

static void
settle_and_check(Graph *graph)
{
	matching_settle(graph);
	CHECK(check_maximum(graph, matching_mates(graph)) == matching_size(graph));
	check_forest(graph);
}

static Fixture *
create(uint64_t seed, uint32_t vertex_count, uint32_t edge_count)
{
	Fixture *fixture = fixture_create(seed, vertex_count);

	while (fixture->row_count < edge_count)
		fixture_insert(fixture, fixture_random_row(fixture));
	graph_build_layers(&fixture->graph, LAYER_MATCHING);
	return fixture;
}

static void
join(Fixture *fixture, uint32_t source, uint32_t target)
{
	fixture_insert(fixture, (Row){.source = source, .target = target});
}

static void
small_multigraphs(uint64_t seed)
{
	uint32_t vertex_count = 2 + seed % (SMALL - 1);
	Fixture *fixture = create(seed / 3, vertex_count, seed % 4 * 5);

	for (uint32_t step = 0; step < 200; step++)
	{
		CHECK(matching_is_settled(&fixture->graph));
		settle_and_check(&fixture->graph);
		check_by_definition(fixture);
		fixture_churn(fixture, step / 50 % 3 * vertex_count + seed % 5);
	}
	fixture_destroy(fixture);
}

/* Large enough for trees to be parked, and for the spare to be woken. */
static void
churn_with_parking(uint64_t seed)
{
	uint32_t vertex_count = 150 + seed * 37 % 300;
	uint32_t edge_count = vertex_count * (2 + seed % 7) / 2;
	Fixture *fixture = create(seed, vertex_count, edge_count);

	for (uint32_t step = 0; step < 250; step++)
	{
		settle_and_check(&fixture->graph);
		fixture_churn(fixture, edge_count);
	}
	fixture_destroy(fixture);
}

/* Changes that arrive at every stage of a search. */
static void
churn_while_unsettled(uint64_t seed)
{
	uint32_t vertex_count = 10 + seed * 37 % 300;
	uint32_t edge_count = vertex_count * (1 + seed % 7) / 2;
	Fixture *fixture = create(seed, vertex_count, edge_count);
	Graph *graph = &fixture->graph;

	for (uint32_t round = 0; round < 20; round++)
	{
		VertexId *mates;

		memset(graph->matching.forest.states, 0, graph->vertices.limit);
		memset(graph->matching.forest.closers, 0,
			   alternating_closer_bytes(graph->edges.limit));
		alternating_start(graph, &graph->matching.forest, true);
		for (uint32_t step = 0; step < 10 * round; step++)
		{
			fixture_churn(fixture, edge_count);
			matching_advance(graph, random_below(&fixture->random, 2 * round));
		}
		mates = matching_extend(graph, NULL, 0);
		check_maximum(graph, mates);
		host_free(graph->host, mates);
		settle_and_check(graph);
	}
	fixture_destroy(fixture);
}

/* Note some of the kept matching, by the fixture's numbers. */
static size_t
sample_pairs(Fixture *fixture, MatchingPair *numbers)
{
	const VertexId *mates = matching_mates(&fixture->graph);
	size_t count = 0;

	for (uint32_t u = 0; u < fixture->vertex_count; u++)
	{
		VertexId vertex = fixture_vertex(fixture, u);
		uint32_t v = 0;

		if (vertex == NO_VERTEX || random_below(&fixture->random, 3) > 0)
			continue;
		while (mates[vertex] != NO_VERTEX &&
			   fixture_vertex(fixture, v) != mates[vertex])
			v++;
		numbers[count++] =
			(MatchingPair){u, mates[vertex] == NO_VERTEX ? NO_VERTEX : v};
	}
	return count;
}

/* Part of one maximum matching is completed from another. */
static void
extension(uint64_t seed)
{
	Fixture *fixture = create(seed, 200, 100 + seed % 6 * 100);
	Graph *graph = &fixture->graph;
	MatchingPair pairs[200];
	uint64_t edges_digest;
	size_t count;
	VertexId *mates;

	for (uint32_t step = 0; step < 500; step++)
		fixture_churn(fixture, fixture->row_count);
	matching_settle(graph);
	count = sample_pairs(fixture, pairs);
	edges_digest = matching_edges_digest(graph);

	fixture_reload(fixture);
	graph_build_layers(graph, LAYER_MATCHING);
	CHECK(matching_edges_digest(graph) == edges_digest);
	for (size_t i = 0; i < count; i++)
	{
		pairs[i].vertex = fixture_vertex(fixture, pairs[i].vertex);
		if (pairs[i].mate != NO_VERTEX)
			pairs[i].mate = fixture_vertex(fixture, pairs[i].mate);
	}
	mates = matching_extend(graph, pairs, count);
	check_maximum(graph, mates);
	for (size_t i = 0; i < count; i++)
		CHECK(mates[pairs[i].vertex] == pairs[i].mate);
	host_free(graph->host, mates);

	fixture_churn(fixture, 0);
	CHECK(matching_edges_digest(graph) != edges_digest);
	fixture_destroy(fixture);
}

/*
 * Each ear of two vertices joins the last two, so each blossom holds the one
 * before.  Two such graphs keep each other's trees from being parked.
 */
static void
deeply_nested_blossoms(uint64_t seed)
{
	const uint32_t size = 60001;
	Fixture *fixture = create(seed, 2 * size + 2, 0);
	Graph *graph = &fixture->graph;
	const AlternatingForest *forest = &graph->matching.forest;
	uint32_t ends[2];

	graph->matching.forest.may_park = false;
	for (uint32_t first = 0; first <= size; first += size)
	{
		for (uint32_t v = first + 1; v < first + size; v += 2)
		{
			join(fixture, v, v + 1);
			join(fixture, v, v - 1);
			join(fixture, v + 1, v > first + 1 ? v - 2 : first);
		}
		ends[first > 0] = first + size - 1 - seed % 4 * 10001;
	}
	settle_and_check(graph);
	CHECK(matching_size(graph) == size - 1);
	CHECK(forest->nodes[blossom_of(forest, fixture_vertex(fixture, ends[0]))]
			  .blossom_size == size);

	join(fixture, ends[0], ends[1]);
	settle_and_check(graph);
	CHECK(matching_size(graph) == size);
	fixture_delete(fixture, fixture->row_count - 1);
	settle_and_check(graph);
	CHECK(matching_size(graph) == size - 1);
	fixture_destroy(fixture);
}

/* Cuts of a long path leave searches unfinished, and a batch shares them. */
static void
long_path(uint64_t seed)
{
	const uint32_t length = 100000;
	Fixture *fixture = fixture_create(seed, length);
	Graph *graph = &fixture->graph;
	uint64_t work;

	for (uint32_t v = 1; v < length; v++)
		join(fixture, v - 1, v);
	graph_build_layers(graph, LAYER_MATCHING);
	CHECK(matching_size(graph) == length / 2);

	fixture_delete(fixture, length / 2);
	CHECK(!matching_is_settled(graph));
	work = graph->matching.forest.work;
	for (uint32_t i = 0; i < 1000; i++)
	{
		uint32_t index = random_below(&fixture->random, fixture->row_count);
		Row row = fixture->rows[index];

		fixture_delete(fixture, index);
		fixture_insert(fixture, row);
	}
	settle_and_check(graph);
	CHECK(matching_size(graph) == length / 2 - 1);
	CHECK(graph->matching.forest.work - work < 10 * (uint64_t) length);
	fixture_destroy(fixture);
}

/* A graph that is one giant blossom is not searched through at each change. */
static void
giant_blossom(uint64_t seed)
{
	const uint32_t count = 20001;
	Fixture *fixture = create(seed * SHAPE_COUNT, count, 7 * count);
	Graph *graph = &fixture->graph;
	uint64_t work = graph->matching.forest.work;

	for (uint32_t step = 0; step < 2000; step++)
	{
		fixture_churn(fixture, 7 * count);
		matching_settle(graph);
	}
	CHECK(graph->matching.forest.work - work < 2000 * (count / 100));
	settle_and_check(graph);
	fixture_destroy(fixture);
}

/* The audit finds each kind of fault. */
static void
audit_rejects(uint64_t seed)
{
	Fixture *fixture = create(seed, 4, 0);
	const Graph *graph = &fixture->graph;
	const VertexId none = NO_VERTEX;
	uint8_t classes[4] = {MATCHING_CLASS_C};
	MatchingAudit audit;

	for (uint32_t v = 1; v < 4; v++)
		join(fixture, v - 1, v);
	audit = matching_audit(graph, (VertexId[]){1, 0, 3, 2}, classes);
	CHECK(matching_audit_passed(&audit));
	audit = matching_audit(graph, (VertexId[]){none, 2, 1, none}, classes);
	CHECK(audit.pairs == 1 && audit.bound == 2);
	audit = matching_audit(graph, (VertexId[]){3, 2, 1, 0}, classes);
	CHECK(audit.mismatched == 3);
	audit = matching_audit(graph, (VertexId[]){1, 2, 1, none}, classes);
	CHECK(audit.mismatched == 0);
	classes[2] = MATCHING_CLASS_D;
	audit = matching_audit(graph, (VertexId[]){1, 0, 3, 2}, classes);
	CHECK(audit.misclassed == 2);
	fixture_destroy(fixture);
}

static void
build_and_ask(Fixture *fixture)
{
	for (uint32_t step = 0; step < 60; step++)
	{
		if (step == 20)
			graph_build_layers(&fixture->graph, LAYER_MATCHING);
		fixture_churn(fixture, 40);
	}
	settle_and_check(&fixture->graph);
}

static void
failing_host(uint64_t seed)
{
	fail_each_step(seed, 30, build_and_ask);
}

int
main(void)
{
	RUN(small_multigraphs, 120);
	RUN(churn_with_parking, 35);
	RUN(churn_while_unsettled, 70);
	RUN(extension, 30);
	RUN(deeply_nested_blossoms, 2);
	RUN(long_path, 1);
	RUN(giant_blossom, 2);
	RUN(audit_rejects, 1);
	RUN(failing_host, 2);
	return 0;
}
