/*
 * edge_cuts.h
 *	  LAYER_EDGE_CUTS: how many edges must fail to part the graph, or a pair.
 *
 * The layer starts out knowing nothing, and keeps what its questions find out:
 * bounds on the minimum cut with their witnesses (cut_bounds.h), k-edge-
 * connected classes (edge_classes.h), what remains of the largest of them
 * (mainland.h), cuts between large parts (straits.h), a contraction of a narrow
 * graph (cut_cells.h), and k forests (decomposition.h).
 *
 * So a question has two forms.  One reads a const graph, and may not know the
 * answer.  The other settles it, and writes to the layer; an interrupt, though
 * not a failure to allocate a block, leaves the graph intact.
 */
#ifndef DYNGRAPH_EDGE_CUTS_H
#define DYNGRAPH_EDGE_CUTS_H

#include "core/cut_bounds.h"
#include "core/decomposition.h"
#include "core/edge_classes.h"
#include "core/layers.h"
#include "core/pair_search.h"

typedef struct EdgeCuts
{
	CutBounds bounds;
	EdgeClasses classes[EDGE_CLASSES_KEPT];
	uint32_t evictions; /* from `classes` */
	Mainland mainland;
	Straits straits;
	Decomposition forests;
} EdgeCuts;

typedef enum CutAnswer
{
	CUT_ANSWER_NO,
	CUT_ANSWER_YES,
	CUT_ANSWER_UNKNOWN
} CutAnswer;

/* The layers that serve questions about k best.  This one alone will do. */
static inline LayerSet
edge_cuts_layers(uint32_t k)
{
	return k == 2 ? LAYER_EDGE_CUTS | LAYER_CYCLES : LAYER_EDGE_CUTS;
}

/*
 * Does every cut have at least k edges?  Yes if there are not two vertices.  It
 * is known after cut_bounds_settle().  O(1).
 */
extern CutAnswer edge_cuts_connected(const Graph *graph, uint32_t k);

/*
 * After a no: a cut of fewer than k edges, in scratch memory that the caller
 * frees.  It has no edges if the graph is disconnected.
 */
static inline EdgeId *
edge_cuts_witness(const Graph *graph, uint32_t *count)
{
	return cut_bounds_witness(graph, count);
}

/*
 * Do k edge-disjoint paths join two vertices, which exist?  Unless the degrees
 * or what is kept tell, this takes a flow, which is charged to the account.  If
 * pair_search_has_paid() then, the second of these does the work.
 */
extern bool edge_cuts_pair(const Graph *graph, VertexId u, VertexId v,
						   uint32_t k, PairAccount *account);
extern void edge_cuts_follow_up(Graph *graph, VertexId u, VertexId v,
								uint32_t k, PairAccount *account);

/*
 * What it pays to do before that question, which the second of these does: to
 * repair the mainland, or to compute it with the classes once flows have cost
 * as much, if those fit in `room` more bytes.
 */
extern MainlandOrder edge_cuts_order(const Graph *graph, VertexId u, VertexId v,
									 uint32_t k, PairAccount *account,
									 size_t room);
extern void edge_cuts_prepare(Graph *graph, MainlandOrder order);

/*
 * Some minimum cut between two different vertices, in scratch memory that the
 * caller frees.
 */
extern EdgeId *edge_cuts_between(const Graph *graph, VertexId u, VertexId v,
								 uint32_t *count);

extern const LayerMethods edge_cuts_layer;

#endif
