/*
 * families.c
 *	  The list of families, and the generators of the standard ones.
 */
#include "families.h"

#include <glob.h>
#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "arrays.h"
#include "attacks.h"
#include "extras.h"
#include "real.h"
#include "shapes.h"
#include "stopwatch.h"
#include "subject.h"

#define DENSE_VERTICES 4000
#define DENSE_MAX_STEPS 400000

static void
generate_uniform(Workload *workload, double vertices, double edges)
{
	uint32_t count = workload_scaled(workload, edges);
	uint32_t *present = array_create(count, sizeof(uint32_t));
	Range all;

	workload->vertex_count = workload_scaled(workload, vertices);
	all = shapes_part(workload, 0, 1);
	for (uint32_t i = 0; i < count; i++)
		present[i] = shapes_random_link(workload, all, all);
	workload_start_trace(workload);
	while (workload_wants_steps(workload))
	{
		uint32_t *link = &present[workload_random(workload, count)];

		workload_delete(workload, *link);
		*link = shapes_random_link(workload, all, all);
		workload_insert(workload, *link);
	}
	free(present);
}

static void
generate_random(Workload *workload)
{
	generate_uniform(workload, 1e6, 4e6);
}

static void
generate_sparse(Workload *workload)
{
	generate_uniform(workload, 1e5, 15e4);
}

static void
generate_thick(Workload *workload)
{
	generate_uniform(workload, 1e5, 1e6);
}

static void
generate_grid(Workload *workload)
{
	uint32_t width = (uint32_t) ceil(sqrt(workload_scaled(workload, 1e6)));

	workload->vertex_count = width * width;
	for (uint32_t line = 0; line < width; line++)
	{
		for (uint32_t i = 1; i < width; i++)
		{
			uint32_t across = line * width + i;
			uint32_t down = i * width + line;

			shapes_link(workload, across - 1, across);
			shapes_link(workload, down - width, down);
		}
	}
	workload_shuffle_links(workload);
	workload->initial_count = (uint32_t) (0.7 * workload->link_count);
	workload_churn(workload, workload->initial_count);
}

/* Link to a random end of a link from `oldest` on: in proportion to degree. */
static uint32_t
attach(Workload *workload, uint32_t source, uint32_t oldest)
{
	uint32_t index = workload_random(workload, workload->link_count - oldest);
	Link chosen = workload->links[oldest + index];
	uint32_t target =
		workload_random(workload, 2) ? chosen.source : chosen.target;

	if (target == source)
		target = chosen.source ^ chosen.target ^ source;
	return workload_add_link(workload, source, target,
							 1 + workload_random(workload, 4));
}

static void
generate_skewed(Workload *workload)
{
	workload->vertex_count = workload_scaled(workload, 1e6);
	workload_add_link(workload, 1, 0, 1);
	for (uint32_t v = 1; v < workload->vertex_count; v++)
		while (workload->link_count < 4 * (v + 1))
			attach(workload, v, 0);
	workload_start_trace(workload);
	for (uint32_t oldest = 0; workload_wants_steps(workload); oldest++)
	{
		uint32_t source = workload_random(workload, workload->vertex_count);

		workload_delete(workload, oldest);
		workload_insert(workload, attach(workload, source, oldest + 1));
	}
}

/* Neither the keys nor the order of loading follow the chain. */
static void
generate_chain(Workload *workload, bool closed)
{
	uint32_t count = workload_scaled(workload, 1e6);
	uint32_t *order = array_create(count, sizeof(uint32_t));

	workload->vertex_count = count;
	for (uint32_t i = 0; i < count; i++)
	{
		uint32_t other = workload_random(workload, i + 1);

		order[i] = order[other];
		order[other] = i;
	}
	for (uint32_t i = closed ? 0 : 1; i < count; i++)
		shapes_link(workload, order[i > 0 ? i - 1 : count - 1], order[i]);
	free(order);
	workload_shuffle_links(workload);
	workload_start_trace(workload);
	while (workload_wants_steps(workload))
		shapes_out_and_in(workload,
						  workload_random(workload, workload->link_count));
}

static void
generate_path(Workload *workload)
{
	generate_chain(workload, false);
}

