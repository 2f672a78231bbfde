/*
 * matching_districts.c
 *	  A division of the vertices into districts, with few edges between them.
 */
#include "core/matching_districts.h"

#include "core/graph.h"

/* Drawing may divide so many vertices around a tree for each one in it. */
#define POCKET_SHARE 4

/* The head of the list that a vertex belongs in, unless it is inland. */
static inline VertexId *
list_of(Districts *districts, const Resident *resident)
{
	if (resident->across == ACROSS_UNKNOWN)
		return &districts->first_unreviewed;
	return &districts_get(districts, resident->district)->first_border;
}

static inline bool
is_on_border(const Resident *resident)
{
	return resident->across != NO_VERTEX && resident->across != ACROSS_UNKNOWN;
}

/* Set a vertex's `across`, and put it first in the list that goes with that. */
static void
relist(Districts *districts, VertexId vertex, VertexId across)
{
	Resident *resident = districts_resident(districts, vertex);
	District *district = districts_get(districts, resident->district);
	VertexId *head;

	district->border_size -= is_on_border(resident);
	if (resident->across != NO_VERTEX)
	{
		if (resident->previous == NO_VERTEX)
			*list_of(districts, resident) = resident->next;
		else
			districts_resident(districts, resident->previous)->next =
				resident->next;
		if (resident->next != NO_VERTEX)
			districts_resident(districts, resident->next)->previous =
				resident->previous;
	}
	resident->across = across;
	district->border_size += is_on_border(resident);
	if (across == NO_VERTEX)
		return;
	head = list_of(districts, resident);
	resident->previous = NO_VERTEX;
	resident->next = *head;
	if (*head != NO_VERTEX)
		districts_resident(districts, *head)->previous = vertex;
	*head = vertex;
}

void
districts_await_review(Districts *districts, VertexId vertex)
{
	if (districts_resident(districts, vertex)->across != ACROSS_UNKNOWN)
		relist(districts, vertex, ACROSS_UNKNOWN);
}

/* The vertex is then the first of those that await review. */
static void
move(Districts *districts, VertexId vertex, DistrictId to)
{
	DistrictId from = districts_of(districts, vertex);

	relist(districts, vertex, ACROSS_UNKNOWN);
	districts_resident(districts, vertex)->district = to;
	districts_get(districts, to)->size++;
	if (--districts_get(districts, from)->size == 0)
	{
		districts_get(districts, from)->next = districts->first_free;
		districts->first_free = from;
		districts->free_count++;
	}
}

/* How many more districts there can be. */
static uint32_t
room(const Graph *graph, const Districts *districts)
{
	return districts->free_count + districts_pages(graph->vertices.capacity) -
		   districts->limit;
}

static DistrictId
create_district(Districts *districts)
{
	DistrictId district = districts->first_free;

	if (district == NO_DISTRICT)
		district = districts->limit++;
	else
	{
		districts->first_free = districts_get(districts, district)->next;
		districts->free_count--;
	}
	*districts_get(districts, district) =
		(District){.first_border = NO_VERTEX, .flood = NO_FLOOD};
	return district;
}

/* Put the vertices that are in no district yet into this one. */
static void
cover(const Graph *graph, Districts *districts, DistrictId district)
{
	for (; districts->covered < graph->vertices.limit; districts->covered++)
	{
		*districts_resident(districts, districts->covered) =
			(Resident){.district = district, .across = NO_VERTEX};
		districts_get(districts, district)->size++;
	}
}

/* Make room for two districts, if need be by starting afresh with one. */
static void
prepare(const Graph *graph, AlternatingForest *forest)
{
	Districts *districts = &forest->districts;

	districts->idle_changes = 0;
	if (districts_exist(districts) && room(graph, districts) >= 2)
		return;
	districts->covered = districts->limit = districts->free_count = 0;
	districts->first_free = NO_DISTRICT;
	districts->first_unreviewed = NO_VERTEX;
	cover(graph, districts, create_district(districts));
	forest->work += districts->covered;
}

/* A cancel ends a drawing, and costs all districts. */
static inline bool
goes_on(const Graph *graph, Districts *districts)
{
	if (host_is_cancelled(graph->host))
		districts->covered = 0;
	return districts_exist(districts);
}

