/*
 * cut_cells.c
 *	  A coarse picture of the graph, in which a cut's large sides are small.
 */
#include "core/cut_cells.h"

#include <math.h>
#include <string.h>

#include "core/bitmap.h"
#include "core/graph.h"
#include "core/links.h"
#include "core/scratch_map.h"

#define NO_CELL UINT16_MAX
#define STEPS_PER_EDGE 4
#define FIRST_NODE_BITS 12

/* The list has room for an edge for so many vertices, within these bounds. */
#define VERTICES_PER_BORDER 4
#define FEWEST_BORDERS 64U
#define MOST_BORDERS 16384U

/*
 * The first nodes are the cells.  Each later one is a vertex that can be
 * reached from a place, or from the pair, without leaving its cell.
 */
typedef struct Picture
{
	const Graph *graph;
	const CutCells *cells;
	ScratchMap nodes;	/* by VertexId; zero if its cell stands for it */
	ScratchList opened; /* of VertexId, by node */
	ScratchList links;
} Picture;

static inline uint32_t
node_count(const Picture *picture)
{
	return picture->cells->count + (uint32_t) picture->opened.count;
}

static inline uint32_t
node_of(const Picture *picture, VertexId vertex)
{
	uint32_t node = scratch_map_get(&picture->nodes, vertex);

	return node != 0 ? node : picture->cells->homes[vertex];
}

/* Returns its node. */
static inline uint32_t
open_vertex(Picture *picture, VertexId vertex)
{
	uint32_t *node = scratch_map_at(&picture->nodes, vertex);

	if (*node == 0)
	{
		*node = node_count(picture);
		SCRATCH_LIST_ADD(picture->graph->host, &picture->opened, VertexId) =
			vertex;
	}
	return *node;
}

static void
collect_links(Picture *picture)
{
	const Graph *graph = picture->graph;
	const CutCells *cells = picture->cells;
	size_t step = 0;

	for (int i = 0; i < CELLS_OPEN; i++)
		open_vertex(picture, cells->places[i]);
	for (uint32_t node = cells->count; node < node_count(picture); node++)
	{
		VertexId vertex =
			((VertexId *) picture->opened.items)[node - cells->count];

		for (uint32_t i = 0; i < graph_degree(graph, vertex); i++)
		{
			Neighbor next = graph_neighbors(graph, vertex)[i];
			uint32_t other;

			host_tick(graph->host, step++);
			if (cells->homes[next.vertex] != cells->homes[vertex])
				continue;
			other = open_vertex(picture, next.vertex);
			if (other > node)
				SCRATCH_LIST_ADD(graph->host, &picture->links, Link) =
					(Link){{node, other}, next.edge};
		}
	}
	for (uint32_t i = 0; i < cells->border_count; i++)
	{
		const Edge *record = graph_edge(graph, cells->borders[i]);

		SCRATCH_LIST_ADD(graph->host, &picture->links, Link) =
			(Link){{node_of(picture, record->lesser),
					node_of(picture, record->greater)},
				   cells->borders[i]};
	}
}

/* Turn the side of a cut from nodes into vertices. */
static void
enlarge(const Picture *picture, EdgeCut *cut)
{
	const Graph *graph = picture->graph;
	const CutCells *cells = picture->cells;
	uint64_t *inside = bitmap_create(graph->host, node_count(picture));
	uint64_t *open = bitmap_create(graph->host, cells->count);
	uint32_t count = 0;

	for (uint32_t i = 0; i < cut->side_count; i++)
		bitmap_add(inside, cut->side[i]);
	for (size_t i = 0; i < picture->opened.count; i++)
		bitmap_add(open, cells->homes[((VertexId *) picture->opened.items)[i]]);
	cut->side = scratch_extend(graph->host, cut->side, 0, graph->vertices.count,
							   sizeof(VertexId));
	for (VertexId vertex = 0; vertex < graph->vertices.limit; vertex++)
	{
		uint32_t home = cells->homes[vertex];

		if (bitmap_has(inside, bitmap_has(open, home) ? node_of(picture, vertex)
													  : home) &&
			graph_degree(graph, vertex) > 0)
			cut->side[count++] = vertex;
		host_tick(graph->host, vertex);
	}
	cut->side_count = count;
	host_free(graph->host, open);
	host_free(graph->host, inside);
}

void
cut_cells_open(CutCells *cells, VertexId vertex)
{
	int i = 0;

	while (i < CELLS_OPEN - 1 &&
		   cells->homes[cells->places[i]] != cells->homes[vertex])
		i++;
	memmove(cells->places + 1, cells->places, i * sizeof(VertexId));
	cells->places[0] = vertex;
}

static void
open_along(const Graph *graph, CutCells *cells, const EdgeCut *cut)
{
	for (uint32_t i = 0; i < cut->edge_count; i++)
		cut_cells_open(cells, graph_edge(graph, cut->edges[i])->lesser);
}

