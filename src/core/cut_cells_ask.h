/*
 * cut_cells_ask.h
 *	  Flows in the picture that the cells (cut_cells.h) give of the graph.
 *
 * Some cells stay open, and the others are contracted.  A question takes O(k)
 * times the list of borders and the edges of the open cells, which on a ring of
 * small parts is O(k sqrt(n)).
 */
#ifndef DYNGRAPH_CUT_CELLS_ASK_H
#define DYNGRAPH_CUT_CELLS_ASK_H

#include "core/cut_cells.h"

/* Are there cells, and so few that are not linked that those can stay open? */
extern bool cut_cells_serve(const Graph *graph, const CutCells *cells);

/* Are there untested ones, and might they all serve after cut_cells_test()? */
extern bool cut_cells_want_test(const Graph *graph, const CutCells *cells);

/* That takes a pass over the list, and up to ten flows in each untested cell.
 */
extern void cut_cells_test(const Graph *graph, CutCells *cells);

/*
 * Do k disjoint paths join two different vertices?  If vertices are split, all
 * direct edges together are one path.  There are cells, and k > 1.  The steps
 * taken are added to *steps.
 */
extern bool cut_cells_join(const Graph *graph, const CutCells *cells,
						   VertexId u, VertexId v, uint32_t k, uint64_t *steps);

/*
 * Look for a cut of fewer than k edges between two different vertices, which
 * the caller frees.  False proves nothing, and adds the steps taken to *steps.
 * A cut takes two more bytes of reading for each vertex.
 *
 * This needs no linked cells.  A new small cut passes the pair in question.
 * Where else it passes, the graph has often been weakened lately or cut before,
 * so the cells at those places stay open.  The method is from no paper.
 */
extern bool cut_cells_search(const Graph *graph, CutCells *cells, VertexId u,
							 VertexId v, uint32_t k, uint64_t *steps,
							 EdgeCut *cut);

/* Make a vertex one of those places, instead of that wanted longest ago. */
extern void cut_cells_open(CutCells *cells, VertexId vertex);

/*
 * A cut has taken so many steps to find in some other way.  The cells are drawn
 * anew whenever such cuts have cost as much.
 */
extern void cut_cells_note(const Graph *graph, CutCells *cells,
						   const EdgeCut *cut, uint64_t steps);

/* What drawing and testing all cells cost, in the steps of a flow. */
extern uint64_t cut_cells_price(const Graph *graph);

#endif
