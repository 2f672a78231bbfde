/*
 * ranking_queue.c
 *	  The forests found so far, and the steps that wait to be taken from them.
 */
#include "core/ranking_queue.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "core/ranking_cycles.h"
#include "core/scratch_list.h"

/* A forest's changes, a step's two, and the end. */
#define MAX_CHANGES (2 * MAX_SWAPS + 3)

/* Return the array, moved if it had no room for `more` elements. */
static void *
make_room(Host *host, void *array, size_t size, size_t count, size_t more,
		  size_t *capacity)
{
	if (count + more <= *capacity)
		return array;
	*capacity = 2 * (count + more);
	return scratch_extend(host, array, count, *capacity, size);
}

static void
append_tree(StepQueue *queue, const Change *changes, size_t length)
{
	Host *host = queue->kernel->host;

	queue->starts = make_room(host, queue->starts, sizeof(size_t),
							  queue->tree_count, 1, &queue->tree_capacity);
	queue->changes =
		make_room(host, queue->changes, sizeof(Change), queue->change_count,
				  length, &queue->change_capacity);
	queue->starts[queue->tree_count++] = queue->change_count;
	memcpy(queue->changes + queue->change_count, changes,
		   length * sizeof(Change));
	queue->change_count += length;
}

void
ranking_queue_init(StepQueue *queue, const Kernel *kernel)
{
	const Change end = 0;

	memset(queue, 0, sizeof(*queue));
	queue->kernel = kernel;
	append_tree(queue, &end, 1);
}

void
ranking_queue_free(StepQueue *queue)
{
	host_free(queue->kernel->host, queue->heap);
	host_free(queue->kernel->host, queue->starts);
	host_free(queue->kernel->host, queue->changes);
}

/* Reads the list of changes that a step leads to. */
typedef struct Speller
{
	const Change *stored;
	Change own;	  /* the step's next change, or 0 */
	Change later; /* and the one after it */
} Speller;

/* Every step adds an edge that is later than the one it removes. */
static inline Speller
start_spelling(const StepQueue *queue, const Step *step)
{
	return (Speller){ranking_queue_changes(queue, step->tree), step->added + 1,
					 -(step->removed + 1)};
}

static inline Change
next_change(Speller *speller)
{
	while (speller->own != 0 && abs(*speller->stored) <= abs(speller->own))
	{
		Change own = speller->own;

		speller->own = speller->later;
		speller->later = 0;
		if (*speller->stored != -own)
			return own;
		speller->stored++;
	}
	return *speller->stored++;
}

/* Write out the whole list, and return its length with the end. */
static size_t
spell(const StepQueue *queue, const Step *step, Change *changes)
{
	Speller speller = start_spelling(queue, step);
	size_t length = 0;

	do
		changes[length] = next_change(&speller);
	while (changes[length++] != 0);
	return length;
}

/* Add the weights of a list of changes, times a sign. */
static void
add_changes(const StepQueue *queue, ExactSum *sum, const Change *changes,
			int sign)
{
	for (; *changes != 0; changes++)
	{
		double weight =
			queue->kernel->edges[ranking_change_candidate(*changes)].weight;

		exact_sum_add(sum, *changes * sign > 0 ? weight : -weight);
	}
}

static int
compare_exact_weights(const StepQueue *queue, const Step *a, const Step *b)
{
	Change changes[MAX_CHANGES];
	ExactSum difference = {{0}};

	spell(queue, a, changes);
	add_changes(queue, &difference, changes, 1);
	spell(queue, b, changes);
	add_changes(queue, &difference, changes, -1);
	return exact_sum_sign(&difference);
}

static bool
tied_step_precedes(const StepQueue *queue, const Step *a, const Step *b)
{
	Speller a_speller = start_spelling(queue, a);
	Speller b_speller = start_spelling(queue, b);
	Change a_change;
	Change b_change;
	int order;

	do
	{
		a_change = next_change(&a_speller);
		b_change = next_change(&b_speller);
	} while (a_change == b_change && a_change != 0);
	if (a_change == b_change)
		return a->tree < b->tree;
	order = a->exact && b->exact ? 0 : compare_exact_weights(queue, a, b);
	return order != 0 ? order < 0 : a_change < b_change;
}

/* Rounding never reverses an order, so it takes a tie to need more. */
static inline bool
step_precedes(const StepQueue *queue, const Step *a, const Step *b)
{
	if (a->increase != b->increase)
		return a->increase < b->increase;
	return tied_step_precedes(queue, a, b);
}

static void
weigh(StepQueue *queue, Step *step)
{
	const KernelEdge *edges = queue->kernel->edges;
	ExactSum sum;

	if (queue->summed_tree != step->tree)
	{
		memset(&queue->increase, 0, sizeof(ExactSum));
		add_changes(queue, &queue->increase,
					ranking_queue_changes(queue, step->tree), 1);
		queue->summed_tree = step->tree;
	}
	sum = queue->increase;
	exact_sum_add(&sum, edges[step->added].weight);
	exact_sum_subtract(&sum, edges[step->removed].weight);
	step->increase = exact_sum_value(&sum);
	step->exact = isfinite(step->increase);
	if (step->exact)
	{
		exact_sum_subtract(&sum, step->increase);
		step->exact = exact_sum_sign(&sum) == 0;
	}
}

/* Put a step in the heap, at this empty place or above it. */
static void
sift_up(StepQueue *queue, size_t hole, const Step *step)
{
	Step *heap = queue->heap;

	while (hole > 0 && step_precedes(queue, step, &heap[(hole - 1) / 2]))
	{
		heap[hole] = heap[(hole - 1) / 2];
		hole = (hole - 1) / 2;
	}
	heap[hole] = *step;
}

void
ranking_queue_push(StepQueue *queue, Step step)
{
	queue->heap = make_room(queue->kernel->host, queue->heap, sizeof(Step),
							queue->step_count, 1, &queue->step_capacity);
	weigh(queue, &step);
	sift_up(queue, queue->step_count++, &step);
}

bool
ranking_queue_pop(StepQueue *queue, Step *step)
{
	Step *heap = queue->heap;
	size_t hole = 0;
	size_t count;

	if (queue->step_count == 0)
		return false;
	*step = heap[0];
	count = --queue->step_count;

	/* The last step belongs near the bottom, so send the hole there first. */
	for (size_t child = 1; child < count; child = 2 * hole + 1)
	{
		if (child + 1 < count &&
			step_precedes(queue, &heap[child + 1], &heap[child]))
			child++;
		heap[hole] = heap[child];
		hole = child;
	}
	sift_up(queue, hole, &heap[count]);
	return true;
}

bool
ranking_queue_store(StepQueue *queue, const Step *step, double *weight)
{
	Change changes[MAX_CHANGES];
	size_t length = spell(queue, step, changes);
	size_t last = queue->starts[queue->tree_count - 1];
	ExactSum sum;

	if (length == queue->change_count - last &&
		memcmp(changes, queue->changes + last, length * sizeof(Change)) == 0)
		return false;
	append_tree(queue, changes, length);
	sum = queue->kernel->msf_weight;
	add_changes(queue, &sum, changes, 1);
	*weight = exact_sum_value(&sum);
	return true;
}
