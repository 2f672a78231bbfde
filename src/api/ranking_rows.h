/*
 * ranking_rows.h
 *	  A ranking of forests as rows of rank, weight, parent and swap.
 */
#ifndef DYNGRAPH_RANKING_ROWS_H
#define DYNGRAPH_RANKING_ROWS_H

#include "api/result.h"
#include "core/ranking.h"

#define RANKING_MAX_FORESTS 500000000

/*
 * No ranking of more forests than this can succeed.  A k beyond it is no error
 * yet, for the graph may have fewer.
 */
extern uint32 ranking_rows_capacity(void);

/* Raise an error if this many forests exceed that. */
extern void ranking_rows_check(uint32 forests);

/* ranking_next(), but an error once the ranking outgrows its limits. */
extern bool ranking_rows_next(const ResultRows *result, Ranking *ranking,
							  RankedTree *tree);

/* `candidates` has the values of ranking_candidates().  Ends the ranking. */
extern void ranking_rows_add(ResultRows *result, Ranking *ranking,
							 const EdgeValue *candidates);

#endif
