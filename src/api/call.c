/*
 * call.c
 *	  What every SQL function does before and after it asks the core.
 */
#include "postgres.h"

#include "catalog/pg_type.h"
#include "lib/stringinfo.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"

#include "api/call.h"

/* What the declaration of a function says; kept in fn_extra. */
typedef struct CallSite
{
	int graph_argument;
	Oid vertex_type;
	Oid vertex_base_type;
} CallSite;

static pg_noinline const CallSite *
describe_site(FmgrInfo *function, int vertices)
{
	CallSite *site = MemoryContextAlloc(function->fn_mcxt, sizeof(CallSite));
	Oid *types;
	int count;
	int graph;

	get_func_signature(function->fn_oid, &types, &count);
	graph = count - 1;
	while (graph >= 0 && types[graph] != REGCLASSOID)
		graph--;
	if (graph < vertices)
		elog(ERROR, "function %u has no graph argument", function->fn_oid);

	site->graph_argument = graph;
	site->vertex_type = vertices > 0 ? types[0] : INT8OID;
	site->vertex_base_type = site->vertex_type;
	if (graph + 1 < count)
	{
		site->vertex_type = get_fn_expr_argtype(function, graph + 1);
		site->vertex_base_type = getBaseType(site->vertex_type);
	}
	pfree(types);
	function->fn_extra = site;
	return site;
}

static char *
quoted_value(Oid type, Datum value)
{
	Oid output;
	bool is_varlena;
	char *text;

	getTypeOutputInfo(type, &output, &is_varlena);
	text = OidOutputFunctionCall(output, value);
	return type == INT4OID ? text : quote_literal_cstr(text);
}

/* Shows the user's own call, put right.  A quoted vertex suits any graph. */
static int
errhint_right_call(const GraphCall *call)
{
	FunctionCallInfo fcinfo = call->fcinfo;
	const CallSite *site = fcinfo->flinfo->fn_extra;
	Oid graph = call_graph_argument(fcinfo, site->graph_argument);
	StringInfoData text;
	Oid *types;
	int count;

	get_func_signature(fcinfo->flinfo->fn_oid, &types, &count);
	initStringInfo(&text);
	for (int i = 0; i < site->graph_argument; i++)
	{
		const char *value = "NULL";

		if (!PG_ARGISNULL(i))
			value = quoted_value(types[i], PG_GETARG_DATUM(i));
		appendStringInfo(&text, "%s, ", value);
	}
	if (!OidIsValid(graph))
		graph = call->source.relation;
	appendStringInfoString(&text,
						   quoted_value(REGCLASSOID, ObjectIdGetDatum(graph)));
	if (call->vertex_count == 0)
		appendStringInfo(&text, ", NULL::%s",
						 format_type_be(vertex_type(call->format.kind)));
	return errhint("Call it as %s(%s).", get_func_name(fcinfo->flinfo->fn_oid),
				   text.data);
}

static pg_noinline void
reject_vertex_type(const GraphCall *call)
{
	ereport(ERROR, (errcode(ERRCODE_DATATYPE_MISMATCH),
					errmsg("type %s cannot hold the vertices of graph \"%s\"",
						   format_type_be(call->format.type),
						   get_rel_name(call->source.relation)),
					errdetail("Its vertices are of type %s.",
							  format_type_be(vertex_type(call->format.kind))),
					errhint_right_call(call)));
}

void
call_check_vertex_type(const GraphCall *call)
{
	if (unlikely(!vertex_io_is_suitable(&call->format)))
		reject_vertex_type(call);
}

void
call_reject_vertex(const GraphCall *call, const VertexKey *key)
{
	ereport(ERROR, (errcode(ERRCODE_NUMERIC_VALUE_OUT_OF_RANGE),
					errmsg("vertex %s is out of range for type %s",
						   vertex_io_to_cstring(call->format.kind, key),
						   format_type_be(call->format.type)),
					errhint_right_call(call)));
}

void
call_require_exact(const GraphSource *source, const char *what)
{
	if (source->columns->epsilon > 0)
		ereport(ERROR,
				(errcode(ERRCODE_OBJECT_NOT_IN_PREREQUISITE_STATE),
				 errmsg("%s cannot use the approximate forest of index \"%s\"",
						what, get_rel_name(source->relation)),
				 errhint("Use an index without the parameter epsilon.")));
}

Oid
call_graph_argument(FunctionCallInfo fcinfo, int argument)
{
	if (PG_ARGISNULL(argument))
		return InvalidOid;

	/* Zero is what a failed join or cast leaves, not a wish for the default. */
	if (unlikely(!OidIsValid(PG_GETARG_OID(argument))))
		ereport(ERROR,
				(errcode(ERRCODE_UNDEFINED_TABLE),
				 errmsg("relation with OID %u does not exist", InvalidOid)));
	return PG_GETARG_OID(argument);
}

bool
call_get_k(FunctionCallInfo fcinfo, int argument, uint32 *k)
{
	if (PG_ARGISNULL(argument))
		return false;
	if (PG_GETARG_INT32(argument) < 1)
		ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
						errmsg("k must be at least 1, not %d",
							   PG_GETARG_INT32(argument))));
	*k = (uint32) PG_GETARG_INT32(argument);
	return true;
}

bool
call_prepare(GraphCall *call, FunctionCallInfo fcinfo, int vertices)
{
	const CallSite *site = fcinfo->flinfo->fn_extra;

	Assert(vertices <= CALL_MAX_VERTICES);
	if (unlikely(site == NULL))
		site = describe_site(fcinfo->flinfo, vertices);
	call->fcinfo = fcinfo;
	call->graph = NULL;
	call->unlocked = false;
	call->vertex_count = vertices;
	for (int i = 0; i < vertices; i++)
	{
		if (PG_ARGISNULL(i))
			return false;
	}

	call->source = source_open(
		resolve_graph(call_graph_argument(fcinfo, site->graph_argument)));
	call->format.kind = call->source.columns->vertex_kind;
	call->format.type = site->vertex_type;
	call->format.base_type = site->vertex_base_type;

	if (vertices > 0)
		call_check_vertex_type(call);
	for (int i = 0; i < vertices; i++)
		vertex_io_read(&call->format, PG_GETARG_DATUM(i), &call->key[i]);
	return true;
}

static inline void
find_vertices(GraphCall *call)
{
	int i = 0;

	for (; i + 1 < call->vertex_count; i += 2)
		graph_find_pair(call->graph, &call->key[i], &call->vertex[i]);
	if (i < call->vertex_count)
		call->vertex[i] = graph_find_vertex(call->graph, &call->key[i]);
}

void
call_acquire(GraphCall *call, LayerSet layers, GraphAccess access)
{
	call->graph = source_acquire(&call->source, layers, access);
	call->unlocked = access == ACCESS_LONG;
	find_vertices(call);
}

Graph *
call_reacquire_to_settle(GraphCall *call, LayerSet layers)
{
	call_end(call);
	call->graph = source_acquire_to_settle(&call->source, layers);
	find_vertices(call);
	return call->graph;
}

bool
call_begin(GraphCall *call, FunctionCallInfo fcinfo, int vertices,
		   LayerSet layers)
{
	if (!call_prepare(call, fcinfo, vertices))
		return false;
	call_acquire(call, layers, ACCESS_BRIEF);
	return true;
}
