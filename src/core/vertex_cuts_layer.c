/*
 * vertex_cuts_layer.c
 *	  LAYER_VERTEX_CUTS: following the changes of the graph.
 */
#include "core/vertex_cuts.h"

#include <string.h>

#include "core/graph.h"

static void
resize(Graph *graph)
{
	VertexCuts *cuts = &graph->vertex_cuts;
	size_t capacity = graph->vertices.capacity;

	RESIZE_ARRAY(graph, cuts->degrees, capacity, 0);
	RESIZE_ARRAY(graph, cuts->with_degree, capacity, 0);
	scan_first_resize(graph, &cuts->certificate);
	vertex_witness_resize(graph, &cuts->witness);
	claims_resize(graph, &cuts->claims);
	standing_flow_resize(graph, &cuts->standing);
	mainland_resize(graph, &cuts->mainland);
	straits_resize(graph, &cuts->straits);
	for (uint32_t k = SETS_MIN_K; k <= SETS_MAX_K; k++)
		vertex_sets_resize(graph, &cuts->sets[SETS_CLAIM(k)], k);
}

/* Raise least_degree to a degree that one of the vertices has. */
static void
find_least_degree(VertexCuts *cuts, uint32_t vertex_count)
{
	while (vertex_count > 0 && cuts->with_degree[cuts->least_degree] == 0)
		cuts->least_degree++;
}

static void
count_neighbors(Graph *graph)
{
	VertexCuts *cuts = &graph->vertex_cuts;
	uint32_t limit = graph->vertices.limit;
	VertexId *counted_by = host_alloc(graph->host, limit, sizeof(VertexId));
	size_t steps = 0;

	memset(counted_by, 0xFF, limit * sizeof(VertexId));
	for (VertexId vertex = 0; vertex < limit; vertex++)
	{
		const Neighbor *neighbors = graph_neighbors(graph, vertex);
		uint32_t degree = 0;

		counted_by[vertex] = vertex;
		for (uint32_t i = 0; i < graph_degree(graph, vertex); i++)
		{
			degree += counted_by[neighbors[i].vertex] != vertex;
			counted_by[neighbors[i].vertex] = vertex;
			host_tick(graph->host, steps++);
		}
		cuts->degrees[vertex] = degree;
		cuts->with_degree[degree] += graph_degree(graph, vertex) > 0;
	}
	host_free(graph->host, counted_by);
}

static void
build(Graph *graph)
{
	graph->vertex_cuts.standing.splits_vertices = true;
	graph->vertex_cuts.standing.cells.splits_vertices = true;
	graph->vertex_cuts.mainland.splits_vertices = true;
	graph->vertex_cuts.straits.splits_vertices = true;
	resize(graph);
	count_neighbors(graph);
	find_least_degree(&graph->vertex_cuts, graph->vertices.count);
	vertex_witness_build(graph, &graph->vertex_cuts.witness);
}

static void
add_vertex(Graph *graph, VertexId vertex)
{
	VertexCuts *cuts = &graph->vertex_cuts;

	cuts->with_degree[0]++;
	cuts->least_degree = 0;
	vertex_witness_add_vertex(&cuts->witness, vertex);
	claims_add_vertex(&cuts->claims, vertex);
}

static void
remove_vertex(Graph *graph, VertexId vertex)
{
	VertexCuts *cuts = &graph->vertex_cuts;

	cuts->with_degree[0]--;
	find_least_degree(cuts, graph->vertices.count - 1);
	vertex_witness_remove_vertex(&cuts->witness, vertex);
	claims_remove_vertex(&cuts->claims, vertex);
}

static void
change_degree(VertexCuts *cuts, VertexId vertex, int change)
{
	uint32_t *degree = &cuts->degrees[vertex];

	cuts->with_degree[*degree]--;
	*degree += change;
	cuts->with_degree[*degree]++;
	if (*degree < cuts->least_degree ||
		cuts->with_degree[cuts->least_degree] == 0)
		cuts->least_degree = *degree;
}

/* Components stand if the two were inseparable already. */
static void
review_sets(VertexCuts *cuts, VertexId u, VertexId v)
{
	for (int claim = 0; claim < FIRST_GRAPH_CLAIM; claim++)
	{
		if (claims_made(&cuts->claims, claim) &&
			vertex_sets_shared(&cuts->sets[claim], u, v) == NO_SET &&
			!claims_doubt_pair(&cuts->claims, claim, u, v))
			claims_give_up(&cuts->claims, claim);
	}
}

static void
insert_edge(Graph *graph, EdgeId edge)
{
	VertexCuts *cuts = &graph->vertex_cuts;
	VertexId u = graph_edge(graph, edge)->lesser;
	VertexId v = graph_edge(graph, edge)->greater;

	if (u == v)
		return;
	scan_first_insert(graph, &cuts->certificate, edge);
	standing_flow_insert(graph, &cuts->standing, edge);
	straits_insert(graph, &cuts->straits, edge);
	if (pairs_first(graph, u, v) != edge || pairs_next(graph, edge) != NO_EDGE)
		return;
	change_degree(cuts, u, 1);
	change_degree(cuts, v, 1);
	vertex_witness_join(&cuts->witness, u, v);
	review_sets(cuts, u, v);
	claims_join(&cuts->claims, u, v);
	mainland_join(&cuts->mainland, u, v);
}

static void
delete_edge(Graph *graph, EdgeId edge)
{
	VertexCuts *cuts = &graph->vertex_cuts;
	VertexId u = graph_edge(graph, edge)->lesser;
	VertexId v = graph_edge(graph, edge)->greater;

	scan_first_delete(&cuts->certificate, edge);
	standing_flow_delete(graph, &cuts->standing, edge);
	straits_delete(graph, &cuts->straits, edge);
	if (u == v || pairs_first(graph, u, v) != NO_EDGE)
		return;
	change_degree(cuts, u, -1);
	change_degree(cuts, v, -1);
	vertex_witness_part(&cuts->witness, u, v);
	claims_part(&cuts->claims, u, v);
	mainland_part(graph, &cuts->mainland, u, v);
}

const LayerMethods vertex_cuts_layer = {
	.name = "k-vertex",
	.needs = LAYER_CONNECTIVITY,
	.build = build,
	.resize = resize,
	.add_vertex = add_vertex,
	.remove_vertex = remove_vertex,
	.insert_edge = insert_edge,
	.delete_edge = delete_edge,
};
