/*
 * rows.h
 *	  What the core suite measures, and the targets.
 *
 * To add a rate of updates and queries, list a layer, a question and targets
 * in rows.c.  Anything else also needs a function that measures and reports.
 */
#ifndef BENCH_ROWS_H
#define BENCH_ROWS_H

#include "families.h"
#include "subject.h"

typedef struct Row Row;

/* One row to be measured on one family. */
typedef struct Trial
{
	const Row *row;
	const Family *family;
	const Workload *request; /* from which the workload was generated */
	const Workload *workload;
} Trial;

struct Row
{
	const char *name;
	const char *label;
	const char *only_family; /* NULL for every family */
	void (*measure)(const Trial *trial);
	LayerSet layers;
	Question question;
	double targets[GROUP_COUNT];
};

extern const Row rows[];
extern const size_t row_count;

/* Is the row measured on this family when no family is named? */
extern bool rows_usually_include(const Row *row, const Family *family);

#endif
