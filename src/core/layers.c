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

static inline bool
has(const Graph *graph, Layer layer)
{
	return (graph->layers & layer) != 0;
}

static void
build_if_wanted(Graph *graph, LayerSet wanted, Layer layer,
				void (*build)(Graph *graph))
{
	if ((wanted & layer) == 0 || has(graph, layer))
		return;
	build(graph);
	graph->layers |= layer;
}

void
graph_build_layers(Graph *graph, LayerSet layers)
{
	if ((layers & LAYER_CYCLES) != 0)
		layers |= LAYER_CONNECTIVITY;
	build_if_wanted(graph, layers, LAYER_CONNECTIVITY, connectivity_build);
	build_if_wanted(graph, layers, LAYER_MSF, msf_build);
	build_if_wanted(graph, layers, LAYER_CYCLES, cycles_build);
}

void
layers_resize(Graph *graph)
{
	if (has(graph, LAYER_CONNECTIVITY))
		forest_resize(graph, &graph->connectivity.forest);
	if (has(graph, LAYER_CYCLES))
		cycles_resize(graph, graph->vertices.capacity);
	if (has(graph, LAYER_MSF))
		msf_resize(graph);
}

void
layers_add_vertex(Graph *graph, VertexId vertex)
{
	if (has(graph, LAYER_CONNECTIVITY))
		forest_add_vertex(graph, &graph->connectivity.forest, vertex);
	if (has(graph, LAYER_CYCLES))
		cycles_add_vertex(graph, vertex);
	if (has(graph, LAYER_MSF))
		msf_add_vertex(graph, vertex);
}

void
layers_remove_vertex(Graph *graph, VertexId vertex)
{
	if (has(graph, LAYER_CONNECTIVITY))
		forest_remove_vertex(&graph->connectivity.forest, vertex);
	if (has(graph, LAYER_CYCLES))
		cycles_remove_vertex(graph, vertex);
	if (has(graph, LAYER_MSF))
		msf_remove_vertex(graph, vertex);
}

void
layers_insert(Graph *graph, EdgeId edge)
{
	if (has(graph, LAYER_CONNECTIVITY))
	{
		ForestChange change = connectivity_insert(graph, edge);

		if (has(graph, LAYER_CYCLES))
			cycles_insert(graph, edge, change);
	}
	if (has(graph, LAYER_MSF))
		msf_insert(graph, edge);
}

void
layers_delete(Graph *graph, EdgeId edge)
{
	if (has(graph, LAYER_CONNECTIVITY))
	{
		ForestChange change = connectivity_delete(graph, edge);

		if (has(graph, LAYER_CYCLES))
			cycles_delete(graph, edge, change);
	}
	if (has(graph, LAYER_MSF))
		msf_delete(graph, edge);
}
