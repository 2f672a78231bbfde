/*
 * reference.c
 *	  Union-find, Kruskal's algorithm and low links.
 *
 * The union-find here also defines the unit U, so it must stay as it is
 * whatever becomes of the core's.
 */
#include "reference.h"

#include <float.h>
#include <math.h>
#include <string.h>

#include "arrays.h"
#include "stopwatch.h"

#define DIGIT_BITS 11
#define DIGITS (1 << DIGIT_BITS)

/* A root is its own parent. */
typedef struct Sets
{
	uint32_t *parent;
	uint32_t *size;
} Sets;

static Sets
sets_create(uint32_t count)
{
	Sets sets;

	sets.parent = array_create(count, 2 * sizeof(uint32_t));
	sets.size = sets.parent + count;
	for (uint32_t x = 0; x < count; x++)
	{
		sets.parent[x] = x;
		sets.size[x] = 1;
	}
	return sets;
}

static void
sets_free(Sets sets)
{
	free(sets.parent);
}

static inline uint32_t
sets_find(Sets sets, uint32_t x)
{
	while (sets.parent[x] != x)
	{
		sets.parent[x] = sets.parent[sets.parent[x]];
		x = sets.parent[x];
	}
	return x;
}

static inline bool
sets_unite(Sets sets, uint32_t u, uint32_t v)
{
	uint32_t larger = sets_find(sets, u);
	uint32_t smaller = sets_find(sets, v);

	if (larger == smaller)
		return false;
	if (sets.size[larger] < sets.size[smaller])
	{
		uint32_t root = larger;

		larger = smaller;
		smaller = root;
	}
	sets.parent[smaller] = larger;
	sets.size[larger] += sets.size[smaller];
	return true;
}

double
reference_time_pass(const uint32_t (*pairs)[2], uint32_t count,
					uint32_t vertex_count)
{
	Sets sets = sets_create(vertex_count);
	double start = stopwatch_now();
	double seconds;
	uint32_t unions = 0;

	for (uint32_t i = 0; i < count; i++)
		unions += sets_unite(sets, pairs[i][0], pairs[i][1]);
	seconds = stopwatch_now() - start;
	sets_free(sets);
	if (unions >= vertex_count)
		errx(EXIT_FAILURE, "union-find made a cycle");
	return seconds;
}

static void
collect_links(Reference *reference, const Workload *workload, uint32_t steps)
{
	bool *present = array_create(workload->link_count, sizeof(bool));

	memset(present, true, workload->initial_count);
	for (uint32_t i = 0; i < steps; i++)
		present[workload->steps[i].link] = workload->steps[i].insert;
	reference->links = array_create(workload->link_count, sizeof(Link));
	for (uint32_t i = 0; i < workload->link_count; i++)
		if (present[i])
			reference->links[reference->link_count++] = workload->links[i];
	free(present);
}

/*
 * Unite over the double cover, where vertex v is 2v on one side and 2v + 1 on
 * the other.  An odd cycle joins the two.
 */
static void
find_components(Reference *reference)
{
	Sets sets = sets_create(2 * reference->vertex_count);

	for (uint32_t i = 0; i < reference->link_count; i++)
	{
		const Link *link = &reference->links[i];

		sets_unite(sets, 2 * link->source, 2 * link->target + 1);
		sets_unite(sets, 2 * link->source + 1, 2 * link->target);
	}
	reference->bipartite = true;
	reference->component =
		array_create(reference->vertex_count, sizeof(uint32_t));
	for (uint32_t v = 0; v < reference->vertex_count; v++)
	{
		uint32_t even = sets_find(sets, 2 * v);
		uint32_t odd = sets_find(sets, 2 * v + 1);

		reference->component[v] = even < odd ? even : odd;
		if (even == odd)
			reference->bipartite = false;
	}
	sets_free(sets);
}

/* A digit of an integer that sorts as the weight does. */
static uint32_t
weight_digit(const Link *link, int shift)
{
	uint64_t bits;

	memcpy(&bits, &link->weight, sizeof(bits));
	bits = bits >> 63 ? ~bits : bits | UINT64_C(1) << 63;
	return (bits >> shift) % DIGITS;
}

static void
sort_by_weight(Reference *reference)
{
	Link *spare = array_create(reference->link_count, sizeof(Link));

	for (int shift = 0; shift < 64; shift += DIGIT_BITS)
	{
		uint32_t next[DIGITS + 1] = {0};
		Link *links = reference->links;

		for (uint32_t i = 0; i < reference->link_count; i++)
			next[weight_digit(&links[i], shift) + 1]++;
		for (int digit = 0; digit < DIGITS; digit++)
			next[digit + 1] += next[digit];
		for (uint32_t i = 0; i < reference->link_count; i++)
			spare[next[weight_digit(&links[i], shift)]++] = links[i];
		reference->links = spare;
		spare = links;
	}
	free(spare);
}

