/*
 * forest.c
 *	  A spanning forest, with what it takes to search the edges outside it.
 */
#include "core/forest.h"

#include "core/graph.h"

void
forest_edges(const Forest *forest, EdgeId *edges)
{
	uint32_t count = 0;

	for (uint32_t word = 0; count < forest->edge_count; word++)
	{
		for (uint64_t rest = forest->members[word]; rest != 0; rest &= rest - 1)
			edges[count++] = word * 64 + (uint32_t) __builtin_ctzll(rest);
	}
}

static inline void
toggle_member(Forest *forest, EdgeId edge)
{
	forest->members[edge / 64] ^= UINT64_C(1) << (edge % 64);
}

void
forest_build(Graph *graph, Forest *forest, ForestKind kind,
			 const RootedForest *rooted)
{
	forest->kind = kind;
	groups_init(&forest->groups);
	forest_resize(graph, forest);
	for (uint32_t i = 0; i < rooted->count; i++)
	{
		if (rooted->order[i].edge == NO_EDGE)
			continue;
		toggle_member(forest, rooted->order[i].edge);
		forest->edge_count++;
	}
	tour_build(graph, &forest->tour, kind == FOREST_ANY, rooted);
	if (kind == FOREST_MINIMUM)
		floors_build(graph, &forest->floors, forest->members);
}

void
forest_resize(Graph *graph, Forest *forest)
{
	RESIZE_ARRAY(graph, forest->members, graph->edges.capacity / 64 + 1, 0);
	if (forest->kind == FOREST_MINIMUM)
		floors_resize(graph, &forest->floors);
	tour_resize(graph, &forest->tour);
	groups_resize(graph, &forest->groups);
}

void
forest_add_vertex(Graph *graph, Forest *forest, VertexId vertex)
{
	tour_add_vertex(graph, &forest->tour, vertex);
	if (forest->kind == FOREST_MINIMUM)
		floors_clear(&forest->floors, vertex);
}

void
forest_remove_vertex(Forest *forest, VertexId vertex)
{
	if (groups_exist(&forest->groups))
		groups_remove_vertex(&forest->groups, vertex);
	tour_remove_vertex(&forest->tour, vertex);
}

void
forest_add_spare(Graph *graph, Forest *forest, EdgeId edge)
{
	const Edge *record = graph_edge(graph, edge);

	if (!tour_is_marked(&forest->tour, record->lesser))
		tour_set_mark(&forest->tour, record->lesser, true);
	if (!tour_is_marked(&forest->tour, record->greater))
		tour_set_mark(&forest->tour, record->greater, true);
	if (forest->kind == FOREST_MINIMUM)
		floors_add_spare(graph, &forest->floors, edge);
	if (groups_exist(&forest->groups))
		groups_add_spare(graph, forest, edge);
}

void
forest_remove_spare(Graph *graph, Forest *forest, EdgeId edge)
{
	if (groups_exist(&forest->groups))
		groups_remove_spare(graph, forest, edge);
}

void
forest_open(Graph *graph, Forest *forest, EdgeId edge)
{
	if (groups_exist(&forest->groups))
		groups_before_cut(forest, edge);
	tour_cut(graph, &forest->tour, edge);
}

void
forest_close(Graph *graph, Forest *forest, EdgeId edge)
{
	if (groups_exist(&forest->groups))
		groups_before_link(graph, forest, edge);
	tour_link(graph, &forest->tour, edge);
}

void
forest_link(Graph *graph, Forest *forest, EdgeId edge)
{
	toggle_member(forest, edge);
	forest->edge_count++;
	forest_close(graph, forest, edge);
}

void
forest_promote(Graph *graph, Forest *forest, EdgeId edge)
{
	forest_link(graph, forest, edge);
	forest_remove_spare(graph, forest, edge);
}

void
forest_cut(Graph *graph, Forest *forest, EdgeId edge)
{
	toggle_member(forest, edge);
	forest->edge_count--;
	forest_open(graph, forest, edge);
}
