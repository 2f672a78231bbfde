/*
 * matching_fences.c
 *	  Proves that no augmenting path joins some free vertices, with no trees.
 */
#include "core/matching_fences.h"

#include "core/graph.h"
#include "core/matching_districts.h"
#include "core/matching_folds.h"

/* The most pairs in a dead end. */
#define DEAD_END_PAIRS 16

/* The districts that one free vertex may reach, linked through `next`. */
typedef struct Flood
{
	DistrictId first;
	DistrictId last;
	DistrictId current; /* NO_DISTRICT once it can spread no further */
	VertexId border;	/* the next of that district's to look at */
	uint64_t size;		/* vertices in all of them */
} Flood;

typedef struct Proof
{
	const Graph *graph;
	AlternatingForest *forest;
	uint64_t deadline;	  /* for the forest's `work` */
	bool seeks_dead_ends; /* which costs far more than the rest */
	Crossing gate;		  /* where two floods met */
	uint32_t count;
	VertexId sources[MAX_FLOODS];
	Flood floods[MAX_FLOODS];
} Proof;

/* The vertices that alternating walks reach by a matched edge. */
typedef struct Walks
{
	uint32_t count;
	VertexId reached[DEAD_END_PAIRS];
} Walks;

static const Crossing no_gate = {NO_VERTEX, NO_VERTEX};

static inline bool
is_out_of_play(const AlternatingForest *forest, VertexId vertex)
{
	int label = alternating_label(forest, vertex);

	if (label == STATE_EVEN || label == STATE_ODD)
		return forest->trees[forest->nodes[vertex].root].next == NO_VERTEX;
	return (forest->states[vertex] & STATE_TRIMMED) != 0;
}

/* Walk on to a vertex's mate.  False if it has none, or that is too far. */
static bool
walk_through(AlternatingForest *forest, Walks *walks, VertexId vertex)
{
	VertexId mate = forest->mates[vertex];

	if (mate == NO_VERTEX)
		return false;
	if (forest->states[mate] & STATE_VISITED)
		return true;
	if (walks->count == DEAD_END_PAIRS)
		return false;
	forest->states[mate] |= STATE_VISITED;
	walks->reached[walks->count++] = mate;
	return true;
}

static bool
walks_end(const Graph *graph, AlternatingForest *forest, Walks *walks)
{
	for (uint32_t next = 0; next < walks->count; next++)
	{
		VertexId vertex = walks->reached[next];
		const Neighbor *neighbors = graph_neighbors(graph, vertex);
		uint32_t degree = graph_degree(graph, vertex);

		if (degree > ADJACENCY_SHORT)
			return false;
		for (uint32_t i = 0; i < degree; i++)
		{
			VertexId other = folds_across(forest, neighbors[i].vertex);

			forest->work++;
			if (other == vertex || other == forest->mates[vertex] ||
				other == walks->reached[0] || is_out_of_play(forest, other))
				continue;
			if (!walk_through(forest, walks, other))
				return false;
		}
	}
	return true;
}

/*
 * An augmenting path through a matched vertex goes on from its mate to a free
 * vertex, and does not come back to either.  Walks include all such paths, and
 * need no blossoms.
 */
static bool
is_dead_end(const Graph *graph, AlternatingForest *forest, VertexId vertex)
{
	Walks walks = {0};
	bool dead = !folds_hide(forest, vertex) &&
				walk_through(forest, &walks, vertex) &&
				walks_end(graph, forest, &walks);

	for (uint32_t i = 0; i < walks.count; i++)
		forest->states[walks.reached[i]] &= (uint8_t) ~STATE_VISITED;
	return dead;
}

bool
fences_is_closed(const Graph *graph, AlternatingForest *forest, VertexId vertex)
{
	return is_out_of_play(forest, vertex) || is_dead_end(graph, forest, vertex);
}

static inline bool
is_closed(const Proof *proof, VertexId vertex)
{
	if (proof->seeks_dead_ends)
		return fences_is_closed(proof->graph, proof->forest, vertex);
	return is_out_of_play(proof->forest, vertex);
}

/* Add a district to a flood.  False if another flood has it. */
static bool
claim(Proof *proof, uint32_t index, DistrictId id, Crossing gate)
{
	Districts *districts = &proof->forest->districts;
	District *district = districts_get(districts, id);
	Flood *flood = &proof->floods[index];

	if (district->flood != NO_FLOOD)
	{
		proof->gate = gate.near != NO_VERTEX ? gate : district->gate;
		return false;
	}
	district->flood = index;
	district->gate = gate;
	district->next = NO_DISTRICT;
	if (flood->first == NO_DISTRICT)
	{
		flood->first = flood->current = id;
		flood->border = district->first_border;
	}
	else
		districts_get(districts, flood->last)->next = id;
	flood->last = id;
	flood->size += district->size;
	return true;
}

/*
 * In a well-mixed district of size s, two trees meet after about sqrt(s)
 * vertices, and one finds a border of b after s / b.
 */
static inline bool
is_narrow(const AlternatingForest *forest, VertexId vertex)
{
	const District *district = districts_get(
		&forest->districts, districts_of(&forest->districts, vertex));
	uint64_t reach =
		(uint64_t) forest->accounts.gate_gain * district->border_size;

	return district->size >= forest->accounts.least_tree &&
		   reach <= district->size && reach * reach <= district->size;
}

