/*
 * straits_draw.c
 *	  Finding the lands, once long flows have paid for that.
 */
#include "core/straits_draw.h"

#include "core/graph.h"
#include "core/merge_sort.h"
#include "core/scratch_map.h"

/* A side with fewer vertices is cheap to read in a graph of any size. */
#define SMALLEST_LAND 4

#define FIRST_NAME_BITS 6

/* Lands of this size leave room for a few ferries each. */
static uint32_t
least_land_size(const Graph *graph, uint32_t ferries)
{
	return SMALLEST_LAND +
		   graph->vertices.count /
			   ((ferries < LANDS_MAX ? ferries : LANDS_MAX) / 3);
}

/*
 * A flow can also be long because its ends are far apart, as in a mesh.  Then a
 * majority finds no lands, and any side that is shut in may be small.
 */
void
straits_charge(const Prober *prober, FlowOutcome outcome,
			   DrawingAccount *account)
{
	const Graph *graph = prober->graph;
	uint64_t steps = prober_steps(prober);

	if (steps <= straits_short_steps(graph, prober->k))
		return;
	if (outcome == FLOW_ENOUGH
			? !prober_went_deep(prober)
			: prober_enclosed(prober, least_land_size(graph, LANDS_MAX)) !=
				  NO_VERTEX)
		drawing_account_miss(account, steps, graph->edges.count);
}

/*
 * Make a land of each part that a home and a new land have in common.  Ids that
 * are not in use get land 0, as those beyond the limit have.  Leaves no lands
 * if they are too many.
 */
static void
divide_homes(const Graph *graph, Straits *draft, const Land *lands)
{
	ScratchMap names =
		scratch_map_create(graph->host, LANDS_MAX * LANDS_MAX, FIRST_NAME_BITS);
	uint32_t count = 1;

	for (VertexId vertex = 0;
		 vertex < graph->vertices.limit && count <= LANDS_MAX; vertex++)
	{
		Land *home = &draft->homes[vertex];
		uint32_t *name;

		host_tick(graph->host, vertex);
		if (graph_degree(graph, vertex) == 0)
		{
			*home = 0;
			continue;
		}
		name = scratch_map_at(&names, land_number(*home) * LANDS_MAX +
										  land_number(lands[vertex]));
		if (*name == 0)
			*name = count++;
		*home = (Land) (*name | ((*home | lands[vertex]) & LAND_HINGE));
	}
	scratch_map_free(&names);
	draft->land_count = count <= LANDS_MAX ? count : 0;
}

static bool
ferry_precedes(const void *context, const void *a, const void *b)
{
	(void) context;
	return ferry_key(*(const Ferry *) a) < ferry_key(*(const Ferry *) b);
}

/* Leaves no lands if their ferries are too many. */
static void
list_ferries(const Graph *graph, Straits *draft)
{
	Ferry *spare;

	draft->count = 0;
	for (EdgeId edge = 0; draft->land_count > 0 && edge < graph->edges.limit;
		 edge++)
	{
		Ferry ferry;

		host_tick(graph->host, edge);
		if (!graph_edge(graph, edge)->exists)
			continue;
		ferry = straits_ferry(graph, draft, edge);
		if (ferry.shores[0] == ferry.shores[1])
			continue;
		if (draft->count == draft->capacity)
			draft->land_count = draft->count = 0;
		else
			draft->ferries[draft->count++] = ferry;
	}
	spare = host_alloc(graph->host, draft->count, sizeof(Ferry));
	merge_sort(graph->host, draft->ferries, spare, draft->count, sizeof(Ferry),
			   ferry_precedes, NULL);
	host_free(graph->host, spare);
}

/* A draft with no lands counts as one land. */
static void
divide(const Graph *graph, Straits *draft, const Land *lands)
{
	if (draft->land_count == 0)
		memset(draft->homes, 0, graph->vertices.limit * sizeof(Land));
	divide_homes(graph, draft, lands);
	list_ferries(graph, draft);
}

/*
 * Old lands stay unless they are in the way: too many, or on both sides of a
 * hinge, which then lets as many paths pass.
 */
