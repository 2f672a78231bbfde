/*
 * matching_test.c
 *	  The matching layer: against brute force on small graphs, and against the
 *	  Tutte-Berge formula on large ones.
 */
#include <stdlib.h>
#include <string.h>

#include "core/matching_audit.h"
#include "core/matching_folds.h"
#include "core/matching_twigs.h"
#include "matching_check.h"
#include "matching_strays.h"

static Fixture *
create(uint64_t seed, uint32_t vertex_count, uint32_t edge_count)
{
	Fixture *fixture = fixture_create(seed, vertex_count);

	while (fixture->row_count < edge_count)
		fixture_insert(fixture, fixture_random_row(fixture));
	graph_build_layers(&fixture->graph, LAYER_MATCHING);
	if (seed % 3 > 0)
		folds_enable(&fixture->graph.matching.forest, 1, (uint32_t) (seed % 3));
	return fixture;
}

static void
small_multigraphs(uint64_t seed)
{
	uint32_t vertex_count = 2 + seed % (SMALL - 1);
	Fixture *fixture = create(seed / 3, vertex_count, seed % 4 * 5);

	for (uint32_t step = 0; step < 200; step++)
	{
		CHECK(matching_is_settled(&fixture->graph));
		matching_check_settled(&fixture->graph);
		matching_check_by_definition(fixture);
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
		matching_check_settled(&fixture->graph);
		fixture_churn(fixture, edge_count);
	}
	fixture_destroy(fixture);
}

/* Keep the matching, but no tree, run or twig. */
static void
restart(Graph *graph)
{
	VertexId *mates = matching_mates(graph);

	for (VertexId vertex = 0; vertex < graph->vertices.limit; vertex++)
		graph->matching.forest.mates[vertex] = mates[vertex];
	host_free(graph->host, mates);
	memset(graph->matching.forest.states, 0, graph->vertices.limit);
	bitmap_clear(graph->matching.forest.closers, graph->edges.limit);
	alternating_start(graph, &graph->matching.forest, true);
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

		restart(graph);
		for (uint32_t step = 0; step < 10 * round; step++)
		{
			fixture_churn(fixture, edge_count);
			matching_advance(graph, random_below(&fixture->random, 2 * round));
		}
		mates = matching_extend(graph, NULL, 0);
		matching_check_maximum(graph, mates);
		host_free(graph->host, mates);
		matching_check_settled(graph);
	}
	fixture_destroy(fixture);
}

static uint32_t
count_folded(const Graph *graph)
{
	uint32_t count = 0;

	for (VertexId vertex = 0; vertex < graph->vertices.limit; vertex++)
		count += folds_hide(&graph->matching.forest, vertex);
	return count;
}

/* The first vertex from a random one on that has under two rows, if any. */
static uint32_t
pick_loose_end(Fixture *fixture)
{
	uint32_t number = random_below(&fixture->random, fixture->vertex_count);

	for (uint32_t i = 0; i < fixture->vertex_count; i++)
	{
		VertexId vertex = fixture_vertex(fixture, number);

		if (vertex == NO_VERTEX || graph_degree(&fixture->graph, vertex) < 2)
			break;
		number = (number + 1) % fixture->vertex_count;
	}
	return number;
}

/*
 * Cut a chain, or tie two ends in any way.  With more rows than vertices there
 * are no ends left, and so come branches, parallel edges and loops.
 */
static void
churn_chains(Fixture *fixture, uint32_t target)
{
	Random *random = &fixture->random;
	uint32_t index = random_below(random, fixture->row_count);

	if (fixture->row_count + random_below(random, 6) > target + 2 &&
		fixture->row_count > 0)
		fixture_delete(fixture, index);
	else if (random_below(random, 16) == 0 && fixture->row_count > 0)
		fixture_insert(fixture, fixture->rows[index]);
	else
	{
		uint32_t source = pick_loose_end(fixture);

		join(fixture, source, pick_loose_end(fixture));
	}
}

