/*
 * cycles_layer.c
 *	  The methods of LAYER_CYCLES.
 */
#include "core/graph.h"

static void
resize(Graph *graph)
{
	cycles_resize(graph, graph->vertices.capacity);
}

static void
insert_edge(Graph *graph, EdgeId edge)
{
	cycles_insert(graph, edge, graph->connectivity.change);
}

static void
delete_edge(Graph *graph, EdgeId edge)
{
	cycles_delete(graph, edge, graph->connectivity.change);
}

const LayerMethods cycles_layer = {
	.name = "cycles",
	.needs = LAYER_CONNECTIVITY,
	.build = cycles_build,
	.resize = resize,
	.add_vertex = cycles_add_vertex,
	.remove_vertex = cycles_remove_vertex,
	.insert_edge = insert_edge,
	.delete_edge = delete_edge,
};
