/*
 * matching_growth.h
 *	  The steps by which alternating trees grow, meet and take in orphans.
 *
 * These are the steps of Edmonds' search ("Paths, trees, and flowers").  The
 * search of matching_forest.h chooses among them, and matching_repair.h takes
 * a few after a change.
 *
 * Invariant: an even vertex is scanned once.  So a vertex that leaves a tree,
 * and that an even vertex may have seen, is an orphan until it has looked for
 * that vertex itself.
 *
 * A step takes time for the edges that it reads, and for the trees that it
 * dissolves, and adds that to the forest's count of work.
 */
#ifndef DYNGRAPH_MATCHING_GROWTH_H
#define DYNGRAPH_MATCHING_GROWTH_H

#include "core/matching_layout.h"

/* At each deletion and new pair; the work since then limits parking. */
static inline void
growth_start_run(AlternatingForest *forest)
{
	forest->run_start = forest->work;
	forest->odd_gates = 0;
}

/* Plant a tree at a spare. */
extern void growth_wake(AlternatingForest *forest, VertexId spare);

/* Scan the first waiting vertex of the tree whose turn it is. */
extern void growth_take_turn(const Graph *graph, AlternatingForest *forest,
							 VertexId root);

/* Look along one edge of an even vertex, as its scan would. */
extern void growth_examine(const Graph *graph, AlternatingForest *forest,
						   VertexId even, Neighbor other);

/* NO_VERTEX if there is none. */
extern VertexId growth_find_even_neighbor(const Graph *graph,
										  AlternatingForest *forest,
										  VertexId vertex);

/* Give each vertex in a list of orphans to a tree beside it, if it has one. */
extern void growth_place_orphans(const Graph *graph, AlternatingForest *forest,
								 VertexId orphans);

/* Try the next unswept vertex for a chain to fold. */
extern void growth_sweep_for_chains(const Graph *graph,
									AlternatingForest *forest);

#endif
