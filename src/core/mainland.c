/*
 * mainland.c
 *	  A large set of vertices that no small cut divides, kept through changes.
 */
#include "core/mainland.h"

#include <string.h>

#include "core/graph.h"
#include "core/prober.h"

/* The searches for members may take this share of a plain flow, and so much. */
#define FAN_SHARE 4
#define FAN_STEPS 256

/* See is_paid(), and Mainland.oustings. */
#define MOST_OUSTINGS 8
#define LEAST_GAIN_SHARE 256
#define FRAGILE_SETBACKS 3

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

bool
mainland_is_due(const Graph *graph, const Mainland *mainland, uint32_t k,
				const MainlandAccount *account, uint64_t price)
{
	return mainland_has_suspects(mainland, k) ||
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

		*account = (MainlandAccount){.has_paid = true};
		if (allowed)
			return (MainlandOrder){k, price, worth};
	}
	return (MainlandOrder){.k = mainland_has_suspects(mainland, k) ? k : 0};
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
	mainland->member_count = 0;
	for (VertexId vertex = 0; vertex < graph->vertices.limit; vertex++)
		mainland->member_count += members[vertex];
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
