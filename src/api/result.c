/*
 * result.c
 *	  The rows that a set-returning function answers with.
 */
#include "postgres.h"

#include "funcapi.h"
#include "miscadmin.h"
#include "utils/fmgroids.h"
#include "utils/memutils.h"

#include "api/result.h"

/* Small enough for a result of one row to take one small allocation. */
#define CHUNK_CELLS 112

typedef enum CellType
{
	CELL_NULL,
	CELL_INT32,
	CELL_INT64,
	CELL_FLOAT8,
	CELL_LETTER,
	CELL_INTEGER_KEY,
	CELL_STRING_KEY
} CellType;

typedef struct StringKey
{
	uint32 length;
	char bytes[FLEXIBLE_ARRAY_MEMBER];
} StringKey;

typedef union Cell
{
	int64 integer;
	float8 real;
	StringKey *string;
} Cell;

struct CellChunk
{
	CellChunk *next;
	int count;
	uint8 types[CHUNK_CELLS];
	Cell cells[CHUNK_CELLS];
};

/* A domain's input function checks its type modifier and its constraints. */
static Datum
domain_value(ResultRows *result, const VertexKey *key)
{
	const VertexFormat *format = &result->call.format;

	if (!OidIsValid(result->domain_input.fn_oid))
		fmgr_info_cxt(F_DOMAIN_IN, &result->domain_input, result->memory);
	return InputFunctionCall(&result->domain_input,
							 vertex_io_to_cstring(format->kind, key),
							 format->type, -1);
}

static void
store_key(ResultRows *result, const VertexKey *key)
{
	const VertexFormat *format = &result->call.format;
	MemoryContext outer = MemoryContextSwitchTo(result->store.row_memory);
	Datum value;

	if (!vertex_io_fits(format, key))
		call_reject_vertex(&result->call, key);
	if (format->type == format->base_type)
		value = vertex_io_write(format, key);
	else
		value = domain_value(result, key);
	MemoryContextSwitchTo(outer);
	row_store_add(&result->store, value);
}

static void
store_letter(ResultRows *result, char letter)
{
	text *value = MemoryContextAlloc(result->store.row_memory, VARHDRSZ + 1);

	SET_VARSIZE(value, VARHDRSZ + 1);
	*VARDATA(value) = letter;
	row_store_add(&result->store, PointerGetDatum(value));
}

static inline void
store_cell(ResultRows *result, CellType type, Cell cell)
{
	switch (type)
	{
		case CELL_NULL:
			row_store_add_null(&result->store);
			break;
		case CELL_INT32:
			row_store_add(&result->store, Int32GetDatum((int32) cell.integer));
			break;
		case CELL_INT64:
			row_store_add(&result->store, Int64GetDatum(cell.integer));
			break;
		case CELL_FLOAT8:
			row_store_add(&result->store, Float8GetDatum(cell.real));
			break;
		case CELL_LETTER:
			store_letter(result, (char) cell.integer);
			break;
		case CELL_INTEGER_KEY:
			if (result->call.format.type == INT8OID && FLOAT8PASSBYVAL)
				row_store_add(&result->store, Int64GetDatum(cell.integer));
			else
				store_key(result, &(VertexKey){.number = cell.integer});
			break;
		case CELL_STRING_KEY:
			store_key(result, &(VertexKey){.bytes = cell.string->bytes,
										   .length = cell.string->length});
			break;
	}
}

static void
add_chunk(ResultRows *result)
{
	CellChunk *chunk = MemoryContextAlloc(result->memory, sizeof(CellChunk));

	chunk->next = NULL;
	chunk->count = 0;
	if (result->last != NULL)
		result->last->next = chunk;
	else
		result->first = chunk;
	result->last = chunk;
	CHECK_FOR_INTERRUPTS();
}

/* Not under a lock, and not if a domain's checks could ask about a graph. */
static inline bool
can_store_now(const ResultRows *result)
{
	const GraphCall *call = &result->call;

	return call->graph == NULL || (call->unlocked && result->first == NULL &&
								   call->format.type == call->format.base_type);
}

static inline void
add_cell(ResultRows *result, CellType type, Cell cell)
{
	CellChunk *chunk;

	if (can_store_now(result))
	{
		store_cell(result, type, cell);
		return;
	}
	if (result->last == NULL || result->last->count == CHUNK_CELLS)
		add_chunk(result);
	chunk = result->last;
	chunk->cells[chunk->count] = cell;
	chunk->types[chunk->count++] = type;
}

Datum
result_empty(FunctionCallInfo fcinfo)
{
	InitMaterializedSRF(fcinfo, MAT_SRF_USE_EXPECTED_DESC);
	return (Datum) 0;
}

void
result_begin_without_graph(ResultRows *result, FunctionCallInfo fcinfo)
{
	MemoryContext memory = AllocSetContextCreate(
		CurrentMemoryContext, "dyngraph result", ALLOCSET_DEFAULT_SIZES);

	result_empty(fcinfo);
	*result = (ResultRows){.memory = memory};
	row_store_init(&result->store, (ReturnSetInfo *) fcinfo->resultinfo,
				   memory);
	result->call.format = (VertexFormat){VERTEX_INTEGER, INT8OID, INT8OID};
}

