/*
 * edge_flow.c
 *	  Counting edge-disjoint paths, by a flow that searches from both ends.
 */
#include "core/edge_flow.h"

#include "core/flow_guide.h"
#include "core/graph.h"

#define NONE UINT32_MAX

/* A search looks at about this many arcs before the other has its turn. */
#define TURN 32
#define LOOKAHEAD 4
#define INTERRUPT_WORK 65536

#define FIRST_CAPACITY 512
#define FIRST_MARK_BITS 12
#define FIRST_TAIL_BITS 8

/* A usable arc from a vertex that the same search found earlier. */
typedef struct WayBack
{
	uint32_t visit; /* NONE if there is no such arc */
	EdgeId edge;
	uint32_t next; /* another for the same vertex, in `spares`, or NONE */
} WayBack;

typedef struct Visit
{
	VertexId vertex;
	WayBack way;
	uint32_t came_from; /* on the walk back that is under way */
} Visit;

/* The search from one end, which is visits[0]. */
typedef struct FlowSearch
{
	Visit *visits;
	uint32_t count;
	uint32_t capacity;
	FlowQueue queue;
	uint32_t head;	   /* the visit being scanned, or FLOW_QUEUE_EMPTY */
	uint32_t position; /* in its list */
	uint64_t work;
} FlowSearch;

struct EdgeFlow
{
	Host *host;
	const FlowLists *lists;
	FlowLists graph_lists;

	/* Search 0 follows the flow from u, and search 1 goes against it from v. */
	FlowSearch searches[2];
	FlowGuide guide;
	const bool *goals; /* NULL for a pair; otherwise search 1 stays idle */
	int exhausted;	   /* the search that found the cut */

	/* By vertex, above the base: twice its visit's place, plus its search. */
	ScratchMap marks;

	/* By edge: the end that its flow leaves, plus one; or zero. */
	ScratchMap tails;

	ScratchList spares; /* of WayBack */

	uint32_t paths;
	uint32_t most;
	uint64_t work;
	uint64_t budget;
	uint64_t next_interrupt;
};

EdgeFlow *
edge_flow_create(Host *host, const FlowLists *lists, uint64_t budget)
{
	EdgeFlow *flow = host_alloc(host, 1, sizeof(EdgeFlow));

	*flow = (EdgeFlow){.host = host,
					   .lists = lists,
					   .budget = budget,
					   .next_interrupt = INTERRUPT_WORK};
	for (int end = 0; end < 2; end++)
	{
		flow->searches[end].visits =
			host_alloc(host, FIRST_CAPACITY, sizeof(Visit));
		flow->searches[end].capacity = FIRST_CAPACITY;
	}
	flow->spares.items = host_alloc(host, FIRST_CAPACITY, sizeof(WayBack));
	flow->spares.capacity = FIRST_CAPACITY;
	flow->marks =
		scratch_map_create(host, lists->vertex_limit, FIRST_MARK_BITS);
	flow->tails = scratch_map_create(host, lists->edge_limit, FIRST_TAIL_BITS);
	return flow;
}

EdgeFlow *
edge_flow_in_graph(const Graph *graph, uint64_t budget)
{
	FlowLists lists = {graph->adjacency.lists,
					   (const Neighbor *) graph->adjacency.pool.words,
					   graph->vertices.limit, graph->edges.limit};
	EdgeFlow *flow = edge_flow_create(graph->host, &lists, budget);

	flow->graph_lists = lists;
	flow->lists = &flow->graph_lists;
	return flow;
}

EdgeFlow *
edge_flow_for_pair(const Graph *graph, VertexId u, VertexId v)
{
	EdgeFlow *flow = edge_flow_in_graph(graph, FLOW_NO_BUDGET);

	flow->guide = flow_guide_create(graph, u, v);
	return flow;
}

