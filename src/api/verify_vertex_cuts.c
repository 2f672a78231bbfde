/*
 * verify_vertex_cuts.c
 *	  The verifier of the k-vertex layer.
 *
 * Degrees, the separator and the blocks are checked in full.  The rest takes a
 * flow for each pair, so it is checked on as large a sample as a fixed amount
 * of work allows.  A claim in doubt is checked as what it stands for: a fact
 * about the table's graph with the doubted pairs as further edges.
 */
#include "postgres.h"

#include "api/recompute_paths.h"
#include "api/verify.h"
#include "core/cut_cells_ask.h"

#define SAMPLE_STEPS 20000000
#define FEWEST_SAMPLES 4
#define MOST_SAMPLES 1000

#define UNSET PG_UINT32_MAX

/* Networks use the table's numbers for vertices. */
typedef struct Check
{
	const Verifier *verifier;
	const VertexCuts *cuts;
	uint32 *numbers; /* by VertexId */
	bool *newcomers; /* to the claim at hand */
	PlainNetwork network;
} Check;

#define SHOW(check, vertex) verify_show_vertex((check)->verifier, vertex)

static void
add_table_edges(Check *check, bool certificate_only)
{
	const Verifier *verifier = check->verifier;
	const PlainGraph *table = &verifier->table;

	check->network =
		network_create(table->vertex_count,
					   table->edge_count + check->cuts->claims.doubt_count);
	for (uint32 e = 0; e < table->edge_count; e++)
	{
		const PlainEdge *edge = &table->edges[e];

		if (edge->lesser != edge->greater &&
			(!certificate_only || scan_first_may_hold(&check->cuts->certificate,
													  verifier->edge_ids[e])))
			network_add_edge(&check->network, edge->lesser, edge->greater);
	}
}

static void
add_doubts(Check *check, int claim)
{
	const Claims *claims = &check->cuts->claims;

	memset(check->newcomers, 0, check->network.vertex_count * sizeof(bool));
	for (uint32 i = 0; i < claims->doubt_count; i++)
	{
		Doubt doubt = claims->doubts[i];

		if (!(doubt.claims >> claim & 1))
			continue;
		if (doubt.v == NO_VERTEX)
			check->newcomers[check->numbers[doubt.u]] = true;
		else
			network_add_edge(&check->network, check->numbers[doubt.u],
							 check->numbers[doubt.v]);
	}
}

static uint32
sample_size(const Check *check, uint32 k)
{
	uint64 edges = check->network.arc_count / 2;
	uint64 size =
		SAMPLE_STEPS / (k * (edges + check->network.vertex_count) + 1);

	return Min(Max(size, FEWEST_SAMPLES), Min(MOST_SAMPLES, 20 * edges));
}

/* The ends of some edge, then a third vertex: near them, or anywhere. */
static void
sample_triple(const PlainNetwork *network, uint32 round, uint32 *triple)
{
	uint64 random = hash_mix(round + 1);
	uint32 arc = (uint32) random % network->arc_count;

	triple[0] = network->arcs[arc].head;
	triple[1] = network->arcs[arc ^ 1].head;
	triple[2] = (random >> 32) % network->vertex_count;
	if (round % 2 == 0 && network->arcs[arc].next != NO_ARC)
		triple[2] = network->arcs[network->arcs[arc].next].head;
}

static void
check_degrees(Check *check)
{
	const PlainNetwork *network = &check->network;
	uint32 *seen_from =
		recompute_array(network->vertex_count, sizeof(uint32), 0xFF);
	uint32 least = network->vertex_count;

	for (uint32 v = 0; v < network->vertex_count; v++)
	{
		uint32 degree = 0;

		for (uint32 arc = network->first_arc[v]; arc != NO_ARC;
			 arc = network->arcs[arc].next)
		{
			degree += seen_from[network->arcs[arc].head] != v;
			seen_from[network->arcs[arc].head] = v;
		}
		VERIFY_EQUAL(check->verifier, verify_show_count,
					 check->cuts->degrees[check->verifier->vertex_ids[v]],
					 degree, "The number of neighbors of vertex %s",
					 SHOW(check, v));
		least = Min(least, degree);
	}
	VERIFY_EQUAL(check->verifier, verify_show_count, check->cuts->least_degree,
				 least, "The least number of neighbors");
}

