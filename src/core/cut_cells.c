/*
 * cut_cells.c
 *	  Following the changes of the graph, between and within cells.
 */
#include "core/cut_cells.h"

#include "core/graph.h"

/* The list has room for an edge for so many vertices, within these bounds. */
#define VERTICES_PER_BORDER 4
#define FEWEST_BORDERS 64U
#define MOST_BORDERS 16384U

void
cut_cells_resize(Graph *graph, CutCells *cells)
{
	uint32_t capacity =
		FEWEST_BORDERS + graph->vertices.capacity / VERTICES_PER_BORDER;

	capacity = capacity > MOST_BORDERS ? MOST_BORDERS : capacity;
	RESIZE_ARRAY(graph, cells->homes, graph->vertices.capacity, 0);
	RESIZE_ARRAY(graph, cells->borders, capacity, NO_FILL);
	RESIZE_ARRAY(graph, cells->states, capacity, NO_FILL);
	cells->capacity = capacity;
}

/* An edge has come or gone.  Returns whether it lies between cells. */
static bool
touch(CutCells *cells, const Edge *record)
{
	cut_cells_set_state(cells, cells->homes[record->lesser], CELL_UNTESTED);
	cut_cells_set_state(cells, cells->homes[record->greater], CELL_UNTESTED);
	return cells->homes[record->lesser] != cells->homes[record->greater];
}

void
cut_cells_insert(const Graph *graph, CutCells *cells, EdgeId edge)
{
	const Edge *record = graph_edge(graph, edge);

	cells->fresh = false;
	if (cells->count == 0)
		return;

	/* A new vertex joins its neighbor's cell. */
	if (graph_degree(graph, record->lesser) == 1)
		cells->homes[record->lesser] = cells->homes[record->greater];
	else if (graph_degree(graph, record->greater) == 1)
		cells->homes[record->greater] = cells->homes[record->lesser];
	if (!touch(cells, record))
		return;
	if (cells->border_count == cells->capacity)
		cells->count = 0;
	else
		cells->borders[cells->border_count++] = edge;
}

void
cut_cells_delete(const Graph *graph, CutCells *cells, EdgeId edge)
{
	uint32_t i = 0;

	cells->fresh = false;
	if (cells->count == 0 || !touch(cells, graph_edge(graph, edge)))
		return;
	while (cells->borders[i] != edge)
		i++;
	cells->borders[i] = cells->borders[--cells->border_count];
}
