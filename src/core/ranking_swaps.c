/*
 * ranking_swaps.c
 *	  The cheapest swaps of the MSF: the one pass over the graph.
 */
#include "core/ranking_swaps.h"

#include <math.h>

#include "core/graph.h"
#include "core/ranking_line.h"

/* Room beyond twice the wanted swaps, so that a few are not trimmed often. */
#define SPARE_SWAPS 32

/* Edges go through each stage in batches, so that their cache misses overlap.
 */
#define BATCH 256
#define LOOKAHEAD 16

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

bool
ranking_swap_precedes(const Graph *graph, const Swap *a, const Swap *b)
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
			if (ranking_swap_precedes(graph, &swaps[i], pivot))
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

/* False for most swaps that offer() would refuse, at less cost. */
static inline bool
may_be_wanted(const CheapestSwaps *cheapest, double increase)
{
	const Swap *dearest;

	if (!cheapest->bounded)
		return true;
	dearest = &cheapest->swaps[cheapest->wanted - 1];
	return increase <= dearest->added_weight - dearest->removed_weight;
}

static inline void
offer(CheapestSwaps *cheapest, const Swap *swap)
{
	if (cheapest->bounded &&
		!ranking_swap_precedes(cheapest->graph, swap,
							   &cheapest->swaps[cheapest->wanted - 1]))
		return;
	cheapest->swaps[cheapest->count++] = *swap;
	if (cheapest->count == cheapest->capacity)
		trim(cheapest);
}

/* Offer the chords among a batch of EdgeIds. */
static void
offer_chords(CheapestSwaps *cheapest, const KruskalLine *line,
			 const EdgeId *branches, EdgeId first)
{
	const Graph *graph = cheapest->graph;
	EdgeId chords[BATCH];
	uint32_t ranks[BATCH];
	int count = 0;

	for (EdgeId id = first; id < first + BATCH && id < graph->edges.limit; id++)
	{
		const Edge *edge = graph_edge(graph, id);

		host_tick(graph->host, id);
		if (!edge->exists || edge_is_loop(edge))
			continue;
		PREFETCH(&line->places[edge->lesser]);
		PREFETCH(&line->places[edge->greater]);
		chords[count] = id;
		count += !forest_contains(&graph->msf.forest, id);
	}
	for (int i = 0; i < count; i++)
	{
		const Edge *chord = graph_edge(graph, chords[i]);

		ranks[i] = ranking_line_heaviest(line, chord->lesser, chord->greater);
		PREFETCH(&line->weights[ranks[i]]);
	}
	for (int i = 0; i < count; i++)
	{
		double added = graph_edge(graph, chords[i])->weight;
		double removed = line->weights[ranks[i]];

		if (may_be_wanted(cheapest, added - removed))
			offer(cheapest,
				  &(Swap){added, removed, chords[i], branches[ranks[i]]});
	}
}

CheapestSwaps
ranking_swaps_of_chords(const Graph *graph, const EdgeId *branches,
						uint32_t wanted)
{
	CheapestSwaps cheapest = {.graph = graph, .wanted = wanted};
	uint64_t capacity = 2 * (uint64_t) wanted + SPARE_SWAPS;
	KruskalLine line;

	/* No edge offers twice, so room for all edges and one more never fills. */
	cheapest.capacity = capacity <= graph->edges.count
							? (size_t) capacity
							: (size_t) graph->edges.count + 1;
	cheapest.swaps = host_alloc(graph->host, cheapest.capacity, sizeof(Swap));
	ranking_line_build(&line, graph, branches);
	for (EdgeId first = 0; first < graph->edges.limit; first += BATCH)
		offer_chords(&cheapest, &line, branches, first);
	ranking_line_free(&line, graph->host);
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

/*
 * For each position, the replacement of its branch, if that is one of the
 * swaps' chords; any other chord gives only swaps that have lost already.
 * Chords cover their paths in edge order, and the first to cover a branch is
 * the one.
 */
static EdgeId *
find_replacements(const CheapestSwaps *cheapest, const RootedForest *forest,
				  const uint32_t *positions)
{
	const Graph *graph = cheapest->graph;
	Host *host = graph->host;
	EdgeId *replacements = host_alloc(host, forest->count, sizeof(EdgeId));
	EdgeId *chords = host_alloc(host, cheapest->count, sizeof(EdgeId));
	uint32_t *above = host_alloc(host, forest->count, sizeof(uint32_t));
	size_t steps = 0;

	for (size_t i = 0; i < cheapest->count; i++)
		chords[i] = cheapest->swaps[i].added;
	edges_sort(graph, chords, (uint32_t) cheapest->count);
	for (uint32_t position = 0; position < forest->count; position++)
	{
		above[position] = position;
		replacements[position] = NO_EDGE;
	}
	for (size_t i = 0; i < cheapest->count; i++)
	{
		const Edge *chord = graph_edge(graph, chords[i]);
		uint32_t u = climb_covered(above, positions[chord->lesser]);
		uint32_t v = climb_covered(above, positions[chord->greater]);

		host_tick(host, steps++);
		if (i + LOOKAHEAD < cheapest->count)
			PREFETCH(graph_edge(graph, chords[i + LOOKAHEAD]));
		while (u != v)
		{
			/* The later position is not an ancestor of the other. */
			uint32_t lower = u > v ? u : v;

			host_tick(host, steps++);
			replacements[lower] = chords[i];
			above[lower] = forest->order[lower].parent;
			v = u ^ v ^ lower;
			u = climb_covered(above, above[lower]);
		}
	}
	host_free(host, above);
	host_free(host, chords);
	return replacements;
}

void
ranking_swaps_add_branches(CheapestSwaps *cheapest, const RootedForest *forest,
						   const uint32_t *positions)
{
	const Graph *graph = cheapest->graph;
	EdgeId *replacements = find_replacements(cheapest, forest, positions);

	/* A swap can be both a chord's and a branch's, and must count once. */
	for (size_t i = 0; i < cheapest->count; i++)
	{
		const Swap *swap = &cheapest->swaps[i];
		uint32_t position = ranking_branch_position(
			graph_edge(graph, swap->removed), positions);

		host_tick(graph->host, i);
		if (replacements[position] == swap->added)
			replacements[position] = NO_EDGE;
	}
	for (uint32_t position = 0; position < forest->count; position++)
	{
		uint32_t ahead = position + LOOKAHEAD;
		EdgeId added = replacements[position];
		EdgeId removed = forest->order[position].edge;

		host_tick(graph->host, position);
		if (ahead < forest->count && replacements[ahead] != NO_EDGE)
		{
			PREFETCH(graph_edge(graph, replacements[ahead]));
			PREFETCH(graph_edge(graph, forest->order[ahead].edge));
		}
		if (added != NO_EDGE)
			offer(cheapest,
				  &(Swap){graph_edge(graph, added)->weight,
						  graph_edge(graph, removed)->weight, added, removed});
	}
	trim(cheapest);
	host_free(graph->host, replacements);
}
