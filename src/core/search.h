/*
 * search.h
 *	  Finding a spare edge that crosses a cut, or that closes an odd cycle.
 *
 * There are two ways.  A scan looks at the marked vertices of one tree, the
 * smaller at a cut, and nearly always ends within a few cache misses; but it
 * can take O(m).  The table of groups (groups.h) has a bound, but costs more
 * than an easy scan, and much more when many changes have gone by.
 *
 * So a search scans, and once the scan has proved not to be easy, a fixed
 * share of its work is credited to the table, which is tried whenever the
 * credit has grown enough.  The first to finish gives the answer.  Work on the
 * table is never lost, so the total is within a constant factor of the better
 * way: O(m^(2/3)) amortised over the changes, whatever the graph.  A graph
 * whose scans are all easy never has a table.
 */
#ifndef DYNGRAPH_SEARCH_H
#define DYNGRAPH_SEARCH_H

#include "core/forest.h"

/*
 * A spare edge that joins the two trees just parted at this edge, the lightest
 * in a minimum forest; NO_EDGE if there is none.
 */
extern EdgeId search_replacement(Graph *graph, Forest *forest, EdgeId cut);

/* A spare edge of a tree whose ends are an even distance apart, or NO_EDGE. */
extern EdgeId search_odd_edge(Graph *graph, Forest *forest, TourNodeId root);

#endif
