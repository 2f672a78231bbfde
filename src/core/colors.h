/*
 * colors.h
 *	  LAYER_COLORS: reserved; it cannot be built.
 */
#ifndef DYNGRAPH_COLORS_H
#define DYNGRAPH_COLORS_H

#include "core/layers.h"

typedef struct Colors
{
	char reserved;
} Colors;

extern const LayerMethods colors_layer;

#endif
