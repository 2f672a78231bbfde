/*
 * decomposition_build.c
 *	  Successive minimum spanning forests: from scratch, and written out.
 */
#include "core/decomposition.h"

#include "core/certificate.h"
#include "core/graph.h"
#include "core/union_find.h"

#define LOOKAHEAD 16

/* Forests are kept if they take at most this many nodes an edge. */
#define NODES_PER_EDGE 4
#define NODES_FOR_FREE 1024

/* Building costs about this many steps of upkeep for each edge and node. */
#define BUILD_STEPS 8
#define STEPS_FOR_FREE 65536

/*
 * Kruskal's algorithm for all forests at once.  A vertex of degree d is in the
 * first d at most, so it needs only so many elements, whatever k is.
 */
typedef struct Peeling
{
	uint32_t *offsets; /* by VertexId: its element in the first forest */
	UnionFind *sets;
} Peeling;

static Peeling
begin_peeling(const Graph *graph, uint32_t k)
{
	uint32_t limit = graph->vertices.limit;
	Peeling peeling;

	peeling.offsets = host_alloc(graph->host, limit + 1, sizeof(uint32_t));
	peeling.offsets[0] = 0;
	for (VertexId vertex = 0; vertex < limit; vertex++)
	{
		uint32_t degree = graph_degree(graph, vertex);

		peeling.offsets[vertex + 1] =
			peeling.offsets[vertex] + (degree < k ? degree : k);
	}
	peeling.sets = union_find_create(graph->host, peeling.offsets[limit]);
	return peeling;
}

/*
 * Put an edge in the first forest where it closes no cycle, and return that
 * forest's number, or zero.  Ends that one forest joins, all earlier ones join.
 */
static uint32_t
peel_edge(Peeling *peeling, const Edge *record)
{
	const uint32_t *a = &peeling->offsets[record->lesser];
	const uint32_t *b = &peeling->offsets[record->greater];
	uint32_t count = a[1] - a[0] < b[1] - b[0] ? a[1] - a[0] : b[1] - b[0];
	uint32_t low = 0;
	uint32_t high = count;

	/* In a dense graph, most edges fail the last forest: try that first. */
	for (uint32_t probe = count - 1; low < high; probe = (low + high) / 2)
	{
		if (union_find_root(peeling->sets, a[0] + probe) ==
			union_find_root(peeling->sets, b[0] + probe))
			low = probe + 1;
		else
			high = probe;
	}
	if (low == count)
		return 0;
	union_find_join(peeling->sets, a[0] + low, b[0] + low);
	return low + 1;
}

/* Sort edges by their levels, of which `count` is the highest. */
static ForestStack
list_by_level(Host *host, EdgeList list, const uint32_t *levels, uint32_t count)
{
	ForestStack forests = {.count = count};

	forests.starts = host_alloc(host, count + 2, sizeof(uint32_t));
	memset(forests.starts, 0, (count + 2) * sizeof(uint32_t));
	for (uint32_t i = 0; i < list.count; i++)
		forests.starts[levels[i] + 1]++;
	for (uint32_t level = 1; level <= count; level++)
		forests.starts[level + 1] += forests.starts[level];
	forests.edges = host_alloc(host, list.count, sizeof(EdgeId));
	for (uint32_t i = 0; i < list.count; i++)
	{
		forests.edges[forests.starts[levels[i]]++] = list.edges[i];
		host_tick(host, i);
	}
	return forests;
}

static ForestStack
peel(const Graph *graph, uint32_t k)
{
	Host *host = graph->host;
	EdgeList all = certificate_all_edges(graph);
	EdgeList chosen = {all.edges, 0};
	uint32_t deepest = 0;
	uint32_t *levels;
	Peeling peeling;
	ForestStack forests;

	edges_sort(graph, all.edges, all.count);
	peeling = begin_peeling(graph, k);
	levels = host_alloc(host, all.count, sizeof(uint32_t));
	for (uint32_t i = 0; i < all.count; i++)
	{
		uint32_t level = peel_edge(&peeling, graph_edge(graph, all.edges[i]));

		if (i + LOOKAHEAD < all.count)
			PREFETCH(graph_edge(graph, all.edges[i + LOOKAHEAD]));
		chosen.edges[chosen.count] = all.edges[i];
		levels[chosen.count] = level;
		chosen.count += level > 0;
		deepest = level > deepest ? level : deepest;
		host_tick(host, i);
	}
	host_free(host, peeling.sets);
	host_free(host, peeling.offsets);
	forests = list_by_level(host, chosen, levels, deepest);
	host_free(host, levels);
	host_free(host, all.edges);
	return forests;
}

