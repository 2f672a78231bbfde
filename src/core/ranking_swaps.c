/*
 * ranking_swaps.c
 *	  The cheapest swaps of the MSF: the one pass over the graph.
 */
#include "core/ranking_swaps.h"

#include <math.h>
#include <string.h>

#include "core/graph.h"
#include "core/ranking_line.h"

/* Room beyond twice the wanted swaps, so that a few are not trimmed often. */
#define SPARE_SWAPS 32

#define PREFETCH_DISTANCE 16

/* What rounding takes from plus - minus, when that is finite. */
static double
rounding_error(double plus, double minus)
{
	double difference = plus - minus;

	if (fabs(plus) >= fabs(minus))
		return (plus - difference) - minus;
	return plus - (difference + minus);
}

int
ranking_compare_differences(double a_plus, double a_minus, double b_plus,
							double b_minus)
{
	double a = a_plus - a_minus;
	double b = b_plus - b_minus;

	if (a == b && isinf(a))
	{
		/* Only huge numbers overflow, and they halve exactly. */
		a_plus /= 2;
		a_minus /= 2;
		b_plus /= 2;
		b_minus /= 2;
		a = a_plus - a_minus;
		b = b_plus - b_minus;
	}
	if (a == b)
	{
		a = rounding_error(a_plus, a_minus);
		b = rounding_error(b_plus, b_minus);
	}
	return (a > b) - (a < b);
}

/* The order of the forests that the swaps give. */
static inline bool
swap_precedes(const Graph *graph, const Swap *a, const Swap *b)
{
	int order = ranking_compare_differences(a->added_weight, a->removed_weight,
											b->added_weight, b->removed_weight);

	if (order != 0)
		return order < 0;
	if (a->added != b->added)
		return graph_edge_precedes(graph, a->added, b->added);
	return a->removed != b->removed &&
		   graph_edge_precedes(graph, b->removed, a->removed);
}

static void
exchange(Swap *a, Swap *b)
{
	Swap held = *a;

	*a = *b;
	*b = held;
}

/* Drop all but the wanted swaps, by quickselect with secret pivots. */
static void
trim(CheapestSwaps *cheapest)
{
	const Graph *graph = cheapest->graph;
	Swap *swaps = cheapest->swaps;
	uint64_t random = graph->seed.words[0];
	size_t low = 0;
	size_t high = cheapest->count;

	if (cheapest->count <= cheapest->wanted)
		return;
	while (high - low > 1)
	{
		Swap *pivot = &swaps[high - 1];
		size_t split = low;

		random = hash_mix(random + high);
		exchange(pivot, &swaps[low + random % (high - low)]);
		for (size_t i = low; i < high - 1; i++)
		{
			host_tick(graph->host, i);
			if (swap_precedes(graph, &swaps[i], pivot))
				exchange(&swaps[i], &swaps[split++]);
		}
		exchange(pivot, &swaps[split]);
		if (split == cheapest->wanted - 1)
			break;
		if (split < cheapest->wanted)
			low = split + 1;
		else
			high = split;
	}
	cheapest->count = cheapest->wanted;
	cheapest->bounded = true;
}

static inline void
offer(CheapestSwaps *cheapest, const Swap *swap)
{
	if (cheapest->bounded &&
		!swap_precedes(cheapest->graph, swap,
					   &cheapest->swaps[cheapest->wanted - 1]))
		return;
	cheapest->swaps[cheapest->count++] = *swap;
	if (cheapest->count == cheapest->capacity)
		trim(cheapest);
}

static void
offer_chords(CheapestSwaps *cheapest, const EdgeId *branches)
{
	const Graph *graph = cheapest->graph;
	uint32_t limit = graph->edges.limit;
	KruskalLine line;

	ranking_line_build(&line, graph, branches);
	for (EdgeId id = 0; id < limit; id++)
	{
		const Edge *edge = graph_edge(graph, id);
		uint32_t heaviest;
		Swap swap;

		host_tick(graph->host, id);
		if (id + PREFETCH_DISTANCE < limit && edge[PREFETCH_DISTANCE].exists)
		{
			PREFETCH(&line.places[edge[PREFETCH_DISTANCE].lesser]);
			PREFETCH(&line.places[edge[PREFETCH_DISTANCE].greater]);
		}
		if (!edge->exists || edge_is_loop(edge) ||
			forest_contains(&graph->msf.forest, id))
			continue;
		heaviest = ranking_line_heaviest(&line, edge->lesser, edge->greater);
		swap.added_weight = edge->weight;
		swap.removed_weight = line.weights[heaviest];
		swap.added = id;
		swap.removed = branches[heaviest];
		offer(cheapest, &swap);
	}
	ranking_line_free(&line, graph->host);
}

