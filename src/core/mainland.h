/*
 * mainland.h
 *	  A large set of vertices that no small cut divides, kept through changes.
 *
 * In a road network or a mesh, most small cuts enclose a few vertices, and the
 * rest are one class.  Two distant vertices then need no path between them:
 * each is a member, or has k short paths to members, or is shut in nearby.
 *
 * Invariant: in the graph with its suspects' edges (suspects.h), no removal of
 * fewer than k edges, or vertices, parts two members.  A VertexId that is not
 * in use counts as a vertex with no edge, so vertices come and go unnoticed.
 * The set need not be all of its class.
 *
 * To clear a suspect, a pocket is grown from its ends.  It takes in the smaller
 * side of each small cut that parts two vertices of its rim, which is those
 * ends and the pocket's neighbors.  Once none does, every small cut has the rim
 * on one side, and moving the pocket there too does not enlarge it.  So no cut
 * depends on the suspect, unless it parts members in the pocket, and those are
 * dropped.  The method is from no paper.
 *
 * A change takes one pass over the suspects.  Clearing one takes a few flows,
 * which are local if the pocket is small and has a short way round.  A long way
 * round is left to the layer's straits (straits.h) and standing flows
 * (standing_flow.h).  Where all that costs more than it saves, the mainland is
 * given up.
 */
#ifndef DYNGRAPH_MAINLAND_H
#define DYNGRAPH_MAINLAND_H

#include "core/standing_flow.h"
#include "core/straits_draw.h"
#include "core/suspects.h"

typedef struct Mainland
{
	bool splits_vertices; /* cuts are of vertices, not of edges */
	uint32_t k;			  /* zero if none is kept */
	bool *members;		  /* by VertexId */
	uint32_t member_count;
	Suspects suspects;
	bool fresh;		   /* the graph has not changed since it was founded */
	uint32_t changes;  /* of the graph, counted round and round */
	uint32_t setbacks; /* each doubles the price while the graph changes */

	/*
	 * Times in a row that one was replaced for another k, or for hardly any new
	 * members.  Each doubles the price of doing so again.
	 */
	uint32_t oustings;

	/* In steps of a flow. */
	uint64_t price;
	uint64_t worth;	 /* of one answer */
	uint64_t credit; /* for clearing suspects */
} Mainland;

/* What a reader is to do to a mainland, once it has the graph alone. */
typedef struct MainlandOrder
{
	uint32_t k;		/* zero if nothing */
	uint64_t price; /* of a new one; zero for a repair */
	uint64_t worth; /* zero if unknown */
} MainlandOrder;

static inline bool
mainland_has_suspects(const Mainland *mainland, uint32_t k)
{
	return mainland->k == k && mainland->suspects.count > 0;
}

/*
 * True only if k paths join two different vertices, as both are members.  O(1).
 * That goes for neighbors too among more than k members: a cut of their edge
 * and k - 2 vertices would, with one of the two, part the other from a third.
 */
static inline bool
mainland_joins(const Mainland *mainland, VertexId u, VertexId v, uint32_t k)
{
	return mainland->k == k && mainland->suspects.count == 0 &&
		   mainland->members[u] && mainland->members[v] &&
		   (!mainland->splits_vertices || mainland->member_count > k);
}

/*
 * Do k paths join two different vertices?  If vertices are split, the two are
 * not neighbors.  Gives up unless the mainland is for k and has no suspects,
 * and wherever short searches do not tell.  Charges its steps to the account.
 */
extern FlowOutcome mainland_ask(const Graph *graph, const Mainland *mainland,
								VertexId u, VertexId v, uint32_t k,
								MainlandAccount *account);

/* A question about a pair has taken so many steps without the mainland. */
extern void mainland_charge(const Mainland *mainland, MainlandAccount *account,
							uint64_t steps);

/* Has it suspects, or have the questions cost as much as a new one would? */
extern bool mainland_is_due(const Graph *graph, const Mainland *mainland,
							uint32_t k, const MainlandAccount *account,
							uint64_t price);

/*
 * A new one if it is paid for and allowed, or else any repair.  Paying empties
 * the account, so the next question does not repeat an attempt that has failed.
 */
extern MainlandOrder mainland_order(const Graph *graph,
									const Mainland *mainland, uint32_t k,
									MainlandAccount *account, uint64_t price,
									bool allowed);

/* Begin anew, with members that no small cut parts, given by VertexId. */
extern void mainland_found(const Graph *graph, Mainland *mainland,
						   MainlandOrder order, const bool *members);

/*
 * Clear any suspects of a mainland for k, or give it up.  It resizes no block,
 * and an interrupt costs only the credit.
 */
extern void mainland_repair(const Graph *graph, Mainland *mainland,
							StandingFlow *standing, Straits *straits,
							uint32_t k);

/*
 * Maintenance.  `mainland` lies inside *graph, and starts as all zeros.  Two
 * different vertices have gained or lost an edge; if vertices are split, their
 * only one.
 */
extern void mainland_resize(Graph *graph, Mainland *mainland);
extern void mainland_join(Mainland *mainland, VertexId u, VertexId v);
extern void mainland_part(Graph *graph, Mainland *mainland, VertexId u,
						  VertexId v);

#endif
