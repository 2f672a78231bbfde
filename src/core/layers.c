/*
 * layers.c
 *	  Builds the layers, and passes each change of the base on to them.
 */
#include "core/layers.h"

#include "core/graph.h"

const char *
graph_layer_name(Layer layer)
{
	static const char *const names[LAYER_COUNT] = {"connectivity", "msf",
												   "cycles"};

	return names[__builtin_ctz(layer)];
}

void
graph_build_layers(Graph *graph, LayerSet layers)
{
	if (layers != 0)
		graph->host->limit_exceeded(graph->host, "layers", 0);
}

void
layers_resize(Graph *graph)
{
	(void) graph;
}

void
layers_add_vertex(Graph *graph, VertexId vertex)
{
	(void) graph;
	(void) vertex;
}

void
layers_remove_vertex(Graph *graph, VertexId vertex)
{
	(void) graph;
	(void) vertex;
}

void
layers_insert(Graph *graph, EdgeId edge)
{
	(void) graph;
	(void) edge;
}

void
layers_delete(Graph *graph, EdgeId edge)
{
	(void) graph;
	(void) edge;
}
