/*
 * subject.h
 *	  The core under test: a graph that follows a workload against the clock.
 *
 * Arguments are prepared in small batches off the clock.  Every call into the
 * core is on it, so no deferred work goes uncounted.  A wrong answer ends the
 * program.
 */
#ifndef BENCH_SUBJECT_H
#define BENCH_SUBJECT_H

#include "core/graph.h"
#include "heap_host.h"
#include "workload.h"

typedef struct Subject
{
	const Workload *workload;
	HeapHost host;
	Graph graph;
	uint32_t position;		  /* steps applied */
	double slowest;			  /* no update took more seconds than this */
	double slowest_operation; /* nor one with its question than this */
	bool asks_slowly;		  /* even of the layers that work in the update */
} Subject;

/* A query about two keys.  Its answer keeps it from being optimized away. */
typedef double (*Question)(const Graph *graph, const VertexKey *pair);

extern double subject_ask_connected(const Graph *graph, const VertexKey *pair);
extern double subject_ask_two_edge(const Graph *graph, const VertexKey *pair);

/* These create the initial graph, and return the seconds that it took. */
extern double subject_load(Subject *subject, const Workload *workload,
						   LayerSet layers);
extern double subject_load_in(Subject *subject, const Workload *workload,
							  LayerSet layers, bool huge_pages);
extern double subject_insert_all(Subject *subject, const Workload *workload,
								 LayerSet layers, bool foresee);

/* Returns the seconds that it took. */
extern double subject_build(Subject *subject, LayerSet layers);

/*
 * Apply steps, each followed by the question, until `end` is reached or the
 * time is up.  Returns the seconds taken.
 */
extern double subject_play(Subject *subject, Question question, uint32_t end,
						   double seconds);

/* The seconds that one query of connectivity takes, with no updates. */
extern double subject_time_query(const Subject *subject, bool by_key);

/* Compare the answers of all its layers with recomputation. */
extern void subject_check(const Subject *subject);

/* End the program unless `right`. */
extern void subject_expect(const Subject *subject, bool right,
						   const char *what);
extern void subject_free(Subject *subject);

#endif
