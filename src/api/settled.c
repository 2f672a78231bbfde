/*
 * settled.c
 *	  Holding a graph that knows whether it is k-connected.
 */
#include "postgres.h"

#include "api/settled.h"

const Graph *
settled_edge_cuts(const GraphSource *source, uint32 k)
{
	Graph *graph = source_acquire(source, edge_cuts_layers(k), ACCESS_BRIEF);

	if (edge_cuts_connected(graph, k) != CUT_ANSWER_UNKNOWN)
		return graph;
	source_release(source);
	graph = source_acquire_to_settle(source, edge_cuts_layers(k));
	cut_bounds_settle(graph, k);
	return graph;
}

const Graph *
settled_vertex_cuts(const GraphSource *source, uint32 k)
{
	Graph *graph = source_acquire(source, LAYER_VERTEX_CUTS, ACCESS_BRIEF);
	bool connected;

	if (vertex_cuts_known(graph, k, &connected))
		return graph;
	source_release(source);
	graph = source_acquire_to_settle(source, LAYER_VERTEX_CUTS);
	vertex_cuts_is_connected(graph, k);
	return graph;
}
