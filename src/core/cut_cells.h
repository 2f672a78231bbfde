/*
 * cut_cells.h
 *	  A coarse picture of a long, narrow graph, such as a ring of small parts.
 *
 * The vertices are divided into cells of O(sqrt(n)), where possible at narrow
 * places, and the edges between cells are listed.  Small components share one,
 * and new vertices join their neighbors', until the next drawing.  Contracting
 * a cell makes no new cut, so a cut of what remains is a cut of the graph.
 *
 * A cell is linked if disjoint paths within it lead from any half of its
 * borders to the other half.  Whatever paths the picture sends through it can
 * then be had in the graph, so contracting it loses no cut either.  That is the
 * reduction of Chalermsook and others, "Vertex sparsification for edge
 * connectivity" (2021), for cells with few borders.
 *
 * Invariant: while there are cells, just the edges between two are listed, and
 * a cell that is held to be linked is so.  If the edges are too many, as in a
 * mesh or a well-mixed graph, there are no cells.
 *
 * Deleting a listed edge takes a pass over the list, and any other change O(1)
 * time.  Only maintenance resizes a block, and an interrupt leaves no cells at
 * worst.
 */
#ifndef DYNGRAPH_CUT_CELLS_H
#define DYNGRAPH_CUT_CELLS_H

#include "core/edge_flow.h"

#define CELLS_OPEN 6

/* A cell with more borders than this is frail, without a test. */
#define CELL_MOST_BORDERS 6

typedef enum CellState
{
	CELL_UNTESTED, /* since its last change */
	CELL_LINKED,
	CELL_FRAIL,
	CELL_STATES
} CellState;

typedef struct CutCells
{
	bool splits_vertices; /* paths within a linked cell share no vertex */
	bool fresh;			  /* no change since the last drawing */
	uint32_t count;		  /* zero if there are none */
	uint16_t *homes;	  /* by VertexId: its cell */
	EdgeId *borders;	  /* the edges between cells */
	uint8_t *states;	  /* by cell: a CellState */
	uint32_t in_state[CELL_STATES];
	uint32_t border_count;
	uint32_t capacity;			 /* for borders, and for cells */
	VertexId places[CELLS_OPEN]; /* for cut_cells_search(); the latest first */
	uint64_t spent;				 /* steps, since cells were last drawn */
} CutCells;

static inline void
cut_cells_set_state(CutCells *cells, uint32_t cell, CellState state)
{
	cells->in_state[cells->states[cell]]--;
	cells->in_state[state]++;
	cells->states[cell] = (uint8_t) state;
}

/* Divide the vertices anew into untested cells, or into none.  O(n + m). */
extern void cut_cells_draw(const Graph *graph, CutCells *cells);

/* Maintenance.  `cells` lies inside *graph, and starts as all zeros. */
extern void cut_cells_resize(Graph *graph, CutCells *cells);
extern void cut_cells_insert(const Graph *graph, CutCells *cells, EdgeId edge);
extern void cut_cells_delete(const Graph *graph, CutCells *cells, EdgeId edge);

#endif
