/*
 * verify_swaps.c
 *	  dg_verify()'s check of the best swap, against every non-tree edge.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "api/local_host.h"
#include "api/verify.h"

typedef struct PlainSwap
{
	const PlainEdge *added;
	const PlainEdge *removed;
} PlainSwap;

/* Rounding keeps the order of two increases, but may make them equal. */
static bool
is_cheaper(PlainSwap a, PlainSwap b)
{
	double a_increase = a.added->value.weight - a.removed->value.weight;
	double b_increase = b.added->value.weight - b.removed->value.weight;
	ExactSum difference = {0};

	if (a_increase != b_increase)
		return a_increase < b_increase;
	exact_sum_add(&difference, a.added->value.weight);
	exact_sum_subtract(&difference, a.removed->value.weight);
	exact_sum_subtract(&difference, b.added->value.weight);
	exact_sum_add(&difference, b.removed->value.weight);
	return exact_sum_sign(&difference) < 0;
}

/* Of equally cheap swaps, the one that adds the earliest edge. */
static PlainSwap
cheapest_swap(const PlainGraph *table)
{
	PlainSwap best = {NULL, NULL};

	for (uint32 e = 0; e < table->edge_count; e++)
	{
		PlainSwap swap = {&table->edges[e], NULL};

		CHECK_FOR_INTERRUPTS();
		if (!swap.added->in_msf)
			swap.removed = recompute_heaviest(table, swap.added->lesser,
											  swap.added->greater);
		if (swap.removed != NULL &&
			(best.added == NULL || is_cheaper(swap, best)))
			best = swap;
	}
	return best;
}

/* A question would first refresh the layer, which a reader may do to a copy. */
static BestSwap
maintained_swap(const Graph *graph)
{
	BestSwap swap;
	Graph copy;

	if (swaps_is_current(graph))
	{
		swaps_best(graph, &swap);
		return swap;
	}
	graph_copy(&copy, graph,
			   local_host_create(CurrentMemoryContext, CurrentMemoryContext));
	swaps_refresh(&copy);
	swaps_best(&copy, &swap);
	return swap;
}

static void
expect_edge(const Verifier *verifier, const char *question, EdgeId found,
			const PlainEdge *row)
{
	EdgeId expected =
		row != NULL ? verifier->edge_ids[row - verifier->table.edges] : NO_EDGE;

	if (found != expected)
		verify_report_answer(verifier, question,
							 verify_show_edge_id(verifier, found),
							 verify_show_edge_id(verifier, expected));
}

static void
verify_best_swap(const Verifier *verifier)
{
	BestSwap found = maintained_swap(verifier->graph);
	PlainSwap expected = cheapest_swap(&verifier->table);

	expect_edge(verifier, "The edge that dg_best_swap() adds", found.added,
				expected.added);
	expect_edge(verifier, "The edge that dg_best_swap() removes", found.removed,
				expected.removed);
	if (expected.added != NULL)
		VERIFY_EQUAL(verifier, verify_show_number, found.increase,
					 expected.added->value.weight -
						 expected.removed->value.weight,
					 "The increase of dg_best_swap()");
}

const LayerVerifier swaps_verifier = {.layer = LAYER_SWAPS,
									  .check_all = verify_best_swap};
