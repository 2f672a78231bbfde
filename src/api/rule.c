/*
 * rule.c
 *	  The rules that a constraint can impose on a graph.
 */
#include "postgres.h"

#include "api/rule.h"
#include "api/rule_witness.h"
#include "api/settled.h"

/* For the kinds with a K, what follows the number. */
static const char *const rule_words[] = {
	[RULE_ACYCLIC] = "acyclic",
	[RULE_BIPARTITE] = "bipartite",
	[RULE_CONNECTED] = "connected",
	[RULE_TREE] = "tree",
	[RULE_EDGE_CONNECTED] = "-edge-connected",
	[RULE_VERTEX_CONNECTED] = "-vertex-connected"};

static bool
has_k(RuleKind kind)
{
	return kind == RULE_EDGE_CONNECTED || kind == RULE_VERTEX_CONNECTED;
}

static uint32
parse_k(const char *text)
{
	long long k = strtoll(text, NULL, 10);

	if (k < 1 || k > PG_INT32_MAX)
		ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
						errmsg("K must be between 1 and %d in rule \"%s\"",
							   PG_INT32_MAX, text)));
	return (uint32) k;
}

Rule
rule_parse(const char *text)
{
	size_t digits = strspn(text, "0123456789");

	for (RuleKind kind = 0; kind < lengthof(rule_words); kind++)
	{
		if (has_k(kind) == (digits > 0) &&
			pg_strcasecmp(text + digits, rule_words[kind]) == 0)
			return (Rule){kind, has_k(kind) ? parse_k(text) : 0};
	}
	ereport(
		ERROR,
		(errcode(ERRCODE_INVALID_PARAMETER_VALUE),
		 errmsg("unrecognized rule \"%s\"", text),
		 errhint(
			 "The rules are \"acyclic\", \"connected\", \"tree\", \"bipartite\", \"K-edge-connected\" and \"K-vertex-connected\", where K is a number.")));
	pg_unreachable();
}

char *
rule_name(Rule rule)
{
	if (has_k(rule.kind))
		return psprintf("%u%s", rule.k, rule_words[rule.kind]);
	return pstrdup(rule_words[rule.kind]);
}

/* Hold the graph, with the answer about this rule settled. */
static const Graph *
acquire_settled(Rule rule, const GraphSource *source)
{
	if (rule.kind == RULE_EDGE_CONNECTED)
		return settled_edge_cuts(source, rule.k);
	if (rule.kind == RULE_VERTEX_CONNECTED)
		return settled_vertex_cuts(source, rule.k);
	return source_acquire(source, LAYER_CONNECTIVITY, ACCESS_BRIEF);
}

static bool
is_vertex_connected(const Graph *graph, uint32 k)
{
	bool connected = false;

	return vertex_cuts_known(graph, k, &connected) && connected;
}

static Flaw
find_flaw(Rule rule, const Graph *graph)
{
	if (graph->edges.count == 0)
		return FLAW_NONE;
	if (!rule_survives_deletion(rule) &&
		connectivity_component_count(graph) > 1)
		return FLAW_PARTS;

	switch (rule.kind)
	{
		case RULE_ACYCLIC:
		case RULE_TREE:
			return connectivity_is_acyclic(graph) ? FLAW_NONE : FLAW_CYCLE;
		case RULE_BIPARTITE:
			return sides_is_bipartite(graph) ? FLAW_NONE : FLAW_ODD_CYCLE;
		case RULE_EDGE_CONNECTED:
			return edge_cuts_connected(graph, rule.k) == CUT_ANSWER_YES
					   ? FLAW_NONE
					   : FLAW_CUT;
		case RULE_VERTEX_CONNECTED:
			return is_vertex_connected(graph, rule.k) ? FLAW_NONE
													  : FLAW_SEPARATOR;
		case RULE_CONNECTED:
			break;
	}
	return FLAW_NONE;
}

bool
rule_holds(Rule rule, Oid index, StringInfo witness)
{
	GraphSource source = source_of_index(index);
	const Graph *graph = acquire_settled(rule, &source);
	Flaw flaw = find_flaw(rule, graph);

	if (flaw != FLAW_NONE && witness != NULL)
		witness_describe(witness, graph, source.columns->vertex_kind, flaw,
						 rule.k);
	source_release(&source);
	return flaw == FLAW_NONE;
}
