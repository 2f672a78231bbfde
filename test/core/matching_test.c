/*
 * matching_test.c
 *	  The matching layer: against brute force on small graphs, and against the
 *	  Tutte-Berge formula on large ones.
 */
#include <stdlib.h>
#include <string.h>

#include "core/matching_accounts.h"
#include "core/matching_audit.h"
#include "core/matching_districts.h"
#include "core/matching_folds.h"
#include "core/matching_hash.h"
#include "core/matching_twigs.h"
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
		VertexId other =
			folds_across(forest, graph_neighbors(graph, vertex)[i].vertex);

		if (alternating_label(forest, other) == STATE_EVEN)
			CHECK(blossom_of(forest, other) == blossom_of(forest, vertex));
		else if (twigs_hide(forest, other))
			CHECK(twigs_anchor(forest, other) == vertex);
		else
			CHECK(alternating_label(forest, other) == STATE_ODD &&
				  ((forest->states[other] & STATE_WATCHED) ||
				   forest->nodes[other].parent == vertex ||
				   forest->nodes[vertex].parent == other));
	}
}

/* How many of a vertex's neighbors lead to another in the folded graph. */
static uint32_t
count_ways(const Graph *graph, VertexId vertex, VertexId other)
{
	VertexId last = NO_VERTEX;
	uint32_t count = 0;

	for (uint32_t i = 0; i < graph_degree(graph, vertex); i++)
	{
		VertexId neighbor = graph_neighbors(graph, vertex)[i].vertex;

		if (neighbor != last &&
			folds_across(&graph->matching.forest, neighbor) == other)
		{
			count++;
			last = neighbor;
		}
	}
	return count;
}

/* Single mates and the digest agree with all the mates, settled or not. */
static void
check_mates(const Graph *graph, const VertexId *mates)
{
	uint64_t digest = 0;

	for (VertexId vertex = 0; vertex < graph->vertices.limit; vertex++)
	{
		CHECK(matching_mate(graph, vertex) == mates[vertex]);
		if (mates[vertex] != NO_VERTEX)
			digest += matching_hash_pair(graph, vertex, mates[vertex]);
	}
	CHECK(digest == matching_digest(graph));
}

static void
check_folded(const Graph *graph, VertexId vertex)
{
	const AlternatingForest *forest = &graph->matching.forest;
	VertexId joints[2];

	folds_joints(forest, vertex, joints);
	for (int i = 0; i < 2; i++)
	{
		CHECK(forest->states[joints[i]] & STATE_JOINT);
		CHECK(graph_degree(graph, joints[i]) <= ADJACENCY_SHORT);
		CHECK(count_ways(graph, joints[i], joints[!i]) == 1);
	}
}

static void
check_trimmed(const Graph *graph, VertexId vertex)
{
	const AlternatingForest *forest = &graph->matching.forest;
	TwigNode twig = forest->nodes[vertex].twig;
	VertexId mate = forest->mates[vertex];

	CHECK(!twigs_hide(forest, twig.anchor));
	CHECK(twigs_hide(forest, twig.next));
	CHECK(twigs_anchor(forest, twig.next) == twig.anchor);
	CHECK(mate == NO_VERTEX || twigs_hide(forest, mate));
	for (uint32_t i = 0; i < graph_degree(graph, vertex); i++)
	{
		Neighbor other = graph_neighbors(graph, vertex)[i];

		CHECK(twigs_anchor(forest, other.vertex) == twig.anchor);
		CHECK(!bitmap_has(forest->closers, other.edge));
	}
}

/* The length of a list of residents, which all belong in it. */
static uint32_t
check_list(const Districts *districts, VertexId first, DistrictId district)
{
	VertexId previous = NO_VERTEX;
	uint32_t length = 0;

	for (VertexId vertex = first; vertex != NO_VERTEX; length++)
	{
		const Resident *resident = districts_resident(districts, vertex);

		CHECK(resident->previous == previous && resident->across != NO_VERTEX);
		CHECK(district == (resident->across == ACROSS_UNKNOWN
							   ? NO_DISTRICT
							   : resident->district));
		previous = vertex;
		vertex = resident->next;
	}
	return length;
}

