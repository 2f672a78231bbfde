/*
 * colors_routes.h
 *	  Shortest paths of arcs between classes (colors_basis.h).
 *
 * The Bellman-Ford algorithm, in O(d^3) steps at worst for d classes.  Two
 * routes are compared by their rounded costs where those are far enough apart,
 * and otherwise exactly, in time for the arcs in which they differ.
 */
#ifndef DYNGRAPH_COLORS_ROUTES_H
#define DYNGRAPH_COLORS_ROUTES_H

#include "core/colors_arcs.h"

#define NO_ROUTE SIZE_MAX

/* The route that has no arcs. */
#define EMPTY_ROUTE 0

/* A path of arcs.  It is never altered, and comes after its own beginning. */
typedef struct ClassRoute
{
	size_t before; /* the route without its last arc */
	ClassArc last;
	double cost;  /* rounded along the way */
	double error; /* a bound on that rounding */
} ClassRoute;

typedef struct ClassRoutes
{
	const Basis *basis;
	ScratchList list; /* of ClassRoute */
	size_t *shortest; /* by class: the route to it, or NO_ROUTE */
	int8_t *balance;  /* by element; zero between comparisons */
	size_t steps;
} ClassRoutes;

/* There is room for one class beyond the basis's own. */
extern ClassRoutes routes_create(const Basis *basis);
extern void routes_free(ClassRoutes *routes);

/* From one class to all others.  No cycle of the arcs has negative cost. */
extern void routes_find(ClassRoutes *routes, const ClassArcs *arcs,
						ClassId source);

/* Does route number a cost less than route number b? */
extern bool routes_precedes(const ClassRoutes *routes, size_t a, size_t b);

static inline const ClassRoute *
routes_at(const ClassRoutes *routes, size_t number)
{
	return (const ClassRoute *) routes->list.items + number;
}

#endif
