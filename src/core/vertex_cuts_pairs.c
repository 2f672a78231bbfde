/*
 * vertex_cuts_pairs.c
 *	  LAYER_VERTEX_CUTS: questions about a pair, and what they pay for.
 */
#include "core/vertex_cuts.h"

#include "core/graph.h"

/* What a mainland costs in the smallest graph, in the steps of a flow. */
#define MAINLAND_LEAST_STEPS 65536

/* Fans may take so many times the price, as the first are much the longest. */
#define FANS_OVERRUN 3

/* Bounds on the size of the layer. */
#define LAYER_BYTES_PER_VERTEX 48
#define LAYER_BYTES_PER_EDGE 6
#define LAYER_LEAST_BYTES 16384

/* The same for LAYER_CYCLES, beyond those least bytes. */
#define CYCLES_BYTES_PER_VERTEX 48

/* What the layer's kept answers say of two connected vertices, for k > 1. */
static bool
pair_follows(const Graph *graph, VertexId u, VertexId v, uint32_t k,
			 bool *joined)
{
	const VertexWitness *witness = &graph->vertex_cuts.witness;
	const VertexSets *blocks = vertex_cuts_known_sets(graph, 2);

	if (vertex_cuts_known(graph, k, joined) && *joined)
		return true;
	if (graph->vertex_cuts.degrees[u] < k || graph->vertex_cuts.degrees[v] < k)
		return true;
	if (vertex_witness_refutes(witness, k) &&
		vertex_witness_parts(witness, u, v))
		return true;
	if (blocks == NULL)
		return false;
	if (vertex_sets_shared(blocks, u, v) == NO_SET)
		return true;
	*joined = k == 2 && pairs_first(graph, u, v) == NO_EDGE;
	return *joined;
}

/* Sets *joined and returns true, if the answer takes no search. */
static bool
pair_is_known(const Graph *graph, VertexId u, VertexId v, uint32_t k,
			  bool *joined)
{
	*joined = u == v;
	if (u == v || graph_degree(graph, u) < k || graph_degree(graph, v) < k ||
		!connectivity_connected(graph, u, v))
		return true;
	*joined = k == 1;
	if (k == 1)
		return true;
	if ((graph->layers & LAYER_VERTEX_CUTS) &&
		pair_follows(graph, u, v, k, joined))
		return true;

	/* A bridge between them leaves one path. */
	*joined = mainland_joins(&graph->vertex_cuts.mainland, u, v, k);
	return *joined ||
		   ((graph->layers & LAYER_CYCLES) && !cycles_two_edge(graph, u, v));
}

bool
vertex_cuts_pair(const Graph *graph, VertexId u, VertexId v, uint32_t k,
				 PairAccount *account)
{
	const VertexCuts *cuts = &graph->vertex_cuts;
	bool joined;

	if (pair_is_known(graph, u, v, k, &joined))
		return joined;
	return pair_search(graph,
					   (PairAids){true, &cuts->mainland, &cuts->straits,
								  &cuts->standing.cells},
					   u, v, k, account);
}

/* Beyond the components, a fan takes a few steps for each of its k paths. */
static uint64_t
price_of_mainland(const Graph *graph, uint32_t k)
{
	uint64_t steps = k > SETS_MAX_K ? k : SETS_MAX_K;

	return (steps + 1) * graph->edges.count + MAINLAND_LEAST_STEPS;
}

static bool
layer_fits(const Graph *graph, size_t room)
{
	return (graph->layers & LAYER_VERTEX_CUTS) ||
		   LAYER_BYTES_PER_VERTEX * (uint64_t) graph->vertices.capacity +
				   LAYER_BYTES_PER_EDGE * (uint64_t) graph->edges.capacity +
				   LAYER_LEAST_BYTES <=
			   room;
}

/* A fresh mainland would come out the same, and hold up other readers. */
static bool
may_found_mainland(const Graph *graph, uint32_t k, size_t room)
{
	const Mainland *mainland = &graph->vertex_cuts.mainland;

	return (mainland->k != k || !mainland->fresh) && layer_fits(graph, room);
}

MainlandOrder
vertex_cuts_order(const Graph *graph, VertexId u, VertexId v, uint32_t k,
				  PairAccount *account, size_t room)
{
	const Mainland *mainland = &graph->vertex_cuts.mainland;
	uint64_t price = price_of_mainland(graph, k);
	bool joined;

	if (!mainland_is_due(graph, mainland, k, &account->mainland, price) ||
		pair_is_known(graph, u, v, k, &joined))
		return (MainlandOrder){0};
	return mainland_order(graph, mainland, k, &account->mainland, price,
						  may_found_mainland(graph, k, room));
}

void
vertex_cuts_prepare(Graph *graph, MainlandOrder order)
{
	VertexCuts *cuts = &graph->vertex_cuts;
	bool *members;

	if (order.price == 0)
	{
		mainland_repair(graph, &cuts->mainland, &cuts->standing, &cuts->straits,
						order.k);
		return;
	}
	members =
		vertex_cuts_inseparable(graph, order.k, FANS_OVERRUN * order.price);
	mainland_found(graph, &cuts->mainland, order, members);
	host_free(graph->host, members);
}

/*
 * Lands are slow to show all of many bridges, and do not show one that comes at
 * a new place each time, as in a ring.
 */
LayerSet
vertex_cuts_follow_up_layers(const Graph *graph, bool joined,
							 PairAccount *account, size_t room)
{
	uint64_t bytes =
		LAYER_LEAST_BYTES +
		CYCLES_BYTES_PER_VERTEX * (uint64_t) graph->vertices.capacity;

	if (!pair_search_has_paid(account) || !layer_fits(graph, room))
		return 0;
	if (!joined && account->order.straits && bytes <= room &&
		layer_fits(graph, room - bytes))
		return LAYER_VERTEX_CUTS | LAYER_CYCLES;
	return LAYER_VERTEX_CUTS;
}

void
vertex_cuts_follow_up(Graph *graph, VertexId u, VertexId v, uint32_t k,
					  PairAccount *account)
{
	VertexCuts *cuts = &graph->vertex_cuts;
	bool joined;

	if (pair_is_known(graph, u, v, k, &joined))
		account->order.straits = false;
	pair_search_follow_up(graph, &cuts->straits, &cuts->standing.cells, u, v, k,
						  account);
}
