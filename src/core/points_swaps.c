/*
 * points_swaps.c
 *	  The edges among a set of points whose swaps into its minimum spanning tree
 *	  cost the least.
 *
 * Kruskal's algorithm lines the points up, by putting the lines of two parts
 * end to end whenever it joins them.  The heaviest edge on the tree's path
 * between two points is then the latest joint between their positions.
 */
#include "core/points.h"
#include "core/union_find.h"

#define NO_POINT UINT32_MAX

/* A difference of two doubles, exactly: the rounded value, and the rest. */
typedef struct SwapCost
{
	double rounded;
	double rest;
} SwapCost;

typedef struct Candidate
{
	SwapCost cost;
	PointEdge edge;
} Candidate;

typedef struct SwapSearch
{
	const PointTree *tree;
	const PointEdge *spanning;
	uint32_t *positions; /* in the line, by place in the k-d tree */
	NumberRange *cell_positions;

	/* A segment tree of maxima; leaf i has the edge that joins i to i + 1. */
	uint32_t *joints;

	Candidate *heap; /* the dearest first */
	uint32_t count;
	uint32_t wanted;
} SwapSearch;

/* Knuth's two-sum. */
static inline SwapCost
swap_cost(double added, double removed)
{
	double rounded = added - removed;
	double share = rounded - added;

	return (SwapCost){rounded, (added - (rounded - share)) - (removed + share)};
}

static inline bool
is_cheaper(SwapCost a, SwapCost b)
{
	return a.rounded != b.rounded ? a.rounded < b.rounded : a.rest < b.rest;
}

/* A point in its part's line; the ends are kept at the representative. */
typedef struct Lining
{
	uint32_t next;
	uint32_t joint; /* after it; later, its position */
	uint32_t first;
	uint32_t last;
} Lining;

static void
line_up(Host *host, SwapSearch *search)
{
	size_t count = search->tree->count;
	UnionFind *sets = union_find_create(host, (uint32_t) count);
	Lining *line = host_alloc(host, count, sizeof(Lining));
	uint32_t point;

	for (uint32_t i = 0; i < count; i++)
		line[i] = (Lining){NO_POINT, 0, i, i};
	for (uint32_t i = 0; i + 1 < count; i++)
	{
		Lining a = line[union_find_root(sets, search->spanning[i].lesser)];
		Lining b = line[union_find_root(sets, search->spanning[i].greater)];

		line[a.last].next = b.first;
		line[a.last].joint = i;
		union_find_join(sets, a.first, b.first);
		line[union_find_root(sets, a.first)].first = a.first;
		line[union_find_root(sets, a.first)].last = b.last;
		host_tick(host, i);
	}
	point = line[union_find_root(sets, 0)].first;
	for (uint32_t position = 0; position < count; position++)
	{
		search->joints[count + position] = line[point].joint;
		line[point].joint = position;
		point = line[point].next;
		host_tick(host, position);
	}
	for (size_t i = count - 1; i > 0; i--)
		search->joints[i] = search->joints[2 * i + (search->joints[2 * i] <
													search->joints[2 * i + 1])];
	for (uint32_t i = 0; i < count; i++)
		search->positions[i] = line[search->tree->points[i].number].joint;
	host_free(host, line);
	host_free(host, sets);
}

/* The heaviest edge of the tree between any two of positions from..to. */
static const PointEdge *
heaviest_between(const SwapSearch *search, uint32_t from, uint32_t to)
{
	const uint32_t *joints = search->joints;
	uint32_t latest = 0;

	for (size_t low = (size_t) from + search->tree->count,
				high = (size_t) to + search->tree->count;
		 low < high; low = (low + 1) / 2, high /= 2)
	{
		if (low % 2 == 1 && joints[low] > latest)
			latest = joints[low];
		if (high % 2 == 1 && joints[high - 1] > latest)
			latest = joints[high - 1];
	}
	return &search->spanning[latest];
}

/* No swap costs less than nothing, so a bound below that is worth no more. */
static inline bool
is_wanted(const SwapSearch *search, double added, double removed)
{
	return search->count < search->wanted ||
		   is_cheaper(swap_cost(added > removed ? added : removed, removed),
					  search->heap[0].cost);
}

