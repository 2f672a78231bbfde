/*
 * cut_cells_draw.c
 *	  Dividing the vertices into cells, at narrow places where there are any.
 *
 * A cell grows breadth-first among the vertices that have none: a core, and a
 * belt around that.  It ends at a minimum cut in the belt if that is small, and
 * with the core otherwise.  A belt has at most twice the edges of its core, so
 * all of this takes linear time.
 */
#include "core/cut_cells.h"

#include <math.h>
#include <string.h>

#include "core/bitmap.h"
#include "core/graph.h"
#include "core/links.h"
#include "core/scratch_map.h"

#define NO_CELL UINT16_MAX
#define FIRST_PLACE_BITS 8

/* It has the ids that are not in use, and the components that need no other. */
#define SHARED_CELL 0

/* The nodes of the flow for one cell.  The belt's vertices follow. */
enum
{
	NODE_CORE,
	NODE_BEYOND,
	NODE_BELT
};

typedef struct Drawing
{
	const Graph *graph;
	CutCells *cells;
	uint32_t size; /* of a core, and of a belt, at most */
	size_t steps;

	/* The cell that is growing. */
	VertexId *queue; /* the core, and then the belt */
	uint32_t count;
	ScratchMap places; /* by VertexId: in the queue, above the base */
	ScratchList links;
} Drawing;

static inline uint32_t
node_at(const Drawing *drawing, uint32_t place)
{
	return place < drawing->size ? NODE_CORE
								 : NODE_BELT + place - drawing->size;
}

static inline uint32_t
node_of(const Drawing *drawing, VertexId vertex)
{
	uint32_t place = scratch_map_get(&drawing->places, vertex);

	return place < drawing->places.base
			   ? NODE_BEYOND
			   : node_at(drawing, place - drawing->places.base);
}

static inline void
enqueue(Drawing *drawing, VertexId vertex)
{
	*scratch_map_at(&drawing->places, vertex) =
		drawing->places.base + drawing->count;
	drawing->queue[drawing->count++] = vertex;
}

/*
 * Find the core and the belt, and link their nodes.  False if they are a whole
 * component.
 */
static bool
gather(Drawing *drawing, VertexId seed)
{
	const Graph *graph = drawing->graph;
	int64_t room = 0;
	bool attached = false;

	scratch_map_wipe(&drawing->places, drawing->count);
	drawing->links.count = drawing->count = 0;
	enqueue(drawing, seed);
	for (uint32_t i = 0; i < drawing->count; i++)
	{
		VertexId vertex = drawing->queue[i];
		uint32_t node = node_at(drawing, i);

		for (uint32_t a = 0; a < graph_degree(graph, vertex); a++)
		{
			Neighbor next = graph_neighbors(graph, vertex)[a];
			uint32_t other = node_of(drawing, next.vertex);

			host_tick(graph->host, drawing->steps++);
			if (drawing->cells->homes[next.vertex] != NO_CELL)
			{
				attached = true;
				continue;
			}
			if (other == NODE_BEYOND && room >= 0 &&
				drawing->count < 2 * drawing->size)
			{
				int64_t degree = graph_degree(graph, next.vertex);

				room += drawing->count < drawing->size ? 2 * degree : -degree;
				if (room >= 0)
				{
					other = node_at(drawing, drawing->count);
					enqueue(drawing, next.vertex);
				}
			}
			attached |= other == NODE_BEYOND;
			if (other == NODE_BEYOND || other > node)
				SCRATCH_LIST_ADD(graph->host, &drawing->links, Link) =
					(Link){{node, other}, next.edge};
		}
	}
	return attached;
}

/* Keep in the queue only the vertices of the cell. */
static uint32_t
trim(Drawing *drawing)
{
	Host *host = drawing->graph->host;
	uint32_t nodes = node_at(drawing, 2 * drawing->size);
	uint32_t kept = 0;
	uint64_t steps = 0;
	uint64_t *side;
	EdgeCut cut;

	if (drawing->count <= drawing->size)
		return drawing->count;
	if (!links_part(host, &drawing->links, nodes,
					(uint32_t[]){NODE_CORE, NODE_BEYOND}, CELL_MOST_BORDERS + 1,
					&steps, &cut))
		return drawing->size;
	side = bitmap_create(host, nodes);
	for (uint32_t i = 0; i < cut.side_count; i++)
		bitmap_add(side, cut.side[i]);
	for (uint32_t i = 0; i < drawing->count; i++)
	{
		drawing->queue[kept] = drawing->queue[i];
		kept += bitmap_has(side, node_at(drawing, i)) ==
				bitmap_has(side, NODE_CORE);
	}
	host_free(host, side);
	edge_cut_free(host, &cut);
	return kept;
}

/*
 * Make a cell of the first vertices in the queue, and list their edges to
 * earlier cells.  False if those are too many.
 */
static bool
settle(Drawing *drawing, uint32_t cell, uint32_t count)
{
	const Graph *graph = drawing->graph;
	CutCells *cells = drawing->cells;

	for (uint32_t i = 0; i < count; i++)
	{
		VertexId vertex = drawing->queue[i];

		cells->homes[vertex] = (uint16_t) cell;
		for (uint32_t a = 0; a < graph_degree(graph, vertex); a++)
		{
			Neighbor next = graph_neighbors(graph, vertex)[a];

			host_tick(graph->host, drawing->steps++);
			if (cells->homes[next.vertex] >= cell)
				continue;
			if (cells->border_count == cells->capacity)
				return false;
			cells->borders[cells->border_count++] = next.edge;
		}
	}
	return true;
}

/* Returns the number of cells, or zero if they or their borders overflow. */
static uint32_t
divide(Drawing *drawing)
{
	CutCells *cells = drawing->cells;
	uint32_t count = SHARED_CELL + 1;

	for (VertexId seed = 0; seed < drawing->graph->vertices.limit; seed++)
	{
		host_tick(drawing->graph->host, drawing->steps++);
		if (cells->homes[seed] != NO_CELL)
			continue;
		if (!gather(drawing, seed))
			settle(drawing, SHARED_CELL, drawing->count);
		else if (count == cells->capacity ||
				 !settle(drawing, count++, trim(drawing)))
			return 0;
	}
	return count;
}

void
cut_cells_draw(const Graph *graph, CutCells *cells)
{
	Host *host = graph->host;
	uint32_t limit = graph->vertices.limit;
	Drawing drawing = {graph, cells, .size = 2 + (uint32_t) sqrt(limit) / 3};
	uint32_t count;

	drawing.queue = host_alloc(host, drawing.size, 2 * sizeof(VertexId));
	drawing.places = scratch_map_create(host, limit, FIRST_PLACE_BITS);
	cells->fresh = false;
	cells->count = cells->border_count = 0;
	memset(cells->homes, 0xFF, limit * sizeof(uint16_t));
	count = divide(&drawing);
	host_free(host, drawing.links.items);
	scratch_map_free(&drawing.places);
	host_free(host, drawing.queue);

	memset(cells->states, CELL_UNTESTED, count);
	memset(cells->in_state, 0, sizeof(cells->in_state));
	cells->count = cells->in_state[CELL_UNTESTED] = count;
	cells->fresh = true;
}
