/*
 * verify_forests.c
 *	  The verifiers of the connectivity, MSF and cycles layers.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "api/verify.h"
#include "api/vertex_io.h"
#include "core/cycles.h"

static void
verify_connectivity(const Verifier *verifier)
{
	const Graph *graph = verifier->graph;
	const PlainGraph *table = &verifier->table;

	VERIFY_EQUAL(verifier, verify_show_count,
				 connectivity_component_count(graph), table->component_count,
				 "dg_component_count()");
	VERIFY_EQUAL(verifier, verify_show_truth, connectivity_is_acyclic(graph),
				 table->edge_count + table->component_count ==
					 table->vertex_count,
				 "dg_is_acyclic()");
	VERIFY_EQUAL(verifier, verify_show_truth, sides_is_bipartite(graph),
				 table->bipartite, "dg_is_bipartite()");

	for (uint32 v = 0; v < table->vertex_count; v++)
	{
		const PlainVertex *expected = &table->vertices[v];
		VertexId vertex = verifier->vertex_ids[v];
		VertexId component = connectivity_component(graph, vertex);

		CHECK_FOR_INTERRUPTS();
		if (component != verifier->vertex_ids[expected->component])
		{
			VertexKey name = vertices_key(&graph->vertices, component);

			verify_report_answer(
				verifier,
				psprintf("dg_component(%s)", verify_show_vertex(verifier, v)),
				vertex_io_to_cstring(table->kind, &name),
				verify_show_vertex(verifier, expected->component));
		}
		VERIFY_EQUAL(verifier, verify_show_count,
					 connectivity_component_size(graph, vertex),
					 expected->component_size, "dg_component_size(%s)",
					 verify_show_vertex(verifier, v));
		VERIFY_EQUAL(verifier, verify_show_count, sides_side(graph, vertex),
					 expected->side, "The side of vertex %s",
					 verify_show_vertex(verifier, v));
	}
}

static void
verify_connected(const Verifier *verifier, uint32 u, uint32 v)
{
	const PlainVertex *vertices = verifier->table.vertices;

	VERIFY_EQUAL(
		verifier, verify_show_truth,
		connectivity_connected(verifier->graph, verifier->vertex_ids[u],
							   verifier->vertex_ids[v]),
		vertices[u].component == vertices[v].component, "dg_connected(%s, %s)",
		verify_show_vertex(verifier, u), verify_show_vertex(verifier, v));
}

const LayerVerifier connectivity_verifier = {
	LAYER_CONNECTIVITY, verify_connectivity, verify_connected};

static void
verify_msf(const Verifier *verifier)
{
	const Graph *graph = verifier->graph;
	const PlainGraph *table = &verifier->table;

	for (uint32 e = 0; e < table->edge_count; e++)
	{
		CHECK_FOR_INTERRUPTS();
		VERIFY_EQUAL(verifier, verify_show_truth,
					 msf_contains(graph, verifier->edge_ids[e]),
					 table->edges[e].in_msf, "dg_in_msf() of edge %s",
					 verify_show_edge(verifier, &table->edges[e].value));
	}
	VERIFY_EQUAL(verifier, verify_show_count, msf_edge_count(graph),
				 table->vertex_count - table->component_count,
				 "The number of edges in dg_msf()");
	VERIFY_EQUAL(verifier, verify_show_number, msf_weight(graph),
				 table->msf_weight, "dg_msf_weight()");
}

static void
verify_heaviest(const Verifier *verifier, uint32 u, uint32 v)
{
	const PlainEdge *heaviest = recompute_heaviest(&verifier->table, u, v);
	EdgeId expected = heaviest
						  ? verifier->edge_ids[heaviest - verifier->table.edges]
						  : NO_EDGE;
	EdgeId found = msf_heaviest_on_path(
		verifier->graph, verifier->vertex_ids[u], verifier->vertex_ids[v]);

	if (found != expected)
		verify_report_answer(verifier,
							 psprintf("The heaviest edge of dg_path(%s, %s)",
									  verify_show_vertex(verifier, u),
									  verify_show_vertex(verifier, v)),
							 verify_show_edge_id(verifier, found),
							 verify_show_edge_id(verifier, expected));
}

const LayerVerifier msf_verifier = {LAYER_MSF, verify_msf, verify_heaviest};

static void
verify_cycles(const Verifier *verifier)
{
	const PlainGraph *table = &verifier->table;

	for (uint32 e = 0; e < table->edge_count; e++)
	{
		CHECK_FOR_INTERRUPTS();
		VERIFY_EQUAL(verifier, verify_show_truth,
					 cycles_is_bridge(verifier->graph, verifier->edge_ids[e]),
					 table->edges[e].bridge, "dg_is_bridge() of edge %s",
					 verify_show_edge(verifier, &table->edges[e].value));
	}
}

static void
verify_two_edge(const Verifier *verifier, uint32 u, uint32 v)
{
	const PlainVertex *vertices = verifier->table.vertices;

	VERIFY_EQUAL(verifier, verify_show_truth,
				 cycles_two_edge(verifier->graph, verifier->vertex_ids[u],
								 verifier->vertex_ids[v]),
				 vertices[u].two_edge_class == vertices[v].two_edge_class,
				 "dg_two_edge(%s, %s)", verify_show_vertex(verifier, u),
				 verify_show_vertex(verifier, v));
}

const LayerVerifier cycles_verifier = {LAYER_CYCLES, verify_cycles,
									   verify_two_edge};
