/*
 * what_if_sql.c
 *	  SQL functions that ask about failures without making them happen.
 */
#include "postgres.h"

#include "miscadmin.h"
#include "utils/array.h"
#include "utils/lsyscache.h"

#include "api/call.h"
#include "core/scratch_map.h"
#include "core/what_if.h"

PG_FUNCTION_INFO_V1(dg_connected_without);
PG_FUNCTION_INFO_V1(dg_connected_without_vertices);
PG_FUNCTION_INFO_V1(dg_cycle_equivalent);

#define FAILURES_ARGUMENT 2

/* More failures than this are too much work for a lightweight lock. */
#define BRIEF_FAILURES 1024

typedef struct KeyList
{
	VertexKey *keys;
	int count;
} KeyList;

static KeyList
read_keys(const GraphCall *call, ArrayType *array)
{
	KeyList list;
	Datum *values;
	int16 length;
	bool by_value;
	char alignment;

	if (array_contains_nulls(array))
		ereport(ERROR, (errcode(ERRCODE_NULL_VALUE_NOT_ALLOWED),
						errmsg("array of failures must not contain nulls")));
	get_typlenbyvalalign(ARR_ELEMTYPE(array), &length, &by_value, &alignment);
	deconstruct_array(array, ARR_ELEMTYPE(array), length, by_value, alignment,
					  &values, NULL, &list.count);
	list.keys =
		palloc_extended(list.count * sizeof(VertexKey), MCXT_ALLOC_HUGE);
	for (int i = 0; i < list.count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		vertex_io_read(&call->format, values[i], &list.keys[i]);
	}
	return list;
}

static void
acquire_for(GraphCall *call, const KeyList *failures)
{
	call_acquire(call, LAYER_CYCLES,
				 failures->count > BRIEF_FAILURES ? ACCESS_LONG : ACCESS_BRIEF);
}

static void
reject_pair(GraphCall *call, const VertexKey *pair, bool repeated)
{
	char *u = vertex_io_to_cstring(call->format.kind, &pair[0]);
	char *v = vertex_io_to_cstring(call->format.kind, &pair[1]);

	call_end(call);
	ereport(
		ERROR,
		(errcode(ERRCODE_INVALID_PARAMETER_VALUE),
		 errmsg("pair (%s, %s) names no edge of graph \"%s\"", u, v,
				get_rel_name(call->source.relation)),
		 repeated
			 ? errdetail(
				   "The pair is given more often than edges join the two vertices.")
			 : 0));
}

/* The first edge between two keys; an error if there is none. */
static EdgeId
first_edge(GraphCall *call, const VertexKey *pair)
{
	VertexId ends[2];
	EdgeId edge = NO_EDGE;

	graph_find_pair(call->graph, pair, ends);
	if (ends[0] != NO_VERTEX && ends[1] != NO_VERTEX)
		edge = pairs_first(call->graph, ends[0], ends[1]);
	if (edge == NO_EDGE)
		reject_pair(call, pair, false);
	return edge;
}

/* Each repetition of a pair names its next edge. */
static EdgeId *
name_edges(GraphCall *call, const KeyList *pairs)
{
	const Graph *graph = call->graph;
	EdgeId *edges = host_alloc(graph->host, pairs->count / 2, sizeof(EdgeId));

	/* From a pair's first edge to one more than the last that it named. */
	ScratchMap named = scratch_map_create(graph->host, graph->edges.limit, 5);

	for (int i = 0; i < pairs->count; i += 2)
	{
		EdgeId edge = first_edge(call, &pairs->keys[i]);
		uint32 *last = scratch_map_at(&named, edge);

		if (*last != 0)
			edge = pairs_next(graph, *last - 1);
		if (edge == NO_EDGE)
			reject_pair(call, &pairs->keys[i], true);
		*last = edge + 1;
		edges[i / 2] = edge;
		host_tick(graph->host, i / 2);
	}
	return edges;
}

