/*
 * cut_cells_picture.h
 *	  The nodes and links (links.h) of a flow among cells.
 *
 * A picture lasts for one question.  Its first nodes are the caller's, and each
 * later one is a vertex.  A call takes expected time linear in what it adds.
 */
#ifndef DYNGRAPH_CUT_CELLS_PICTURE_H
#define DYNGRAPH_CUT_CELLS_PICTURE_H

#include "core/cut_cells.h"
#include "core/links.h"
#include "core/scratch_map.h"

typedef struct Picture
{
	const Graph *graph;
	const CutCells *cells;
	uint32_t first;		  /* the node of the first vertex; not zero */
	ScratchMap nodes;	  /* by VertexId; zero if it has none */
	ScratchList vertices; /* of VertexId, by node */
	ScratchList links;
} Picture;

/* With `first` nodes, and room for about 2^bits vertices before it must grow.
 */
extern Picture picture_create(const Graph *graph, const CutCells *cells,
							  uint32_t first, int bits);
extern void picture_free(Picture *picture);

static inline uint32_t
picture_node_count(const Picture *picture)
{
	return picture->first + (uint32_t) picture->vertices.count;
}

/* The node of a vertex, which gets one if it has none. */
static inline uint32_t
picture_add_vertex(Picture *picture, VertexId vertex)
{
	uint32_t *node = scratch_map_at(&picture->nodes, vertex);

	if (*node == 0)
	{
		*node = picture_node_count(picture);
		SCRATCH_LIST_ADD(picture->nodes.host, &picture->vertices, VertexId) =
			vertex;
	}
	return *node;
}

static inline void
picture_add_link(Picture *picture, uint32_t a, uint32_t b, EdgeId edge)
{
	SCRATCH_LIST_ADD(picture->nodes.host, &picture->links, Link) =
		(Link){{a, b}, edge};
}

/* Add all that the vertices so far can reach without leaving their cells. */
extern void picture_fill_cells(Picture *picture);

/*
 * Do k paths join two different nodes?  If vertices are split, the paths share
 * no node, and direct links do not count.  Adds the steps taken to *steps.
 */
extern bool picture_joins(const Picture *picture, const uint32_t ends[2],
						  uint32_t k, uint64_t *steps);

#endif