void
edge_flow_free(EdgeFlow *flow)
{
	flow_guide_free(&flow->guide);
	scratch_map_free(&flow->tails);
	scratch_map_free(&flow->marks);
	host_free(flow->host, flow->spares.items);
	for (int end = 0; end < 2; end++)
	{
		host_free(flow->host, flow->searches[end].queue.aside.items);
		host_free(flow->host, flow->searches[end].visits);
	}
	host_free(flow->host, flow);
}

uint64_t
edge_flow_work(const EdgeFlow *flow)
{
	return flow->work;
}

bool
edge_flow_went_deep(const EdgeFlow *flow)
{
	return flow->guide.traced > 0;
}

/* Returns its mark. */
static inline uint32_t
add_visit(EdgeFlow *flow, int end, VertexId vertex, WayBack way)
{
	FlowSearch *search = &flow->searches[end];

	if (search->count == search->capacity)
	{
		search->capacity *= 2;
		search->visits =
			scratch_extend(flow->host, search->visits, search->count,
						   search->capacity, sizeof(Visit));
	}
	search->visits[search->count] = (Visit){vertex, way, NONE};
	flow_queue_note(&search->queue, &flow->guide, end, search->count, vertex);
	return flow->marks.base + 2 * search->count++ + (uint32_t) end;
}

static inline void
add_way(EdgeFlow *flow, Visit *visit, WayBack way)
{
	if (visit->way.visit == NONE)
	{
		visit->way = way;
		return;
	}
	way.next = visit->way.next;
	visit->way.next = (uint32_t) flow->spares.count;
	SCRATCH_LIST_ADD(flow->host, &flow->spares, WayBack) = way;
}

static inline void
drop_way(const EdgeFlow *flow, Visit *visit)
{
	if (visit->way.next == NONE)
		visit->way.visit = NONE;
	else
		visit->way = ((const WayBack *) flow->spares.items)[visit->way.next];
}

/* Drop ways that lead nowhere, until those from `start` lead to the end. */
static bool
find_way_back(EdgeFlow *flow, int end, uint32_t start)
{
	Visit *visits = flow->searches[end].visits;

	for (uint32_t at = start; at != 0; flow->work++)
	{
		uint32_t earlier = visits[at].way.visit;

		if (earlier != NONE)
		{
			visits[earlier].came_from = at;
			at = earlier;
			continue;
		}
		if (at == start)
			return false;
		at = visits[at].came_from;
		drop_way(flow, &visits[at]);
	}
	return true;
}

/* A unit against an edge's flow cancels it. */
static inline void
send(EdgeFlow *flow, EdgeId edge, VertexId from)
{
	uint32_t *tail = scratch_map_at(&flow->tails, edge);

	*tail = *tail == 0 ? from + 1 : 0;
}

static void
send_along_way_back(EdgeFlow *flow, int end, uint32_t start)
{
	Visit *visits = flow->searches[end].visits;

	for (uint32_t at = start, step = 0; at != 0; step++)
	{
		WayBack way = visits[at].way;

		send(flow, way.edge, visits[end == 0 ? way.visit : at].vertex);
		drop_way(flow, &visits[at]);
		at = way.visit;
		host_tick(flow->host, step);
	}
}

/* The search from `end` has a usable edge to a visit of the other search. */
static void
meet(EdgeFlow *flow, int end, EdgeId edge, uint32_t other_visit)
{
	uint32_t at[2];

	at[end] = flow->searches[end].head;
	at[1 - end] = other_visit;
	if (!find_way_back(flow, 1 - end, other_visit) ||
		!find_way_back(flow, end, at[end]))
		return;
	send(flow, edge, flow->searches[0].visits[at[0]].vertex);
	send_along_way_back(flow, 0, at[0]);
	send_along_way_back(flow, 1, at[1]);
	flow->paths++;
}

