/*
 * colors_basis.c
 *	  Exchanges along shortest paths between classes.
 */
#include "core/colors_basis.h"

#include "core/colors_routes.h"
#include "core/union_find.h"

/*
 * One class beyond the basis's own, the guest class, holds the element that is
 * being admitted or expelled.
 */
typedef struct Exchanger
{
	ClassId guest;
	ClassArcs arcs;
	ClassRoutes routes;
	size_t steps;
} Exchanger;

static void
count_classes(Basis *basis)
{
	memset(basis->counts, 0, basis->class_count * sizeof(uint32_t));
	for (uint32_t i = 0; i < basis->element_count; i++)
	{
		const Element *element = &basis->elements[i];

		if (element->class_id != NO_CLASS)
			basis->counts[element->class_id] += element->inside;
	}
}

static void
group_classes(Basis *basis)
{
	size_t length = (size_t) basis->class_count + 2;
	uint32_t *starts = host_alloc(basis->host, length, sizeof(uint32_t));

	memset(starts, 0, length * sizeof(uint32_t));
	for (uint32_t i = 0; i < basis->element_count; i++)
	{
		if (basis->elements[i].class_id != NO_CLASS)
			starts[basis->elements[i].class_id + 2]++;
	}
	for (size_t i = 1; i < length; i++)
		starts[i] += starts[i - 1];
	basis->by_class =
		host_alloc(basis->host, basis->element_count, sizeof(uint32_t));
	for (uint32_t i = 0; i < basis->element_count; i++)
	{
		if (basis->elements[i].class_id != NO_CLASS)
			basis->by_class[starts[basis->elements[i].class_id + 1]++] = i;
		host_tick(basis->host, i);
	}
	basis->starts = starts;
}

void
basis_begin(Basis *basis)
{
	Host *host = basis->host;

	basis->exchanger = host_alloc(host, 1, sizeof(Exchanger));
	*basis->exchanger = (Exchanger){.guest = basis->class_count,
									.arcs = arcs_create(basis),
									.routes = routes_create(basis)};
	basis->counts = host_alloc(host, basis->class_count, sizeof(uint32_t));
	count_classes(basis);
	group_classes(basis);
}

void
basis_end(Basis *basis)
{
	routes_free(&basis->exchanger->routes);
	arcs_free(&basis->exchanger->arcs);
	host_free(basis->host, basis->exchanger);
	host_free(basis->host, basis->counts);
	host_free(basis->host, basis->by_class);
	host_free(basis->host, basis->starts);
}

void
basis_restart(Basis *basis, const uint32_t *order)
{
	UnionFind *sets = union_find_create(basis->host, basis->vertex_limit);

	for (uint32_t i = 0; i < basis->element_count; i++)
	{
		Element *element = &basis->elements[order != NULL ? order[i] : i];

		element->inside =
			union_find_join(sets, element->ends[0], element->ends[1]);
		host_tick(basis->host, i);
	}
	host_free(basis->host, sets);
	count_classes(basis);
}

/* The size of a spanning forest of a class, or of all but that class. */
static uint32_t
spanned_size(const Basis *basis, ClassId class_id, bool all_but)
{
	UnionFind *sets = union_find_create(basis->host, basis->vertex_limit);
	uint32_t size = 0;

	for (uint32_t i = 0; i < basis->element_count; i++)
	{
		const Element *element = &basis->elements[i];

		if (!element->absent && (element->class_id == class_id) != all_but)
			size += union_find_join(sets, element->ends[0], element->ends[1]);
		host_tick(basis->host, basis->exchanger->steps++);
	}
	host_free(basis->host, sets);
	return size;
}

void
basis_range(const Basis *basis, ClassId class_id, uint32_t *least,
			uint32_t *most)
{
	uint32_t size = 0;

	*least = 0;
	*most = 0;
	if (basis->starts[class_id] == basis->starts[class_id + 1])
		return;
	for (ClassId other = 0; other < basis->class_count; other++)
		size += basis->counts[other];
	*least = size - spanned_size(basis, class_id, true);
	*most = spanned_size(basis, class_id, false);
}

