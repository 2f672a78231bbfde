/*
 * matching_districts.h
 *	  A division of the vertices into districts, with few edges between them.
 *
 * A large tree that has stopped growing shows where the graph is narrow: its
 * blossoms have no neighbors but odd vertices.  The tree lasts only until its
 * root is matched, but the narrow places mostly outlast it.  So they are kept,
 * as the borders of districts, for matching_fences.h to look at.
 *
 * Any division would be correct, and a district need not be connected.  The one
 * invariant is that an edge between districts has an end that awaits review, or
 * else has both ends in their districts' lists of border vertices.  A review
 * moves a vertex to a district where it has more neighbors, so the division
 * follows a graph that drifts.
 *
 * Calls add their steps to the forest's `work`.  A cancel (host.h) ends a long
 * one early, and a drawing or split then leaves no districts.
 */
#ifndef DYNGRAPH_MATCHING_DISTRICTS_H
#define DYNGRAPH_MATCHING_DISTRICTS_H

#include "core/matching_layout.h"

/*
 * Give a finished tree a new district, and each large blossom in it another.
 * Takes time linear in the degrees of the tree, of its runs and twigs, and of
 * the pockets beside it, and O(n) more if there were no districts.
 */
extern void districts_draw(const Graph *graph, AlternatingForest *forest,
						   VertexId root);

/*
 * Split the district of two trees' roots in two, so that each vertex goes with
 * the nearer tree.  Takes time linear in its degrees, and in the trees.
 */
extern void districts_split(const Graph *graph, AlternatingForest *forest,
							VertexId a, VertexId b);

/* Review vertices until `work` reaches a deadline.  True if none is left. */
extern bool districts_review(const Graph *graph, AlternatingForest *forest,
							 uint64_t deadline);

/* These take O(1) amortised time, and are only for districts that exist. */
extern void districts_await_review(Districts *districts, VertexId vertex);
extern void districts_insert(const Graph *graph, Districts *districts,
							 EdgeId edge);
extern void districts_delete(const Graph *graph, Districts *districts,
							 EdgeId edge);

static inline bool
districts_exist(const Districts *districts)
{
	return districts->covered > 0;
}

/* The length of `pages` for so many vertices. */
static inline uint32_t
districts_pages(uint32_t capacity)
{
	return capacity / PAGE_RESIDENTS + 3;
}

static inline Resident *
districts_resident(const Districts *districts, VertexId vertex)
{
	return &districts->pages[vertex / PAGE_RESIDENTS]
				.residents[vertex % PAGE_RESIDENTS];
}

static inline DistrictId
districts_of(const Districts *districts, VertexId vertex)
{
	return districts_resident(districts, vertex)->district;
}

static inline District *
districts_get(const Districts *districts, DistrictId district)
{
	return &districts->pages[district].district;
}

#endif
