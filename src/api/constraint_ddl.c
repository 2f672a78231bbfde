/*
 * constraint_ddl.c
 *	  Keeping constraints whole through commands that fire no row trigger.
 */
#include "postgres.h"

#include "access/genam.h"
#include "access/htup_details.h"
#include "access/relation.h"
#include "access/table.h"
#include "access/xact.h"
#include "catalog/dependency.h"
#include "catalog/indexing.h"
#include "catalog/namespace.h"
#include "catalog/partition.h"
#include "catalog/pg_depend.h"
#include "catalog/pg_inherits.h"
#include "catalog/pg_proc.h"
#include "catalog/pg_trigger.h"
#include "commands/defrem.h"
#include "commands/event_trigger.h"
#include "commands/tablecmds.h"
#include "commands/trigger.h"
#include "miscadmin.h"
#include "nodes/makefuncs.h"
#include "storage/lmgr.h"
#include "utils/builtins.h"
#include "utils/fmgroids.h"
#include "utils/inval.h"
#include "utils/lsyscache.h"
#include "utils/rel.h"
#include "utils/syscache.h"

#include "api/constraint.h"
#include "api/constraint_ddl.h"
#include "compat.h"
#include "index/method.h"

PG_FUNCTION_INFO_V1(dg_guard_constraints);

/* A trigger that calls dg_enforce, as the catalog has it. */
typedef struct TriggerRow
{
	Oid trigger;
	Oid table;
	bool is_copy;
} TriggerRow;

Oid
constraint_function(Oid sibling)
{
	return GetSysCacheOid3(PROCNAMEARGSNSP, Anum_pg_proc_oid,
						   CStringGetDatum("dg_enforce"),
						   PointerGetDatum(buildoidvector(NULL, 0)),
						   ObjectIdGetDatum(get_func_namespace(sibling)));
}

/* Copies of the rows of pg_depend that lead to an object, or else from it. */
static List *
dependencies(Oid class, Oid object, bool incoming)
{
	Relation catalog = table_open(DependRelationId, AccessShareLock);
	List *found = NIL;
	ScanKeyData keys[2];
	SysScanDesc scan;
	HeapTuple row;

	ScanKeyInit(&keys[0],
				incoming ? Anum_pg_depend_refclassid : Anum_pg_depend_classid,
				BTEqualStrategyNumber, F_OIDEQ, ObjectIdGetDatum(class));
	ScanKeyInit(&keys[1],
				incoming ? Anum_pg_depend_refobjid : Anum_pg_depend_objid,
				BTEqualStrategyNumber, F_OIDEQ, ObjectIdGetDatum(object));
	scan = systable_beginscan(
		catalog, incoming ? DependReferenceIndexId : DependDependerIndexId,
		true, NULL, 2, keys);
	while (HeapTupleIsValid(row = systable_getnext(scan)))
		found = lappend(found, GETSTRUCT(heap_copytuple(row)));
	systable_endscan(scan);
	table_close(catalog, AccessShareLock);
	return found;
}

/* A TriggerRow for each trigger that calls the function, but for the guards. */
static List *
trigger_rows(Oid function)
{
	Relation catalog = table_open(TriggerRelationId, AccessShareLock);
	List *rows = NIL;
	ListCell *cell;

	foreach (cell, dependencies(ProcedureRelationId, function, true))
	{
		Form_pg_depend dependency = lfirst(cell);
		HeapTuple tuple = NULL;
		Form_pg_trigger form;
		TriggerRow *row;

		if (dependency->classid == TriggerRelationId)
			tuple = get_catalog_object_by_oid(catalog, Anum_pg_trigger_oid,
											  dependency->objid);
		if (tuple == NULL)
			continue;
		form = (Form_pg_trigger) GETSTRUCT(tuple);
		if (form->tgisinternal)
			continue;
		row = palloc(sizeof(TriggerRow));
		*row = (TriggerRow){form->oid, form->tgrelid,
							OidIsValid(form->tgparentid)};
		rows = lappend(rows, row);
	}
	table_close(catalog, AccessShareLock);
	return rows;
}

/* Copies of the table's triggers that call the function, but for the guards. */
static List *
triggers_of(Relation table, Oid function)
{
	TriggerDesc *all = CopyTriggerDesc(table->trigdesc);
	List *found = NIL;

	for (int i = 0; all != NULL && i < all->numtriggers; i++)
	{
		if (all->triggers[i].tgfoid == function &&
			!all->triggers[i].tgisinternal)
			found = lappend(found, &all->triggers[i]);
	}
	return found;
}