static void
check_witness(Check *check)
{
	const VertexWitness *witness = &check->cuts->witness;
	const PlainNetwork *network = &check->network;
	const VertexId *ids = check->verifier->vertex_ids;
	uint32 *seen_from =
		recompute_array(network->vertex_count, sizeof(uint32), 0xFF);
	uint32 counts[CUT_SIDES + 1] = {0};
	uint32 crossings = 0;

	for (uint32 v = 0; v < network->vertex_count; v++)
		counts[witness->sides[ids[v]]]++;
	if (memcmp(counts, witness->counts, sizeof(counts)) != 0)
		verify_report(check->verifier,
					  "The sides of the kept separator are miscounted.");
	for (uint32 v = 0; v < network->vertex_count; v++)
	{
		for (uint32 arc = network->first_arc[v]; arc != NO_ARC;
			 arc = network->arcs[arc].next)
		{
			uint32 other = network->arcs[arc].head;

			crossings += seen_from[other] != v &&
						 witness->sides[ids[v]] == CUT_NEAR &&
						 witness->sides[ids[other]] == CUT_FAR;
			seen_from[other] = v;
			if (witness->sides[ids[v]] == CUT_SIDES &&
				witness->sides[ids[other]] != CUT_SEPARATOR)
				verify_report(
					check->verifier,
					psprintf("Vertex %s is on no side of the kept separator.",
							 SHOW(check, v)));
		}
	}
	VERIFY_EQUAL(check->verifier, verify_show_count, witness->crossings,
				 crossings,
				 "The number of pairs of neighbors across the kept separator");
}

/* A set's two smallest vertices, as one number that sorts as they do. */
static uint64
name_with(uint64 name, uint64 vertex)
{
	uint64 first = name >> 32;

	if (vertex == first)
		return name;
	return vertex < first ? vertex << 32 | first
						  : Min(name, first << 32 | vertex);
}

static void
check_blocks(Check *check, const VertexSets *sets)
{
	const PlainNetwork *network = &check->network;
	const VertexId *ids = check->verifier->vertex_ids;
	uint32 *blocks = network_blocks(network);
	uint32 *set_of =
		recompute_array(network->vertex_count, sizeof(uint32), 0xFF);
	uint64 *names = recompute_array(sets->count, sizeof(uint64), 0xFF);
	uint32 count = 0;

	for (uint32 arc = 0; arc < network->arc_count; arc += 2)
	{
		uint32 u = network->arcs[arc].head;
		uint32 v = network->arcs[arc + 1].head;
		uint32 set = vertex_sets_shared(sets, ids[u], ids[v]);
		uint32 *expected = &set_of[blocks[arc / 2]];

		if (*expected == UNSET)
		{
			*expected = set;
			count++;
		}
		if (set >= sets->count || set != *expected)
			verify_report(
				check->verifier,
				psprintf("The edges between %s and %s are in the wrong block.",
						 SHOW(check, v), SHOW(check, u)));
		names[set] = name_with(name_with(names[set], u), v);
	}
	VERIFY_EQUAL(check->verifier, verify_show_count, sets->count, count,
				 "The number of blocks");
	for (uint32 set = 0; set < count; set++)
	{
		if (names[set] == PG_UINT64_MAX ||
			(set > 0 && names[set] <= names[set - 1]))
			verify_report(
				check->verifier,
				psprintf("Block %u is empty or out of order.", set + 1));
	}
}

/* Three vertices share a component just if no two can be separated. */
static void
check_triples(Check *check, const VertexSets *sets)
{
	const VertexId *ids = check->verifier->vertex_ids;

	for (uint32 round = sample_size(check, 2 * 3); round > 0; round--)
	{
		bool together = false;
		bool expected;
		uint32 t[3];

		sample_triple(&check->network, round, t);
		if (t[2] == t[0] || t[2] == t[1])
			continue;
		for (int i = 0; i < 3; i++)
		{
			uint32 home = sets->homes[ids[t[i]]];

			together |= vertex_sets_contain(sets, home, ids[t[(i + 1) % 3]]) &&
						vertex_sets_contain(sets, home, ids[t[(i + 2) % 3]]);
		}
		expected = network_inseparable(&check->network, t[0], t[2], 3) &&
				   network_inseparable(&check->network, t[1], t[2], 3);
		VERIFY_EQUAL(check->verifier, verify_show_truth, together, expected,
					 "Whether %s, %s and %s share a 3-vertex component",
					 SHOW(check, t[0]), SHOW(check, t[1]), SHOW(check, t[2]));
	}
}

