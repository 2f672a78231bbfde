/*
 * cut_bounds.c
 *	  Bounds on the size of a minimum cut.
 */
#include "core/cut_bounds.h"

#include <string.h>

#include "core/bitmap.h"
#include "core/certificate.h"
#include "core/cut_search.h"
#include "core/graph.h"

/* So many suspects may stay on after failing, in case their edges return. */
#define LINGERING_SUSPECTS 8

/* Room in a kept cut, beyond twice its edges. */
#define CUT_SLACK 16

static inline uint32_t
lesser_of(uint32_t a, uint32_t b)
{
	return a < b ? a : b;
}

static inline bool
is_inside(const KeptCut *cut, VertexId vertex)
{
	return bitmap_has(cut->inside, vertex);
}

static inline void
flip_side(KeptCut *cut, VertexId vertex)
{
	bitmap_toggle(cut->inside, vertex);
}

static inline bool
separates(const KeptCut *cut, VertexId u, VertexId v)
{
	return cut->side_count > 0 && is_inside(cut, u) != is_inside(cut, v);
}

static inline uint32_t
kept_size(const CutBounds *bounds)
{
	return bounds->cut.side_count > 0 ? bounds->cut.edge_count : NO_CUT;
}

static inline uint32_t
weakest_size(const CutBounds *bounds)
{
	return bounds->weakest != NO_VERTEX ? bounds->weakest_degree : NO_CUT;
}

uint32_t
cut_bounds_lower(const Graph *graph)
{
	const CutBounds *bounds = &graph->edge_cuts.bounds;
	uint32_t lower = bounds->floor > 1 ? bounds->floor : 1;

	if (graph->vertices.count < 2)
		return NO_CUT;
	if (connectivity_component_count(graph) > 1)
		return 0;
	if (bounds->suspects.ties == 0 &&
		bounds->level > lower + bounds->suspects.count)
		return bounds->level - bounds->suspects.count;
	return lower;
}

uint32_t
cut_bounds_upper(const Graph *graph)
{
	const CutBounds *bounds = &graph->edge_cuts.bounds;

	if (graph->vertices.count < 2)
		return NO_CUT;
	if (connectivity_component_count(graph) > 1)
		return 0;
	return lesser_of(kept_size(bounds), weakest_size(bounds));
}

/* Count a vertex's edges but for self-loops, and write them unless NULL. */
static uint32_t
edges_around(const Graph *graph, VertexId vertex, EdgeId *edges)
{
	const Neighbor *neighbors = graph_neighbors(graph, vertex);
	uint32_t count = 0;

	for (uint32_t i = 0; i < graph_degree(graph, vertex); i++)
	{
		if (neighbors[i].vertex == vertex)
			continue;
		if (edges != NULL)
			edges[count] = neighbors[i].edge;
		count++;
	}
	return count;
}

EdgeId *
cut_bounds_witness(const Graph *graph, uint32_t *count)
{
	const CutBounds *bounds = &graph->edge_cuts.bounds;
	uint32_t size = cut_bounds_upper(graph);
	EdgeId *edges;

	*count = size == NO_CUT ? 0 : size;
	edges = host_alloc(graph->host, *count, sizeof(EdgeId));
	if (*count == 0)
		return edges;
	if (size == kept_size(bounds))
		memcpy(edges, bounds->cut.edges, size * sizeof(EdgeId));
	else
		edges_around(graph, bounds->weakest, edges);
	return edges;
}

bool
cut_bounds_separate(const Graph *graph, VertexId u, VertexId v, uint32_t k)
{
	const KeptCut *cut = &graph->edge_cuts.bounds.cut;

	return cut->edge_count < k && separates(cut, u, v);
}

/* Keep a cut in place of the present one, unless that is no larger. */
static void
offer_cut(Graph *graph, const EdgeCut *found)
{
	CutBounds *bounds = &graph->edge_cuts.bounds;
	KeptCut *cut = &bounds->cut;
	uint32_t capacity = 2 * found->edge_count + CUT_SLACK;

	if (found->edge_count >= kept_size(bounds))
		return;
	cut->side_count = 0;
	if (capacity > cut->edge_capacity)
	{
		RESIZE_ARRAY(graph, cut->edges, capacity, NO_FILL);
		cut->edge_capacity = capacity;
	}
	memcpy(cut->edges, found->edges, found->edge_count * sizeof(EdgeId));
	cut->edge_count = found->edge_count;
	bitmap_clear(cut->inside, graph->vertices.capacity);
	for (uint32_t i = 0; i < found->side_count; i++)
		flip_side(cut, found->side[i]);
	cut->side_count = found->side_count;
}

