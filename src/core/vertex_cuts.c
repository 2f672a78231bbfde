/*
 * vertex_cuts.c
 *	  LAYER_VERTEX_CUTS: questions about the whole graph, and their answers.
 */
#include "core/vertex_cuts.h"

#include <string.h>

#include "core/biconnected.h"
#include "core/graph.h"
#include "core/triconnected.h"
#include "core/vertex_fans.h"

/* Confirming a claim may cost about as many steps as a new proof would. */
static uint64_t
examination_budget(const Graph *graph, uint32_t k)
{
	uint64_t edges = (uint64_t) k * graph->vertices.count;

	return (edges < graph->edges.count ? edges : graph->edges.count) * k + 4096;
}

/*
 * Blocks are found in the graph itself if it has at most so many edges for each
 * vertex: that is quicker than even copying a certificate.
 */
#define SPARSE_FOR_BLOCKS 16

static bool
needs_certificate(const Graph *graph, uint32_t k)
{
	return k > 2 || graph->edges.count >
						(uint64_t) SPARSE_FOR_BLOCKS * graph->vertices.count;
}

static SimpleGraph
begin_recomputation(Graph *graph, uint32_t k)
{
	graph->vertex_cuts.recomputations++;
	if (!needs_certificate(graph, k))
		return simple_graph_view(graph);
	return scan_first_certificate(graph, &graph->vertex_cuts.certificate, k);
}

static void
end_recomputation(const Graph *graph, uint32_t k, SimpleGraph *certificate)
{
	if (needs_certificate(graph, k))
		simple_graph_free(certificate);
}

static FlowOutcome
examine(Graph *graph, int claim, uint32_t k)
{
	return claims_examine(graph, &graph->vertex_cuts.claims, claim, k,
						  examination_budget(graph, k));
}

const VertexSets *
vertex_cuts_known_sets(const Graph *graph, uint32_t k)
{
	const VertexCuts *cuts = &graph->vertex_cuts;

	if (!claims_certain(&cuts->claims, SETS_CLAIM(k)))
		return NULL;
	return &cuts->sets[SETS_CLAIM(k)];
}

static bool
confirm_sets(Graph *graph, uint32_t k)
{
	return vertex_cuts_known_sets(graph, k) != NULL ||
		   (claims_made(&graph->vertex_cuts.claims, SETS_CLAIM(k)) &&
			examine(graph, SETS_CLAIM(k), k) == FLOW_ENOUGH);
}

static void
recompute_sets(Graph *graph, const SimpleGraph *certificate, uint32_t k)
{
	VertexCuts *cuts = &graph->vertex_cuts;
	SetList list = k == 2 ? biconnected_blocks(certificate, NULL)
						  : triconnected_sets(certificate);

	claims_give_up(&cuts->claims, SETS_CLAIM(k));
	vertex_sets_store(graph, &cuts->sets[SETS_CLAIM(k)], &list);
	claims_make(&cuts->claims, SETS_CLAIM(k), k);
	set_list_free(graph->host, &list);
}

const VertexSets *
vertex_cuts_sets(Graph *graph, uint32_t k)
{
	if (!confirm_sets(graph, k))
	{
		SimpleGraph certificate = begin_recomputation(graph, k);

		recompute_sets(graph, &certificate, k);
		end_recomputation(graph, k, &certificate);
	}
	return vertex_cuts_known_sets(graph, k);
}

static bool
is_proved(const Claims *claims, uint32_t k)
{
	for (int claim = FIRST_GRAPH_CLAIM; claim < CLAIM_COUNT; claim++)
	{
		if (claims_certain(claims, claim) && claims->k[claim] >= k)
			return true;
	}
	return false;
}

bool
vertex_cuts_known(const Graph *graph, uint32_t k, bool *connected)
{
	const VertexCuts *cuts = &graph->vertex_cuts;
	uint64_t least = cuts->least_degree;

	*connected = false;
	if (least < k || connectivity_component_count(graph) > 1 ||
		vertex_witness_refutes(&cuts->witness, k))
		return true;

	/* Two vertices that are not neighbors share 2 least - (n - 2) of them. */
	*connected = k == 1 ||
				 2 * least + 2 >= (uint64_t) graph->vertices.count + k ||
				 is_proved(&cuts->claims, k);
	return *connected;
}

/* The claim of connectivity with the least k from this one up, or NO_CLAIM. */
static int
nearest_claim(const Claims *claims, uint32_t k)
{
	int nearest = NO_CLAIM;

	for (int claim = FIRST_GRAPH_CLAIM; claim < CLAIM_COUNT; claim++)
	{
		if (claims_made(claims, claim) && claims->k[claim] >= k &&
			(nearest == NO_CLAIM || claims->k[claim] < claims->k[nearest]))
			nearest = claim;
	}
	return nearest;
}

/* Record a proof in place of the same claim, else of none or the weakest. */
static void
claim_connected(Claims *claims, uint32_t k)
{
	int place = nearest_claim(claims, k);

	if (place == NO_CLAIM || claims->k[place] != k)
	{
		place = nearest_claim(claims, 1);
		for (int claim = FIRST_GRAPH_CLAIM; claim < CLAIM_COUNT; claim++)
		{
			if (!claims_made(claims, claim))
				place = claim;
		}
	}
	claims_make(claims, place, k);
}

