/*
 * edge_cuts.c
 *	  LAYER_EDGE_CUTS: how many edges must fail to part the graph, or a pair.
 */
#include "core/edge_cuts.h"

#include <string.h>

#include "core/cut_search.h"
#include "core/cut_small.h"
#include "core/graph.h"

/* Classes that take one depth-first search cost this share of the others. */
#define SMALL_K_DISCOUNT 8

/* Bounds on the bytes of the classes, and of forests beside their trees. */
#define CLASSES_BYTES_PER_VERTEX 4
#define FORESTS_BYTES_PER_EDGE 16
#define FORESTS_LEAST_BYTES 65536

/* Runs the statement that follows with `classes` at each of those kept. */
#define FOR_KEPT_CLASSES(graph, classes)                                       \
	for (EdgeClasses * (classes) = (graph)->edge_cuts.classes;                 \
		 (classes) < (graph)->edge_cuts.classes + EDGE_CLASSES_KEPT;           \
		 (classes)++)                                                          \
		if ((classes)->k > 0)

static inline CutAnswer
answer_of(bool yes)
{
	return yes ? CUT_ANSWER_YES : CUT_ANSWER_NO;
}

CutAnswer
edge_cuts_connected(const Graph *graph, uint32_t k)
{
	if (cut_bounds_lower(graph) >= k)
		return CUT_ANSWER_YES;
	return cut_bounds_upper(graph) < k ? CUT_ANSWER_NO : CUT_ANSWER_UNKNOWN;
}

static CutAnswer
pair_without_flow(const Graph *graph, VertexId u, VertexId v, uint32_t k)
{
	const VertexId *names = edge_classes_names(graph, k);

	if (u == v || cut_bounds_lower(graph) >= k)
		return CUT_ANSWER_YES;
	if (names != NULL)
		return answer_of(names[u] == names[v]);
	if (graph_degree(graph, u) < k || graph_degree(graph, v) < k ||
		cut_bounds_separate(graph, u, v, k) ||
		!connectivity_connected(graph, u, v))
		return CUT_ANSWER_NO;
	if (k == 1)
		return CUT_ANSWER_YES;
	if ((graph->layers & LAYER_CYCLES) == 0)
		return CUT_ANSWER_UNKNOWN;
	if (!cycles_two_edge(graph, u, v))
		return CUT_ANSWER_NO;
	return k == 2 ? CUT_ANSWER_YES : CUT_ANSWER_UNKNOWN;
}

bool
edge_cuts_pair(const Graph *graph, VertexId u, VertexId v, uint32_t k,
			   PairAccount *account)
{
	const EdgeCuts *cuts = &graph->edge_cuts;
	CutAnswer answer = pair_without_flow(graph, u, v, k);

	if (answer != CUT_ANSWER_UNKNOWN)
		return answer == CUT_ANSWER_YES;
	return pair_search(graph,
					   (PairAids){false, &cuts->mainland, &cuts->straits,
								  &cuts->bounds.standing.cells},
					   u, v, k, account);
}

void
edge_cuts_follow_up(Graph *graph, VertexId u, VertexId v, uint32_t k,
					PairAccount *account)
{
	EdgeCuts *cuts = &graph->edge_cuts;

	pair_search_follow_up(graph, &cuts->straits, &cuts->bounds.standing.cells,
						  u, v, k, account);
}

/* A certificate that is not kept takes a pass over all edges. */
static uint64_t
price_of_classes(const Graph *graph, uint32_t k)
{
	uint64_t search = cut_search_cost(graph, k);

	return (k <= CUT_SMALL_MAX_K ? search / SMALL_K_DISCOUNT : search) +
		   (graph->edge_cuts.forests.depth >= k ? 0 : graph->edges.count);
}

/* The certificate of a dense graph is kept, as forests. */
static uint64_t
bytes_of_classes(const Graph *graph, uint32_t k)
{
	uint64_t vertices = (uint64_t) graph->vertices.capacity + 1;
	uint64_t bytes = CLASSES_BYTES_PER_VERTEX * vertices;

	if (graph->edge_cuts.forests.depth >= k ||
		graph->edges.count <= (uint64_t) k * graph->vertices.count)
		return bytes;
	return bytes + k * vertices * (sizeof(TreeNode) + sizeof(Limb)) +
		   FORESTS_BYTES_PER_EDGE * (uint64_t) graph->edges.capacity +
		   FORESTS_LEAST_BYTES;
}

MainlandOrder
edge_cuts_order(const Graph *graph, VertexId u, VertexId v, uint32_t k,
				PairAccount *account, size_t room)
{
	const Mainland *mainland = &graph->edge_cuts.mainland;
	uint64_t price = price_of_classes(graph, k);

	if (!mainland_is_due(graph, mainland, k, &account->mainland, price) ||
		pair_without_flow(graph, u, v, k) != CUT_ANSWER_UNKNOWN)
		return (MainlandOrder){0};
	return mainland_order(graph, mainland, k, &account->mainland, price,
						  bytes_of_classes(graph, k) <= room);
}

