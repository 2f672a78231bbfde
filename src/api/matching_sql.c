/*
 * matching_sql.c
 *	  SQL functions about maximum matchings.
 */
#include "postgres.h"

#include "api/matching_ledger.h"
#include "api/result.h"

PG_FUNCTION_INFO_V1(dg_matching_size);
PG_FUNCTION_INFO_V1(dg_matching);
PG_FUNCTION_INFO_V1(dg_mate);
PG_FUNCTION_INFO_V1(dg_gallai_edmonds);

/* Finish any search that a change put off; the graph is then held alone. */
static void
settle(GraphCall *call)
{
	if (!matching_is_settled(call->graph))
		matching_settle(call_reacquire_to_settle(call, LAYER_MATCHING));
}

/*
 * The graph may be unsettled again by the time it is held for long.  That only
 * makes the caller repeat a search in private.
 */
static void
begin_whole_graph(ResultRows *result, FunctionCallInfo fcinfo)
{
	result_begin(result, fcinfo, 0, LAYER_MATCHING, ACCESS_BRIEF);
	settle(&result->call);
	call_reacquire(&result->call, LAYER_MATCHING, ACCESS_LONG);
}

Datum
dg_matching_size(PG_FUNCTION_ARGS)
{
	GraphCall call;
	int64 size;

	call_begin(&call, fcinfo, 0, LAYER_MATCHING);
	settle(&call);
	size = matching_size(call.graph);
	call_end(&call);
	PG_RETURN_INT64(size);
}

/* The edge that each matched pair names. */
Datum
dg_matching(PG_FUNCTION_ARGS)
{
	ResultRows result;
	const Graph *graph;
	const VertexId *mates;

	begin_whole_graph(&result, fcinfo);
	graph = result.call.graph;
	mates = ledger_mates(&result.call);
	for (EdgeId edge = 0; edge < graph->edges.limit; edge++)
	{
		const Edge *record = graph_edge(graph, edge);

		host_tick(graph->host, edge);
		if (record->exists && mates[record->lesser] == record->greater &&
			pairs_first(graph, record->lesser, record->greater) == edge)
			result_add_edge(&result, edge);
	}
	return result_end(&result);
}

Datum
dg_mate(PG_FUNCTION_ARGS)
{
	GraphCall call;
	VertexId mate = NO_VERTEX;
	Datum name = (Datum) 0;

	if (!call_begin(&call, fcinfo, 1, LAYER_MATCHING))
		PG_RETURN_NULL();
	if (call.vertex[0] != NO_VERTEX)
	{
		settle(&call);
		mate = ledger_mate(&call, call.vertex[0]);
	}
	if (mate != NO_VERTEX)
	{
		VertexKey key = vertices_key(&call.graph->vertices, mate);

		name = vertex_io_write(&call.format, &key);
	}
	call_end(&call);
	fcinfo->isnull = mate == NO_VERTEX;
	PG_RETURN_DATUM(name);
}

Datum
dg_gallai_edmonds(PG_FUNCTION_ARGS)
{
	static const char letters[] = {[MATCHING_CLASS_A] = 'A',
								   [MATCHING_CLASS_C] = 'C',
								   [MATCHING_CLASS_D] = 'D'};
	ResultRows result;
	const Graph *graph;
	const uint8 *classes;

	begin_whole_graph(&result, fcinfo);
	graph = result.call.graph;
	classes = matching_classes(graph, NULL);
	for (VertexId vertex = 0; vertex < graph->vertices.limit; vertex++)
	{
		if (graph_degree(graph, vertex) == 0)
			continue;
		result_add_vertex(&result, vertex);
		result_add_letter(&result, letters[classes[vertex]]);
	}
	return result_end(&result);
}