static void
check_districts(const Graph *graph)
{
	const Districts *districts = &graph->matching.forest.districts;
	int64_t unlisted = 0;
	uint32_t residents = 0;

	CHECK(districts->covered == graph->vertices.limit);
	for (VertexId vertex = 0; vertex < graph->vertices.limit; vertex++)
	{
		const Resident *own = districts_resident(districts, vertex);

		unlisted += own->across != NO_VERTEX;
		for (uint32_t i = 0; i < graph_degree(graph, vertex); i++)
		{
			VertexId other = graph_neighbors(graph, vertex)[i].vertex;
			const Resident *theirs = districts_resident(districts, other);

			CHECK(own->district == theirs->district ||
				  own->across == ACROSS_UNKNOWN ||
				  theirs->across == ACROSS_UNKNOWN || own->across == other ||
				  own->across == vertex);
		}
	}
	unlisted -= check_list(districts, districts->first_unreviewed, NO_DISTRICT);
	for (DistrictId id = 0; id < districts->limit; id++)
	{
		const District *district = districts_get(districts, id);

		CHECK(district->flood == NO_FLOOD);
		CHECK(check_list(districts, district->first_border, id) ==
			  district->border_size);
		unlisted -= district->border_size;
		residents += district->size;
	}
	CHECK(unlisted == 0 && residents == districts->covered);
}

static bool
is_listed_spare(const AlternatingForest *forest, VertexId vertex)
{
	uint32_t count = 0;

	for (uint32_t i = 0; i < forest->spare_count; i++)
		count += forest->spares[i] == vertex;
	return count == 1;
}

/* The invariants of a settled forest. */
static void
check_forest(const Graph *graph)
{
	const AlternatingForest *forest = &graph->matching.forest;
	int64_t unaccounted = 0;

	for (VertexId vertex = 0; vertex < graph->vertices.limit; vertex++)
	{
		const AlternatingNode *node = &forest->nodes[vertex];
		VertexId mate = forest->mates[vertex];
		int label = alternating_label(forest, vertex);

		if (folds_hide(forest, vertex))
		{
			check_folded(graph, vertex);
			continue;
		}
		if (twigs_hide(forest, vertex))
		{
			check_trimmed(graph, vertex);
			continue;
		}
		if (label == STATE_UNREACHED)
		{
			CHECK((mate == NO_VERTEX && graph_degree(graph, vertex) > 0) ==
				  is_listed_spare(forest, vertex));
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
			CHECK(count_ways(graph, vertex, node->parent) == 1);
			CHECK(forest->nodes[node->parent].root == node->root);
		}
		if (node->closer != NO_EDGE)
			CHECK(graph_edge(graph, node->closer)->exists &&
				  bitmap_has(forest->closers, node->closer));
		if (label == STATE_EVEN)
			check_even_neighbors(graph, vertex);
	}
	CHECK(unaccounted == 0 && forest->gate.vertex == NO_VERTEX);
	for (uint32_t i = 0; i < forest->spare_count; i++)
		CHECK(alternating_is_spare(forest, forest->spares[i]));
	if (districts_exist(&forest->districts))
		check_districts(graph);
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
	VertexId *mates;

	matching_settle(graph);
	mates = matching_mates(graph);
	CHECK(check_maximum(graph, mates) == matching_size(graph));
	check_mates(graph, mates);
	check_forest(graph);
	host_free(graph->host, mates);
}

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
		check_maximum(graph, mates);
		host_free(graph->host, mates);
		settle_and_check(graph);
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
		settle_and_check(graph);
		check_by_definition(fixture);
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
		check_mates(graph, mates);
		host_free(graph->host, mates);
		if (seed % 2 == 0 || step % 8 == 0)
			settle_and_check(graph);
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
	settle_and_check(graph);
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
		settle_and_check(graph);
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

/* Rows that differ from those of the graph as it was made. */
#define STRAYS 3

/* Delete a row with these ends, or insert one if there is none. */
static void
toggle(Fixture *fixture, Row row)
{
	for (uint32_t i = 0; i < fixture->row_count; i++)
	{
		if (fixture->rows[i].source == row.source &&
			fixture->rows[i].target == row.target)
		{
			fixture_delete(fixture, i);
			return;
		}
	}
	join(fixture, row.source, row.target);
}

