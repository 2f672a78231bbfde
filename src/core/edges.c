/*
 * edges.c
 *	  The edge records, and the order of edges.
 */
#include "core/edges.h"

#include <math.h>

#include "core/graph.h"

#define COMPARE(a, b) (((a) > (b)) - ((a) < (b)))

void
edges_resize(Graph *graph, uint32_t capacity)
{
	Edges *edges = &graph->edges;

	RESIZE_ARRAY(graph, edges->records, capacity, NO_FILL);
	if (edges->colors != NULL)
		RESIZE_ARRAY(graph, edges->colors, capacity, NO_FILL);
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
		.weight = value->weight,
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
edges_add(Graph *graph, const Edge *record, int32_t color)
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
		edges->colors[edge] = color;
	}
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
edges_compare_record(const Graph *graph, const Edge *record, int32_t color,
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
	if (record->has_color && color != graph->edges.colors[edge])
		return COMPARE(color, graph->edges.colors[edge]);
	if (record->reversed != other->reversed)
		return record->reversed ? 1 : -1;
	return COMPARE(signbit(record->weight) != 0, signbit(other->weight) != 0);
}

int
edges_compare(const Graph *graph, EdgeId a, EdgeId b)
{
	const Edge *record = graph_edge(graph, a);
	int order = edges_compare_record(
		graph, record, record->has_color ? graph->edges.colors[a] : 0, b);

	return order != 0 ? order : COMPARE(a, b);
}