/* Move a vertex of a tree, with the runs and twigs that it leads to. */
static void
annex(const Graph *graph, AlternatingForest *forest, VertexId vertex,
	  DistrictId district)
{
	Districts *districts = &forest->districts;

	move(districts, vertex, district);
	for (; vertex != NO_VERTEX && goes_on(graph, districts);
		 vertex = districts_resident(districts, vertex)->previous)
	{
		const Neighbor *neighbors = graph_neighbors(graph, vertex);
		uint32_t degree = graph_degree(graph, vertex);

		for (uint32_t i = 0; i < degree; i++)
		{
			VertexId other = neighbors[i].vertex;

			if (alternating_label(forest, other) == STATE_EXCLUDED &&
				districts_of(districts, other) != district)
				move(districts, other, district);
		}
		forest->work += 1 + degree;
	}
}

/* For a vertex below the root, whose ancestors have theirs. */
static DistrictId
choose_district(const Graph *graph, AlternatingForest *forest, VertexId vertex)
{
	Districts *districts = &forest->districts;
	AlternatingNode *nodes = forest->nodes;
	const AlternatingNode *leader =
		&nodes[alternating_find_leader(nodes, vertex)];

	if (leader->base != vertex)
		return districts_of(districts, leader->base);
	if (leader->blossom_size >= districts->least_blossom &&
		room(graph, districts) > 0)
		return create_district(districts);
	return districts_of(districts, nodes[vertex].parent);
}

static VertexId
next_in_preorder(const AlternatingNode *nodes, VertexId vertex)
{
	if (nodes[vertex].first_child != NO_VERTEX)
		return nodes[vertex].first_child;
	while (vertex != NO_VERTEX && nodes[vertex].next_sibling == NO_VERTEX)
		vertex = nodes[vertex].parent;
	return vertex == NO_VERTEX ? NO_VERTEX : nodes[vertex].next_sibling;
}

/*
 * Spread over a district, breadth-first from the vertices that have been moved
 * since this one.  Each vertex follows the neighbor that finds it.
 */
static void
take_over(const Graph *graph, AlternatingForest *forest, VertexId vertex,
		  DistrictId from)
{
	Districts *districts = &forest->districts;

	for (; vertex != NO_VERTEX && goes_on(graph, districts);
		 vertex = districts_resident(districts, vertex)->previous)
	{
		const Neighbor *neighbors = graph_neighbors(graph, vertex);
		uint32_t degree = graph_degree(graph, vertex);

		for (uint32_t i = 0; i < degree; i++)
		{
			if (districts_of(districts, neighbors[i].vertex) == from)
				move(districts, neighbors[i].vertex,
					 districts_of(districts, vertex));
		}
		forest->work += 1 + degree;
	}
}

/* Make a district of the part of its own that a vertex is connected to. */
static uint32_t
secede(const Graph *graph, AlternatingForest *forest, VertexId vertex)
{
	Districts *districts = &forest->districts;
	DistrictId from = districts_of(districts, vertex);
	DistrictId to = create_district(districts);

	move(districts, vertex, to);
	take_over(graph, forest, vertex, from);
	return districts_get(districts, to)->size;
}

/*
 * A finished tree leaves out pockets behind its odd vertices.  Were those to
 * stay in one district, it would join places that are far apart.
 */
static void
divide_pockets(const Graph *graph, AlternatingForest *forest, VertexId root)
{
	Districts *districts = &forest->districts;
	uint64_t allowance = (uint64_t) POCKET_SHARE * forest->trees[root].size;

	for (VertexId vertex = root;
		 vertex != NO_VERTEX && goes_on(graph, districts);
		 vertex = next_in_preorder(forest->nodes, vertex))
	{
		const Neighbor *neighbors = graph_neighbors(graph, vertex);

		if (alternating_label(forest, vertex) != STATE_ODD)
			continue;
		for (uint32_t i = 0; i < graph_degree(graph, vertex); i++)
		{
			const Resident *other =
				districts_resident(districts, neighbors[i].vertex);

			/* All that has been drawn so far awaits review. */
			if (other->across != ACROSS_UNKNOWN && room(graph, districts) > 0 &&
				districts_get(districts, other->district)->size <= allowance)
				allowance -= secede(graph, forest, neighbors[i].vertex);
			forest->work++;
		}
	}
}

void
districts_draw(const Graph *graph, AlternatingForest *forest, VertexId root)
{
	Districts *districts = &forest->districts;
	VertexId vertex = root;

	prepare(graph, forest);
	annex(graph, forest, root, create_district(districts));
	while (districts_exist(districts) &&
		   (vertex = next_in_preorder(forest->nodes, vertex)) != NO_VERTEX)
		annex(graph, forest, vertex, choose_district(graph, forest, vertex));
	divide_pockets(graph, forest, root);
}