/* Search 0 has a usable edge to a goal. */
static void
reach_goal(EdgeFlow *flow, EdgeId edge)
{
	const FlowSearch *search = &flow->searches[0];

	if (!find_way_back(flow, 0, search->head))
		return;
	send(flow, edge, search->visits[search->head].vertex);
	send_along_way_back(flow, 0, search->head);
	flow->paths++;
}

static inline void
follow_arc(EdgeFlow *flow, int end, VertexId vertex, Neighbor arc)
{
	FlowSearch *search = &flow->searches[end];
	WayBack way = {search->head, arc.edge, NONE};
	uint32_t *mark;
	uint32_t visit;

	if (flow->paths > 0 && scratch_map_get(&flow->tails, arc.edge) ==
							   (end == 0 ? vertex : arc.vertex) + 1)
		return;
	if (flow->goals != NULL && flow->goals[arc.vertex])
	{
		reach_goal(flow, arc.edge);
		return;
	}
	mark = scratch_map_at(&flow->marks, arc.vertex);
	if (*mark < flow->marks.base)
	{
		*mark = add_visit(flow, end, arc.vertex, way);
		return;
	}
	visit = (*mark - flow->marks.base) / 2;
	if ((*mark - flow->marks.base) % 2 != (uint32_t) end)
		meet(flow, end, arc.edge, visit);
	else if (visit > search->head)
		add_way(flow, &search->visits[visit], way);
}

/* Has the vertex being scanned a way back, as far as is known? */
static inline bool
head_is_alive(const FlowSearch *search)
{
	return search->head == 0 || search->visits[search->head].way.visit != NONE;
}

static inline void
advance_head(EdgeFlow *flow, FlowSearch *search)
{
	const FlowLists *lists = flow->lists;
	const Visit *visits = &search->visits[search->queue.next];
	uint32_t waiting = search->count - search->queue.next;

	if (2 * LOOKAHEAD < waiting)
		PREFETCH(&lists->lists[visits[2 * LOOKAHEAD].vertex]);
	if (LOOKAHEAD < waiting)
		PREFETCH(lists->neighbors +
				 lists->lists[visits[LOOKAHEAD].vertex].offset);
	search->head = flow_queue_take(&search->queue, &flow->guide, search->count);
	search->position = 0;
}

static void
take_turn(EdgeFlow *flow, int end)
{
	const FlowLists *lists = flow->lists;
	FlowSearch *search = &flow->searches[end];
	uint32_t steps = 0;

	while (steps < TURN && search->head != FLOW_QUEUE_EMPTY)
	{
		VertexId vertex = search->visits[search->head].vertex;
		NeighborList list = lists->lists[vertex];
		const Neighbor *arcs = lists->neighbors + list.offset;

		for (; search->position < list.count && head_is_alive(search); steps++)
		{
			if (steps >= TURN || flow->paths == flow->most)
				break;
			follow_arc(flow, end, vertex, arcs[search->position++]);
		}
		if (search->position < list.count && head_is_alive(search))
			break;
		advance_head(flow, search);
		steps++;
	}
	search->work += steps;
	flow->work += steps;
}

static void
begin_phase(EdgeFlow *flow, const VertexId ends[2])
{
	FlowSearch *searches = flow->searches;

	scratch_map_wipe(&flow->marks, 2 * (searches[0].count > searches[1].count
											? searches[0].count
											: searches[1].count));
	flow->spares.count = 0;
	for (int end = 0; end < (flow->goals == NULL ? 2 : 1); end++)
	{
		uint32_t mark;

		searches[end].count = 0;
		searches[end].work = 0;
		flow_queue_reset(&searches[end].queue);
		mark = add_visit(flow, end, ends[end], (WayBack){NONE, NO_EDGE, NONE});
		*scratch_map_at(&flow->marks, ends[end]) = mark;
		advance_head(flow, &searches[end]);
	}
}

/*
 * Search until one end is shut in or, if paths are found, until the wait for
 * another has lasted a good part of the phase.  A guided search is too narrow
 * to yield a second path.
 */
