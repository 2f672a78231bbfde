/*
 * palm_tree.c
 *	  A block's depth-first tree, arranged for finding its separation pairs.
 *
 * The tree is first described in the numbers of the search that found the
 * block, and then numbered again.
 */
#include "core/palm_tree.h"

#include <string.h>

typedef struct Arc
{
	uint32_t source;
	uint32_t target;
	uint32_t rank; /* among the arcs of its source */
} Arc;

static inline void
reach(PalmVertex *vertex, uint32_t ancestor)
{
	if (ancestor < vertex->low[0])
	{
		vertex->low[1] = vertex->low[0];
		vertex->low[0] = ancestor;
	}
	else if (ancestor > vertex->low[0] && ancestor < vertex->low[1])
		vertex->low[1] = ancestor;
}

/* For now, end_arc counts the arcs of a vertex. */
static inline void
add_arc(PalmTree *tree, Arc *arcs, Arc arc)
{
	arcs[tree->arc_count++] = arc;
	tree->vertices[arc.source].end_arc++;
	tree->vertices[arc.source].degree++;
	tree->vertices[arc.target].degree++;
}

/*
 * List the arcs, from the leaves up.  Of those that reach equally far, a
 * subtree with a second way past its parent ranks first, then a frond, then a
 * subtree without.
 */
static void
list_arcs(PalmTree *tree, const SimpleGraph *simple, const uint32_t *numbers,
		  Arc *arcs)
{
	for (uint32_t v = tree->vertex_count; v > 1; v--)
	{
		PalmVertex *vertex = &tree->vertices[v];
		PalmVertex *parent = &tree->vertices[vertex->parent];
		const Neighbor *neighbors =
			simple_graph_neighbors(simple, vertex->vertex);

		for (uint32_t i = simple_graph_degree(simple, vertex->vertex); i-- > 0;)
		{
			uint32_t w = numbers[neighbors[i].vertex];

			if (w == 0 || w >= vertex->parent)
				continue;
			reach(vertex, w);
			host_tick(simple->host, tree->arc_count);
			add_arc(tree, arcs, (Arc){v, w, 3 * w + 1});
		}
		reach(parent, vertex->low[0]);
		reach(parent, vertex->low[1]);
		parent->size += vertex->size;
		host_tick(simple->host, tree->arc_count);
		add_arc(tree, arcs,
				(Arc){vertex->parent, v,
					  3 * vertex->low[0] +
						  (vertex->low[1] < vertex->parent ? 0 : 2)});
	}
}

/* Give each vertex its arcs in order of rank, by a counting sort. */
static void
sort_arcs(Host *host, PalmTree *tree, const Arc *arcs)
{
	size_t ranks = 3 * (size_t) tree->vertex_count + 4;
	uint32_t *starts = host_alloc(host, ranks, sizeof(uint32_t));
	uint32_t *order = host_alloc(host, tree->arc_count, sizeof(uint32_t));
	uint32_t total = 0;

	memset(starts, 0, ranks * sizeof(uint32_t));
	for (uint32_t i = 0; i < tree->arc_count; i++)
		starts[arcs[i].rank + 1]++;
	for (size_t rank = 1; rank < ranks; rank++)
		starts[rank] += starts[rank - 1];
	for (uint32_t i = 0; i < tree->arc_count; i++)
	{
		order[starts[arcs[i].rank]++] = i;
		host_tick(host, i);
	}

	for (uint32_t v = 1; v <= tree->vertex_count; v++)
	{
		PalmVertex *vertex = &tree->vertices[v];

		vertex->first_arc = total;
		total += vertex->end_arc;
		vertex->end_arc = vertex->first_arc;
	}
	tree->arcs = host_alloc(host, tree->arc_count, sizeof(uint32_t));
	for (uint32_t i = 0; i < tree->arc_count; i++)
	{
		const Arc *arc = &arcs[order[i]];

		tree->arcs[tree->vertices[arc->source].end_arc++] = arc->target;
		host_tick(host, i);
	}
	host_free(host, starts);
	host_free(host, order);
}

/* In the old order, each vertex comes after all that it refers to. */
static void
renumber(Host *host, PalmTree *tree)
{
	size_t count = (size_t) tree->vertex_count + 1;
	PalmVertex *vertices = host_alloc(host, count, sizeof(PalmVertex));
	uint32_t *numbers = host_alloc(host, count, sizeof(uint32_t));

	numbers[0] = 0;
	numbers[1] = 1;
	for (uint32_t v = 1; v <= tree->vertex_count; v++)
	{
		PalmVertex vertex = tree->vertices[v];
		uint32_t range_end = numbers[v] + vertex.size;

		for (uint32_t arc = vertex.first_arc; arc < vertex.end_arc; arc++)
		{
			uint32_t w = tree->arcs[arc];

			if (w > v)
			{
				range_end -= tree->vertices[w].size;
				numbers[w] = range_end;
			}
			tree->arcs[arc] = numbers[w];
			host_tick(host, arc);
		}
		vertex.parent = numbers[vertex.parent];
		vertex.low[0] = numbers[vertex.low[0]];
		vertex.low[1] = numbers[vertex.low[1]];
		vertices[numbers[v]] = vertex;
	}
	host_free(host, numbers);
	host_free(host, tree->vertices);
	tree->vertices = vertices;
}

PalmTree
palm_tree_create(const SimpleGraph *simple, const VertexId *parents,
				 const VertexId *members, uint32_t count, uint32_t *numbers)
{
	Host *host = simple->host;
	PalmTree tree = {.vertex_count = count};
	size_t most_arcs = 0;
	Arc *arcs;

	tree.vertices = host_alloc(host, (size_t) count + 1, sizeof(PalmVertex));
	for (uint32_t v = 1; v <= count; v++)
	{
		VertexId member = members[v - 1];

		numbers[member] = v;
		tree.vertices[v] =
			(PalmVertex){.vertex = member, .size = 1, .low = {v, v}};
		if (v == 1)
			continue;
		tree.vertices[v].parent = numbers[parents[member]];
		most_arcs += simple_graph_degree(simple, member);
		host_tick(host, v);
	}
	if (most_arcs > simple->edge_count)
		most_arcs = simple->edge_count;
	arcs = host_alloc(host, most_arcs, sizeof(Arc));
	list_arcs(&tree, simple, numbers, arcs);
	for (uint32_t i = 0; i < count; i++)
		numbers[members[i]] = 0;
	sort_arcs(host, &tree, arcs);
	host_free(host, arcs);
	renumber(host, &tree);
	return tree;
}

void
palm_tree_free(Host *host, PalmTree *tree)
{
	host_free(host, tree->vertices);
	host_free(host, tree->arcs);
}