static void
generate_ring(Workload *workload)
{
	generate_chain(workload, true);
}

static void
toggle_last_link(Workload *workload)
{
	workload_start_trace(workload);
	while (workload_wants_steps(workload))
		shapes_out_and_in(workload, workload->link_count - 1);
}

static void
generate_stars(Workload *workload)
{
	workload->vertex_count = 2 + 2 * workload_scaled(workload, 5e5);
	for (uint32_t leaf = 2; leaf < workload->vertex_count; leaf++)
		shapes_link(workload, leaf % 2, leaf);
	workload_shuffle_links(workload);
	shapes_link(workload, 0, 1);
	toggle_last_link(workload);
}

static void
generate_halves(Workload *workload)
{
	shapes_halves(workload, false);
	shapes_join_halves(workload);
	toggle_last_link(workload);
}

static void
generate_crossing(Workload *workload)
{
	shapes_crossing(workload, 1000);
}

/* Delete the forest's edge at `slot`, add it anew, and update the list. */
static void
reweigh_forest_edge(Workload *workload, Graph *graph, EdgeId *forest,
					uint32_t slot)
{
	Edge old = *graph_edge(graph, forest[slot]);
	Link ends = workload->links[old.id];
	uint32_t link = shapes_link(workload, ends.source, ends.target);
	EdgeValue before = workload_value(workload, (uint32_t) old.id);
	EdgeValue after = workload_value(workload, link);
	EdgeId displaced = NO_EDGE;
	EdgeId added;

	workload_delete(workload, (uint32_t) old.id);
	workload_insert(workload, link);

	forest[slot] = msf_replacement(graph, forest[slot]);
	graph_delete(graph, &before);
	if (forest[slot] != NO_EDGE)
		displaced = msf_heaviest_on_path(graph, old.lesser, old.greater);
	added = graph_insert(graph, &after);
	for (uint32_t i = 0;
		 msf_contains(graph, added) && i < msf_edge_count(graph); i++)
	{
		if (forest[i] == displaced)
		{
			forest[i] = added;
			break;
		}
	}
}

/*
 * The trace depends on the MSF, so it is recorded from an untimed pass, which
 * ends once it has surely outlasted a timed one.
 */
static void
generate_dense(Workload *workload, double edges)
{
	Subject subject;
	EdgeId *forest;
	double deadline;

	workload->vertex_count =
		8 + (uint32_t) ((DENSE_VERTICES - 8) * sqrt(fmin(workload->scale, 1)));
	shapes_random_links(workload, shapes_part(workload, 0, 1),
						shapes_part(workload, 0, 1),
						workload_scaled(workload, edges));
	workload_start_trace(workload);
	if (!workload_wants_steps(workload))
		return;

	subject_load(&subject, workload, LAYER_MSF);
	forest = array_create(workload->vertex_count, sizeof(EdgeId));
	msf_edges(&subject.graph, forest);
	deadline = stopwatch_now() + 2 * workload->seconds;
	while (workload_wants_steps(workload) &&
		   workload->step_count < DENSE_MAX_STEPS && stopwatch_now() < deadline)
		reweigh_forest_edge(
			workload, &subject.graph, forest,
			workload_random(workload, msf_edge_count(&subject.graph)));
	free(forest);
	subject_free(&subject);
}

static void
generate_dense_250k(Workload *workload)
{
	generate_dense(workload, 25e4);
}

static void
generate_dense_8m(Workload *workload)
{
	generate_dense(workload, 8e6);
}

