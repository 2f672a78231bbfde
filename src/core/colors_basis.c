/*
 * colors_basis.c
 *	  Exchanges along shortest paths between classes.
 */
#include "core/colors_basis.h"

#include <float.h>
#include <math.h>

#include "core/exact_sum.h"
#include "core/ranking_swaps.h"
#include "core/union_find.h"

#define NO_ELEMENT UINT32_MAX
#define NO_ROUTE SIZE_MAX

/* The route that has no arcs. */
#define EMPTY_ROUTE 0

typedef struct Arc
{
	ClassId from;
	ClassId to;
	uint32_t removed;
	uint32_t added;
} Arc;

/* A path of arcs.  It is never altered, and comes after its own beginning. */
typedef struct Route
{
	size_t before; /* the route without its last arc */
	Arc last;
	double cost;  /* rounded along the way */
	double error; /* a bound on that rounding */
} Route;

/* A vertex of the rooted forest.  Children have lower places than parents. */
typedef struct Place
{
	uint32_t parent;
	uint32_t branch; /* the element above it; NO_ELEMENT at a root */
	uint32_t above;	 /* itself, unless that branch has been covered */
	uint32_t root;
} Place;

/*
 * One class beyond the basis's own, the guest class, holds the element that is
 * being admitted or expelled.
 */
typedef struct Exchanger
{
	ClassId guest;
	uint32_t *place_of; /* by VertexId */
	Place *places;
	uint32_t *covered; /* places */

	ScratchList arcs;
	size_t *arc_from; /* by class: the latest arc that was added from it */

	ScratchList routes;
	size_t *route_to; /* by class: the shortest known, or NO_ROUTE */
	int8_t *balance;  /* by element; zero between comparisons */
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
	size_t classes = (size_t) basis->class_count + 1;
	Exchanger *exchanger = host_alloc(host, 1, sizeof(Exchanger));

	*exchanger = (Exchanger){.guest = basis->class_count};
	exchanger->place_of =
		host_alloc(host, basis->vertex_limit, sizeof(uint32_t));
	exchanger->places = host_alloc(host, basis->vertex_limit, sizeof(Place));
	exchanger->covered =
		host_alloc(host, basis->vertex_limit, sizeof(uint32_t));
	exchanger->arc_from = host_alloc(host, classes, sizeof(size_t));
	exchanger->route_to = host_alloc(host, classes, sizeof(size_t));
	exchanger->balance = host_alloc(host, basis->element_count, 1);
	memset(exchanger->arc_from, 0, classes * sizeof(size_t));
	memset(exchanger->balance, 0, basis->element_count);
	basis->exchanger = exchanger;

	basis->counts = host_alloc(host, basis->class_count, sizeof(uint32_t));
	count_classes(basis);
	group_classes(basis);
}

