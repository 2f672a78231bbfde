/*
 * recompute_paths.h
 *	  Blocks and disjoint paths, found afresh for dg_verify().
 *
 * Like recompute.h, this shares no algorithm with the core, and allocates in
 * the current memory context.
 */
#ifndef DYNGRAPH_RECOMPUTE_PATHS_H
#define DYNGRAPH_RECOMPUTE_PATHS_H

#define NO_ARC PG_UINT32_MAX

/* Arc a ^ 1 is the reverse of arc a. */
typedef struct PlainArc
{
	uint32 head;
	uint32 next; /* from the same vertex, or NO_ARC */
} PlainArc;

typedef struct PlainNetwork
{
	uint32 vertex_count;
	uint32 arc_count;
	uint32 *first_arc; /* by vertex */
	PlainArc *arcs;
} PlainNetwork;

/* With room for so many edges. */
extern PlainNetwork network_create(uint32 vertices, uint32 edges);
extern void network_add_edge(PlainNetwork *network, uint32 u, uint32 v);
extern void network_free(PlainNetwork *network);

/* Can no set of fewer than k others separate two vertices?  O(km). */
extern bool network_inseparable(const PlainNetwork *network, uint32 u, uint32 v,
								uint32 k);

/* Paths that share no edge. */
typedef struct PlainFlow
{
	const PlainNetwork *network;
	uint8 *room;	   /* by arc */
	uint32 *entry_arc; /* by vertex, in the present search */
	uint32 *queue;
	uint64 steps; /* the work so far */
} PlainFlow;

extern PlainFlow network_flow_create(const PlainNetwork *network);
extern void network_flow_clear(PlainFlow *flow);

/* Add one more path between the same two vertices, if there is one.  O(m). */
extern bool network_flow_augment(PlainFlow *flow, uint32 u, uint32 v);

/*
 * For each edge, in the order added, a number below vertex_count that is equal
 * within a block.  There must be no loops.  Near-linear.
 */
extern uint32 *network_blocks(const PlainNetwork *network);

#endif
