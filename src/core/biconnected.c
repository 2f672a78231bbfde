/*
 * biconnected.c
 *	  The blocks of a graph, by Hopcroft and Tarjan's depth-first search.
 */
#include "core/biconnected.h"

#include <string.h>

#define LOOKAHEAD 8

/* A vertex on the search's path. */
typedef struct Frame
{
	uint32_t next; /* in the array of all neighbors */
	uint32_t end;
	uint32_t place; /* on the stack of open vertices */
	uint32_t low;	/* the lowest place that its subtree has an edge to */
} Frame;

typedef struct BlockSearch
{
	const SimpleGraph *simple;
	VertexId *parents;
	SetList blocks;
	Frame *path;
	uint32_t depth;

	/*
	 * Visited vertices whose block is not complete, from place 1.  No edge
	 * leads from the path's end to a closed vertex that would lower its `low`,
	 * so places can serve as the numbers of the search.
	 */
	VertexId *open;
	uint32_t open_end;
	uint32_t *places; /* by VertexId; 0 until it is visited */
	size_t steps;
} BlockSearch;

static inline void
descend(BlockSearch *search, VertexId vertex)
{
	const SimpleGraph *simple = search->simple;
	NeighborList list = simple->lists[vertex];
	uint32_t place = search->open_end++;

	for (uint32_t i = 0; i < list.count && i < LOOKAHEAD; i++)
	{
		VertexId other = simple->neighbors[list.offset + i].vertex;

		PREFETCH(&search->places[other]);
		PREFETCH(&simple->lists[other]);
	}
	search->open[place] = vertex;
	search->places[vertex] = place;
	search->path[search->depth++] =
		(Frame){list.offset, list.offset + list.count, place, place};
}

static inline void
return_to(BlockSearch *search, Frame *parent, const Frame *child)
{
	if (child->low < parent->place)
	{
		if (child->low < parent->low)
			parent->low = child->low;
		return;
	}
	set_list_add(&search->blocks, search->open[parent->place]);
	for (uint32_t place = child->place; place < search->open_end; place++)
		set_list_add(&search->blocks, search->open[place]);
	set_list_close(&search->blocks);
	search->open_end = child->place;
}

static void
search_component(BlockSearch *search, VertexId root)
{
	const SimpleGraph *simple = search->simple;

	search->open_end = 1;
	descend(search, root);
	while (search->depth > 0)
	{
		Frame *frame = &search->path[search->depth - 1];
		VertexId other;
		uint32_t place;

		host_tick(simple->host, search->steps++);
		if (frame->next == frame->end)
		{
			if (search->depth > LOOKAHEAD)
				PREFETCH(&simple->neighbors[frame[-LOOKAHEAD].next]);
			if (--search->depth > 0)
				return_to(search, frame - 1, frame);
			continue;
		}
		other = simple->neighbors[frame->next++].vertex;
		place = search->places[other];
		if (place == 0)
		{
			if (search->parents != NULL)
				search->parents[other] = search->open[frame->place];
			descend(search, other);
		}
		else if (place < frame->low)
			frame->low = place;
	}
}

SetList
biconnected_blocks(const SimpleGraph *simple, VertexId *parents)
{
	Host *host = simple->host;
	uint32_t limit = simple->vertex_limit;
	BlockSearch search = {
		.simple = simple,
		.parents = parents,
		.blocks = set_list_create(host, limit, 2),
		.path = host_alloc(host, limit, sizeof(Frame)),
		.open = host_alloc(host, (size_t) limit + 1, sizeof(VertexId)),
		.places = host_alloc(host, limit, sizeof(uint32_t)),
	};

	memset(search.places, 0, limit * sizeof(uint32_t));
	for (VertexId root = 0; root < limit; root++)
	{
		if (search.places[root] == 0)
			search_component(&search, root);
	}
	host_free(host, search.path);
	host_free(host, search.open);
	host_free(host, search.places);
	return search.blocks;
}
