/*
 * edges.c
 *	  The edge records, and the order of edges.
 */
#include "core/edges.h"

#include <float.h>
#include <math.h>

#include "core/graph.h"

#define COMPARE(a, b) (((a) > (b)) - ((a) < (b)))

/* Below this, powers of 1 + epsilon are too close to be worth telling apart. */
#define LEAST_EPSILON 1e-12

double
edges_weight_class(double weight, double epsilon)
{
	double base = 1 + epsilon;
	double exponent;
	double power;

	if (weight <= 0 || epsilon < LEAST_EPSILON)
		return weight;

	/* The quotient of logarithms may fall just on the wrong side of a power. */
	exponent = floor(log(weight) / log(base)) + 1;
	for (int tries = 0; tries < 3; tries++)
	{
		power = pow(base, exponent - tries);
		if (power <= weight)
			break;
	}
	return fmax(fmin(power, weight), DBL_TRUE_MIN);
}

void
edges_resize(Graph *graph, uint32_t capacity)
{
	Edges *edges = &graph->edges;

	RESIZE_ARRAY(graph, edges->records, capacity, NO_FILL);
	if (edges->colors != NULL)
		RESIZE_ARRAY(graph, edges->colors, capacity, NO_FILL);
	if (edges->epsilon > 0)
		RESIZE_ARRAY(graph, edges->true_weights, capacity, NO_FILL);
	edges->capacity = capacity;
}

Edge
edges_make_record(const Graph *graph, const EdgeValue *value, VertexId source,
				  VertexId target)
{
	bool reversed =
		graph->vertices.kind == KEY_INTEGER
			? value->source.number > value->target.number
			: vertices_compare(&graph->vertices, source, target) > 0;

	return (Edge){
		.weight = graph->edges.epsilon > 0
					  ? edges_weight_class(value->weight, graph->edges.epsilon)
					  : value->weight,
		.id = value->has_id ? value->id : 0,
		.lesser = reversed ? target : source,
		.exists = true,
		.reversed = reversed,
		.greater = reversed ? source : target,
		.has_id = value->has_id,
		.has_color = value->has_color,
	};
}

EdgeId
edges_add(Graph *graph, const Edge *record, EdgeExtras extras)
{
	Edges *edges = &graph->edges;
	EdgeId edge = edges->first_free;

	if (edge != NO_EDGE)
		edges->first_free = (EdgeId) edges->records[edge].id;
	else
		edge = edges->limit++;
	edges->records[edge] = *record;
	if (record->has_color)
	{
		if (edges->colors == NULL)
			RESIZE_ARRAY(graph, edges->colors, edges->capacity, NO_FILL);
		edges->colors[edge] = extras.color;
	}
	if (edges->true_weights != NULL)
		edges->true_weights[edge] = extras.true_weight;
	edges->count++;
	return edge;
}

void
edges_remove(Edges *edges, EdgeId edge)
{
	edges->records[edge].exists = false;
	edges->records[edge].id = edges->first_free;
	edges->first_free = edge;
	edges->count--;
}

int
edges_compare_record(const Graph *graph, const Edge *record, EdgeExtras extras,
					 EdgeId edge)
{
	const Edge *other = graph_edge(graph, edge);

	if (record->weight != other->weight)
		return COMPARE(record->weight, other->weight);
	if (record->lesser != other->lesser)
		return vertices_compare(&graph->vertices, record->lesser,
								other->lesser);
	if (record->greater != other->greater)
		return vertices_compare(&graph->vertices, record->greater,
								other->greater);
	if (record->has_id != other->has_id)
		return record->has_id ? -1 : 1;
	if (record->id != other->id)
		return COMPARE(record->id, other->id);
	if (record->has_color != other->has_color)
		return record->has_color ? -1 : 1;
	if (record->has_color && extras.color != graph->edges.colors[edge])
		return COMPARE(extras.color, graph->edges.colors[edge]);
	if (record->reversed != other->reversed)
		return record->reversed ? 1 : -1;
	if (extras.true_weight != graph_edge_weight(graph, edge))
		return COMPARE(extras.true_weight, graph_edge_weight(graph, edge));
	return COMPARE(signbit(record->weight) != 0, signbit(other->weight) != 0);
}

EdgeExtras
edges_extras(const Graph *graph, EdgeId edge)
{
	return (EdgeExtras){
		graph_edge_weight(graph, edge),
		graph_edge(graph, edge)->has_color ? graph->edges.colors[edge] : 0};
}

int
edges_compare(const Graph *graph, EdgeId a, EdgeId b)
{
	int order = edges_compare_record(graph, graph_edge(graph, a),
									 edges_extras(graph, a), b);

	return order != 0 ? order : COMPARE(a, b);
}
