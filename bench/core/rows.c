/*
 * rows.c
 *	  The table of rows, with their targets and families.
 */
#include "rows.h"

#include <stdio.h>
#include <string.h>

#include "arrays.h"
#include "build_rows.h"
#include "edge_cuts_rows.h"
#include "forest_rows.h"
#include "matching_row.h"
#include "question_rows.h"
#include "rate_rows.h"
#include "trees_row.h"
#include "vertex_cuts_rows.h"

#define ALL_LAYERS (LAYER_CONNECTIVITY | LAYER_MSF | LAYER_CYCLES)

/* clang-format off */
const Row rows[] = {
	/* Targets: random and skewed, grid, real, hostile, extra; or just one. */
	{"connectivity", "connectivity, with sides", NULL, rate_rows_measure,
	 LAYER_CONNECTIVITY, rate_rows_ask_sides,
	 {40000, 8000, 8000, 4000, 4000}},
	{"queries", "queries alone", NULL, rate_rows_queries,
	 LAYER_CONNECTIVITY, subject_ask_connected, {800000}},
	{"msf", "MSF", NULL, rate_rows_measure,
	 LAYER_MSF, rate_rows_ask_weight, {2000, 2000, 2000, 400, 400}},
	{"two-edge", "2-edge", NULL, rate_rows_measure,
	 LAYER_CYCLES, subject_ask_two_edge, {2000, 2000, 2000, 400, 400}},
	{"whole-2-edge", "whole graph 2-edge-connected", NULL, rate_rows_measure,
	 LAYER_EDGE_CUTS | LAYER_CYCLES, edge_cuts_rows_whole_2, {200}},
	{"whole-3-edge", "whole graph 3-edge-connected", NULL, rate_rows_measure,
	 LAYER_EDGE_CUTS, edge_cuts_rows_whole_3, {200}},
	{"whole-4-edge", "whole graph 4-edge-connected", NULL, rate_rows_measure,
	 LAYER_EDGE_CUTS, edge_cuts_rows_whole_4, {200}},
	{"pair-3-edge", "3-edge, of a pair", NULL, rate_rows_measure,
	 LAYER_EDGE_CUTS, edge_cuts_rows_pair_3, {100}},
	{"pair-4-edge", "4-edge, of a pair", NULL, rate_rows_measure,
	 LAYER_EDGE_CUTS, edge_cuts_rows_pair_4, {100}},
	{"forests", "three forests, kept", NULL, rate_rows_measure,
	 LAYER_EDGE_CUTS, edge_cuts_rows_forests, {0}},
	{"first-cuts", "cuts of edges, from scratch", NULL,
	 edge_cuts_rows_measure_first, 0, NULL, {0}},
	{"matching", "matching", NULL, rate_rows_measure,
	 LAYER_MATCHING, matching_row_ask, {200}},
	{"k-vertex", "k-vertex-connected, k = 2 to 4", NULL,
	 vertex_cuts_measure_whole, 0, NULL, {200}},
	{"k-vertex-pair", "k vertex-disjoint paths, k = 2 to 4", NULL,
	 vertex_cuts_measure_pairs, 0, NULL, {100}},
	{"best-swap", "best swap", NULL, rate_rows_measure,
	 LAYER_SWAPS, forest_rows_ask_swap, {40, 40}},
	{"colors", "color quotas", NULL, forest_rows_measure_colors,
	 0, NULL, {[GROUP_REAL] = 100}},
	{"what-if", "what-if, for 1 to 10 edges", NULL, question_rows_what_if,
	 0, NULL, {1000}},
	{"outage", "what-if, for a cut through the middle", NULL,
	 question_rows_outage, 0, NULL, {0}},
	{"sampler", "a random spanning forest", NULL, question_rows_sampler,
	 0, NULL, {0}},
	{"points", "point sets", "thick", question_rows_points,
	 0, NULL, {100}},
	{"jitter", "forest changes under jitter, epsilon 0.1 against none", "thick",
	 question_rows_jitter, 0, NULL, {0}},
	{"load", "bulk load, and each further layer", "random", build_rows_load,
	 0, NULL, {0}},
	{"inserts", "insert-only, edge by edge", "random", build_rows_inserts,
	 LAYER_CONNECTIVITY, NULL, {40}},
	{"trees", "k smallest trees", "random", trees_row_measure,
	 0, NULL, {0}},
	{"tied-trees", "k smallest trees, of one weight", "tied-colors",
	 trees_row_measure, 0, NULL, {0}},
	{"memory", "memory with connectivity", "random", rate_rows_memory,
	 LAYER_CONNECTIVITY, rate_rows_ask_sides, {80}},
	{"memory-all", "memory with MSF and 2-edge too", "random", rate_rows_memory,
	 ALL_LAYERS, rate_rows_ask_everything, {160}},
	{"growth", "ten times the size", "random", rate_rows_growth,
	 0, NULL, {0}},
	{"density", "32 times the edges: an MSF operation", "dense-8m",
	 rate_rows_density, LAYER_MSF, rate_rows_ask_weight, {2}},
};

/* The families of a full run, for rows that would take too long on all. */
static const char *const usual_families[][2] = {
	{"whole-2-edge", "thick grid ring"},
	{"whole-3-edge", "thick grid ring crossing narrows necklace worn-necklace"},
	{"whole-4-edge", "thick grid ring crossing narrows necklace worn-necklace"},
	{"pair-3-edge", "thick grid ring road_new_york halves crossing drifting "
					"narrows relays necklace worn-necklace ladder"},
	{"pair-4-edge", "thick grid ring halves crossing narrows necklace "
					"worn-necklace"},
	{"forests", "thick skewed grid ring crossing wide-crossing "
				"full-crossing narrows necklace"},
	{"first-cuts", "thick road_new_york"},
	{"matching", "sparse random grid real path ring crossing drifting "
				 "many-clusters odd-random seesaw caterpillar leafy-ladder"},
	{"k-vertex", "thick grid ring road_new_york crossing moving-bridge narrows "
				 "necklace worn-necklace"},
	{"k-vertex-pair", "thick grid path ring road_new_york halves crossing "
					  "drifting many-clusters narrows relays hinges necklace "
					  "worn-necklace ladder"},
	{"best-swap", "random grid near-ties two-prices"},
	{"colors", "power_pegase13659 tied-colors"},
	{"what-if", "random grid ring"},
	{"outage", "grid crossing"},
	{"sampler", "grid ring ladder"},
	{"tied-trees", "tied-colors"},
	{"queries", "random skewed grid path halves road_new_york flights_openflights"},
};
/* clang-format on */

const size_t row_count = LENGTH_OF(rows);

bool
rows_usually_include(const Row *row, const Family *family)
{
	for (size_t i = 0; i < LENGTH_OF(usual_families); i++)
	{
		const char *rest = usual_families[i][1];
		char word[32];
		int length;

		if (strcmp(usual_families[i][0], row->name) != 0)
			continue;
		for (; sscanf(rest, "%31s%n", word, &length) == 1; rest += length)
		{
			if (families_match(family, word))
				return true;
		}
		return false;
	}
	return family->group != GROUP_ATTACKS;
}
