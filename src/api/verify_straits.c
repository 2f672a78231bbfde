/*
 * verify_straits.c
 *	  The invariant of core/straits.h, for the two layers that keep straits.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "api/verify.h"

static void
verify_hinges(const Verifier *verifier, const Straits *straits)
{
	uint32 *sizes = recompute_array(LANDS_MAX, sizeof(uint32), 0);
	bool *hinges = recompute_array(LANDS_MAX, sizeof(bool), 0);

	for (uint32 v = 0; v < verifier->table.vertex_count; v++)
	{
		Land home = straits->homes[verifier->vertex_ids[v]];
		uint32 land = land_number(home);

		if (land < straits->land_count)
			hinges[land] |= (home & LAND_HINGE) != 0;
		if (land >= straits->land_count || (++sizes[land] > 1 && hinges[land]))
			verify_report(verifier,
						  psprintf("Vertex %s is held to lie in a part of the "
								   "graph in which it cannot.",
								   verify_show_vertex(verifier, v)));
	}
}

void
verify_straits(const Verifier *verifier, const Straits *straits)
{
	uint32 count = 0;

	if (straits->land_count == 0)
		return;
	verify_hinges(verifier, straits);
	for (uint32 e = 0; e < verifier->table.edge_count; e++)
	{
		EdgeId edge = verifier->edge_ids[e];
		Ferry ferry = straits_ferry(verifier->graph, straits, edge);
		uint32 rank;

		CHECK_FOR_INTERRUPTS();
		if (ferry.shores[0] == ferry.shores[1])
			continue;
		count++;
		rank = straits_rank(straits, ferry);
		if (rank == straits->count ||
			ferry_key(straits->ferries[rank]) != ferry_key(ferry))
			verify_report(verifier,
						  psprintf("Edge %s is missing from those between the "
								   "graph's parts.",
								   verify_show_edge_id(verifier, edge)));
	}
	VERIFY_EQUAL(verifier, verify_show_count, straits->count, count,
				 "The number of edges between the graph's parts");
}