static void
check_connected(Check *check, uint32 k)
{
	for (uint32 round = sample_size(check, k); round > 0; round--)
	{
		uint32 t[3];

		sample_triple(&check->network, round, t);
		if (!check->newcomers[t[0]] && !check->newcomers[t[2]] &&
			!network_inseparable(&check->network, t[0], t[2], k))
			verify_report(
				check->verifier,
				psprintf(
					"The graph is held to be %u-vertex-connected, but fewer vertices separate %s from %s.",
					k, SHOW(check, t[0]), SHOW(check, t[2])));
	}
}

static void
check_certificate(Check *check)
{
	const PlainGraph *table = &check->verifier->table;
	uint32 k = check->cuts->certificate.k;

	if (k == 0)
		return;
	add_table_edges(check, true);
	for (uint32 round = sample_size(check, k); round > 0; round--)
	{
		const PlainEdge *edge =
			&table->edges[hash_mix(round) % table->edge_count];

		if (!network_inseparable(&check->network, edge->lesser, edge->greater,
								 k))
			verify_report(
				check->verifier,
				psprintf(
					"The certificate of vertex connectivity lacks edge %s.",
					verify_show_edge(check->verifier, &edge->value)));
	}
	network_free(&check->network);
}

static void
check_claim(Check *check, int claim)
{
	add_table_edges(check, false);
	add_doubts(check, claim);
	if (claim == SETS_CLAIM(2))
		check_blocks(check, &check->cuts->sets[claim]);
	else if (claim == SETS_CLAIM(3))
		check_triples(check, &check->cuts->sets[claim]);
	else
		check_connected(check, check->cuts->claims.k[claim]);
	network_free(&check->network);
}

/* Members of the mainland, once it has no suspects. */
static void
check_mainland(Check *check)
{
	const Mainland *mainland = &check->cuts->mainland;
	const VertexId *ids = check->verifier->vertex_ids;

	if (mainland->k == 0 || mainland->suspects.count > 0)
		return;
	for (uint32 round = sample_size(check, mainland->k); round > 0; round--)
	{
		uint32 t[3];

		sample_triple(&check->network, round, t);
		if (mainland->members[ids[t[0]]] && mainland->members[ids[t[2]]] &&
			!network_inseparable(&check->network, t[0], t[2], mainland->k))
			verify_report(
				check->verifier,
				psprintf(
					"Fewer than %u vertices separate %s from %s, which are held to be inseparable.",
					mainland->k, SHOW(check, t[0]), SHOW(check, t[2])));
	}
}

/* What the cells say of pairs that are not neighbors. */
static void
check_cells(Check *check)
{
	const Verifier *verifier = check->verifier;
	const CutCells *cells = &check->cuts->standing.cells;
	const VertexId *ids = verifier->vertex_ids;
	uint64 steps = 0;

	verify_cells(verifier, cells);
	if (!cut_cells_serve(verifier->graph, cells))
		return;
	for (uint32 round = sample_size(check, CELL_MOST_BORDERS); round > 0;
		 round--)
	{
		uint32 k = 2 + round / 2 % (CELL_MOST_BORDERS - 1);
		uint32 t[3];

		sample_triple(&check->network, round, t);
		if (t[0] == t[2] ||
			pairs_first(verifier->graph, ids[t[0]], ids[t[2]]) != NO_EDGE)
			continue;
		VERIFY_EQUAL(verifier, verify_show_truth,
					 cut_cells_join(verifier->graph, cells, ids[t[0]],
									ids[t[2]], k, &steps),
					 network_inseparable(&check->network, t[0], t[2], k),
					 "dg_k_vertex(%s, %s, %u)", SHOW(check, t[0]),
					 SHOW(check, t[2]), k);
	}
}

static void
verify_vertex_cuts(const Verifier *verifier)
{
	uint32 count = verifier->table.vertex_count;
	Check check = {
		.verifier = verifier,
		.cuts = &verifier->graph->vertex_cuts,
		.numbers =
			recompute_array(verifier->graph->vertices.limit, sizeof(uint32), 0),
		.newcomers = recompute_array(count, sizeof(bool), 0),
	};

	for (uint32 v = 0; v < count; v++)
		check.numbers[verifier->vertex_ids[v]] = v;
	add_table_edges(&check, false);
	check_degrees(&check);
	check_witness(&check);
	check_mainland(&check);
	verify_straits(verifier, &check.cuts->straits);
	check_cells(&check);
	network_free(&check.network);
	check_certificate(&check);
	for (int claim = 0; claim < CLAIM_COUNT; claim++)
	{
		if (claims_made(&check.cuts->claims, claim))
			check_claim(&check, claim);
	}
}

const LayerVerifier vertex_cuts_verifier = {LAYER_VERTEX_CUTS,
											verify_vertex_cuts, NULL};
