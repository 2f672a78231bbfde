/*
 * ranking_chords.c
 *	  The chords of a kernel, in a hierarchy of how alike their cycles are.
 */
#include "core/ranking_chords.h"

#include <string.h>

#include "core/merge_sort.h"

typedef struct Builder
{
	const RootPaths *paths;
	Host *host;
	Chord *links;
	Candidate *order; /* all chords */
	Candidate *spare; /* as much room again */
	size_t count;
} Builder;

static inline void
sort_chords(Builder *builder, Precedes precedes)
{
	merge_sort(builder->host, builder->order, builder->spare, builder->count,
			   sizeof(Candidate), precedes, builder);
}

/*
 * Cycles as binary numbers, a digit for each branch: this puts every ball in
 * one piece.  A chord's distance is still that from the empty cycle.
 */
static bool
cycle_precedes(const void *context, const void *a_item, const void *b_item)
{
	const Builder *builder = context;
	Candidate a = *(const Candidate *) a_item;
	Candidate b = *(const Candidate *) b_item;
	Candidate branch;

	if (builder->links[a].distance != builder->links[b].distance)
		return builder->links[a].distance < builder->links[b].distance;
	branch = ranking_cycles_difference(builder->paths, a, b);
	return branch != NO_CANDIDATE &&
		   ranking_cycles_crosses(builder->paths, b, branch);
}

/* The order of the swaps of chords with their distances; none comes first. */
static bool
swap_precedes(const void *context, const void *a_item, const void *b_item)
{
	const Builder *builder = context;
	Candidate a = *(const Candidate *) a_item;
	Candidate b = *(const Candidate *) b_item;
	Candidate a_branch = builder->links[a].distance;
	Candidate b_branch = builder->links[b].distance;

	if (a_branch == NO_CANDIDATE || b_branch == NO_CANDIDATE)
		return a_branch < b_branch;
	return ranking_kernel_swap_precedes(builder->paths->kernel, a, a_branch, b,
										b_branch);
}

/*
 * Unite neighboring balls, the nearest first.  The stack has the leaders of
 * the balls so far, each holding its distance from the ball before it.
 */
static void
find_leaders(Builder *builder)
{
	Chord *links = builder->links;
	Candidate *stack = builder->spare;
	size_t depth = 0;
	Candidate heaviest = NO_CANDIDATE; /* on the previous chord's cycle */

	for (size_t i = 0; i <= builder->count; i++)
	{
		Candidate gap = INT32_MAX;

		host_tick(builder->host, i);
		if (i < builder->count && links[builder->order[i]].distance > heaviest)
			gap = heaviest = links[builder->order[i]].distance;
		else if (i < builder->count)
			gap = ranking_cycles_difference(builder->paths, builder->order[i],
											builder->order[i - 1]);
		while (depth > 0 && links[stack[depth - 1]].distance <= gap)
		{
			Candidate right = stack[--depth];
			Candidate left = depth > 0 ? stack[depth - 1] : NO_CANDIDATE;
			Candidate distance = links[right].distance;

			if (left < right)
				links[right].leader = left;
			else
			{
				stack[depth - 1] = right;
				links[right].distance = links[left].distance;
				links[left].leader = right;
				links[left].distance = distance;
			}
		}
		if (i < builder->count)
		{
			stack[depth++] = builder->order[i];
			links[builder->order[i]].distance = gap;
		}
	}
}

static void
list_by_weight(Builder *builder)
{
	const Kernel *kernel = builder->paths->kernel;
	Chord *links = builder->links;

	for (Candidate chord = kernel->count; chord-- > 0;)
	{
		Candidate leader = links[chord].leader;

		host_tick(builder->host, chord);
		if (leader == NO_CANDIDATE)
			continue;
		links[chord].next[BY_WEIGHT] = links[leader].first[BY_WEIGHT];
		links[leader].first[BY_WEIGHT] = chord;
	}

	/* A leader is lighter than its followers. */
	for (Candidate chord = 0; chord < kernel->count; chord++)
	{
		Candidate leader = links[chord].leader;

		host_tick(builder->host, chord);
		links[chord].group =
			leader == NO_CANDIDATE ? chord : links[leader].group;
	}
}

/* Returns the first group. */
static Candidate
list_by_swap(Builder *builder)
{
	Candidate first_group = NO_CANDIDATE;

	sort_chords(builder, swap_precedes);
	for (size_t i = builder->count; i-- > 0;)
	{
		Chord *chord = &builder->links[builder->order[i]];
		Candidate *first = chord->leader == NO_CANDIDATE
							   ? &first_group
							   : &builder->links[chord->leader].first[BY_SWAP];

		host_tick(builder->host, i);
		if (chord->distance == NO_CANDIDATE)
			break;
		chord->next[BY_SWAP] = *first;
		*first = builder->order[i];
	}
	return first_group;
}

Chords
ranking_chords_build(const RootPaths *paths)
{
	const Kernel *kernel = paths->kernel;
	size_t chord_count = kernel->count - kernel->branch_count;
	Builder builder = {.paths = paths, .host = kernel->host};
	Chords chords;

	builder.links = host_alloc(builder.host, kernel->count, sizeof(Chord));
	builder.order = host_alloc(builder.host, chord_count, sizeof(Candidate));
	builder.spare = host_alloc(builder.host, chord_count, sizeof(Candidate));
	memset(builder.links, 0xFF, kernel->count * sizeof(Chord));
	for (Candidate chord = 0; chord < kernel->count; chord++)
	{
		host_tick(builder.host, chord);
		if (ranking_kernel_is_branch(kernel, chord))
			continue;
		builder.order[builder.count++] = chord;
		builder.links[chord].distance =
			ranking_cycles_difference(paths, chord, NO_CANDIDATE);
	}

	sort_chords(&builder, cycle_precedes);
	find_leaders(&builder);
	list_by_weight(&builder);
	chords.first_group = list_by_swap(&builder);
	chords.links = builder.links;
	host_free(builder.host, builder.spare);
	host_free(builder.host, builder.order);
	return chords;
}
