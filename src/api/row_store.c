/*
 * row_store.c
 *	  The tuplestore of a set-returning function, filled value by value.
 */
#include "postgres.h"

#include "access/htup_details.h"
#include "miscadmin.h"
#include "utils/memutils.h"

#include "api/row_store.h"

/* How often by-reference values are freed, and interrupts looked for. */
#define ROWS_PER_ROUND 256

void
row_store_init(RowStore *store, const ReturnSetInfo *set, MemoryContext memory)
{
	*store = (RowStore){.tuples = set->setResult,
						.columns = set->setDesc,
						.by_value = true,
						.memory = memory};
	if (store->columns->natts > ROW_STORE_MAX_COLUMNS)
		elog(ERROR, "too many result columns");
	for (int i = 0; i < store->columns->natts; i++)
		store->by_value &= TupleDescAttr(store->columns, i)->attbyval;
	store->row_memory = AllocSetContextCreate(memory, "dyngraph result row",
											  ALLOCSET_DEFAULT_SIZES);
}

/* Make the pattern from the present row. */
static void
form_pattern(RowStore *store, bool *nulls)
{
	MemoryContext outer = MemoryContextSwitchTo(store->memory);
	uintptr_t offset = 0;
	char *data;

	if (store->pattern != NULL)
		heap_freetuple(store->pattern);
	store->pattern = heap_form_tuple(store->columns, store->values, nulls);
	store->pattern_nulls = store->nulls;
	MemoryContextSwitchTo(outer);

	data = (char *) GETSTRUCT(store->pattern);
	for (int i = 0; i < store->columns->natts; i++)
	{
		Form_pg_attribute column = TupleDescAttr(store->columns, i);

		store->places[i] = NULL;
		if (nulls[i])
			continue;
		offset = att_align_nominal(offset, column->attalign);
		store->places[i] = data + offset;
		offset += column->attlen;
	}
}

static void
put_like_pattern(RowStore *store)
{
	for (int i = 0; i < store->columns->natts; i++)
	{
		if (store->places[i] != NULL)
			store_att_byval(store->places[i], store->values[i],
							TupleDescAttr(store->columns, i)->attlen);
	}
	tuplestore_puttuple(store->tuples, store->pattern);
}

/* Once in a round, the row becomes the pattern for those that follow. */
static void
put_formed(RowStore *store)
{
	bool nulls[ROW_STORE_MAX_COLUMNS];

	for (int i = 0; i < store->columns->natts; i++)
		nulls[i] = (store->nulls >> i) & 1;
	tuplestore_putvalues(store->tuples, store->columns, store->values, nulls);
	if (store->by_value && store->rows % ROWS_PER_ROUND == 1)
		form_pattern(store, nulls);
}

void
row_store_end_row(RowStore *store)
{
	if (store->pattern != NULL && store->nulls == store->pattern_nulls)
		put_like_pattern(store);
	else
		put_formed(store);
	store->filled = 0;
	store->nulls = 0;
	if (++store->rows % ROWS_PER_ROUND == 0)
	{
		MemoryContextReset(store->row_memory);
		CHECK_FOR_INTERRUPTS();
	}
}
