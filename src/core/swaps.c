/*
 * swaps.c
 *	  LAYER_SWAPS: reserved; it cannot be built.
 */
#include "core/swaps.h"

const LayerMethods swaps_layer = {.name = "swaps"};