/* Ties do not matter: all minimum forests have the same weights. */
static void
find_forest(Reference *reference)
{
	Sets sets = sets_create(reference->vertex_count);
	long double sum = 0;
	long double lost = 0;

	sort_by_weight(reference);
	for (uint32_t i = 0; i < reference->link_count; i++)
	{
		const Link *link = &reference->links[i];
		long double term = link->weight - lost;
		long double total = sum + term;

		if (!sets_unite(sets, link->source, link->target))
			continue;
		reference->forest_edges++;
		lost = (total - sum) - term;
		sum = total;
	}
	reference->forest_weight = (double) sum;
	sets_free(sets);
}

/* A vertex during the depth-first search. */
typedef struct Visit
{
	uint32_t next; /* its unread neighbors, up to `end` */
	uint32_t end;
	uint32_t number; /* in preorder, from 1 */
	uint32_t low;
	uint32_t parent;
	bool passed_parent; /* a second edge to the parent is a back edge */
} Visit;

static uint32_t *
list_neighbors(const Reference *reference, Visit *visits)
{
	uint32_t *neighbors =
		array_create(reference->link_count, 2 * sizeof(uint32_t));
	uint32_t total = 0;

	for (uint32_t i = 0; i < reference->link_count; i++)
	{
		visits[reference->links[i].source].end++;
		visits[reference->links[i].target].end++;
	}
	for (uint32_t v = 0; v < reference->vertex_count; v++)
	{
		total += visits[v].end;
		visits[v].next = visits[v].end = total;
	}
	for (uint32_t i = 0; i < reference->link_count; i++)
	{
		const Link *link = &reference->links[i];

		neighbors[--visits[link->source].next] = link->target;
		neighbors[--visits[link->target].next] = link->source;
	}
	return neighbors;
}

/* Unite the ends of every edge of the search tree that is no bridge. */
static void
search_from(uint32_t root, Visit *visits, const uint32_t *neighbors, Sets sets)
{
	uint32_t numbered = 1;
	uint32_t v = root;

	visits[root].number = visits[root].low = 1;
	visits[root].parent = root;
	while (v != root || visits[v].next < visits[v].end)
	{
		Visit *visit = &visits[v];
		uint32_t w;

		if (visit->next == visit->end)
		{
			if (visit->low < visit->number)
				sets_unite(sets, v, visit->parent);
			v = visit->parent;
			if (visit->low < visits[v].low)
				visits[v].low = visit->low;
			continue;
		}
		w = neighbors[visit->next++];
		if (w == visit->parent && !visit->passed_parent)
			visit->passed_parent = true;
		else if (visits[w].number == 0)
		{
			visits[w].number = visits[w].low = ++numbered;
			visits[w].parent = v;
			v = w;
		}
		else if (visits[w].number < visit->low)
			visit->low = visits[w].number;
	}
}

static void
find_two_edge_classes(Reference *reference)
{
	uint32_t count = reference->vertex_count;
	Visit *visits = array_create(count, sizeof(Visit));
	uint32_t *neighbors = list_neighbors(reference, visits);
	Sets sets = sets_create(count);

	for (uint32_t v = 0; v < count; v++)
		if (visits[v].number == 0)
			search_from(v, visits, neighbors, sets);
	reference->two_edge_class = array_create(count, sizeof(uint32_t));
	for (uint32_t v = 0; v < count; v++)
		reference->two_edge_class[v] = sets_find(sets, v);
	sets_free(sets);
	free(neighbors);
	free(visits);
}

Reference
reference_compute(const Workload *workload, uint32_t steps, LayerSet layers)
{
	Reference reference = {.vertex_count = workload->vertex_count};

	collect_links(&reference, workload, steps);
	if (layers & LAYER_CONNECTIVITY)
		find_components(&reference);
	if (layers & LAYER_CYCLES)
		find_two_edge_classes(&reference);
	if (layers & LAYER_MSF)
		find_forest(&reference);
	return reference;
}

bool
reference_weight_matches(const Reference *reference, double weight)
{
	return fabs(weight - reference->forest_weight) <=
		   DBL_EPSILON * fabs(reference->forest_weight);
}

void
reference_free(Reference *reference)
{
	free(reference->links);
	free(reference->component);
	free(reference->two_edge_class);
}