static const Family generated[] = {
	{"random", GROUP_EXPANDER, generate_random, 4e6, NULL},
	{"sparse", GROUP_EXPANDER, generate_sparse, 15e4, NULL},
	{"thick", GROUP_EXPANDER, generate_thick, 1e6, NULL},
	{"skewed", GROUP_EXPANDER, generate_skewed, 4e6, NULL},
	{"grid", GROUP_GRID, generate_grid, 1.4e6, NULL},
	{"path", GROUP_HOSTILE, generate_path, 1e6, NULL},
	{"ring", GROUP_HOSTILE, generate_ring, 1e6, NULL},
	{"stars", GROUP_HOSTILE, generate_stars, 1e6, NULL},
	{"halves", GROUP_HOSTILE, generate_halves, 2e6, NULL},
	{"crossing", GROUP_HOSTILE, generate_crossing, 2e6, NULL},
	{"dense-250k", GROUP_HOSTILE, generate_dense_250k, 25e4, NULL},
	{"dense-8m", GROUP_HOSTILE, generate_dense_8m, 8e6, NULL},
	{"moving-bridge", GROUP_EXTRA, extras_moving_bridge, 2e6, NULL},
	{"drifting", GROUP_EXTRA, extras_drifting, 2e6, NULL},
	{"clusters", GROUP_EXTRA, extras_clusters, 2e6, NULL},
	{"many-clusters", GROUP_EXTRA, extras_many_clusters, 2e6, NULL},
	{"wide-crossing", GROUP_EXTRA, extras_wide_crossing, 2e6, NULL},
	{"full-crossing", GROUP_EXTRA, extras_full_crossing, 3e6, NULL},
	{"odd-random", GROUP_EXTRA, extras_odd_random, 4e6, NULL},
	{"odd-halves", GROUP_EXTRA, extras_odd_halves, 2e6, NULL},
	{"necklace", GROUP_ATTACKS, attacks_necklace, 24e4, NULL},
	{"worn-necklace", GROUP_ATTACKS, attacks_worn_necklace, 24e4, NULL},
	{"narrows", GROUP_ATTACKS, attacks_narrows, 2e6, NULL},
	{"relays", GROUP_ATTACKS, attacks_relays, 2e6, NULL},
	{"hinges", GROUP_ATTACKS, attacks_hinges, 2e6, NULL},
	{"seesaw", GROUP_ATTACKS, attacks_seesaw, 1e5, NULL},
	{"caterpillar", GROUP_ATTACKS, attacks_caterpillar, 12e4, NULL},
	{"leafy-ladder", GROUP_ATTACKS, attacks_leafy_ladder, 15e4, NULL},
	{"near-ties", GROUP_ATTACKS, attacks_near_ties, 1e6, NULL},
	{"two-prices", GROUP_ATTACKS, attacks_two_prices, 1e6, NULL},
	{"tied-colors", GROUP_ATTACKS, attacks_tied_colors, 8e4, NULL},
	{"ladder", GROUP_ATTACKS, attacks_ladder, 15e5, NULL},
};

const Family *
families_list(const char *data_directory, size_t *count)
{
	static glob_t files;
	static Family *families;
	char pattern[PATH_MAX];

	snprintf(pattern, sizeof(pattern), "%s/*.csv.gz", data_directory);
	if (glob(pattern, 0, NULL, &files) != 0)
		warnx("real graphs skipped: nothing matches %s", pattern);
	families =
		array_create(LENGTH_OF(generated) + files.gl_pathc, sizeof(Family));
	memcpy(families, generated, sizeof(generated));
	*count = LENGTH_OF(generated);
	for (size_t i = 0; i < files.gl_pathc; i++)
	{
		const char *path = files.gl_pathv[i];
		const char *file = strrchr(path, '/') + 1;

		families[(*count)++] =
			(Family){.name = strndup(file, strlen(file) - strlen(".csv.gz")),
					 .group = GROUP_REAL,
					 .path = path};
	}
	return families;
}

const Family *
families_find(const char *name)
{
	for (size_t i = 0; i < LENGTH_OF(generated); i++)
		if (strcmp(generated[i].name, name) == 0)
			return &generated[i];
	errx(EXIT_FAILURE, "there is no family \"%s\"", name);
}

bool
families_match(const Family *family, const char *word)
{
	static const char *const group_names[GROUP_COUNT] = {
		[GROUP_REAL] = "real",
		[GROUP_HOSTILE] = "hostile",
		[GROUP_EXTRA] = "extra",
		[GROUP_ATTACKS] = "attacks"};
	const char *group = group_names[family->group];

	return strcmp(word, family->name) == 0 ||
		   (group != NULL && strcmp(word, group) == 0);
}

void
families_generate(const Family *family, Workload *workload)
{
	workload->name = family->name;
	if (family->group == GROUP_REAL)
		real_generate(workload, family->path);
	else
		family->generate(workload);
}
