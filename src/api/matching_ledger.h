/*
 * matching_ledger.h
 *	  Makes all calls of one statement see one maximum matching.
 *
 * Between two calls, other backends may take the shared graph to their own
 * snapshots.  It comes back with the same edges, but perhaps another matching.
 * So a statement notes each mate that it is told, with the digest of the
 * matching.  While the digest stands, that is all it pays.  If the digest has
 * changed, it checks its notes against the new matching, and only if one of
 * them no longer holds does it spend O(n) on a maximum matching of its own that
 * agrees with them all.  No other backend waits for it or pays.
 *
 * A ledger is known by what a statement shares with the stable functions that
 * it calls: the graph, the command id and the edges.  Other statements that
 * share these too may use it, which does no harm.  It lasts while a call site
 * or a portal that has used it does, or while it is among the last few used,
 * and never beyond the transaction.  statement.h has the opposite bias, and so
 * will not serve: its memory is never shared, but may be ended early.
 *
 * Both functions need the graph held, with LAYER_MATCHING.
 */
#ifndef DYNGRAPH_MATCHING_LEDGER_H
#define DYNGRAPH_MATCHING_LEDGER_H

#include "api/call.h"

/* The mate of a vertex, or NO_VERTEX.  The layer must be settled. */
extern VertexId ledger_mate(const GraphCall *call, VertexId vertex);

/* All the mates, by VertexId, in the host's scratch memory. */
extern VertexId *ledger_mates(const GraphCall *call);

#endif