/* No cut is smaller than this, and nothing more is known. */
static void
set_level(CutBounds *bounds, uint32_t level)
{
	bounds->floor = level;
	bounds->level = level;
	suspects_clear(&bounds->suspects);
}

/* Offer a cut that a flow has found, and free it.  Returns its size. */
static uint32_t
take_cut(Graph *graph, EdgeCut cut)
{
	uint32_t size = cut.edge_count;

	offer_cut(graph, &cut);
	edge_cut_free(graph->host, &cut);
	return size;
}

/* LAYER_CYCLES knows of two paths without one. */
static inline bool
takes_flow(const Graph *graph, uint32_t paths)
{
	return paths > 2 || (graph->layers & LAYER_CYCLES) == 0;
}

/*
 * The paths between a suspect's ends, up to `most`; but any number below k is
 * only the size of a cut between them.  Cuts below `most` are offered.
 */
static uint32_t
search_paths(Graph *graph, EdgeFlow *flow, uint64_t *budget, Suspect suspect,
			 uint32_t k, uint32_t most)
{
	CutBounds *bounds = &graph->edge_cuts.bounds;
	uint64_t work = edge_flow_work(flow);
	uint32_t paths;

	while (takes_flow(graph, most))
	{
		EdgeCut cut;
		FlowOutcome outcome =
			standing_flow_ask(graph, &bounds->standing, suspect.lower,
							  suspect.higher, most, budget, &cut);

		if (outcome == FLOW_GAVE_UP)
			break;
		if (outcome == FLOW_BLOCKED)
			most = take_cut(graph, cut);
		if (outcome == FLOW_ENOUGH || most < k)
			return most;
	}
	paths = suspects_paths(graph, flow, suspect, most);
	if (paths < most)
		take_cut(graph, edge_flow_cut(flow));
	if (takes_flow(graph, most))
		standing_flow_note(graph, &bounds->standing, most,
						   edge_flow_work(flow) - work,
						   paths == EDGE_FLOW_GAVE_UP);
	return paths;
}

/* The same up to the level, but by the straits if they tell. */
static uint32_t
count_paths(Graph *graph, EdgeFlow *flow, uint64_t *budget, Suspect suspect,
			uint32_t k)
{
	Straits *straits = &graph->edge_cuts.straits;
	uint32_t level = graph->edge_cuts.bounds.level;
	uint64_t work = edge_flow_work(flow);
	uint64_t unspent;
	uint32_t paths;

	if (takes_flow(graph, level) &&
		straits_confirm(graph, straits, suspect.lower, suspect.higher, level,
						budget))
		return level;
	unspent = *budget;
	paths = search_paths(graph, flow, budget, suspect, k, level);
	if (paths >= level)
		straits_note(graph, straits, suspect.lower, suspect.higher, level,
					 edge_flow_work(flow) - work + unspent - *budget);
	return paths;
}

/* Settle k, which is at most the level.  False if that proves too dear. */
static bool
check_suspects(Graph *graph, uint32_t k)
{
	CutBounds *bounds = &graph->edge_cuts.bounds;
	uint64_t budget = cut_search_cost(graph, k);
	EdgeFlow *flow = edge_flow_in_graph(graph, budget);
	uint32_t least = bounds->level;
	uint32_t paths = 0;

	for (uint32_t i = bounds->suspects.count; least >= k && i-- > 0;)
	{
		paths = count_paths(graph, flow, &budget, bounds->suspects.pairs[i], k);
		if (paths == EDGE_FLOW_GAVE_UP)
			break;
		if (paths == bounds->level)
			suspects_remove(&bounds->suspects, i);
		least = lesser_of(least, paths);
	}
	edge_flow_free(flow);
	if (paths == EDGE_FLOW_GAVE_UP)
		return false;
	if (least >= k && bounds->suspects.count > LINGERING_SUSPECTS)
		set_level(bounds, least);
	else if (least >= k)
		bounds->floor = least;
	return true;
}

/*
 * Above the level, suspects can prove no yes.  But the latest deletion is the
 * likeliest place for a no, and that takes one flow.
 */
static void
check_latest_suspect(Graph *graph, uint32_t k)
{
	const Suspects *suspects = &graph->edge_cuts.bounds.suspects;
	uint64_t budget = cut_search_cost(graph, k);
	EdgeFlow *flow;

	if (suspects->count == 0)
		return;
	flow = edge_flow_in_graph(graph, budget);
	search_paths(graph, flow, &budget, suspects->pairs[suspects->count - 1], k,
				 k);
	edge_flow_free(flow);
}

