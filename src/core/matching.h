/*
 * matching.h
 *	  LAYER_MATCHING: a maximum-cardinality matching of a general graph.
 *
 * The layer keeps a matching with its alternating forest (matching_forest.h),
 * as Alberts and Henzinger propose in "Average Case Analysis of Dynamic Graph
 * Algorithms".  A change that touches neither costs O(1).  Any other costs at
 * most one search, O(m alpha(n)), and mostly a repair of a few small trees.
 * Insertions into an empty graph cost O(n alpha(n)) each, amortised.  Building
 * takes a greedy pass, and at worst a search for each pair that this misses.
 *
 * Long chains of vertices with two neighbors, not counting small side branches,
 * are folded (matching_folds.h), and then cost a search O(log n) each.  That
 * happens when the layer is built, or once a search has been through them.
 *
 * Large trees leave behind a map of the graph's narrow places
 * (matching_districts.h).  Later searches that would fill a large part, to find
 * the way out or that there is none, look at its border instead.
 *
 * In a graph that is bipartite but for a few edges, the free vertices of the
 * larger side need no trees (matching_camps.h).
 *
 * A change searches for a millisecond or two.  If that is not enough the layer
 * is left unsettled, and further changes do not search at all, so a large batch
 * shares one search.  Whoever next has a question settles it.
 *
 * Which maximum matching is kept depends on the history of changes.
 */
#ifndef DYNGRAPH_MATCHING_H
#define DYNGRAPH_MATCHING_H

#include "core/layers.h"
#include "core/matching_forest.h"

typedef struct Matching
{
	AlternatingForest forest;
	uint64_t edges_digest;
} Matching;

extern const LayerMethods matching_layer;

/* Is the kept matching known to be maximum? */
extern bool matching_is_settled(const Graph *graph);

/* Steps of search that take a few milliseconds. */
#define MATCHING_SLICE 65536

/*
 * Search for about `steps` steps, and say whether the layer is settled.  It
 * cannot fail, and leaves the graph fit for any call.
 */
extern bool matching_advance(Graph *graph, uint64_t steps);

/* Advance until settled.  An interrupt leaves the graph intact. */
extern void matching_settle(Graph *graph);

/* The pairs of the kept matching, in O(1). */
extern uint32_t matching_size(const Graph *graph);

/* NO_VERTEX for a free vertex.  O(1), or expected O(log n) in a long chain. */
extern VertexId matching_mate(const Graph *graph, VertexId vertex);

/*
 * 64-bit hashes of the kept matching, and of the pairs that edges join.  They
 * depend on keys alone, so they can be compared between graphs.
 */
extern uint64_t matching_digest(const Graph *graph);
extern uint64_t matching_edges_digest(const Graph *graph);

typedef enum MatchingClass
{
	MATCHING_CLASS_C = STATE_UNREACHED, /* neither of the others */
	MATCHING_CLASS_D = STATE_EVEN,		/* some maximum matching misses it */
	MATCHING_CLASS_A = STATE_ODD		/* next to D, and not in it */
} MatchingClass;

/* A vertex and its mate, which may be NO_VERTEX. */
typedef struct MatchingPair
{
	VertexId vertex;
	VertexId mate;
} MatchingPair;

/*
 * The rest return scratch arrays by VertexId.  They work from the kept
 * matching, settled or not, and take O(n) time besides their searches.
 */
extern VertexId *matching_mates(const Graph *graph);

/*
 * The mates in a largest matching that has the given pairs, all of which come
 * from one matching.  If that was maximum, so is this.
 */
extern VertexId *matching_extend(const Graph *graph, const MatchingPair *pairs,
								 size_t count);

/*
 * The Gallai-Edmonds decomposition: a MatchingClass for each vertex.  Unless
 * `mates` is NULL, it is set to the maximum matching that the search ended
 * with.
 */
extern uint8_t *matching_classes(const Graph *graph, VertexId **mates);

#endif
