/*
 * mainland.c
 *	  A large set of vertices that no small cut divides, kept through changes.
 */
#include "core/mainland.h"

#include <string.h>

#include "core/graph.h"
#include "core/prober.h"
#include "core/scratch_list.h"
#include "core/scratch_map.h"

/* The searches for members may take this share of a plain flow, and so much. */
#define FAN_SHARE 4
#define FAN_STEPS 256

/* A flow between a suspect's ends is short within so many steps a path. */
#define NEAR_STEPS 128

/* A pocket with a longer rim is unlikely to close. */
#define LONGEST_RIM 32
#define MOST_SETBACKS 6
#define MOST_OUSTINGS 8
#define LEAST_GAIN_SHARE 256
#define FRAGILE_SETBACKS 3
#define FIRST_PLACE_BITS 6

/* Above the base of Pocket.places. */
typedef enum Place
{
	PLACE_RIM,
	PLACE_INSIDE,
	PLACE_COUNT
} Place;

typedef struct Pocket
{
	ScratchMap places; /* by VertexId */

	/* Vertices of the rim, and some that have since come inside. */
	ScratchList waiting;
	VertexId joined[LONGEST_RIM]; /* no small cut parts these */
	uint32_t joined_count;
} Pocket;

/* After FLOW_BLOCKED: is a vertex neither shut in, nor in the separator? */
static bool
lies_beyond(const Prober *prober, VertexId vertex)
{
	VertexId inner;

	for (uint32_t i = 0; (inner = prober_enclosed(prober, i)) != NO_VERTEX; i++)
	{
		if (inner == vertex ||
			(prober->vertices != NULL &&
			 pairs_first(prober->graph, inner, vertex) != NO_EDGE))
			return false;
		host_tick(prober->graph->host, i);
	}
	return true;
}

static void
add_steps(const Mainland *mainland, MainlandAccount *account, uint64_t steps)
{
	if (account->changes != mainland->changes)
		account->calm_steps = 0;
	account->changes = mainland->changes;
	account->steps += steps;
	account->calm_steps += steps;
}

FlowOutcome
mainland_ask(const Graph *graph, const Mainland *mainland, VertexId u,
			 VertexId v, uint32_t k, MainlandAccount *account)
{
	const VertexId ends[2] = {u, v};
	FlowOutcome outcome = FLOW_ENOUGH;
	Prober prober;

	if (mainland->k != k || mainland->suspects.count > 0)
		return FLOW_GAVE_UP;
	prober = prober_create(graph, mainland->splits_vertices, k,
						   mainland->worth / FAN_SHARE + FAN_STEPS);
	for (int end = 0; end < 2 && outcome == FLOW_ENOUGH; end++)
	{
		if (!mainland->members[ends[end]])
			outcome = prober_fan(&prober, ends[end], mainland->members);
		if (outcome == FLOW_BLOCKED && !lies_beyond(&prober, ends[!end]))
			outcome = FLOW_GAVE_UP;
	}
	add_steps(mainland, account, prober_steps(&prober));
	prober_free(&prober);
	return outcome;
}

void
mainland_charge(const Mainland *mainland, MainlandAccount *account,
				uint64_t steps)
{
	account->flows++;
	account->flow_steps += steps;
	add_steps(mainland, account, steps);
}

/*
 * While the graph changes, a mainland may not last.  Up to k = 3 a pocket has
 * two ways out at most; beyond, those of a sparse graph run into each other.
 */
static inline bool
is_paid(const Graph *graph, const Mainland *mainland, uint32_t k,
		const MainlandAccount *account, uint64_t price)
{
	bool fragile = k > 3 && graph->edges.count / k < graph->vertices.count;
	uint32_t setbacks = mainland->setbacks + (fragile ? FRAGILE_SETBACKS : 0);

	if (mainland->k != 0 && mainland->k != k)
		price <<= mainland->oustings;
	else if (mainland->k == k)
		setbacks += mainland->oustings;
	return account->calm_steps >= price || account->steps >> setbacks >= price;
}

static inline bool
has_suspects(const Mainland *mainland, uint32_t k)
{
	return mainland->k == k && mainland->suspects.count > 0;
}

bool
mainland_is_due(const Graph *graph, const Mainland *mainland, uint32_t k,
				const MainlandAccount *account, uint64_t price)
{
	return has_suspects(mainland, k) ||
		   is_paid(graph, mainland, k, account, price);
}

MainlandOrder
mainland_order(const Graph *graph, const Mainland *mainland, uint32_t k,
			   MainlandAccount *account, uint64_t price, bool allowed)
{
	if (is_paid(graph, mainland, k, account, price))
	{
		uint64_t worth =
			account->flows > 0 ? account->flow_steps / account->flows : 0;

		*account = (MainlandAccount){0};
		if (allowed)
			return (MainlandOrder){k, price, worth};
	}
	return (MainlandOrder){.k = has_suspects(mainland, k) ? k : 0};
}

