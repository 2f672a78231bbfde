/*
 * straits_ask.c
 *	  What the straits tell of the paths between two lands.
 */
#include "core/straits_ask.h"

#include <math.h>

#include "core/graph.h"
#include "core/links.h"
#include "core/scratch_map.h"

/* In a well-mixed graph a flow takes well under k sqrt(m) steps. */
#define SHORT_FACTOR 2
#define LEAST_SHORT_STEPS 64

/* Routes with more ferries than this in all are left to a plain flow. */
#define MOST_HOPS 256

/* The longest chain that a route follows, at each end of a ferry. */
#define LONGEST_APPROACH 32

#define FIRST_STOP_BITS 6

/* A question, and the picture of the lands that is made for it. */
typedef struct Voyage
{
	const Graph *graph;
	const Straits *straits;
	VertexId ends[2];
	uint32_t k;
	uint32_t nodes[2]; /* of the ends */
	ScratchList links;
	uint64_t *steps;
} Voyage;

uint64_t
straits_short_steps(const Graph *graph, uint32_t k)
{
	return k * (SHORT_FACTOR * (uint64_t) sqrt(graph->edges.count) +
				LEAST_SHORT_STEPS);
}

/* How many of the paths can pass the strait of this ferry. */
static uint32_t
width_at(const Voyage *voyage, Ferry ferry)
{
	for (int i = 0; i < 2; i++)
	{
		uint32_t node = land_number(ferry.shores[i]);

		if ((ferry.shores[i] & LAND_HINGE) && node != voyage->nodes[0] &&
			node != voyage->nodes[1])
			return 1;
	}
	return voyage->k;
}

static inline bool
is_end(const Voyage *voyage, VertexId vertex)
{
	return vertex == voyage->ends[0] || vertex == voyage->ends[1];
}

/*
 * The stop for one end of a ferry.  A vertex of two edges is badly joined to
 * its land, so the route goes on along a chain of those.  Only a chain that
 * stays in the land is followed, and no other ferry leads into that.
 */
static VertexId
find_stop(const Voyage *voyage, EdgeId ferry, VertexId shore)
{
	const Graph *graph = voyage->graph;
	const Land *homes = voyage->straits->homes;
	Neighbor at = {shore, ferry};

	for (int passed = 0;
		 graph_degree(graph, at.vertex) == 2 && !is_end(voyage, at.vertex);
		 passed++)
	{
		const Neighbor *neighbors = graph_neighbors(graph, at.vertex);

		at = neighbors[neighbors[0].edge == at.edge];
		if (homes[at.vertex] != homes[shore] || passed == LONGEST_APPROACH)
			return shore;
	}
	return at.vertex;
}

static bool
stops_at(const Voyage *voyage, EdgeId ferry, VertexId stop)
{
	const Edge *record = graph_edge(voyage->graph, ferry);

	return find_stop(voyage, ferry, record->lesser) == stop ||
		   find_stop(voyage, ferry, record->greater) == stop;
}

/* Will its stops do, beside those of the links from `first` on? */
static bool
suits_route(const Voyage *voyage, EdgeId edge, size_t first)
{
	const Edge *record = graph_edge(voyage->graph, edge);
	const Link *links = (const Link *) voyage->links.items;

	for (int i = 0; i < 2; i++)
	{
		VertexId stop =
			find_stop(voyage, edge, i == 0 ? record->lesser : record->greater);

		if (graph_degree(voyage->graph, stop) < voyage->k)
			return false;
		if (!voyage->straits->splits_vertices || is_end(voyage, stop))
			continue;
		for (size_t link = first; link < voyage->links.count; link++)
		{
			if (stops_at(voyage, links[link].edge, stop))
				return false;
		}
	}
	return true;
}

/* Link the lands by as many ferries of each strait as can carry a path. */
static Voyage
voyage_create(const Graph *graph, const Straits *straits, VertexId u,
			  VertexId v, uint32_t k, bool for_routes, uint64_t *steps)
{
	Voyage voyage = {graph,
					 straits,
					 {u, v},
					 k,
					 .nodes = {land_number(straits->homes[u]),
							   land_number(straits->homes[v])}};
	size_t first = 0;

	voyage.steps = steps;
	graph->host->check_interrupts(graph->host);
	for (uint32_t i = 0; i < straits->count; i++)
	{
		Ferry ferry = straits->ferries[i];

		if (i > 0 &&
			ferry_key(ferry) >> 32 != ferry_key(straits->ferries[i - 1]) >> 32)
			first = voyage.links.count;
		if (voyage.links.count - first == width_at(&voyage, ferry))
		{
			ferry.edge = NO_EDGE;
			i = straits_rank(straits, ferry) - 1;
		}
		else if (!for_routes || suits_route(&voyage, ferry.edge, first))
			SCRATCH_LIST_ADD(graph->host, &voyage.links, Link) = (Link){
				{land_number(ferry.shores[0]), land_number(ferry.shores[1])},
				ferry.edge};
	}
	*steps += straits->land_count + 2 * voyage.links.count;
	return voyage;
}

