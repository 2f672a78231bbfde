/*
 * mainland_repair.c
 *	  Clearing the suspects of a mainland.
 */
#include "core/mainland.h"

#include "core/graph.h"
#include "core/prober.h"
#include "core/scratch_list.h"
#include "core/scratch_map.h"

/* A flow between a suspect's ends is short within so many steps a path. */
#define NEAR_STEPS 128

/* A pocket with a longer rim is unlikely to close. */
#define LONGEST_RIM 32
#define MOST_SETBACKS 6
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
		mainland->member_count -= mainland->members[vertex];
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

	if (!mainland_has_suspects(mainland, k))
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
