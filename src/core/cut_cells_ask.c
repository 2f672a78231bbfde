/*
 * cut_cells_ask.c
 *	  Flows in the picture that the cells give of the graph.
 *
 * The first nodes of each picture here are the cells.
 */
#include "core/cut_cells_ask.h"

#include <math.h>
#include <string.h>

#include "core/bitmap.h"
#include "core/cut_cells_picture.h"
#include "core/graph.h"

#define STEPS_PER_EDGE 8
#define FIRST_NODE_BITS 12

/* Of about 2 sqrt(n) cells, sqrt(n) over so many may have to stay open. */
#define OPEN_SHARE 8

/* A picture of all the graph, in which some cells are open. */
typedef struct Overview
{
	Picture picture;
	uint64_t *open;	  /* a bit for each cell */
	uint32_t ends[2]; /* the nodes of the pair */
} Overview;

static Overview
overview_create(const Graph *graph, const CutCells *cells, VertexId u,
				VertexId v)
{
	Overview overview = {
		picture_create(graph, cells, cells->count, FIRST_NODE_BITS),
		.open = bitmap_create(graph->host, cells->count)};

	for (int i = 0; i < 2; i++)
	{
		bitmap_add(overview.open, cells->homes[i ? v : u]);
		overview.ends[i] = picture_add_vertex(&overview.picture, i ? v : u);
	}
	return overview;
}

static void
overview_free(Overview *overview)
{
	host_free(overview->picture.graph->host, overview->open);
	picture_free(&overview->picture);
}

static inline bool
is_open(const Overview *overview, VertexId vertex)
{
	return bitmap_has(overview->open, overview->picture.cells->homes[vertex]);
}

/* What no border and neither end can reach in an open cell is left out. */
static void
fill_open_cells(Overview *overview)
{
	Picture *picture = &overview->picture;

	for (uint32_t i = 0; i < picture->cells->border_count; i++)
	{
		const Edge *record =
			graph_edge(picture->graph, picture->cells->borders[i]);

		if (is_open(overview, record->lesser))
			picture_add_vertex(picture, record->lesser);
		if (is_open(overview, record->greater))
			picture_add_vertex(picture, record->greater);
	}
	picture_fill_cells(picture);
}

/* A vertex that is left out goes with its cell, whose node then has no link. */
static inline uint32_t
node_of(const Overview *overview, VertexId vertex)
{
	uint32_t node = is_open(overview, vertex)
						? scratch_map_get(&overview->picture.nodes, vertex)
						: 0;

	return node != 0 ? node : overview->picture.cells->homes[vertex];
}

static void
contract_closed_cells(Overview *overview)
{
	Picture *picture = &overview->picture;

	for (uint32_t i = 0; i < picture->cells->border_count; i++)
	{
		EdgeId edge = picture->cells->borders[i];
		const Edge *record = graph_edge(picture->graph, edge);

		picture_add_link(picture, node_of(overview, record->lesser),
						 node_of(overview, record->greater), edge);
	}
}

/*
 * One node would pass just one path, if paths may share none.  So a closed cell
 * becomes a clique, of the vertices at which its borders end.
 */
static void
outline_closed_cells(Overview *overview)
{
	Picture *picture = &overview->picture;
	const CutCells *cells = picture->cells;
	Host *host = picture->graph->host;

	/* By node: a cell's latest vertex, or the one before a vertex; or zero. */
	uint32_t *earlier =
		host_alloc(host, picture_node_count(picture) + 2 * cells->border_count,
				   sizeof(uint32_t));

	memset(earlier, 0, cells->count * sizeof(uint32_t));
	for (uint32_t i = 0; i < cells->border_count; i++)
	{
		const Edge *record = graph_edge(picture->graph, cells->borders[i]);
		uint32_t nodes[2];

		for (int end = 0; end < 2; end++)
		{
			VertexId vertex = end ? record->greater : record->lesser;
			uint32_t node = picture_node_count(picture);

			nodes[end] = picture_add_vertex(picture, vertex);
			if (nodes[end] != node)
				continue;
			earlier[node] = earlier[cells->homes[vertex]];
			earlier[cells->homes[vertex]] = node;
			for (uint32_t other = earlier[node]; other != 0;
				 other = earlier[other])
				picture_add_link(picture, node, other, NO_EDGE);
		}
		picture_add_link(picture, nodes[0], nodes[1], cells->borders[i]);
	}
	host_free(host, earlier);
}

