/*
 * edge_cuts.c
 *	  LAYER_EDGE_CUTS: reserved; it cannot be built.
 */
#include "core/edge_cuts.h"

const LayerMethods edge_cuts_layer = {.name = "k-edge"};
