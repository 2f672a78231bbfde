/*
 * decomposition_search.c
 *	  Finding the edge that fills a gap in one of the successive forests.
 */
#include "core/decomposition_search.h"

#include <string.h>

#include "core/lighter_edges.h"
#include "core/scratch_list.h"

#define LOOKAHEAD 8
#define ANY_ZONE UINT32_MAX

/* A sparse cut has one edge for so many edges, and for so many vertices. */
#define SPARSE_EDGES 16
#define SPARSE_VERTICES 8
#define SPARSE_SLACK 16

/* A cut is heavy if none of the first one in so many of a shortlist crosses. */
#define HEAVY_SHARE 4

/* What trying a candidate costs, and how far the walks go in its time. */
#define CANDIDATE_STEPS ((int64_t) 2 * DECOMPOSITION_TREE_STEPS)
#define WALK_STEPS 16

/* What a search without a shortlist takes for each vertex of a side. */
#define SAVED_STEPS 4

/* A shortlist earns one step for so many that a search takes without it. */
#define SHORTLIST_SHARE 8

/* A breadth-first walk of a tree. */
typedef struct Walk
{
	ScratchList queue; /* of VertexId */
	size_t head;	   /* the next vertex whose arcs are to be read */
	uint32_t arc;	   /* the next one of the vertex before that */
	uint32_t stamp;	   /* of the vertices in the queue */
} Walk;

typedef struct GapSearch
{
	Graph *graph;
	Decomposition *forests;
	Tier tier;
	Gap *gap;
	Walk walks[2]; /* from the gap's ends */
	int64_t spent;
	int64_t allowed;
	bool heavy; /* the cut between the two trees */
} GapSearch;

static inline bool
is_exhausted(const GapSearch *search)
{
	return search->spent > search->allowed;
}

static inline void
reach(GapSearch *search, Walk *walk, VertexId vertex)
{
	if (search->forests->stamps[vertex] == walk->stamp)
		return;
	search->forests->stamps[vertex] = walk->stamp;
	PREFETCH(tier_node(&search->tier, vertex));
	SCRATCH_LIST_ADD(search->graph->host, &walk->queue, VertexId) = vertex;
}

static inline bool
is_in_zone(const GapSearch *search, VertexId vertex, uint32_t zone)
{
	return zone == ANY_ZONE || search->forests->zones.of_vertex[vertex] == zone;
}

/* Start afresh from those ends of the gap that are in a zone. */
static void
begin_walks(GapSearch *search, uint32_t zone)
{
	Decomposition *forests = search->forests;

	if (forests->stamp > UINT32_MAX - 2)
	{
		memset(forests->stamps, 0,
			   search->graph->vertices.capacity * sizeof(uint32_t));
		forests->stamp = 0;
	}
	for (int end = 0; end < 2; end++)
	{
		Walk *walk = &search->walks[end];

		walk->queue.count = walk->head = 0;
		walk->arc = NO_LIMB_ARC;
		walk->stamp = ++forests->stamp;
		if (is_in_zone(search, search->gap->ends[end], zone))
			reach(search, walk, search->gap->ends[end]);
	}
}

/* Read one arc, or go on to the next vertex.  False at the end of the walk. */
static inline bool
walk_step(GapSearch *search, Walk *walk, uint32_t zone)
{
	const Tier *tier = &search->tier;
	const VertexId *queue = walk->queue.items;

	if (walk->arc != NO_LIMB_ARC)
	{
		VertexId vertex = tier_follow(tier, &walk->arc);

		if (is_in_zone(search, vertex, zone))
			reach(search, walk, vertex);
	}
	else if (walk->head < walk->queue.count)
		walk->arc = tier_node(tier, queue[walk->head++])->first_arc;
	else
		return false;

	/* The other walk takes its turn while this loads. */
	if (walk->arc != NO_LIMB_ARC)
		PREFETCH(&tier->trees->limbs[walk->arc / 2]);
	return true;
}

/* The walk that ends first; NULL if neither does before `spent` is `until`. */
static const Walk *
race(GapSearch *search, uint32_t zone, int64_t until)
{
	for (int end = 0; search->spent <= until; end ^= 1)
	{
		if (!walk_step(search, &search->walks[end], zone))
		{
			search->gap->end = end;
			return &search->walks[end];
		}
		host_tick(search->graph->host, (size_t) search->spent++);
	}
	return NULL;
}

/* Being the lightest across a cut, the edge wanted is in the next forest. */
static EdgeId
lightest_in_next_forest(GapSearch *search, const Walk *walk)
{
	Tier next = {search->graph, search->tier.trees, search->tier.level + 1};
	const VertexId *queue = walk->queue.items;
	LimbId best = NO_LIMB;

	for (size_t i = 0; i < walk->queue.count && !is_exhausted(search); i++)
	{
		uint32_t arc = tier_node(&next, queue[i])->first_arc;

		if (i + LOOKAHEAD < walk->queue.count)
			PREFETCH(tier_node(&next, queue[i + LOOKAHEAD]));
		while (arc != NO_LIMB_ARC)
		{
			LimbId limb = arc / 2;
			VertexId far = tier_follow(&next, &arc);

			if (search->forests->stamps[far] != walk->stamp &&
				(best == NO_LIMB || tier_heavier(&next, best, limb) == best))
				best = limb;
			host_tick(search->graph->host, (size_t) search->spent++);
		}
	}
	return best != NO_LIMB ? next.trees->limbs[best].edge : NO_EDGE;
}