static inline uint32_t
most_open(const Graph *graph)
{
	return (uint32_t) sqrt(graph->vertices.count) / OPEN_SHARE;
}

bool
cut_cells_serve(const Graph *graph, const CutCells *cells)
{
	return cells->count > 0 &&
		   cells->count - cells->in_state[CELL_LINKED] <= most_open(graph);
}

bool
cut_cells_want_test(const Graph *graph, const CutCells *cells)
{
	return cells->count > 0 && cells->in_state[CELL_UNTESTED] > 0 &&
		   cells->in_state[CELL_FRAIL] <= most_open(graph);
}

bool
cut_cells_join(const Graph *graph, const CutCells *cells, VertexId u,
			   VertexId v, uint32_t k, uint64_t *steps)
{
	Overview overview = overview_create(graph, cells, u, v);
	bool joined;

	for (uint32_t cell = 0; cell < cells->count; cell++)
	{
		if (cells->states[cell] != CELL_LINKED)
			bitmap_add(overview.open, cell);
	}
	fill_open_cells(&overview);
	if (cells->splits_vertices)
	{
		outline_closed_cells(&overview);
		k -= pairs_first(graph, u, v) != NO_EDGE;
	}
	else
		contract_closed_cells(&overview);
	joined = picture_joins(&overview.picture, overview.ends, k, steps);
	overview_free(&overview);
	return joined;
}

/* Turn the side of a cut from nodes into vertices. */
static void
enlarge(const Overview *overview, EdgeCut *cut)
{
	const Graph *graph = overview->picture.graph;
	uint64_t *inside =
		bitmap_create(graph->host, picture_node_count(&overview->picture));
	uint32_t count = 0;

	for (uint32_t i = 0; i < cut->side_count; i++)
		bitmap_add(inside, cut->side[i]);
	cut->side = scratch_extend(graph->host, cut->side, 0, graph->vertices.count,
							   sizeof(VertexId));
	for (VertexId vertex = 0; vertex < graph->vertices.limit; vertex++)
	{
		if (bitmap_has(inside, node_of(overview, vertex)) &&
			graph_degree(graph, vertex) > 0)
			cut->side[count++] = vertex;
		host_tick(graph->host, vertex);
	}
	cut->side_count = count;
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
	Overview overview;
	bool found;

	if (cells->count == 0)
		return false;
	overview = overview_create(graph, cells, u, v);
	for (int i = 0; i < CELLS_OPEN; i++)
		bitmap_add(overview.open, cells->homes[cells->places[i]]);
	fill_open_cells(&overview);
	contract_closed_cells(&overview);
	found = links_part(graph->host, &overview.picture.links,
					   picture_node_count(&overview.picture), overview.ends, k,
					   steps, cut);
	if (found)
	{
		enlarge(&overview, cut);
		open_along(graph, cells, cut);
	}
	overview_free(&overview);
	return found;
}

uint64_t
cut_cells_price(const Graph *graph)
{
	return STEPS_PER_EDGE * (uint64_t) graph->edges.count;
}

void
cut_cells_note(const Graph *graph, CutCells *cells, const EdgeCut *cut,
			   uint64_t steps)
{
	cells->spent += steps;
	if (cells->spent >= cut_cells_price(graph) / 2)
	{
		cells->spent = 0;
		cut_cells_draw(graph, cells);
	}
	open_along(graph, cells, cut);
}
