/*
 * giant_memo.h
 *	  Answers many questions about pairs from one look at the giant component.
 *
 * Finding a vertex's tree takes a read at a random place, which misses the
 * processor's cache in a large graph.  But most graphs have a component with
 * most of the vertices, and a bitmap of it is small enough to stay cached.  A
 * call site makes one once its questions about an unchanged graph have cost
 * more than that will, so a graph that keeps changing loses little by it.
 */
#ifndef DYNGRAPH_GIANT_MEMO_H
#define DYNGRAPH_GIANT_MEMO_H

#include "api/call.h"

/*
 * connectivity_connected() for the call's pair, which is in the graph.  Uses
 * the call's memo.
 */
extern bool giant_memo_connected(const GraphCall *call);

#endif
