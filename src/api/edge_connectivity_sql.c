/*
 * edge_connectivity_sql.c
 *	  SQL functions about what stays connected when edges fail.
 */
#include "postgres.h"

#include "api/result.h"
#include "core/cycles.h"

PG_FUNCTION_INFO_V1(dg_two_edge);
PG_FUNCTION_INFO_V1(dg_is_bridge);
PG_FUNCTION_INFO_V1(dg_bridges);

/* Do u and v stay connected whichever one edge fails? */
Datum
dg_two_edge(PG_FUNCTION_ARGS)
{
	GraphCall call;
	bool survives;

	if (!call_begin(&call, fcinfo, 2, LAYER_CYCLES))
		PG_RETURN_NULL();
	if (call_has_pair(&call))
		survives = cycles_two_edge(call.graph, call.vertex[0], call.vertex[1]);
	else
		survives = call_same_vertex(&call);
	call_end(&call);
	PG_RETURN_BOOL(survives);
}

Datum
dg_is_bridge(PG_FUNCTION_ARGS)
{
	GraphCall call;
	EdgeId edge;
	bool bridge;

	if (!call_begin(&call, fcinfo, 2, LAYER_CYCLES))
		PG_RETURN_NULL();
	edge = call_named_edge(&call);
	bridge = edge != NO_EDGE && cycles_is_bridge(call.graph, edge);
	call_end(&call);
	PG_RETURN_BOOL(bridge);
}

Datum
dg_bridges(PG_FUNCTION_ARGS)
{
	ResultRows result;
	EdgeId *bridges;
	uint32 count;

	result_begin(&result, fcinfo, 0, LAYER_CYCLES, ACCESS_LONG);
	bridges = cycles_bridges(result.call.graph, &count);
	result_add_edges(&result, bridges, count);
	return result_end(&result);
}
