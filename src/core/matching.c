/*
 * matching.c
 *	  LAYER_MATCHING: a maximum-cardinality matching of a general graph.
 */
#include "core/matching.h"

#include <string.h>

#include "core/graph.h"
#include "core/matching_accounts.h"
#include "core/matching_districts.h"
#include "core/matching_folds.h"
#include "core/matching_greedy.h"
#include "core/matching_hash.h"
#include "core/matching_repair.h"

/* The steps of search that a change takes at once. */
#define CHANGE_STEPS 16384

/* A shorter chain is quicker to search through than to fold and unfold. */
#define FOLD_LENGTH 32

/* Far enough apart that walking a shorter chain in vain costs little. */
#define SAMPLE_INTERVAL 256

/* The smallest tree and blossom that are worth a district. */
#define DISTRICT_TREE 256
#define DISTRICT_BLOSSOM 16

static void
search_to_end(const Graph *graph, AlternatingForest *forest)
{
	while (!alternating_search(graph, forest, MATCHING_SLICE))
		graph->host->check_interrupts(graph->host);
}

static void
resize(Graph *graph)
{
	AlternatingForest *forest = &graph->matching.forest;
	uint32_t capacity = graph->vertices.capacity;

	RESIZE_ARRAY(graph, forest->mates, capacity, 0xFF);
	RESIZE_ARRAY(graph, forest->states, capacity, STATE_UNREACHED);
	RESIZE_ARRAY(graph, forest->nodes, capacity, NO_FILL);
	RESIZE_ARRAY(graph, forest->trees, capacity, NO_FILL);
	RESIZE_ARRAY(graph, forest->districts.pages, districts_pages(capacity),
				 NO_FILL);
	RESIZE_ARRAY(graph, forest->closers, bitmap_words(graph->edges.capacity),
				 0);
}

static uint64_t
edge_digest(const Graph *graph, EdgeId edge)
{
	const Edge *record = graph_edge(graph, edge);

	return matching_hash_pair(graph, record->lesser, record->greater);
}

static void
build(Graph *graph)
{
	Matching *matching = &graph->matching;

	resize(graph);
	for (EdgeId edge = 0; edge < graph->edges.limit; edge++)
	{
		if (graph_edge(graph, edge)->exists)
			matching->edges_digest += edge_digest(graph, edge);
		host_tick(graph->host, edge);
	}
	matching_greedy(graph, matching->forest.mates);
	folds_enable(&matching->forest, FOLD_LENGTH, SAMPLE_INTERVAL);
	alternating_start(graph, &matching->forest, true);

	/*
	 * Only what no tree has reached can be folded, and only a twig whose trees
	 * have grown can be trimmed.  So chains are swept for before and after.
	 */
	for (int sweep = 0; sweep < 2; sweep++)
	{
		matching->forest.unswept = graph->vertices.limit;
		matching_settle(graph);
	}
	accounts_open(graph, &matching->forest, DISTRICT_TREE, DISTRICT_BLOSSOM);
}

static void
add_vertex(Graph *graph, VertexId vertex)
{
	alternating_add_vertex(&graph->matching.forest, vertex);
}

static void
remove_vertex(Graph *graph, VertexId vertex)
{
	alternating_remove_vertex(&graph->matching.forest, vertex);
}

static inline void
follow_change(Graph *graph, EdgeId edge,
			  void (*follow)(const Graph *, AlternatingForest *, EdgeId))
{
	bool was_settled = matching_is_settled(graph);

	follow(graph, &graph->matching.forest, edge);
	if (was_settled)
		matching_advance(graph, CHANGE_STEPS);
}

static void
insert_edge(Graph *graph, EdgeId edge)
{
	graph->matching.edges_digest += edge_digest(graph, edge);
	follow_change(graph, edge, alternating_insert);
}

static void
delete_edge(Graph *graph, EdgeId edge)
{
	graph->matching.edges_digest -= edge_digest(graph, edge);
	follow_change(graph, edge, alternating_delete);
}

