/*
 * ranking_line.h
 *	  The heaviest edge of any MSF path in O(1), for a pass over all edges.
 *
 * Replay Kruskal's algorithm, keeping each tree's vertices in a row and joining
 * two rows end to end.  The edge that joined them fills the gap where they
 * meet.  The heaviest edge between two vertices is then the heaviest in the
 * gaps between their places on the line, a range maximum.
 *
 * An edge is named by its rank in the MSF.
 */
#ifndef DYNGRAPH_RANKING_LINE_H
#define DYNGRAPH_RANKING_LINE_H

#include "core/host.h"

#define LINE_BLOCK 32

typedef struct LinePlace
{
	uint32_t place;
	uint32_t before; /* the heaviest gap before it in its block */
	uint32_t after;	 /* and after it */
} LinePlace;

typedef struct KruskalLine
{
	double *weights;   /* by rank */
	LinePlace *places; /* by VertexId */
	uint32_t *gaps;	   /* by the place that follows the gap */

	/* Row r has the heaviest gap in the 2^r blocks from each block on. */
	uint32_t *spans;
	size_t block_count;
} KruskalLine;

/* `branches` is the MSF in edge order.  Near-linear in its size. */
extern void ranking_line_build(KruskalLine *line, const Graph *graph,
							   const EdgeId *branches);
extern void ranking_line_free(KruskalLine *line, Host *host);

static inline uint32_t
ranking_line_heavier(uint32_t a, uint32_t b)
{
	return a > b ? a : b;
}

/* u and v differ and are connected. */
static inline uint32_t
ranking_line_heaviest(const KruskalLine *line, VertexId u, VertexId v)
{
	bool ascending = line->places[u].place < line->places[v].place;
	const LinePlace *left = &line->places[ascending ? u : v];
	const LinePlace *right = &line->places[ascending ? v : u];
	uint32_t first = left->place / LINE_BLOCK + 1;
	uint32_t end = right->place / LINE_BLOCK;
	uint32_t heaviest = 0;

	if (first > end)
	{
		for (uint32_t gap = left->place + 1; gap <= right->place; gap++)
			heaviest = ranking_line_heavier(heaviest, line->gaps[gap]);
		return heaviest;
	}
	if (first < end)
	{
		int row = 31 - __builtin_clz(end - first);
		const uint32_t *spans = line->spans + row * line->block_count;

		heaviest = ranking_line_heavier(spans[first], spans[end - (1U << row)]);
	}
	return ranking_line_heavier(
		heaviest, ranking_line_heavier(left->after, right->before));
}

#endif
