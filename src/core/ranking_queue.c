/*
 * ranking_queue.c
 *	  The forests found so far, and the steps that wait to be taken from them.
 */
#include "core/ranking_queue.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "core/ranking_cycles.h"

/* A forest's changes, a step's two, and the end. */
#define MAX_CHANGES (2 * MAX_SWAPS + 3)

/* Return the array, moved if it had no room for `more` elements. */
static void *
make_room(Host *host, void *array, size_t size, size_t count, size_t more,
		  size_t *capacity)
{
	void *grown;

	if (count + more <= *capacity)
		return array;
	*capacity = 2 * (count + more);
	grown = host_alloc(host, *capacity, size);
	if (array != NULL)
		memcpy(grown, array, count * size);
	host_free(host, array);
	return grown;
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

/* Write the changes that a step leads to; returns how many, with the end. */
static size_t
spell(const StepQueue *queue, const Step *step, Change *changes)
{
	const Change *from = ranking_queue_changes(queue, step->tree);
	size_t length = 0;

	/* Every step adds an edge that is later than the one it removes. */
	const Change own[2] = {step->added + 1, -(step->removed + 1)};

	for (int i = 0; i < 2; i++)
	{
		while (abs(*from) > abs(own[i]))
			changes[length++] = *from++;
		if (*from == -own[i])
			from++;
		else
			changes[length++] = own[i];
	}
	while (*from != 0)
		changes[length++] = *from++;
	changes[length++] = 0;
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

static bool
tied_step_precedes(const StepQueue *queue, const Step *a, const Step *b)
{
	Change a_changes[MAX_CHANGES];
	Change b_changes[MAX_CHANGES];
	int shared = 0;

	spell(queue, a, a_changes);
	spell(queue, b, b_changes);
	for (; a_changes[shared] == b_changes[shared]; shared++)
	{
		if (a_changes[shared] == 0)
			return a->tree < b->tree;
	}
	if (!a->exact || !b->exact)
	{
		ExactSum difference = {{0}};
		int sign;

		add_changes(queue, &difference, a_changes + shared, 1);
		add_changes(queue, &difference, b_changes + shared, -1);
		sign = exact_sum_sign(&difference);
		if (sign != 0)
			return sign < 0;
	}
	return a_changes[shared] < b_changes[shared];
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
