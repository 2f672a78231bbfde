/*
 * matching_greedy.h
 *	  A large matching in O(m), for the exact search to start from.
 *
 * Karp and Sipser's rule: a vertex with one free neighbor left takes it, which
 * is never a mistake, and only when there is no such vertex is a pair guessed.
 */
#ifndef DYNGRAPH_MATCHING_GREEDY_H
#define DYNGRAPH_MATCHING_GREEDY_H

#include "core/ids.h"

/* `mates` is by VertexId, and all NO_VERTEX. */
extern void matching_greedy(const Graph *graph, VertexId *mates);

#endif