/* Undo one of a few changes, or make another.  Any twig may be looked for. */
static void
stray(Fixture *fixture, Row *strays)
{
	Random *random = &fixture->random;
	Row *row = &strays[random_below(random, STRAYS)];

	fixture->graph.matching.forest.waste = 0;
	if (!row->has_id)
	{
		Row some = fixture->rows[random_below(random, fixture->row_count)];

		if (random_below(random, 8) == 0)
			some = (Row){.source = some.target, .target = some.source};
		else if (random_below(random, 2) == 0)
			some.target = random_below(random, fixture->vertex_count);
		*row = (Row){.source = some.source, .target = some.target};
	}
	row->has_id = !row->has_id; /* it is yet to be undone */
	toggle(fixture, *row);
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
		stray(fixture, strays);
		graph->matching.forest.waste = 0;
		graph->matching.forest.unswept = graph->vertices.limit;
		settle_and_check(graph);
		check_by_definition(fixture);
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
		stray(fixture, strays);
		matching_advance(graph, random_below(&fixture->random, 20));
		if (seed % 2 == 0 || step % 8 == 0)
			settle_and_check(graph);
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
	settle_and_check(graph);
	fixture_destroy(fixture);
}

/* Settled forests seen with several spares, and searches with a gate shut. */
static uint64_t fenced_forests;
static uint64_t shut_gates;

static void
expect_fences(void)
{
	CHECK(fenced_forests > 100 && shut_gates > 100);
	fenced_forests = shut_gates = 0;
}

/* Let any tree be drawn, any border have a gate, and most proofs be tried. */
static void
favor_fences(Fixture *fixture, uint32_t least_blossom)
{
	AlternatingForest *forest = &fixture->graph.matching.forest;

	accounts_open(&fixture->graph, forest,
				  1 + random_below(&fixture->random, 4), least_blossom);
	forest->accounts.gate_gain = 0;
	forest->accounts.meetings = random_below(&fixture->random, 4);
	forest->accounts.credit =
		random_below(&fixture->random, 4) == 0 ? 10 : UINT32_MAX;
	if (random_below(&fixture->random, 8) == 0)
		forest->accounts.drawings_paid = 0;
	else
		forest->accounts.drawings_paid = UINT64_MAX;
}

/* A proof that is kept must be true, settled or not. */
static void
check_fenced(const Graph *graph)
{
	VertexId *mates;

	if (!graph->matching.forest.fenced)
		return;
	mates = matching_mates(graph);
	check_maximum(graph, mates);
	host_free(graph->host, mates);
}

/*
 * Make a change that does not search, and then take up to so many steps, one
 * at a time.  Small graphs could not otherwise afford to park.
 */
static void
stray_and_step(Fixture *fixture, Row *strays, uint32_t steps)
{
	Graph *graph = &fixture->graph;
	AlternatingForest *forest = &graph->matching.forest;

	forest->unswept += forest->unswept == 0;
	stray(fixture, strays);
	check_fenced(graph);
	for (uint32_t i = 0; i < steps && !matching_is_settled(graph); i++)
	{
		if (i < 100)
			forest->run_start = forest->work;
		matching_advance(graph, 1);
		if (forest->gate.vertex == NO_VERTEX)
			continue;
		shut_gates++;
		check_fenced(graph);
	}
	fenced_forests += matching_is_settled(graph) && forest->spare_count > 1;
}

/*
 * Rings of up to `largest` vertices, most of them odd and some with chords.
 * Each is joined to the earlier ones by up to two edges.
 */
static Fixture *
create_hamlets(uint64_t seed, uint32_t vertex_count, uint32_t largest)
{
	Fixture *fixture = fixture_create(seed, vertex_count);
	Random *random = &fixture->random;
	uint32_t size;

	for (uint32_t first = 0; first < vertex_count; first += size)
	{
		size = 1 + random_below(random, largest);
		size |= random_below(random, 4) > 0;
		if (size > vertex_count - first)
			size = vertex_count - first;
		for (uint32_t i = 0; i < size; i++)
			join(fixture, first + i, first + (i + 1) % size);
		for (uint32_t i = random_below(random, 3) * size / 2; i > 0; i--)
		{
			uint32_t source = first + random_below(random, size);

			join(fixture, source, first + random_below(random, size));
		}
		for (uint32_t i = random_below(random, 3); i > 0 && first > 0; i--)
		{
			uint32_t source = first + random_below(random, size);

			join(fixture, source, random_below(random, first));
		}
	}
	graph_build_layers(&fixture->graph, LAYER_MATCHING);
	if (seed % 3 == 0)
		folds_enable(&fixture->graph.matching.forest, 1, 2);
	return fixture;
}