/* NULL if it was dropped before the table was locked. */
static const Trigger *
find_trigger(Relation table, Oid function, Oid trigger)
{
	ListCell *cell;

	foreach (cell, triggers_of(table, function))
	{
		if (((Trigger *) lfirst(cell))->tgoid == trigger)
			return lfirst(cell);
	}
	return NULL;
}

/* In this mode or a stronger one. */
static bool
holds_lock(Oid relation, LOCKMODE mode)
{
	LOCKTAG tag;

	SET_LOCKTAG_RELATION(tag, MyDatabaseId, relation);
	while (mode <= AccessExclusiveLock && !lock_is_held(&tag, mode))
		mode++;
	return mode <= AccessExclusiveLock;
}

/* InvalidOid if the trigger is not bound. */
static Oid
bound_index(Oid trigger)
{
	ListCell *cell;

	foreach (cell, dependencies(TriggerRelationId, trigger, false))
	{
		Form_pg_depend dependency = lfirst(cell);
		char kind = dependency->refclassid == RelationRelationId
						? get_rel_relkind(dependency->refobjid)
						: '\0';

		if (kind == RELKIND_INDEX || kind == RELKIND_PARTITIONED_INDEX)
			return dependency->refobjid;
	}
	return InvalidOid;
}

/* Make the index's present name the trigger's second argument. */
static void
write_index_name(Relation table, const Trigger *trigger, Oid index)
{
	Relation catalog = table_open(TriggerRelationId, RowExclusiveLock);
	HeapTuple row =
		get_catalog_object_by_oid(catalog, Anum_pg_trigger_oid, trigger->tgoid);
	int columns[] = {Anum_pg_trigger_tgnargs, Anum_pg_trigger_tgargs};
	bool nulls[] = {false, false};
	Datum values[2];
	StringInfoData arguments;

	/* Each argument ends in a zero byte. */
	initStringInfo(&arguments);
	appendStringInfo(&arguments, "%s%c%s%c", trigger->tgargs[0], '\0',
					 get_rel_name(index), '\0');
	values[0] = Int16GetDatum(2);
	values[1] = PointerGetDatum(
		cstring_to_text_with_len(arguments.data, arguments.len));
	CatalogTupleUpdate(catalog, &row->t_self,
					   heap_modify_tuple_by_cols(row, RelationGetDescr(catalog),
												 2, columns, values, nulls));
	table_close(catalog, RowExclusiveLock);
	CacheInvalidateRelcache(table);
	CommandCounterIncrement();
}

static void
depend_on(Oid trigger, Oid class, Oid object, DependencyType type)
{
	ObjectAddress depender;
	ObjectAddress referenced;

	ObjectAddressSet(depender, TriggerRelationId, trigger);
	ObjectAddressSet(referenced, class, object);
	recordDependencyOn(&depender, &referenced, type);
	CommandCounterIncrement();
}

static void
bind_trigger(Relation table, const Trigger *trigger)
{
	Oid index;

	constraint_rule(table, trigger);
	index = constraint_named_index(table, trigger);

	/* Either we see the index finished, or check_finished_index() sees us. */
	LockRelationOid(index, AccessShareLock);
	if (constraint_index_is_unfinished(index))
		ereport(
			NOTICE,
			(errmsg(
				"rows of table \"%s\" are not checked until index \"%s\" is valid",
				RelationGetRelationName(table), get_rel_name(index))));
	else if (!IsBinaryUpgrade) /* whose tables get their rows only later */
	{
		GraphConstraint constraint = constraint_of_trigger(table, trigger);

		if (trigger->tgenabled != TRIGGER_DISABLED)
			constraint_validate(&constraint);
	}
	write_index_name(table, trigger, index);
	depend_on(trigger->tgoid, RelationRelationId, index, DEPENDENCY_NORMAL);
}

