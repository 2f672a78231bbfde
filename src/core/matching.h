/*
 * matching.h
 *	  LAYER_MATCHING: reserved; it cannot be built.
 */
#ifndef DYNGRAPH_MATCHING_H
#define DYNGRAPH_MATCHING_H

#include "core/layers.h"

typedef struct Matching
{
	char reserved;
} Matching;

extern const LayerMethods matching_layer;

#endif