static Fixture *
create_ring(uint64_t seed, uint32_t vertex_count, uint32_t fold_length)
{
	Fixture *fixture = fixture_create(seed, vertex_count);

	for (uint32_t v = 0; v < vertex_count; v++)
		join(fixture, v, (v + 1) % vertex_count);
	graph_build_layers(&fixture->graph, LAYER_MATCHING);
	restart(&fixture->graph);
	matching_settle(&fixture->graph);
	if (fold_length > 0)
		folds_enable(&fixture->graph.matching.forest, fold_length, fold_length);
	return fixture;
}

static void
small_chains(uint64_t seed)
{
	uint32_t vertex_count = SMALL - seed % 3;
	Fixture *fixture = create_ring(seed, vertex_count, 1);
	Graph *graph = &fixture->graph;
	uint32_t folded = 0;

	for (uint32_t step = 0; step < 300; step++)
	{
		churn_chains(fixture, vertex_count + seed / 3 % 2 - step / 150);
		if (step % 2 == 0)
			graph->matching.forest.unswept = graph->vertices.limit;
		matching_check_settled(graph);
		matching_check_by_definition(fixture);
		folded += count_folded(graph);
	}
	CHECK(folded > 0);
	fixture_destroy(fixture);
}

/* Runs in trees and in blossoms, which are opened at any stage of a search. */
static void
tangled_chains(uint64_t seed)
{
	uint32_t vertex_count = 40 + seed * 37 % 200;
	Fixture *fixture = create_ring(seed, vertex_count, 1 + seed % 5);
	Graph *graph = &fixture->graph;
	AlternatingForest *forest = &graph->matching.forest;
	uint32_t folded = 0;

	for (uint32_t step = 0; step < 500; step++)
	{
		VertexId *mates;

		/* A change does not search if the layer is unsettled already. */
		if (seed % 2 == 1 && step % 8 == 1)
			forest->unswept = graph->vertices.limit / (1 + step % 5);
		churn_chains(fixture, vertex_count + seed % 7 * step / 100);
		matching_advance(graph, random_below(&fixture->random, 20));
		mates = matching_mates(graph);
		matching_check_mates(graph, mates);
		host_free(graph->host, mates);
		if (seed % 2 == 0 || step % 8 == 0)
			matching_check_settled(graph);
		folded += count_folded(graph);
	}
	CHECK(folded > 500);
	fixture_destroy(fixture);
}

/*
 * A ring is cut in a few places and tied together in another way, again and
 * again, and is searched through only at first.  Its edges may be double.
 */
static void
long_chains(uint64_t seed)
{
	const uint32_t length = 20000 + seed % 2;
	const uint32_t copies = 1 + seed / 2 % 2;
	Fixture *fixture = create_ring(seed, length, 0);
	Graph *graph = &fixture->graph;
	uint64_t work = 0;

	for (uint32_t v = 0; copies > 1 && v < length; v++)
		join(fixture, (v + 1) % length, v);
	for (uint32_t round = 0; round < 600; round++)
	{
		uint32_t ends[6];

		if (round == 100)
			work = graph->matching.forest.work;
		for (uint32_t i = 0; i < 6; i += 2)
		{
			uint32_t index = random_below(&fixture->random, fixture->row_count);

			ends[i] = fixture->rows[index].source;
			ends[i + 1] = fixture->rows[index].target;
			fixture_delete(fixture, index);
			for (index = 0; copies > 1; index++)
			{
				if (fixture->rows[index].source != ends[i + 1] ||
					fixture->rows[index].target != ends[i])
					continue;
				fixture_delete(fixture, index);
				break;
			}
			matching_settle(graph);
		}
		for (uint32_t i = 1; i < 6; i += 2)
		{
			join(fixture, ends[i], ends[(i + 1) % 6]);
			if (copies > 1)
				join(fixture, ends[(i + 1) % 6], ends[i]);
			matching_settle(graph);
		}
	}
	CHECK(graph->matching.forest.work - work < 500 * 6 * (length / 50));
	matching_check_settled(graph);
	fixture_destroy(fixture);
}