bool
cut_cells_search(const Graph *graph, CutCells *cells, VertexId u, VertexId v,
				 uint32_t k, uint64_t *steps, EdgeCut *cut)
{
	Picture picture = {.graph = graph, .cells = cells};
	uint32_t ends[2];
	bool found;

	if (cells->count == 0)
		return false;
	picture.nodes =
		scratch_map_create(graph->host, graph->vertices.limit, FIRST_NODE_BITS);
	ends[0] = open_vertex(&picture, u);
	ends[1] = open_vertex(&picture, v);
	collect_links(&picture);
	found = links_part(graph->host, &picture.links, node_count(&picture), ends,
					   k, steps, cut);
	if (found)
	{
		enlarge(&picture, cut);
		open_along(graph, cells, cut);
	}
	host_free(graph->host, picture.links.items);
	host_free(graph->host, picture.opened.items);
	scratch_map_free(&picture.nodes);
	return found;
}

/* Give queue[0]'s home to the nearest vertices without one, up to `size`. */
static void
grow_cell(const Graph *graph, uint16_t *homes, VertexId *queue, uint32_t size,
		  size_t *step)
{
	for (uint32_t i = 0, count = 1; i < count; i++)
	{
		for (uint32_t a = 0; a < graph_degree(graph, queue[i]) && count < size;
			 a++)
		{
			VertexId next = graph_neighbors(graph, queue[i])[a].vertex;

			if (homes[next] == NO_CELL)
			{
				homes[next] = homes[queue[0]];
				queue[count++] = next;
			}
			host_tick(graph->host, (*step)++);
		}
	}
}

static inline bool
is_border(const Graph *graph, const CutCells *cells, EdgeId edge)
{
	const Edge *record = graph_edge(graph, edge);

	return cells->homes[record->lesser] != cells->homes[record->greater];
}

/* List an edge if it lies between cells.  False if there is no room. */
static bool
admit_edge(const Graph *graph, CutCells *cells, EdgeId edge)
{
	if (!is_border(graph, cells, edge))
		return true;
	if (cells->border_count == cells->border_capacity)
		return false;
	cells->borders[cells->border_count++] = edge;
	return true;
}

/* Unused ids join the latest cell, and so does all once numbers run out. */
static void
draw(const Graph *graph, CutCells *cells)
{
	uint32_t limit = graph->vertices.limit;
	uint32_t size = 2 + (uint32_t) sqrt(limit) / 2;
	VertexId *queue = host_alloc(graph->host, size, sizeof(VertexId));
	uint32_t count = 0;
	size_t step = 0;

	cells->count = 0;
	memset(cells->homes, 0xFF, limit * sizeof(uint16_t));
	for (VertexId seed = 0; seed < limit; seed++)
	{
		if (cells->homes[seed] != NO_CELL)
			continue;
		count +=
			count == 0 || (count < NO_CELL && graph_degree(graph, seed) > 0);
		cells->homes[seed] = (uint16_t) (count - 1);
		queue[0] = seed;
		grow_cell(graph, cells->homes, queue, size, &step);
	}
	host_free(graph->host, queue);
	cells->border_count = 0;
	for (EdgeId edge = 0; edge < graph->edges.limit; edge++)
	{
		if (graph_edge(graph, edge)->exists && !admit_edge(graph, cells, edge))
			return;
		host_tick(graph->host, edge);
	}
	cells->count = count;
}

void
cut_cells_note(const Graph *graph, CutCells *cells, const EdgeCut *cut,
			   uint64_t steps)
{
	cells->spent += steps;
	if (cells->spent >= STEPS_PER_EDGE * (uint64_t) graph->edges.limit)
	{
		cells->spent = 0;
		draw(graph, cells);
	}
	open_along(graph, cells, cut);
}

void
cut_cells_resize(Graph *graph, CutCells *cells)
{
	uint32_t capacity =
		FEWEST_BORDERS + graph->vertices.capacity / VERTICES_PER_BORDER;

	capacity = capacity > MOST_BORDERS ? MOST_BORDERS : capacity;
	RESIZE_ARRAY(graph, cells->homes, graph->vertices.capacity, 0);
	RESIZE_ARRAY(graph, cells->borders, capacity, NO_FILL);
	cells->border_capacity = capacity;
}

void
cut_cells_insert(const Graph *graph, CutCells *cells, EdgeId edge)
{
	if (cells->count > 0 && !admit_edge(graph, cells, edge))
		cells->count = 0;
}

void
cut_cells_delete(const Graph *graph, CutCells *cells, EdgeId edge)
{
	uint32_t i = 0;

	if (cells->count == 0 || !is_border(graph, cells, edge))
		return;
	while (cells->borders[i] != edge)
		i++;
	cells->borders[i] = cells->borders[--cells->border_count];
}