static void
small_districts(uint64_t seed)
{
	Fixture *fixture = create_hamlets(seed, SMALL - seed % 2, 5);
	Row strays[STRAYS] = {0};

	for (uint32_t step = 0; step < 150; step++)
	{
		favor_fences(fixture, 3);
		stray_and_step(fixture, strays, UINT32_MAX);
		settle_and_check(&fixture->graph);
		check_by_definition(fixture);
	}
	fixture_destroy(fixture);
}

/* Fences and gates among runs and twigs, with changes at any stage. */
static void
tangled_districts(uint64_t seed)
{
	uint32_t largest = 5 + seed % 5 * 8;
	Fixture *fixture = create_hamlets(seed, largest * (2 + seed % 7), largest);
	Graph *graph = &fixture->graph;
	Row strays[STRAYS] = {0};

	for (uint32_t step = 0; step < 400; step++)
	{
		VertexId *mates;

		/* Changes that are never undone make the graph drift. */
		if (step % 40 == 39)
			memset(strays, 0, sizeof(strays));
		favor_fences(fixture, 3 + seed % 4);
		stray_and_step(fixture, strays,
					   seed % 2 == 0 || step % 4 == 0
						   ? UINT32_MAX
						   : random_below(&fixture->random, 12));
		mates = matching_mates(graph);
		check_mates(graph, mates);
		host_free(graph->host, mates);
		if (matching_is_settled(graph))
			settle_and_check(graph);
	}
	fixture_destroy(fixture);
}

static Row
pick_link(Fixture *fixture, uint32_t size, uint32_t from, uint32_t to)
{
	Row row = {.source = from * size + random_below(&fixture->random, size)};

	row.target = to * size + random_below(&fixture->random, size);
	return row;
}

/* Well-mixed parts with no edge between them, and room for more vertices. */
static Fixture *
create_parts(uint64_t seed, uint32_t parts, uint32_t size, uint32_t more)
{
	Fixture *fixture = fixture_create(seed, parts * size + more);

	for (uint32_t v = 0; v < parts * size; v++)
	{
		join(fixture, v, v - v % size + (v + 1) % size);
		for (int i = 0; i < 4; i++)
			fixture_insert(fixture,
						   pick_link(fixture, size, v / size, v / size));
	}
	return fixture;
}

/* Delete a row that was inserted late, and insert another, with questions. */
static void
replace(Fixture *fixture, Row *row, Row other)
{
	uint32_t index = fixture->row_count - 1;

	while (fixture->rows[index].source != row->source ||
		   fixture->rows[index].target != row->target)
		index--;
	fixture_delete(fixture, index);
	matching_settle(&fixture->graph);
	fixture_insert(fixture, *row = other);
	matching_settle(&fixture->graph);
}

/* If the parts are small, a vertex often has both of its part's bridges. */
static Row
pick_bridge(Fixture *fixture, uint32_t size, uint32_t to)
{
	Row row = pick_link(fixture, size / 10, 0, 0);

	row.source += (to - 1) * size;
	row.target += to * size;
	return row;
}

/* A row of odd parts is not searched through whenever a bridge is moved. */
static void
moving_bridges(uint64_t seed)
{
	const uint32_t parts = seed % 2 == 0 ? 200 : 2;
	const uint32_t size = 20000 / parts + 1;
	Fixture *fixture = create_parts(seed, parts, size, 0);
	Graph *graph = &fixture->graph;
	Row bridges[200];
	uint64_t work = 0;

	for (uint32_t i = 1; i < parts; i++)
		fixture_insert(fixture, bridges[i] = pick_bridge(fixture, size, i));
	graph_build_layers(graph, LAYER_MATCHING);
	for (uint32_t round = 0; round < 600; round++)
	{
		uint32_t i = 1 + random_below(&fixture->random, parts - 1);

		if (round == 100)
			work = graph->matching.forest.work;
		replace(fixture, &bridges[i], pick_bridge(fixture, size, i));
		CHECK(matching_size(graph) == parts * size / 2);
	}
	CHECK(graph->matching.forest.work - work <
		  500 * (uint64_t) (graph->edges.count / 25));
	settle_and_check(graph);
	fixture_destroy(fixture);
}

