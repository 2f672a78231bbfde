/*
 * method.c
 *	  The access method "dyngraph".
 */
#include "postgres.h"

#include "access/amapi.h"
#include "access/heapam.h"
#include "access/reloptions.h"
#include "access/xact.h"
#include "catalog/catalog.h"
#include "catalog/namespace.h"
#include "catalog/pg_index.h"
#include "catalog/pg_inherits.h"
#include "commands/defrem.h"
#include "commands/progress.h"
#include "commands/vacuum.h"
#include "nodes/execnodes.h"
#include "optimizer/cost.h"
#include "pgstat.h"
#include "storage/lmgr.h"
#include "utils/memutils.h"
#include "utils/rel.h"
#include "utils/snapmgr.h"
#include "utils/syscache.h"

#include "compat.h"
#include "index/capture.h"
#include "index/columns.h"
#include "index/log.h"
#include "index/method.h"
#include "index/rows.h"
#include "index/trigger.h"

#define PHASE_CHECK_ROWS 2

typedef struct Build
{
	IndexColumns columns;
	MemoryContext row_memory;
	double edges;
} Build;

#define MAX_EPSILON 1e9

static relopt_kind option_kind;

void
method_init(void)
{
	option_kind = add_reloption_kind();
	add_real_reloption(
		option_kind, "epsilon",
		"Lets the spanning forest exceed the minimum by this fraction.", 0, 0,
		MAX_EPSILON, AccessExclusiveLock);
}

static bool
uses_method(Oid index, Oid method)
{
	HeapTuple row = SearchSysCache1(RELOID, ObjectIdGetDatum(index));
	bool uses;

	if (!HeapTupleIsValid(row))
		return false;
	uses = ((Form_pg_class) GETSTRUCT(row))->relam == method;
	ReleaseSysCache(row);
	return uses;
}

static bool
is_ready(Oid index)
{
	HeapTuple row = SearchSysCache1(INDEXRELID, ObjectIdGetDatum(index));
	bool ready;

	if (!HeapTupleIsValid(row))
		return false;
	ready = ((Form_pg_index) GETSTRUCT(row))->indisready;
	ReleaseSysCache(row);
	return ready;
}

static List *
find_indexes(Relation table, bool only_ready)
{
	Oid method = get_index_am_oid(METHOD_NAME, true);
	List *indexes = RelationGetIndexList(table);
	ListCell *cell;

	foreach (cell, indexes)
	{
		if (!uses_method(lfirst_oid(cell), method) ||
			(only_ready && !is_ready(lfirst_oid(cell))))
			indexes = foreach_delete_current(indexes, cell);
	}
	return indexes;
}

List *
method_indexes(Relation table)
{
	return find_indexes(table, false);
}

List *
method_ready_indexes(Relation table)
{
	return find_indexes(table, true);
}

static void
check_table(Relation table)
{
	if (table->rd_rel->relkind != RELKIND_RELATION)
		ereport(
			ERROR,
			(errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
			 errmsg("cannot create a dyngraph index on relation \"%s\"",
					RelationGetRelationName(table)),
			 errdetail_relkind_not_supported(table->rd_rel->relkind),
			 errhint(
				 "A materialized view with columns source and target needs no index: pass it as the \"graph\" argument.")));
	if (IsCatalogRelation(table))
		ereport(
			ERROR,
			(errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
			 errmsg("cannot create a dyngraph index on system catalog \"%s\"",
					RelationGetRelationName(table))));
	if (table->rd_tableam != GetHeapamTableAmRoutine())
		ereport(
			ERROR,
			(errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
			 errmsg("cannot create a dyngraph index on table \"%s\"",
					RelationGetRelationName(table)),
			 errdetail(
				 "Only tables that use the heap access method are supported.")));
}

static void
check_indexes(Oid table_id)
{
	Relation table = try_relation_open(table_id, AccessShareLock);
	IndexColumns columns;
	ListCell *cell;

	if (table == NULL)
		return;
	foreach (cell, method_indexes(table))
	{
		Relation index = index_open(lfirst_oid(cell), AccessShareLock);

		columns_describe(index, &columns);
		index_close(index, AccessShareLock);
	}
	relation_close(table, AccessShareLock);
}

static bool
changes_types(const AlterTableStmt *command)
{
	ListCell *cell;

	foreach (cell, command->cmds)
	{
		if (lfirst_node(AlterTableCmd, cell)->subtype == AT_AlterColumnType)
			return true;
	}
	return false;
}

void
method_check_after(Node *command)
{
	const IndexStmt *creation = (IndexStmt *) command;
	const AlterTableStmt *change = (AlterTableStmt *) command;
	Oid table;
	ListCell *cell;

	if (IsA(command, IndexStmt) &&
		strcmp(creation->accessMethod, METHOD_NAME) == 0)
		check_indexes(RangeVarGetRelid(creation->relation, NoLock, true));
	if (!IsA(command, AlterTableStmt) || !changes_types(change))
		return;
	table = RangeVarGetRelid(change->relation, NoLock, true);
	foreach (cell,
			 OidIsValid(table) ? find_all_inheritors(table, NoLock, NULL) : NIL)
		check_indexes(lfirst_oid(cell));
}

/* A row that is already deleted is no reason to refuse the index. */
static void
check_row(Relation index, ItemPointer row, Datum *values, bool *nulls,
		  bool alive, void *state)
{
	Build *build = state;
	MemoryContext outer = MemoryContextSwitchTo(build->row_memory);
	EdgeValue edge;

	if (alive &&
		columns_make_edge(&build->columns, index, values, nulls, &edge))
		build->edges++;
	MemoryContextSwitchTo(outer);
	MemoryContextReset(build->row_memory);
}

