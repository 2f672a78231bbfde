/*
 * view_snapshot.c
 *	  The snapshot under which a view is read.
 */
#include "postgres.h"

#include "access/genam.h"
#include "access/htup_details.h"
#include "access/table.h"
#include "access/tableam.h"
#include "access/xact.h"
#include "utils/fmgroids.h"
#include "utils/plancache.h"
#include "utils/rel.h"
#include "utils/snapmgr.h"

#include "api/view_snapshot.h"
#include "cache/view.h"

/* Has another transaction given the table a new file since the snapshot? */
static bool
has_new_file(Relation table, Snapshot snapshot)
{
	Relation catalog = table_open(RelationRelationId, AccessShareLock);
	SnapshotData with_own = *snapshot;
	ScanKeyData key;
	SysScanDesc scan;
	HeapTuple row;
	bool is_new;

	with_own.curcid = GetCurrentCommandId(false);
	ScanKeyInit(&key, Anum_pg_class_oid, BTEqualStrategyNumber, F_OIDEQ,
				ObjectIdGetDatum(RelationGetRelid(table)));
	scan =
		systable_beginscan(catalog, ClassOidIndexId, true, &with_own, 1, &key);
	row = systable_getnext(scan);
	is_new = HeapTupleIsValid(row) &&
			 ((Form_pg_class) GETSTRUCT(row))->relfilenode !=
				 table->rd_rel->relfilenode;
	systable_endscan(scan);
	table_close(catalog, AccessShareLock);
	return is_new;
}

static bool
looks_empty(Relation table, Snapshot snapshot)
{
	TupleTableSlot *row = table_slot_create(table, NULL);
	TableScanDesc scan = table_beginscan(table, snapshot, 0, NULL);
	bool empty = !table_scan_getnextslot(scan, ForwardScanDirection, row);

	table_endscan(scan);
	ExecDropSingleTupleTableSlot(row);
	return empty;
}

/* VACUUM FULL and the like make a new file too, but keep the old rows. */
static bool
was_replaced(const RangeTblEntry *entry, Snapshot snapshot)
{
	Relation table;
	bool replaced;

	if (entry->rtekind != RTE_RELATION || entry->relkind != RELKIND_RELATION)
		return false;
	table = table_open(entry->relid, AccessShareLock);
	replaced = has_new_file(table, snapshot) && looks_empty(table, snapshot);
	table_close(table, NoLock);
	return replaced;
}

Snapshot
view_snapshot_choose(SPIPlanPtr query)
{
	Snapshot snapshot = GetActiveSnapshot();
	bool replaced = false;
	CachedPlan *plan;
	Snapshot later;
	ListCell *cell;

	if (IsolationUsesXactSnapshot())
		return snapshot;

	/* Planning locks the partitions, and the query will run by this plan. */
	plan = SPI_plan_get_cached_plan(query);
	foreach (cell, linitial_node(PlannedStmt, plan->stmt_list)->rtable)
		replaced = replaced || was_replaced(lfirst(cell), snapshot);
	ReleaseCachedPlan(plan, NULL);
	if (!replaced)
		return snapshot;
	later = view_take_later_snapshot();
	later->curcid = snapshot->curcid;
	return later;
}
