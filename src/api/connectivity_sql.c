/*
 * connectivity_sql.c
 *	  SQL functions about components.
 *
 * A value that is no edge's endpoint is a component of its own, though
 * dg_component_count() and dg_components() know only of endpoints.
 */
#include "postgres.h"

#include "api/giant_memo.h"
#include "api/result.h"

PG_FUNCTION_INFO_V1(dg_connected);
PG_FUNCTION_INFO_V1(dg_component);
PG_FUNCTION_INFO_V1(dg_component_size);
PG_FUNCTION_INFO_V1(dg_component_members);
PG_FUNCTION_INFO_V1(dg_component_count);
PG_FUNCTION_INFO_V1(dg_components);
PG_FUNCTION_INFO_V1(dg_is_acyclic);

/* Does a path join u and v? */
Datum
dg_connected(PG_FUNCTION_ARGS)
{
	GraphCall call;
	bool connected;

	if (!call_begin(&call, fcinfo, 2, LAYER_CONNECTIVITY))
		PG_RETURN_NULL();
	if (call_has_pair(&call))
		connected = giant_memo_connected(&call);
	else
		connected = call_same_vertex(&call);
	call_end(&call);
	PG_RETURN_BOOL(connected);
}

/* The smallest vertex of v's component. */
Datum
dg_component(PG_FUNCTION_ARGS)
{
	GraphCall call;
	VertexKey smallest;
	Datum name;

	if (!call_begin(&call, fcinfo, 1, LAYER_CONNECTIVITY))
		PG_RETURN_NULL();
	smallest = call.key[0];
	if (call.vertex[0] != NO_VERTEX)
		smallest =
			vertices_key(&call.graph->vertices,
						 connectivity_component(call.graph, call.vertex[0]));
	name = vertex_io_write(&call.format, &smallest);
	call_end(&call);
	PG_RETURN_DATUM(name);
}

Datum
dg_component_size(PG_FUNCTION_ARGS)
{
	GraphCall call;
	int64 size = 1;

	if (!call_begin(&call, fcinfo, 1, LAYER_CONNECTIVITY))
		PG_RETURN_NULL();
	if (call.vertex[0] != NO_VERTEX)
		size = connectivity_component_size(call.graph, call.vertex[0]);
	call_end(&call);
	PG_RETURN_INT64(size);
}

static void
add_members(ResultRows *result, VertexId vertex)
{
	const Graph *graph = result->call.graph;
	uint32 size = connectivity_component_size(graph, vertex);
	VertexId *members = host_alloc(graph->host, size, sizeof(VertexId));

	connectivity_component_members(graph, vertex, members);
	for (uint32 i = 0; i < size; i++)
		result_add_vertex(result, members[i]);
}

Datum
dg_component_members(PG_FUNCTION_ARGS)
{
	ResultRows result;

	if (!result_begin(&result, fcinfo, 1, LAYER_CONNECTIVITY, ACCESS_LONG))
		return result_end(&result);
	if (result.call.vertex[0] != NO_VERTEX)
		add_members(&result, result.call.vertex[0]);
	else
		result_add_key(&result, &result.call.key[0]);
	return result_end(&result);
}

Datum
dg_component_count(PG_FUNCTION_ARGS)
{
	GraphCall call;
	int64 count;

	call_begin(&call, fcinfo, 0, LAYER_CONNECTIVITY);
	count = connectivity_component_count(call.graph);
	call_end(&call);
	PG_RETURN_INT64(count);
}

/* Every vertex, and the name of its component. */
Datum
dg_components(PG_FUNCTION_ARGS)
{
	ResultRows result;
	const Graph *graph;

	result_begin(&result, fcinfo, 0, LAYER_CONNECTIVITY, ACCESS_LONG);
	graph = result.call.graph;
	for (VertexId vertex = 0; vertex < graph->vertices.limit; vertex++)
	{
		if (graph_degree(graph, vertex) == 0)
			continue;
		result_add_vertex(&result, vertex);
		result_add_vertex(&result, connectivity_component(graph, vertex));
	}
	return result_end(&result);
}

Datum
dg_is_acyclic(PG_FUNCTION_ARGS)
{
	GraphCall call;
	bool acyclic;

	call_begin(&call, fcinfo, 0, LAYER_CONNECTIVITY);
	acyclic = connectivity_is_acyclic(call.graph);
	call_end(&call);
	PG_RETURN_BOOL(acyclic);
}
