/*
 * pair_search.c
 *	  Do k disjoint paths join a pair, where no kept answer tells?
 */
#include "core/pair_search.h"

#include "core/graph.h"

bool
pair_search(const Graph *graph, PairAids aids, VertexId u, VertexId v,
			uint32_t k, PairAccount *account)
{
	/* Fans to a mainland look for a separator, and none parts neighbors. */
	bool direct = aids.splits_vertices && pairs_first(graph, u, v) != NO_EDGE;
	FlowOutcome outcome = FLOW_GAVE_UP;
	uint64_t steps = 0;

	if (mainland_joins(aids.mainland, u, v, k))
		return true;
	if (straits_part(graph, aids.straits, u, v, k, &steps))
		outcome = FLOW_BLOCKED;
	else if (straits_join(graph, aids.straits, u, v, k, &steps, NULL))
		outcome = FLOW_ENOUGH;
	account->straits.answers += outcome != FLOW_GAVE_UP;
	if (outcome == FLOW_GAVE_UP && !direct)
		outcome =
			mainland_ask(graph, aids.mainland, u, v, k, &account->mainland);
	if (outcome == FLOW_GAVE_UP)
	{
		Prober prober = prober_for_pair(graph, aids.splits_vertices, k, u, v);

		outcome = prober_pair(&prober, u, v);
		steps += prober_steps(&prober);
		straits_charge(&prober, outcome, &account->straits);
		prober_free(&prober);
	}
	if (steps > 0)
		mainland_charge(aids.mainland, &account->mainland, steps);
	return outcome == FLOW_ENOUGH;
}
