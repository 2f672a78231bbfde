/*
 * vertex_claims.c
 *	  Answers about vertex connectivity that were right, and what has since cast
 *	  doubt on them.
 */
#include "core/vertex_claims.h"

#include <string.h>

#include "core/graph.h"

#define SETS_CLAIMS ((1U << FIRST_GRAPH_CLAIM) - 1)

/* The list has room for a doubt for each vertex, within these bounds. */
#define FEWEST_DOUBTS 64U
#define MOST_DOUBTS 4096U

/* Drop the doubts that concern no claim. */
static void
compact(Claims *claims)
{
	uint32_t count = 0;

	claims->doubted = 0;
	for (uint32_t i = 0; i < claims->doubt_count; i++)
	{
		Doubt doubt = claims->doubts[i];

		doubt.claims &= claims->made;
		claims->doubted |= doubt.claims;
		claims->doubts[count] = doubt;
		count += doubt.claims != 0;
	}
	claims->doubt_count = count;
}

static void
give_up(Claims *claims, uint32_t which)
{
	if ((claims->made & which) == 0)
		return;
	claims->made &= ~which;
	compact(claims);
}

void
claims_give_up(Claims *claims, int claim)
{
	give_up(claims, 1U << claim);
}

void
claims_make(Claims *claims, int claim, uint32_t k)
{
	claims_give_up(claims, claim);
	claims->k[claim] = k;
	claims->made |= 1U << claim;
}

/* A full list costs the claims that have gone unexamined the longest. */
static void
add_doubt(Claims *claims, VertexId u, VertexId v, uint32_t which)
{
	if (claims->doubt_count == claims->doubt_capacity)
		compact(claims);
	if (claims->doubt_count == claims->doubt_capacity)
		give_up(claims, claims->doubts[0].claims);
	which &= claims->made;
	if (which == 0)
		return;
	claims->doubts[claims->doubt_count++] = (Doubt){u, v, which};
	claims->doubted |= which;
}

static inline bool
is_pair(const Doubt *doubt, VertexId u, VertexId v)
{
	return (doubt->u == u && doubt->v == v) || (doubt->u == v && doubt->v == u);
}

bool
claims_doubt_pair(const Claims *claims, int claim, VertexId u, VertexId v)
{
	for (uint32_t i = claims->doubt_count; i-- > 0;)
	{
		const Doubt *doubt = &claims->doubts[i];

		if ((doubt->claims >> claim & 1) && is_pair(doubt, u, v))
			return true;
	}
	return false;
}

/* A separator that turns up is kept, unless the present one is as good. */
static void
offer_separator(Graph *graph, const VertexFlow *flow, uint32_t k)
{
	if (!vertex_witness_refutes(&graph->vertex_cuts.witness, k))
		vertex_witness_adopt(graph, &graph->vertex_cuts.witness, flow);
}

static FlowOutcome
search_pair(Graph *graph, VertexId u, VertexId v, uint32_t k, VertexFlow *flow,
			uint64_t *budget)
{
	VertexCuts *cuts = &graph->vertex_cuts;
	uint64_t steps = vertex_flow_steps(flow);
	EdgeCut cut;
	FlowOutcome outcome =
		standing_flow_ask(graph, &cuts->standing, u, v, k, budget, &cut);

	if (outcome == FLOW_BLOCKED)
	{
		if (!vertex_witness_refutes(&cuts->witness, k))
			vertex_witness_adopt_cut(graph, &cuts->witness, &cut, u, v);
		edge_cut_free(graph->host, &cut);
	}
	if (outcome != FLOW_GAVE_UP)
		return outcome;
	outcome = vertex_flow_pair(flow, u, v, k);
	if (outcome == FLOW_BLOCKED)
		offer_separator(graph, flow, k);
	standing_flow_note(graph, &cuts->standing, k,
					   vertex_flow_steps(flow) - steps,
					   outcome == FLOW_GAVE_UP);
	return outcome;
}

/* The same, but by the straits if they tell. */
static FlowOutcome
examine_pair(Graph *graph, VertexId u, VertexId v, uint32_t k, VertexFlow *flow,
			 uint64_t *budget)
{
	Straits *straits = &graph->vertex_cuts.straits;
	uint64_t steps = vertex_flow_steps(flow);
	uint64_t unspent;
	FlowOutcome outcome;

	if (straits_confirm(graph, straits, u, v, k, budget))
		return FLOW_ENOUGH;
	unspent = *budget;
	outcome = search_pair(graph, u, v, k, flow, budget);
	if (outcome != FLOW_BLOCKED)
		straits_note(graph, straits, u, v, k,
					 vertex_flow_steps(flow) - steps + unspent - *budget);
	return outcome;
}

/*
 * Examine the doubts about pairs.  `satisfied` has the claims of up to k.  The
 * newest go first: of edges that come back in turn, theirs stays away longest.
 */
static FlowOutcome
examine_pairs(Graph *graph, Claims *claims, int claim, uint32_t k,
			  uint32_t satisfied, VertexFlow *flow, uint64_t budget)
{
	FlowOutcome outcome = FLOW_ENOUGH;

	for (uint32_t i = claims->doubt_count; i-- > 0;)
	{
		Doubt *doubt = &claims->doubts[i];

		if (!(doubt->claims >> claim & 1) || doubt->v == NO_VERTEX)
			continue;
		if (pairs_first(graph, doubt->u, doubt->v) != NO_EDGE)
			doubt->claims = 0;
		else if (outcome == FLOW_ENOUGH)
		{
			outcome = examine_pair(graph, doubt->u, doubt->v, k, flow, &budget);
			if (outcome == FLOW_ENOUGH)
				doubt->claims &= ~satisfied;
		}
	}
	return outcome;
}

