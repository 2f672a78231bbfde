/*
 * paths.h
 *	  A forest that follows links and cuts, and answers questions about paths.
 */
#ifndef DYNGRAPH_PATHS_H
#define DYNGRAPH_PATHS_H

#include "core/labels.h"
#include "core/pool.h"
#include "core/rooted_forest.h"

/* What a forest knows about a path, beyond its edges. */
typedef enum PathsKind
{
	PATHS_HEAVIEST,
	PATHS_LABELS
} PathsKind;

typedef struct Paths
{
	PathsKind kind;
} Paths;

/* `paths` lies inside *graph, and is all zeros. */
extern void paths_build(Graph *graph, Paths *paths, PathsKind kind,
						const RootedForest *forest);

/* Follow vertices.capacity.  Nothing here is indexed by EdgeId. */
extern void paths_resize(Graph *graph, Paths *paths, uint32_t capacity);

/* The vertex has no edge in the forest. */
extern void paths_add_vertex(Graph *graph, Paths *paths, VertexId vertex);
extern void paths_remove_vertex(Graph *graph, Paths *paths, VertexId vertex);

/* The edge joins two trees. */
extern void paths_link(Graph *graph, Paths *paths, EdgeId edge);

/* The edge is in the forest, and its record still exists. */
extern void paths_cut(Graph *graph, Paths *paths, EdgeId edge);

/*
 * PATHS_HEAVIEST: the last in edge order on the path; NO_EDGE if u = v or
 * there is no path.
 */
extern EdgeId paths_heaviest(const Graph *graph, const Paths *paths, VertexId u,
							 VertexId v);

/*
 * The edges of the path in order from u to v, in scratch memory that the
 * caller frees.  NULL, with length 0, if u = v or there is no path.
 */
extern EdgeId *paths_list(const Graph *graph, const Paths *paths, VertexId u,
						  VertexId v, uint32_t *length);

#endif
