/*
 * ranking_rows.c
 *	  A ranking of forests as rows of rank, weight, parent and swap.
 */
#include "postgres.h"

#include "api/ranking_rows.h"

void
ranking_rows_add(ResultRows *result, Ranking *ranking,
				 const EdgeValue *candidates)
{
	RankedTree tree;

	while (ranking_next(ranking, &tree))
	{
		result_add_int32(result, (int32) tree.rank);
		result_add_float8(result, tree.weight);
		if (tree.rank == 1)
		{
			result_add_nulls(result, 1 + 2 * EDGE_COLUMNS);
			continue;
		}
		result_add_int32(result, (int32) tree.parent);
		result_add_edge_value(result, &candidates[tree.removed]);
		result_add_edge_value(result, &candidates[tree.added]);
	}
	ranking_end(ranking);
}
