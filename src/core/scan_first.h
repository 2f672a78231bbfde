/*
 * scan_first.h
 *	  A sparse certificate of vertex connectivity, kept through changes.
 *
 * A k-certificate of a set of edges is a subset in which the ends of each other
 * edge are adjacent, or joined by k paths that share no inner vertex.  Removing
 * fewer than k vertices then leaves the same components in both.  The first k
 * scan-first forests are one, of fewer than kn edges, and Nagamochi and
 * Ibaraki's maximum-adjacency search finds them all in one pass.
 *
 * Certificates of parts add up to a certificate of the whole, so they are kept
 * in a sparsification tree (Eppstein, Galil, Italiano and Nissenzweig).  A node
 * has the certificate of a range of EdgeIds, and its four children have those
 * of the range's quarters.  A new edge joins the certificates above it.  A
 * deleted edge makes stale only those that held it, and a stale one is made
 * again from its children's when it is next needed.
 *
 * A change takes O(log m) time, and adds O(kn log(m / kn)) at most to the next
 * scan_first_certificate().  Memory is about a byte for each edge.
 */
#ifndef DYNGRAPH_SCAN_FIRST_H
#define DYNGRAPH_SCAN_FIRST_H

#include "core/simple_graph.h"

typedef struct ScanFirst
{
	uint32_t k;			 /* the largest asked */
	uint32_t root_level; /* of the tree, whose lowest is 0 */

	/*
	 * For each level, a bit for each EdgeId: is it in the certificate of its
	 * node there?  Undefined in a stale node.
	 */
	uint64_t *members;
	size_t words; /* in a level */

	uint32_t *sizes; /* of each node's certificate, level after level */
} ScanFirst;

/*
 * A k-certificate of the graph, of O(kn) edges, which the caller frees.  The
 * tree stays sound if an interrupt ends the call.
 */
extern SimpleGraph scan_first_certificate(const Graph *graph, ScanFirst *tree,
										  uint32_t k);

/* Is the certificate of the whole graph stale, or else does it have the edge?
 */
extern bool scan_first_may_hold(const ScanFirst *tree, EdgeId edge);

/* Maintenance.  `tree` lies inside *graph, and starts as all zeros. */
extern void scan_first_resize(Graph *graph, ScanFirst *tree);
extern void scan_first_insert(const Graph *graph, ScanFirst *tree, EdgeId edge);
extern void scan_first_delete(ScanFirst *tree, EdgeId edge);

#endif