static inline bool
are_apart(const Straits *straits, VertexId u, VertexId v)
{
	return straits->land_count > 0 && straits->homes[u] != straits->homes[v];
}

bool
straits_part(const Graph *graph, const Straits *straits, VertexId u, VertexId v,
			 uint32_t k, uint64_t *steps)
{
	Voyage voyage;
	bool parted;

	if (!are_apart(straits, u, v))
		return false;
	voyage = voyage_create(graph, straits, u, v, k, false, steps);
	parted = links_part(graph->host, &voyage.links, straits->land_count,
						voyage.nodes, k, steps, NULL);
	host_free(graph->host, voyage.links.items);
	return parted;
}

/* The stop at which a hop lands, or the one that it leaves. */
static VertexId
stop_of(const Voyage *voyage, Neighbor hop, bool lands)
{
	const Edge *record = graph_edge(voyage->graph, hop.edge);
	bool at_lesser =
		land_number(voyage->straits->homes[record->lesser]) == hop.vertex;

	return find_stop(voyage, hop.edge,
					 at_lesser == lands ? record->lesser : record->greater);
}

static bool
share_no_stop(const Voyage *voyage, const Neighbor *hops, size_t count)
{
	ScratchMap routes = scratch_map_create(
		voyage->graph->host, voyage->graph->vertices.limit, FIRST_STOP_BITS);
	uint32_t route = 1;
	bool disjoint = true;

	for (size_t i = 0; i < count; i++)
	{
		for (int lands = 0; lands < 2; lands++)
		{
			VertexId stop = stop_of(voyage, hops[i], lands);
			uint32_t *last = scratch_map_at(&routes, stop);

			if (!is_end(voyage, stop))
				disjoint &= *last == 0 || *last == route;
			*last = route;
		}
		route += hops[i].vertex == voyage->nodes[1];
	}
	scratch_map_free(&routes);
	return disjoint;
}

/* Does a short flow show that no small cut parts two stops? */
static bool
holds_together(const Voyage *voyage, VertexId a, VertexId b, VertexId *stuck)
{
	const Graph *graph = voyage->graph;
	Prober prober;
	FlowOutcome outcome;

	if (a == b)
		return true;
	prober = prober_create(graph, voyage->straits->splits_vertices, voyage->k,
						   straits_short_steps(graph, voyage->k));
	outcome = prober_inseparable(&prober, a, b);
	*voyage->steps += prober_steps(&prober);
	prober_free(&prober);
	graph->host->check_interrupts(graph->host);
	if (outcome == FLOW_GAVE_UP && stuck != NULL)
	{
		stuck[0] = a;
		stuck[1] = b;
	}
	return outcome == FLOW_ENOUGH;
}

static bool
routes_hold(const Voyage *voyage, const Neighbor *hops, size_t count,
			VertexId *stuck)
{
	VertexId at = voyage->ends[0];

	for (size_t i = 0; i < count; i++)
	{
		if (!holds_together(voyage, at, stop_of(voyage, hops[i], false), stuck))
			return false;
		at = stop_of(voyage, hops[i], true);
		if (hops[i].vertex != voyage->nodes[1])
			continue;
		if (!holds_together(voyage, at, voyage->ends[1], stuck))
			return false;
		at = voyage->ends[0];
	}
	return true;
}

/* Routes show that no separator parts the two, which neighbors never have. */
bool
straits_join(const Graph *graph, const Straits *straits, VertexId u, VertexId v,
			 uint32_t k, uint64_t *steps, VertexId *stuck)
{
	Voyage voyage;
	ScratchList hops;
	bool joined;

	if (!are_apart(straits, u, v) || k > MOST_HOPS ||
		(straits->splits_vertices && pairs_first(graph, u, v) != NO_EDGE))
		return false;
	voyage = voyage_create(graph, straits, u, v, k, true, steps);
	hops = links_routes(graph->host, &voyage.links, straits->land_count,
						voyage.nodes, k);
	joined = hops.count > 0 && hops.count <= MOST_HOPS &&
			 (!straits->splits_vertices ||
			  share_no_stop(&voyage, hops.items, hops.count)) &&
			 routes_hold(&voyage, hops.items, hops.count, stuck);
	host_free(graph->host, hops.items);
	host_free(graph->host, voyage.links.items);
	return joined;
}
