/*
 * decomposition_zones.h
 *	  The sparse cuts that the successive forests have met.
 *
 * The vertices are divided into zones at such cuts, and one division serves all
 * the forests: a cut that is hard for one of them is usually hard for the later
 * ones.  A forest's borders tend to come first in the sorted list, so even a
 * wide cut is answered from its start.
 *
 * The idea is that of regions.h, but the two lists cannot be one.  That one
 * serves a single forest, and is short and unsorted, so that a new border costs
 * O(1); its pieces are stretches of an Euler tour, which these forests do not
 * have.
 *
 * Invariant: the edges between two zones, the borders, are listed in edge
 * order: all of them, or in a partial list all that precede its last entry.
 * Zones can be any sets at all, and no change to a forest makes them wrong.
 * When there would be too many, or a partial list is too short for a question,
 * all are forgotten.
 */
#ifndef DYNGRAPH_DECOMPOSITION_ZONES_H
#define DYNGRAPH_DECOMPOSITION_ZONES_H

#include "core/ids.h"

typedef uint16_t ZoneId;

#define ZONES_MAX 4096

typedef struct ZoneBorder
{
	EdgeId edge;	 /* first, for sorted_edges.h */
	ZoneId zones[2]; /* of its lesser and greater end */
} ZoneBorder;

typedef struct Zones
{
	uint32_t count;	   /* 0 while nothing is remembered */
	ZoneId *of_vertex; /* by VertexId */
	uint32_t *sizes;   /* by ZoneId, counting VertexIds not in use too */
	ZoneBorder *borders;
	uint32_t border_count;
	uint32_t border_capacity;
	bool partial;		   /* it has lacked room for some */
	uint32_t held;		   /* borders in some forest, listed or not */
	uint32_t lookup_steps; /* what zones_replacement() last took */
} Zones;

/* All calls concern the graph's one set of zones, in its Decomposition. */

/* Forget them and free their memory.  They do not outlive a resizing. */
extern void zones_drop(Graph *graph);

/*
 * Upkeep, while count > 0, for an edge that is in no forest.  A border costs a
 * binary search, and moving the entries after it.  They return their steps.
 */
extern uint32_t zones_insert_edge(Graph *graph, EdgeId edge);
extern uint32_t zones_delete_edge(Graph *graph, EdgeId edge);

static inline bool
zones_separate(const Zones *zones, VertexId u, VertexId v)
{
	return zones->count > 0 && zones->of_vertex[u] != zones->of_vertex[v];
}

/*
 * Part some vertices from the rest of their zones.  `edges` are all those that
 * this makes borders, and get sorted.  An interrupt leaves the zones unchanged.
 * Beyond that sort, a pass over the list, and O(n) for the first division.
 */
extern void zones_divide(Graph *graph, const VertexId *vertices,
						 uint32_t vertex_count, EdgeId *edges,
						 uint32_t edge_count);

/*
 * The trees of u and v are the only ones of a forest that an edge can join, and
 * the later forests are complete.  Unless the forest's own borders lead from
 * the zone of u to that of v, or the list is too short to tell, set *found to
 * the lightest edge between the two trees, or to NO_EDGE, and return true.
 * Linear in the zones and borders.
 */
extern bool zones_replacement(Graph *graph, uint32_t level, VertexId u,
							  VertexId v, EdgeId *found);

#endif
