/*
 * search.h
 *	  Finding a spare edge that crosses a cut, or that closes an odd cycle.
 *
 * A search scans the marked vertices of one tree, the smaller at a cut, and
 * nearly always ends within a few cache misses.  But a scan can take O(m).  So
 * once it has proved not to be easy, it calls on two aids from time to time
 * (search_aids.h), and the first of the three to finish gives the answer.
 *
 * That makes a search O(m^(2/3) log n) amortised over the changes, whatever the
 * graph.  A graph whose scans are all easy never pays for either aid.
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