static bool
is_spare_and_leaves(const void *context, Neighbor neighbor)
{
	const GapSearch *search = context;

	return search->forests->stamps[neighbor.vertex] !=
			   search->walks[search->gap->end].stamp &&
		   search->forests->levels[neighbor.edge] == 0;
}

/* Start fetching the graph's edges at the vertices after a walk's i-th. */
static inline void
prefetch_lists(const Graph *graph, const Walk *walk, size_t i)
{
	const VertexId *queue = walk->queue.items;

	if (i + 2 * (size_t) LOOKAHEAD >= walk->queue.count)
		return;
	PREFETCH(&graph->adjacency.lists[queue[i + 2 * (size_t) LOOKAHEAD]]);
	adjacency_prefetch(&graph->adjacency, queue[i + LOOKAHEAD]);
}

static EdgeId
lightest_spare(GapSearch *search, const Walk *walk)
{
	LightestEdge best = {is_spare_and_leaves, search, NO_EDGE, 0};
	const VertexId *queue = walk->queue.items;
	int64_t before = search->spent;

	for (size_t i = 0; i < walk->queue.count && !is_exhausted(search); i++)
	{
		prefetch_lists(search->graph, walk, i);
		lighter_edges_search(search->graph, queue[i], &best);
		search->spent = before + (int64_t) best.work;
	}
	return best.found;
}

/* Answer from a walk of a whole tree. */
static void
read_tree(GapSearch *search, const Walk *walk)
{
	search->gap->found = search->tier.level < search->forests->depth
							 ? lightest_in_next_forest(search, walk)
							 : lightest_spare(search, walk);
}

/*
 * Part a walk's vertices from the rest of their zones, if the cut is sparse.  A
 * heavy one need be so only in the forests, as its lightest edges will do.
 */
static void
remember_cut(GapSearch *search, const Walk *walk)
{
	Graph *graph = search->graph;
	const Decomposition *forests = search->forests;
	const VertexId *queue = walk->queue.items;
	size_t slack = walk->queue.count / SPARSE_VERTICES + SPARSE_SLACK;
	ScratchList cut = {0};
	size_t read = 0;
	size_t held = 0;
	bool going = true;

	for (size_t i = 0; i < walk->queue.count && going; i++)
	{
		const Neighbor *neighbors = graph_neighbors(graph, queue[i]);
		uint32_t degree = graph_degree(graph, queue[i]);

		prefetch_lists(graph, walk, i);
		for (uint32_t j = 0; j < degree; j++)
		{
			if (forests->stamps[neighbors[j].vertex] != walk->stamp &&
				!zones_separate(&forests->zones, queue[i], neighbors[j].vertex))
			{
				SCRATCH_LIST_ADD(graph->host, &cut, EdgeId) = neighbors[j].edge;
				held += search->heavy &&
						decomposition_holds(forests, neighbors[j].edge);
			}
			host_tick(graph->host, read++);
		}
		search->spent += degree;
		going = !is_exhausted(search) &&
				(cut.count <= read / SPARSE_EDGES + slack ||
				 (search->heavy && held <= SPARSE_SLACK));
	}
	if (going)
		zones_divide(graph, queue, (uint32_t) walk->queue.count, cut.items,
					 (uint32_t) cut.count);
	host_free(graph->host, cut.items);
}

/* A tree may enter a zone many times: start a walk wherever one does. */
static void
begin_at_borders(GapSearch *search, ZoneId zone)
{
	const Decomposition *forests = search->forests;
	const Zones *zones = &forests->zones;

	for (uint32_t i = 0; i < zones->border_count && !is_exhausted(search); i++)
	{
		ZoneBorder border = zones->borders[i];
		const Edge *record = graph_edge(search->graph, border.edge);
		VertexId vertex;

		host_tick(search->graph->host, i);
		if ((border.zones[0] != zone && border.zones[1] != zone) ||
			forests->levels[border.edge] != search->tier.level)
			continue;
		vertex = border.zones[0] == zone ? record->lesser : record->greater;
		search->spent += DECOMPOSITION_TREE_STEPS;
		if (tier_joins(&search->tier, search->gap->ends[0], vertex))
			reach(search, &search->walks[0], vertex);
		else if (tier_joins(&search->tier, search->gap->ends[1], vertex))
			reach(search, &search->walks[1], vertex);
	}
}

/* Divide a zone, if it has vertices of both trees. */
static void
divide_zone(GapSearch *search, ZoneId zone)
{
	const Walk *smaller;

	begin_walks(search, zone);
	begin_at_borders(search, zone);
	smaller = race(search, zone, search->allowed);
	if (smaller != NULL && smaller->queue.count > 0)
		remember_cut(search, smaller);
}

