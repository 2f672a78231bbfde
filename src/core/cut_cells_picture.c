/*
 * cut_cells_picture.c
 *	  The nodes and links of a flow among cells.
 */
#include "core/cut_cells_picture.h"

#include "core/graph.h"

Picture
picture_create(const Graph *graph, const CutCells *cells, uint32_t first,
			   int bits)
{
	return (Picture){
		graph, cells, first,
		.nodes = scratch_map_create(graph->host, graph->vertices.limit, bits)};
}

void
picture_free(Picture *picture)
{
	host_free(picture->graph->host, picture->links.items);
	host_free(picture->graph->host, picture->vertices.items);
	scratch_map_free(&picture->nodes);
}

void
picture_fill_cells(Picture *picture)
{
	const Graph *graph = picture->graph;
	const uint16_t *homes = picture->cells->homes;
	size_t step = 0;

	for (uint32_t node = picture->first; node < picture_node_count(picture);
		 node++)
	{
		VertexId vertex =
			((VertexId *) picture->vertices.items)[node - picture->first];
		const Neighbor *neighbors = graph_neighbors(graph, vertex);
		uint32_t degree = graph_degree(graph, vertex);

		for (uint32_t i = 0; i < degree; i++)
		{
			uint32_t other;

			host_tick(graph->host, step++);
			if (homes[neighbors[i].vertex] != homes[vertex])
				continue;
			other = picture_add_vertex(picture, neighbors[i].vertex);
			if (other > node)
				picture_add_link(picture, node, other, neighbors[i].edge);
		}
	}
}

bool
picture_joins(const Picture *picture, const uint32_t ends[2], uint32_t k,
			  uint64_t *steps)
{
	return links_join(picture->graph, &picture->links,
					  picture_node_count(picture),
					  picture->cells->splits_vertices, ends, k, steps);
}
