/*
 * rule_witness.h
 *	  Showing why a graph breaks a rule, in a sentence of bounded length.
 */
#ifndef DYNGRAPH_RULE_WITNESS_H
#define DYNGRAPH_RULE_WITNESS_H

#include "lib/stringinfo.h"

#include "core/graph.h"
#include "index/columns.h"

typedef enum Flaw
{
	FLAW_NONE,
	FLAW_CYCLE,
	FLAW_ODD_CYCLE,
	FLAW_PARTS,
	FLAW_CUT,	   /* of fewer than k edges, which edge_cuts.h has found */
	FLAW_SEPARATOR /* of fewer than k vertices, or too few vertices in all */
} Flaw;

/*
 * The graph is held, and has this flaw.  Takes linear time at most.  It builds
 * no layer, since every later change would have to pay for that.
 */
extern void witness_describe(StringInfo text, const Graph *graph,
							 VertexKind kind, Flaw flaw, uint32 k);

#endif