/* The edge, if the search could start from it and would gain by that. */
static inline Crossing
find_gate(const AlternatingForest *forest, VertexId near, VertexId far)
{
	if (folds_hide(forest, near) || !is_narrow(forest, near))
		return no_gate;
	return (Crossing){near, folds_across(forest, far)};
}

/* Spread along an edge between districts.  False on meeting another flood. */
static inline bool
cross(Proof *proof, uint32_t index, VertexId vertex, VertexId other)
{
	Districts *districts = &proof->forest->districts;
	DistrictId district = districts_of(districts, other);
	Crossing gate;

	if (districts_get(districts, district)->flood == index ||
		is_closed(proof, vertex) || is_closed(proof, other))
		return true;
	gate = districts_get(districts, proof->floods[index].current)->gate;
	if (gate.near == NO_VERTEX)
		gate = find_gate(proof->forest, vertex, other);
	if (gate.near == NO_VERTEX)
		gate = find_gate(proof->forest, other, vertex);
	return claim(proof, index, district, gate);
}

/* The same for all such edges of a vertex, which may have none any more. */
static bool
cross_all(Proof *proof, uint32_t index, VertexId vertex)
{
	Districts *districts = &proof->forest->districts;
	const Resident *resident = districts_resident(districts, vertex);
	const Neighbor *neighbors = &(Neighbor){resident->across, NO_EDGE};
	uint32_t count = 1;
	bool inland = true;

	if (resident->across == vertex)
	{
		neighbors = graph_neighbors(proof->graph, vertex);
		count = graph_degree(proof->graph, vertex);
	}
	for (uint32_t i = 0; i < count; i++)
	{
		if (++proof->forest->work > proof->deadline ||
			host_is_cancelled(proof->graph->host))
			return false;
		if (districts_of(districts, neighbors[i].vertex) == resident->district)
			continue;
		inland = false;
		if (!cross(proof, index, vertex, neighbors[i].vertex))
			return false;
	}
	if (inland)
		districts_await_review(districts, vertex);
	return true;
}

/* Take a flood's next border vertex or district.  False if the proof fails. */
static bool
spread(Proof *proof, uint32_t index)
{
	Districts *districts = &proof->forest->districts;
	Flood *flood = &proof->floods[index];
	VertexId vertex = flood->border;

	if (vertex != NO_VERTEX)
	{
		flood->border = districts_resident(districts, vertex)->next;
		return cross_all(proof, index, vertex);
	}
	flood->current = districts_get(districts, flood->current)->next;
	if (flood->current != NO_DISTRICT)
		flood->border = districts_get(districts, flood->current)->first_border;
	return true;
}

/*
 * Floods take turns, and the last need not finish: an edge is closed in both
 * directions or neither.  Returns the vertices that the others enclose, or zero
 * if the proof fails.
 */
static uint64_t
spread_all(Proof *proof)
{
	uint32_t spreading = proof->count;
	uint64_t enclosed = 0;

	for (uint32_t i = 0; i < proof->count; i++)
	{
		if (!claim(proof, i,
				   districts_of(&proof->forest->districts, proof->sources[i]),
				   no_gate))
			return 0;
	}
	for (uint32_t i = 0; spreading > 1; i = i + 1 < proof->count ? i + 1 : 0)
	{
		if (proof->floods[i].current == NO_DISTRICT)
			continue;
		if (!spread(proof, i))
			return 0;
		if (proof->floods[i].current == NO_DISTRICT)
		{
			enclosed += proof->floods[i].size;
			spreading--;
		}
	}
	return enclosed;
}

/* The same, from and to districts that no flood has. */
static uint64_t
enclose(Proof *proof)
{
	Districts *districts = &proof->forest->districts;
	uint64_t enclosed;

	proof->gate = no_gate;
	for (uint32_t i = 0; i < proof->count; i++)
		proof->floods[i] = (Flood){.first = NO_DISTRICT};
	enclosed = spread_all(proof);
	for (uint32_t i = 0; i < proof->count; i++)
	{
		for (DistrictId id = proof->floods[i].first; id != NO_DISTRICT;
			 id = districts_get(districts, id)->next)
			districts_get(districts, id)->flood = NO_FLOOD;
	}
	return enclosed;
}

/* False if there are too many, or none to keep apart. */
static bool
list_sources(Proof *proof)
{
	const AlternatingForest *forest = proof->forest;

	if (forest->spare_count > MAX_FLOODS)
		return false;
	for (VertexId spare = forest->first_spare; spare != NO_VERTEX;
		 spare = forest->nodes[spare].next_sibling)
		proof->sources[proof->count++] = spare;
	for (VertexId root = forest->turn; root != NO_VERTEX;)
	{
		if (proof->count == MAX_FLOODS)
			return false;
		proof->sources[proof->count++] = forest->trees[root].first_waiting;
		root = forest->trees[root].next;
		if (root == forest->turn)
			break;
	}
	return proof->count > 1;
}

uint64_t
fences_prove(const Graph *graph, AlternatingForest *forest, uint64_t deadline,
			 Crossing *gate)
{
	Proof proof = {.graph = graph, .forest = forest, .deadline = deadline};
	uint64_t enclosed;

	*gate = no_gate;
	if (!list_sources(&proof))
		return 0;
	enclosed = enclose(&proof);
	if (enclosed == 0)
	{
		proof.seeks_dead_ends = true;
		enclosed = enclose(&proof);
	}
	*gate = proof.gate;
	return enclosed;
}
