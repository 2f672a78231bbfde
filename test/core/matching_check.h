/*
 * matching_check.h
 *	  Checks of the matching layer: by brute force, by the Tutte-Berge formula,
 *	  and of its invariants.
 */
#ifndef DYNGRAPH_MATCHING_CHECK_H
#define DYNGRAPH_MATCHING_CHECK_H

#include "harness.h"

/* The most vertices for brute force. */
#define SMALL 11

/* The size and the classes of a small graph that is settled. */
extern void matching_check_by_definition(const Fixture *fixture);

/* Single mates and the digest agree with all the mates, settled or not. */
extern void matching_check_mates(const Graph *graph, const VertexId *mates);

/* That these mates make a maximum matching; returns its size. */
extern uint32_t matching_check_maximum(const Graph *graph,
									   const VertexId *mates);

/* A proof that is kept must be true, settled or not. */
extern void matching_check_fenced(const Graph *graph);

/* Settle the layer, and check its matching and all its invariants. */
extern void matching_check_settled(Graph *graph);

/* The leader of an even vertex's blossom, found without changing a link. */
extern VertexId matching_check_blossom(const AlternatingForest *forest,
									   VertexId vertex);

#endif
