/*
 * pair_account.h
 *	  What a reader's questions about pairs have cost.
 *
 * Readers share a graph and write nothing to it, so each keeps its own account,
 * which starts as all zeros.  Once its flows have cost as much as something
 * that would have spared them, it takes the graph alone and computes that.  An
 * account affects only the time.
 */
#ifndef DYNGRAPH_PAIR_ACCOUNT_H
#define DYNGRAPH_PAIR_ACCOUNT_H

#include "core/ids.h"

/* Since the reader last paid for a mainland (mainland.h). */
typedef struct MainlandAccount
{
	uint64_t flows; /* plain ones, or those that the straits take */
	uint64_t flow_steps;
	uint64_t steps;		 /* those, and the mainland's own */
	uint64_t calm_steps; /* those since `changes` was last different */
	uint32_t changes;
} MainlandAccount;

/* Since it last paid for straits (straits_draw.h). */
typedef struct StraitsAccount
{
	uint64_t answers;  /* that they gave */
	uint64_t misses;   /* long flows that they might have spared */
	uint64_t steps;	   /* of those */
	uint32_t setbacks; /* each doubles the price */
	bool deserved;	   /* the last lands gave as many answers as they missed */
	bool due;		   /* the latest flow was a miss, and completed the price */
} StraitsAccount;

typedef struct PairAccount
{
	MainlandAccount mainland;
	StraitsAccount straits;
	bool has_drawn; /* it has paid for straits before */
} PairAccount;

#endif