/* Nothing but its guard depends on the trigger of a leaf partition. */
static void
guard_trigger(Relation table, const Trigger *trigger)
{
	CreateTrigStmt *command = makeNode(CreateTrigStmt);
	ObjectAddress guard;
	ListCell *cell;

	if (table->rd_rel->relkind != RELKIND_RELATION ||
		rule_survives_deletion(constraint_rule(table, trigger)))
		return;
	foreach (cell, dependencies(TriggerRelationId, trigger->tgoid, true))
	{
		if (((Form_pg_depend) lfirst(cell))->classid == TriggerRelationId)
			return;
	}

	command->trigname = "dg_truncate";
	command->timing = TRIGGER_TYPE_AFTER;
	command->events = TRIGGER_TYPE_TRUNCATE;
	guard = CreateTriggerFiringOn(command, NULL, RelationGetRelid(table),
								  InvalidOid, InvalidOid, InvalidOid,
								  trigger->tgfoid, InvalidOid, NULL, true,
								  false, TRIGGER_FIRES_ALWAYS);
	depend_on(guard.objectId, TriggerRelationId, trigger->tgoid,
			  DEPENDENCY_AUTO);
}

void
constraint_bind_new(Oid function)
{
	ListCell *cell;

	foreach (cell, trigger_rows(function))
	{
		const TriggerRow *row = lfirst(cell);
		const Trigger *trigger;
		Relation table;

		if (!holds_lock(row->table, ShareRowExclusiveLock))
			continue;
		table = relation_open(row->table, NoLock);
		trigger = find_trigger(table, function, row->trigger);
		if (row->is_copy)
			guard_trigger(table, trigger);
		else if (!OidIsValid(bound_index(row->trigger)))
			bind_trigger(table, trigger);
		relation_close(table, NoLock);
	}
}

/* pg_upgrade creates our event triggers after the triggers of the rules. */
static void
bind_after_upgrade(Oid function)
{
	ListCell *cell;

	foreach (cell, trigger_rows(function))
		LockRelationOid(((TriggerRow *) lfirst(cell))->table,
						ShareRowExclusiveLock);
	constraint_bind_new(function);
}

/* A running writer knows the old name, so the change must wait for it. */
static void
follow_renames(Oid function)
{
	ListCell *cell;

	foreach (cell, trigger_rows(function))
	{
		const TriggerRow *row = lfirst(cell);
		Oid index = row->is_copy ? InvalidOid : bound_index(row->trigger);
		const Trigger *trigger;
		Relation table;

		if (!OidIsValid(index) || !holds_lock(index, ShareUpdateExclusiveLock))
			continue;
		table = table_open(row->table, ShareRowExclusiveLock);
		trigger = find_trigger(table, function, row->trigger);
		if (trigger != NULL)
			write_index_name(table, trigger, index);
		table_close(table, NoLock);
	}
}

/* A partition's triggers include a copy of each of its ancestors'. */
static void
check_rules(Oid function, Relation table, bool gained_rows)
{
	ListCell *cell;

	foreach (cell, triggers_of(table, function))
	{
		GraphConstraint constraint;

		if (!gained_rows &&
			rule_survives_deletion(constraint_rule(table, lfirst(cell))))
			continue;
		constraint = constraint_of_trigger(table, lfirst(cell));
		if (constraint.enabled && !constraint.dormant)
			constraint_check(&constraint);
	}
}

void
constraint_check_loss(Oid function, Relation table)
{
	check_rules(function, table, false);
}

/*
 * Whoever found the index unfinished, to write or to create a rule, has it
 * locked until it ends.  So only with the lock can we tell which rules there
 * are.  The indexes above it may have become valid along with it.
 */
static void
check_finished_index(Oid function, Relation index)
{
	Oid finished = RelationGetRelid(index);
	Relation table;
	ListCell *cell;

	if (index->rd_rel->relam != get_index_am_oid(METHOD_NAME, false) ||
		!get_index_isvalid(finished))
		return;
	foreach (cell, lappend_oid(get_partition_ancestors(finished), finished))
	{
		if (get_index_isvalid(lfirst_oid(cell)))
			LockRelationOid(lfirst_oid(cell), AccessExclusiveLock);
	}
	table = table_open(index->rd_index->indrelid, AccessShareLock);
	check_rules(function, table, true);
	table_close(table, NoLock);
}

/* What was dropped is gone, but dropping a partition locks its parent. */
static void
check_after_drop(Oid function)
{
	List *parents = NIL;
	ListCell *cell;

	foreach (cell, trigger_rows(function))
	{
		Oid table = ((TriggerRow *) lfirst(cell))->table;

		if (holds_lock(table, AccessExclusiveLock) &&
			get_rel_relkind(table) == RELKIND_PARTITIONED_TABLE)
			parents = list_append_unique_oid(parents, table);
	}
	foreach (cell, parents)
	{
		Relation table = table_open(lfirst_oid(cell), NoLock);

		constraint_check_loss(function, table);
		table_close(table, NoLock);
	}
}

