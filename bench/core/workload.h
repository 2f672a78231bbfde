/*
 * workload.h
 *	  A graph and a trace of changes to it, generated before any timing.
 *
 * Vertices are numbered from 0.  `links` lists every edge that exists at some
 * time, and a link's index is its edge id.  The first `initial_count` make up
 * the graph before the first step.
 */
#ifndef BENCH_WORKLOAD_H
#define BENCH_WORKLOAD_H

#include "core/edges.h"

typedef struct Link
{
	uint32_t source;
	uint32_t target;
	double weight;
} Link;

/* One update, and the pair to ask about after it. */
typedef struct Step
{
	uint32_t link;
	bool insert;
	uint32_t u;
	uint32_t v;
} Step;

typedef struct Workload
{
	/* What the generator is asked for. */
	const char *name;
	double scale;		  /* 1 is the family's documented size */
	uint32_t step_target; /* steps wanted */
	double seconds;		  /* the time that a run may take */
	bool sparse_keys;	  /* scatter generated vertices over all 64-bit keys */
	uint64_t random_state;

	/* What it makes. */
	uint32_t vertex_count;
	KeyKind key_kind;
	VertexKey *keys; /* NULL for a generated graph */
	Link *links;
	int32_t *colors; /* by link; NULL if they have none */
	uint32_t link_count;
	uint32_t initial_count;
	Step *steps;
	uint32_t step_count;
} Workload;

/* Uniform in [0, limit), and in [0, 1). */
extern uint32_t workload_random(Workload *workload, uint32_t limit);
extern double workload_random_weight(Workload *workload);

/* A size at the workload's scale, and at least 8. */
extern uint32_t workload_scaled(const Workload *workload, double size);

extern uint32_t workload_add_link(Workload *workload, uint32_t source,
								  uint32_t target, double weight);
extern void workload_shuffle_links(Workload *workload);

/* Declare the links added so far to be the initial graph. */
extern void workload_start_trace(Workload *workload);
extern bool workload_wants_steps(const Workload *workload);
extern void workload_insert(Workload *workload, uint32_t link);
extern void workload_delete(Workload *workload, uint32_t link);

/*
 * A whole trace over the existing links: delete random ones until `present`
 * remain, then in turn delete a random present one and insert an absent one.
 */
extern void workload_churn(Workload *workload, uint32_t present);

extern VertexKey workload_key(const Workload *workload, uint32_t vertex);
extern EdgeValue workload_value(const Workload *workload, uint32_t link);
extern void workload_free(Workload *workload);

#endif
