/*
 * swaps.h
 *	  LAYER_SWAPS: reserved; it cannot be built.
 */
#ifndef DYNGRAPH_SWAPS_H
#define DYNGRAPH_SWAPS_H

#include "core/layers.h"

typedef struct Swaps
{
	char reserved;
} Swaps;

extern const LayerMethods swaps_layer;

#endif