/* Loops and parallel edges open no run, until they make a list long. */
static void
thickened_chain(uint64_t seed)
{
	const uint32_t length = 60;
	Fixture *fixture = create_ring(seed, length, 1);
	Graph *graph = &fixture->graph;
	uint32_t folded;

	for (VertexId vertex = 0; vertex < length; vertex++)
		folds_try(graph, &graph->matching.forest, vertex);
	folded = count_folded(graph);
	CHECK(folded == length - 4);
	for (uint32_t v = 0; v < length; v++)
	{
		join(fixture, v, v);
		join(fixture, (v + 1) % length, v);
		fixture_delete(fixture, fixture->row_count - 1);
	}
	CHECK(count_folded(graph) == folded);
	for (uint32_t v = 0; v < length; v += 5)
	{
		for (uint32_t i = 0; i < ADJACENCY_SHORT; i++)
			join(fixture, v, v + seed / 2 % 2);
		matching_check_settled(graph);
		CHECK(!folds_hide(&graph->matching.forest, fixture_vertex(fixture, v)));
	}
	fixture_destroy(fixture);
}

/*
 * A ring, and side branches of up to `largest` vertices on it.  They are made
 * of pairs, and of forks, which have a free vertex; some have a cycle too.
 */
static Fixture *
create_thorny_ring(uint64_t seed, uint32_t vertex_count, uint32_t ring_length,
				   uint32_t largest)
{
	Fixture *fixture = fixture_create(seed, vertex_count);
	Random *random = &fixture->random;
	uint32_t first = ring_length; /* of the branch that is growing */

	for (uint32_t v = 0; v < ring_length; v++)
		join(fixture, v, (v + 1) % ring_length);
	for (uint32_t v = ring_length; v + 1 < vertex_count; v += 2)
	{
		if (v + 3 - first > largest || random_below(random, 4) == 0)
			first = v;
		join(fixture, v,
			 v == first ? random_below(random, ring_length)
						: first + random_below(random, v - first));
		join(fixture, v, v + 1);
		if (v > first && random_below(random, 4) == 0)
			join(fixture, v + 1, first + random_below(random, v - first));
		if (v + 2 < vertex_count && random_below(random, 3) == 0)
		{
			join(fixture, v, v + 2);
			v++;
		}
	}
	graph_build_layers(&fixture->graph, LAYER_MATCHING);
	return fixture;
}

/* Trimmed vertices seen with folded anchors.  Not every seed has any. */
static uint64_t folded_twigs;

static void
count_folded_twigs(const Graph *graph)
{
	const AlternatingForest *forest = &graph->matching.forest;

	for (VertexId vertex = 0; vertex < graph->vertices.limit; vertex++)
		folded_twigs += twigs_hide(forest, vertex) &&
						folds_hide(forest, twigs_anchor(forest, vertex));
}

static void
expect_folded_twigs(void)
{
	CHECK(folded_twigs > 100);
	folded_twigs = 0;
}

static void
small_twigs(uint64_t seed)
{
	Fixture *fixture = create_thorny_ring(seed, SMALL, 6 + seed % 4, SMALL);
	Graph *graph = &fixture->graph;
	Row strays[STRAYS] = {0};

	folds_enable(&graph->matching.forest, 1, 1);
	for (uint32_t step = 0; step < 50; step++)
	{
		strays_change(fixture, strays);
		graph->matching.forest.waste = 0;
		graph->matching.forest.unswept = graph->vertices.limit;
		matching_check_settled(graph);
		matching_check_by_definition(fixture);
		count_folded_twigs(graph);
	}
	fixture_destroy(fixture);
}

