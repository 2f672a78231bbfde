/*
 * graph_size.c
 *	  A guess at the size of a graph, from the statistics of its table.
 */
#include "postgres.h"

#include "access/htup_details.h"
#include "access/relation.h"
#include "access/xlog.h"
#include "catalog/pg_index.h"
#include "catalog/pg_inherits.h"
#include "catalog/pg_statistic.h"
#include "optimizer/plancat.h"
#include "storage/lmgr.h"
#include "utils/lsyscache.h"
#include "utils/rel.h"
#include "utils/syscache.h"

#include "api/graph_size.h"
#include "api/rights.h"

/* By its present length on disk, as the planner has it.  0 if unknown. */
static double
count_rows(Oid table)
{
	Relation relation = ConditionalLockRelationOid(table, AccessShareLock)
							? try_relation_open(table, NoLock)
							: NULL;
	BlockNumber pages;
	double all_visible;
	double rows = 0;

	if (relation == NULL)
		return 0;

	/* On a standby, an unlogged table has no file to measure. */
	if (RelationIsPermanent(relation) || !RecoveryInProgress())
		estimate_rel_size(relation, NULL, &pages, &rows, &all_visible);
	relation_close(relation, NoLock);
	return Max(rows, 0);
}

/* At the last build, VACUUM or ANALYZE.  Not positive if unknown. */
static double
recorded_rows(Oid relation)
{
	HeapTuple row = SearchSysCache1(RELOID, ObjectIdGetDatum(relation));
	double rows;

	if (!HeapTupleIsValid(row))
		return 0;
	rows = ((Form_pg_class) GETSTRUCT(row))->reltuples;
	ReleaseSysCache(row);
	return rows;
}

/* The distinct values in a key column of an index, or `rows` if unknown. */
static double
count_values(Form_pg_index index, int column, double rows)
{
	AttrNumber attribute = index->indkey.values[column];
	HeapTuple row;
	double values = 0;

	/* An expression's statistics are kept under the index. */
	row = SearchSysCache3(
		STATRELATTINH,
		ObjectIdGetDatum(attribute != 0 ? index->indrelid : index->indexrelid),
		Int16GetDatum(attribute != 0 ? attribute : column + 1),
		BoolGetDatum(false));
	if (HeapTupleIsValid(row))
	{
		values = ((Form_pg_statistic) GETSTRUCT(row))->stadistinct;
		ReleaseSysCache(row);
	}
	if (values == 0)
		return rows;
	return values > 0 ? values : -values * rows;
}

/* Sources and targets are taken to be mostly the same vertices. */
static void
add_index(GraphSize *size, Oid index)
{
	HeapTuple row = SearchSysCache1(INDEXRELID, ObjectIdGetDatum(index));
	Form_pg_index form;
	double rows;
	double edges;
	double sources;
	double targets;

	if (!HeapTupleIsValid(row))
		return;
	form = (Form_pg_index) GETSTRUCT(row);
	edges = rows = count_rows(form->indrelid);
	if (!heap_attisnull(row, Anum_pg_index_indpred, NULL))
	{
		double indexed = recorded_rows(index);
		double all = recorded_rows(form->indrelid);

		if (indexed >= 0 && indexed < all)
			edges *= indexed / all;
	}
	sources = count_values(form, 0, rows);
	targets = count_values(form, 1, rows);
	ReleaseSysCache(row);

	size->edges += edges;
	size->vertices += Min(Max(sources, targets), edges);
}

bool
graph_size_guess(ResolvedGraph graph, GraphSize *size)
{
	ListCell *cell;

	*size = (GraphSize){0};
	if (!OidIsValid(graph.index))
	{
		size->vertices = size->edges = count_rows(graph.table);
		return size->edges >= 1;
	}

	/* The statistics of columns are not public. */
	if (!rights_may_read(graph.index))
		return false;

	/* Partitions, since nothing analyzes their parent unasked. */
	foreach (cell, find_all_inheritors(graph.index, NoLock, NULL))
	{
		if (get_rel_relkind(lfirst_oid(cell)) == RELKIND_INDEX)
			add_index(size, lfirst_oid(cell));
	}
	size->edges = Max(size->edges, 1);
	size->vertices = Max(size->vertices, 1);
	return true;
}
