/*
 * prober.c
 *	  Flows in the graph itself, for methods that serve cuts of both kinds.
 */
#include "core/prober.h"

#include "core/graph.h"

Prober
prober_create(const Graph *graph, bool splits_vertices, uint32_t k,
			  uint64_t budget)
{
	Prober prober = {.graph = graph, .k = k};

	if (splits_vertices)
		prober.vertices = vertex_flow_create(graph, NULL, budget);
	else
		prober.edges = edge_flow_in_graph(graph, budget);
	return prober;
}

Prober
prober_for_pair(const Graph *graph, bool splits_vertices, uint32_t k,
				VertexId u, VertexId v)
{
	Prober prober = {.graph = graph, .k = k};

	if (splits_vertices)
		prober.vertices = vertex_flow_for_pair(graph, u, v);
	else
		prober.edges = edge_flow_for_pair(graph, u, v);
	return prober;
}

void
prober_free(Prober *prober)
{
	if (prober->edges != NULL)
		edge_flow_free(prober->edges);
	else
		vertex_flow_free(prober->vertices);
}

uint64_t
prober_steps(const Prober *prober)
{
	return prober->edges != NULL ? edge_flow_work(prober->edges)
								 : vertex_flow_steps(prober->vertices);
}

bool
prober_went_deep(const Prober *prober)
{
	return prober->edges != NULL ? edge_flow_went_deep(prober->edges)
								 : vertex_flow_went_deep(prober->vertices);
}

static FlowOutcome
outcome_of(const Prober *prober, uint32_t paths)
{
	if (paths == EDGE_FLOW_GAVE_UP)
		return FLOW_GAVE_UP;
	return paths == prober->k ? FLOW_ENOUGH : FLOW_BLOCKED;
}

FlowOutcome
prober_pair(Prober *prober, VertexId u, VertexId v)
{
	bool direct;

	if (prober->edges != NULL)
		return outcome_of(prober,
						  edge_flow_paths(prober->edges, u, v, prober->k));
	direct = pairs_first(prober->graph, u, v) != NO_EDGE;
	return vertex_flow_pair(prober->vertices, u, v, prober->k - direct);
}

FlowOutcome
prober_inseparable(Prober *prober, VertexId u, VertexId v)
{
	if (prober->vertices != NULL && pairs_first(prober->graph, u, v) != NO_EDGE)
		return FLOW_ENOUGH;
	return prober_pair(prober, u, v);
}

FlowOutcome
prober_fan(Prober *prober, VertexId vertex, const bool *goals)
{
	if (prober->edges != NULL)
		return outcome_of(
			prober, edge_flow_fan(prober->edges, vertex, goals, prober->k));
	return vertex_flow_fan(prober->vertices, vertex, goals, prober->k);
}

VertexId
prober_enclosed(const Prober *prober, uint32_t index)
{
	return prober->edges != NULL
			   ? edge_flow_enclosed(prober->edges, index)
			   : vertex_flow_enclosed(prober->vertices, index);
}
