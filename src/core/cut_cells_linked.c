/*
 * cut_cells_linked.c
 *	  Which cells are linked.
 *
 * Only even halves of the borders are tried.  If fewer paths leave a smaller
 * set than it has borders, that stays so when it gains one more.
 */
#include "core/cut_cells_ask.h"

#include "core/cut_cells_picture.h"
#include "core/graph.h"

#define FIRST_NODE_BITS 9

/* The ends within a cell of its borders; beyond the most, only counted. */
typedef struct Shores
{
	uint32_t count;
	VertexId vertices[CELL_MOST_BORDERS];
} Shores;

/* Nodes 0 and 1 lie across the borders that are in `half`, and the others. */
static bool
links_halves(Picture *picture, const Shores *shores, uint32_t half)
{
	uint64_t steps = 0;
	bool joined;

	for (uint32_t i = 0; i < shores->count; i++)
		picture_add_link(picture, half >> i & 1,
						 picture_add_vertex(picture, shores->vertices[i]),
						 NO_EDGE);
	joined =
		picture_joins(picture, (uint32_t[]){0, 1}, shores->count / 2, &steps);
	picture->links.count -= shores->count;
	return joined;
}

static bool
is_linked(const Graph *graph, const CutCells *cells, const Shores *shores)
{
	uint32_t count = shores->count;
	bool linked = true;
	Picture picture;

	if (count < 2 || count > CELL_MOST_BORDERS)
		return count < 2;
	picture = picture_create(graph, cells, 2, FIRST_NODE_BITS);
	for (uint32_t i = 0; i < count; i++)
		picture_add_vertex(&picture, shores->vertices[i]);
	picture_fill_cells(&picture);

	/* Of two equal halves, the one without the last border stands for both. */
	for (uint32_t half = 0; linked && half < 1U << ((count - 1) | 1); half++)
	{
		if ((uint32_t) __builtin_popcount(half) == count / 2)
			linked = links_halves(&picture, shores, half);
	}
	picture_free(&picture);
	graph->host->check_interrupts(graph->host);
	return linked;
}

static inline void
add_shore(const CutCells *cells, Shores *all, VertexId vertex)
{
	Shores *shores = &all[cells->homes[vertex]];

	if (shores->count < CELL_MOST_BORDERS)
		shores->vertices[shores->count] = vertex;
	shores->count++;
}

void
cut_cells_test(const Graph *graph, CutCells *cells)
{
	Shores *all;

	if (cells->count == 0 || cells->in_state[CELL_UNTESTED] == 0)
		return;
	all = host_alloc(graph->host, cells->count, sizeof(Shores));
	memset(all, 0, cells->count * sizeof(Shores));
	for (uint32_t i = 0; i < cells->border_count; i++)
	{
		add_shore(cells, all, graph_edge(graph, cells->borders[i])->lesser);
		add_shore(cells, all, graph_edge(graph, cells->borders[i])->greater);
	}
	for (uint32_t cell = 0; cell < cells->count; cell++)
	{
		if (cells->states[cell] == CELL_UNTESTED)
			cut_cells_set_state(
				cells, cell,
				is_linked(graph, cells, &all[cell]) ? CELL_LINKED : CELL_FRAIL);
	}
	host_free(graph->host, all);
}