/* An expression that needs the search path must fail now, and not at a load. */
static double
check_rows(Relation table, Relation index, IndexInfo *info, Build *build)
{
	int settings_level = NewGUCNestLevel();
	double rows;

	RestrictSearchPath();
	if (info->ii_Concurrent)
		rows_use_stored_expressions(info, index);
	rows = table_index_build_scan(table, index, info, true, true, check_row,
								  build, NULL);
	AtEOXact_GUC(false, settings_level);
	return rows;
}

/*
 * TRUNCATE and the rewrites of ALTER TABLE leave no row of another transaction,
 * whereas CLUSTER keeps them.
 */
static LogStart
start_of_log(Relation table)
{
	TableScanDesc scan;
	HeapTuple first;
	bool replaced;

	if (!CheckRelationLockedByMe(table, AccessExclusiveLock, false))
		return START_NOW;
	scan = table_beginscan_strat(table, SnapshotAny, 0, NULL, true, false);
	first = heap_getnext(scan, ForwardScanDirection);
	replaced = first == NULL || TransactionIdIsCurrentTransactionId(
									HeapTupleHeaderGetRawXmin(first->t_data));
	table_endscan(scan);
	return replaced ? START_WITH_NEW_ROWS : START_NOW;
}

/* The graph itself is loaded when it is first asked for. */
static IndexBuildResult *
build_index(Relation table, Relation index, IndexInfo *info)
{
	IndexBuildResult *result = palloc(sizeof(IndexBuildResult));
	Build build = {0};

	check_table(table);
	columns_describe(index, &build.columns);
	build.row_memory = AllocSetContextCreate(
		CurrentMemoryContext, "dyngraph build", ALLOCSET_DEFAULT_SIZES);

	pgstat_progress_update_param(PROGRESS_CREATEIDX_SUBPHASE, PHASE_CHECK_ROWS);
	result->heap_tuples = check_rows(table, index, info, &build);
	result->index_tuples = build.edges;
	MemoryContextDelete(build.row_memory);

	log_create(index, MAIN_FORKNUM,
			   info->ii_Concurrent ? START_LATER : start_of_log(table));
	trigger_arm(table, info->ii_Concurrent);
	return result;
}

static void
build_init_fork(Relation index)
{
	log_create(index, INIT_FORKNUM, START_NOW);
}

static char *
name_build_phase(int64 phase)
{
	if (phase == PROGRESS_CREATEIDX_SUBPHASE_INITIALIZE)
		return "initializing";
	return phase == PHASE_CHECK_ROWS ? "checking rows" : NULL;
}

/*
 * VACUUM finds nothing to remove.  The only caller that asks for progress
 * reports is the validation of a concurrent build, which has waited for every
 * writer that did not know of the index.
 */
static IndexBulkDeleteResult *
bulk_delete(IndexVacuumInfo *info, IndexBulkDeleteResult *statistics,
			IndexBulkDeleteCallback is_dead, void *state)
{
	if (info->report_progress &&
		log_origin(info->index).beginning.xid == NO_XID)
		log_begin(info->index);
	return statistics;
}

static IndexBulkDeleteResult *
vacuum_cleanup(IndexVacuumInfo *info, IndexBulkDeleteResult *statistics)
{
	return statistics;
}

/* With no operators and no scan functions, it should never be considered. */
static void
estimate_cost(PlannerInfo *root, IndexPath *path, double loops, Cost *startup,
			  Cost *total, Selectivity *selectivity, double *correlation,
			  double *pages)
{
	*startup = *total = disable_cost;
	*selectivity = 1;
	*correlation = 0;
	*pages = 0;
}

static bytea *
parse_options(Datum options, bool validate)
{
	static const relopt_parse_elt fields[] = {
		{.optname = "epsilon",
		 .opttype = RELOPT_TYPE_REAL,
		 .offset = offsetof(IndexOptions, epsilon)}};
	IndexOptions *parsed =
		build_reloptions(options, validate, option_kind, sizeof(IndexOptions),
						 fields, lengthof(fields));

	/* Zero stands for its absence, so a user may not write that. */
	if (validate && DatumGetPointer(options) != NULL && parsed->epsilon == 0)
		ereport(ERROR,
				(errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				 errmsg("epsilon must be greater than 0"),
				 errhint("For an exact forest, leave it out or RESET it.")));
	return (bytea *) parsed;
}

/* An operator class has no members that could be wrong. */
static bool
validate_class(Oid operator_class)
{
	return true;
}

PG_FUNCTION_INFO_V1(dg_handler);

Datum
dg_handler(PG_FUNCTION_ARGS)
{
	IndexAmRoutine *method = makeNode(IndexAmRoutine);

	/* Whatever else a version of PostgreSQL asks, zero is the answer. */
	method->amcanmulticol = true;
	method->amcaninclude = true;
	method->amparallelvacuumoptions = VACUUM_OPTION_NO_PARALLEL;

	method->ambuild = build_index;
	method->ambuildempty = build_init_fork;
	method->ambuildphasename = name_build_phase;
	method->aminsert = capture_insert;
	method->ambulkdelete = bulk_delete;
	method->amvacuumcleanup = vacuum_cleanup;
	method->amcostestimate = estimate_cost;
	method->amoptions = parse_options;
	method->amvalidate = validate_class;
	PG_RETURN_POINTER(method);
}
