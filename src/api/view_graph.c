/*
 * view_graph.c
 *	  The graph of a view, materialized view or foreign table.
 */
#include "postgres.h"

#include "miscadmin.h"
#include "utils/lsyscache.h"
#include "utils/memutils.h"
#include "utils/snapmgr.h"

#include "api/local_host.h"
#include "api/statement.h"
#include "api/view_graph.h"
#include "api/view_rows.h"

struct ViewGraph
{
	Oid relation;
	Oid user;
	int security_context; /* row-level security depends on it */
	IndexColumns columns;

	MemoryContext memory;  /* of the graph, and the parent of `scratch` */
	MemoryContext scratch; /* of its host */
	Graph *graph;
	uint64 edition;
	bool whole; /* false until it is read, and while it is written to */
	bool being_read;
};

static ViewGraph *
create_view_graph(Statement *statement, ViewGraph model)
{
	MemoryContext outer;
	ViewGraph *view;

	view_rows_describe(model.relation, &model.columns);
	outer = MemoryContextSwitchTo(statement->memory);
	view = palloc(sizeof(ViewGraph));
	*view = model;
	view->memory = AllocSetContextCreate(
		statement->memory, "dyngraph view graph", ALLOCSET_DEFAULT_SIZES);
	statement->graphs = lappend(statement->graphs, view);
	MemoryContextSwitchTo(outer);
	return view;
}

ViewGraph *
view_graph_open(Oid view)
{
	Statement *statement = statement_current();
	ListCell *cell;
	Oid user;
	int security_context;

	GetUserIdAndSecContext(&user, &security_context);
	foreach (cell, statement->graphs)
	{
		ViewGraph *known = lfirst(cell);

		if (known->relation == view && known->user == user &&
			known->security_context == security_context)
			return known;
	}
	return create_view_graph(statement,
							 (ViewGraph){.relation = view,
										 .user = user,
										 .security_context = security_context});
}

const IndexColumns *
view_graph_columns(const ViewGraph *view)
{
	return &view->columns;
}

static void
load_edges(const EdgeValue *edges, size_t count, void *graph)
{
	graph_load_add(graph, edges, count);
}

static void
load(ViewGraph *view)
{
	Snapshot snapshot = RegisterSnapshot(GetActiveSnapshot());

	view->scratch = AllocSetContextCreate(view->memory, "dyngraph view scratch",
										  ALLOCSET_DEFAULT_SIZES);
	view->graph =
		local_host_create_graph(local_host_create(view->memory, view->scratch),
								vertex_key_kind(view->columns.vertex_kind));
	view_rows_scan(view->relation, &view->columns, load_edges, view->graph);
	graph_load_finish(view->graph);
	UnregisterSnapshot(snapshot);
}

static pg_noinline void
read_view(ViewGraph *view)
{
	if (view->being_read)
		ereport(ERROR, (errcode(ERRCODE_INVALID_OBJECT_DEFINITION),
						errmsg("graph \"%s\" is defined in terms of itself",
							   get_rel_name(view->relation))));
	MemoryContextReset(view->memory);
	view->edition = cache_new_edition();
	view->being_read = true;
	PG_TRY();
	{
		load(view);
		view->whole = true;
	}
	PG_FINALLY();
	{
		view->being_read = false;
		if (!view->whole)
			MemoryContextReset(view->memory);
	}
	PG_END_TRY();
}

Graph *
view_graph_acquire(ViewGraph *view, LayerSet layers, GraphAccess access)
{
	if (!view->whole)
		read_view(view);
	if ((layers & ~view->graph->layers) != 0)
	{
		view->whole = false;
		graph_build_layers(view->graph, layers);
	}
	view->whole = access != ACCESS_EXCLUSIVE;
	return view->graph;
}

uint64
view_graph_edition(const ViewGraph *view)
{
	return view->edition;
}

void
view_graph_release(ViewGraph *view)
{
	view->whole = true;
	MemoryContextReset(view->scratch);
}