void
basis_end(Basis *basis)
{
	Exchanger *exchanger = basis->exchanger;
	void *arrays[] = {
		exchanger->place_of,   exchanger->places,		exchanger->covered,
		exchanger->arc_from,   exchanger->route_to,		exchanger->balance,
		exchanger->arcs.items, exchanger->routes.items, exchanger,
		basis->counts,		   basis->by_class,			basis->starts};

	for (size_t i = 0; i < sizeof(arrays) / sizeof(arrays[0]); i++)
		host_free(basis->host, arrays[i]);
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

/* A vertex while leaves are plucked off the forest. */
typedef struct Twig
{
	uint32_t degree;
	VertexId neighbors; /* their XOR */
	uint32_t branches;	/* their XOR */
} Twig;

/*
 * A leaf's last neighbor is its parent.  Leaves queue in the order of their
 * places, and one too many is written rather than branch unpredictably.
 */
static void
pluck_leaves(const Basis *basis, Twig *twigs)
{
	Exchanger *exchanger = basis->exchanger;
	VertexId *queue =
		host_alloc(basis->host, basis->vertex_limit + 1, sizeof(VertexId));
	uint32_t count = 0;

	for (VertexId vertex = 0; vertex < basis->vertex_limit; vertex++)
	{
		queue[count] = vertex;
		count += twigs[vertex].degree <= 1;
	}
	for (uint32_t place = 0; place < count; place++)
	{
		VertexId vertex = queue[place];
		Twig leaf = twigs[vertex];

		host_tick(basis->host, place);
		exchanger->place_of[vertex] = place;
		if (leaf.degree == 0)
		{
			exchanger->places[place] =
				(Place){vertex, NO_ELEMENT, place, place};
			continue;
		}
		exchanger->places[place] =
			(Place){leaf.neighbors, leaf.branches, place, place};
		twigs[leaf.neighbors].neighbors ^= vertex;
		twigs[leaf.neighbors].branches ^= leaf.branches;
		queue[count] = leaf.neighbors;
		count += --twigs[leaf.neighbors].degree == 1;
	}
	host_free(basis->host, queue);
}

static void
root_forest(const Basis *basis)
{
	Exchanger *exchanger = basis->exchanger;
	Twig *twigs = host_alloc(basis->host, basis->vertex_limit, sizeof(Twig));

	memset(twigs, 0, basis->vertex_limit * sizeof(Twig));
	for (uint32_t i = 0; i < basis->element_count; i++)
	{
		const Element *element = &basis->elements[i];
		uint32_t mask = -(uint32_t) element->inside;

		for (int side = 0; side < 2; side++)
		{
			twigs[element->ends[side]].degree += element->inside;
			twigs[element->ends[side]].neighbors ^= element->ends[!side] & mask;
			twigs[element->ends[side]].branches ^= i & mask;
		}
		host_tick(basis->host, exchanger->steps++);
	}
	pluck_leaves(basis, twigs);
	host_free(basis->host, twigs);
	for (uint32_t i = basis->vertex_limit; i-- > 0;)
	{
		Place *place = &exchanger->places[i];

		place->parent = exchanger->place_of[place->parent];
		place->root = exchanger->places[place->parent].root;
	}
}

/* The two remove different elements. */
static bool
arc_precedes(const Element *elements, const Arc *a, const Arc *b)
{
	int order = ranking_compare_differences(
		elements[a->added].weight, elements[a->removed].weight,
		elements[b->added].weight, elements[b->removed].weight);

	if (order != 0)
		return order < 0;
	if (a->added == b->added)
		return a->removed > b->removed;
	return (a->added > b->removed ? a->added : b->removed) <
		   (b->added > a->removed ? b->added : a->removed);
}

/* All arcs to one class are offered in a row. */
static void
offer_arc(const Basis *basis, Arc arc)
{
	Exchanger *exchanger = basis->exchanger;
	Arc *arcs = exchanger->arcs.items;
	size_t rival;

	if (arc.from == NO_CLASS || arc.from == arc.to)
		return;
	rival = exchanger->arc_from[arc.from];
	if (rival >= exchanger->arcs.count || arcs[rival].from != arc.from ||
		arcs[rival].to != arc.to)
	{
		exchanger->arc_from[arc.from] = exchanger->arcs.count;
		SCRATCH_LIST_ADD(basis->host, &exchanger->arcs, Arc) = arc;
	}
	else if (arc_precedes(basis->elements, &arc, &arcs[rival]))
		arcs[rival] = arc;
}

static inline uint32_t
skip_covered(Place *places, uint32_t place)
{
	while (places[place].above != place)
	{
		places[place].above = places[places[place].above].above;
		place = places[place].above;
	}
	return place;
}

/*
 * Add the arcs to a class, whose elements these are.  The first chord whose
 * path covers a branch is the branch's cheapest replacement in the class.
 */
static void
find_arcs_to(const Basis *basis, ClassId to, const uint32_t *members,
			 uint32_t count)
{
	Exchanger *exchanger = basis->exchanger;
	Place *places = exchanger->places;
	uint32_t covered = 0;

	for (uint32_t i = 0; i < count; i++)
	{
		const Element *chord = &basis->elements[members[i]];
		uint32_t u;
		uint32_t v;

		host_tick(basis->host, exchanger->steps++);
		if (chord->inside || chord->absent)
			continue;
		u = skip_covered(places, exchanger->place_of[chord->ends[0]]);
		v = skip_covered(places, exchanger->place_of[chord->ends[1]]);
		while (u != v)
		{
			uint32_t lower = u < v ? u : v;
			uint32_t branch = places[lower].branch;

			host_tick(basis->host, exchanger->steps++);
			offer_arc(basis, (Arc){basis->elements[branch].class_id, to, branch,
								   members[i]});
			exchanger->covered[covered++] = lower;
			places[lower].above = places[lower].parent;
			v ^= u ^ lower;
			u = skip_covered(places, places[lower].parent);
		}
	}
	for (uint32_t i = 0; i < covered; i++)
		places[exchanger->covered[i]].above = exchanger->covered[i];
}

/* Between the basis's own classes, and from the guest class. */
static void
find_arcs(Basis *basis)
{
	basis->exchanges++;
	basis->exchanger->arcs.count = 0;
	for (ClassId to = 0; to < basis->class_count; to++)
		find_arcs_to(basis, to, &basis->by_class[basis->starts[to]],
					 basis->starts[to + 1] - basis->starts[to]);
}

/* Call a function for the arcs of two routes, past their common beginning. */
typedef void (*ArcVisitor)(const Basis *basis, uint32_t plus, uint32_t minus,
						   void *state);

static inline void
visit_difference(const Basis *basis, size_t a, size_t b, ArcVisitor visit,
				 void *state)
{
	const Route *routes = basis->exchanger->routes.items;

	while (a != b)
	{
		if (a > b)
		{
			visit(basis, routes[a].last.added, routes[a].last.removed, state);
			a = routes[a].before;
		}
		else
		{
			visit(basis, routes[b].last.removed, routes[b].last.added, state);
			b = routes[b].before;
		}
	}
}

static void
add_to_balance(const Basis *basis, uint32_t plus, uint32_t minus, void *sum)
{
	exact_sum_add(sum, basis->elements[plus].weight);
	exact_sum_subtract(sum, basis->elements[minus].weight);
	basis->exchanger->balance[plus]++;
	basis->exchanger->balance[minus]--;
}

/* The last element that does not cancel out. */
typedef struct Decider
{
	int64_t element;
	bool negative;
} Decider;

static void
clear_balance(const Basis *basis, uint32_t plus, uint32_t minus, void *state)
{
	int8_t *balance = basis->exchanger->balance;
	uint32_t elements[2] = {plus, minus};
	Decider *decider = state;

	for (int i = 0; i < 2; i++)
	{
		if (balance[elements[i]] != 0 && elements[i] > decider->element)
			*decider = (Decider){elements[i], balance[elements[i]] < 0};
		balance[elements[i]] = 0;
	}
}

static bool
route_precedes(const Basis *basis, size_t a, size_t b)
{
	const Route *routes = basis->exchanger->routes.items;
	double gap = routes[a].cost - routes[b].cost;
	Decider decider = {-1, false};
	ExactSum sum;

	/* After an overflow the error is infinite, and this is false. */
	if (fabs(gap) > routes[a].error + routes[b].error)
		return gap < 0;
	memset(&sum, 0, sizeof(sum));
	visit_difference(basis, a, b, add_to_balance, &sum);
	visit_difference(basis, a, b, clear_balance, &decider);
	return exact_sum_sign(&sum) != 0 ? exact_sum_sign(&sum) < 0
									 : decider.negative;
}

/* Keep the route that an arc adds to the best one so far, if it is shorter. */
static void
relax(const Basis *basis, const Arc *arc)
{
	Exchanger *exchanger = basis->exchanger;
	size_t before = exchanger->route_to[arc->from];
	size_t rival = exchanger->route_to[arc->to];
	Route route = ((const Route *) exchanger->routes.items)[before];
	double cost = basis->elements[arc->added].weight -
				  basis->elements[arc->removed].weight;

	route.before = before;
	route.last = *arc;
	route.cost += cost;
	route.error += 2 * DBL_EPSILON * (fabs(cost) + fabs(route.cost));
	SCRATCH_LIST_ADD(basis->host, &exchanger->routes, Route) = route;
	if (rival == NO_ROUTE ||
		route_precedes(basis, exchanger->routes.count - 1, rival))
		exchanger->route_to[arc->to] = exchanger->routes.count - 1;
	else
		exchanger->routes.count--;
}

/* Bellman-Ford.  A round skips the routes that the last has had in hand. */
static void
find_routes(const Basis *basis, ClassId source)
{
	Exchanger *exchanger = basis->exchanger;
	const Arc *arcs = exchanger->arcs.items;

	for (ClassId id = 0; id <= exchanger->guest; id++)
		exchanger->route_to[id] = NO_ROUTE;
	exchanger->routes.count = 0;
	SCRATCH_LIST_ADD(basis->host, &exchanger->routes, Route) = (Route){0};
	exchanger->route_to[source] = EMPTY_ROUTE;

	for (size_t settled = 0; settled < exchanger->routes.count;)
	{
		size_t known = exchanger->routes.count;

		for (size_t i = 0; i < exchanger->arcs.count; i++)
		{
			size_t route = exchanger->route_to[arcs[i].from];

			host_tick(basis->host, exchanger->steps++);
			if (route != NO_ROUTE && route >= settled)
				relax(basis, &arcs[i]);
		}
		settled = known;
	}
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
	const Route *routes = basis->exchanger->routes.items;

	for (size_t route = basis->exchanger->route_to[to]; route != EMPTY_ROUTE;
		 route = routes[route].before)
	{
		set_inside(basis, routes[route].last.removed, false);
		set_inside(basis, routes[route].last.added, true);
	}
}

/* A class with a route to it, and if it must be, short of its quota. */
static ClassId
find_destination(const Basis *basis, bool short_of_quota)
{
	for (ClassId id = 0; id < basis->class_count; id++)
	{
		if (basis->exchanger->route_to[id] != NO_ROUTE &&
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

	root_forest(basis);
	if (exchanger->places[exchanger->place_of[guest->ends[0]]].root !=
		exchanger->places[exchanger->place_of[guest->ends[1]]].root)
	{
		guest->absent = false;
		set_inside(basis, element, true);
		return;
	}
	find_arcs(basis);
	guest->absent = false;
	find_arcs_to(basis, exchanger->guest, &element, 1);
	find_routes(basis, guest->class_id);
	route = exchanger->route_to[exchanger->guest];
	if (route != NO_ROUTE && route_precedes(basis, route, EMPTY_ROUTE))
		follow_route(basis, exchanger->guest);
}

/* If no route leads anywhere from the guest, it was a bridge. */
void
basis_expel(Basis *basis, uint32_t element)
{
	Element *guest = &basis->elements[element];
	ClassId to;

	guest->class_id = basis->exchanger->guest;
	root_forest(basis);
	find_arcs(basis);
	find_routes(basis, guest->class_id);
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
	for (ClassId from = 0; from < basis->class_count; from++)
	{
		while (basis->counts[from] > basis->quotas[from])
		{
			ClassId to;

			root_forest(basis);
			find_arcs(basis);
			find_routes(basis, from);
			to = find_destination(basis, true);
			if (to == NO_CLASS)
				return false;
			follow_route(basis, to);
		}
	}
	return true;
}
