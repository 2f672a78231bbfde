/*
 * sampler_sql.c
 *	  The SQL function that draws a spanning forest at random.
 */
#include "postgres.h"

#include "common/pg_prng.h"

#include "api/result.h"
#include "core/sampler.h"

PG_FUNCTION_INFO_V1(dg_random_spanning_tree);

Datum
dg_random_spanning_tree(PG_FUNCTION_ARGS)
{
	uint64 seed = PG_ARGISNULL(0) ? pg_prng_uint64(&pg_global_prng_state)
								  : (uint64) PG_GETARG_INT64(0);
	ResultRows result;
	EdgeId *edges;
	uint32 count;

	result_begin(&result, fcinfo, 0, 0, ACCESS_LONG);
	edges = sampler_draw(result.call.graph, seed, &count);
	result_add_edges(&result, edges, count);
	return result_end(&result);
}