/* Nor are two parts whose free vertices always meet over a bridge. */
static void
paths_over_a_bridge(uint64_t seed)
{
	const uint32_t size = 10000;
	Fixture *fixture = create_parts(seed, 2, size, 2);
	Graph *graph = &fixture->graph;
	uint64_t work = 0;

	/* No leaf hangs from these two. */
	join(fixture, 0, size);
	graph_build_layers(graph, LAYER_MATCHING);
	for (uint32_t round = 0; round < 300; round++)
	{
		if (round == 100)
			work = graph->matching.forest.work;
		for (uint32_t i = 0; i < 4; i++)
		{
			if (i < 2)
				join(fixture, 2 * size + i,
					 pick_link(fixture, size, i, i).target | 1);
			else
				fixture_delete(fixture, fixture->row_count - 1);
			matching_settle(graph);
			CHECK(matching_size(graph) == size + (i == 1));
		}
	}
	CHECK(graph->matching.forest.work - work <
		  200 * (uint64_t) (graph->edges.count / 10));
	settle_and_check(graph);
	fixture_destroy(fixture);
}

/* Nor are two parts that leaves drift between, which often block the bridge. */
static void
drifting_leaves(uint64_t seed)
{
	const uint32_t size = 10000;
	const uint32_t leaves = 2000 + seed % 2;
	Fixture *fixture = create_parts(seed, 2, size, leaves);
	Graph *graph = &fixture->graph;
	Row bridge = pick_link(fixture, size, 0, 1);
	Row stems[2001];
	uint64_t work = 0;

	for (uint32_t i = 0; i < leaves; i++)
	{
		stems[i] = pick_link(fixture, size, 0, 0);
		stems[i].source = 2 * size + i;
		fixture_insert(fixture, stems[i]);
	}
	fixture_insert(fixture, bridge);
	graph_build_layers(graph, LAYER_MATCHING);
	for (uint32_t i = 0; i < 1100; i++)
	{
		Row stem = pick_link(fixture, size, 1, 1);

		if (i == 100)
			work = graph->matching.forest.work;
		stem.source = stems[i].source;
		fixture_insert(fixture, stem);
		matching_settle(graph);
		toggle(fixture, stems[i]);
		matching_settle(graph);
		replace(fixture, &bridge, pick_link(fixture, size, 0, 1));
		if (i % 100 == 0)
			settle_and_check(graph);
	}
	CHECK(graph->matching.forest.work - work <
		  1000 * (uint64_t) (graph->edges.count / 20));
	settle_and_check(graph);
	fixture_destroy(fixture);
}

/* The work of adding a leaf at each end of a ladder, and taking them away. */
static uint64_t
ladder_work(uint64_t seed, bool districts)
{
	const uint32_t size = 20002;
	Fixture *fixture = fixture_create(seed, size + 2);
	Graph *graph = &fixture->graph;
	uint64_t work;

	for (uint32_t v = 0; v < size; v++)
	{
		if (v % 2 == 1)
			join(fixture, v - 1, v);
		if (v >= 2)
			join(fixture, v - 2, v);
	}
	graph_build_layers(graph, LAYER_MATCHING);
	if (!districts)
		graph->matching.forest.accounts.least_tree = 0;
	for (uint32_t step = 0; step < 400; step++)
	{
		if (step % 4 < 2)
			join(fixture, size + step % 2, step % 2 * (size - 1));
		else
			fixture_delete(fixture, fixture->row_count - 2 + step % 2);
		matching_settle(graph);
	}
	work = graph->matching.forest.work;
	CHECK(districts_exist(&graph->matching.forest.districts) == districts);
	settle_and_check(graph);
	fixture_destroy(fixture);
	return work;
}

/* Every border of a ladder is narrow, and no gate helps.  They cost little. */
static void
useless_gates(uint64_t seed)
{
	uint64_t plain = ladder_work(seed, false);

	CHECK(ladder_work(seed, true) < plain + plain / 20);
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
	RUN(small_chains, 30);
	RUN(tangled_chains, 70);
	RUN(long_chains, 4);
	RUN(thickened_chain, 4);
	RUN(small_twigs, 100);
	expect_folded_twigs();
	RUN(tangled_twigs, 40);
	expect_folded_twigs();
	RUN(folded_when_built, 3);
	RUN(small_districts, 150);
	expect_fences();
	RUN(tangled_districts, 105);
	expect_fences();
	RUN(moving_bridges, 2);
	RUN(paths_over_a_bridge, 2);
	RUN(drifting_leaves, 2);
	RUN(useless_gates, 1);
	RUN(extension, 30);
	RUN(deeply_nested_blossoms, 2);
	RUN(long_path, 1);
	RUN(giant_blossom, 2);
	RUN(audit_rejects, 1);
	RUN(failing_host, 2);
	return 0;
}
