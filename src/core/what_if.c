/*
 * what_if.c
 *	  Would two vertices stay connected if some edges or vertices failed?
 */
#include "core/what_if.h"

#include <stdlib.h>
#include <string.h>

#include "core/detour.h"
#include "core/graph.h"

#define LABEL_BITS 128

/* How many edges a search reads in the time that one failed edge takes here. */
#define SEARCH_STEPS_PER_FAILURE 16

typedef enum Verdict
{
	CONNECTED,
	APART,
	UNDECIDED
} Verdict;

/* An arc of a failed tree edge, and the piece that the tour enters there. */
typedef struct Border
{
	uint64_t position;
	EdgeId edge;
	uint32_t piece;
} Border;

typedef struct Pieces
{
	const Tour *tour;
	Border *borders; /* in the order of the tour, which starts in piece 0 */
	uint32_t border_count;
	Label *sketches;
	uint32_t count;
} Pieces;

static int
compare_borders(const void *a, const void *b)
{
	uint64_t x = ((const Border *) a)->position;
	uint64_t y = ((const Border *) b)->position;

	return (x > y) - (x < y);
}

/* Arcs nest like brackets: one opens a piece, and its mate returns from it. */
static void
name_pieces(Host *host, Pieces *pieces)
{
	Border *borders = pieces->borders;
	uint32_t *open = host_alloc(host, pieces->border_count, sizeof(uint32_t));
	uint32_t depth = 0;

	qsort(borders, pieces->border_count, sizeof(Border), compare_borders);
	pieces->count = 1;
	for (uint32_t i = 0; i < pieces->border_count; i++)
	{
		if (depth > 0 && borders[open[depth - 1]].edge == borders[i].edge)
			borders[i].piece = --depth > 0 ? borders[open[depth - 1]].piece : 0;
		else
		{
			open[depth++] = i;
			borders[i].piece = pieces->count++;
		}
	}
	host_free(host, open);
}

static uint32_t
piece_of(const Pieces *pieces, VertexId vertex)
{
	uint64_t position = tour_position(pieces->tour, vertex_token(vertex));
	uint32_t low = 0;
	uint32_t high = pieces->border_count;

	while (low < high)
	{
		uint32_t middle = low + (high - low) / 2;

		if (pieces->borders[middle].position < position)
			low = middle + 1;
		else
			high = middle;
	}
	return low > 0 ? pieces->borders[low - 1].piece : 0;
}

static inline bool
lies_in(const Graph *graph, EdgeId edge, TourNodeId root)
{
	return tour_root(&graph->connectivity.forest.tour,
					 graph_edge(graph, edge)->lesser) == root;
}

static void
find_pieces(const Graph *graph, TourNodeId root, const EdgeId *edges,
			uint32_t count, Pieces *pieces)
{
	const Forest *forest = &graph->connectivity.forest;

	pieces->tour = &forest->tour;
	pieces->borders =
		host_alloc(graph->host, 2 * (size_t) count, sizeof(Border));
	pieces->border_count = 0;
	for (uint32_t i = 0; i < count; i++)
	{
		host_tick(graph->host, i);
		if (!forest_contains(forest, edges[i]) ||
			!lies_in(graph, edges[i], root))
			continue;
		for (int which = 0; which < 2; which++)
			pieces->borders[pieces->border_count++] = (Border){
				tour_position(pieces->tour, arc_token(edges[i], which)),
				edges[i], 0};
	}
	name_pieces(graph->host, pieces);
}

static void
sketch_pieces(const Graph *graph, TourNodeId root, const EdgeId *edges,
			  uint32_t count, Pieces *pieces)
{
	memset(pieces->sketches, 0, pieces->count * sizeof(Label));
	for (uint32_t i = 0; i < count; i++)
	{
		const Edge *record = graph_edge(graph, edges[i]);
		uint32_t a;
		uint32_t b;
		Label label;

		host_tick(graph->host, i);
		if (!lies_in(graph, edges[i], root))
			continue;
		a = piece_of(pieces, record->lesser);
		b = piece_of(pieces, record->greater);
		if (a == b)
			continue;
		label = cycles_label(graph, edges[i]);
		pieces->sketches[a] = label_xor(pieces->sketches[a], label);
		pieces->sketches[b] = label_xor(pieces->sketches[b], label);
	}
}

/* What is left of a label after taking out a basis in echelon form. */
static Label
reduce(Label label, const Label *basis, int rank)
{
	for (int i = 0; i < rank; i++)
	{
		Label sum = label_xor(label, basis[i]);

		if (sum.high < label.high ||
			(sum.high == label.high && sum.low < label.low))
			label = sum;
	}
	return label;
}

