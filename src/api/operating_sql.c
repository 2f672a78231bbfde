/*
 * operating_sql.c
 *	  SQL functions that show and manage the graphs in memory.
 */
#include "postgres.h"

#include "funcapi.h"
#include "utils/array.h"
#include "utils/builtins.h"
#include "utils/fmgroids.h"

#include "api/call.h"
#include "api/rights.h"

PG_FUNCTION_INFO_V1(dg_graph_statistics);
PG_FUNCTION_INFO_V1(dg_prewarm);
PG_FUNCTION_INFO_V1(dg_evict);

/* Those that dg_prewarm() can build ahead of any question. */
#define PREWARMED_LAYERS                                                       \
	(LAYER_CONNECTIVITY | LAYER_MSF | LAYER_CYCLES | LAYER_VERTEX_CUTS |       \
	 LAYER_SWAPS | LAYER_COLORS | LAYER_MATCHING)

static Datum
layer_names(LayerSet layers)
{
	Datum names[LAYER_COUNT];
	int count = 0;

	for (int i = 0; i < LAYER_COUNT; i++)
	{
		if (layers & (1U << i))
			names[count++] = CStringGetTextDatum(graph_layer_name(1 << i));
	}
	return PointerGetDatum(
		construct_array(names, count, TEXTOID, -1, false, TYPALIGN_INT));
}

static Layer
layer_by_name(const char *name)
{
	for (int i = 0; i < LAYER_COUNT; i++)
	{
		if ((PREWARMED_LAYERS & (1U << i)) &&
			strcmp(name, graph_layer_name(1 << i)) == 0)
			return 1 << i;
	}
	ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
					errmsg("cannot prewarm layer \"%s\"", name),
					errhint("Choose from %s.",
							OidOutputFunctionCall(
								F_ARRAY_OUT, layer_names(PREWARMED_LAYERS)))));
	pg_unreachable();
}

static LayerSet
layers_by_name(ArrayType *array)
{
	LayerSet layers = 0;
	Datum *names;
	int count;

	/* With no array for nulls, this refuses them. */
	deconstruct_array(array, TEXTOID, -1, false, TYPALIGN_INT, &names, NULL,
					  &count);
	for (int i = 0; i < count; i++)
		layers |= layer_by_name(TextDatumGetCString(names[i]));
	return layers;
}

static void
add_statistics(ReturnSetInfo *set, const GraphStatistics *graph)
{
	Datum values[] = {
		ObjectIdGetDatum(graph->index),
		Int64GetDatum(graph->vertices),
		Int64GetDatum(graph->edges),
		Int64GetDatum(graph->memory_bytes),
		layer_names(graph->layers),
		Int64GetDatum(graph->loads),
		Int64GetDatum(graph->changes_applied),
		Int64GetDatum(graph->copies),
		BoolGetDatum(graph->shared),
		ObjectIdGetDatum(graph->table),
	};
	bool nulls[lengthof(values)] = {false};

	if (set->setDesc->natts != lengthof(values))
		elog(ERROR, "incorrect number of output arguments");
	tuplestore_putvalues(set->setResult, set->setDesc, values, nulls);
}

/* The rows of the view dg_graphs. */
Datum
dg_graph_statistics(PG_FUNCTION_ARGS)
{
	List *graphs = cache_statistics();
	ListCell *cell;

	InitMaterializedSRF(fcinfo, 0);
	foreach (cell, graphs)
	{
		const GraphStatistics *graph = lfirst(cell);

		if (rights_may_read(graph->index))
			add_statistics((ReturnSetInfo *) fcinfo->resultinfo, graph);
	}
	return (Datum) 0;
}

static Oid
owned_index(FunctionCallInfo fcinfo)
{
	return resolve_owned_graph(call_graph_argument(fcinfo, 0)).index;
}

/* Load a graph now, with the given layers or else that for connectivity. */
Datum
dg_prewarm(PG_FUNCTION_ARGS)
{
	GraphSource source = source_of_index(owned_index(fcinfo));
	LayerSet layers = LAYER_CONNECTIVITY;

	if (PG_NARGS() > 1 && !PG_ARGISNULL(1))
		layers = layers_by_name(PG_GETARG_ARRAYTYPE_P(1));
	if ((layers & (LAYER_SWAPS | LAYER_COLORS)) != 0)
		call_require_exact(&source, "layers swaps and colors");
	source_acquire(&source, layers, ACCESS_BRIEF);
	source_release(&source);
	PG_RETURN_VOID();
}

Datum
dg_evict(PG_FUNCTION_ARGS)
{
	cache_evict(cache_open(owned_index(fcinfo)));
	PG_RETURN_VOID();
}
