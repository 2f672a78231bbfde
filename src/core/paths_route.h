/*
 * paths_route.h
 *	  Finding a path in a path forest; private to paths*.c.
 *
 * No depths are kept and nothing may be marked, so two climbs take turns, each
 * recording where it has been.  That also lets their cache misses overlap.
 *
 * A route takes the expected O(sqrt(n)) time of paths.h.
 */
#ifndef DYNGRAPH_PATHS_ROUTE_H
#define DYNGRAPH_PATHS_ROUTE_H

#include "core/host.h"
#include "core/paths_skeleton.h"

#define TRAIL_LOCAL_NODES 512

/* A climb from nodes[0] to nodes[length], over vertices or over joints. */
typedef struct Trail
{
	uint32_t *nodes; /* `local`, or scratch memory once that is too small */
	uint32_t length;
	uint32_t capacity;
	uint32_t local[TRAIL_LOCAL_NODES];
} Trail;

/*
 * A path, as two halves that run from its ends to where they meet.  A half
 * follows the links of its plain trail, a stretch, and then the links of its
 * trail of joints, starting at first_joint.  Any of these may be empty.
 */
typedef struct RouteHalf
{
	Stretch stretch;
	uint32_t first_joint;
	Trail plain;
	Trail joints;
} RouteHalf;

typedef struct Route
{
	RouteHalf halves[2];
} Route;

static inline uint32_t
trail_top(const Trail *trail)
{
	return trail->nodes[trail->length];
}

static inline void
trail_start(Trail *trail, uint32_t node)
{
	trail->nodes = trail->local;
	trail->length = 0;
	trail->capacity = TRAIL_LOCAL_NODES;
	trail->local[0] = node;
}

static inline void
trail_free(Host *host, Trail *trail)
{
	if (trail->nodes != trail->local)
		host_free(host, trail->nodes);
}

/* The segment above the joint at this index of a half's trail. */
static inline Segment *
route_segment(const Paths *paths, const RouteHalf *half, uint32_t index)
{
	return &paths->segments[paths->joint_links[half->joints.nodes[index]].via];
}

/* Climb as far as there are links of the kind LINK_PARENT. */
extern void trail_climb(Host *host, const PathLink *links, Trail *trail);

/*
 * Climb in two different trees until one trail reaches a link of the kind
 * LINK_ROOT, and return its index.  -1 if both stop at other kinds.
 */
extern int trail_race(Host *host, const PathLink *links, Trail trails[2]);

/* False if there is no path.  Call route_free() in either case. */
extern bool route_find(Host *host, const Paths *paths, VertexId u, VertexId v,
					   Route *route);
extern void route_free(Host *host, Route *route);

#endif
