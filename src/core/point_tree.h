/*
 * point_tree.h
 *	  A k-d tree over points of the plane, in scratch memory.
 *
 * Cells are numbered as in a heap, from 1, and each halves its points along its
 * longer side.  Building takes expected O(n log n) time.
 *
 * Distances are rounded, but monotonically: a point is never nearer to another
 * than to a box around that.  Searches may therefore prune exactly.
 */
#ifndef DYNGRAPH_POINT_TREE_H
#define DYNGRAPH_POINT_TREE_H

#include <math.h>

#include "core/host.h"

/* More than a search that goes down one child first can have pending. */
#define POINT_TREE_STACK 40

typedef enum PointMetric
{
	METRIC_EUCLIDEAN,
	METRIC_RECTILINEAR
} PointMetric;

typedef struct PlanePoint
{
	double at[2];
	uint32_t number; /* the caller's, from 0 */
} PlanePoint;

typedef struct PointCell
{
	double low[2];
	double high[2];
	uint32_t first; /* its points are first..end-1 */
	uint32_t end;
} PointCell;

typedef struct PointTree
{
	PointMetric metric;
	PlanePoint *points;
	uint32_t count;
	PointCell *cells;
	uint32_t first_leaf; /* and as many leaves */
} PointTree;

/* Reorders the points, which are finite and at least one.  Free `cells`. */
extern PointTree point_tree_build(Host *host, PlanePoint *points,
								  uint32_t count, PointMetric metric);

/* Of a step of x and y, neither negative. */
static inline double
point_length(PointMetric metric, double x, double y)
{
	double larger = x > y ? x : y;

	/* Scaling by a power of two rounds nothing, and keeps squares in range. */
	double scale = larger > 0x1p500	   ? 0x1p-600
				   : larger < 0x1p-400 ? 0x1p600
									   : 1;

	if (metric == METRIC_RECTILINEAR)
		return x + y;
	x *= scale;
	y *= scale;
	return sqrt(x * x + y * y) / scale;
}

static inline double
point_tree_distance(const PointTree *tree, const PlanePoint *a,
					const PlanePoint *b)
{
	return point_length(tree->metric, fabs(a->at[0] - b->at[0]),
						fabs(a->at[1] - b->at[1]));
}

static inline double
point_cell_distance(const PointTree *tree, const PlanePoint *point,
					uint32_t cell)
{
	double gaps[2];

	for (int axis = 0; axis < 2; axis++)
	{
		double below = tree->cells[cell].low[axis] - point->at[axis];
		double above = point->at[axis] - tree->cells[cell].high[axis];

		gaps[axis] = below > 0 ? below : above > 0 ? above : 0;
	}
	return point_length(tree->metric, gaps[0], gaps[1]);
}

/* The least and greatest of some numbers. */
typedef struct NumberRange
{
	uint32_t least;
	uint32_t greatest;
} NumberRange;

/* For each cell, the range of `values`, which go by place in tree->points. */
extern void point_tree_ranges(const PointTree *tree, const uint32_t *values,
							  NumberRange *ranges);

#endif
