/*
 * standing_flow.c
 *	  Choosing among the kept flows, and following the changes of the graph.
 */
#include "core/standing_flow.h"

#include "core/cut_cells_ask.h"
#include "core/graph.h"
#include "core/standing_search.h"

/* A plain flow is dear beyond so many times k sqrt(m) steps. */
#define DEAR_FACTOR 8

/* One that gives up counts so many times, for the recomputation after it. */
#define GIVING_UP_FACTOR 4

/* A dear flow pays for so many times its steps; a question's first are free. */
#define CREDIT_FACTOR 16
#define FREE_STEPS 8192

/* The short searches of a question may cost this share of a dear flow. */
#define SHORT_SHARE 16

/* Their steps, at the first try and from each try to the next. */
#define FIRST_REACH 128
#define REACH_GROWTH 4

/* What long ones cost beyond half a dear flow is waited off so many times. */
#define WAIT_FACTOR 4

/* Runs the statement that follows with `flow` at each, spoilt or not. */
#define FOR_FLOWS(standing, flow)                                              \
	for (KeptFlow * (flow) = (standing)->flows;                                \
		 (flow) < (standing)->flows + STANDING_FLOWS; (flow)++)

static inline uint64_t
less_or_zero(uint64_t a, uint64_t b)
{
	return a > b ? a - b : 0;
}

static inline size_t
id_capacity(const Graph *graph)
{
	return graph->edges.capacity > graph->vertices.capacity
			   ? graph->edges.capacity
			   : graph->vertices.capacity;
}

/* Make room for the nodes of two vertices.  False if the flow is spoilt. */
static bool
make_room(KeptFlow *flow)
{
	uint32_t count = 0;

	for (uint32_t i = 0; i < flow->count; i++)
	{
		flow->imbalances[count] = flow->imbalances[i];
		count += flow->imbalances[i].surplus != 0;
	}
	flow->count = count;
	if (count + 4 > STANDING_IMBALANCES)
	{
		flow->count = 0;
		flow->used = 0;
		flow->spoilt = true;
	}
	return !flow->spoilt;
}

/* The flow that has been of no use for longest, emptied if it is spoilt. */
static KeptFlow *
idlest_flow(const Graph *graph, StandingFlow *standing)
{
	KeptFlow *idlest = standing->flows;
	size_t count = id_capacity(graph);
	uint16_t bits;

	FOR_FLOWS(standing, flow)
	{
		if (flow->used < idlest->used)
			idlest = flow;
	}
	if (!idlest->spoilt)
		return idlest;
	bits = standing_bits(standing, idlest, ARC_UP | ARC_DOWN | ARC_INNER);
	for (size_t id = 0; id < count; id++)
		standing->units[id] &= ~bits;
	idlest->spoilt = false;
	return idlest;
}

/*
 * Only one direction runs with a flow, and nothing tells which, so try both.
 * If they give up, *source is that of the one that came nearer.
 */
static FlowOutcome
try_flow(StandingSearch *search, KeptFlow *flow, VertexId u, VertexId v,
		 uint64_t reach, VertexId *source)
{
	FlowOutcome outcome = standing_search_balance(search, flow, u, v, reach);
	uint64_t left = standing_search_units_left(search);

	if (outcome != FLOW_GAVE_UP)
		return outcome;
	outcome = standing_search_balance(search, flow, v, u, reach);
	*source = standing_search_units_left(search) < left ? v : u;
	return outcome;
}

/* Try every flow.  `sources` is by flow. */
static FlowOutcome
search_nearby(StandingSearch *search, VertexId u, VertexId v, uint64_t reach,
			  VertexId *sources)
{
	StandingFlow *standing = search->standing;
	FlowOutcome outcome = FLOW_GAVE_UP;

	for (uint32_t i = 0; i < STANDING_FLOWS && outcome == FLOW_GAVE_UP; i++)
	{
		uint32_t which = (standing->latest + i) % STANDING_FLOWS;
		KeptFlow *flow = &standing->flows[which];

		if (search->steps <= search->budget && make_room(flow))
			outcome = try_flow(search, flow, u, v, reach, &sources[which]);
	}
	return outcome;
}

static FlowOutcome
search_far(StandingSearch *search, VertexId u, VertexId v,
		   const VertexId *sources)
{
	StandingFlow *standing = search->standing;
	KeptFlow *flow;
	FlowOutcome outcome;
	bool turned;

	FOR_FLOWS(standing, each)
	{
		make_room(each);
	}
	flow = idlest_flow(search->graph, standing);
	turned = sources[flow - standing->flows] == v;
	search->budget = FLOW_NO_BUDGET;
	outcome = standing_search_balance(search, flow, turned ? v : u,
									  turned ? u : v, FLOW_NO_BUDGET);
	standing->wait =
		WAIT_FACTOR * less_or_zero(search->steps, standing->dear / 2);
	return outcome;
}

