/*
 * edge_cuts_rows.h
 *	  The questions and the check of the rows on k-edge connectivity.
 */
#ifndef BENCH_EDGE_CUTS_ROWS_H
#define BENCH_EDGE_CUTS_ROWS_H

#include "reference.h"
#include "rows.h"

/* Is the whole graph 2-, 3- or 4-edge-connected? */
extern double edge_cuts_rows_whole_2(const Graph *graph, const VertexKey *pair);
extern double edge_cuts_rows_whole_3(const Graph *graph, const VertexKey *pair);
extern double edge_cuts_rows_whole_4(const Graph *graph, const VertexKey *pair);

/* Do 3 or 4 edge-disjoint paths join the pair? */
extern double edge_cuts_rows_pair_3(const Graph *graph, const VertexKey *pair);
extern double edge_cuts_rows_pair_4(const Graph *graph, const VertexKey *pair);

/* Have the first three forests ready, short of listing them. */
extern double edge_cuts_rows_forests(const Graph *graph, const VertexKey *pair);

/* The minimum cut, the classes and the forests, each with nothing kept. */
extern void edge_cuts_rows_measure_first(const Trial *trial);

/*
 * The witness of a "no" must part the reference's graph.  A "yes", and answers
 * about pairs, are held against plain flows for the latest steps' vertices.
 */
extern void edge_cuts_rows_check(const Subject *subject,
								 const Reference *reference);

#endif
