/*
 * ranking_cycles.c
 *	  The branches on a cycle of any spanning tree of a kernel.
 */
#include "core/ranking_cycles.h"

#include <string.h>

#include "core/hash.h"

#define KNOWN_ANSWERS 4096
#define KNOWN_CHORDS 6

/* A result of ranking_cycles_next_lighter(), in a direct-mapped cache. */
struct KnownAnswer
{
	/* The bound, then the cycle's chords, padded with NO_CANDIDATE. */
	Candidate question[1 + KNOWN_CHORDS];
	Candidate lighter;
};

/*
 * Distinct trie nodes of one range.  They stand for the symmetric difference
 * of their branches, which is empty only if there are no nodes.
 */
typedef struct NodeSet
{
	int count;
	Branch nodes[2 * (MAX_SWAPS + 1)];
} NodeSet;

static inline Branch *
siblings_of(const RootPaths *paths, Branch branch)
{
	return paths->siblings + (size_t) branch * paths->bits;
}

static void
add_to_trie(RootPaths *paths, Branch branch)
{
	Branch *siblings = siblings_of(paths, branch);
	Branch node = ranking_kernel_parent(paths->kernel, branch);

	for (int bit = paths->bits - 1; bit >= 0; bit--)
	{
		if (node == NO_BRANCH)
			siblings[bit] = NO_BRANCH;
		else if (((node ^ branch) >> bit) == 0)
			siblings[bit] = siblings_of(paths, node)[bit];
		else
		{
			siblings[bit] = node;
			node = siblings_of(paths, node)[bit];
		}
	}
}

static void
number_subtrees(RootPaths *paths)
{
	const Kernel *kernel = paths->kernel;
	Subtree *subtrees = paths->subtrees;
	uint32_t total = 0;

	for (Branch branch = 0; branch < kernel->branch_count; branch++)
		subtrees[branch].size = 1;

	/* Upwards, find each subtree's place in its parent's; then downwards. */
	for (Branch i = kernel->branch_count; i-- > 0;)
	{
		Branch branch = kernel->top_down[i];
		Branch parent = ranking_kernel_parent(kernel, branch);
		uint32_t *size = parent == NO_BRANCH ? &total : &subtrees[parent].size;

		host_tick(kernel->host, i);
		subtrees[branch].first = *size;
		*size += subtrees[branch].size;
	}
	for (Branch i = 0; i < kernel->branch_count; i++)
	{
		Branch branch = kernel->top_down[i];
		Branch parent = ranking_kernel_parent(kernel, branch);

		host_tick(kernel->host, i);
		if (parent != NO_BRANCH)
			subtrees[branch].first += subtrees[parent].first;
	}
}

void
ranking_cycles_build(RootPaths *paths, const Kernel *kernel)
{
	size_t count = kernel->branch_count;

	paths->kernel = kernel;
	paths->bits = 0;
	while (((size_t) 1 << paths->bits) < count)
		paths->bits++;
	paths->subtrees = host_alloc(kernel->host, count, sizeof(Subtree));
	paths->siblings =
		host_alloc(kernel->host, count * paths->bits, sizeof(Branch));
	paths->answers =
		host_alloc(kernel->host, KNOWN_ANSWERS, sizeof(KnownAnswer));
	memset(paths->answers, 0xFF, KNOWN_ANSWERS * sizeof(KnownAnswer));
	number_subtrees(paths);
	for (size_t i = 0; i < count; i++)
	{
		host_tick(kernel->host, i);
		add_to_trie(paths, kernel->top_down[i]);
	}
}

void
ranking_cycles_free(RootPaths *paths)
{
	host_free(paths->kernel->host, paths->answers);
	host_free(paths->kernel->host, paths->siblings);
	host_free(paths->kernel->host, paths->subtrees);
}

static inline bool
is_below(const RootPaths *paths, Branch vertex, Subtree subtree)
{
	return vertex != NO_BRANCH &&
		   paths->subtrees[vertex].first - subtree.first < subtree.size;
}

bool
ranking_cycles_crosses(const RootPaths *paths, Candidate chord,
					   Candidate branch)
{
	const KernelEdge *edges = paths->kernel->edges;
	Subtree subtree = paths->subtrees[edges[branch].ends[0]];

	return is_below(paths, edges[chord].ends[0], subtree) !=
		   is_below(paths, edges[chord].ends[1], subtree);
}

static inline void
toggle(NodeSet *set, Branch node)
{
	if (node == NO_BRANCH)
		return;
	for (int i = 0; i < set->count; i++)
	{
		if (set->nodes[i] == node)
		{
			set->nodes[i] = set->nodes[--set->count];
			return;
		}
	}
	set->nodes[set->count++] = node;
}

static void
toggle_chord(const RootPaths *paths, NodeSet *set, Candidate chord)
{
	toggle(set, paths->kernel->edges[chord].ends[0]);
	toggle(set, paths->kernel->edges[chord].ends[1]);
}

static void
toggle_added(const RootPaths *paths, NodeSet *set, const ChangedTree *tree,
			 uint32_t mask)
{
	for (; mask != 0; mask &= mask - 1)
		toggle_chord(paths, set, tree->added[__builtin_ctz(mask)]);
}

