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

/* One question alone never pays for a drawing, nor do those in a tiny graph. */
#define DRAWING_FEWEST_MISSES 2
#define DRAWING_LEAST_PRICE 16384
#define DRAWING_MOST_SETBACKS 8

/* Since the reader last paid for a mainland (mainland.h). */
typedef struct MainlandAccount
{
	uint64_t flows; /* plain ones, or those that straits and cells take */
	uint64_t flow_steps;
	uint64_t steps;		 /* those, and the mainland's own */
	uint64_t calm_steps; /* those since `changes` was last different */
	uint32_t changes;
	bool has_paid; /* ever */
} MainlandAccount;

/* Since it last paid for straits (straits_draw.h), or cells (cut_cells.h). */
typedef struct DrawingAccount
{
	uint64_t answers;  /* that they gave */
	uint64_t misses;   /* long flows that they might have spared */
	uint64_t steps;	   /* of those */
	uint32_t setbacks; /* each doubles the price */
	bool deserved;	   /* the last drawing gave as many answers as it missed */
	bool due;		   /* the latest flow was a miss, and completed the price */
} DrawingAccount;

/* What the latest question has paid for. */
typedef struct PairOrder
{
	bool straits;
	bool cells;
	bool test; /* of the cells */
} PairOrder;

typedef struct PairAccount
{
	MainlandAccount mainland;
	DrawingAccount straits;
	DrawingAccount cells;
	uint32_t untested; /* questions that have paid for untested cells */
	bool has_drawn;	   /* it has paid for straits before */
	PairOrder order;
} PairAccount;

/* The price is in steps, and before any setback. */
static inline void
drawing_account_miss(DrawingAccount *account, uint64_t steps, uint64_t price)
{
	account->misses++;
	account->steps += steps;
	account->due =
		account->misses >= DRAWING_FEWEST_MISSES &&
		account->steps >> account->setbacks >= price + DRAWING_LEAST_PRICE;
}

/* Paying counts as a setback, until the drawing has succeeded. */
static inline bool
drawing_account_pay(DrawingAccount *account)
{
	if (!account->due)
		return false;
	*account = (DrawingAccount){
		.setbacks =
			account->setbacks + (account->setbacks < DRAWING_MOST_SETBACKS),
		.deserved = account->answers >= account->misses};
	return true;
}

static inline void
drawing_account_succeed(DrawingAccount *account)
{
	if (account->deserved)
		account->setbacks = 0;
}

#endif
