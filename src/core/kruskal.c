/*
 * kruskal.c
 *	  The minimum spanning forest from scratch.
 */
#include "core/kruskal.h"

#include "core/graph.h"
#include "core/union_find.h"

#define SAMPLE_SIZE 255
#define LOOKAHEAD 24

typedef struct Kruskal
{
	const Graph *graph;
	UnionFind *sets;
	uint8_t *chosen; /* by EdgeId */
	EdgeId *waiting; /* in order of EdgeId */
	uint32_t waiting_count;
	EdgeId *round;
} Kruskal;

/* A waiting edge that about `wanted` others precede. */
static EdgeId
choose_pivot(const Kruskal *kruskal, uint64_t wanted)
{
	EdgeId sample[SAMPLE_SIZE];

	for (uint32_t i = 0; i < SAMPLE_SIZE; i++)
		sample[i] = kruskal->waiting[hash_mix(i) % kruskal->waiting_count];
	edges_sort(kruskal->graph, sample, SAMPLE_SIZE);
	return sample[wanted * SAMPLE_SIZE / kruskal->waiting_count];
}

/* Move about `wanted` of the lightest waiting edges to the round. */
static uint32_t
draw_round(Kruskal *kruskal, uint64_t wanted)
{
	bool all = kruskal->waiting_count <= wanted + wanted / 2;
	EdgeId pivot = all ? NO_EDGE : choose_pivot(kruskal, wanted);
	uint32_t drawn = 0;
	uint32_t kept = 0;

	for (uint32_t i = 0; i < kruskal->waiting_count; i++)
	{
		EdgeId edge = kruskal->waiting[i];
		bool heavy = !all && graph_edge_precedes(kruskal->graph, pivot, edge);

		kruskal->waiting[kept] = edge;
		kruskal->round[drawn] = edge;
		kept += heavy;
		drawn += !heavy;
		host_tick(kruskal->graph->host, i);
	}
	kruskal->waiting_count = kept;
	return drawn;
}

static void
play_round(Kruskal *kruskal, uint32_t count)
{
	const Graph *graph = kruskal->graph;

	edges_sort(graph, kruskal->round, count);
	for (uint32_t i = 0; i < count; i++)
	{
		const Edge *record = graph_edge(graph, kruskal->round[i]);

		if (i + 2 * LOOKAHEAD < count)
		{
			const Edge *soon = graph_edge(graph, kruskal->round[i + LOOKAHEAD]);

			PREFETCH(graph_edge(graph, kruskal->round[i + 2 * LOOKAHEAD]));
			PREFETCH(&kruskal->sets[soon->lesser]);
			PREFETCH(&kruskal->sets[soon->greater]);
		}
		kruskal->chosen[kruskal->round[i]] =
			union_find_join(kruskal->sets, record->lesser, record->greater);
		host_tick(graph->host, i);
	}
}

static void
drop_cycles(Kruskal *kruskal)
{
	uint32_t kept = 0;

	for (uint32_t i = 0; i < kruskal->waiting_count; i++)
	{
		EdgeId edge = kruskal->waiting[i];
		const Edge *record = graph_edge(kruskal->graph, edge);

		if (i + LOOKAHEAD < kruskal->waiting_count)
		{
			const Edge *soon =
				graph_edge(kruskal->graph, kruskal->waiting[i + LOOKAHEAD]);

			PREFETCH(&kruskal->sets[soon->lesser]);
			PREFETCH(&kruskal->sets[soon->greater]);
		}
		kruskal->waiting[kept] = edge;
		kept += union_find_root(kruskal->sets, record->lesser) !=
				union_find_root(kruskal->sets, record->greater);
		host_tick(kruskal->graph->host, i);
	}
	kruskal->waiting_count = kept;
}

EdgeId *
kruskal_forest(const Graph *graph, uint32_t *count)
{
	Host *host = graph->host;
	uint32_t limit = graph->edges.limit;
	EdgeId *forest =
		host_alloc(host, graph->vertices.count + 1, sizeof(EdgeId));
	Kruskal kruskal = {.graph = graph};

	kruskal.sets = union_find_create(host, graph->vertices.limit);
	kruskal.chosen = host_alloc(host, limit, sizeof(uint8_t));
	kruskal.waiting = host_alloc(host, limit, sizeof(EdgeId));
	kruskal.round = host_alloc(host, limit, sizeof(EdgeId));
	memset(kruskal.chosen, 0, limit);
	for (EdgeId edge = 0; edge < limit; edge++)
	{
		kruskal.waiting[kruskal.waiting_count] = edge;
		kruskal.waiting_count += graph_edge(graph, edge)->exists;
		host_tick(host, edge);
	}

	/* Rounds double in size, so there are O(log m) at worst. */
	for (uint64_t wanted = graph->vertices.count + graph->vertices.count / 4;
		 kruskal.waiting_count > 0; wanted *= 2)
	{
		play_round(&kruskal, draw_round(&kruskal, wanted));
		drop_cycles(&kruskal);
	}

	*count = 0;
	for (EdgeId edge = 0; edge < limit; edge++)
	{
		forest[*count] = edge;
		*count += kruskal.chosen[edge];
	}
	host_free(host, kruskal.round);
	host_free(host, kruskal.waiting);
	host_free(host, kruskal.chosen);
	host_free(host, kruskal.sets);
	return forest;
}