static bool
ask_zones(GapSearch *search)
{
	const Zones *zones = &search->forests->zones;
	Gap *gap = search->gap;
	bool answered = zones_replacement(search->graph, gap->level, gap->ends[0],
									  gap->ends[1], &gap->found);

	search->spent += zones->lookup_steps;
	return answered;
}

/* Divide the zones at the ends of the gap, and ask again. */
static bool
divide_and_ask(GapSearch *search)
{
	const Zones *zones = &search->forests->zones;
	const VertexId *ends = search->gap->ends;
	int divisible = zones_separate(zones, ends[0], ends[1]) ? 2 : 1;

	for (int end = 0;
		 end < divisible && zones->count > 0 && !is_exhausted(search); end++)
	{
		divide_zone(search, zones->of_vertex[ends[end]]);
		if (zones->count > 0 && !is_exhausted(search) && ask_zones(search))
			return true;
	}
	return false;
}

static bool
leaves_first_tree(const GapSearch *search, EdgeId edge)
{
	const Edge *record = graph_edge(search->graph, edge);
	VertexId end = search->gap->ends[0];

	return tier_joins(&search->tier, end, record->lesser) !=
		   tier_joins(&search->tier, end, record->greater);
}

/*
 * Try the shortlist in order, while the walks go on.  False if its entries or
 * its balance run out, if a walk ends, or if the search is out of steps.
 */
static bool
race_shortlist(GapSearch *search)
{
	Gap *gap = search->gap;
	Graph *graph = search->graph;
	Shortlists *shortlists = &search->forests->shortlists;
	Shortlist *list = &shortlists->lists[gap->level - 1];
	EdgeId found = NO_EDGE;
	uint32_t tried = 0;

	search->spent +=
		shortlists_fill(graph, gap->level, search->allowed - search->spent);
	for (; tried < list->count && found == NO_EDGE; tried++)
	{
		EdgeId edge = shortlists_edges(shortlists, gap->level)[tried];

		search->heavy = tried > list->count / HEAVY_SHARE;
		if (list->balance <= 0 || is_exhausted(search))
			return false;
		search->spent += CANDIDATE_STEPS;
		list->balance -= CANDIDATE_STEPS;
		if (leaves_first_tree(search, edge))
			found = edge;
		else if (race(search, ANY_ZONE, search->spent + WALK_STEPS - 1) != NULL)
			return false;
	}
	if (found == NO_EDGE && !list->whole)
		return false;

	/* The sooner an edge crosses, the larger the sides must be. */
	if (tried > 0)
		shortlists_earn(graph, gap->level,
						(int64_t) SAVED_STEPS * graph->vertices.count / tried);
	gap->end = 0;
	gap->found = found;
	return true;
}

/* Answer from the walks, unless they have far to go and zones can be divided.
 */
static bool
search_hard(GapSearch *search, bool zoned)
{
	const Walk *smaller = race(search, ANY_ZONE, search->spent + 1);

	if (smaller == NULL && zoned)
	{
		if (divide_and_ask(search))
			return true;
		begin_walks(search, ANY_ZONE);
	}
	if (smaller == NULL)
		smaller = race(search, ANY_ZONE, search->allowed);
	if (smaller == NULL)
		return false;
	read_tree(search, smaller);
	remember_cut(search, smaller);
	return !is_exhausted(search);
}

static bool
run_search(GapSearch *search)
{
	const Zones *zones = &search->forests->zones;
	const VertexId *ends = search->gap->ends;
	bool zoned = search->gap->lone && zones->count > 0;
	int64_t easy = zones->lookup_steps;
	const Walk *smaller;
	int64_t before;
	bool answered;

	/* Walk for as long as the zones would take: longer, inside one of them. */
	if (!zones_separate(zones, ends[0], ends[1]))
		easy += search->forests->limits.easy_steps;
	begin_walks(search, ANY_ZONE);
	smaller = race(search, ANY_ZONE, easy);
	if (smaller != NULL)
	{
		read_tree(search, smaller);
		return !is_exhausted(search);
	}
	if ((zoned && ask_zones(search)) || race_shortlist(search))
		return true;
	before = search->spent;
	answered = !is_exhausted(search) && search_hard(search, zoned);
	shortlists_earn(search->graph, search->gap->level,
					(search->spent - before) / SHORTLIST_SHARE);
	return answered;
}

bool
decomposition_search(Graph *graph, Gap *gap, int64_t steps)
{
	Decomposition *forests = &graph->edge_cuts.forests;
	GapSearch search = {.graph = graph,
						.forests = forests,
						.tier = {graph, &forests->trees, gap->level},
						.gap = gap,
						.allowed = steps};
	bool answered = run_search(&search);

	forests->credit -= search.spent;
	host_free(graph->host, search.walks[0].queue.items);
	host_free(graph->host, search.walks[1].queue.items);
	return answered;
}