/* Between the basis's own classes, and from the guest class. */
static void
find_arcs(Basis *basis)
{
	basis->exchanges++;
	for (ClassId to = 0; to < basis->class_count; to++)
		arcs_find_to(&basis->exchanger->arcs, to,
					 &basis->by_class[basis->starts[to]],
					 basis->starts[to + 1] - basis->starts[to]);
}

static void
set_inside(Basis *basis, uint32_t index, bool inside)
{
	Element *element = &basis->elements[index];

	element->inside = inside;
	if (element->class_id < basis->class_count)
		basis->counts[element->class_id] += inside ? 1 : -1;
}

static void
follow_route(Basis *basis, ClassId to)
{
	const ClassRoutes *routes = &basis->exchanger->routes;

	for (size_t route = routes->shortest[to]; route != EMPTY_ROUTE;
		 route = routes_at(routes, route)->before)
	{
		set_inside(basis, routes_at(routes, route)->last.removed, false);
		set_inside(basis, routes_at(routes, route)->last.added, true);
	}
}

/* A class with a route to it, and if it must be, short of its quota. */
static ClassId
find_destination(const Basis *basis, bool short_of_quota)
{
	for (ClassId id = 0; id < basis->class_count; id++)
	{
		if (basis->exchanger->routes.shortest[id] != NO_ROUTE &&
			(!short_of_quota || basis->counts[id] < basis->quotas[id]))
			return id;
	}
	return NO_CLASS;
}

/* As a guest it takes the place of one of its own class, if that pays. */
void
basis_admit(Basis *basis, uint32_t element)
{
	Exchanger *exchanger = basis->exchanger;
	Element *guest = &basis->elements[element];
	size_t route;

	arcs_reset(&exchanger->arcs);
	if (!arcs_spans(&exchanger->arcs, guest))
	{
		guest->absent = false;
		set_inside(basis, element, true);
		return;
	}
	find_arcs(basis);
	guest->absent = false;
	arcs_find_to(&exchanger->arcs, exchanger->guest, &element, 1);
	routes_find(&exchanger->routes, &exchanger->arcs, guest->class_id);
	route = exchanger->routes.shortest[exchanger->guest];
	if (route != NO_ROUTE &&
		routes_precedes(&exchanger->routes, route, EMPTY_ROUTE))
		follow_route(basis, exchanger->guest);
}

/* If no route leads anywhere from the guest, it was a bridge. */
void
basis_expel(Basis *basis, uint32_t element)
{
	Exchanger *exchanger = basis->exchanger;
	Element *guest = &basis->elements[element];
	ClassId to;

	guest->class_id = exchanger->guest;
	arcs_reset(&exchanger->arcs);
	find_arcs(basis);
	routes_find(&exchanger->routes, &exchanger->arcs, guest->class_id);
	to = find_destination(basis, true);
	if (to == NO_CLASS)
		to = find_destination(basis, false);
	if (to != NO_CLASS)
		follow_route(basis, to);
	*guest = (Element){.class_id = NO_CLASS, .absent = true};
}

uint64_t
basis_distance(const Basis *basis)
{
	uint64_t distance = 0;

	for (ClassId id = 0; id < basis->class_count; id++)
	{
		if (basis->counts[id] > basis->quotas[id])
			distance += (uint64_t) (basis->counts[id] - basis->quotas[id]);
	}
	return distance;
}

/*
 * No forest has fewer edges in the classes that a class has routes to.  So if
 * it is over its quota and none of them is under, the quotas cannot be met.
 */
bool
basis_meet_quotas(Basis *basis)
{
	Exchanger *exchanger = basis->exchanger;

	for (ClassId from = 0; from < basis->class_count; from++)
	{
		while (basis->counts[from] > basis->quotas[from])
		{
			ClassId to;

			arcs_reset(&exchanger->arcs);
			find_arcs(basis);
			routes_find(&exchanger->routes, &exchanger->arcs, from);
			to = find_destination(basis, true);
			if (to == NO_CLASS)
				return false;
			follow_route(basis, to);
		}
	}
	return true;
}
