/*
 * point_sql.c
 *	  SQL functions about the spanning trees of a set of points.
 */
#include "postgres.h"

#include "utils/array.h"
#include "utils/builtins.h"
#include "utils/geo_decls.h"

#include "api/local_host.h"
#include "api/ranking_rows.h"
#include "core/points.h"

PG_FUNCTION_INFO_V1(dg_point_mst);
PG_FUNCTION_INFO_V1(dg_k_smallest_point_trees);

/* Of a graph with the MSF layer, roughly. */
#define BYTES_PER_EDGE 120

typedef struct PointSet
{
	Host *host;
	PointTree tree; /* unless there is no point */
	int first_position;
	PointEdge *edges; /* the minimum spanning tree's come first */
	uint32 edge_count;
} PointSet;

static PointMetric
read_metric(text *argument)
{
	char *name = text_to_cstring(argument);

	if (pg_strcasecmp(name, "euclidean") == 0)
		return METRIC_EUCLIDEAN;
	if (pg_strcasecmp(name, "rectilinear") != 0)
		ereport(
			ERROR,
			(errcode(ERRCODE_INVALID_PARAMETER_VALUE),
			 errmsg("unknown metric \"%s\"", name),
			 errhint("Valid metrics are \"euclidean\" and \"rectilinear\".")));
	return METRIC_RECTILINEAR;
}

static void
read_points(PointSet *set, ArrayType *array, PointMetric metric)
{
	int count = ArrayGetNItems(ARR_NDIM(array), ARR_DIMS(array));
	ArrayIterator iterator = array_create_iterator(array, 0, NULL);
	PlanePoint *points = host_alloc(set->host, count, sizeof(PlanePoint));
	const PointCell *box;

	if (ARR_NDIM(array) > 1)
		ereport(ERROR, (errcode(ERRCODE_ARRAY_SUBSCRIPT_ERROR),
						errmsg("points must be a one-dimensional array")));
	if (count == 0)
		return;
	set->first_position = ARR_LBOUND(array)[0];
	for (int i = 0; i < count; i++)
	{
		const Point *given;
		Datum value;
		bool isnull;

		array_iterate(iterator, &value, &isnull);
		if (isnull)
			ereport(ERROR,
					(errcode(ERRCODE_NULL_VALUE_NOT_ALLOWED),
					 errmsg("point %d is null", set->first_position + i)));
		given = DatumGetPointP(value);
		if (!isfinite(given->x) || !isfinite(given->y))
			ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
							errmsg("point %d is not finite",
								   set->first_position + i)));
		points[i] = (PlanePoint){{given->x, given->y}, i};
	}
	set->tree = point_tree_build(set->host, points, count, metric);
	box = &set->tree.cells[1];
	if (!isfinite(point_length(metric, box->high[0] - box->low[0],
							   box->high[1] - box->low[1])))
		ereport(ERROR,
				(errcode(ERRCODE_NUMERIC_VALUE_OUT_OF_RANGE),
				 errmsg("points are too far apart for type double precision")));
}

/* How many trees there are to list: by Cayley's formula, or else k. */
static uint32
count_trees(uint64 points, uint32 k)
{
	uint64 trees = 1;

	for (uint64 i = 2; i < points && trees < k; i++)
		trees *= points;
	return (uint32) Min(trees, k);
}

/* The edges that the k lightest trees can use. */
static void
find_edges(PointSet *set, uint32 k)
{
	uint64 points = set->tree.count;
	uint64 others;

	if (points < 2)
		return;
	ranking_rows_check(count_trees(points, k));
	others = Min(k - 1, (points - 1) * (points - 2) / 2);
	if (points + others > GRAPH_MAX_EDGES)
		set->host->limit_exceeded(set->host, "edges", GRAPH_MAX_EDGES);
	local_host_check_size(set->host, (points + others) * BYTES_PER_EDGE);

	set->edge_count = (uint32) (points - 1 + others);
	set->edges = host_alloc(set->host, set->edge_count, sizeof(PointEdge));
	points_spanning_tree(set->host, &set->tree, set->edges);
	points_cheapest_swaps(set->host, &set->tree, set->edges,
						  set->edges + points - 1, (uint32) others);
}

/* The points are the first argument and the metric the last. */
static PointSet
begin_points(ResultRows *result, FunctionCallInfo fcinfo, uint32 k)
{
	PointSet set = {0};

	result_begin_without_graph(result, fcinfo);
	set.host = local_host_create(result->memory, result->memory);
	read_points(&set, PG_GETARG_ARRAYTYPE_P(0),
				read_metric(PG_GETARG_TEXT_PP(PG_NARGS() - 1)));
	find_edges(&set, k);
	return set;
}

static EdgeValue
edge_value(const PointSet *set, uint32 edge)
{
	return (EdgeValue){
		.source.number = (int64) set->first_position + set->edges[edge].lesser,
		.target.number = (int64) set->first_position + set->edges[edge].greater,
		.weight = set->edges[edge].length};
}

Datum
dg_point_mst(PG_FUNCTION_ARGS)
{
	ResultRows result;
	PointSet set = begin_points(&result, fcinfo, 1);

	for (uint32 edge = 0; edge < set.edge_count; edge++)
	{
		EdgeValue value = edge_value(&set, edge);

		result_add_edge_value(&result, &value);
	}
	return result_end(&result);
}

Datum
dg_k_smallest_point_trees(PG_FUNCTION_ARGS)
{
	ResultRows result;
	PointSet set;
	Graph *graph;
	Ranking *ranking;
	const EdgeId *ids;
	EdgeValue *candidates;
	uint32 count;
	uint32 k;

	call_get_k(fcinfo, 1, &k);
	set = begin_points(&result, fcinfo, k);
	graph = local_host_create_graph(set.host, KEY_INTEGER);
	graph_load_expect(graph, set.edge_count);
	for (uint32 edge = 0; edge < set.edge_count; edge++)
	{
		EdgeValue value = edge_value(&set, edge);

		graph_load_add(graph, &value, 1);
	}
	graph_load_finish(graph);
	graph_build_layers(graph, LAYER_MSF);

	ranking = ranking_begin(graph, k);
	ids = ranking_candidates(ranking, &count);
	candidates = host_alloc(set.host, count, sizeof(EdgeValue));
	for (uint32 i = 0; i < count; i++)
		candidates[i] = graph_edge_value(graph, ids[i]);
	ranking_rows_add(&result, ranking, candidates);
	return result_end(&result);
}