CheapestSwaps
ranking_swaps_of_chords(const Graph *graph, const EdgeId *branches,
						uint32_t wanted)
{
	CheapestSwaps cheapest = {.graph = graph, .wanted = wanted};
	uint64_t capacity = 2 * (uint64_t) wanted + SPARE_SWAPS;

	/* No edge offers twice, so room for all edges and one more never fills. */
	cheapest.capacity = capacity <= graph->edges.count
							? (size_t) capacity
							: (size_t) graph->edges.count + 1;
	cheapest.swaps = host_alloc(graph->host, cheapest.capacity, sizeof(Swap));
	offer_chords(&cheapest, branches);
	trim(&cheapest);
	return cheapest;
}

/* The highest position that covered branches lead up to. */
static uint32_t
climb_covered(uint32_t *above, uint32_t position)
{
	while (above[position] != position)
	{
		above[position] = above[above[position]];
		position = above[position];
	}
	return position;
}

/* By a branch's position, the first chord whose swap removes it, if any. */
static EdgeId *
find_offered(const CheapestSwaps *cheapest, const uint32_t *positions)
{
	const Graph *graph = cheapest->graph;
	size_t count = graph->vertices.count;
	EdgeId *offered = host_alloc(graph->host, count, sizeof(EdgeId));

	memset(offered, 0xFF, count * sizeof(EdgeId));
	for (size_t i = 0; i < cheapest->count; i++)
	{
		const Swap *swap = &cheapest->swaps[i];
		EdgeId *first = &offered[ranking_branch_position(
			graph_edge(graph, swap->removed), positions)];

		host_tick(graph->host, i);
		if (*first == NO_EDGE ||
			graph_edge_precedes(graph, swap->added, *first))
			*first = swap->added;
	}
	return offered;
}

/*
 * Chords cover their paths in edge order, so the first to cover a branch is its
 * replacement.  A chord that has lost already cannot give a branch a cheaper
 * swap than its own, and is not needed.
 */
void
ranking_swaps_add_branches(CheapestSwaps *cheapest, const RootedForest *forest,
						   const uint32_t *positions)
{
	const Graph *graph = cheapest->graph;
	Host *host = graph->host;
	uint32_t chord_count = (uint32_t) cheapest->count;
	EdgeId *chords = host_alloc(host, chord_count, sizeof(EdgeId));
	uint32_t *above = host_alloc(host, forest->count, sizeof(uint32_t));
	EdgeId *offered = find_offered(cheapest, positions);
	size_t steps = 0;

	for (uint32_t i = 0; i < chord_count; i++)
		chords[i] = cheapest->swaps[i].added;
	edges_sort(graph, chords, chord_count);
	for (uint32_t i = 0; i < forest->count; i++)
		above[i] = i;

	for (uint32_t i = 0; i < chord_count; i++)
	{
		const Edge *chord = graph_edge(graph, chords[i]);
		uint32_t u = climb_covered(above, positions[chord->lesser]);
		uint32_t v = climb_covered(above, positions[chord->greater]);

		host_tick(host, steps++);
		while (u != v)
		{
			/* The later position is not an ancestor of the other. */
			uint32_t *lower = u > v ? &u : &v;
			const RootedVertex *vertex = &forest->order[*lower];
			Swap swap = {chord->weight, graph_edge(graph, vertex->edge)->weight,
						 chords[i], vertex->edge};

			host_tick(host, steps++);
			if (offered[*lower] != swap.added)
				offer(cheapest, &swap);
			above[*lower] = vertex->parent;
			*lower = climb_covered(above, vertex->parent);
		}
	}
	trim(cheapest);
	host_free(host, offered);
	host_free(host, above);
	host_free(host, chords);
}
