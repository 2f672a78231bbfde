/*
 * decomposition_zones.c
 *	  The sparse cuts that the successive forests have met.
 */
#include "core/decomposition_zones.h"

#include <string.h>

#include "core/sorted_edges.h"
#include "core/union_find.h"

/* The list has room for one edge in this many, and two for each zone. */
#define EDGES_PER_BORDER 16

/* How many entries are read, or moved, in the time of one step. */
#define READS_PER_STEP 4
#define MOVES_PER_STEP 128

static void
forget(Zones *zones)
{
	zones->count = 0;
	zones->border_count = 0;
	zones->partial = false;
	zones->held = 0;
	zones->lookup_steps = 0;
}

void
zones_drop(Graph *graph)
{
	Zones *zones = &graph->edge_cuts.forests.zones;

	forget(zones);
	RESIZE_ARRAY(graph, zones->of_vertex, 0, NO_FILL);
	RESIZE_ARRAY(graph, zones->sizes, 0, NO_FILL);
	RESIZE_ARRAY(graph, zones->borders, 0, NO_FILL);
}

/* Begin with one zone that holds everything. */
static void
start(Graph *graph, Zones *zones)
{
	zones->border_capacity = graph->edges.count / EDGES_PER_BORDER +
							 2 * graph->edge_cuts.forests.limits.zones;
	RESIZE_ARRAY(graph, zones->borders, zones->border_capacity, NO_FILL);
	RESIZE_ARRAY(graph, zones->of_vertex, graph->vertices.capacity, NO_FILL);
	RESIZE_ARRAY(graph, zones->sizes, ZONES_MAX, NO_FILL);
	memset(zones->of_vertex, 0, graph->vertices.capacity * sizeof(ZoneId));
	memset(zones->sizes, 0, ZONES_MAX * sizeof(uint32_t));
	zones->sizes[0] = graph->vertices.capacity;
	zones->count = 1;
}

static inline void
move_vertex(Zones *zones, VertexId vertex, ZoneId zone)
{
	zones->sizes[zones->of_vertex[vertex]]--;
	zones->sizes[zone]++;
	zones->of_vertex[vertex] = zone;
}

static ZoneBorder
describe(const Graph *graph, const Zones *zones, EdgeId edge)
{
	const Edge *record = graph_edge(graph, edge);

	return (ZoneBorder){
		edge,
		{zones->of_vertex[record->lesser], zones->of_vertex[record->greater]}};
}

/* Does a border belong in the list? */
static inline bool
reaches(const Graph *graph, const Zones *zones, EdgeId edge)
{
	return !zones->partial ||
		   (zones->border_count > 0 &&
			!graph_edge_precedes(
				graph, zones->borders[zones->border_count - 1].edge, edge));
}

/* Make room for sorted edges.  Returns how many of them are to be listed. */
static uint32_t
make_room(const Graph *graph, Zones *zones, const EdgeId *edges, uint32_t count)
{
	if (count > zones->border_capacity + 1)
		count = zones->border_capacity + 1;
	while (count > 0 && !reaches(graph, zones, edges[count - 1]))
		count--;
	while (zones->border_count + count > zones->border_capacity)
	{
		zones->partial = true;
		if (count > 0 && !reaches(graph, zones, edges[count - 1]))
			count--;
		else
			zones->border_count--;
	}
	return count;
}

/* Merge sorted edges, which have become borders, into the list. */
static void
add_borders(Graph *graph, Zones *zones, const EdgeId *edges, uint32_t count)
{
	ZoneBorder *borders = zones->borders;
	uint32_t end;

	for (uint32_t i = 0; i < count; i++)
		zones->held += decomposition_holds(&graph->edge_cuts.forests, edges[i]);
	count = make_room(graph, zones, edges, count);
	end = zones->border_count;
	zones->border_count += count;
	for (; count > 0; count--)
	{
		EdgeId edge = edges[count - 1];
		uint32_t rank =
			sorted_edges_rank(graph, borders, end, sizeof(ZoneBorder), edge);

		memmove(&borders[rank + count], &borders[rank],
				(end - rank) * sizeof(ZoneBorder));
		borders[rank + count - 1] = describe(graph, zones, edge);
		end = rank;
	}
}

uint32_t
zones_insert_edge(Graph *graph, EdgeId edge)
{
	Zones *zones = &graph->edge_cuts.forests.zones;
	const Edge *record = graph_edge(graph, edge);

	/* A new vertex joins the zone of its first neighbor. */
	if (graph_degree(graph, record->lesser) == 1)
		move_vertex(zones, record->lesser, zones->of_vertex[record->greater]);
	else if (graph_degree(graph, record->greater) == 1)
		move_vertex(zones, record->greater, zones->of_vertex[record->lesser]);
	if (!zones_separate(zones, record->lesser, record->greater))
		return 0;
	add_borders(graph, zones, &edge, 1);
	return zones->border_count / MOVES_PER_STEP;
}

