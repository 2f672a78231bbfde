/*
 * matching.c
 *	  LAYER_MATCHING: reserved; it cannot be built.
 */
#include "core/matching.h"

const LayerMethods matching_layer = {.name = "matching"};
