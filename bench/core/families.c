/*
 * families.c
 *	  The generators of the synthetic families.
 */
#include "families.h"

#include <glob.h>
#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "arrays.h"
#include "attacks.h"
#include "real.h"
#include "stopwatch.h"
#include "subject.h"

#define DENSE_VERTICES 4000
#define DENSE_MAX_STEPS 400000

/* The vertices first, first + stride, ...: `count` of them. */
typedef struct Range
{
	uint32_t first;
	uint32_t count;
	uint32_t stride;
} Range;

/* Part `index` of `parts` equal, consecutive parts of the vertices. */
static Range
part(const Workload *workload, uint32_t index, uint32_t parts)
{
	uint32_t count = workload->vertex_count / parts;

	return (Range){index * count, count, 1};
}

/* Every other vertex of a range, from its first or its second. */
static Range
side(Range range, uint32_t which)
{
	return (Range){range.first + which, range.count / 2, 2};
}

static uint32_t
pick(Workload *workload, Range range)
{
	return range.first + range.stride * workload_random(workload, range.count);
}

static uint32_t
add_weighted_link(Workload *workload, uint32_t source, uint32_t target)
{
	return workload_add_link(workload, source, target,
							 workload_random_weight(workload));
}

/* A link of random weight between two ranges; never a self-loop. */
static uint32_t
add_random_link(Workload *workload, Range from, Range to)
{
	uint32_t source = pick(workload, from);
	uint32_t target;

	do
		target = pick(workload, to);
	while (target == source);
	return add_weighted_link(workload, source, target);
}

static void
add_random_links(Workload *workload, Range from, Range to, uint32_t count)
{
	for (uint32_t i = 0; i < count; i++)
		add_random_link(workload, from, to);
}

static void
out_and_in(Workload *workload, uint32_t link)
{
	workload_delete(workload, link);
	workload_insert(workload, link);
}

