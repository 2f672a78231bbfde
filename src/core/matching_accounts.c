/*
 * matching_accounts.c
 *	  Decides when districts, fences, gates and camps are worth their cost.
 */
#include "core/matching_accounts.h"

#include "core/graph.h"
#include "core/matching_camps.h"
#include "core/matching_districts.h"
#include "core/matching_fences.h"

/* So many steps of search pay for one of each kind of gamble. */
#define GAMBLE_SHARE 128

/* Of so many steps of drawing, one is granted to the first proofs after it. */
#define PROOF_GRANT 16

/* A tree is a giant if it has one in so many of the vertices. */
#define GIANT_SHARE 16

/* The advances, in steps for each vertex and edge. */
#define DRAWING_ADVANCE 8
#define GATE_ADVANCE 2

/*
 * Trees that meet show a narrow place if each has one in so many of their
 * district's vertices.  Once may be chance, so it must happen repeatedly.
 */
#define FILLED_SHARE 8
#define FILLED_MEETINGS 4

/* A gate takes two searches where there was one, and may be a wrong guess. */
#define GATE_GAIN 4

static inline uint64_t
least(uint64_t a, uint64_t b)
{
	return a < b ? a : b;
}

static inline uint64_t
graph_extent(const Graph *graph)
{
	return (uint64_t) graph->vertices.count + graph->edges.count;
}

/* About what it takes to search through so many vertices. */
static inline uint64_t
search_cost(const Graph *graph, uint64_t vertices)
{
	return vertices * (1 + 2 * (uint64_t) graph->edges.count /
							   (graph->vertices.count + 1));
}

static inline bool
can_afford(const AlternatingForest *forest, uint64_t paid, uint64_t advance)
{
	return paid <= forest->work + advance * GAMBLE_SHARE;
}

static void
charge(const AlternatingForest *forest, uint64_t *paid, uint64_t cost)
{
	if (*paid < forest->work)
		*paid = forest->work;
	*paid += cost * GAMBLE_SHARE;
}

static void
repay(uint64_t *paid, uint64_t saved)
{
	*paid -= least(*paid, saved * GAMBLE_SHARE);
}

/* The first drawing takes O(n), however small its tree. */
void
accounts_open(const Graph *graph, AlternatingForest *forest,
			  uint32_t least_tree, uint32_t least_blossom)
{
	forest->accounts = (FenceAccounts){.least_tree = least_tree,
									   .gate_gain = GATE_GAIN,
									   .credited = forest->work};
	charge(forest, &forest->accounts.drawings_paid,
		   graph->vertices.limit / GIANT_SHARE);
	charge(forest, &forest->accounts.camps_paid, graph_extent(graph));
	forest->districts.least_blossom = least_blossom;
}

static bool
can_afford_drawing(const Graph *graph, const AlternatingForest *forest,
				   VertexId root)
{
	bool giant = forest->trees[root].size > graph->vertices.count / GIANT_SHARE;

	return can_afford(forest, forest->accounts.drawings_paid,
					  giant ? DRAWING_ADVANCE * graph_extent(graph) : 0);
}

/* Reviews cost about as much as the drawing, unless the districts are poor. */
static void
finish_drawing(const Graph *graph, AlternatingForest *forest, uint64_t start)
{
	if (districts_exist(&forest->districts))
		districts_review(graph, forest,
						 forest->work + 2 * (forest->work - start));
	charge(forest, &forest->accounts.drawings_paid, forest->work - start);

	/* The first proofs find which border vertices are so no longer. */
	forest->accounts.credit += (forest->work - start) / PROOF_GRANT;
}

void
accounts_learn(const Graph *graph, AlternatingForest *forest, VertexId root)
{
	uint64_t start = forest->work;

	if (!can_afford_drawing(graph, forest, root))
		return;
	districts_draw(graph, forest, root);
	finish_drawing(graph, forest, start);
}

