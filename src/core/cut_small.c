/*
 * cut_small.c
 *	  The 1-, 2- and 3-edge-connected classes, by one depth-first search.
 */
#include "core/cut_small.h"

#include <string.h>

typedef struct DepthNode
{
	uint32_t number; /* in preorder, from 1; zero until it is reached */
	uint32_t end;	 /* the number after its last descendant's */
	uint32_t low;	 /* the least number that its subtree has an edge to */

	/* For k = 3, of the node with all that it has absorbed. */
	uint32_t degree;
	VertexId below; /* next on the path down toward the edge that gave `low` */
} DepthNode;

typedef struct DepthFrame
{
	VertexId node;
	uint32_t position;
	VertexId parent; /* NO_VERTEX once the arc back to it has been passed */
} DepthFrame;

typedef struct DepthSearch
{
	const CutNetwork *network;
	uint32_t k;
	DepthNode *nodes;
	DepthFrame *stack;
	uint32_t depth;
	VertexId *preorder;
	uint32_t count;
	VertexId *classes; /* at first, the ancestor that absorbed it, or itself */
} DepthSearch;

static inline void
enter(DepthSearch *search, VertexId node, VertexId parent)
{
	uint32_t number;

	search->preorder[search->count] = node;
	number = ++search->count;
	search->nodes[node] = (DepthNode){number, 0, number, 0, NO_VERTEX};
	search->classes[node] = node;
	search->stack[search->depth++] = (DepthFrame){node, 0, parent};
}

/* Returns the next node of the path. */
static inline VertexId
absorb(DepthSearch *search, VertexId node, VertexId absorbed)
{
	search->classes[absorbed] = node;
	search->nodes[node].degree += search->nodes[absorbed].degree - 2;
	return search->nodes[absorbed].below;
}

static inline void
absorb_path(DepthSearch *search, VertexId node, VertexId path)
{
	while (path != NO_VERTEX)
		path = absorb(search, node, path);
}

/* A route that reaches up to `low`, by way of a path that may be empty. */
static inline void
add_route(DepthSearch *search, VertexId node, uint32_t low, VertexId path)
{
	DepthNode *state = &search->nodes[node];

	if (low >= state->low)
	{
		absorb_path(search, node, path);
		return;
	}
	absorb_path(search, node, state->below);
	state->low = low;
	state->below = path;
}

/* An edge from a descendant closes a cycle with the path's nodes above it. */
static inline void
add_edge_from_below(DepthSearch *search, VertexId node, uint32_t number)
{
	DepthNode *nodes = search->nodes;
	VertexId path = nodes[node].below;

	nodes[node].degree -= 2;
	while (path != NO_VERTEX && nodes[path].number <= number &&
		   number < nodes[path].end)
		path = absorb(search, node, path);
	nodes[node].below = path;
}

static inline void
return_to_parent(DepthSearch *search, VertexId parent, VertexId child)
{
	const DepthNode *state = &search->nodes[child];
	VertexId path = NO_VERTEX;

	if (search->k < 3)
	{
		if (search->k == 1 || state->low < state->number)
			search->classes[child] = parent;
	}
	else if (state->degree > 2)
		path = child;
	else
	{
		/* Its class is complete.  A bridge goes, and two edges become one. */
		search->nodes[parent].degree += state->degree - 2;
		path = state->below;
	}
	add_route(search, parent, state->low, path);
}

/* Pass the next arc of the deepest node, or leave that node. */
static inline void
step(DepthSearch *search)
{
	DepthFrame *frame = &search->stack[search->depth - 1];
	VertexId node = frame->node;
	VertexId other;
	uint32_t number;

	if (frame->position == cut_network_degree(search->network, node))
	{
		search->nodes[node].end = search->count + 1;
		if (--search->depth > 0)
			return_to_parent(search, frame[-1].node, node);
		return;
	}
	other = cut_network_arcs(search->network, node)[frame->position++].vertex;
	number = search->nodes[other].number;
	search->nodes[node].degree++;
	if (number == 0)
		enter(search, other, node);
	else if (other == frame->parent)
		frame->parent = NO_VERTEX;
	else if (number < search->nodes[node].number)
		add_route(search, node, number, NO_VERTEX);
	else
		add_edge_from_below(search, node, number);
}

VertexId *
cut_small_classes(const CutNetwork *network, uint32_t k)
{
	Host *host = network->host;
	uint32_t limit = network->limit;
	DepthSearch search = {.network = network, .k = k};
	size_t steps = 0;

	search.classes = host_alloc(host, limit, sizeof(VertexId));
	search.nodes = host_alloc(host, limit, sizeof(DepthNode));
	search.stack = host_alloc(host, limit, sizeof(DepthFrame));
	search.preorder = host_alloc(host, limit, sizeof(VertexId));
	memset(search.nodes, 0, limit * sizeof(DepthNode));
	for (VertexId root = 0; root < limit; root++)
	{
		if (search.nodes[root].number == 0)
			enter(&search, root, NO_VERTEX);
		while (search.depth > 0)
		{
			step(&search);
			host_tick(host, steps++);
		}
	}
	for (uint32_t i = 0; i < search.count; i++)
	{
		VertexId *class = &search.classes[search.preorder[i]];

		*class = search.classes[*class];
		host_tick(host, i);
	}
	host_free(host, search.preorder);
	host_free(host, search.stack);
	host_free(host, search.nodes);
	return search.classes;
}