static bool
gains_members(const Graph *graph, const Mainland *mainland, const bool *members)
{
	uint32_t gained = 0;

	for (VertexId vertex = 0; vertex < graph->vertices.limit; vertex++)
		gained += members[vertex] && !mainland->members[vertex];
	return gained > graph->vertices.count / LEAST_GAIN_SHARE;
}

void
mainland_found(const Graph *graph, Mainland *mainland, MainlandOrder order,
			   const bool *members)
{
	if (order.worth > 0)
		mainland->worth = order.worth;
	if (mainland->k == 0 ||
		(mainland->k == order.k && gains_members(graph, mainland, members)))
		mainland->oustings = 0;
	else
		mainland->oustings += mainland->oustings < MOST_OUSTINGS;
	mainland->k = order.k;
	mainland->fresh = true;
	mainland->price = order.price;
	mainland->credit = order.price / 2;
	suspects_clear(&mainland->suspects);
	memcpy(mainland->members, members, graph->vertices.limit * sizeof(bool));
}

static inline bool
is_inside(const Pocket *pocket, VertexId vertex)
{
	return scratch_map_get(&pocket->places, vertex) ==
		   pocket->places.base + PLACE_INSIDE;
}

static void
add_to_rim(Pocket *pocket, VertexId vertex)
{
	uint32_t *place = scratch_map_at(&pocket->places, vertex);

	if (*place >= pocket->places.base)
		return;
	*place = pocket->places.base + PLACE_RIM;
	SCRATCH_LIST_ADD(pocket->places.host, &pocket->waiting, VertexId) = vertex;
}

/* Take in what a flow has shut in. */
static void
widen(Pocket *pocket, const Prober *prober, Mainland *mainland)
{
	const Graph *graph = prober->graph;
	uint32_t kept = 0;
	size_t step = 0;
	VertexId vertex;

	for (uint32_t i = 0; (vertex = prober_enclosed(prober, i)) != NO_VERTEX;
		 i++)
	{
		mainland->members[vertex] = false;
		*scratch_map_at(&pocket->places, vertex) =
			pocket->places.base + PLACE_INSIDE;
		for (uint32_t a = 0; a < graph_degree(graph, vertex); a++)
		{
			add_to_rim(pocket, graph_neighbors(graph, vertex)[a].vertex);
			host_tick(graph->host, step++);
		}
	}
	for (uint32_t i = 0; i < mainland->suspects.count; i++)
	{
		Suspect other = mainland->suspects.pairs[i];

		if (is_inside(pocket, other.lower))
			add_to_rim(pocket, other.higher);
		if (is_inside(pocket, other.higher))
			add_to_rim(pocket, other.lower);
	}
	for (uint32_t i = 0; i < pocket->joined_count; i++)
	{
		pocket->joined[kept] = pocket->joined[i];
		kept += !is_inside(pocket, pocket->joined[i]);
	}
	pocket->joined_count = kept;
}

/* Paths that share no edge join end to end, so one partner will do for them. */
static FlowOutcome
probe_rim(const Pocket *pocket, Prober *prober, VertexId vertex)
{
	FlowOutcome outcome = FLOW_ENOUGH;

	for (uint32_t i = pocket->joined_count; outcome == FLOW_ENOUGH && i-- > 0;)
	{
		outcome = prober_inseparable(prober, vertex, pocket->joined[i]);
		if (prober->edges != NULL)
			break;
	}
	return outcome;
}

/* Grow a pocket until no small cut parts its rim.  False if too dear. */
static bool
close_pocket(Pocket *pocket, Prober *prober, Mainland *mainland)
{
	while (pocket->waiting.count > 0)
	{
		VertexId vertex =
			((VertexId *) pocket->waiting.items)[pocket->waiting.count - 1];
		FlowOutcome outcome;

		if (is_inside(pocket, vertex))
		{
			pocket->waiting.count--;
			continue;
		}
		outcome = probe_rim(pocket, prober, vertex);
		if (outcome == FLOW_GAVE_UP || pocket->joined_count == LONGEST_RIM)
			return false;
		if (outcome == FLOW_BLOCKED)
			widen(pocket, prober, mainland);
		else
		{
			pocket->joined[pocket->joined_count++] = vertex;
			pocket->waiting.count--;
		}
	}
	return true;
}

/* The work of one repair. */
typedef struct Repair
{
	Mainland *mainland;
	StandingFlow *standing;
	Straits *straits;
	Prober prober;
	Pocket pocket;
	uint64_t budget; /* less the steps of the straits and standing flows */
} Repair;

