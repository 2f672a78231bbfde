/*
 * flow_guide.h
 *	  Steers the searches of a flow between two distant vertices.
 *
 * On a road network or a mesh, breadth-first searches from two distant ends
 * cover most of what lies between them, for each path.  The guide is the path
 * between the ends in the connectivity layer's forest.  A search that finds a
 * vertex further along it than any before sets the rest of its queue aside, and
 * spreads from there.  So it covers a strip along the guide, as wide as the
 * detours that it needs.  The method is from no paper.
 *
 * Invariant: all that a search has found is scanned, in its queue or set aside,
 * and it runs out only when all is scanned.  A guide thus changes the order of
 * a search, but neither its outcome nor its bound.
 *
 * Tracing begins once a search is FLOW_GUIDE_DEPTH steps deep, which it seldom
 * is in a well-mixed graph.  It takes O(log n) time for each tree edge at a
 * vertex of the path, and keeps pace with the search.  So two vertices that are
 * near in the graph, but far in the forest, are joined before it is complete.
 */
#ifndef DYNGRAPH_FLOW_GUIDE_H
#define DYNGRAPH_FLOW_GUIDE_H

#include "core/adjacency.h"
#include "core/scratch_list.h"
#include "core/scratch_map.h"

#define FLOW_GUIDE_DEPTH 16
#define FLOW_QUEUE_EMPTY UINT32_MAX

/* All zeros for a flow that is to have no guide. */
typedef struct FlowGuide
{
	const Graph *graph;
	VertexId ends[2];
	uint32_t length;   /* in vertices; zero until all is traced */
	uint32_t traced;   /* vertices so far */
	Neighbor last;	   /* of those, and the edge to it */
	ScratchMap places; /* by VertexId: from 1 at ends[0], or zero */
} FlowGuide;

/* The order in which one search scans its finds, which it numbers from 0. */
typedef struct FlowQueue
{
	uint32_t next;		/* this and all later finds wait */
	uint32_t level_end; /* the first find that is deeper than `depth` */
	uint32_t depth;
	uint32_t progress; /* the furthest that it has come along the guide */
	ScratchList aside; /* of ranges of finds */
} FlowQueue;

/* For a flow in the graph itself, between two connected vertices. */
static inline FlowGuide
flow_guide_create(const Graph *graph, VertexId u, VertexId v)
{
	return (FlowGuide){.graph = graph, .ends = {u, v}};
}

extern void flow_guide_free(FlowGuide *guide);

/* The slow halves of the calls below. */
extern void flow_guide_trace(FlowGuide *guide, uint32_t most);
extern void flow_queue_leap(Host *host, FlowQueue *queue, uint32_t find);
extern uint32_t flow_queue_resume(FlowQueue *queue);

/* Begin a new search.  The queue is all zeros, or has been used. */
static inline void
flow_queue_reset(FlowQueue *queue)
{
	*queue = (FlowQueue){.aside = queue->aside};
	queue->aside.count = 0;
}

/* The search from this end has made its latest find. */
static inline void
flow_queue_note(FlowQueue *queue, const FlowGuide *guide, int end,
				uint32_t find, VertexId vertex)
{
	uint32_t place;

	if (guide->length == 0)
		return;
	place = scratch_map_get(&guide->places, vertex);
	if (place > 0 && end == 1)
		place = guide->length + 1 - place;
	if (place <= queue->progress)
		return;
	queue->progress = place;
	flow_queue_leap(guide->places.host, queue, find);
}

/* The next find to scan, or FLOW_QUEUE_EMPTY. */
static inline uint32_t
flow_queue_take(FlowQueue *queue, FlowGuide *guide, uint32_t find_count)
{
	if (queue->next == find_count)
		return flow_queue_resume(queue);
	if (queue->next == queue->level_end)
	{
		queue->level_end = find_count;
		if (++queue->depth >= FLOW_GUIDE_DEPTH && guide->graph != NULL &&
			guide->length == 0)
			flow_guide_trace(guide, find_count);
	}
	return queue->next++;
}

#endif
