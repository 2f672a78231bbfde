/*
 * colors.c
 *	  LAYER_COLORS: reserved; it cannot be built.
 */
#include "core/colors.h"

const LayerMethods colors_layer = {.name = "colors"};
