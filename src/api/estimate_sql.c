/*
 * estimate_sql.c
 *	  Telling the planner how many rows a function will return.
 *
 * A guess that is too low costs most, as it invites a nested loop.  Where there
 * is none, the planner falls back on the ROWS of the function's declaration.
 */
#include "postgres.h"

#include <math.h>

#include "catalog/pg_type.h"
#include "fmgr.h"
#include "nodes/nodeFuncs.h"
#include "nodes/supportnodes.h"
#include "optimizer/optimizer.h"
#include "utils/lsyscache.h"

#include "api/graph_size.h"
#include "api/resolve.h"

PG_FUNCTION_INFO_V1(dg_estimate_rows);

/* For a k that is not known yet, and for one so large that it means "all". */
#define UNKNOWN_K 10
#define LARGEST_K 100000

typedef enum RowCount
{
	ROWS_VERTICES, /* or a forest's edges */
	ROWS_EDGES,
	ROWS_MATCHED,
	ROWS_WEAK_POINTS,
	ROWS_K,
	ROWS_K_FORESTS,
	ROWS_K_DISJOINT_FORESTS
} RowCount;

typedef struct Estimate
{
	const char *function;
	RowCount count;
} Estimate;

/* The functions that are declared with SUPPORT dg_estimate_rows. */
static const Estimate estimates[] = {
	{"dg_articulation_points", ROWS_WEAK_POINTS},
	{"dg_biconnected_components", ROWS_EDGES},
	{"dg_bipartition", ROWS_VERTICES},
	{"dg_bridges", ROWS_WEAK_POINTS},
	{"dg_certificate", ROWS_K_DISJOINT_FORESTS},
	{"dg_clusters", ROWS_VERTICES},
	{"dg_colored_msf", ROWS_VERTICES},
	{"dg_components", ROWS_VERTICES},
	{"dg_forest_decomposition", ROWS_K_DISJOINT_FORESTS},
	{"dg_gallai_edmonds", ROWS_VERTICES},
	{"dg_k_edge_components", ROWS_VERTICES},
	{"dg_k_smallest_point_trees", ROWS_K},
	{"dg_k_smallest_tree_edges", ROWS_K_FORESTS},
	{"dg_k_smallest_trees", ROWS_K},
	{"dg_k_vertex_components", ROWS_VERTICES},
	{"dg_matching", ROWS_MATCHED},
	{"dg_msf", ROWS_VERTICES},
	{"dg_random_spanning_tree", ROWS_VERTICES},
};

static const Estimate *
find_estimate(Oid function)
{
	const char *name = get_func_name(function);

	for (size_t i = 0; name != NULL && i < lengthof(estimates); i++)
	{
		if (strcmp(estimates[i].function, name) == 0)
			return &estimates[i];
	}
	return NULL;
}

/* The call's first argument of a type, or NULL if its value is not known. */
static const Const *
known_argument(const SupportRequestRows *request, Oid type)
{
	ListCell *cell;

	foreach (cell, castNode(FuncExpr, request->node)->args)
	{
		Node *argument = lfirst(cell);

		if (exprType(argument) != type)
			continue;
		if (request->root != NULL)
			argument = estimate_expression_value(request->root, argument);
		return IsA(argument, Const) ? (Const *) argument : NULL;
	}
	return NULL;
}

static double
guess_k(const SupportRequestRows *request)
{
	const Const *k = known_argument(request, INT4OID);

	if (k == NULL || k->constisnull)
		return UNKNOWN_K;
	return Min(DatumGetInt32(k->constvalue), LARGEST_K);
}

static bool
guess_size(const SupportRequestRows *request, GraphSize *size)
{
	const Const *argument = known_argument(request, REGCLASSOID);
	ResolvedGraph graph;

	if (argument == NULL)
		return false;
	graph = resolve_guess(argument->constisnull
							  ? InvalidOid
							  : DatumGetObjectId(argument->constvalue));
	return OidIsValid(graph.table) && graph_size_guess(graph, size);
}

static double
guess_rows(const SupportRequestRows *request, RowCount count, GraphSize size)
{
	switch (count)
	{
		case ROWS_VERTICES:
			return size.vertices;
		case ROWS_EDGES:
			return size.edges;
		case ROWS_MATCHED:
			return size.vertices / 2;
		case ROWS_WEAK_POINTS:
			/* All of a tree, and ever less of a graph as it gets denser. */
			return size.vertices * pow(size.vertices / size.edges, 3);
		case ROWS_K:
			return guess_k(request);
		case ROWS_K_FORESTS:
			return guess_k(request) * size.vertices;
		case ROWS_K_DISJOINT_FORESTS:
			return Min(guess_k(request) * size.vertices, size.edges);
	}
	pg_unreachable();
}

/* A planner support function. */
Datum
dg_estimate_rows(PG_FUNCTION_ARGS)
{
	SupportRequestRows *request = (SupportRequestRows *) PG_GETARG_POINTER(0);
	const Estimate *estimate;
	GraphSize size = {0};

	if (!IsA(request, SupportRequestRows) || !is_funcclause(request->node))
		PG_RETURN_POINTER(NULL);
	estimate = find_estimate(request->funcid);
	if (estimate == NULL ||
		(estimate->count != ROWS_K && !guess_size(request, &size)))
		PG_RETURN_POINTER(NULL);
	request->rows = clamp_row_est(guess_rows(request, estimate->count, size));
	PG_RETURN_POINTER(request);
}