/* Twigs of every size, which are trimmed and restored in any search. */
static void
tangled_twigs(uint64_t seed)
{
	uint32_t vertex_count = 60 + seed * 37 % 200;
	Fixture *fixture = create_thorny_ring(seed, vertex_count, vertex_count / 3,
										  3 + seed % 4 * TWIG_SIZE / 2);
	Graph *graph = &fixture->graph;
	AlternatingForest *forest = &graph->matching.forest;
	Row strays[STRAYS] = {0};

	folds_enable(forest, 1 + seed % 3, 1 + seed % 5);
	for (uint32_t step = 0; step < 300; step++)
	{
		if (step % 50 == 49)
			restart(graph);
		if (seed % 2 == 1 && step % 8 == 1)
			forest->unswept = graph->vertices.limit / (1 + step % 5);
		strays_change(fixture, strays);
		matching_advance(graph, random_below(&fixture->random, 20));
		if (seed % 2 == 0 || step % 8 == 0)
			matching_check_settled(graph);
		count_folded_twigs(graph);
	}
	fixture_destroy(fixture);
}

/* A chain is not searched through, even at first, and even if it has legs. */
static void
folded_when_built(uint64_t seed)
{
	const uint32_t length = 20000;
	const uint32_t leg =
		seed % 3 == 0 ? 0 : 1 + seed % 3; /* a pair or a fork */
	Fixture *fixture = fixture_create(seed, length + leg * (length / 5));
	Graph *graph = &fixture->graph;
	uint64_t work;

	for (uint32_t v = 1; v < length; v++)
		join(fixture, v - 1, v);
	for (uint32_t v = 0, knee = length; leg > 0 && v < length; v += 5)
	{
		join(fixture, v, knee);
		for (uint32_t i = 1; i < leg; i++)
			join(fixture, knee, knee + i);
		knee += leg;
	}
	graph_build_layers(graph, LAYER_MATCHING);
	CHECK(count_folded(graph) > length * 9 / 10);

	work = graph->matching.forest.work;
	for (uint32_t i = 0; i < 500; i++)
	{
		uint32_t index = random_below(&fixture->random, fixture->row_count);
		Row row = fixture->rows[index];

		fixture_delete(fixture, index);
		matching_settle(graph);
		fixture_insert(fixture, row);
		matching_settle(graph);
	}
	CHECK(graph->matching.forest.work - work < 1000 * (length / 100));
	matching_check_settled(graph);
	fixture_destroy(fixture);
}

/* Note some of the kept matching, by the fixture's numbers. */
static size_t
sample_pairs(Fixture *fixture, MatchingPair *numbers)
{
	VertexId *mates = matching_mates(&fixture->graph);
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
	host_free(fixture->graph.host, mates);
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
	matching_check_maximum(graph, mates);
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
	matching_check_settled(graph);
	CHECK(matching_size(graph) == size - 1);
	CHECK(forest
			  ->nodes[matching_check_blossom(forest,
											 fixture_vertex(fixture, ends[0]))]
			  .blossom_size == size);

	join(fixture, ends[0], ends[1]);
	matching_check_settled(graph);
	CHECK(matching_size(graph) == size);
	fixture_delete(fixture, fixture->row_count - 1);
	matching_check_settled(graph);
	CHECK(matching_size(graph) == size - 1);
	fixture_destroy(fixture);
}

/* Cuts of an unfolded path leave searches unfinished; a batch shares them. */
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
	restart(graph);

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
	matching_check_settled(graph);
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
	matching_check_settled(graph);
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
	matching_check_settled(&fixture->graph);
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
	RUN(small_chains, 30);
	RUN(tangled_chains, 70);
	RUN(long_chains, 4);
	RUN(thickened_chain, 4);
	RUN(small_twigs, 100);
	expect_folded_twigs();
	RUN(tangled_twigs, 40);
	expect_folded_twigs();
	RUN(folded_when_built, 3);
	RUN(extension, 30);
	RUN(deeply_nested_blossoms, 2);
	RUN(long_path, 1);
	RUN(giant_blossom, 2);
	RUN(audit_rejects, 1);
	RUN(failing_host, 2);
	return 0;
}
