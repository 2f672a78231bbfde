/*
 * matching_audit.c
 *	  Checks a matching by the Tutte-Berge formula, with no search.
 */
#include "core/matching_audit.h"

#include "core/graph.h"
#include "core/union_find.h"

/* What the edges show about a vertex. */
#define NEXT_TO_MATE 1
#define NEXT_TO_D 2

static inline uint8_t
evidence(const VertexId *mates, const uint8_t *classes, VertexId vertex,
		 VertexId neighbor)
{
	return (mates[vertex] == neighbor ? NEXT_TO_MATE : 0) |
		   (classes[neighbor] == MATCHING_CLASS_D ? NEXT_TO_D : 0);
}

static void
read_edges(const Graph *graph, const VertexId *mates, const uint8_t *classes,
		   uint8_t *seen, UnionFind *components)
{
	for (EdgeId edge = 0; edge < graph->edges.limit; edge++)
	{
		const Edge *record = graph_edge(graph, edge);
		VertexId u = record->lesser;
		VertexId v = record->greater;

		host_tick(graph->host, edge);
		if (!record->exists || u == v)
			continue;
		seen[u] |= evidence(mates, classes, u, v);
		seen[v] |= evidence(mates, classes, v, u);
		if (classes[u] != MATCHING_CLASS_A && classes[v] != MATCHING_CLASS_A)
			union_find_join(components, u, v);
	}
}

MatchingAudit
matching_audit(const Graph *graph, const VertexId *mates,
			   const uint8_t *classes)
{
	uint32_t limit = graph->vertices.limit;
	MatchingAudit audit = {.mismatched = NO_VERTEX, .misclassed = NO_VERTEX};
	UnionFind *components = union_find_create(graph->host, limit);
	uint8_t *seen = host_alloc(graph->host, limit, sizeof(uint8_t));
	uint32_t twice_bound = 0;

	memset(seen, 0, limit);
	read_edges(graph, mates, classes, seen, components);
	for (VertexId vertex = 0; vertex < limit; vertex++)
	{
		uint32_t leader = union_find_root(components, vertex);
		bool odd = components[leader] % 2 != 0;
		bool in_a = classes[vertex] == MATCHING_CLASS_A;
		VertexId mate = mates[vertex];

		host_tick(graph->host, vertex);
		if (graph_degree(graph, vertex) == 0)
			continue;
		audit.pairs += mate < vertex;
		if (mate != NO_VERTEX &&
			(!(seen[vertex] & NEXT_TO_MATE) || mates[mate] != vertex))
			audit.mismatched = vertex;
		if (in_a ? !(seen[vertex] & NEXT_TO_D)
				 : odd != (classes[vertex] == MATCHING_CLASS_D))
			audit.misclassed = vertex;
		twice_bound += in_a ? 2 : !(odd && leader == vertex);
	}
	audit.bound = twice_bound / 2;
	host_free(graph->host, seen);
	host_free(graph->host, components);
	return audit;
}
