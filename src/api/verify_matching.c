/*
 * verify_matching.c
 *	  dg_verify()'s check of the matching, by the Tutte-Berge formula.
 *
 * The search only proposes the vertices to take out.  Whatever it proposes, the
 * audit's bound holds, so a fault in the search cannot hide a small matching.
 */
#include "postgres.h"

#include "api/verify.h"
#include "core/matching_audit.h"

static void
expect_none(const Verifier *verifier, VertexId vertex, const char *fault)
{
	if (vertex == NO_VERTEX)
		return;
	for (uint32 v = 0; v < verifier->table.vertex_count; v++)
	{
		if (verifier->vertex_ids[v] == vertex)
			verify_report(verifier,
						  psprintf("Vertex %s %s.",
								   verify_show_vertex(verifier, v), fault));
	}
}

static MatchingAudit
audit_mates(const Verifier *verifier, const VertexId *mates,
			const uint8 *classes)
{
	MatchingAudit audit = matching_audit(verifier->graph, mates, classes);

	expect_none(verifier, audit.mismatched,
				"has a mate that is not its neighbor, or is matched elsewhere");
	return audit;
}

static void
check_all(const Verifier *verifier)
{
	const Graph *graph = verifier->graph;
	VertexId *searched;
	const uint8 *classes = matching_classes(graph, &searched);
	MatchingAudit audit = audit_mates(verifier, matching_mates(graph), classes);

	VERIFY_EQUAL(verifier, verify_show_count, matching_size(graph), audit.pairs,
				 "The number of matched pairs");

	/* A question would first finish the search that a change put off. */
	if (!matching_is_settled(graph))
		audit = audit_mates(verifier, searched, classes);
	VERIFY_EQUAL(verifier, verify_show_count, audit.pairs, audit.bound,
				 "dg_matching_size()");
	expect_none(verifier, audit.misclassed,
				"is in the wrong class of dg_gallai_edmonds()");
}

const LayerVerifier matching_verifier = {.layer = LAYER_MATCHING,
										 .check_all = check_all};
