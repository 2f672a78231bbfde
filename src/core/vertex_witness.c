/*
 * vertex_witness.c
 *	  A separator of the graph, followed through changes.
 */
#include "core/vertex_witness.h"

#include <string.h>

#include "core/graph.h"

#define UNDECIDED CUT_SIDES

static uint32_t
count_arcs_to(const Graph *graph, const VertexWitness *witness, VertexId vertex,
			  CutSide side)
{
	const Neighbor *neighbors = graph_neighbors(graph, vertex);
	uint32_t count = 0;

	for (uint32_t i = 0; i < graph_degree(graph, vertex); i++)
	{
		count += witness->sides[neighbors[i].vertex] == side;
		host_tick(graph->host, i);
	}
	return count;
}

static inline bool
touches_other_side(const Graph *graph, const VertexWitness *witness,
				   VertexId vertex)
{
	return witness->crossings > 0 &&
		   count_arcs_to(graph, witness, vertex, !witness->sides[vertex]) > 0;
}

/*
 * The least vertex of a side that has no neighbor on the other.  If each had
 * one, their degrees would be at most the separator's size plus the crossings.
 */
static VertexId
least_inland(const Graph *graph, const VertexWitness *witness, CutSide side)
{
	VertexId least = NO_VERTEX;

	for (VertexId vertex = 0; vertex < graph->vertices.limit; vertex++)
	{
		host_tick(graph->host, vertex);
		if (graph_degree(graph, vertex) > 0 && witness->sides[vertex] == side &&
			(least == NO_VERTEX ||
			 vertices_compare(&graph->vertices, vertex, least) < 0) &&
			!touches_other_side(graph, witness, vertex))
			least = vertex;
	}
	return least;
}

/* The near end of each crossing joins the separator. */
Separation
vertex_witness_separation(const Graph *graph, const VertexWitness *witness)
{
	Separation found = {.apart = {least_inland(graph, witness, CUT_FAR),
								  least_inland(graph, witness, CUT_NEAR)}};

	found.separator = host_alloc(
		graph->host, witness->counts[CUT_SEPARATOR] + witness->crossings,
		sizeof(VertexId));
	for (VertexId vertex = 0; vertex < graph->vertices.limit; vertex++)
	{
		int side = witness->sides[vertex];

		host_tick(graph->host, vertex);
		if (graph_degree(graph, vertex) > 0 &&
			(side == CUT_SEPARATOR ||
			 (side == CUT_NEAR && touches_other_side(graph, witness, vertex))))
			found.separator[found.count++] = vertex;
	}
	return found;
}

static void
put_all_far(const Graph *graph, VertexWitness *witness)
{
	if (graph->vertices.limit > 0)
		memset(witness->sides, CUT_FAR, graph->vertices.limit);
	memset(witness->counts, 0, sizeof(witness->counts));
	witness->counts[CUT_FAR] = graph->vertices.count;
	witness->crossings = 0;
}

void
vertex_witness_adopt(const Graph *graph, VertexWitness *witness,
					 const VertexFlow *flow)
{
	uint32_t *counts = witness->counts;

	put_all_far(graph, witness);
	vertex_flow_cut(flow, witness->sides, counts);
	counts[CUT_FAR] -= counts[CUT_NEAR] + counts[CUT_SEPARATOR];
}

static void
move_vertex(VertexWitness *witness, VertexId vertex, CutSide side)
{
	witness->counts[witness->sides[vertex]]--;
	witness->sides[vertex] = (uint8_t) side;
	witness->counts[side]++;
}

void
vertex_witness_adopt_cut(const Graph *graph, VertexWitness *witness,
						 const EdgeCut *cut, VertexId u, VertexId v)
{
	VertexId beyond;

	put_all_far(graph, witness);
	for (uint32_t i = 0; i < cut->side_count; i++)
		move_vertex(witness, cut->side[i], CUT_NEAR);
	beyond = witness->sides[u] == CUT_FAR ? u : v;
	for (uint32_t i = 0; i < cut->edge_count; i++)
	{
		const Edge *record = graph_edge(graph, cut->edges[i]);
		VertexId ends[2] = {record->lesser, record->greater};

		for (int end = 0; end < 2; end++)
		{
			if (ends[!end] == beyond ||
				(ends[end] != beyond && witness->sides[ends[end]] == CUT_FAR))
				move_vertex(witness, ends[end], CUT_SEPARATOR);
		}
	}
}

/* Its neighbors that are undecided take the same side. */
static void
leave_separator(const Graph *graph, VertexWitness *witness, VertexId vertex,
				CutSide side)
{
	const Neighbor *neighbors = graph_neighbors(graph, vertex);

	move_vertex(witness, vertex, side);
	for (uint32_t i = 0; i < graph_degree(graph, vertex); i++)
	{
		if (witness->sides[neighbors[i].vertex] == UNDECIDED)
			move_vertex(witness, neighbors[i].vertex, side);
	}
}

void
vertex_witness_shrink(const Graph *graph, VertexWitness *witness)
{
	for (VertexId vertex = 0;
		 vertex < graph->vertices.limit && witness->counts[CUT_SEPARATOR] > 0;
		 vertex++)
	{
		host_tick(graph->host, vertex);
		if (witness->sides[vertex] != CUT_SEPARATOR ||
			graph_degree(graph, vertex) == 0)
			continue;
		if (count_arcs_to(graph, witness, vertex, CUT_NEAR) == 0)
			leave_separator(graph, witness, vertex, CUT_FAR);
		else if (count_arcs_to(graph, witness, vertex, CUT_FAR) == 0)
			leave_separator(graph, witness, vertex, CUT_NEAR);
	}
}

void
vertex_witness_build(Graph *graph, VertexWitness *witness)
{
	vertex_witness_resize(graph, witness);
	put_all_far(graph, witness);
}

void
vertex_witness_resize(Graph *graph, VertexWitness *witness)
{
	RESIZE_ARRAY(graph, witness->sides, graph->vertices.capacity, NO_FILL);
}

void
vertex_witness_add_vertex(VertexWitness *witness, VertexId vertex)
{
	witness->sides[vertex] = UNDECIDED;
	witness->counts[UNDECIDED]++;
}

void
vertex_witness_remove_vertex(VertexWitness *witness, VertexId vertex)
{
	witness->counts[witness->sides[vertex]]--;
}

static void
follow_neighbor(VertexWitness *witness, VertexId vertex, VertexId neighbor)
{
	int side = witness->sides[neighbor];

	if (witness->sides[vertex] != UNDECIDED || side == CUT_SEPARATOR)
		return;
	side = side == UNDECIDED ? CUT_FAR : side;
	witness->sides[vertex] = (uint8_t) side;
	witness->counts[UNDECIDED]--;
	witness->counts[side]++;
}

void
vertex_witness_join(VertexWitness *witness, VertexId u, VertexId v)
{
	follow_neighbor(witness, u, v);
	follow_neighbor(witness, v, u);
	witness->crossings += vertex_witness_parts(witness, u, v);
}

void
vertex_witness_part(VertexWitness *witness, VertexId u, VertexId v)
{
	witness->crossings -= vertex_witness_parts(witness, u, v);
}