/* Would u and v be connected if the edges that these pairs name failed? */
Datum
dg_connected_without(PG_FUNCTION_ARGS)
{
	GraphCall call;
	ArrayType *array;
	KeyList pairs;
	EdgeId *edges;
	bool connected;

	if (PG_ARGISNULL(FAILURES_ARGUMENT) || !call_prepare(&call, fcinfo, 2))
		PG_RETURN_NULL();
	array = PG_GETARG_ARRAYTYPE_P(FAILURES_ARGUMENT);
	if (ARR_NDIM(array) != 0 &&
		(ARR_NDIM(array) != 2 || ARR_DIMS(array)[1] != 2))
		ereport(
			ERROR,
			(errcode(ERRCODE_ARRAY_SUBSCRIPT_ERROR),
			 errmsg("edges must be an array of pairs of vertices"),
			 errhint(
				 "Write two edges as '{{1,2},{5,9}}', and one as '{{1,2}}'.")));
	pairs = read_keys(&call, array);

	acquire_for(&call, &pairs);
	edges = name_edges(&call, &pairs);
	if (call_has_pair(&call))
		connected = what_if_edges_fail(call.graph, call.vertex[0],
									   call.vertex[1], edges, pairs.count / 2);
	else
		connected = call_same_vertex(&call);
	call_end(&call);
	PG_RETURN_BOOL(connected);
}

static bool
lists_key(const GraphCall *call, const KeyList *list, const VertexKey *key)
{
	for (int i = 0; i < list->count; i++)
	{
		if (vertex_io_compare(call->format.kind, &list->keys[i], key) == 0)
			return true;
	}
	return false;
}

/* A key that is no vertex has no edge to lose. */
static bool
survives_without(const GraphCall *call, const KeyList *failed)
{
	const Graph *graph = call->graph;
	VertexId *vertices =
		host_alloc(graph->host, failed->count, sizeof(VertexId));
	uint32 count = 0;

	for (int i = 0; i < failed->count; i++)
	{
		vertices[count] = graph_find_vertex(graph, &failed->keys[i]);
		count += vertices[count] != NO_VERTEX;
		host_tick(graph->host, i);
	}
	return what_if_vertices_fail(graph, call->vertex[0], call->vertex[1],
								 vertices, count);
}

Datum
dg_connected_without_vertices(PG_FUNCTION_ARGS)
{
	GraphCall call;
	ArrayType *array;
	KeyList failed;
	bool connected;

	if (PG_ARGISNULL(FAILURES_ARGUMENT) || !call_prepare(&call, fcinfo, 2))
		PG_RETURN_NULL();
	array = PG_GETARG_ARRAYTYPE_P(FAILURES_ARGUMENT);
	if (ARR_NDIM(array) > 1)
		ereport(ERROR, (errcode(ERRCODE_ARRAY_SUBSCRIPT_ERROR),
						errmsg("vertices must be a one-dimensional array")));
	failed = read_keys(&call, array);

	acquire_for(&call, &failed);
	if (call_has_pair(&call))
		connected = survives_without(&call, &failed);
	else
		connected =
			call_same_vertex(&call) && !lists_key(&call, &failed, &call.key[0]);
	call_end(&call);
	PG_RETURN_BOOL(connected);
}

/* Do the two named edges lie on exactly the same cycles? */
Datum
dg_cycle_equivalent(PG_FUNCTION_ARGS)
{
	GraphCall call;
	EdgeId first;
	EdgeId second;
	bool equivalent;

	if (!call_begin(&call, fcinfo, 4, LAYER_CYCLES))
		PG_RETURN_NULL();
	first = first_edge(&call, &call.key[0]);
	second = first_edge(&call, &call.key[2]);
	if (second == first)
		second = pairs_next(call.graph, first);
	equivalent =
		second == NO_EDGE || label_equals(cycles_label(call.graph, first),
										  cycles_label(call.graph, second));
	call_end(&call);
	PG_RETURN_BOOL(equivalent);
}
