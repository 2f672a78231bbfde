/*
 * shapes.c
 *	  Parts of graphs and traces that several families use.
 */
#include "shapes.h"

Range
shapes_part(const Workload *workload, uint32_t index, uint32_t parts)
{
	uint32_t count = workload->vertex_count / parts;

	return (Range){index * count, count, 1};
}

Range
shapes_side(Range range, uint32_t which)
{
	return (Range){range.first + which, range.count / 2, 2};
}

uint32_t
shapes_pick(Workload *workload, Range range)
{
	return range.first + range.stride * workload_random(workload, range.count);
}

uint32_t
shapes_link(Workload *workload, uint32_t source, uint32_t target)
{
	return workload_add_link(workload, source, target,
							 workload_random_weight(workload));
}

uint32_t
shapes_random_link(Workload *workload, Range from, Range to)
{
	uint32_t source = shapes_pick(workload, from);
	uint32_t target;

	do
		target = shapes_pick(workload, to);
	while (target == source);
	return shapes_link(workload, source, target);
}

void
shapes_random_links(Workload *workload, Range from, Range to, uint32_t count)
{
	for (uint32_t i = 0; i < count; i++)
		shapes_random_link(workload, from, to);
}

void
shapes_out_and_in(Workload *workload, uint32_t link)
{
	workload_delete(workload, link);
	workload_insert(workload, link);
}

void
shapes_halves(Workload *workload, bool bipartite)
{
	workload->vertex_count = 2 * workload_scaled(workload, 1e5);
	for (uint32_t i = 0; i < 2; i++)
	{
		Range half = shapes_part(workload, i, 2);

		shapes_random_links(workload, bipartite ? shapes_side(half, 0) : half,
							bipartite ? shapes_side(half, 1) : half,
							workload_scaled(workload, 1e6));
	}
	workload_shuffle_links(workload);
}

uint32_t
shapes_join_halves(Workload *workload)
{
	return shapes_random_link(workload, shapes_part(workload, 0, 2),
							  shapes_part(workload, 1, 2));
}

void
shapes_crossing(Workload *workload, uint32_t count)
{
	uint32_t lightest;

	shapes_halves(workload, false);
	lightest = workload->link_count;
	for (uint32_t i = 0; i < count; i++)
	{
		uint32_t link = shapes_join_halves(workload);

		workload->links[link].weight = 1 + i;
	}
	workload_start_trace(workload);
	for (; workload_wants_steps(workload); lightest++)
	{
		Link old = workload->links[lightest];

		workload_delete(workload, lightest);
		workload_insert(workload,
						workload_add_link(workload, old.source, old.target,
										  old.weight + count));
	}
}
