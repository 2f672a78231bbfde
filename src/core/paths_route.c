/*
 * paths_route.c
 *	  Finding a path in a path forest.
 */
#include "core/paths_route.h"

#include <string.h>

#define NOT_FOUND UINT32_MAX

static void
trail_grow(Host *host, Trail *trail, uint32_t needed)
{
	uint32_t capacity = needed * 4;
	uint32_t *nodes = host_alloc(host, capacity, sizeof(uint32_t));

	memcpy(nodes, trail->nodes, ((size_t) trail->length + 1) * sizeof(*nodes));
	trail_free(host, trail);
	trail->nodes = nodes;
	trail->capacity = capacity;
}

static inline void
trail_reserve(Host *host, Trail *trail, uint32_t steps)
{
	if (trail->length + steps >= trail->capacity)
		trail_grow(host, trail, trail->length + steps + 1);
}

void
trail_climb(Host *host, const PathLink *links, Trail *trail)
{
	for (PathLink link = links[trail_top(trail)];
		 link_kind(link) == LINK_PARENT; link = links[link.parent])
	{
		trail_reserve(host, trail, 1);
		trail->nodes[++trail->length] = link.parent;
	}
}

/*
 * Extend two trails by up to a fraction of the longer one's length.  False if
 * neither can go further.
 */
static inline bool
climb_both(Host *host, const PathLink *links, Trail *a, Trail *b)
{
	uint32_t steps = 1 + (a->length > b->length ? a->length : b->length) / 2;
	PathLink a_link = links[trail_top(a)];
	PathLink b_link = links[trail_top(b)];
	uint32_t *a_top;
	uint32_t *b_top;

	if (link_kind(a_link) != LINK_PARENT && link_kind(b_link) != LINK_PARENT)
		return false;
	trail_reserve(host, a, steps);
	trail_reserve(host, b, steps);
	a_top = a->nodes + a->length;
	b_top = b->nodes + b->length;
	for (; steps > 0; steps--)
	{
		if (link_kind(a_link) == LINK_PARENT)
		{
			*++a_top = a_link.parent;
			a_link = links[a_link.parent];
		}
		else if (link_kind(b_link) != LINK_PARENT)
			break;
		if (link_kind(b_link) == LINK_PARENT)
		{
			*++b_top = b_link.parent;
			b_link = links[b_link.parent];
		}
	}
	a->length = (uint32_t) (a_top - a->nodes);
	b->length = (uint32_t) (b_top - b->nodes);
	return true;
}

int
trail_race(Host *host, const PathLink *links, Trail trails[2])
{
	do
	{
		for (int side = 0; side < 2; side++)
			if (link_kind(links[trail_top(&trails[side])]) == LINK_ROOT)
				return side;
	} while (climb_both(host, links, &trails[0], &trails[1]));
	return -1;
}

static inline uint32_t
trail_search(const Trail *trail, uint32_t node)
{
	const uint32_t *nodes = trail->nodes;
	uint32_t i = 0;

	/* Blocks with no early exit, which compilers turn into vector code. */
	for (; i + 16 <= trail->length; i += 16)
	{
		const uint32_t *block = nodes + i;
		uint32_t hits = 0;

		for (int j = 0; j < 16; j++)
			hits |= block[j] == node ? UINT32_MAX : 0;
		if (hits != 0)
			break;
	}
	for (; i <= trail->length; i++)
		if (nodes[i] == node)
			return i;
	return NOT_FOUND;
}

/* If `behind` has run into `ahead`, end both at their first common node. */
static inline bool
trim_if_met(Trail *behind, Trail *ahead)
{
	uint32_t i = behind->length;
	uint32_t j = trail_search(ahead, behind->nodes[i]);

	if (j == NOT_FOUND)
		return false;
	while (i > 0 && j > 0 && behind->nodes[i - 1] == ahead->nodes[j - 1])
	{
		i--;
		j--;
	}
	behind->length = i;
	ahead->length = j;
	return true;
}

/* Climb to the lowest common ancestor or, returning false, to the two tops. */
static bool
climb_to_meet(Host *host, const PathLink *links, Trail *a, Trail *b)
{
	do
	{
		if (trim_if_met(a, b) || trim_if_met(b, a))
			return true;
	} while (climb_both(host, links, a, b));
	return false;
}

/* The joint at or below a place on the skeleton. */
static JointId
joint_below(const Paths *paths, PathLink place)
{
	if (link_kind(place) == LINK_JOINT)
		return link_target(place);
	return segment_lower_end(paths, link_target(place));
}

/*
 * A half that enters the skeleton inside a segment was traced from the joint
 * below.  Either the path does go down to that joint, or it goes up and takes
 * only the rest of the first segment.
 */
static void
enter_segment(const Paths *paths, PathLink place, RouteHalf *half)
{
	half->stretch =
		segment_from(paths, link_target(place), half->joints.nodes[0]);
	if (half->joints.length == 0)
		half->stretch.to = half->stretch.from;
	else
		half->first_joint = 1;
	half->stretch.from = place.via;
}

bool
route_find(Host *host, const Paths *paths, VertexId u, VertexId v, Route *route)
{
	RouteHalf *halves = route->halves;
	PathLink places[2];

	for (int side = 0; side < 2; side++)
	{
		halves[side].stretch = (Stretch){0, 0, 0};
		halves[side].first_joint = 0;
		trail_start(&halves[side].plain, side == 0 ? u : v);
		trail_start(&halves[side].joints, 0);
	}
	if (climb_to_meet(host, paths->links, &halves[0].plain, &halves[1].plain))
		return true;

	for (int side = 0; side < 2; side++)
	{
		places[side] = paths->links[trail_top(&halves[side].plain)];
		if (link_kind(places[side]) == LINK_ROOT)
			return false;
		halves[side].joints.nodes[0] = joint_below(paths, places[side]);
	}

	/* Two different vertices can share a segment, but not a joint. */
	if (places[0].parent == places[1].parent)
	{
		halves[0].stretch =
			(Stretch){link_target(places[0]), places[0].via, places[1].via};
		return true;
	}
	if (!climb_to_meet(host, paths->joint_links, &halves[0].joints,
					   &halves[1].joints))
		return false;
	for (int side = 0; side < 2; side++)
		if (link_kind(places[side]) == LINK_SEGMENT)
			enter_segment(paths, places[side], &halves[side]);
	return true;
}

void
route_free(Host *host, Route *route)
{
	for (int side = 0; side < 2; side++)
	{
		trail_free(host, &route->halves[side].plain);
		trail_free(host, &route->halves[side].joints);
	}
}
