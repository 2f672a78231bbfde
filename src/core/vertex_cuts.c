/*
 * vertex_cuts.c
 *	  LAYER_VERTEX_CUTS: reserved; it cannot be built.
 */
#include "core/vertex_cuts.h"

const LayerMethods vertex_cuts_layer = {.name = "k-vertex"};
