/*
 * giant_memo.c
 *	  Answers many questions about pairs from one look at the giant component.
 */
#include "postgres.h"

#include "api/giant_memo.h"

/* A question costs as much as listing about this many vertices, or more. */
#define VERTICES_PER_QUESTION 8

typedef struct GiantMemo
{
	uint64 edition; /* of the graph; see source_edition() */
	uint32 questions;
	uint64_t *members; /* a bit for each VertexId, or NULL */
} GiantMemo;

static pg_noinline void
start_memo(const GraphCall *call, uint64 edition)
{
	GiantMemo *memo = *call->memo;

	if (memo == NULL)
		*call->memo = memo = MemoryContextAlloc(call->fcinfo->flinfo->fn_mcxt,
												sizeof(GiantMemo));
	else if (memo->members != NULL)
		pfree(memo->members);
	*memo = (GiantMemo){.edition = edition};
}

/* The vertex's component, if it is the giant one; else NULL. */
static pg_noinline uint64_t *
map_giant(const GraphCall *call, VertexId vertex)
{
	const Graph *graph = call->graph;
	uint32 size = connectivity_component_size(graph, vertex);
	VertexId *list;
	uint64_t *members;

	if (size <= graph->vertices.count / 2)
		return NULL;
	list = host_alloc(graph->host, size, sizeof(VertexId));
	connectivity_component_members(graph, vertex, list);
	members = MemoryContextAllocZero(call->fcinfo->flinfo->fn_mcxt,
									 bitmap_words(graph->vertices.limit) *
										 sizeof(uint64_t));
	for (uint32 i = 0; i < size; i++)
	{
		host_tick(graph->host, i);
		bitmap_add(members, list[i]);
	}
	return members;
}

bool
giant_memo_connected(const GraphCall *call)
{
	uint64 edition = source_edition(&call->source);
	GiantMemo *memo = *call->memo;
	VertexId u = call->vertex[0];
	VertexId v = call->vertex[1];

	if (memo == NULL || memo->edition != edition)
		start_memo(call, edition);
	else if (memo->members != NULL)
	{
		bool has_u = bitmap_has(memo->members, u);
		bool has_v = bitmap_has(memo->members, v);

		if (has_u || has_v)
			return has_u && has_v;
	}
	else if (++memo->questions >
			 call->graph->vertices.limit / VERTICES_PER_QUESTION)
	{
		memo->questions = 0;
		memo->members = map_giant(call, u);
	}
	return connectivity_connected(call->graph, u, v);
}
