/*
 * pair_search.c
 *	  Do k disjoint paths join a pair, where no kept answer tells?
 */
#include "core/pair_search.h"

#include "core/cut_cells_ask.h"
#include "core/graph.h"

/* Testing a cell costs about as much as so many questions that open it. */
#define QUESTIONS_PER_TEST 4

/* Cells have outgrown their drawing at so many steps a border, for each path.
 */
#define STEPS_PER_BORDER 16

/* Where cells serve, lands are given up after so many drawings of no use. */
#define LAND_TRIALS 3

/*
 * A flow that ends nearby is cheaper than reading the cells' borders, and so
 * are straits, if the cuts stay where they are.
 */
static FlowOutcome
ask_cells(const Graph *graph, const CutCells *cells, VertexId u, VertexId v,
		  uint32_t k, PairAccount *account, uint64_t *steps)
{
	Prober prober =
		prober_create(graph, cells->splits_vertices, k, cells->border_count);
	FlowOutcome outcome = prober_pair(&prober, u, v);
	uint64_t taken = 0;

	*steps += prober_steps(&prober);
	prober_free(&prober);
	if (outcome != FLOW_GAVE_UP)
		return outcome;
	outcome = cut_cells_join(graph, cells, u, v, k, &taken) ? FLOW_ENOUGH
															: FLOW_BLOCKED;
	*steps += taken;
	if (taken > (uint64_t) STEPS_PER_BORDER * k * cells->border_count +
					straits_short_steps(graph, k))
		drawing_account_miss(&account->cells, taken, cut_cells_price(graph));
	else
		account->cells.answers++;
	if (outcome == FLOW_BLOCKED)
		drawing_account_miss(&account->straits, taken, graph->edges.count);
	account->untested += cut_cells_want_test(graph, cells);
	return outcome;
}

static FlowOutcome
run_flow(const Graph *graph, PairAids aids, VertexId u, VertexId v, uint32_t k,
		 PairAccount *account, uint64_t *steps)
{
	Prober prober = prober_for_pair(graph, aids.splits_vertices, k, u, v);
	FlowOutcome outcome = prober_pair(&prober, u, v);

	*steps += prober_steps(&prober);
	straits_charge(&prober, outcome, &account->straits);
	if (prober_went_deep(&prober) &&
		prober_steps(&prober) > straits_short_steps(graph, k))
	{
		/* A mainland has its turn first, as its answers are far quicker. */
		if (account->mainland.has_paid)
			drawing_account_miss(&account->cells, prober_steps(&prober),
								 cut_cells_price(graph));
		account->untested += cut_cells_want_test(graph, aids.cells);
	}
	prober_free(&prober);
	return outcome;
}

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
		outcome = cut_cells_serve(graph, aids.cells)
					  ? ask_cells(graph, aids.cells, u, v, k, account, &steps)
					  : run_flow(graph, aids, u, v, k, account, &steps);
	if (steps > 0)
		mainland_charge(aids.mainland, &account->mainland, steps);
	return outcome == FLOW_ENOUGH;
}

bool
pair_search_has_paid(PairAccount *account)
{
	PairOrder *order = &account->order;

	order->straits = drawing_account_pay(&account->straits);
	order->cells = drawing_account_pay(&account->cells);
	order->test = order->cells || account->untested >= QUESTIONS_PER_TEST;
	if (order->test)
		account->untested = 0;

	/* The first lands may well spare the flows that would buy a mainland next.
	 */
	if (order->straits && !account->has_drawn)
		account->mainland =
			(MainlandAccount){.has_paid = account->mainland.has_paid};
	account->has_drawn |= order->straits;
	return order->straits || order->test;
}

void
pair_search_follow_up(const Graph *graph, Straits *straits, CutCells *cells,
					  VertexId u, VertexId v, uint32_t k, PairAccount *account)
{
	PairOrder order = account->order;

	/* Another reader may have paid at the same time. */
	if (order.cells && !cells->fresh)
		cut_cells_draw(graph, cells);
	if (order.test)
		cut_cells_test(graph, cells);
	if (order.cells && cut_cells_serve(graph, cells))
		drawing_account_succeed(&account->cells);
	if (!order.straits)
		return;
	if (cut_cells_serve(graph, cells) && !account->straits.deserved &&
		account->straits.setbacks > LAND_TRIALS)
		straits->land_count = 0;
	else
		straits_draw(graph, straits, u, v, k, &account->straits);
}