/* Split a set by a bit of the branches' numbers. */
static inline void
split(const RootPaths *paths, const NodeSet *set, int bit, NodeSet halves[2])
{
	halves[0].count = 0;
	halves[1].count = 0;
	for (int i = 0; i < set->count; i++)
	{
		Branch node = set->nodes[i];
		int side = (node >> bit) & 1;

		toggle(&halves[side], node);
		toggle(&halves[1 - side], siblings_of(paths, node)[bit]);
	}
}

/* The heaviest branch of a set whose range spans `bits` bits. */
static Candidate
heaviest_in(const RootPaths *paths, const NodeSet *set, int bits)
{
	NodeSet halves[2][2];

	if (set->count == 0)
		return NO_CANDIDATE;
	for (int bit = bits - 1; bit >= 0; bit--)
	{
		NodeSet *pair = halves[bit % 2];

		split(paths, set, bit, pair);
		set = &pair[pair[1].count > 0];
	}
	return paths->kernel->branches[set->nodes[0]];
}

Candidate
ranking_cycles_difference(const RootPaths *paths, Candidate chord,
						  Candidate other)
{
	NodeSet set;

	set.count = 0;
	toggle_chord(paths, &set, chord);
	if (other != NO_CANDIDATE)
		toggle_chord(paths, &set, other);
	return heaviest_in(paths, &set, paths->bits);
}

/* The removed branches on a chord's cycle in the MSF, as a mask. */
static uint32_t
crossed_removed(const RootPaths *paths, const ChangedTree *tree,
				Candidate chord)
{
	uint32_t mask = 0;

	for (int i = 0; i < tree->count; i++)
		mask |=
			(uint32_t) ranking_cycles_crosses(paths, chord, tree->removed[i])
			<< i;
	return mask;
}

/*
 * A removed branch's cycle is the sum of added chords' cycles that has it and
 * no other removed branch.  Gauss-Jordan elimination finds all those sums.
 */
void
ranking_cycles_solve(const RootPaths *paths, ChangedTree *tree)
{
	/* The removed branches of a sum, and in the upper half its chords. */
	uint64_t sums[MAX_SWAPS];
	int count = tree->count;

	for (int i = 0; i < count; i++)
		sums[i] = crossed_removed(paths, tree, tree->added[i]) |
				  UINT64_C(1) << (MAX_SWAPS + i);
	for (int i = 0; i < count; i++)
	{
		int row = i;
		uint64_t pivot;

		while (row < count - 1 && ((sums[row] >> i) & 1) == 0)
			row++;
		pivot = sums[row];
		sums[row] = sums[i];
		for (int j = 0; j < count; j++)
			sums[j] ^= pivot * ((sums[j] >> i) & 1);
		sums[i] = pivot;
	}
	for (int i = 0; i < count; i++)
		tree->cycles[i] = (uint32_t) (sums[i] >> MAX_SWAPS);
}

Candidate
ranking_cycles_heaviest(const RootPaths *paths, const ChangedTree *tree,
						Candidate chord)
{
	uint32_t crossed = crossed_removed(paths, tree, chord);
	uint32_t detours = 0;
	NodeSet set;

	for (; crossed != 0; crossed &= crossed - 1)
		detours ^= tree->cycles[__builtin_ctz(crossed)];
	set.count = 0;
	toggle_chord(paths, &set, chord);
	toggle_added(paths, &set, tree, detours);
	return heaviest_in(paths, &set, paths->bits);
}

static Candidate
search_next_lighter(const RootPaths *paths, const ChangedTree *tree, int index)
{
	Branch bound = paths->kernel->edges[tree->removed[index]].ends[0];
	NodeSet halves[2][2];
	NodeSet cycle;
	const NodeSet *set = &cycle;
	NodeSet lighter;
	int lighter_bits = 0;

	cycle.count = 0;
	lighter.count = 0;
	toggle_added(paths, &cycle, tree, tree->cycles[index]);

	/* Descend to the bound, noting the last branches passed on its left. */
	for (int bit = paths->bits - 1; bit >= 0; bit--)
	{
		NodeSet *pair = halves[bit % 2];
		int side = (bound >> bit) & 1;

		split(paths, set, bit, pair);
		if (side == 1 && pair[0].count > 0)
		{
			lighter.count = pair[0].count;
			memcpy(lighter.nodes, pair[0].nodes,
				   lighter.count * sizeof(Branch));
			lighter_bits = bit;
		}
		set = &pair[side];
	}
	return heaviest_in(paths, &lighter, lighter_bits);
}

Candidate
ranking_cycles_next_lighter(RootPaths *paths, const ChangedTree *tree,
							int index)
{
	uint32_t mask = tree->cycles[index];
	uint64_t hash = (uint64_t) tree->removed[index];
	KnownAnswer asked;
	KnownAnswer *known;

	memset(&asked, 0xFF, sizeof(asked));
	asked.question[0] = tree->removed[index];
	for (int i = 1; mask != 0; mask &= mask - 1, i++)
	{
		if (i > KNOWN_CHORDS)
			return search_next_lighter(paths, tree, index);
		asked.question[i] = tree->added[__builtin_ctz(mask)];
		hash = hash_mix(hash << 32 ^ hash ^ (uint64_t) asked.question[i]);
	}
	known = &paths->answers[hash % KNOWN_ANSWERS];
	if (memcmp(known->question, asked.question, sizeof(asked.question)) != 0)
	{
		asked.lighter = search_next_lighter(paths, tree, index);
		*known = asked;
	}
	return known->lighter;
}
