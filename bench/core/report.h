/*
 * report.h
 *	  Figures beside their targets, as Markdown tables.
 */
#ifndef BENCH_REPORT_H
#define BENCH_REPORT_H

#include "families.h"

/* Operations per U, each an update and a query; the target is a minimum. */
typedef struct Rate
{
	double overall;
	double late; /* in the last quarter of the run; 0 if not measured */
	double operations;
	double slowest;			  /* a bound on the slowest update, in U; or 0 */
	double slowest_operation; /* the same with its question */
} Rate;

/*
 * Record a figure, and show it on stderr.  Of several with one label and
 * family, the tables give the median.  Labels must last.  A target of 0 is
 * none.
 */
extern void report_rate(const char *label, const Family *family, Rate rate,
						double target);

/* The same for a figure whose target is a maximum. */
extern void report_cost(const char *label, const Family *family, double figure,
						const char *unit, double target);

/* The same for a time, in the U that has been sampled since the last figure. */
extern void report_time(const char *label, const Family *family, double seconds,
						double target);

/* From now on, record nothing. */
extern void report_silence(void);
extern void report_print(void);

#endif
