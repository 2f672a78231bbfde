/*
 * lands.h
 *	  Two ways to divide a graph at the narrow places between two vertices.
 *
 * Each takes O(n + m) time, and returns a land for each VertexId, in scratch
 * memory that the caller frees.  Land 0 is for what lies in other components.
 */
#ifndef DYNGRAPH_LANDS_H
#define DYNGRAPH_LANDS_H

#include "core/prober.h"

/* A number, with LAND_HINGE added if the land is one vertex of a separator. */
typedef uint16_t Land;

#define LAND_HINGE 0x8000U
#define LANDS_MAX 8192U

static inline uint32_t
land_number(Land land)
{
	return land & ~LAND_HINGE;
}

/*
 * At the minimum cuts, once the prober is blocked between ends[0] and ends[1].
 * Each set that has the first, and that no arc with room leaves, is a side of
 * one (Picard and Queyranne, "On the structure of all minimum cuts in a network
 * and applications", 1980).  A sweep grows such a set, steps over its cut, and
 * grows the next, so one flow shows a whole chain of parts.  It passes over a
 * cut that comes less than `least_size` vertices after another.
 */
extern Land *lands_at_cuts(const Prober *prober, const VertexId ends[2],
						   uint32_t least_size);

/*
 * In two, by the nearer end, and then by each vertex's neighbors' majority.
 * Between well-mixed parts, that finds a waist too wide to be a minimum cut.
 * Elsewhere it finds nothing of note.
 */
extern Land *lands_by_majority(const Graph *graph, const VertexId ends[2]);

#endif