static ForestStack
list_kept(const Graph *graph, uint32_t k)
{
	const Decomposition *forests = &graph->edge_cuts.forests;
	size_t most = (size_t) k * graph->vertices.count;
	ForestStack list = {0};
	uint32_t count = 0;

	most = most < graph->edges.count ? most : graph->edges.count;
	list.edges = host_alloc(graph->host, most, sizeof(EdgeId));
	list.starts = host_alloc(graph->host, k + 1, sizeof(uint32_t));
	list.starts[0] = 0;
	for (uint32_t level = 1; level <= k; level++)
	{
		for (VertexId vertex = 0; vertex < graph->vertices.limit; vertex++)
		{
			EdgeId edge = decomposition_node(forests, level, vertex)->edge;

			if (edge != NO_EDGE)
				list.edges[count++] = edge;
			host_tick(graph->host,
					  (size_t) level * graph->vertices.limit + vertex);
		}
		if (count == list.starts[list.count])
			break;
		list.starts[++list.count] = count;
	}
	return list;
}

ForestStack
decomposition_list(const Graph *graph, uint32_t k)
{
	return k <= graph->edge_cuts.forests.depth ? list_kept(graph, k)
											   : peel(graph, k);
}

void
decomposition_free_list(const Graph *graph, ForestStack *list)
{
	host_free(graph->host, list->starts);
	host_free(graph->host, list->edges);
}

/* Every byte 0xFF makes a node a root with no children. */
static void
resize_arrays(Graph *graph, size_t vertices, size_t edges, uint32_t depth)
{
	Decomposition *forests = &graph->edge_cuts.forests;

	RESIZE_ARRAY(graph, forests->nodes, vertices * depth, 0xFF);
	RESIZE_ARRAY(graph, forests->stamps, vertices, 0);
	RESIZE_ARRAY(graph, forests->levels, edges, 0);
}

void
decomposition_resize(Graph *graph)
{
	resize_arrays(graph, graph->vertices.capacity, graph->edges.capacity,
				  graph->edge_cuts.forests.depth);
}

void
decomposition_drop(Graph *graph)
{
	graph->edge_cuts.forests.depth = 0;
	resize_arrays(graph, 0, 0, 0);
}

static bool
is_worth_keeping(const Graph *graph, uint32_t k)
{
	return k <= UINT16_MAX &&
		   (uint64_t) k * graph->vertices.capacity <=
			   (uint64_t) NODES_PER_EDGE * graph->edges.count + NODES_FOR_FREE;
}

static int64_t
full_credit(const Graph *graph)
{
	int64_t nodes =
		(int64_t) graph->edge_cuts.forests.depth * graph->vertices.count;

	return BUILD_STEPS * (nodes + graph->edges.count) + STEPS_FOR_FREE;
}

bool
decomposition_is_ready(const Graph *graph, uint32_t k)
{
	const Decomposition *forests = &graph->edge_cuts.forests;

	if (k > forests->depth)
		return !is_worth_keeping(graph, k);
	return forests->credit > full_credit(graph) / 2;
}

static void
plant_forest(const Graph *graph, Decomposition *forests,
			 const ForestStack *list, uint32_t level)
{
	uint32_t start = list->starts[level - 1];
	RootedForest rooted = rooted_forest_from_edges(graph, list->edges + start,
												   list->starts[level] - start);

	for (uint32_t i = 0; i < rooted.count; i++)
	{
		RootedVertex entry = rooted.order[i];

		host_tick(graph->host, i);
		if (entry.edge == NO_EDGE)
			continue;
		decomposition_attach(forests, level, entry.vertex,
							 rooted.order[entry.parent].vertex, entry.edge);
		forests->levels[entry.edge] = (uint16_t) level;
	}
	rooted_forest_free(graph, &rooted);
	graph->host->check_interrupts(graph->host);
}

/* The depth stays zero to the end, so an interrupt leaves no forests. */
static void
build(Graph *graph, uint32_t k)
{
	ForestStack list = peel(graph, k);
	Decomposition forests;

	adjacency_order(graph);
	decomposition_drop(graph);
	resize_arrays(graph, graph->vertices.capacity, graph->edges.capacity, k);
	forests = graph->edge_cuts.forests;
	forests.depth = k;
	for (uint32_t level = 1; level <= list.count; level++)
		plant_forest(graph, &forests, &list, level);
	graph->edge_cuts.forests = forests;
	decomposition_free_list(graph, &list);
}

void
decomposition_keep(Graph *graph, uint32_t k)
{
	if (k > graph->edge_cuts.forests.depth)
	{
		if (!is_worth_keeping(graph, k))
			return;
		build(graph, k);
	}
	graph->edge_cuts.forests.credit = full_credit(graph);
}