/* Offer the cut around a vertex of least degree.  O(n). */
static void
check_degrees(Graph *graph)
{
	VertexId weakest = NO_VERTEX;
	uint32_t least = UINT32_MAX;
	EdgeCut cut = {&weakest, 1, NULL, 0};

	for (VertexId vertex = 0; vertex < graph->vertices.limit; vertex++)
	{
		uint32_t degree = graph_degree(graph, vertex);

		if (degree > 0 && degree < least)
		{
			weakest = vertex;
			least = degree;
		}
		host_tick(graph->host, vertex);
	}
	cut.edges = host_alloc(graph->host, least, sizeof(EdgeId));
	cut.edge_count = edges_around(graph, weakest, cut.edges);
	offer_cut(graph, &cut);
	host_free(graph->host, cut.edges);
}

static void
recompute(Graph *graph, uint32_t k)
{
	EdgeList certificate = certificate_for_cuts(graph, k);
	EdgeCut cut = cut_search_minimum(graph, certificate, k);

	if (cut.side != NULL)
		offer_cut(graph, &cut);
	set_level(&graph->edge_cuts.bounds, cut.side != NULL ? cut.edge_count : k);
	edge_cut_free(graph->host, &cut);
	host_free(graph->host, certificate.edges);
}

/* Settle k = 2 by LAYER_CYCLES, if that finds no bridge.  O(n). */
static void
check_bridges(Graph *graph)
{
	uint32_t count;

	host_free(graph->host, cycles_bridges(graph, &count));
	if (count == 0)
		set_level(&graph->edge_cuts.bounds, 2);
}

static inline bool
is_settled(const Graph *graph, uint32_t k)
{
	return cut_bounds_lower(graph) >= k || cut_bounds_upper(graph) < k;
}

void
cut_bounds_settle(Graph *graph, uint32_t k)
{
	if (is_settled(graph, k))
		return;
	if (k <= graph->edge_cuts.bounds.level && check_suspects(graph, k))
		return;
	if (k > graph->edge_cuts.bounds.level)
		check_latest_suspect(graph, k);
	if (!is_settled(graph, k))
		check_degrees(graph);
	if (k == 2 && !is_settled(graph, k) && (graph->layers & LAYER_CYCLES))
		check_bridges(graph);
	if (!is_settled(graph, k))
		recompute(graph, k);
}

void
cut_bounds_settle_minimum(Graph *graph)
{
	while (cut_bounds_lower(graph) < cut_bounds_upper(graph))
		cut_bounds_settle(graph, cut_bounds_upper(graph));
}

void
cut_bounds_init(Graph *graph)
{
	graph->edge_cuts.bounds.weakest = NO_VERTEX;
	cut_bounds_resize(graph);
}

void
cut_bounds_resize(Graph *graph)
{
	RESIZE_ARRAY(graph, graph->edge_cuts.bounds.cut.inside,
				 bitmap_words(graph->vertices.capacity), 0);
	standing_flow_resize(graph, &graph->edge_cuts.bounds.standing);
}

/* A vertex with an edge that is neither of an edge's ends; there is one. */
static VertexId
other_vertex(Graph *graph, const Edge *record)
{
	VertexId *anchor = &graph->edge_cuts.bounds.anchor;

	while (graph_degree(graph, *anchor) == 0 || *anchor == record->lesser ||
		   *anchor == record->greater)
		*anchor = (*anchor + 1) % graph->vertices.limit;
	return *anchor;
}

/* Connectivity says all that a level of 1 would, so that needs no suspects. */
static void
add_suspect(Graph *graph, VertexId a, VertexId b, bool tie)
{
	CutBounds *bounds = &graph->edge_cuts.bounds;

	if (bounds->level < 2 || !suspects_add(graph, &bounds->suspects, a, b, tie))
		set_level(bounds, bounds->floor);
}

/* A long list is passed over, so that a change never has to count one. */
static void
offer_vertex(Graph *graph, VertexId vertex)
{
	CutBounds *bounds = &graph->edge_cuts.bounds;
	uint32_t degree = graph_degree(graph, vertex);

	if (degree == 0 || degree > ADJACENCY_SHORT ||
		degree >= weakest_size(bounds))
		return;
	bounds->weakest = vertex;
	bounds->weakest_degree = edges_around(graph, vertex, NULL);
}