void
districts_split(const Graph *graph, AlternatingForest *forest, VertexId a,
				VertexId b)
{
	Districts *districts = &forest->districts;
	DistrictId from;

	prepare(graph, forest);
	from = districts_of(districts, a);
	for (int side = 0; side < 2; side++)
	{
		DistrictId to = create_district(districts);

		for (VertexId vertex = side ? b : a;
			 vertex != NO_VERTEX && goes_on(graph, districts);
			 vertex = next_in_preorder(forest->nodes, vertex))
		{
			if (districts_of(districts, vertex) == from)
				move(districts, vertex, to);
		}
	}
	take_over(graph, forest, a, from);
}

/* Has the vertex more neighbors in that district than in its own? */
static bool
prefers(const Graph *graph, const Districts *districts, VertexId vertex,
		DistrictId district)
{
	const Neighbor *neighbors = graph_neighbors(graph, vertex);
	DistrictId home = districts_of(districts, vertex);
	int64_t gain = 0;

	for (uint32_t i = 0; i < graph_degree(graph, vertex); i++)
	{
		DistrictId theirs = districts_of(districts, neighbors[i].vertex);

		if (neighbors[i].vertex != vertex)
			gain += (theirs == district) - (theirs == home);
	}
	return gain > 0;
}

/* Each move leaves fewer edges between districts, so reviews come to an end. */
static void
review(const Graph *graph, Districts *districts, VertexId vertex)
{
	const Neighbor *neighbors = graph_neighbors(graph, vertex);
	uint32_t degree = graph_degree(graph, vertex);
	DistrictId home = districts_of(districts, vertex);
	DistrictId abroad = NO_DISTRICT;
	VertexId across = NO_VERTEX;

	for (uint32_t i = 0; i < degree; i++)
	{
		VertexId other = neighbors[i].vertex;
		const Resident *theirs = districts_resident(districts, other);

		if (theirs->district == home)
			continue;
		abroad = theirs->district;
		across = across == NO_VERTEX || across == other ? other : vertex;
		if (theirs->across != vertex && theirs->across != other)
			districts_await_review(districts, other);
	}
	if (abroad != NO_DISTRICT && prefers(graph, districts, vertex, abroad))
		move(districts, vertex, abroad);
	else
		relist(districts, vertex, across);
}

bool
districts_review(const Graph *graph, AlternatingForest *forest,
				 uint64_t deadline)
{
	Districts *districts = &forest->districts;

	while (districts->first_unreviewed != NO_VERTEX)
	{
		if (forest->work >= deadline || host_is_cancelled(graph->host))
			return false;
		forest->work += 1 + graph_degree(graph, districts->first_unreviewed);
		review(graph, districts, districts->first_unreviewed);
	}
	return true;
}

/* Districts are given up once their upkeep has cost as much as drawing them. */
static void
count_change(const Graph *graph, Districts *districts)
{
	if (++districts->idle_changes >
		(uint64_t) graph->vertices.count + graph->edges.count)
		districts->covered = 0;
}

void
districts_insert(const Graph *graph, Districts *districts, EdgeId edge)
{
	VertexId u = graph_edge(graph, edge)->lesser;
	VertexId v = graph_edge(graph, edge)->greater;

	cover(graph, districts, districts_of(districts, 0));
	if (districts_of(districts, u) != districts_of(districts, v))
	{
		/* A new vertex has no ties, even if its id had. */
		if (graph_degree(graph, u) == 1)
			move(districts, u, districts_of(districts, v));
		else if (graph_degree(graph, v) == 1)
			move(districts, v, districts_of(districts, u));
		else
		{
			districts_await_review(districts, u);
			districts_await_review(districts, v);
		}
	}
	count_change(graph, districts);
}

void
districts_delete(const Graph *graph, Districts *districts, EdgeId edge)
{
	VertexId u = graph_edge(graph, edge)->lesser;
	VertexId v = graph_edge(graph, edge)->greater;

	if (districts_resident(districts, u)->across != NO_VERTEX)
		districts_await_review(districts, u);
	if (districts_resident(districts, v)->across != NO_VERTEX)
		districts_await_review(districts, v);
	count_change(graph, districts);
}
