/*
 * colors.h
 *	  LAYER_COLORS: the lightest spanning forest with given numbers of edges of
 *	  given colors.
 *
 * Forests are ordered as in ranking.h, so the answer depends on the rows alone,
 * and is the MSF whenever the MSF has the numbers asked for.
 *
 * An edge outside the MSF of its own color is in no answer (Frederickson and
 * Srinivas, as used in section 4.3 of Eppstein, Galil, Italiano and
 * Nissenzweig's "Sparsification").  The layer keeps those forests, C edges in
 * all, and the last solution.  A change is only noted, in O(1).  The next
 * question mends the forests (colors_forests.h), and then takes the solution
 * through about two exchanges for each change that touched them, and one for
 * each unit by which the numbers differ (colors_basis.h).
 *
 * Solving only reads the graph, so it can take long without keeping others
 * out.  What it has learned is stored by a second, short call.
 */
#ifndef DYNGRAPH_COLORS_H
#define DYNGRAPH_COLORS_H

#include "core/layers.h"

typedef struct ColorQuota
{
	int32_t color;
	int32_t count;
} ColorQuota;

typedef struct Colors
{
	uint8_t *marks; /* by EdgeId; see colors_forests.h */

	/* The colors' own forests in edge order, with edges since deleted. */
	EdgeId *kept;
	uint32_t kept_count;
	uint32_t kept_capacity;

	/* What has happened to them; no longer complete once `log_overflowed`. */
	struct ColorChange *log;
	uint32_t log_count;
	uint32_t log_capacity;
	bool log_overflowed;

	/* What the last solution was for; it may have failed to meet them. */
	bool has_solution;
	ColorQuota *quotas;
	uint32_t quota_count;
	uint32_t fresh_effort; /* of finding it from nothing, in exchanges */

	/* A keyed hash of which edge has which EdgeId. */
	uint64_t fingerprint;
} Colors;

typedef enum ColorVerdict
{
	COLORS_MET,
	COLORS_BAD_COUNT, /* no forest meets quota number `culprit` */
	COLORS_BAD_TOTAL, /* each can be met, but not their sum */
	COLORS_CONFLICT	  /* each can, and so can their sum, but not all at once */
} ColorVerdict;

typedef struct ColoredForest
{
	ColorVerdict verdict;
	uint32_t culprit; /* the first such */

	/* The range that the bad count or total has over all spanning forests. */
	uint32_t least;
	uint32_t most;

	/*
	 * The colors' own forests, in edge order.  If the quotas are met, the
	 * chosen edges are the answer.  Both arrays are scratch memory.
	 */
	uint32_t count;
	EdgeId *edges;
	bool *chosen;

	uint32_t exchanges; /* that this call looked for */

	/* For colors_remember(). */
	bool is_news;
	uint32_t fresh_effort;
	uint64_t fingerprint;
} ColoredForest;

/*
 * The quotas are in ascending order of color, none twice.  Edges of other
 * colors, or of none, are free.
 */
extern ColoredForest colors_solve(const Graph *graph, const ColorQuota *quotas,
								  uint32_t quota_count);

/*
 * Let the next question start from this result, whatever its verdict; needless
 * unless it `is_news`.  Does nothing if the graph no longer has the same edges
 * under the same ids.  O(C), with no check for interrupts.
 */
extern void colors_remember(Graph *graph, const ColorQuota *quotas,
							uint32_t quota_count, const ColoredForest *forest);

extern void colors_free(const Graph *graph, ColoredForest *forest);

extern const LayerMethods colors_layer;

#endif
