/*
 * bipartite_sql.c
 *	  SQL functions about two-coloring, and the odd cycles that prevent it.
 */
#include "postgres.h"

#include "api/result.h"
#include "core/cycles.h"

PG_FUNCTION_INFO_V1(dg_is_bipartite);
PG_FUNCTION_INFO_V1(dg_same_side);
PG_FUNCTION_INFO_V1(dg_bipartition);
PG_FUNCTION_INFO_V1(dg_odd_cycle);

Datum
dg_is_bipartite(PG_FUNCTION_ARGS)
{
	GraphCall call;
	bool bipartite;

	call_begin(&call, fcinfo, 0, LAYER_CONNECTIVITY);
	bipartite = sides_is_bipartite(call.graph);
	call_end(&call);
	PG_RETURN_BOOL(bipartite);
}

/* Null unless u and v lie in one component, and that is bipartite. */
Datum
dg_same_side(PG_FUNCTION_ARGS)
{
	GraphCall call;
	int u_side = NO_SIDE;
	int v_side = NO_SIDE;

	if (!call_begin(&call, fcinfo, 2, LAYER_CONNECTIVITY))
		PG_RETURN_NULL();
	if (!call_has_pair(&call))
	{
		if (call_same_vertex(&call))
			u_side = v_side = 0;
	}
	else if (connectivity_connected(call.graph, call.vertex[0], call.vertex[1]))
	{
		u_side = sides_side(call.graph, call.vertex[0]);
		v_side = sides_side(call.graph, call.vertex[1]);
	}
	call_end(&call);
	if (u_side == NO_SIDE)
		PG_RETURN_NULL();
	PG_RETURN_BOOL(u_side == v_side);
}

/* Every vertex, with its component and its side. */
Datum
dg_bipartition(PG_FUNCTION_ARGS)
{
	ResultRows result;
	const Graph *graph;

	result_begin(&result, fcinfo, 0, LAYER_CONNECTIVITY, ACCESS_LONG);
	graph = result.call.graph;
	for (VertexId vertex = 0; vertex < graph->vertices.limit; vertex++)
	{
		int side;

		if (graph_degree(graph, vertex) == 0)
			continue;
		side = sides_side(graph, vertex);
		result_add_vertex(&result, vertex);
		result_add_vertex(&result, connectivity_component(graph, vertex));
		if (side == NO_SIDE)
			result_add_nulls(&result, 1);
		else
			result_add_int32(&result, side);
	}
	return result_end(&result);
}

/* The forest's path between the ends of an odd edge, and back by that edge. */
static void
add_odd_cycle(ResultRows *result, EdgeId closing)
{
	const Graph *graph = result->call.graph;
	const Edge *ends = graph_edge(graph, closing);
	uint32 length;
	EdgeId *path =
		cycles_tree_path(graph, ends->lesser, ends->greater, &length);
	EdgeId *cycle = host_alloc(graph->host, length + 1, sizeof(EdgeId));

	if (length > 0)
		memcpy(cycle, path, length * sizeof(EdgeId));
	cycle[length] = closing;
	result_add_walk(result, ends->lesser, cycle, length + 1);
}

Datum
dg_odd_cycle(PG_FUNCTION_ARGS)
{
	ResultRows result;
	EdgeId closing = NO_EDGE;

	/* A layer is kept up for good, so ask for this one only if need be. */
	result_begin(&result, fcinfo, 0, LAYER_CONNECTIVITY, ACCESS_BRIEF);
	if (!sides_is_bipartite(result.call.graph))
	{
		call_reacquire(&result.call, LAYER_CYCLES, ACCESS_LONG);
		closing = sides_odd_edge(result.call.graph);
	}
	if (closing != NO_EDGE)
		add_odd_cycle(&result, closing);
	return result_end(&result);
}
