/*
 * load.h
 *	  Building a private replica from the tables, and layers on it.
 */
#ifndef DYNGRAPH_LOAD_H
#define DYNGRAPH_LOAD_H

#include "cache/store.h"
#include "cache/target.h"

/*
 * Give the store a new private replica.  One that the statistics show to be far
 * too large is refused after a count of its rows, with nothing allocated.
 */
extern void load_graph(Store *store, const Target *target, LayerSet layers);

/* Build those of these layers that are missing. */
extern void load_layers(Store *store, LayerSet layers);

#endif