/* NULL unless this is an ALTER TABLE with such a subcommand. */
static const AlterTableCmd *
find_subcommand(const Node *command, AlterTableType type)
{
	ListCell *cell;

	if (!IsA(command, AlterTableStmt))
		return NULL;
	foreach (cell, ((const AlterTableStmt *) command)->cmds)
	{
		if (lfirst_node(AlterTableCmd, cell)->subtype == type)
			return lfirst(cell);
	}
	return NULL;
}

/* With the rights check and the lock of the command itself; or NULL. */
static Relation
open_altered(const Node *command)
{
	AlterTableStmt *alter = (AlterTableStmt *) command;
	Oid table =
		AlterTableLookupRelation(alter, AlterTableGetLockLevel(alter->cmds));

	return OidIsValid(table) ? relation_open(table, NoLock) : NULL;
}

/*
 * A new column type replaces the indexes, and may change every edge.  So the
 * triggers let go of them, to be bound and checked afresh after the command.
 */
static void
unbind_triggers(Oid function, Relation table)
{
	List *tables =
		find_all_inheritors(RelationGetRelid(table), AccessExclusiveLock, NULL);
	ListCell *cell;

	foreach (cell, trigger_rows(function))
	{
		const TriggerRow *row = lfirst(cell);

		if (list_member_oid(tables, row->table))
			deleteDependencyRecordsForSpecific(
				TriggerRelationId, row->trigger, DEPENDENCY_NORMAL,
				RelationRelationId, bound_index(row->trigger));
	}
	CommandCounterIncrement();
}

/* It commits halfway through, when nothing has had the chance to check. */
static void
refuse_concurrent_detach(Oid function, Relation table)
{
	ListCell *cell;

	foreach (cell, triggers_of(table, function))
	{
		const Trigger *trigger = lfirst(cell);
		Rule rule = constraint_rule(table, trigger);

		if (!rule_survives_deletion(rule) &&
			trigger->tgenabled != TRIGGER_DISABLED)
			ereport(
				ERROR,
				(errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
				 errmsg(
					 "cannot detach a partition of table \"%s\" concurrently",
					 RelationGetRelationName(table)),
				 errdetail("That could break rule \"%s\" of constraint \"%s\".",
						   rule_name(rule), trigger->tgname),
				 errhint("Detach it without CONCURRENTLY.")));
	}
}

static void
before_command(Oid function, const Node *command)
{
	const AlterTableCmd *detach = find_subcommand(command, AT_DetachPartition);
	bool concurrent =
		detach != NULL && castNode(PartitionCmd, detach->def)->concurrent;
	Relation table;

	if (!concurrent && find_subcommand(command, AT_AlterColumnType) == NULL)
		return;
	table = open_altered(command);
	if (table == NULL)
		return;
	if (concurrent)
		refuse_concurrent_detach(function, table);
	else
		unbind_triggers(function, table);
	relation_close(table, NoLock);
}

static void
after_command(Oid function, const Node *command)
{
	bool attached = find_subcommand(command, AT_AttachPartition) != NULL;
	Relation table;

	if (IsA(command, RenameStmt))
	{
		follow_renames(function);
		return;
	}
	if (IsBinaryUpgrade)
		bind_after_upgrade(function);
	else
		constraint_bind_new(function);
	if (!attached && find_subcommand(command, AT_DetachPartition) == NULL)
		return;
	table = open_altered(command);
	if (table == NULL)
		return;
	if (table->rd_rel->relkind == RELKIND_PARTITIONED_INDEX)
		check_finished_index(function, table);
	else
		check_rules(function, table, attached);
	relation_close(table, NoLock);
}

Datum
dg_guard_constraints(PG_FUNCTION_ARGS)
{
	EventTriggerData *event = (EventTriggerData *) fcinfo->context;
	Oid function = constraint_function(fcinfo->flinfo->fn_oid);

	if (!CALLED_AS_EVENT_TRIGGER(fcinfo))
		elog(ERROR, "dg_guard_constraints was not called as an event trigger");
	if (strcmp(event->event, "ddl_command_start") == 0)
		before_command(function, event->parsetree);
	else if (strcmp(event->event, "sql_drop") == 0)
		check_after_drop(function);
	else
		after_command(function, event->parsetree);
	PG_RETURN_VOID();
}
