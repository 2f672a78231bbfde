/*
 * graph_size.h
 *	  A guess at the size of a graph, from the statistics of its table.
 *
 * It does not look at the graph in memory, lest plans change with eviction.
 */
#ifndef DYNGRAPH_GRAPH_SIZE_H
#define DYNGRAPH_GRAPH_SIZE_H

#include "api/lookup.h"

typedef struct GraphSize
{
	double edges;	 /* at least 1 */
	double vertices; /* at least 1, and at most `edges` */
} GraphSize;

/*
 * The table is locked; nothing here waits for another lock.  False if there
 * are no statistics, and for a graph that the user may not read.
 */
extern bool graph_size_guess(ResolvedGraph graph, GraphSize *size);

#endif
