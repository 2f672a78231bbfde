/*
 * vertex_connectivity_sql.c
 *	  SQL functions about what stays connected when vertices fail.
 *
 * A kept answer is read under a shared lock.  Only a stale one takes the graph
 * alone, to be confirmed or computed again and then kept.
 */
#include "postgres.h"

#include "api/pair_accounts.h"
#include "api/result.h"
#include "api/settled.h"
#include "core/vertex_cuts.h"

PG_FUNCTION_INFO_V1(dg_k_vertex);
PG_FUNCTION_INFO_V1(dg_is_k_vertex_connected);
PG_FUNCTION_INFO_V1(dg_articulation_points);
PG_FUNCTION_INFO_V1(dg_biconnected_components);
PG_FUNCTION_INFO_V1(dg_k_vertex_components);

static PairAccounts accounts;

/* Do k paths that share no inner vertex join u and v? */
Datum
dg_k_vertex(PG_FUNCTION_ARGS)
{
	MainlandOrder order = {0};
	PairAccount *account;
	GraphCall call;
	LayerSet layers;
	bool joined;
	uint32 k;

	if (!call_get_k(fcinfo, 2, &k) ||
		!call_begin(&call, fcinfo, 2, LAYER_CONNECTIVITY))
		PG_RETURN_NULL();
	account = pair_accounts_find(&accounts, &call.source, k);
	if (call_has_pair(&call))
		order = vertex_cuts_order(call.graph, call.vertex[0], call.vertex[1], k,
								  account, pair_accounts_room(call.graph));
	if (order.k > 0)
	{
		vertex_cuts_prepare(call_reacquire_to_settle(&call, LAYER_VERTEX_CUTS),
							order);
		call_reacquire(&call, LAYER_CONNECTIVITY, ACCESS_BRIEF);
	}
	if (call_has_pair(&call))
		joined = vertex_cuts_pair(call.graph, call.vertex[0], call.vertex[1], k,
								  account);
	else
		joined = call_same_vertex(&call);
	layers = vertex_cuts_follow_up_layers(call.graph, joined, account,
										  pair_accounts_room(call.graph));
	if (layers != 0)
	{
		Graph *graph = call_reacquire_to_settle(&call, layers);

		if (call_has_pair(&call))
			vertex_cuts_follow_up(graph, call.vertex[0], call.vertex[1], k,
								  account);
	}
	call_end(&call);
	PG_RETURN_BOOL(joined);
}

Datum
dg_is_k_vertex_connected(PG_FUNCTION_ARGS)
{
	GraphCall call;
	bool connected = false;
	uint32 k;

	if (!call_get_k(fcinfo, 0, &k))
		PG_RETURN_NULL();
	call_prepare(&call, fcinfo, 0);
	vertex_cuts_known(settled_vertex_cuts(&call.source, k), k, &connected);
	source_release(&call.source);
	PG_RETURN_BOOL(connected);
}

/* Begin a result, with the graph held and its k-vertex components current. */
static const VertexSets *
begin_with_sets(ResultRows *result, FunctionCallInfo fcinfo, uint32 k)
{
	GraphCall *call = &result->call;

	result_begin(result, fcinfo, 0, LAYER_VERTEX_CUTS, ACCESS_LONG);
	if (vertex_cuts_known_sets(call->graph, k) == NULL)
	{
		/* Let others back in before the rows are copied. */
		vertex_cuts_sets(call_reacquire_to_settle(call, LAYER_VERTEX_CUTS), k);
		call_reacquire(call, LAYER_VERTEX_CUTS, ACCESS_LONG);
	}

	/* One of them may have taken the graph to another snapshot and back. */
	if (vertex_cuts_known_sets(call->graph, k) == NULL)
		vertex_cuts_sets(call_reacquire_to_settle(call, LAYER_VERTEX_CUTS), k);
	return vertex_cuts_known_sets(call->graph, k);
}

Datum
dg_articulation_points(PG_FUNCTION_ARGS)
{
	ResultRows result;
	const VertexSets *blocks = begin_with_sets(&result, fcinfo, 2);
	uint32 count;
	VertexId *points = vertex_sets_overlaps(result.call.graph, blocks, &count);

	for (uint32 i = 0; i < count; i++)
		result_add_vertex(&result, points[i]);
	return result_end(&result);
}

static inline void
prefetch_row(const ResultRows *result, const VertexSets *blocks,
			 const Edge *edge)
{
	if (!edge->exists)
		return;
	PREFETCH(&blocks->homes[edge->lesser]);
	PREFETCH(&blocks->homes[edge->greater]);
	result_prefetch_ends(result, edge);
}

Datum
dg_biconnected_components(PG_FUNCTION_ARGS)
{
	ResultRows result;
	const VertexSets *blocks = begin_with_sets(&result, fcinfo, 2);
	const Graph *graph = result.call.graph;

	for (EdgeId edge = 0; edge < graph->edges.limit; edge++)
	{
		const Edge *record = graph_edge(graph, edge);
		int64 block;

		if (edge + RESULT_LOOKAHEAD < graph->edges.limit)
			prefetch_row(&result, blocks, record + RESULT_LOOKAHEAD);
		if (!record->exists || edge_is_loop(record))
			continue;
		block = vertex_sets_shared(blocks, record->lesser, record->greater);
		result_add_int64(&result, block + 1);
		result_add_edge(&result, edge);
	}
	return result_end(&result);
}

static void
add_member(ResultRows *result, int64 set, VertexId vertex)
{
	if (set == NO_SET || vertex == NO_VERTEX)
		return;
	result_add_int64(result, set + 1);
	result_add_vertex(result, vertex);
}

Datum
dg_k_vertex_components(PG_FUNCTION_ARGS)
{
	const VertexSets *sets;
	ResultRows result;
	uint32 k;

	if (!call_get_k(fcinfo, 0, &k))
		return result_empty(fcinfo);
	if (k < SETS_MIN_K || k > SETS_MAX_K)
		ereport(
			ERROR,
			(errcode(ERRCODE_INVALID_PARAMETER_VALUE),
			 errmsg("k must be 2 or 3, not %u", k),
			 k == 1
				 ? errhint("Use dg_components().")
				 : errhint(
					   "dg_k_vertex() and dg_is_k_vertex_connected() take any k.")));

	sets = begin_with_sets(&result, fcinfo, k);
	for (VertexId v = 0; v < result.call.graph->vertices.limit; v++)
		add_member(&result, sets->homes[v], v);
	for (uint32 set = 0; set < sets->count; set++)
	{
		for (uint32 i = 0; i < k - 1; i++)
			add_member(&result, set, vertex_sets_guests(sets, set)[i]);
	}
	return result_end(&result);
}