static void
run_phase(EdgeFlow *flow)
{
	const FlowSearch *searches = flow->searches;
	uint64_t began = flow->work;
	uint64_t patience = UINT64_MAX;

	while (flow->paths < flow->most && flow->work <= flow->budget &&
		   flow->work <= patience)
	{
		int end = flow->goals == NULL && searches[1].work < searches[0].work;
		uint32_t paths = flow->paths;

		take_turn(flow, end);
		if (searches[end].head == FLOW_QUEUE_EMPTY)
		{
			flow->exhausted = end;
			return;
		}
		if (flow->paths > paths && flow->guide.length > 0)
			return;
		if (flow->paths > paths)
			patience = flow->work + (flow->work - began) / 2 + 2 * TURN;
		if (flow->work >= flow->next_interrupt)
		{
			flow->next_interrupt = flow->work + INTERRUPT_WORK;
			flow->host->check_interrupts(flow->host);
		}
	}
}

static uint32_t
find_paths(EdgeFlow *flow, const VertexId ends[2], uint32_t most)
{
	if (flow->paths > 0)
	{
		scratch_map_free(&flow->tails);
		flow->tails = scratch_map_create(flow->host, flow->lists->edge_limit,
										 FIRST_TAIL_BITS);
	}
	flow->paths = 0;
	flow->most = most;
	while (flow->paths < most)
	{
		uint32_t paths = flow->paths;

		if (flow->work > flow->budget)
			return EDGE_FLOW_GAVE_UP;
		flow->exhausted = -1;
		begin_phase(flow, ends);
		run_phase(flow);
		if (flow->paths == paths && flow->exhausted >= 0)
			break;
	}
	return flow->paths;
}

uint32_t
edge_flow_paths(EdgeFlow *flow, VertexId u, VertexId v, uint32_t most)
{
	flow->goals = NULL;
	return find_paths(flow, (VertexId[]){u, v}, most);
}

uint32_t
edge_flow_fan(EdgeFlow *flow, VertexId vertex, const bool *goals, uint32_t most)
{
	flow->goals = goals;
	return find_paths(flow, (VertexId[]){vertex, NO_VERTEX}, most);
}

VertexId
edge_flow_enclosed(const EdgeFlow *flow, uint32_t index)
{
	const FlowSearch *search = &flow->searches[flow->exhausted];

	return index < search->count ? search->visits[index].vertex : NO_VERTEX;
}

bool
edge_flow_leaves(const EdgeFlow *flow, EdgeId edge, VertexId from)
{
	return scratch_map_get(&flow->tails, edge) == from + 1;
}

EdgeCut
edge_flow_cut(const EdgeFlow *flow)
{
	const FlowSearch *search = &flow->searches[flow->exhausted];
	EdgeCut cut = {.side_count = search->count};
	size_t step = 0;

	cut.side = host_alloc(flow->host, search->count, sizeof(VertexId));
	cut.edges = host_alloc(flow->host, flow->paths, sizeof(EdgeId));
	for (uint32_t i = 0; i < search->count; i++)
	{
		NeighborList list = flow->lists->lists[search->visits[i].vertex];
		const Neighbor *arcs = flow->lists->neighbors + list.offset;

		cut.side[i] = search->visits[i].vertex;
		for (uint32_t a = 0; a < list.count && cut.edge_count < flow->paths;
			 a++)
		{
			uint32_t mark = scratch_map_get(&flow->marks, arcs[a].vertex);

			if (mark < flow->marks.base ||
				(mark - flow->marks.base) % 2 != (uint32_t) flow->exhausted)
				cut.edges[cut.edge_count++] = arcs[a].edge;
			host_tick(flow->host, step++);
		}
	}
	return cut;
}

void
edge_cut_free(Host *host, EdgeCut *cut)
{
	host_free(host, cut->edges);
	host_free(host, cut->side);
	*cut = (EdgeCut){0};
}