static VertexId
largest_class(const Graph *graph, const VertexId *names)
{
	uint32_t limit = graph->vertices.limit;
	uint32_t *sizes = host_alloc(graph->host, limit, sizeof(uint32_t));
	VertexId largest = 0;

	memset(sizes, 0, limit * sizeof(uint32_t));
	for (VertexId vertex = 0; vertex < limit; vertex++)
	{
		if (++sizes[names[vertex]] > sizes[largest])
			largest = names[vertex];
		host_tick(graph->host, vertex);
	}
	host_free(graph->host, sizes);
	return largest;
}

void
edge_cuts_prepare(Graph *graph, MainlandOrder order)
{
	Mainland *mainland = &graph->edge_cuts.mainland;
	const VertexId *names;
	VertexId largest;
	bool *members;

	if (order.price == 0)
	{
		mainland_repair(graph, mainland, &graph->edge_cuts.bounds.standing,
						&graph->edge_cuts.straits, order.k);
		return;
	}
	edge_classes_settle(graph, order.k);
	names = edge_classes_names(graph, order.k);
	largest = largest_class(graph, names);
	members = host_alloc(graph->host, graph->vertices.limit, sizeof(bool));
	for (VertexId vertex = 0; vertex < graph->vertices.limit; vertex++)
		members[vertex] = names[vertex] == largest;
	mainland_found(graph, mainland, order, members);
	host_free(graph->host, members);
}

EdgeId *
edge_cuts_between(const Graph *graph, VertexId u, VertexId v, uint32_t *count)
{
	EdgeFlow *flow;
	EdgeCut cut;

	*count = 0;
	if (!connectivity_connected(graph, u, v))
		return NULL;
	flow = edge_flow_for_pair(graph, u, v);
	edge_flow_paths(flow, u, v, GRAPH_MAX_EDGES + 1);
	cut = edge_flow_cut(flow);
	edge_flow_free(flow);
	host_free(graph->host, cut.side);
	*count = cut.edge_count;
	return cut.edges;
}

static void
build(Graph *graph)
{
	cut_bounds_init(graph);
	mainland_resize(graph, &graph->edge_cuts.mainland);
	straits_resize(graph, &graph->edge_cuts.straits);
}

static void
resize(Graph *graph)
{
	cut_bounds_resize(graph);
	mainland_resize(graph, &graph->edge_cuts.mainland);
	straits_resize(graph, &graph->edge_cuts.straits);
	FOR_KEPT_CLASSES(graph, classes)
	{
		edge_classes_resize(graph, classes);
	}
	if (graph->edge_cuts.forests.depth > 0)
		decomposition_resize(graph);
}

static void
add_vertex(Graph *graph, VertexId vertex)
{
	FOR_KEPT_CLASSES(graph, classes)
	{
		classes->names[vertex] = vertex;
	}
}

static void
remove_vertex(Graph *graph, VertexId vertex)
{
	cut_bounds_remove_vertex(graph, vertex);
	FOR_KEPT_CLASSES(graph, classes)
	{
		edge_classes_remove_vertex(classes, vertex);
	}
}

static void
insert_edge(Graph *graph, EdgeId edge)
{
	const Edge *record = graph_edge(graph, edge);

	cut_bounds_insert(graph, edge);
	if (edge_is_loop(record))
		return;
	straits_insert(graph, &graph->edge_cuts.straits, edge);
	mainland_join(&graph->edge_cuts.mainland, record->lesser, record->greater);
	FOR_KEPT_CLASSES(graph, classes)
	{
		edge_classes_insert(graph, classes, edge);
	}
	if (graph->edge_cuts.forests.depth > 0)
		decomposition_insert(graph, edge);
}

static void
delete_edge(Graph *graph, EdgeId edge)
{
	const Edge *record = graph_edge(graph, edge);

	cut_bounds_delete(graph, edge);
	if (edge_is_loop(record))
		return;
	straits_delete(graph, &graph->edge_cuts.straits, edge);
	mainland_part(graph, &graph->edge_cuts.mainland, record->lesser,
				  record->greater);
	FOR_KEPT_CLASSES(graph, classes)
	{
		edge_classes_delete(graph, classes, edge);
	}
	if (graph->edge_cuts.forests.depth > 0)
		decomposition_delete(graph, edge);
}

const LayerMethods edge_cuts_layer = {
	.name = "k-edge",
	.needs = LAYER_CONNECTIVITY,
	.build = build,
	.resize = resize,
	.add_vertex = add_vertex,
	.remove_vertex = remove_vertex,
	.insert_edge = insert_edge,
	.delete_edge = delete_edge,
};