/*
 * Do the straits or the standing flows show k paths between two vertices?  The
 * latter are asked only if a very short flow does not tell.
 */
static bool
are_joined_far(Repair *repair, VertexId u, VertexId v)
{
	const Graph *graph = repair->prober.graph;
	uint32_t k = repair->mainland->k;
	uint64_t budget;
	FlowOutcome outcome;
	Prober near;
	EdgeCut cut;

	if (graph_degree(graph, u) < k || graph_degree(graph, v) < k)
		return false;
	if (straits_confirm(graph, repair->straits, u, v, k, &repair->budget))
		return true;
	if (!standing_flow_is_ready(repair->standing))
		return false;
	near = prober_create(graph, repair->mainland->splits_vertices, k,
						 (uint64_t) NEAR_STEPS * k);
	outcome = prober_inseparable(&near, u, v);
	prober_free(&near);
	if (outcome != FLOW_GAVE_UP)
		return outcome == FLOW_ENOUGH;
	budget = repair->budget;
	outcome = standing_flow_ask(graph, repair->standing, u, v, k,
								&repair->budget, &cut);
	if (outcome == FLOW_BLOCKED)
		edge_cut_free(graph->host, &cut);
	else
		straits_note(graph, repair->straits, u, v, k, budget - repair->budget);
	return outcome == FLOW_ENOUGH;
}

/*
 * Those two can spare only a pocket that takes in nothing, and so none between
 * ends that the straits part.
 */
static bool
clear_suspect(Repair *repair, VertexId u, VertexId v)
{
	const Graph *graph = repair->prober.graph;
	Pocket *pocket = &repair->pocket;
	uint32_t k = repair->mainland->k;
	uint64_t steps = prober_steps(&repair->prober);
	uint64_t looks = 0;
	bool parted = straits_part(graph, repair->straits, u, v, k, &looks);
	bool closed;

	if (!parted && are_joined_far(repair, u, v))
		return true;
	add_to_rim(pocket, u);
	add_to_rim(pocket, v);
	closed = close_pocket(pocket, &repair->prober, repair->mainland);
	steps = prober_steps(&repair->prober) - steps;
	if (!parted && !is_inside(pocket, u) && !is_inside(pocket, v))
	{
		standing_flow_note(graph, repair->standing, k, steps, !closed);
		straits_note(graph, repair->straits, u, v, k, steps);
	}
	scratch_map_wipe(&pocket->places, PLACE_COUNT);
	pocket->joined_count = 0;
	return closed;
}

void
mainland_repair(const Graph *graph, Mainland *mainland, StandingFlow *standing,
				Straits *straits, uint32_t k)
{
	Suspects *suspects = &mainland->suspects;
	Repair repair = {mainland, standing, straits,
					 .budget = mainland->credit + mainland->worth};
	uint64_t steps;

	if (!has_suspects(mainland, k))
		return;

	/* One that is too long for a timeout must not be tried again in full. */
	mainland->credit = 0;
	repair.prober =
		prober_create(graph, mainland->splits_vertices, k, repair.budget);
	repair.pocket.places = scratch_map_create(
		graph->host, graph->vertices.limit, FIRST_PLACE_BITS);
	while (suspects->count > 0)
	{
		Suspect suspect = suspects->pairs[suspects->count - 1];

		if (!clear_suspect(&repair, suspect.lower, suspect.higher))
			break;
		suspects_remove(suspects, suspects->count - 1);
	}
	steps = prober_steps(&repair.prober);
	host_free(graph->host, repair.pocket.waiting.items);
	scratch_map_free(&repair.pocket.places);
	prober_free(&repair.prober);

	mainland->credit = steps < repair.budget ? repair.budget - steps : 0;
	if (mainland->suspects.count > 0)
	{
		mainland->k = 0;
		mainland->setbacks += mainland->setbacks < MOST_SETBACKS;
	}
	else if (mainland->credit >= mainland->price)
	{
		mainland->credit = mainland->price;
		mainland->setbacks = 0;
	}
}

void
mainland_resize(Graph *graph, Mainland *mainland)
{
	RESIZE_ARRAY(graph, mainland->members, graph->vertices.capacity + 1, 0);
}

void
mainland_join(Mainland *mainland, VertexId u, VertexId v)
{
	mainland->changes++;
	mainland->fresh = false;
	if (mainland->k > 0)
		suspects_restore(&mainland->suspects, u, v);
}

void
mainland_part(Graph *graph, Mainland *mainland, VertexId u, VertexId v)
{
	mainland->changes++;
	mainland->fresh = false;
	if (mainland->k > 0 &&
		!suspects_add(graph, &mainland->suspects, u, v, false))
		mainland->k = 0;
}
