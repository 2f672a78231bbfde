/*
 * vertex_flow.c
 *	  Paths that share no inner vertex, up to a bound, and what blocks more.
 *
 * Think of each vertex as an entrance and an exit, joined by an arc of capacity
 * one; edges have no limit.  A search that enters a free vertex leaves by its
 * exit.  One that enters a vertex on a path can only go back along that path,
 * and leaves by the exit of the vertex before.  The search from the other end
 * is the mirror image: its entrances are this one's exits.
 *
 * Each search is a tree with a branch for each first step.  Paths through
 * different branches cannot cross, so a meeting uses up one branch of each tree
 * and the others grow on.
 */
#include "core/vertex_flow.h"

#include "core/flow_guide.h"
#include "core/graph.h"

#define NO_NODE UINT32_MAX
#define FIRST_CAPACITY 128U
#define FIRST_MARK_BITS 11

/* A vertex that the question has touched.  Nodes 0 and 1 are the two ends. */
typedef struct FlowNode
{
	VertexId vertex;

	/* The rest is by end. */
	uint32_t toward[2];		/* its neighbor on its path, or NO_NODE */
	uint32_t entered_in[2]; /* the latest round in which it was entered */
	uint32_t from[2];		/* the exit that led to that */
	uint32_t branch[2];		/* the first node entered on the way */
	uint32_t spent_in[2];	/* the latest round that used up its branch */
} FlowNode;

/* An exit that a search has reached. */
typedef struct Exit
{
	uint32_t node;
	uint32_t branch; /* NO_NODE at the end itself */
} Exit;

typedef struct Search
{
	Exit *exits;
	uint32_t count;
	FlowQueue queue;
	uint32_t head; /* the exit to leave next, or FLOW_QUEUE_EMPTY */
	uint64_t work;
} Search;

/* The step by which one search ran into the other, or into a goal. */
typedef struct Meeting
{
	int end;
	uint32_t exit;
	uint32_t entrance;
	uint32_t beyond; /* the other search's entrance; NO_NODE at a goal */
} Meeting;

struct VertexFlow
{
	Host *host;
	const NeighborList *lists;
	const Neighbor *neighbors;
	uint32_t vertex_limit;
	const bool *goals; /* NULL for a pair */
	uint64_t steps;
	uint64_t budget;

	ScratchMap marks; /* by VertexId: its node, above the base */

	uint32_t capacity; /* of nodes, exits and meetings */
	uint32_t node_count;
	FlowNode *nodes;
	Search searches[2];
	FlowGuide guide;
	Meeting *meetings;
	uint32_t meeting_count;
	uint32_t round;
	int enclosed_end;
};

/* Make room for `more` nodes. */
static void
grow(VertexFlow *flow, uint32_t more)
{
	Host *host = flow->host;
	uint64_t capacity = flow->capacity > 0 ? flow->capacity : FIRST_CAPACITY;

	while (capacity < (uint64_t) flow->node_count + more &&
		   capacity < flow->vertex_limit)
		capacity *= 4;
	if (capacity > flow->vertex_limit)
		capacity = flow->vertex_limit;
	flow->capacity = (uint32_t) capacity;
	flow->nodes = scratch_extend(host, flow->nodes, flow->node_count, capacity,
								 sizeof(FlowNode));
	flow->meetings = scratch_extend(host, flow->meetings, flow->meeting_count,
									capacity, sizeof(Meeting));
	for (Search *search = flow->searches; search < flow->searches + 2; search++)
		search->exits = scratch_extend(host, search->exits, search->count,
									   capacity, sizeof(Exit));
}

/* The caller has made room. */
static inline uint32_t
node_of(VertexFlow *flow, VertexId vertex)
{
	uint32_t *mark = scratch_map_at(&flow->marks, vertex);

	if (*mark < flow->marks.base)
	{
		*mark = flow->marks.base + flow->node_count;
		flow->nodes[flow->node_count++] =
			(FlowNode){.vertex = vertex, .toward = {NO_NODE, NO_NODE}};
	}
	return *mark - flow->marks.base;
}

static inline bool
is_spent(const VertexFlow *flow, int end, uint32_t branch)
{
	return branch != NO_NODE &&
		   flow->nodes[branch].spent_in[end] == flow->round;
}

static inline void
spend(VertexFlow *flow, int end, uint32_t branch)
{
	if (branch != NO_NODE)
		flow->nodes[branch].spent_in[end] = flow->round;
}

static inline void
add_exit(VertexFlow *flow, int end, Exit exit)
{
	Search *search = &flow->searches[end];

	flow_queue_note(&search->queue, &flow->guide, end, search->count,
					flow->nodes[exit.node].vertex);
	search->exits[search->count++] = exit;
}

static inline void
advance_head(VertexFlow *flow, Search *search)
{
	search->head = flow_queue_take(&search->queue, &flow->guide, search->count);
}

