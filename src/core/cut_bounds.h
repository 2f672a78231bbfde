/*
 * cut_bounds.h
 *	  Bounds on the size of a minimum cut; part of LAYER_EDGE_CUTS.
 *
 * From above, two cuts are kept as witnesses: the best that a search has found,
 * and the one around the weakest vertex of few edges that a change has touched.
 * From below, the graph with its suspects' edges (suspects.h) has no cut of
 * fewer than `level` edges.  A new vertex is tied to an old one, and one that
 * goes leaves its suspects to a neighbor.  Following a change takes O(1) time,
 * beyond a pass over the suspects or over a witness.
 *
 * A question between the bounds is settled by a flow for each suspect, which
 * starts from the last if flows have proved dear (standing_flow.h).  Only when
 * the suspects are too many or too dear, or it is above the level and the last
 * of them shows no cut, is a minimum cut sought afresh, on a certificate
 * (cut_search.h).
 */
#ifndef DYNGRAPH_CUT_BOUNDS_H
#define DYNGRAPH_CUT_BOUNDS_H

#include "core/standing_flow.h"
#include "core/suspects.h"

#define NO_CUT UINT32_MAX

/* A cut whose sides stay as they are while edges come and go. */
typedef struct KeptCut
{
	uint64_t *inside;	 /* a bit for each VertexId */
	uint32_t side_count; /* of those bits; zero if no cut is kept */
	EdgeId *edges;
	uint32_t edge_count;
	uint32_t edge_capacity; /* a cut that outgrows this is given up */
} KeptCut;

typedef struct CutBounds
{
	KeptCut cut;
	VertexId weakest;		 /* or NO_VERTEX */
	uint32_t weakest_degree; /* without self-loops */

	uint32_t floor; /* no cut of the graph itself is smaller */
	uint32_t level;
	Suspects suspects;
	StandingFlow standing;
	VertexId anchor; /* where the search for some other vertex resumes */
} CutBounds;

/*
 * No cut has fewer edges than the first, and some cut has as many as the second
 * unless that is NO_CUT.  Both are NO_CUT if there are not two vertices.  O(1).
 */
extern uint32_t cut_bounds_lower(const Graph *graph);
extern uint32_t cut_bounds_upper(const Graph *graph);

/* The edges of that cut, in scratch memory that the caller frees. */
extern EdgeId *cut_bounds_witness(const Graph *graph, uint32_t *count);

/* Does the kept cut have fewer than k edges, and separate u from v?  O(1). */
extern bool cut_bounds_separate(const Graph *graph, VertexId u, VertexId v,
								uint32_t k);

/*
 * Raise the lower bound to k or bring the upper one below it; or make the two
 * meet.  An interrupt leaves the bounds valid.
 */
extern void cut_bounds_settle(Graph *graph, uint32_t k);
extern void cut_bounds_settle_minimum(Graph *graph);

/* Maintenance, for edge_cuts.c. */
extern void cut_bounds_init(Graph *graph);
extern void cut_bounds_resize(Graph *graph);
extern void cut_bounds_insert(Graph *graph, EdgeId edge);
extern void cut_bounds_delete(Graph *graph, EdgeId edge);
extern void cut_bounds_remove_vertex(Graph *graph, VertexId vertex);

#endif
