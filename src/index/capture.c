/*
 * capture.c
 *	  The two ways in which writes reach a dyngraph index.
 */
#include "postgres.h"

#include "commands/trigger.h"
#include "nodes/execnodes.h"
#include "utils/memutils.h"
#include "utils/rel.h"

#include "index/capture.h"
#include "index/columns.h"
#include "index/method.h"
#include "index/pending.h"

/* Each of these lasts for a statement. */
typedef struct Inserter
{
	IndexColumns columns;
	Pending *pending;
	MemoryContext row_memory; /* NULL if reading a row allocates nothing */
} Inserter;

typedef struct Deleter
{
	List *pendings;
	RowInFlight flight;
	MemoryContextCallback on_end;
} Deleter;

static Inserter *
begin_inserting(Relation table, Relation index, IndexInfo *info)
{
	Inserter *inserter =
		MemoryContextAllocZero(info->ii_Context, sizeof(Inserter));

	columns_describe(index, &inserter->columns);
	if (inserter->columns.vertex_kind == VERTEX_TEXT ||
		inserter->columns.type[ROLE_WEIGHT] == NUMERICOID)
		inserter->row_memory = AllocSetContextCreate(
			info->ii_Context, "dyngraph insert", ALLOCSET_DEFAULT_SIZES);

	/* A concurrent build inserts every old row, which needs only checking. */
	if (!info->ii_Concurrent)
		inserter->pending = pending_open(table, index);
	return inserter;
}

static bool
check_edge(const Inserter *inserter, Relation index, const Datum *values,
		   const bool *nulls)
{
	MemoryContext outer = CurrentMemoryContext;
	EdgeValue edge;
	bool is_edge;

	if (inserter->row_memory != NULL)
	{
		MemoryContextReset(inserter->row_memory);
		MemoryContextSwitchTo(inserter->row_memory);
	}
	is_edge =
		columns_make_edge(&inserter->columns, index, values, nulls, &edge);
	MemoryContextSwitchTo(outer);
	return is_edge;
}

bool
capture_insert(Relation index, Datum *values, bool *nulls, ItemPointer row,
			   Relation table, IndexUniqueCheck uniqueness, bool unchanged,
			   IndexInfo *info)
{
	Inserter *inserter = info->ii_AmCache;

	if (inserter == NULL)
		info->ii_AmCache = inserter = begin_inserting(table, index, info);
	if (check_edge(inserter, index, values, nulls) && inserter->pending != NULL)
		pending_note_insert(inserter->pending, row);
	return false;
}

static void
end_deleting(void *deleter)
{
	pending_unwatch(&((Deleter *) deleter)->flight);
}

static Deleter *
begin_deleting(Relation table, MemoryContext statement_memory)
{
	MemoryContext outer = MemoryContextSwitchTo(statement_memory);
	Deleter *deleter = palloc0(sizeof(Deleter));
	ListCell *cell;

	foreach (cell, method_ready_indexes(table))
	{
		Relation index = index_open(lfirst_oid(cell), RowExclusiveLock);

		deleter->pendings =
			lappend(deleter->pendings, pending_open(table, index));
		index_close(index, NoLock);
	}
	MemoryContextSwitchTo(outer);

	deleter->on_end =
		(MemoryContextCallback){.func = end_deleting, .arg = deleter};
	MemoryContextRegisterResetCallback(statement_memory, &deleter->on_end);
	deleter->flight.table = RelationGetRelid(table);
	pending_watch(&deleter->flight);
	return deleter;
}

PG_FUNCTION_INFO_V1(dg_capture);

Datum
dg_capture(PG_FUNCTION_ARGS)
{
	TriggerData *event = (TriggerData *) fcinfo->context;
	Deleter *deleter = fcinfo->flinfo->fn_extra;
	ListCell *cell;

	if (!CALLED_AS_TRIGGER(fcinfo) || !event->tg_trigger->tgisinternal)
		ereport(
			ERROR,
			(errcode(ERRCODE_E_R_I_E_TRIGGER_PROTOCOL_VIOLATED),
			 errmsg(
				 "function \"dg_capture\" is only for the trigger that a dyngraph index creates")));

	if (deleter == NULL)
		fcinfo->flinfo->fn_extra = deleter =
			begin_deleting(event->tg_relation, fcinfo->flinfo->fn_mcxt);
	deleter->flight.row = event->tg_trigslot->tts_tid;
	foreach (cell, deleter->pendings)
		pending_note_delete(lfirst(cell), &deleter->flight.row);

	return PointerGetDatum(TRIGGER_FIRED_BY_UPDATE(event->tg_event)
							   ? event->tg_newtuple
							   : event->tg_trigtuple);
}
