/*
 * report.c
 *	  Collecting figures and printing them.
 */
#include "report.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "samples.h"
#include "unit.h"

#define SLOWEST_UPDATE_TARGET 2.0

typedef enum Table
{
	TABLE_RATES,
	TABLE_EXTRA_RATES,
	TABLE_COSTS
} Table;

typedef struct Result
{
	Table table;
	const char *label;
	const char *family;
	const char *unit;
	double target;
	Samples figure;
	Samples late;
	Samples operations;
	Samples slowest;
	Samples slowest_operation;
} Result;

/* Those of one label are together. */
static Result *results;
static size_t result_count;
static bool silent;

static Result *
result_for(const Result *wanted)
{
	size_t place = result_count;

	for (size_t i = 0; i < result_count; i++)
	{
		if (strcmp(results[i].label, wanted->label) != 0)
			continue;
		if (strcmp(results[i].family, wanted->family) == 0)
			return &results[i];
		place = i + 1;
	}
	results = array_extend(results, result_count, sizeof(Result));
	memmove(&results[place + 1], &results[place],
			(result_count++ - place) * sizeof(Result));
	results[place] = *wanted;
	return &results[place];
}

/* A cell with three significant digits or more; blank for zero. */
static void
print_number(FILE *file, double number, const char *unit)
{
	long long whole = llround(number);
	long long power = 1;

	fputc(' ', file);
	if (number >= 100)
	{
		while (whole / power >= 1000)
			power *= 1000;
		fprintf(file, "%lld", whole / power);
		while ((power /= 1000) > 0)
			fprintf(file, ",%03lld", whole / power % 1000);
	}
	else if (number > 0)
		fprintf(file, number < 1 ? "%.2g" : "%.3g", number);
	fprintf(file, "%s%s |", *unit ? " " : "", unit);
}

static void
print_result(FILE *file, const Result *result)
{
	double figure = samples_median(&result->figure);
	double shortfall = result->table == TABLE_COSTS ? figure / result->target
													: result->target / figure;

	fprintf(file, "| %s | %s |", result->label, result->family);
	print_number(file, figure, result->unit);
	print_number(file, result->target, result->unit);
	if (result->target == 0)
		fputs(" |", file);
	else
		fprintf(file, shortfall > 1 ? " **%.2f** |" : " %.2f |", shortfall);
	if (result->table != TABLE_COSTS)
	{
		print_number(file, samples_median(&result->late), "");
		print_number(file, samples_median(&result->operations), "");
		print_number(file, samples_median(&result->slowest), "");
		print_number(file, samples_median(&result->slowest_operation), "");
	}
	fputc('\n', file);
}

void
report_rate(const char *label, const Family *family, Rate rate, double target)
{
	Result wanted = {.table = family->group == GROUP_EXTRA ? TABLE_EXTRA_RATES
														   : TABLE_RATES,
					 .label = label,
					 .family = family->name,
					 .unit = "",
					 .target = target};
	Result *result;

	if (silent)
		return;
	result = result_for(&wanted);
	samples_add(&result->figure, rate.overall);
	samples_add(&result->late, rate.late);
	samples_add(&result->operations, rate.operations);
	samples_add(&result->slowest, rate.slowest);
	samples_add(&result->slowest_operation, rate.slowest_operation);
	print_result(stderr, result);
}

void
report_cost(const char *label, const Family *family, double figure,
			const char *unit, double target)
{
	Result wanted = {.table = TABLE_COSTS,
					 .label = label,
					 .family = family->name,
					 .unit = unit,
					 .target = target};
	Result *result;

	if (silent)
		return;
	result = result_for(&wanted);
	samples_add(&result->figure, figure);
	print_result(stderr, result);
}

void
report_time(const char *label, const Family *family, double seconds,
			double target)
{
	report_cost(label, family, seconds / unit_take(), "U", target);
}

void
report_silence(void)
{
	silent = true;
}

static void
add_slowest_update(void)
{
	Family worst = {0};
	double slowest = 0;

	for (size_t i = 0; i < result_count; i++)
	{
		if (results[i].table == TABLE_RATES &&
			samples_median(&results[i].slowest) > slowest)
		{
			slowest = samples_median(&results[i].slowest);
			worst.name = results[i].family;
		}
	}
	if (worst.name != NULL)
		report_cost("slowest single update", &worst, slowest, "U",
					SLOWEST_UPDATE_TARGET);
}

static void
print_table(Table table, const char *title, const char *header)
{
	for (size_t i = 0; i < result_count; i++)
	{
		if (results[i].table != table)
			continue;
		if (title != NULL)
			printf("\n### %s\n\n%s", title, header);
		title = NULL;
		print_result(stdout, &results[i]);
	}
}

void
report_print(void)
{
	const char *rates =
		"| layer | family | per U | target | target / figure "
		"| last quarter, per U | operations | slowest update, U "
		"| with its question, U |\n"
		"|---|---|--:|--:|--:|--:|--:|--:|--:|\n";

	add_slowest_update();
	print_table(TABLE_RATES, "Rates", rates);
	print_table(TABLE_EXTRA_RATES, "Rates on the extra families", rates);
	print_table(TABLE_COSTS, "Costs",
				"| work | family | figure | at most | figure / target |\n"
				"|---|---|--:|--:|--:|\n");
}
