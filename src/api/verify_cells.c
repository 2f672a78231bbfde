/*
 * verify_cells.c
 *	  The list of core/cut_cells.h, for the two layers that keep cells.
 *
 * That cells are linked is checked by those layers, through the answers.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "api/verify.h"

void
verify_cells(const Verifier *verifier, const CutCells *cells)
{
	const Graph *graph = verifier->graph;
	uint32 count = 0;
	bool *listed;

	if (cells->count == 0)
		return;
	listed = recompute_array(graph->edges.limit, sizeof(bool), 0);
	for (uint32 i = 0; i < cells->border_count; i++)
	{
		if (cells->borders[i] < graph->edges.limit)
			listed[cells->borders[i]] = true;
	}
	for (uint32 e = 0; e < verifier->table.edge_count; e++)
	{
		EdgeId edge = verifier->edge_ids[e];
		const Edge *record = graph_edge(graph, edge);

		CHECK_FOR_INTERRUPTS();
		if (cells->homes[record->lesser] == cells->homes[record->greater])
			continue;
		count++;
		if (!listed[edge])
			verify_report(verifier,
						  psprintf("Edge %s is missing from those between the "
								   "graph's cells.",
								   verify_show_edge_id(verifier, edge)));
	}
	VERIFY_EQUAL(verifier, verify_show_count, cells->border_count, count,
				 "The number of edges between the graph's cells");
}