/* The members of a set, by VertexId, in scratch memory. */
static bool *
list_members(const Graph *graph, const VertexSets *sets, uint32_t set)
{
	bool *members =
		host_alloc(graph->host, graph->vertices.limit, sizeof(bool));

	for (VertexId vertex = 0; vertex < graph->vertices.limit; vertex++)
	{
		members[vertex] = vertex_sets_contain(sets, set, vertex);
		host_tick(graph->host, vertex);
	}
	return members;
}

/*
 * Does the first component have every vertex?  If not, a fan from any other to
 * that component is blocked.  With least degree k, there is a component.
 */
static bool
first_set_has_all(const Graph *graph, const VertexSets *sets, VertexFlow *flow)
{
	bool *members = list_members(graph, sets, 0);
	VertexId outsider = NO_VERTEX;

	for (VertexId vertex = 0; vertex < graph->vertices.limit; vertex++)
	{
		if (!members[vertex] && graph_degree(graph, vertex) > 0)
			outsider = vertex;
	}
	if (outsider != NO_VERTEX)
		vertex_flow_fan(flow, outsider, members, sets->k);
	host_free(graph->host, members);
	return outsider == NO_VERTEX;
}

/* For a connected graph with least degree k at least, where k > 1. */
static bool
recompute_connected(Graph *graph, uint32_t k)
{
	SimpleGraph certificate = begin_recomputation(graph, k);
	VertexFlow *flow = vertex_flow_create(graph, &certificate, FLOW_NO_BUDGET);
	bool connected;

	if (k > SETS_MAX_K)
		connected = vertex_fans_connected(graph, &certificate, flow, k);
	else
	{
		if (vertex_cuts_known_sets(graph, k) == NULL)
			recompute_sets(graph, &certificate, k);
		connected =
			first_set_has_all(graph, vertex_cuts_known_sets(graph, k), flow);
	}
	if (!connected)
		vertex_witness_adopt(graph, &graph->vertex_cuts.witness, flow);
	vertex_flow_free(flow);
	end_recomputation(graph, k, &certificate);
	return connected;
}

bool
vertex_cuts_is_connected(Graph *graph, uint32_t k)
{
	Claims *claims = &graph->vertex_cuts.claims;
	FlowOutcome outcome = FLOW_GAVE_UP;
	bool connected;
	int claim;

	if (vertex_cuts_known(graph, k, &connected))
		return connected;
	claim = nearest_claim(claims, k);
	if (claim != NO_CLAIM)
		outcome = examine(graph, claim, k);
	if (outcome == FLOW_GAVE_UP)
	{
		vertex_witness_shrink(graph, &graph->vertex_cuts.witness);
		if (vertex_witness_refutes(&graph->vertex_cuts.witness, k))
			return false;
	}
	connected = outcome == FLOW_GAVE_UP ? recompute_connected(graph, k)
										: outcome == FLOW_ENOUGH;
	if (connected)
		claim_connected(claims, k);
	return connected;
}

static Separation
separate_components(const Graph *graph)
{
	Separation found = {.apart = {NO_VERTEX, NO_VERTEX}};

	for (VertexId vertex = 0; found.apart[1] == NO_VERTEX; vertex++)
	{
		VertexId component;

		host_tick(graph->host, vertex);
		if (graph_degree(graph, vertex) == 0)
			continue;
		component = connectivity_component(graph, vertex);
		if (component != found.apart[0])
			found.apart[found.apart[0] != NO_VERTEX] = component;
	}
	return found;
}

/* The neighbors of a vertex of least degree, which is below n - 1. */
static Separation
separate_loneliest(const Graph *graph)
{
	const VertexCuts *cuts = &graph->vertex_cuts;
	bool *near = host_alloc(graph->host, graph->vertices.limit, sizeof(bool));
	Separation found = {.separator = host_alloc(graph->host, cuts->least_degree,
												sizeof(VertexId))};
	VertexId lonely = 0;
	VertexId other = 0;

	while (cuts->degrees[lonely] != cuts->least_degree)
		lonely++;
	memset(near, 0, graph->vertices.limit * sizeof(bool));
	near[lonely] = true;
	for (uint32_t i = 0; i < graph_degree(graph, lonely); i++)
	{
		VertexId neighbor = graph_neighbors(graph, lonely)[i].vertex;

		if (!near[neighbor])
			found.separator[found.count++] = neighbor;
		near[neighbor] = true;
	}
	while (near[other] || graph_degree(graph, other) == 0)
		other++;
	found.apart[0] = lonely;
	found.apart[1] = other;
	host_free(graph->host, near);
	return found;
}

bool
vertex_cuts_separation(const Graph *graph, uint32_t k, Separation *separation)
{
	const VertexCuts *cuts = &graph->vertex_cuts;

	if (graph->vertices.count <= k)
		return false;
	if (connectivity_component_count(graph) > 1)
		*separation = separate_components(graph);
	else if (cuts->least_degree < k)
		*separation = separate_loneliest(graph);
	else
		*separation = vertex_witness_separation(graph, &cuts->witness);
	return true;
}

bool *
vertex_cuts_inseparable(Graph *graph, uint32_t k, uint64_t budget)
{
	SimpleGraph certificate;
	VertexFlow *flow;
	bool *members;

	if (k <= SETS_MAX_K)
	{
		const VertexSets *sets = vertex_cuts_sets(graph, k);

		return list_members(graph, sets, vertex_sets_largest(graph, sets));
	}
	certificate = begin_recomputation(graph, k);
	flow = vertex_flow_create(graph, &certificate, budget);
	members = vertex_fans_gather(graph, &certificate, flow, k);
	vertex_flow_free(flow);
	end_recomputation(graph, k, &certificate);
	return members;
}
