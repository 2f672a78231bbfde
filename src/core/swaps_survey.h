/*
 * swaps_survey.h
 *	  Reading the chords of the new patches of LAYER_SWAPS (swaps_forming.h).
 *
 * This is a step of swaps_forming.h, which states the cost.
 */
#ifndef DYNGRAPH_SWAPS_SURVEY_H
#define DYNGRAPH_SWAPS_SURVEY_H

#include "core/swaps_regions.h"

/* Work out each new patch's peaks, its best swap and its row of the table. */
extern void forming_survey_patches(const Forming *forming);

#endif
