/*
 * straits.h
 *	  The narrow places between large parts that flows have met.
 *
 * A flow that has to find such a place reads much of a part, and one that it
 * blocks reads all.  So the vertices are divided into lands there, and the
 * edges between two lands, which make a strait, are listed.  straits_draw.h
 * finds the lands, and straits_ask.h answers from them.  The method is from no
 * paper.
 *
 * Cells (cut_cells.h) are all small, and serve a cut that is new at each
 * question.  Zones (decomposition_zones.h) are listed by weight, and end with
 * their forests.  Districts (matching_districts.h) grow tree by tree, where
 * nothing may be allocated, and list vertices.  Lands serve places that stay
 * narrow while their edges come and go, whatever the size of the parts.
 *
 * Invariant: while there are lands, just the edges between two are listed, and
 * no two VertexIds have the same hinge for their home.  Lands can be any sets
 * at all.  When the list would overflow, they are forgotten.
 *
 * A change takes O(1) time, plus a pass over the list if it changes that.
 */
#ifndef DYNGRAPH_STRAITS_H
#define DYNGRAPH_STRAITS_H

#include "core/lands.h"
#include "core/pair_account.h"

typedef struct Ferry
{
	Land shores[2]; /* the lesser first */
	EdgeId edge;
} Ferry;

typedef struct Straits
{
	bool splits_vertices;
	uint32_t land_count; /* zero if there are none */
	Land *homes;		 /* by VertexId */
	Ferry *ferries;		 /* in the order of ferry_key() */
	uint32_t count;
	uint32_t capacity;
	DrawingAccount account; /* of those who have the graph alone */
} Straits;

static inline uint64_t
ferry_key(Ferry ferry)
{
	return (uint64_t) ferry.shores[0] << 48 | (uint64_t) ferry.shores[1] << 32 |
		   ferry.edge;
}

/* Its shores are equal if the edge lies within a land. */
extern Ferry straits_ferry(const Graph *graph, const Straits *straits,
						   EdgeId edge);

/* How many of those listed come before it, in O(log m) time. */
extern uint32_t straits_rank(const Straits *straits, Ferry ferry);

/* Maintenance.  `straits` lies inside *graph, and starts as all zeros. */
extern void straits_resize(Graph *graph, Straits *straits);
extern void straits_insert(const Graph *graph, Straits *straits, EdgeId edge);
extern void straits_delete(const Graph *graph, Straits *straits, EdgeId edge);

#endif
