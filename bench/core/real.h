/*
 * real.h
 *	  Workloads on graphs read from files.
 */
#ifndef BENCH_REAL_H
#define BENCH_REAL_H

#include "workload.h"

/*
 * Read a gzipped CSV file whose header starts "id,source,target,weight".  If a
 * column "time" follows, the rows are in time order, and the trace slides a
 * window of a quarter of them, starting over at the end.  Otherwise it takes a
 * random tenth of the edges out and then keeps exchanging present and absent
 * ones.  The scale does not apply.
 */
extern void real_generate(Workload *workload, const char *path);

#endif
