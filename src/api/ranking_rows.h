/*
 * ranking_rows.h
 *	  A ranking of forests as rows of rank, weight, parent and swap.
 */
#ifndef DYNGRAPH_RANKING_ROWS_H
#define DYNGRAPH_RANKING_ROWS_H

#include "api/result.h"
#include "core/ranking.h"

/* ranking_next(), but an error once the ranking outgrows the memory limit. */
extern bool ranking_rows_next(const ResultRows *result, Ranking *ranking,
							  RankedTree *tree);

/* `candidates` has the values of ranking_candidates().  Ends the ranking. */
extern void ranking_rows_add(ResultRows *result, Ranking *ranking,
							 const EdgeValue *candidates);

#endif