bool
result_begin(ResultRows *result, FunctionCallInfo fcinfo, int vertices,
			 LayerSet layers, GraphAccess access)
{
	result_begin_without_graph(result, fcinfo);
	if (!call_prepare(&result->call, fcinfo, vertices))
		return false;
	call_check_vertex_type(&result->call);
	call_acquire(&result->call, layers, access);
	return true;
}

void
result_begin_exact(ResultRows *result, FunctionCallInfo fcinfo, LayerSet layers,
				   GraphAccess access)
{
	GraphCall *call = &result->call;

	result_begin_without_graph(result, fcinfo);
	call_prepare(call, fcinfo, 0);
	call_require_exact(&call->source, "this function");
	call_check_vertex_type(call);
	call_acquire(call, layers, access);
}

void
result_release(ResultRows *result)
{
	call_end(&result->call);
	for (const CellChunk *chunk = result->first; chunk != NULL;
		 chunk = chunk->next)
	{
		for (int i = 0; i < chunk->count; i++)
			store_cell(result, chunk->types[i], chunk->cells[i]);
	}
	result->first = NULL;
	result->last = NULL;
}

Datum
result_end(ResultRows *result)
{
	result_release(result);
	if (result->store.filled != 0)
		elog(ERROR, "the values do not match the declared result columns");
	MemoryContextDelete(result->memory);
	return (Datum) 0;
}

void
result_add_nulls(ResultRows *result, int count)
{
	for (int i = 0; i < count; i++)
		add_cell(result, CELL_NULL, (Cell){0});
}

void
result_add_int32(ResultRows *result, int32 value)
{
	add_cell(result, CELL_INT32, (Cell){.integer = value});
}

void
result_add_int64(ResultRows *result, int64 value)
{
	add_cell(result, CELL_INT64, (Cell){.integer = value});
}

void
result_add_float8(ResultRows *result, float8 value)
{
	add_cell(result, CELL_FLOAT8, (Cell){.real = value});
}

void
result_add_letter(ResultRows *result, char letter)
{
	add_cell(result, CELL_LETTER, (Cell){.integer = letter});
}

void
result_add_key(ResultRows *result, const VertexKey *key)
{
	if (result->call.format.kind == VERTEX_INTEGER)
		add_cell(result, CELL_INTEGER_KEY, (Cell){.integer = key->number});
	else if (can_store_now(result))
		store_key(result, key);
	else
	{
		StringKey *copy = MemoryContextAlloc(
			result->memory, offsetof(StringKey, bytes) + key->length);

		copy->length = key->length;
		if (key->length > 0)
			memcpy(copy->bytes, key->bytes, key->length);
		add_cell(result, CELL_STRING_KEY, (Cell){.string = copy});
	}
}

void
result_add_edge_value(ResultRows *result, const EdgeValue *edge)
{
	if (edge->has_id)
		result_add_int64(result, edge->id);
	else
		result_add_nulls(result, 1);
	result_add_key(result, &edge->source);
	result_add_key(result, &edge->target);
	result_add_float8(result, edge->weight);
}

void
result_add_vertex(ResultRows *result, VertexId vertex)
{
	VertexKey key = vertices_key(&result->call.graph->vertices, vertex);

	result_add_key(result, &key);
}

void
result_add_edge(ResultRows *result, EdgeId edge)
{
	const Graph *graph = result->call.graph;
	const Edge *record = graph_edge(graph, edge);
	EdgeValue value;

	/* The usual case, without the detour through keys and cells. */
	if (likely(result->call.format.type == INT8OID && FLOAT8PASSBYVAL &&
			   can_store_now(result)))
	{
		RowStore *store = &result->store;
		const int64_t *keys = graph->vertices.prefix;

		if (record->has_id)
			row_store_add(store, Int64GetDatum(record->id));
		else
			row_store_add_null(store);
		row_store_add(store, Int64GetDatum(keys[edge_source(record)]));
		row_store_add(store, Int64GetDatum(keys[edge_target(record)]));
		row_store_add(store, Float8GetDatum(graph_edge_weight(graph, edge)));
		return;
	}
	value = graph_edge_value(graph, edge);
	result_add_edge_value(result, &value);
}

void
result_add_edges(ResultRows *result, const EdgeId *edges, uint32 count)
{
	const Graph *graph = result->call.graph;

	for (uint32 i = 0; i < count; i++)
	{
		/* Fetch an edge's record early, and then the keys that it leads to. */
		if (i + 2 * RESULT_LOOKAHEAD < count)
		{
			PREFETCH(graph_edge(graph, edges[i + 2 * RESULT_LOOKAHEAD]));
			result_prefetch_ends(
				result, graph_edge(graph, edges[i + RESULT_LOOKAHEAD]));
		}
		result_add_edge(result, edges[i]);
	}
}

void
result_add_walk(ResultRows *result, VertexId start, const EdgeId *edges,
				uint32 count)
{
	const Graph *graph = result->call.graph;
	VertexId here = start;

	for (uint32 i = 0; i < count; i++)
	{
		EdgeValue step = graph_edge_value(graph, edges[i]);

		step.source = vertices_key(&graph->vertices, here);
		here = edge_other_end(graph_edge(graph, edges[i]), here);
		step.target = vertices_key(&graph->vertices, here);
		result_add_int32(result, (int32) i + 1);
		result_add_edge_value(result, &step);
	}
}