const LayerMethods matching_layer = {
	.name = "matching",
	.build = build,
	.resize = resize,
	.add_vertex = add_vertex,
	.remove_vertex = remove_vertex,
	.insert_edge = insert_edge,
	.delete_edge = delete_edge,
};

bool
matching_is_settled(const Graph *graph)
{
	return alternating_is_settled(&graph->matching.forest);
}

bool
matching_advance(Graph *graph, uint64_t steps)
{
	return alternating_search(graph, &graph->matching.forest, steps);
}

void
matching_settle(Graph *graph)
{
	search_to_end(graph, &graph->matching.forest);
}

uint32_t
matching_size(const Graph *graph)
{
	return graph->matching.forest.size;
}

VertexId
matching_mate(const Graph *graph, VertexId vertex)
{
	return folds_mate(graph, &graph->matching.forest, vertex);
}

VertexId *
matching_mates(const Graph *graph)
{
	VertexId *mates =
		host_alloc(graph->host, graph->vertices.limit, sizeof(VertexId));

	folds_all_mates(graph, &graph->matching.forest, mates);
	return mates;
}

uint64_t
matching_digest(const Graph *graph)
{
	return graph->matching.forest.digest;
}

uint64_t
matching_edges_digest(const Graph *graph)
{
	return graph->matching.edges_digest;
}

/* The kept matching in scratch memory, with nothing reached or folded. */
static AlternatingForest
copy_matching(const Graph *graph)
{
	uint32_t limit = graph->vertices.limit;
	AlternatingForest forest = {0};

	forest.mates = matching_mates(graph);
	forest.states = host_alloc(graph->host, limit, sizeof(uint8_t));
	memset(forest.states, STATE_UNREACHED, limit);
	return forest;
}

/* Make such a copy maximum.  Only its mates and states are kept. */
static void
search_copy(const Graph *graph, AlternatingForest *forest, bool may_park)
{
	Host *host = graph->host;
	uint32_t limit = graph->vertices.limit;

	forest->nodes = host_alloc(host, limit, sizeof(AlternatingNode));
	forest->trees = host_alloc(host, limit, sizeof(AlternatingTree));
	forest->closers = bitmap_create(host, graph->edges.limit);
	alternating_start(graph, forest, may_park);
	search_to_end(graph, forest);
	host_free(host, forest->closers);
	host_free(host, forest->trees);
	host_free(host, forest->nodes);
}

/* Give a vertex this mate, and free the one that it had. */
static void
fix_mate(AlternatingForest *forest, VertexId vertex, VertexId mate)
{
	VertexId old = forest->mates[vertex];

	if (old != NO_VERTEX && forest->mates[old] == vertex)
		forest->mates[old] = NO_VERTEX;
	forest->mates[vertex] = mate;
}

VertexId *
matching_extend(const Graph *graph, const MatchingPair *pairs, size_t count)
{
	AlternatingForest forest = copy_matching(graph);
	bool maximum = matching_is_settled(graph);

	for (size_t i = 0; i < count; i++)
	{
		host_tick(graph->host, i);
		maximum &= forest.mates[pairs[i].vertex] == pairs[i].mate;
		forest.states[pairs[i].vertex] = STATE_EXCLUDED;
		if (pairs[i].mate != NO_VERTEX)
			forest.states[pairs[i].mate] = STATE_EXCLUDED;
		if (forest.mates[pairs[i].vertex] == pairs[i].mate)
			continue;
		fix_mate(&forest, pairs[i].vertex, pairs[i].mate);
		if (pairs[i].mate != NO_VERTEX)
			fix_mate(&forest, pairs[i].mate, pairs[i].vertex);
	}
	if (!maximum)
		search_copy(graph, &forest, true);
	host_free(graph->host, forest.states);
	return forest.mates;
}

uint8_t *
matching_classes(const Graph *graph, VertexId **mates)
{
	AlternatingForest forest = copy_matching(graph);

	search_copy(graph, &forest, false);
	for (VertexId vertex = 0; vertex < graph->vertices.limit; vertex++)
		forest.states[vertex] &= STATE_LABEL;
	if (mates != NULL)
		*mates = forest.mates;
	else
		host_free(graph->host, forest.mates);
	return forest.states;
}