/* They are apart if one's sketch is a sum of those of third pieces. */
static Verdict
judge(const Pieces *pieces, uint32_t a, uint32_t b)
{
	Label basis[LABEL_BITS];
	int rank = 0;
	uint32_t sketched = 0;

	if (label_is_zero(pieces->sketches[a]) ||
		label_is_zero(pieces->sketches[b]))
		return APART;
	for (uint32_t piece = 0; piece < pieces->count && rank < LABEL_BITS;
		 piece++)
	{
		if (piece == a || piece == b || label_is_zero(pieces->sketches[piece]))
			continue;
		sketched++;
		basis[rank] = reduce(pieces->sketches[piece], basis, rank);
		rank += !label_is_zero(basis[rank]);
	}
	if (!label_is_zero(reduce(pieces->sketches[a], basis, rank)))
		return CONNECTED;
	return sketched < WHAT_IF_TRUSTED_PIECES ? APART : UNDECIDED;
}

/* u and v are connected as the graph stands. */
static Verdict
judge_by_labels(const Graph *graph, VertexId u, VertexId v, const EdgeId *edges,
				uint32_t count)
{
	TourNodeId root = tour_root(&graph->connectivity.forest.tour, u);
	Verdict verdict = CONNECTED;
	Pieces pieces;

	find_pieces(graph, root, edges, count, &pieces);
	if (pieces.count > 1)
	{
		uint32_t a = piece_of(&pieces, u);
		uint32_t b = piece_of(&pieces, v);

		if (a != b)
		{
			pieces.sketches =
				host_alloc(graph->host, pieces.count, sizeof(Label));
			sketch_pieces(graph, root, edges, count, &pieces);
			verdict = judge(&pieces, a, b);
			host_free(graph->host, pieces.sketches);
		}
	}
	host_free(graph->host, pieces.borders);
	return verdict;
}

bool
what_if_edges_fail(const Graph *graph, VertexId u, VertexId v,
				   const EdgeId *edges, uint32_t count)
{
	Failures failures = {.edges = edges, .edge_count = count};
	Verdict verdict;

	if (!connectivity_connected(graph, u, v))
		return false;
	verdict = judge_by_labels(graph, u, v, edges, count);
	if (verdict != UNDECIDED)
		return verdict == CONNECTED;
	return detour_search(graph, u, v, &failures, UINT64_MAX) == DETOUR_FOUND;
}

static int
compare_ids(const void *a, const void *b)
{
	uint32_t x = *(const uint32_t *) a;
	uint32_t y = *(const uint32_t *) b;

	return (x > y) - (x < y);
}

static bool
is_among(VertexId vertex, const Failures *failures)
{
	return bsearch(&vertex, failures->vertices, failures->vertex_count,
				   sizeof(VertexId), compare_ids) != NULL;
}

/* The vertices are sorted and distinct, and have `degrees` edges at most. */
static Verdict
judge_without_vertices(const Graph *graph, VertexId u, VertexId v,
					   const Failures *failures, uint64_t degrees)
{
	EdgeId *edges = host_alloc(graph->host, degrees, sizeof(EdgeId));
	uint32_t count = 0;
	Verdict verdict;

	for (uint32_t i = 0; i < failures->vertex_count; i++)
	{
		VertexId vertex = failures->vertices[i];
		const Neighbor *neighbors = graph_neighbors(graph, vertex);

		for (uint32_t j = 0; j < graph_degree(graph, vertex); j++)
		{
			if (neighbors[j].vertex > vertex ||
				!is_among(neighbors[j].vertex, failures))
				edges[count++] = neighbors[j].edge;
			host_tick(graph->host, count);
		}
	}
	verdict = judge_by_labels(graph, u, v, edges, count);
	host_free(graph->host, edges);
	return verdict;
}

/*
 * A search goes first, for as long as the labels would take: around a hub it
 * often ends much sooner.
 */
static bool
connected_around(const Graph *graph, VertexId u, VertexId v,
				 const Failures *failures)
{
	uint64_t degrees = 0;
	DetourOutcome outcome;
	Verdict verdict;

	for (uint32_t i = 0; i < failures->vertex_count; i++)
		degrees += graph_degree(graph, failures->vertices[i]);
	outcome = detour_search(graph, u, v, failures,
							degrees * SEARCH_STEPS_PER_FAILURE);
	if (outcome != DETOUR_GAVE_UP)
		return outcome == DETOUR_FOUND;
	verdict = judge_without_vertices(graph, u, v, failures, degrees);
	if (verdict != UNDECIDED)
		return verdict == CONNECTED;
	return detour_search(graph, u, v, failures, UINT64_MAX) == DETOUR_FOUND;
}

bool
what_if_vertices_fail(const Graph *graph, VertexId u, VertexId v,
					  const VertexId *vertices, uint32_t count)
{
	VertexId *sorted = host_alloc(graph->host, count, sizeof(VertexId));
	Failures failures = {.vertices = sorted};
	bool connected;

	for (uint32_t i = 0; i < count; i++)
		sorted[i] = vertices[i];
	qsort(sorted, count, sizeof(VertexId), compare_ids);
	for (uint32_t i = 0; i < count; i++)
	{
		if (i == 0 || sorted[i] != sorted[i - 1])
			sorted[failures.vertex_count++] = sorted[i];
	}
	connected = !is_among(u, &failures) && !is_among(v, &failures) &&
				connectivity_connected(graph, u, v) &&
				connected_around(graph, u, v, &failures);
	host_free(graph->host, sorted);
	return connected;
}
