/*
 * graph.h
 *	  An undirected multigraph, and the layers that keep facts about it.
 *
 * The base (vertices, edges, adjacency, pairs) is always there.  A layer is
 * built in bulk when it is first wanted, and from then on follows every
 * change.  Each layer's header lists the questions that it answers.
 *
 * A function that takes a const Graph writes nothing to it, so any number of
 * processes may run such functions at once.
 *
 * To share a graph between processes, keep its blocks and a byte copy of this
 * struct in shared memory.  Copy the struct out after changing the graph; to
 * use it elsewhere, copy the struct in and call graph_attach().
 */
#ifndef DYNGRAPH_GRAPH_H
#define DYNGRAPH_GRAPH_H

#include "core/adjacency.h"
#include "core/blocks.h"
#include "core/colors.h"
#include "core/connectivity.h"
#include "core/cycles.h"
#include "core/edge_cuts.h"
#include "core/edges.h"
#include "core/layers.h"
#include "core/matching.h"
#include "core/msf.h"
#include "core/pairs.h"
#include "core/swaps.h"
#include "core/vertex_cuts.h"
#include "core/vertices.h"

/* Secret random bits: they key the hash tables and the cycle labels. */
typedef struct GraphSeed
{
	uint64_t words[4];
} GraphSeed;

/* The state of a bulk load; see graph_load.c. */
typedef struct GraphLoad
{
	bool active;
	bool raw; /* edge records hold keys less `origin`, not VertexIds */
	uint64_t origin;
	uint32_t least; /* of those numbers */
	uint32_t greatest;
} GraphLoad;

struct Graph
{
	Host *host;
	LayerSet layers;
	GraphLoad load;
	GraphSeed seed;
	Vertices vertices;
	Edges edges;
	Adjacency adjacency;
	HubPairs hub_pairs;
	Connectivity connectivity;
	Msf msf;
	Cycles cycles;
	EdgeCuts edge_cuts;
	VertexCuts vertex_cuts;
	Swaps swaps;
	Colors colors;
	Matching matching;
	Blocks blocks;
};

/* An empty graph with no layers.  The host has no blocks yet. */
extern void graph_init(Graph *graph, Host *host, KeyKind kind,
					   const GraphSeed *seed);

/* Order a new graph's edges by class (edges.h), if epsilon is positive. */
static inline void
graph_set_epsilon(Graph *graph, double epsilon)
{
	graph->edges.epsilon = epsilon;
}

/* Point a byte copy of the struct at the blocks as `host` maps them. */
extern void graph_attach(Graph *graph, Host *host);

/* Make `copy` an independent clone in `host`, which has no blocks yet. */
extern void graph_copy(Graph *copy, const Graph *graph, Host *host);
extern void graph_free(Graph *graph);

/* The size of all its blocks. */
extern size_t graph_bytes(const Graph *graph);

/*
 * Bulk loading, in O(m): add edges to a new graph in batches of any size (a
 * few hundred is fastest), then finish before any other call.  Announcing the
 * rough number of edges first is optional, and saves some copying.
 */
extern void graph_load_expect(Graph *graph, uint64_t edges);
extern void graph_load_add(Graph *graph, const EdgeValue *values, size_t count);
extern void graph_load_finish(Graph *graph);

/* Build those of these layers that are missing, in near-linear time. */
extern void graph_build_layers(Graph *graph, LayerSet layers);
extern const char *graph_layer_name(Layer layer);

/*
 * Start fetching what changes to these edges will read, so that the cache
 * misses of up to GRAPH_FORESIGHT of them overlap.  Has no other effect.
 */
#define GRAPH_FORESIGHT 32
extern void graph_foresee(const Graph *graph, const EdgeValue *values,
						  size_t count);

/* The value's keys must not point into this graph. */
extern EdgeId graph_insert(Graph *graph, const EdgeValue *value);

/* Delete one edge with exactly this value.  False if there is none. */
extern bool graph_delete(Graph *graph, const EdgeValue *value);

/*
 * Give one edge with exactly this value another weight.  False if there is
 * none.  Within a class, that changes no forest and takes O(1) time.
 */
extern bool graph_reweigh(Graph *graph, const EdgeValue *value, double weight);

/* Its keys' bytes point into the graph, and last until that changes. */
extern EdgeValue graph_edge_value(const Graph *graph, EdgeId edge);

/* NO_VERTEX if no edge has this endpoint. */
static inline VertexId
graph_find_vertex(const Graph *graph, const VertexKey *key)
{
	return vertices_find(&graph->vertices, key);
}

/* The same for two keys, with their cache misses overlapping. */
static inline void
graph_find_pair(const Graph *graph, const VertexKey *keys, VertexId *found)
{
	vertices_find_pair(&graph->vertices, &keys[0], &keys[1], found);
}

static inline const Edge *
graph_edge(const Graph *graph, EdgeId edge)
{
	return &graph->edges.records[edge];
}

/* The weight that the edge's row has. */
static inline double
graph_edge_weight(const Graph *graph, EdgeId edge)
{
	return graph->edges.true_weights != NULL ? graph->edges.true_weights[edge]
											 : graph_edge(graph, edge)->weight;
}

/* Zero for an id below vertices.limit that is not in use. */
static inline uint32_t
graph_degree(const Graph *graph, VertexId vertex)
{
	return graph->adjacency.lists[vertex].count;
}

/* An array of graph_degree() entries. */
static inline const Neighbor *
graph_neighbors(const Graph *graph, VertexId vertex)
{
	return adjacency_neighbors(&graph->adjacency, vertex);
}

/* Does a come before b in edge order? */
static inline bool
graph_edge_precedes(const Graph *graph, EdgeId a, EdgeId b)
{
	double a_weight = graph_edge(graph, a)->weight;
	double b_weight = graph_edge(graph, b)->weight;

	if (a_weight != b_weight)
		return a_weight < b_weight;
	return edges_compare(graph, a, b) < 0;
}

#endif
