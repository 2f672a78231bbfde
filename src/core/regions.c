/*
 * regions.c
 *	  The list of borders, and its upkeep under changes.
 */
#include "core/regions.h"

#include "core/graph.h"

/* The list has room for the volume of this many groups, and a few more. */
#define BORDER_GROUPS 3
#define BORDER_SLACK 16

void
regions_start(Graph *graph, Regions *regions)
{
	uint32_t capacity =
		BORDER_GROUPS * groups_target_volume(graph) + BORDER_SLACK;

	regions_forget(regions);
	RESIZE_ARRAY(graph, regions->borders, capacity, NO_FILL);
	regions->border_capacity = capacity;
	regions_resize(graph, regions);
	memset(regions->labels, 0, graph->vertices.limit * sizeof(uint32_t));
	regions->count = 1;
}

void
regions_forget(Regions *regions)
{
	for (uint32_t i = 0; i < regions->border_count; i++)
		bitmap_remove(regions->listed, regions->borders[i].edge);
	regions->border_count = 0;
	regions->count = 0;
}

void
regions_resize(Graph *graph, Regions *regions)
{
	if (regions->borders == NULL)
		return;
	RESIZE_ARRAY(graph, regions->labels, graph->vertices.capacity, 0);
	RESIZE_ARRAY(graph, regions->listed, bitmap_words(graph->edges.capacity),
				 0);
}

static inline RegionBorder
describe_border(const Graph *graph, const Regions *regions, EdgeId edge)
{
	const Edge *record = graph_edge(graph, edge);

	return (RegionBorder){
		edge,
		rough_weight(record->weight),
		{(uint16_t) region_of(regions->labels[record->lesser]),
		 (uint16_t) region_of(regions->labels[record->greater])}};
}

bool
regions_list(const Graph *graph, Regions *regions, EdgeId edge)
{
	if (bitmap_has(regions->listed, edge))
		return true;
	if (regions->border_count == regions->border_capacity)
		return false;
	bitmap_add(regions->listed, edge);
	regions->borders[regions->border_count++] =
		describe_border(graph, regions, edge);
	return true;
}

static void
unlist(Regions *regions, uint32_t index)
{
	bitmap_remove(regions->listed, regions->borders[index].edge);
	regions->borders[index] = regions->borders[--regions->border_count];
}

static inline bool
is_border(const Regions *regions, const Edge *record)
{
	return regions->labels[record->greater] !=
		   region_partner(regions->labels[record->lesser]);
}

void
regions_revise(const Graph *graph, Regions *regions)
{
	for (uint32_t i = regions->border_count; i-- > 0;)
	{
		EdgeId edge = regions->borders[i].edge;

		if (is_border(regions, graph_edge(graph, edge)))
			regions->borders[i] = describe_border(graph, regions, edge);
		else
			unlist(regions, i);
	}
}

/* A new vertex joins the region of its first neighbor. */
void
regions_insert_edge(const Graph *graph, Regions *regions, EdgeId edge)
{
	const Edge *record = graph_edge(graph, edge);
	VertexId ends[2] = {record->lesser, record->greater};

	for (int i = 0; i < 2 && !edge_is_loop(record); i++)
	{
		if (graph_degree(graph, ends[i]) == 1)
			regions->labels[ends[i]] =
				region_partner(regions->labels[ends[!i]]);
	}
	if (is_border(regions, record) && !regions_list(graph, regions, edge))
		regions_forget(regions);
}

void
regions_delete_edge(Regions *regions, EdgeId edge)
{
	uint32_t index = regions->border_count - 1;

	if (!bitmap_has(regions->listed, edge))
		return;
	while (regions->borders[index].edge != edge)
		index--;
	unlist(regions, index);
}
