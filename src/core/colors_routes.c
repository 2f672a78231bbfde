/*
 * colors_routes.c
 *	  Shortest paths of arcs between classes.
 */
#include "core/colors_routes.h"

#include <float.h>
#include <math.h>

#include "core/exact_sum.h"

ClassRoutes
routes_create(const Basis *basis)
{
	size_t classes = (size_t) basis->class_count + 1;
	ClassRoutes routes = {
		.basis = basis,
		.shortest = host_alloc(basis->host, classes, sizeof(size_t)),
		.balance = host_alloc(basis->host, basis->element_count, 1),
	};

	memset(routes.balance, 0, basis->element_count);
	return routes;
}

void
routes_free(ClassRoutes *routes)
{
	Host *host = routes->basis->host;

	host_free(host, routes->balance);
	host_free(host, routes->shortest);
	host_free(host, routes->list.items);
}

/* Call a function for the arcs of two routes, past their common beginning. */
typedef void (*ArcVisitor)(const ClassRoutes *routes, uint32_t plus,
						   uint32_t minus, void *state);

static inline void
visit_difference(const ClassRoutes *routes, size_t a, size_t b,
				 ArcVisitor visit, void *state)
{
	const ClassRoute *list = routes->list.items;

	while (a != b)
	{
		if (a > b)
		{
			visit(routes, list[a].last.added, list[a].last.removed, state);
			a = list[a].before;
		}
		else
		{
			visit(routes, list[b].last.removed, list[b].last.added, state);
			b = list[b].before;
		}
	}
}

static void
add_to_balance(const ClassRoutes *routes, uint32_t plus, uint32_t minus,
			   void *sum)
{
	exact_sum_add(sum, routes->basis->elements[plus].weight);
	exact_sum_subtract(sum, routes->basis->elements[minus].weight);
	routes->balance[plus]++;
	routes->balance[minus]--;
}

/* The last element that does not cancel out. */
typedef struct Decider
{
	int64_t element;
	bool negative;
} Decider;

static void
clear_balance(const ClassRoutes *routes, uint32_t plus, uint32_t minus,
			  void *state)
{
	int8_t *balance = routes->balance;
	uint32_t elements[2] = {plus, minus};
	Decider *decider = state;

	for (int i = 0; i < 2; i++)
	{
		if (balance[elements[i]] != 0 && elements[i] > decider->element)
			*decider = (Decider){elements[i], balance[elements[i]] < 0};
		balance[elements[i]] = 0;
	}
}

bool
routes_precedes(const ClassRoutes *routes, size_t a, size_t b)
{
	const ClassRoute *list = routes->list.items;
	double gap = list[a].cost - list[b].cost;
	Decider decider = {-1, false};
	ExactSum sum;

	/* After an overflow the error is infinite, and this is false. */
	if (fabs(gap) > list[a].error + list[b].error)
		return gap < 0;
	memset(&sum, 0, sizeof(sum));
	visit_difference(routes, a, b, add_to_balance, &sum);
	visit_difference(routes, a, b, clear_balance, &decider);
	return exact_sum_sign(&sum) != 0 ? exact_sum_sign(&sum) < 0
									 : decider.negative;
}

/* Keep the route that an arc adds to the best one so far, if it is shorter. */
static void
relax(ClassRoutes *routes, const ClassArc *arc)
{
	size_t before = routes->shortest[arc->from];
	size_t rival = routes->shortest[arc->to];
	ClassRoute route = *routes_at(routes, before);

	route.before = before;
	route.last = *arc;
	route.cost += arc->cost;
	route.error += 2 * DBL_EPSILON * (fabs(arc->cost) + fabs(route.cost));
	SCRATCH_LIST_ADD(routes->basis->host, &routes->list, ClassRoute) = route;
	if (rival == NO_ROUTE ||
		routes_precedes(routes, routes->list.count - 1, rival))
		routes->shortest[arc->to] = routes->list.count - 1;
	else
		routes->list.count--;
}

/* A round skips the routes that the last has had in hand. */
void
routes_find(ClassRoutes *routes, const ClassArcs *arcs, ClassId source)
{
	const ClassArc *list = arcs->list.items;

	for (ClassId id = 0; id <= routes->basis->class_count; id++)
		routes->shortest[id] = NO_ROUTE;
	routes->list.count = 0;
	SCRATCH_LIST_ADD(routes->basis->host, &routes->list, ClassRoute) =
		(ClassRoute){0};
	routes->shortest[source] = EMPTY_ROUTE;

	for (size_t settled = 0; settled < routes->list.count;)
	{
		size_t known = routes->list.count;

		for (size_t i = 0; i < arcs->list.count; i++)
		{
			size_t route = routes->shortest[list[i].from];

			host_tick(routes->basis->host, routes->steps++);
			if (route != NO_ROUTE && route >= settled)
				relax(routes, &list[i]);
		}
		settled = known;
	}
}
