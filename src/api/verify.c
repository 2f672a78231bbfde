/*
 * verify.c
 *	  Putting into words a difference between a graph and its table.
 */
#include "postgres.h"

#include "common/shortest_dec.h"
#include "utils/lsyscache.h"

#include "api/verify.h"
#include "api/vertex_io.h"

void
verify_report(const Verifier *verifier, const char *detail)
{
	ereport(
		ERROR,
		(errcode(ERRCODE_INDEX_CORRUPTED),
		 errmsg("graph \"%s\" does not match its table",
				get_rel_name(verifier->relation)),
		 errdetail_internal("%s", detail),
		 errhint(
			 "Call dg_evict() to have it loaded afresh, and check that the index's expressions are really immutable.")));
}

void
verify_report_answer(const Verifier *verifier, const char *question,
					 const char *found, const char *expected)
{
	verify_report(verifier, psprintf("%s is %s in memory, but %s by the table.",
									 question, found, expected));
}

const char *
verify_show_truth(bool truth)
{
	return truth ? "true" : "false";
}

const char *
verify_show_count(int64 count)
{
	return psprintf("%lld", (long long) count);
}

const char *
verify_show_number(double number)
{
	return double_to_shortest_decimal(number);
}

const char *
verify_show_edge(const Verifier *verifier, const EdgeValue *edge)
{
	return psprintf("(%s, %s) of weight %s%s%s",
					vertex_io_to_cstring(verifier->table.kind, &edge->source),
					vertex_io_to_cstring(verifier->table.kind, &edge->target),
					verify_show_number(edge->weight),
					edge->has_color ? psprintf(", color %d", edge->color) : "",
					edge->has_id ? psprintf(", id %lld", (long long) edge->id)
								 : "");
}

const char *
verify_show_vertex(const Verifier *verifier, uint32 vertex)
{
	return vertex_io_to_cstring(verifier->table.kind,
								&verifier->table.vertices[vertex].key);
}

const char *
verify_show_edge_id(const Verifier *verifier, EdgeId edge)
{
	EdgeValue value;

	if (edge == NO_EDGE)
		return "none";
	value = graph_edge_value(verifier->graph, edge);
	return verify_show_edge(verifier, &value);
}
