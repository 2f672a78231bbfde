/*
 * export.h
 *	  A workload as CSV files, for the SQL suite.
 */
#ifndef BENCH_EXPORT_H
#define BENCH_EXPORT_H

#include "workload.h"

/*
 * Write three files, without headers, into a directory:
 *
 *	NAME.edges		id, source, target, weight: the initial graph
 *	NAME.steps		step (from 1), insert, id, source, target, weight, u, v
 *	NAME.answers	step, u, v, connected, two_edge, msf_weight
 *
 * The answers hold after the step named: 0 for the initial graph, or one of a
 * few that divide the trace into rounds.  Without all_layers, which takes
 * most of the time, two_edge and msf_weight are NULL.
 */
extern void export_workload(const Workload *workload, const char *directory,
							bool all_layers);

#endif
