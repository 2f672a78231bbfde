/*
 * cycles.c
 *	  LAYER_CYCLES: a random circulation, kept through changes.
 */
#include "core/cycles.h"

#include "core/graph.h"

/* How many edges ahead the build fetches the labels that it will add to. */
#define PREFETCH_DISTANCE 16

static Label
own_label(const Graph *graph, EdgeId edge)
{
	return label_draw(&graph->seed.words[2], edge);
}

Label
cycles_label(const Graph *graph, EdgeId edge)
{
	if (forest_contains(&graph->connectivity.forest, edge))
		return paths_label(graph, &graph->cycles.paths, edge);
	return own_label(graph, edge);
}

bool
cycles_is_bridge(const Graph *graph, EdgeId edge)
{
	return forest_contains(&graph->connectivity.forest, edge) &&
		   label_is_zero(paths_label(graph, &graph->cycles.paths, edge));
}

bool
cycles_two_edge(const Graph *graph, VertexId u, VertexId v)
{
	return paths_avoids_zero(graph, &graph->cycles.paths, u, v);
}

EdgeId *
cycles_bridges(const Graph *graph, uint32_t *count)
{
	EdgeId *bridges = host_alloc(
		graph->host, graph->connectivity.forest.edge_count, sizeof(EdgeId));

	*count = paths_zero_edges(graph, &graph->cycles.paths, bridges);
	return bridges;
}

EdgeId *
cycles_tree_path(const Graph *graph, VertexId u, VertexId v, uint32_t *length)
{
	return paths_list(graph, &graph->cycles.paths, u, v, length);
}

/* For each vertex, the sum of the labels of its edges outside the forest. */
static void
sum_at_vertices(const Graph *graph, Label *sums)
{
	for (VertexId vertex = 0; vertex < graph->vertices.limit; vertex++)
		sums[vertex] = (Label){0, 0};
	for (EdgeId edge = 0; edge < graph->edges.limit; edge++)
	{
		const Edge *record = graph_edge(graph, edge);
		Label label;

		host_tick(graph->host, edge);
		if (edge + PREFETCH_DISTANCE < graph->edges.limit &&
			record[PREFETCH_DISTANCE].exists)
		{
			PREFETCH(&sums[record[PREFETCH_DISTANCE].lesser]);
			PREFETCH(&sums[record[PREFETCH_DISTANCE].greater]);
		}
		if (!record->exists ||
			forest_contains(&graph->connectivity.forest, edge))
			continue;
		label = own_label(graph, edge);
		sums[record->lesser] = label_xor(sums[record->lesser], label);
		sums[record->greater] = label_xor(sums[record->greater], label);
	}
}

/* An edge with both ends in a subtree cancels out of the subtree's sum. */
static void
sum_over_subtrees(const Graph *graph, const RootedForest *forest, Label *sums)
{
	for (uint32_t i = forest->count; i-- > 0;)
	{
		const RootedVertex *child = &forest->order[i];
		Label *sum;

		host_tick(graph->host, i);
		if (child->parent == NO_PARENT)
			continue;
		sum = &sums[forest->order[child->parent].vertex];
		*sum = label_xor(*sum, sums[child->vertex]);
	}
}

static void
build(Graph *graph)
{
	const Forest *spanning = &graph->connectivity.forest;
	Paths *paths = &graph->cycles.paths;
	EdgeId *edges =
		host_alloc(graph->host, spanning->edge_count, sizeof(EdgeId));
	RootedForest forest;

	forest_edges(spanning, edges);
	forest = rooted_forest_from_edges(graph, edges, spanning->edge_count);
	host_free(graph->host, edges);

	paths_resize(graph, paths, graph->vertices.capacity);
	sum_at_vertices(graph, paths->labels);
	sum_over_subtrees(graph, &forest, paths->labels);
	paths_build_labeled(graph, paths, &forest);
	rooted_forest_free(graph, &forest);
}

static void
resize(Graph *graph)
{
	paths_resize(graph, &graph->cycles.paths, graph->vertices.capacity);
}

static void
add_vertex(Graph *graph, VertexId vertex)
{
	paths_add_vertex(graph, &graph->cycles.paths, vertex);
}

static void
remove_vertex(Graph *graph, VertexId vertex)
{
	paths_remove_vertex(graph, &graph->cycles.paths, vertex);
}

/* Send a label round the cycle that an edge makes with the forest. */
static void
add_to_cycle(Graph *graph, EdgeId edge, Label label)
{
	const Edge *record = graph_edge(graph, edge);

	paths_add_label(graph, &graph->cycles.paths, record->lesser,
					record->greater, label);
}

static void
insert_edge(Graph *graph, EdgeId edge)
{
	if (graph->connectivity.change.entered == edge)
		paths_link_labeled(graph, &graph->cycles.paths, edge, (Label){0, 0});
	else
		add_to_cycle(graph, edge, own_label(graph, edge));
}

/*
 * An edge can go once its label is zero, and sending that label round any of
 * its cycles makes it so.  For an edge of the forest, the cycle through its
 * replacement is the one that leaves every other drawn label as it is.
 */
static void
delete_edge(Graph *graph, EdgeId edge)
{
	ForestChange change = graph->connectivity.change;
	Paths *paths = &graph->cycles.paths;
	Label label;

	if (change.left != edge)
	{
		add_to_cycle(graph, edge, own_label(graph, edge));
		return;
	}
	label = paths_label(graph, paths, edge);
	paths_cut(graph, paths, edge);
	if (change.entered == NO_EDGE)
		return;
	paths_link_labeled(graph, paths, change.entered,
					   own_label(graph, change.entered));
	add_to_cycle(graph, edge, label);
}

const LayerMethods cycles_layer = {
	.name = "cycles",
	.needs = LAYER_CONNECTIVITY,
	.build = build,
	.resize = resize,
	.add_vertex = add_vertex,
	.remove_vertex = remove_vertex,
	.insert_edge = insert_edge,
	.delete_edge = delete_edge,
};