static inline bool
is_newcomer(const Doubt *doubt, int claim)
{
	return (doubt->claims >> claim & 1) && doubt->v == NO_VERTEX;
}

static FlowOutcome
examine_newcomers(Graph *graph, Claims *claims, int claim, uint32_t k,
				  VertexFlow *flow)
{
	FlowOutcome outcome = FLOW_ENOUGH;
	uint32_t newcomers = 0;
	bool *older;

	for (uint32_t i = 0; i < claims->doubt_count; i++)
		newcomers += is_newcomer(&claims->doubts[i], claim);
	if (newcomers == 0)
		return FLOW_ENOUGH;
	if (graph->vertices.count - newcomers < k)
		return FLOW_GAVE_UP;

	older = host_alloc(graph->host, graph->vertices.limit, sizeof(bool));
	memset(older, true, graph->vertices.limit * sizeof(bool));
	for (uint32_t i = 0; i < claims->doubt_count; i++)
	{
		if (is_newcomer(&claims->doubts[i], claim))
			older[claims->doubts[i].u] = false;
	}
	for (uint32_t i = 0; i < claims->doubt_count && outcome == FLOW_ENOUGH; i++)
	{
		Doubt *doubt = &claims->doubts[i];

		if (!is_newcomer(doubt, claim))
			continue;
		outcome = vertex_flow_fan(flow, doubt->u, older, k);
		older[doubt->u] = true;
		if (outcome == FLOW_ENOUGH && k == claims->k[claim])
			doubt->claims &= ~(1U << claim);
	}
	if (outcome == FLOW_BLOCKED)
		offer_separator(graph, flow, k);
	host_free(graph->host, older);
	return outcome;
}

FlowOutcome
claims_examine(Graph *graph, Claims *claims, int claim, uint32_t k,
			   uint64_t budget)
{
	VertexFlow *flow = vertex_flow_create(graph, NULL, budget);
	uint32_t satisfied = 0;
	FlowOutcome outcome;

	for (int other = 0; other < CLAIM_COUNT; other++)
		satisfied |= (uint32_t) (claims->k[other] <= k) << other;
	outcome = examine_pairs(graph, claims, claim, k, satisfied, flow, budget);
	if (outcome == FLOW_ENOUGH)
		outcome = examine_newcomers(graph, claims, claim, k, flow);
	vertex_flow_free(flow);
	compact(claims);
	return outcome;
}

void
claims_resize(Graph *graph, Claims *claims)
{
	uint32_t capacity = graph->vertices.capacity;

	capacity = capacity < FEWEST_DOUBTS ? FEWEST_DOUBTS : capacity;
	capacity = capacity > MOST_DOUBTS ? MOST_DOUBTS : capacity;
	if (capacity <= claims->doubt_capacity)
		return;
	RESIZE_ARRAY(graph, claims->doubts, capacity, NO_FILL);
	claims->doubt_capacity = capacity;
}

void
claims_add_vertex(Claims *claims, VertexId vertex)
{
	give_up(claims, SETS_CLAIMS);
	add_doubt(claims, vertex, NO_VERTEX, claims->made);
}

/* Clear a claim's doubts at a vertex, and write their other ends. */
static uint32_t
take_partners(Claims *claims, int claim, VertexId vertex, VertexId *partners)
{
	uint32_t count = 0;

	for (uint32_t i = 0; i < claims->doubt_count; i++)
	{
		Doubt *doubt = &claims->doubts[i];
		VertexId partner = doubt->u ^ doubt->v ^ vertex;
		uint32_t place = 0;

		if (!(doubt->claims >> claim & 1) ||
			(doubt->u != vertex && doubt->v != vertex))
			continue;
		doubt->claims &= ~(1U << claim);
		while (place < count && partners[place] != partner)
			place++;
		if (partner == NO_VERTEX || place < count)
			continue;
		if (count == FEWEST_DOUBTS)
		{
			claims_give_up(claims, claim);
			return 0;
		}
		partners[count++] = partner;
	}
	return count;
}

/*
 * Paths through the vertex need its former neighbors to stay together.  Fewer
 * than k removals spare one of any k, so it is enough to tie each to the first
 * k.
 */
void
claims_remove_vertex(Claims *claims, VertexId vertex)
{
	give_up(claims, SETS_CLAIMS);
	for (int claim = FIRST_GRAPH_CLAIM; claim < CLAIM_COUNT; claim++)
	{
		VertexId partners[FEWEST_DOUBTS];
		uint32_t count;

		if (!claims_made(claims, claim))
			continue;
		count = take_partners(claims, claim, vertex, partners);
		for (uint32_t i = 0; i < count; i++)
		{
			for (uint32_t j = 0; j < i && j < claims->k[claim]; j++)
				add_doubt(claims, partners[i], partners[j], 1U << claim);
		}
	}
	compact(claims);
}

/* An edge that comes straight back, as in an update, leaves no doubt. */
void
claims_join(Claims *claims, VertexId u, VertexId v)
{
	if (claims->doubt_count > 0 &&
		is_pair(&claims->doubts[claims->doubt_count - 1], u, v) &&
		--claims->doubt_count == 0)
		claims->doubted = 0;
}

void
claims_part(Claims *claims, VertexId u, VertexId v)
{
	add_doubt(claims, u, v, claims->made);
}
