/*
 * suspects.c
 *	  The pairs of vertices that recent changes may have parted.
 */
#include "core/suspects.h"

#include "core/graph.h"

static inline Suspect
make_suspect(VertexId a, VertexId b, bool tie)
{
	return (Suspect){a < b ? a : b, a < b ? b : a, tie};
}

bool
suspects_add(Graph *graph, Suspects *suspects, VertexId a, VertexId b, bool tie)
{
	if (suspects->count == SUSPECTS_MAX)
		return false;
	if (suspects->pairs == NULL)
		RESIZE_ARRAY(graph, suspects->pairs, SUSPECTS_MAX, NO_FILL);
	suspects->pairs[suspects->count++] = make_suspect(a, b, tie);
	suspects->ties += tie;
	return true;
}

void
suspects_remove(Suspects *suspects, uint32_t index)
{
	suspects->ties -= suspects->pairs[index].tie;
	suspects->pairs[index] = suspects->pairs[--suspects->count];
}

void
suspects_clear(Suspects *suspects)
{
	suspects->count = 0;
	suspects->ties = 0;
}

bool
suspects_restore(Suspects *suspects, VertexId a, VertexId b)
{
	Suspect wanted = make_suspect(a, b, false);

	for (uint32_t i = suspects->count; i-- > 0;)
	{
		Suspect pair = suspects->pairs[i];

		if (pair.lower == wanted.lower && pair.higher == wanted.higher &&
			!pair.tie)
		{
			suspects_remove(suspects, i);
			return true;
		}
	}
	return false;
}

bool
suspects_include(const Suspects *suspects, VertexId vertex)
{
	for (uint32_t i = 0; i < suspects->count; i++)
	{
		if (suspects->pairs[i].lower == vertex ||
			suspects->pairs[i].higher == vertex)
			return true;
	}
	return false;
}

void
suspects_replace(Suspects *suspects, VertexId vertex, VertexId heir)
{
	for (uint32_t i = suspects->count; i-- > 0;)
	{
		Suspect pair = suspects->pairs[i];
		VertexId other = pair.lower ^ pair.higher ^ vertex;

		if (pair.lower != vertex && pair.higher != vertex)
			continue;
		if (other == heir)
			suspects_remove(suspects, i);
		else
			suspects->pairs[i] = make_suspect(other, heir, pair.tie);
	}
}

uint32_t
suspects_paths(const Graph *graph, EdgeFlow *flow, Suspect suspect, uint32_t k)
{
	if (k == 2 && (graph->layers & LAYER_CYCLES) != 0 &&
		cycles_two_edge(graph, suspect.lower, suspect.higher))
		return k;
	return edge_flow_paths(flow, suspect.lower, suspect.higher, k);
}
