/*
 * edge_cuts.h
 *	  LAYER_EDGE_CUTS: reserved; it cannot be built.
 */
#ifndef DYNGRAPH_EDGE_CUTS_H
#define DYNGRAPH_EDGE_CUTS_H

#include "core/layers.h"

typedef struct EdgeCuts
{
	char reserved;
} EdgeCuts;

extern const LayerMethods edge_cuts_layer;

#endif
