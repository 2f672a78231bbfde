/*
 * reference.h
 *	  The right answers at a point of a trace, recomputed by textbook methods
 *	  that share no code with the core.
 */
#ifndef BENCH_REFERENCE_H
#define BENCH_REFERENCE_H

#include "core/graph.h"
#include "workload.h"

typedef struct Reference
{
	Link *links; /* those present */
	uint32_t link_count;
	uint32_t vertex_count;

	/* For LAYER_CONNECTIVITY, by union-find. */
	uint32_t *component; /* equal for connected vertices */
	bool bipartite;

	/* For LAYER_MSF, by Kruskal's algorithm. */
	uint32_t forest_edges;
	double forest_weight;

	/* For LAYER_CYCLES, by low links. */
	uint32_t *two_edge_class;
} Reference;

/* The answers of these layers after the first `steps` steps. */
extern Reference reference_compute(const Workload *workload, uint32_t steps,
								   LayerSet layers);

/* Is this the forest's weight, but for the last bit? */
extern bool reference_weight_matches(const Reference *reference, double weight);
extern void reference_free(Reference *reference);

/* The seconds that one union-find pass takes over an array of endpoints. */
extern double reference_time_pass(const uint32_t (*pairs)[2], uint32_t count,
								  uint32_t vertex_count);

#endif