static void
generate_uniform(Workload *workload, double vertices, double edges)
{
	uint32_t count = workload_scaled(workload, edges);
	uint32_t *present = array_create(count, sizeof(uint32_t));
	Range all;

	workload->vertex_count = workload_scaled(workload, vertices);
	all = part(workload, 0, 1);
	for (uint32_t i = 0; i < count; i++)
		present[i] = add_random_link(workload, all, all);
	workload_start_trace(workload);
	while (workload_wants_steps(workload))
	{
		uint32_t *link = &present[workload_random(workload, count)];

		workload_delete(workload, *link);
		*link = add_random_link(workload, all, all);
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

			add_weighted_link(workload, across - 1, across);
			add_weighted_link(workload, down - width, down);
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
		add_weighted_link(workload, order[i > 0 ? i - 1 : count - 1], order[i]);
	free(order);
	workload_shuffle_links(workload);
	workload_start_trace(workload);
	while (workload_wants_steps(workload))
		out_and_in(workload, workload_random(workload, workload->link_count));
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
		out_and_in(workload, workload->link_count - 1);
}

static void
generate_stars(Workload *workload)
{
	workload->vertex_count = 2 + 2 * workload_scaled(workload, 5e5);
	for (uint32_t leaf = 2; leaf < workload->vertex_count; leaf++)
		add_weighted_link(workload, leaf % 2, leaf);
	workload_shuffle_links(workload);
	add_weighted_link(workload, 0, 1);
	toggle_last_link(workload);
}

static void
add_halves(Workload *workload, bool bipartite)
{
	workload->vertex_count = 2 * workload_scaled(workload, 1e5);
	for (uint32_t i = 0; i < 2; i++)
	{
		Range half = part(workload, i, 2);

		add_random_links(workload, bipartite ? side(half, 0) : half,
						 bipartite ? side(half, 1) : half,
						 workload_scaled(workload, 1e6));
	}
	workload_shuffle_links(workload);
}

static uint32_t
join_halves(Workload *workload)
{
	return add_random_link(workload, part(workload, 0, 2),
						   part(workload, 1, 2));
}

static void
generate_halves(Workload *workload)
{
	add_halves(workload, false);
	join_halves(workload);
	toggle_last_link(workload);
}

static void
cross_halves(Workload *workload, uint32_t count)
{
	uint32_t lightest;

	add_halves(workload, false);
	lightest = workload->link_count;
	for (uint32_t i = 0; i < count; i++)
	{
		uint32_t link = join_halves(workload);

		workload->links[link].weight = 1 + i;
	}
	workload_start_trace(workload);
	for (; workload_wants_steps(workload); lightest++)
	{
		Link old = workload->links[lightest];

		workload_delete(workload, lightest);
		workload_insert(workload,
						workload_add_link(workload, old.source, old.target,
										  old.weight + count));
	}
}

static void
generate_crossing(Workload *workload)
{
	cross_halves(workload, 1000);
}

static void
generate_wide_crossing(Workload *workload)
{
	cross_halves(workload, workload_scaled(workload, 5e4));
}

/* Delete the forest's edge at `slot`, add it anew, and update the list. */
static void
reweigh_forest_edge(Workload *workload, Graph *graph, EdgeId *forest,
					uint32_t slot)
{
	Edge old = *graph_edge(graph, forest[slot]);
	Link ends = workload->links[old.id];
	uint32_t link = add_weighted_link(workload, ends.source, ends.target);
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
	add_random_links(workload, part(workload, 0, 1), part(workload, 0, 1),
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

/* The joining edge comes back between a different pair each time. */
static void
generate_moving_bridge(Workload *workload)
{
	add_halves(workload, false);
	join_halves(workload);
	workload_start_trace(workload);
	while (workload_wants_steps(workload))
	{
		workload_delete(workload, workload->link_count - 1);
		workload_insert(workload, join_halves(workload));
	}
}

/* Any of many bottlenecks may be the one whose edge moves. */
static void
chain_clusters(Workload *workload, uint32_t clusters)
{
	uint32_t *bridges = array_create(clusters, sizeof(uint32_t));
	uint32_t size = 2 + workload_scaled(workload, 2e5) / clusters;

	workload->vertex_count = size * clusters;
	for (uint32_t i = 0; i < clusters; i++)
		add_random_links(workload, part(workload, i, clusters),
						 part(workload, i, clusters), 10 * size);
	workload_shuffle_links(workload);
	for (uint32_t i = 1; i < clusters; i++)
		bridges[i] = add_random_link(workload, part(workload, i - 1, clusters),
									 part(workload, i, clusters));
	workload_start_trace(workload);
	while (workload_wants_steps(workload))
	{
		uint32_t i = 1 + workload_random(workload, clusters - 1);

		workload_delete(workload, bridges[i]);
		bridges[i] = add_random_link(workload, part(workload, i - 1, clusters),
									 part(workload, i, clusters));
		workload_insert(workload, bridges[i]);
	}
	free(bridges);
}

static void
generate_clusters(Workload *workload)
{
	chain_clusters(workload, 100);
}

static void
generate_many_clusters(Workload *workload)
{
	chain_clusters(workload, 2 + workload_scaled(workload, 2000));
}

/* The cut is never the same twice: each time, a leaf has changed halves. */
static void
generate_drifting(Workload *workload)
{
	uint32_t leaves = workload_scaled(workload, 1e4);
	uint32_t *stems = array_create(leaves, sizeof(uint32_t));
	Range halves[2];
	uint32_t first_leaf;
	uint32_t bridge;

	add_halves(workload, false);
	bridge = join_halves(workload);
	halves[0] = part(workload, 0, 2);
	halves[1] = part(workload, 1, 2);
	first_leaf = workload->vertex_count;
	workload->vertex_count += leaves;
	for (uint32_t i = 0; i < leaves; i++)
		stems[i] = add_weighted_link(workload, first_leaf + i,
									 pick(workload, halves[0]));
	workload_start_trace(workload);
	for (uint32_t turn = 0; leaves > 0 && workload_wants_steps(workload);
		 turn++)
	{
		uint32_t i = turn % leaves;
		uint32_t stem =
			add_weighted_link(workload, first_leaf + i,
							  pick(workload, halves[turn / leaves % 2 == 0]));

		workload_insert(workload, stem);
		workload_delete(workload, stems[i]);
		stems[i] = stem;
		workload_delete(workload, bridge);
		bridge = add_random_link(workload, halves[0], halves[1]);
		workload_insert(workload, bridge);
	}
	free(stems);
}

static uint32_t
add_odd_link(Workload *workload, Range bipartite)
{
	return add_random_link(workload, side(bipartite, 0), side(bipartite, 0));
}

/* Each deletion takes the only odd edge, and no other is there to be found. */
static void
generate_odd_random(Workload *workload)
{
	Range all;

	workload->vertex_count = workload_scaled(workload, 1e6);
	all = part(workload, 0, 1);
	add_random_links(workload, side(all, 0), side(all, 1),
					 workload_scaled(workload, 4e6));
	workload_start_trace(workload);
	while (workload_wants_steps(workload))
	{
		uint32_t odd = add_odd_link(workload, all);

		workload_insert(workload, odd);
		workload_delete(workload, odd);
	}
}

/* Meanwhile the half without the odd edge is cut off and joined again. */
static void
generate_odd_halves(Workload *workload)
{
	uint32_t bridge;

	add_halves(workload, true);
	bridge = join_halves(workload);
	workload_start_trace(workload);
	while (workload_wants_steps(workload))
	{
		uint32_t odd = add_odd_link(
			workload, part(workload, workload_random(workload, 2), 2));

		workload_insert(workload, odd);
		out_and_in(workload, bridge);
		workload_delete(workload, odd);
	}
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
	{"moving-bridge", GROUP_EXTRA, generate_moving_bridge, 2e6, NULL},
	{"drifting", GROUP_EXTRA, generate_drifting, 2e6, NULL},
	{"clusters", GROUP_EXTRA, generate_clusters, 2e6, NULL},
	{"many-clusters", GROUP_EXTRA, generate_many_clusters, 2e6, NULL},
	{"wide-crossing", GROUP_EXTRA, generate_wide_crossing, 2e6, NULL},
	{"odd-random", GROUP_EXTRA, generate_odd_random, 4e6, NULL},
	{"odd-halves", GROUP_EXTRA, generate_odd_halves, 2e6, NULL},
	{"necklace", GROUP_ATTACKS, attacks_necklace, 24e4, NULL},
	{"seesaw", GROUP_ATTACKS, attacks_seesaw, 1e5, NULL},
	{"near-ties", GROUP_ATTACKS, attacks_near_ties, 1e6, NULL},
	{"two-prices", GROUP_ATTACKS, attacks_two_prices, 1e6, NULL},
	{"tied-colors", GROUP_ATTACKS, attacks_tied_colors, 8e4, NULL},
	{"ladder", GROUP_ATTACKS, attacks_ladder, 15e3, NULL},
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
