/*
 * main.c
 *	  The command line of the core suite.  See docs/benchmarks.md.
 */
#include <getopt.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "arrays.h"
#include "export.h"
#include "report.h"
#include "rows.h"
#include "unit.h"

typedef struct Options
{
	Workload request;
	double seed;
	double edges;
	int repeats;
	bool smoke;
	const char *export_directory;

	/* Names of rows, families and groups. */
	char **words;
	int word_count;
} Options;

static const Family *families;
static size_t family_count;

static void
print_usage(void)
{
	puts("Usage: bench/run core [OPTION...] [ROW...] [FAMILY...]\n\n"
		 "  --scale X       multiply the size of generated graphs (1)\n"
		 "  --edges N       or scale each of them to about N edges\n"
		 "  --operations N  the length of a trace (4e6)\n"
		 "  --seconds X     end a run early after this time (3)\n"
		 "  --repeats N     report the median of N runs (1)\n"
		 "  --seed N        of graphs, traces and hashing (1)\n"
		 "  --sparse-keys   number generated vertices sparsely, not from 0\n"
		 "  --smoke         only check the answers, at a small scale\n"
		 "  --export DIR    only write the workloads as CSV; with the row\n"
		 "                  connectivity, only that row's answers\n"
		 "  --update-docs   put the tables into docs/benchmarks.md\n\nRows:");
	for (size_t i = 0; i < row_count; i++)
		printf("  %-14s  %s\n", rows[i].name, rows[i].label);
	puts("\nFamilies, or the groups real, hostile, extra and attacks:");
	for (size_t i = 0; i < family_count; i++)
		printf("  %s\n", families[i].name);
}

static double
number_argument(const char *option, double least, double most)
{
	char *end;
	double number = strtod(optarg, &end);

	if (end == optarg || *end != '\0' || !(number >= least && number <= most))
		errx(2, "--%s needs a number from %g to %g", option, least, most);
	return number;
}

static void
set_option(Options *options, int letter, const char *name)
{
	switch (letter)
	{
		case 'x':
			options->request.scale = number_argument(name, 1e-4, 50);
			break;
		case 'e':
			options->edges = number_argument(name, 1e3, 4e8);
			break;
		case 'o':
			options->request.step_target =
				(uint32_t) number_argument(name, 16, 1e9);
			break;
		case 't':
			options->request.seconds = number_argument(name, 0.01, 1e6);
			break;
		case 'r':
			options->repeats = (int) number_argument(name, 1, 1000);
			break;
		case 's':
			options->seed = number_argument(name, 0, 1e15);
			break;
		case 'p':
			options->request.sparse_keys = true;
			break;
		case 'k':
			options->smoke = true;
			options->request.scale = 0.002;
			options->request.step_target = 2000;
			break;
		case 'w':
			options->export_directory = optarg;
			break;
		case 'h':
			print_usage();
			exit(EXIT_SUCCESS);
		default:
			errx(2, "try --help");
	}
}

static Options
parse_options(int argc, char **argv)
{
	static const struct option known[] = {
		{"scale", required_argument, NULL, 'x'},
		{"edges", required_argument, NULL, 'e'},
		{"operations", required_argument, NULL, 'o'},
		{"seconds", required_argument, NULL, 't'},
		{"repeats", required_argument, NULL, 'r'},
		{"seed", required_argument, NULL, 's'},
		{"sparse-keys", no_argument, NULL, 'p'},
		{"smoke", no_argument, NULL, 'k'},
		{"export", required_argument, NULL, 'w'},
		{"help", no_argument, NULL, 'h'},
		{0}};
	Options options = {
		.request = {.scale = 1, .step_target = 4000000, .seconds = 3},
		.seed = 1,
		.repeats = 1};
	int index = 0;
	int letter;

	while ((letter = getopt_long(argc, argv, "h", known, &index)) != -1)
		set_option(&options, letter, known[index].name);
	options.request.random_state = hash_mix((uint64_t) options.seed);
	options.words = argv + optind;
	options.word_count = argc - optind;
	return options;
}