/* Step from an exit to an entrance.  True if that completes a path. */
static inline bool
enter(VertexFlow *flow, int end, Exit exit, uint32_t entrance)
{
	FlowNode *node = &flow->nodes[entrance];
	bool is_free = node->toward[end] == NO_NODE;
	uint32_t beyond = is_free ? entrance : node->toward[end];
	const FlowNode *next = &flow->nodes[beyond];
	bool meets = next->entered_in[!end] == flow->round;

	if (node->entered_in[end] == flow->round)
		return false;
	if (meets)
	{
		/* From one end straight to the other is a direct edge. */
		if (is_spent(flow, !end, next->branch[!end]) ||
			(exit.branch == NO_NODE && next->branch[!end] == NO_NODE))
			return false;
		spend(flow, !end, next->branch[!end]);
	}
	else
	{
		node->entered_in[end] = flow->round;
		node->from[end] = exit.node;
		node->branch[end] = exit.branch == NO_NODE ? entrance : exit.branch;
		if (!is_free || flow->goals == NULL || !flow->goals[node->vertex])
		{
			if (beyond != (uint32_t) end)
				add_exit(flow, end, (Exit){beyond, node->branch[end]});
			return false;
		}
		beyond = NO_NODE;
	}
	spend(flow, end, exit.branch);
	flow->meetings[flow->meeting_count++] =
		(Meeting){end, exit.node, entrance, beyond};
	return true;
}

/* Take the steps from a search's next exit, until there are `wanted` paths. */
static void
expand(VertexFlow *flow, int end, uint32_t wanted)
{
	Search *search = &flow->searches[end];
	Exit exit = search->exits[search->head];
	NeighborList list = flow->lists[flow->nodes[exit.node].vertex];
	const Neighbor *neighbors = flow->neighbors + list.offset;

	if (is_spent(flow, end, exit.branch))
		return;
	if (search->queue.next + 4 < search->count)
	{
		const Exit *soon = &search->exits[search->queue.next];

		PREFETCH(&flow->lists[flow->nodes[soon[4].node].vertex]);
		PREFETCH(flow->neighbors +
				 flow->lists[flow->nodes[soon[1].node].vertex].offset);
	}
	search->work += list.count;
	if (flow->nodes[exit.node].toward[end] != NO_NODE &&
		enter(flow, end, exit, exit.node))
		return;
	for (uint32_t i = 0; i < list.count; i++)
	{
		host_tick(flow->host, flow->steps++);
		if (flow->node_count == flow->capacity &&
			flow->capacity < flow->vertex_limit)
			grow(flow, list.count - i);
		if (enter(flow, end, exit, node_of(flow, neighbors[i].vertex)) &&
			(exit.branch != NO_NODE || flow->meeting_count == wanted))
			return;
	}
}

/* Send a unit along a search's way to an exit, and on to an entrance. */
static void
augment(VertexFlow *flow, int end, uint32_t exit, uint32_t entrance)
{
	FlowNode *nodes = flow->nodes;

	for (;;)
	{
		uint32_t onward = nodes[exit].toward[!end];

		/* A step from a vertex's exit to its own entrance frees it. */
		if (entrance != (uint32_t) !end || flow->goals != NULL)
			nodes[entrance].toward[end] = exit == entrance ? NO_NODE : exit;
		if (exit == (uint32_t) end)
			return;
		nodes[exit].toward[!end] = exit == entrance ? NO_NODE : entrance;
		entrance = onward == NO_NODE ? exit : onward;
		exit = nodes[entrance].from[end];
	}
}

/* What a search will have cost once it has taken its next steps. */
static inline uint64_t
next_cost(const VertexFlow *flow, const Search *search)
{
	VertexId vertex = flow->nodes[search->exits[search->head].node].vertex;

	return search->work + flow->lists[vertex].count;
}

/*
 * Search for up to `wanted` more paths; a guided search is too narrow to yield
 * two.  False if the budget runs out.
 */
static bool
search_round(VertexFlow *flow, uint32_t wanted)
{
	Search *searches = flow->searches;
	int ends = flow->goals == NULL ? 2 : 1;

	flow->round++;
	flow->meeting_count = 0;
	for (int end = 0; end < ends; end++)
	{
		searches[end].count = 0;
		searches[end].work = 0;
		flow_queue_reset(&searches[end].queue);
		add_exit(flow, end, (Exit){(uint32_t) end, NO_NODE});
		advance_head(flow, &searches[end]);
		flow->nodes[end].entered_in[end] = flow->round;
		flow->nodes[end].branch[end] = NO_NODE;
	}
	while (flow->meeting_count < wanted)
	{
		int end = ends == 2 &&
				  next_cost(flow, &searches[1]) < next_cost(flow, &searches[0]);

		if (flow->steps > flow->budget)
			return false;
		expand(flow, end, wanted);
		if (flow->meeting_count > 0 && flow->guide.length > 0)
			break;
		advance_head(flow, &searches[end]);
		if (searches[end].head == FLOW_QUEUE_EMPTY)
		{
			flow->enclosed_end = end;
			break;
		}
	}
	return true;
}