/* Trees in different districts have nothing new to tell. */
void
accounts_learn_from_meeting(const Graph *graph, AlternatingForest *forest,
							VertexId a, VertexId b)
{
	const Districts *districts = &forest->districts;
	uint32_t size = graph->vertices.count;
	uint64_t start = forest->work;

	if (districts_exist(districts))
	{
		if (districts_of(districts, a) != districts_of(districts, b))
			return;
		size = districts_get(districts, districts_of(districts, a))->size;
	}
	if (least(forest->trees[a].size, forest->trees[b].size) <
			size / FILLED_SHARE ||
		!accounts_may_learn(forest, b) ||
		++forest->accounts.meetings % FILLED_MEETINGS != 0 ||
		!can_afford_drawing(graph, forest, a))
		return;
	districts_split(graph, forest, a, b);
	finish_drawing(graph, forest, start);
}

/*
 * Try the proof, and return the steps of search that it saves, or zero.  Trees
 * would stand through changes that each take a new proof.  So they are grown
 * after all, once proofs in a row have cost as much.
 */
static uint64_t
prove(const Graph *graph, AlternatingForest *forest, uint64_t deadline,
	  Crossing *gate)
{
	uint64_t start = forest->work;
	uint64_t saved =
		search_cost(graph, fences_prove(graph, forest, deadline, gate));

	if (saved == 0)
		return 0;
	forest->accounts.rent += 1 + forest->work - start;
	return forest->accounts.rent <= saved ? saved : 0;
}

static void
offer_gate(const Graph *graph, AlternatingForest *forest, Crossing *gate)
{
	const Districts *districts = &forest->districts;
	FenceAccounts *accounts = &forest->accounts;

	if (!can_afford(forest, accounts->gates_paid,
					GATE_ADVANCE * graph_extent(graph)))
		gate->near = NO_VERTEX;
	else if (accounts->gated_size == 0)
		accounts->gated_size =
			districts_get(districts, districts_of(districts, gate->near))->size;
}

bool
accounts_try_fences(const Graph *graph, AlternatingForest *forest,
					Crossing *gate)
{
	FenceAccounts *accounts = &forest->accounts;
	uint64_t saved = 0;
	uint64_t deadline;

	gate->near = NO_VERTEX;
	if (!districts_exist(&forest->districts))
		return false;
	accounts->credit += (forest->work - accounts->credited) / GAMBLE_SHARE;
	deadline = forest->work + least(accounts->credit, graph_extent(graph));
	if (districts_review(graph, forest, deadline))
		saved = prove(graph, forest, deadline, gate);
	accounts->credit = deadline - least(forest->work, deadline) + saved;
	accounts->credited = forest->work;
	if (gate->near != NO_VERTEX)
		offer_gate(graph, forest, gate);
	if (saved == 0)
		return false;
	repay(&accounts->drawings_paid, saved);
	forest->districts.idle_changes = 0;
	return true;
}

void
accounts_draw_camps(const Graph *graph, AlternatingForest *forest)
{
	FenceAccounts *accounts = &forest->accounts;
	uint64_t start = forest->work;
	uint64_t searched = start - forest->search_start;
	bool giant = searched > graph_extent(graph) / GIANT_SHARE;

	if (accounts->least_tree == 0 ||
		!can_afford(forest, accounts->camps_paid,
					giant ? DRAWING_ADVANCE * graph_extent(graph) : 0))
		return;
	camps_draw(graph, forest);
	charge(forest, &accounts->camps_paid, forest->work - start);
	accounts->camps_worth = least(searched, graph_extent(graph));
}

/* Each parking is taken to save a search like the one that called for camps. */
void
accounts_credit_camps(AlternatingForest *forest)
{
	repay(&forest->accounts.camps_paid, forest->accounts.camps_worth);
}

/* They helped if the search cost much less than filling the district. */
void
accounts_judge_gates(const Graph *graph, AlternatingForest *forest)
{
	FenceAccounts *accounts = &forest->accounts;
	uint64_t cost = forest->work - forest->search_start;
	uint64_t expected = search_cost(graph, accounts->gated_size) / GATE_GAIN;

	accounts->gated_size = 0;
	if (cost > expected)
	{
		charge(forest, &accounts->gates_paid, cost);
		return;
	}
	repay(&accounts->gates_paid, expected - cost);
	repay(&accounts->drawings_paid, expected - cost);
	forest->districts.idle_changes = 0;
}
