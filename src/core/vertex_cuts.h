/*
 * vertex_cuts.h
 *	  LAYER_VERTEX_CUTS: reserved; it cannot be built.
 */
#ifndef DYNGRAPH_VERTEX_CUTS_H
#define DYNGRAPH_VERTEX_CUTS_H

#include "core/layers.h"

typedef struct VertexCuts
{
	char reserved;
} VertexCuts;

extern const LayerMethods vertex_cuts_layer;

#endif
