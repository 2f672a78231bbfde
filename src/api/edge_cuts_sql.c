/*
 * edge_cuts_sql.c
 *	  SQL functions about cuts of edges, and the forests that certify them.
 *
 * A function first looks for a kept answer, side by side with other readers.
 * Only if there is none does it take the graph for itself and settle one.
 */
#include "postgres.h"

#include "api/pair_accounts.h"
#include "api/result.h"
#include "api/settled.h"
#include "core/certificate.h"

PG_FUNCTION_INFO_V1(dg_k_edge);
PG_FUNCTION_INFO_V1(dg_is_k_edge_connected);
PG_FUNCTION_INFO_V1(dg_k_edge_components);
PG_FUNCTION_INFO_V1(dg_min_cut);
PG_FUNCTION_INFO_V1(dg_min_cut_between);
PG_FUNCTION_INFO_V1(dg_forest_decomposition);
PG_FUNCTION_INFO_V1(dg_certificate);

static PairAccounts accounts;

/* Take the graph to write answers into it. */
static Graph *
reacquire_to_settle(GraphCall *call)
{
	return call_reacquire_to_settle(call, LAYER_EDGE_CUTS);
}

/* Let other readers in again, before a long result is copied out. */
static void
reacquire_shared(GraphCall *call)
{
	call_reacquire(call, LAYER_EDGE_CUTS, ACCESS_LONG);
}

Datum
dg_k_edge(PG_FUNCTION_ARGS)
{
	MainlandOrder order = {0};
	PairAccount *account;
	GraphCall call;
	uint32 k;
	bool joined;

	if (!call_get_k(fcinfo, 2, &k) ||
		!call_begin(&call, fcinfo, 2, edge_cuts_layers(k)))
		PG_RETURN_NULL();
	account = pair_accounts_find(&accounts, &call.source, k);
	if (call_has_pair(&call))
		order = edge_cuts_order(call.graph, call.vertex[0], call.vertex[1], k,
								account, pair_accounts_room(call.graph));
	if (order.k > 0)
	{
		edge_cuts_prepare(reacquire_to_settle(&call), order);
		call_reacquire(&call, edge_cuts_layers(k), ACCESS_BRIEF);
	}
	if (call_has_pair(&call))
		joined = edge_cuts_pair(call.graph, call.vertex[0], call.vertex[1], k,
								account);
	else
		joined = call_same_vertex(&call);
	if (pair_search_has_paid(account))
	{
		Graph *graph = reacquire_to_settle(&call);

		if (call_has_pair(&call))
			edge_cuts_follow_up(graph, call.vertex[0], call.vertex[1], k,
								account);
	}
	call_end(&call);
	PG_RETURN_BOOL(joined);
}

Datum
dg_is_k_edge_connected(PG_FUNCTION_ARGS)
{
	GraphCall call;
	uint32 k;
	CutAnswer answer;

	if (!call_get_k(fcinfo, 0, &k))
		PG_RETURN_NULL();
	call_prepare(&call, fcinfo, 0);
	answer = edge_cuts_connected(settled_edge_cuts(&call.source, k), k);
	source_release(&call.source);
	PG_RETURN_BOOL(answer == CUT_ANSWER_YES);
}

/* Leaves the graph held, though not always the same copy of it. */
static const VertexId *
class_names(GraphCall *call, uint32 k)
{
	if (edge_classes_names(call->graph, k) == NULL)
	{
		edge_classes_settle(reacquire_to_settle(call), k);
		reacquire_shared(call);
	}

	/* Another snapshot may have moved the graph in between. */
	if (edge_classes_names(call->graph, k) == NULL)
		edge_classes_settle(reacquire_to_settle(call), k);
	return edge_classes_names(call->graph, k);
}

Datum
dg_k_edge_components(PG_FUNCTION_ARGS)
{
	ResultRows result;
	const VertexId *names;
	const Graph *graph;
	uint32 k;

	if (!call_get_k(fcinfo, 0, &k))
		return result_empty(fcinfo);
	result_begin(&result, fcinfo, 0, LAYER_EDGE_CUTS, ACCESS_LONG);
	names = k > 1 ? class_names(&result.call, k) : NULL;
	graph = result.call.graph;
	for (VertexId vertex = 0; vertex < graph->vertices.limit; vertex++)
	{
		if (graph_degree(graph, vertex) == 0)
			continue;
		result_add_vertex(&result, vertex);
		result_add_vertex(&result, k > 1
									   ? names[vertex]
									   : connectivity_component(graph, vertex));
	}
	return result_end(&result);
}

Datum
dg_min_cut(PG_FUNCTION_ARGS)
{
	ResultRows result;
	EdgeId *edges;
	uint32 count;

	result_begin(&result, fcinfo, 0, LAYER_EDGE_CUTS, ACCESS_LONG);
	if (cut_bounds_lower(result.call.graph) <
		cut_bounds_upper(result.call.graph))
		cut_bounds_settle_minimum(reacquire_to_settle(&result.call));
	edges = edge_cuts_witness(result.call.graph, &count);
	result_add_edges(&result, edges, count);
	return result_end(&result);
}

Datum
dg_min_cut_between(PG_FUNCTION_ARGS)
{
	ResultRows result;
	const GraphCall *call = &result.call;

	if (result_begin(&result, fcinfo, 2, LAYER_CONNECTIVITY, ACCESS_LONG) &&
		call_has_pair(call) && !call_same_vertex(call))
	{
		uint32 count;
		EdgeId *edges = edge_cuts_between(call->graph, call->vertex[0],
										  call->vertex[1], &count);

		result_add_edges(&result, edges, count);
	}
	return result_end(&result);
}

static void
begin_with_forests(ResultRows *result, FunctionCallInfo fcinfo, uint32 k)
{
	result_begin(result, fcinfo, 0, LAYER_EDGE_CUTS, ACCESS_LONG);
	if (decomposition_is_ready(result->call.graph, k))
		return;
	decomposition_keep(reacquire_to_settle(&result->call), k);
	reacquire_shared(&result->call);
}

Datum
dg_forest_decomposition(PG_FUNCTION_ARGS)
{
	ResultRows result;
	ForestStack forests;
	uint32 k;

	if (!call_get_k(fcinfo, 0, &k))
		return result_empty(fcinfo);
	begin_with_forests(&result, fcinfo, k);
	forests = decomposition_list(result.call.graph, k);
	for (uint32 forest = 1, i = 0; forest <= forests.count; forest++)
	{
		for (; i < forests.starts[forest]; i++)
		{
			result_add_int32(&result, (int32) forest);
			result_add_edge(&result, forests.edges[i]);
		}
	}
	return result_end(&result);
}

Datum
dg_certificate(PG_FUNCTION_ARGS)
{
	ResultRows result;
	EdgeList certificate;
	uint32 k;

	if (!call_get_k(fcinfo, 0, &k))
		return result_empty(fcinfo);
	begin_with_forests(&result, fcinfo, k);
	certificate = certificate_with_odd_edges(result.call.graph, k);
	result_add_edges(&result, certificate.edges, certificate.count);
	return result_end(&result);
}
