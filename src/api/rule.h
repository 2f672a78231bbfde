/*
 * rule.h
 *	  The rules that a constraint can impose on a graph.
 *
 * An empty graph obeys every rule.  No rule reads more of an edge than its
 * endpoints, and a new edge can break any of them.
 */
#ifndef DYNGRAPH_RULE_H
#define DYNGRAPH_RULE_H

#include "lib/stringinfo.h"

typedef enum RuleKind
{
	RULE_ACYCLIC,
	RULE_BIPARTITE,
	RULE_CONNECTED,
	RULE_TREE,
	RULE_EDGE_CONNECTED,
	RULE_VERTEX_CONNECTED
} RuleKind;

typedef struct Rule
{
	RuleKind kind;
	uint32 k; /* of the last two kinds; otherwise 0 */
} Rule;

/* Raises an error unless the text names a rule, in any letter case. */
extern Rule rule_parse(const char *text);
extern char *rule_name(Rule rule);

/* Does every subgraph of a graph that obeys the rule obey it too? */
static inline bool
rule_survives_deletion(Rule rule)
{
	return rule.kind == RULE_ACYCLIC || rule.kind == RULE_BIPARTITE;
}

/*
 * Does the graph obey it, at the active snapshot?  If not, and `witness` is not
 * NULL, append a sentence that shows why.
 */
extern bool rule_holds(Rule rule, Oid index, StringInfo witness);

#endif