/* From the cheapest search to the dearest. */
static FlowOutcome
search_outward(StandingSearch *search, VertexId u, VertexId v, EdgeCut *cut)
{
	StandingFlow *standing = search->standing;
	VertexId sources[STANDING_FLOWS] = {0};
	FlowOutcome outcome = search_nearby(search, u, v, FIRST_REACH, sources);

	if (outcome == FLOW_GAVE_UP &&
		cut_cells_search(search->graph, &standing->cells, u, v, search->k,
						 &search->steps, cut))
		return FLOW_BLOCKED;
	for (uint64_t reach = REACH_GROWTH * FIRST_REACH;
		 outcome == FLOW_GAVE_UP && search->steps + reach <= search->budget;
		 reach *= REACH_GROWTH)
		outcome = search_nearby(search, u, v, reach, sources);
	if (outcome == FLOW_GAVE_UP && standing->wait == 0)
		outcome = search_far(search, u, v, sources);
	if (outcome == FLOW_GAVE_UP)
		return outcome;
	search->flow->used = ++standing->answers;
	standing->latest = (uint32_t) (search->flow - standing->flows);
	if (outcome == FLOW_BLOCKED)
	{
		*cut = standing_search_cut(search);
		cut_cells_note(search->graph, &standing->cells, cut, search->steps);
	}
	return outcome;
}

FlowOutcome
standing_flow_ask(const Graph *graph, StandingFlow *standing, VertexId u,
				  VertexId v, uint32_t k, uint64_t *budget, EdgeCut *cut)
{
	StandingSearch search;
	FlowOutcome outcome;

	if (!standing_flow_is_ready(standing) || *budget == 0)
		return FLOW_GAVE_UP;
	search = standing_search_create(graph, standing, k,
									standing->dear / SHORT_SHARE);
	cut_cells_open(&standing->cells, u);
	cut_cells_open(&standing->cells, v);
	outcome = search_outward(&search, u, v, cut);
	*budget = less_or_zero(*budget, search.steps);
	standing->credit =
		less_or_zero(standing->credit, less_or_zero(search.steps, FREE_STEPS));
	standing_search_free(&search);
	return outcome;
}

void
standing_flow_note(const Graph *graph, StandingFlow *standing, uint32_t k,
				   uint64_t steps, bool gave_up)
{
	double share = (double) steps / DEAR_FACTOR / k;

	if (share * share <= graph->edges.count)
		return;
	standing->dear = gave_up ? GIVING_UP_FACTOR * steps : steps;
	standing->credit = CREDIT_FACTOR * standing->dear;
	standing->wait = less_or_zero(standing->wait, standing->dear);
}

void
standing_flow_resize(Graph *graph, StandingFlow *standing)
{
	RESIZE_ARRAY(graph, standing->units, id_capacity(graph), 0);
	RESIZE_ARRAY(graph, standing->flows, STANDING_FLOWS, 0);
	cut_cells_resize(graph, &standing->cells);
}

/* Fill an empty arc, or empty a full one.  Its nodes are listed, or fit. */
static void
flip_arc(StandingFlow *standing, KeptFlow *flow, EdgeId edge, VertexId tail,
		 VertexId head)
{
	uint16_t bit = standing_bits(standing, flow, standing_arc(tail, head));
	int32_t change = standing->units[edge] & bit ? -1 : 1;

	standing->units[edge] ^= bit;
	standing_add_surplus(flow, standing_node(standing, tail, DOOR_EXIT),
						 -change);
	standing_add_surplus(flow, standing_node(standing, head, DOOR_ENTRANCE),
						 change);
}

/* An edge that comes back takes up its unit again. */
static void
insert_arc(StandingFlow *standing, EdgeId edge, VertexId tail, VertexId head)
{
	FOR_FLOWS(standing, flow)
	{
		const Imbalance *from =
			standing_imbalance(flow, standing_node(standing, tail, DOOR_EXIT));
		const Imbalance *to = standing_imbalance(
			flow, standing_node(standing, head, DOOR_ENTRANCE));

		if (from != NULL && to != NULL && from->surplus > 0 && to->surplus < 0)
			flip_arc(standing, flow, edge, tail, head);
	}
}

static void
delete_arc(StandingFlow *standing, EdgeId edge, VertexId tail, VertexId head)
{
	FOR_FLOWS(standing, flow)
	{
		if ((standing->units[edge] &
			 standing_bits(standing, flow, standing_arc(tail, head))) != 0 &&
			make_room(flow))
			flip_arc(standing, flow, edge, tail, head);
	}
}

void
standing_flow_insert(const Graph *graph, StandingFlow *standing, EdgeId edge)
{
	const Edge *record = graph_edge(graph, edge);

	cut_cells_insert(graph, &standing->cells, edge);
	if (standing->dear == 0 || edge_is_loop(record))
		return;
	insert_arc(standing, edge, record->lesser, record->greater);
	insert_arc(standing, edge, record->greater, record->lesser);
}

void
standing_flow_delete(const Graph *graph, StandingFlow *standing, EdgeId edge)
{
	const Edge *record = graph_edge(graph, edge);

	cut_cells_delete(graph, &standing->cells, edge);
	if (standing->dear == 0)
		return;
	delete_arc(standing, edge, record->lesser, record->greater);
	delete_arc(standing, edge, record->greater, record->lesser);
}
