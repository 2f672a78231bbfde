/*
 * families.h
 *	  The kinds of graph and change that the benchmarks run on.
 *
 * To add one, write its generator in families.c and list it there.
 */
#ifndef BENCH_FAMILIES_H
#define BENCH_FAMILIES_H

#include "workload.h"

/* Families of one group share their targets. */
typedef enum Group
{
	GROUP_EXPANDER, /* random, skewed */
	GROUP_GRID,
	GROUP_REAL,
	GROUP_HOSTILE,
	GROUP_EXTRA,   /* harder variants of the hostile ones, reported apart */
	GROUP_ATTACKS, /* each for the rows of one layer, with no target */
	GROUP_COUNT
} Group;

typedef struct Family
{
	const char *name;
	Group group;
	void (*generate)(Workload *workload);
	double edges;	  /* at scale 1, for a generated graph */
	const char *path; /* of its file, for a real graph */
} Family;

/* The generated families, then one for each *.csv.gz in `data_directory`. */
extern const Family *families_list(const char *data_directory, size_t *count);

/* A generated family, by its exact name. */
extern const Family *families_find(const char *name);

/* Is `word` its name, or its group's ("real", "hostile", "extra", "attacks")?
 */
extern bool families_match(const Family *family, const char *word);

/* Fill in a workload that says so far only what is asked for. */
extern void families_generate(const Family *family, Workload *workload);

#endif