static bool
draft_at_cuts(const Prober *prober, Straits *draft, const VertexId ends[2])
{
	const Graph *graph = prober->graph;
	Land *lands =
		lands_at_cuts(prober, ends, least_land_size(graph, draft->capacity));
	uint64_t steps = 0;
	bool serves = false;

	for (bool afresh = false; !serves && !afresh;)
	{
		afresh = draft->land_count == 0;
		divide(graph, draft, lands);
		serves =
			straits_part(graph, draft, ends[0], ends[1], prober->k, &steps);
		if (!serves)
			draft->land_count = 0;
	}
	host_free(graph->host, lands);
	return serves;
}

/* Divide between the ends, and then between any stops that prove far apart. */
static bool
draft_by_majority(const Graph *graph, Straits *draft, const VertexId ends[2],
				  uint32_t k, uint32_t divisions)
{
	VertexId stuck[2] = {ends[0], ends[1]};
	uint64_t steps = 0;

	while (!straits_join(graph, draft, ends[0], ends[1], k, &steps, stuck))
	{
		Land *lands;

		if (stuck[0] == NO_VERTEX || divisions-- == 0)
			return false;
		lands = lands_by_majority(graph, stuck);
		divide(graph, draft, lands);
		host_free(graph->host, lands);
		stuck[0] = NO_VERTEX;
	}
	return true;
}

static void
copy_lands(const Graph *graph, Straits *to, const Straits *from)
{
	to->land_count = from->land_count;
	to->count = from->count;
	memcpy(to->homes, from->homes, graph->vertices.limit * sizeof(Land));
	memcpy(to->ferries, from->ferries, from->count * sizeof(Ferry));
}

/* `blocked` is the flow between the ends, or NULL if that found no cut. */
static void
draw(const Graph *graph, Straits *straits, const VertexId ends[2], uint32_t k,
	 const Prober *blocked, DrawingAccount *account)
{
	Straits draft = *straits;
	bool serves;

	draft.homes = host_alloc(graph->host, graph->vertices.limit, sizeof(Land));
	draft.ferries = host_alloc(graph->host, draft.capacity, sizeof(Ferry));
	copy_lands(graph, &draft, straits);
	if (blocked != NULL)
		serves = draft_at_cuts(blocked, &draft, ends);
	else
	{
		/* A doubled price pays for one more division, and for a new start. */
		if (account->setbacks == DRAWING_MOST_SETBACKS)
			draft.land_count = 0;
		serves =
			draft_by_majority(graph, &draft, ends, k, 1 + account->setbacks);
	}
	if (serves)
	{
		copy_lands(graph, straits, &draft);
		drawing_account_succeed(account);
	}
	host_free(graph->host, draft.ferries);
	host_free(graph->host, draft.homes);
}

void
straits_draw(const Graph *graph, Straits *straits, VertexId u, VertexId v,
			 uint32_t k, DrawingAccount *account)
{
	uint64_t steps = 0;
	Prober prober;

	if (!connectivity_connected(graph, u, v) ||
		straits_part(graph, straits, u, v, k, &steps))
		return;
	prober = prober_for_pair(graph, straits->splits_vertices, k, u, v);
	draw(graph, straits, (VertexId[]){u, v}, k,
		 prober_pair(&prober, u, v) == FLOW_BLOCKED ? &prober : NULL, account);
	prober_free(&prober);
}

bool
straits_confirm(const Graph *graph, Straits *straits, VertexId u, VertexId v,
				uint32_t k, uint64_t *budget)
{
	uint64_t steps = 0;
	bool joined =
		*budget > 0 && straits_join(graph, straits, u, v, k, &steps, NULL);

	*budget -= steps < *budget ? steps : *budget;
	straits->account.answers += joined;
	return joined;
}

void
straits_note(const Graph *graph, Straits *straits, VertexId u, VertexId v,
			 uint32_t k, uint64_t steps)
{
	if (steps <= straits_short_steps(graph, k) || graph_degree(graph, u) == 0 ||
		graph_degree(graph, v) == 0)
		return;
	drawing_account_miss(&straits->account, steps, graph->edges.count);
	if (drawing_account_pay(&straits->account))
		draw(graph, straits, (VertexId[]){u, v}, k, NULL, &straits->account);
}