static bool
names_a_row(const char *word)
{
	for (size_t i = 0; i < row_count; i++)
		if (strcmp(word, rows[i].name) == 0)
			return true;
	return false;
}

static void
check_words(const Options *options)
{
	for (int i = 0; i < options->word_count; i++)
	{
		bool known = names_a_row(options->words[i]);

		for (size_t f = 0; f < family_count; f++)
			known |= families_match(&families[f], options->words[i]);
		if (!known)
			errx(2, "no row or family is called \"%s\"; try --help",
				 options->words[i]);
	}
}

/* Naming no row picks all rows, and naming no family all families. */
static bool
is_picked(const Options *options, const Row *row, const Family *family)
{
	bool any_row = true;
	bool any_family = true;
	bool this_row = false;
	bool this_family = false;

	if (row->only_family != NULL && !families_match(family, row->only_family))
		return false;
	for (int i = 0; i < options->word_count; i++)
	{
		const char *word = options->words[i];

		*(names_a_row(word) ? &any_row : &any_family) = false;
		this_row |= strcmp(word, row->name) == 0;
		this_family |= families_match(family, word);
	}
	return (any_row || this_row) &&
		   (any_family ? rows_usually_include(row, family) : this_family);
}

static void
measure_rows(const Options *options, Trial trial)
{
	for (int repeat = 0; repeat < options->repeats; repeat++)
	{
		for (trial.row = rows; trial.row < rows + row_count; trial.row++)
			if (is_picked(options, trial.row, trial.family))
				trial.row->measure(&trial);
	}
	if (options->smoke)
		printf("ok - the core's answers on %s\n", trial.family->name);
}

static bool
names_word(const Options *options, const char *word)
{
	for (int i = 0; i < options->word_count; i++)
		if (strcmp(options->words[i], word) == 0)
			return true;
	return false;
}

/* False if no row was picked for it. */
static bool
run_family(const Options *options, const Family *family)
{
	Workload request = options->request;
	Workload workload;
	bool picked = false;

	for (size_t i = 0; i < row_count; i++)
		picked |= is_picked(options, &rows[i], family);
	if (!picked)
		return false;

	if (options->edges > 0 && family->edges > 0)
		request.scale = options->edges / family->edges;
	workload = request;
	families_generate(family, &workload);
	if (options->export_directory != NULL)
		export_workload(&workload, options->export_directory,
						!names_word(options, "connectivity"));
	else
		measure_rows(options, (Trial){NULL, family, &request, &workload});
	workload_free(&workload);
	return true;
}

static void
print_conditions(const Options *options)
{
	printf("U was %.1f ms. Seed %.0f; ", 1e3 * unit_overall(), options->seed);
	if (options->edges > 0)
		printf("%.0f edges", options->edges);
	else
		printf("scale %g", options->request.scale);
	printf("; runs of %u operations or %g s; the median of %d.\n",
		   options->request.step_target, options->request.seconds,
		   options->repeats);
}

int
main(int argc, char **argv)
{
	const char *data_directory = getenv("DYNGRAPH_DATA");
	Options options;
	bool timed;
	bool ran = false;

	setvbuf(stdout, NULL, _IOLBF, 0);
	families = families_list(data_directory ? data_directory : "../shared/data",
							 &family_count);
	options = parse_options(argc, argv);
	check_words(&options);

	timed = !options.smoke && options.export_directory == NULL;
	if (timed)
		unit_prepare(options.request.random_state);
	else
		report_silence();
	for (size_t i = 0; i < family_count; i++)
		ran |= run_family(&options, &families[i]);
	if (!ran)
		errx(2, "none of these rows runs on these families");
	if (timed)
	{
		print_conditions(&options);
		report_print();
	}
	return EXIT_SUCCESS;
}