static void
keep_candidate(SwapSearch *search, Candidate candidate)
{
	Candidate *heap = search->heap;
	size_t at = 0;

	if (search->count < search->wanted)
	{
		for (at = search->count++;
			 at > 0 && is_cheaper(heap[(at - 1) / 2].cost, candidate.cost);
			 at = (at - 1) / 2)
			heap[at] = heap[(at - 1) / 2];
	}
	else
	{
		for (size_t child = 1; child < search->count;
			 at = child, child = 2 * at + 1)
		{
			child += child + 1 < search->count &&
					 is_cheaper(heap[child].cost, heap[child + 1].cost);
			if (!is_cheaper(candidate.cost, heap[child].cost))
				break;
			heap[at] = heap[child];
		}
	}
	heap[at] = candidate;
}

static void
search_leaf(SwapSearch *search, uint32_t place, const PointCell *leaf)
{
	const PlanePoint *points = search->tree->points;

	for (uint32_t i = leaf->first; i < leaf->end; i++)
	{
		const PointEdge *removed;
		PointEdge edge;

		if (search->positions[i] <= search->positions[place])
			continue;
		edge = point_edge(
			point_tree_distance(search->tree, &points[place], &points[i]),
			points[place].number, points[i].number);
		removed = heaviest_between(search, search->positions[place],
								   search->positions[i]);

		/* An edge of the tree is its own heaviest. */
		if (point_edge_precedes(removed, &edge) &&
			is_wanted(search, edge.length, removed->length))
			keep_candidate(
				search,
				(Candidate){swap_cost(edge.length, removed->length), edge});
	}
}

/* Consider the edges from a point to those later in the line. */
static void
search_from(SwapSearch *search, uint32_t place)
{
	const PointTree *tree = search->tree;
	const PlanePoint *point = &tree->points[place];
	uint32_t cells[POINT_TREE_STACK] = {1};
	int count = 1;

	while (count > 0)
	{
		uint32_t cell = cells[--count];
		uint32_t last = search->cell_positions[cell].greatest;
		uint32_t nearer;

		if (last <= search->positions[place] ||
			!is_wanted(search, point_cell_distance(tree, point, cell),
					   heaviest_between(search, search->positions[place], last)
						   ->length))
			continue;
		if (cell >= tree->first_leaf)
		{
			search_leaf(search, place, &tree->cells[cell]);
			continue;
		}
		nearer = point_cell_distance(tree, point, 2 * cell + 1) <
				 point_cell_distance(tree, point, 2 * cell);
		cells[count++] = 2 * cell + !nearer;
		cells[count++] = 2 * cell + nearer;
	}
}

void
points_cheapest_swaps(Host *host, const PointTree *tree,
					  const PointEdge *spanning, PointEdge *others,
					  uint32_t wanted)
{
	SwapSearch search = {.tree = tree, .spanning = spanning, .wanted = wanted};

	if (wanted == 0)
		return;
	search.positions = host_alloc(host, tree->count, sizeof(uint32_t));
	search.cell_positions =
		host_alloc(host, 2 * (size_t) tree->first_leaf, sizeof(NumberRange));
	search.joints =
		host_alloc(host, 2 * (size_t) tree->count, sizeof(uint32_t));
	search.heap = host_alloc(host, wanted, sizeof(Candidate));
	line_up(host, &search);
	point_tree_ranges(tree, search.positions, search.cell_positions);

	/*
	 * In a scattered order, so that the bound falls early whatever the layout.
	 * The stride is a prime above any count, so it reaches every place.
	 */
	for (uint64_t i = 0; i < tree->count; i++)
	{
		search_from(&search, (uint32_t) (i * 2654435761U % tree->count));
		host->check_interrupts(host);
	}
	for (uint32_t i = 0; i < wanted; i++)
		others[i] = search.heap[i].edge;

	host_free(host, search.heap);
	host_free(host, search.joints);
	host_free(host, search.cell_positions);
	host_free(host, search.positions);
}