static FlowOutcome
find_paths(VertexFlow *flow, uint32_t k)
{
	while (k > 0)
	{
		if (!search_round(flow, k))
			return FLOW_GAVE_UP;
		if (flow->meeting_count == 0)
			return FLOW_BLOCKED;
		k -= flow->meeting_count;
		for (uint32_t i = 0; k > 0 && i < flow->meeting_count; i++)
		{
			Meeting meeting = flow->meetings[i];
			int other = !meeting.end;

			if (meeting.beyond != NO_NODE && meeting.beyond != (uint32_t) other)
				augment(flow, other, flow->nodes[meeting.beyond].from[other],
						meeting.beyond);
			augment(flow, meeting.end, meeting.exit, meeting.entrance);
		}
	}
	return FLOW_ENOUGH;
}

static void
begin_question(VertexFlow *flow, VertexId first_end, const bool *goals)
{
	scratch_map_wipe(&flow->marks, flow->node_count);
	flow->node_count = 0;
	flow->round = 0;
	flow->goals = goals;
	node_of(flow, first_end);
}

FlowOutcome
vertex_flow_pair(VertexFlow *flow, VertexId u, VertexId v, uint32_t k)
{
	begin_question(flow, u, NULL);
	node_of(flow, v);
	return find_paths(flow, k);
}

FlowOutcome
vertex_flow_fan(VertexFlow *flow, VertexId vertex, const bool *goals,
				uint32_t k)
{
	begin_question(flow, vertex, goals);
	return find_paths(flow, k);
}

VertexId
vertex_flow_enclosed(const VertexFlow *flow, uint32_t index)
{
	const Search *search = &flow->searches[flow->enclosed_end];

	return index < search->count ? flow->nodes[search->exits[index].node].vertex
								 : NO_VERTEX;
}

VertexId
vertex_flow_before(const VertexFlow *flow, VertexId vertex)
{
	uint32_t mark = scratch_map_get(&flow->marks, vertex);
	uint32_t before = mark < flow->marks.base
						  ? NO_NODE
						  : flow->nodes[mark - flow->marks.base].toward[0];

	return before == NO_NODE ? NO_VERTEX : flow->nodes[before].vertex;
}

/* The separator is what the enclosed search entered and could not leave. */
void
vertex_flow_cut(const VertexFlow *flow, uint8_t *sides,
				uint32_t counts[CUT_SIDES])
{
	int end = flow->enclosed_end;
	const Search *search = &flow->searches[end];

	for (uint32_t i = 0; i < search->count; i++)
		sides[flow->nodes[search->exits[i].node].vertex] = CUT_NEAR;
	counts[CUT_NEAR] = search->count;
	for (uint32_t i = 0; i < flow->node_count; i++)
	{
		const FlowNode *node = &flow->nodes[i];

		if (node->entered_in[end] == flow->round &&
			sides[node->vertex] != CUT_NEAR)
		{
			sides[node->vertex] = CUT_SEPARATOR;
			counts[CUT_SEPARATOR]++;
		}
	}
}

VertexFlow *
vertex_flow_create(const Graph *graph, const SimpleGraph *simple,
				   uint64_t budget)
{
	VertexFlow *flow = host_alloc(graph->host, 1, sizeof(VertexFlow));
	SimpleGraph lists = simple != NULL ? *simple : simple_graph_view(graph);

	*flow = (VertexFlow){
		.host = graph->host,
		.lists = lists.lists,
		.neighbors = lists.neighbors,
		.vertex_limit = lists.vertex_limit,
		.budget = budget,
	};
	flow->marks =
		scratch_map_create(graph->host, lists.vertex_limit, FIRST_MARK_BITS);
	grow(flow, 2);
	return flow;
}

VertexFlow *
vertex_flow_for_pair(const Graph *graph, VertexId u, VertexId v)
{
	VertexFlow *flow = vertex_flow_create(graph, NULL, FLOW_NO_BUDGET);

	flow->guide = flow_guide_create(graph, u, v);
	return flow;
}

void
vertex_flow_free(VertexFlow *flow)
{
	Host *host = flow->host;

	scratch_map_free(&flow->marks);
	host_free(host, flow->nodes);
	host_free(host, flow->meetings);
	for (int end = 0; end < 2; end++)
	{
		host_free(host, flow->searches[end].exits);
		host_free(host, flow->searches[end].queue.aside.items);
	}
	flow_guide_free(&flow->guide);
	host_free(host, flow);
}

uint64_t
vertex_flow_steps(const VertexFlow *flow)
{
	return flow->steps;
}

bool
vertex_flow_went_deep(const VertexFlow *flow)
{
	return flow->guide.traced > 0;
}