/* Tie a new vertex to `old`, unless it is the first, and put it on its side. */
static void
admit_vertex(Graph *graph, VertexId vertex, VertexId old)
{
	CutBounds *bounds = &graph->edge_cuts.bounds;

	bounds->floor = 0;
	offer_vertex(graph, vertex);
	if (old == NO_VERTEX)
		return;
	add_suspect(graph, vertex, old, true);
	if (bounds->cut.side_count > 0 && is_inside(&bounds->cut, old))
	{
		flip_side(&bounds->cut, vertex);
		bounds->cut.side_count++;
	}
}

/* Some vertex beyond an edge that is all of a component, or NO_VERTEX. */
static VertexId
vertex_beyond(Graph *graph, const Edge *record)
{
	uint32_t ends = edge_is_loop(record) ? 1 : 2;

	return graph->vertices.count > ends ? other_vertex(graph, record)
										: NO_VERTEX;
}

static void
admit_ends(Graph *graph, const Edge *record)
{
	bool lesser_is_new = graph_degree(graph, record->lesser) == 1;
	bool greater_is_new = graph_degree(graph, record->greater) == 1;

	if (lesser_is_new)
		admit_vertex(graph, record->lesser,
					 greater_is_new ? vertex_beyond(graph, record)
									: record->greater);
	if (greater_is_new && !edge_is_loop(record))
		admit_vertex(graph, record->greater, record->lesser);
}

static inline bool
touches_weakest(const CutBounds *bounds, const Edge *record)
{
	return (record->lesser == bounds->weakest) !=
		   (record->greater == bounds->weakest);
}

void
cut_bounds_insert(Graph *graph, EdgeId edge)
{
	CutBounds *bounds = &graph->edge_cuts.bounds;
	KeptCut *cut = &bounds->cut;
	const Edge *record = graph_edge(graph, edge);

	bounds->weakest_degree += touches_weakest(bounds, record);
	suspects_restore(&bounds->suspects, record->lesser, record->greater);
	standing_flow_insert(graph, &bounds->standing, edge);
	admit_ends(graph, record);
	if (!separates(cut, record->lesser, record->greater))
		return;
	if (cut->edge_count < cut->edge_capacity)
		cut->edges[cut->edge_count++] = edge;
	else
		cut->side_count = 0;
}

/* Pass on the suspects of the ends that are about to go. */
static void
dismiss_ends(Graph *graph, const Edge *record)
{
	Suspects *suspects = &graph->edge_cuts.bounds.suspects;
	bool lesser_goes = graph_degree(graph, record->lesser) == 0;
	bool greater_goes = graph_degree(graph, record->greater) == 0;

	if (greater_goes && !edge_is_loop(record))
		suspects_replace(suspects, record->greater, record->lesser);
	if (lesser_goes && suspects->count > 0)
		suspects_replace(suspects, record->lesser,
						 greater_goes ? vertex_beyond(graph, record)
									  : record->greater);
}

static void
remove_from_cut(KeptCut *cut, EdgeId edge)
{
	uint32_t i = 0;

	while (cut->edges[i] != edge)
		i++;
	cut->edges[i] = cut->edges[--cut->edge_count];
}

void
cut_bounds_delete(Graph *graph, EdgeId edge)
{
	CutBounds *bounds = &graph->edge_cuts.bounds;
	const Edge *record = graph_edge(graph, edge);

	if (!edge_is_loop(record))
	{
		if (separates(&bounds->cut, record->lesser, record->greater))
			remove_from_cut(&bounds->cut, edge);
		bounds->weakest_degree -= touches_weakest(bounds, record);
		offer_vertex(graph, record->lesser);
		offer_vertex(graph, record->greater);
		standing_flow_delete(graph, &bounds->standing, edge);
		bounds->floor -= bounds->floor > 0;
		add_suspect(graph, record->lesser, record->greater, false);
	}
	dismiss_ends(graph, record);
}

void
cut_bounds_remove_vertex(Graph *graph, VertexId vertex)
{
	CutBounds *bounds = &graph->edge_cuts.bounds;
	KeptCut *cut = &bounds->cut;

	if (vertex == bounds->weakest)
		bounds->weakest = NO_VERTEX;
	if (cut->side_count > 0 && is_inside(cut, vertex))
	{
		flip_side(cut, vertex);
		cut->side_count--;
	}
	else if (cut->side_count == graph->vertices.count - 1)
		cut->side_count = 0;
}