uint32_t
zones_delete_edge(Graph *graph, EdgeId edge)
{
	Zones *zones = &graph->edge_cuts.forests.zones;
	const Edge *record = graph_edge(graph, edge);
	uint32_t rank;

	if (!zones_separate(zones, record->lesser, record->greater) ||
		!reaches(graph, zones, edge))
		return 0;
	rank = sorted_edges_rank(graph, zones->borders, zones->border_count--,
							 sizeof(ZoneBorder), edge);
	memmove(&zones->borders[rank], &zones->borders[rank + 1],
			(zones->border_count - rank) * sizeof(ZoneBorder));
	return zones->border_count / MOVES_PER_STEP;
}

/*
 * Set the zone that each zone's share of these vertices goes to: itself, if
 * that is none of it or all.  False if there would be too many.
 */
static bool
choose_zones(Graph *graph, const VertexId *vertices, uint32_t count,
			 uint32_t *targets)
{
	Decomposition *forests = &graph->edge_cuts.forests;
	Zones *zones = &forests->zones;
	uint32_t old_count = zones->count;

	memset(targets, 0, old_count * sizeof(uint32_t));
	for (uint32_t i = 0; i < count; i++)
		targets[zones->of_vertex[vertices[i]]]++;
	for (uint32_t zone = 0; zone < old_count; zone++)
	{
		bool divided = targets[zone] > 0 && targets[zone] < zones->sizes[zone];

		targets[zone] = divided ? zones->count++ : zone;
	}
	return zones->count <= forests->limits.zones;
}

void
zones_divide(Graph *graph, const VertexId *vertices, uint32_t vertex_count,
			 EdgeId *edges, uint32_t edge_count)
{
	Zones *zones = &graph->edge_cuts.forests.zones;
	uint32_t targets[ZONES_MAX];

	edges_sort(graph, edges, edge_count);
	if (zones->count == 0)
		start(graph, zones);
	if (!choose_zones(graph, vertices, vertex_count, targets))
	{
		forget(zones);
		return;
	}
	for (uint32_t i = 0; i < vertex_count; i++)
		move_vertex(zones, vertices[i],
					(ZoneId) targets[zones->of_vertex[vertices[i]]]);
	for (uint32_t i = 0; i < zones->border_count; i++)
	{
		ZoneBorder *border = &zones->borders[i];

		if (targets[border->zones[0]] != border->zones[0] ||
			targets[border->zones[1]] != border->zones[1])
			*border = describe(graph, zones, border->edge);
	}
	add_borders(graph, zones, edges, edge_count);
}

/*
 * The forest's borders join the zones into sets, and a tree lies within one
 * set.  So if the two trees lie in different sets, the edges between them are
 * those between any two sets.
 */
bool
zones_replacement(Graph *graph, uint32_t level, VertexId u, VertexId v,
				  EdgeId *found)
{
	Decomposition *forests = &graph->edge_cuts.forests;
	Zones *zones = &forests->zones;
	const ZoneBorder *borders = zones->borders;
	uint32_t source = decomposition_next_level(forests, level);
	UnionFind sets[ZONES_MAX];
	uint32_t i = 0;

	if (!zones_separate(zones, u, v))
		return false;
	union_find_clear(sets, zones->count);
	for (uint32_t held = 0; held < zones->held; i++)
	{
		if (i == zones->border_count)
		{
			forget(zones);
			return false;
		}
		held += decomposition_holds(forests, borders[i].edge);
		if (forests->levels[borders[i].edge] == level)
			union_find_join(sets, borders[i].zones[0], borders[i].zones[1]);
	}
	zones->lookup_steps = i / READS_PER_STEP;
	if (union_find_root(sets, zones->of_vertex[u]) ==
		union_find_root(sets, zones->of_vertex[v]))
		return false;

	*found = NO_EDGE;
	for (i = 0; i < zones->border_count && *found == NO_EDGE; i++)
	{
		if (forests->levels[borders[i].edge] == source &&
			union_find_root(sets, borders[i].zones[0]) !=
				union_find_root(sets, borders[i].zones[1]))
			*found = borders[i].edge;
	}
	zones->lookup_steps += i / READS_PER_STEP;
	if (*found != NO_EDGE || !zones->partial)
		return true;
	forget(zones);
	return false;
}
