/*
 * shapes.h
 *	  Parts of graphs and traces that several families use.
 */
#ifndef BENCH_SHAPES_H
#define BENCH_SHAPES_H

#include "workload.h"

/* The vertices first, first + stride, ...: `count` of them. */
typedef struct Range
{
	uint32_t first;
	uint32_t count;
	uint32_t stride;
} Range;

/* Part `index` of `parts` equal, consecutive parts of the vertices. */
extern Range shapes_part(const Workload *workload, uint32_t index,
						 uint32_t parts);

/* Every other vertex of a range, from its first or its second. */
extern Range shapes_side(Range range, uint32_t which);

extern uint32_t shapes_pick(Workload *workload, Range range);

extern uint32_t shapes_link(Workload *workload, uint32_t source,
							uint32_t target);

/* A link of random weight between two ranges; never a self-loop. */
extern uint32_t shapes_random_link(Workload *workload, Range from, Range to);

extern void shapes_random_links(Workload *workload, Range from, Range to,
								uint32_t count);

extern void shapes_out_and_in(Workload *workload, uint32_t link);

extern void shapes_halves(Workload *workload, bool bipartite);

extern uint32_t shapes_join_halves(Workload *workload);

extern void shapes_crossing(Workload *workload, uint32_t count);

#endif
