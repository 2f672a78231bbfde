/*
 * matching_check.c
 *	  Checks of the matching layer.
 */
#include "matching_check.h"

#include <string.h>

#include "core/matching_audit.h"
#include "core/matching_districts.h"
#include "core/matching_folds.h"
#include "core/matching_hash.h"
#include "core/matching_twigs.h"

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

void
matching_check_by_definition(const Fixture *fixture)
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

VertexId
matching_check_blossom(const AlternatingForest *forest, VertexId vertex)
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
			CHECK(matching_check_blossom(forest, other) ==
				  matching_check_blossom(forest, vertex));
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

void
matching_check_mates(const Graph *graph, const VertexId *mates)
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

/* Each odd edge is listed once, and nothing else is. */
static void
check_camps(const Graph *graph)
{
	const AlternatingForest *forest = &graph->matching.forest;
	uint32_t spares[2] = {0};
	uint32_t odd_count = 0;

	for (EdgeId edge = 0; edge < graph->edges.limit; edge++)
	{
		const Edge *record = graph_edge(graph, edge);
		uint32_t listed = 0;

		if (!record->exists || record->lesser == record->greater ||
			alternating_camp(forest, record->lesser) !=
				alternating_camp(forest, record->greater))
			continue;
		for (uint32_t i = 0; i < forest->camps.odd_count; i++)
			listed += forest->camps.odd_edges[i] == edge;
		CHECK(listed == 1);
		odd_count++;
	}
	CHECK(odd_count == forest->camps.odd_count);
	for (VertexId spare = forest->first_spare; spare != NO_VERTEX;
		 spare = forest->nodes[spare].next_sibling)
		spares[alternating_camp(forest, spare)]++;
	CHECK(memcmp(spares, forest->camps.spares, sizeof(spares)) == 0);
}

/* The list has only spares, and as many as there are. */
static void
check_spares(const Graph *graph, uint32_t count)
{
	const AlternatingForest *forest = &graph->matching.forest;
	VertexId previous = NO_VERTEX;

	CHECK(forest->spare_count == count);
	for (VertexId spare = forest->first_spare; spare != NO_VERTEX;
		 spare = forest->nodes[spare].next_sibling)
	{
		CHECK(alternating_is_spare(forest, spare) &&
			  graph_degree(graph, spare) > 0);
		CHECK(forest->nodes[spare].previous_sibling == previous);
		previous = spare;
		count--;
	}
	CHECK(count == 0);
}

/* The invariants of a settled forest. */
static void
check_forest(const Graph *graph)
{
	const AlternatingForest *forest = &graph->matching.forest;
	int64_t unaccounted = 0;
	uint32_t spares = 0;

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
			spares += mate == NO_VERTEX && graph_degree(graph, vertex) > 0;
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
	check_spares(graph, spares);
	if (forest->camps.exist)
		check_camps(graph);
	if (districts_exist(&forest->districts))
		check_districts(graph);
}

uint32_t
matching_check_maximum(const Graph *graph, const VertexId *mates)
{
	uint8_t *classes = matching_classes(graph, NULL);
	MatchingAudit audit = matching_audit(graph, mates, classes);

	CHECK(matching_audit_passed(&audit));
	host_free(graph->host, classes);
	return audit.pairs;
}

void
matching_check_settled(Graph *graph)
{
	VertexId *mates;

	matching_settle(graph);
	mates = matching_mates(graph);
	CHECK(matching_check_maximum(graph, mates) == matching_size(graph));
	matching_check_mates(graph, mates);
	check_forest(graph);
	host_free(graph->host, mates);
}

void
matching_check_fenced(const Graph *graph)
{
	VertexId *mates;

	if (!graph->matching.forest.fenced)
		return;
	mates = matching_mates(graph);
	matching_check_maximum(graph, mates);
	host_free(graph->host, mates);
}
