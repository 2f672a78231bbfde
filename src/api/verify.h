/*
 * verify.h
 *	  What dg_verify() gives to the verifier of a layer.
 *
 * To cover a new layer, define a LayerVerifier, declare it below and list it in
 * verify_sql.c.  It runs with the graph held as ACCESS_LONG, once the graph is
 * known to have the table's edges, and frees nothing that it allocates.
 */
#ifndef DYNGRAPH_VERIFY_H
#define DYNGRAPH_VERIFY_H

#include "api/recompute.h"
#include "compat.h"
#include "core/graph.h"

typedef struct Verifier
{
	Oid relation; /* the index or view */
	const Graph *graph;
	PlainGraph table;

	/* The graph's numbers for the table's vertices and edges. */
	VertexId *vertex_ids;
	EdgeId *edge_ids;
} Verifier;

typedef struct LayerVerifier
{
	Layer layer;

	/* Checks what the layer says of the whole, each vertex and each edge. */
	void (*check_all)(const Verifier *verifier);

	/* Called for a sample of pairs of the table's vertices; may be NULL. */
	void (*check_pair)(const Verifier *verifier, uint32 u, uint32 v);
} LayerVerifier;

extern const LayerVerifier connectivity_verifier;
extern const LayerVerifier msf_verifier;
extern const LayerVerifier cycles_verifier;
extern const LayerVerifier swaps_verifier;
extern const LayerVerifier colors_verifier;
extern const LayerVerifier edge_cuts_verifier;
extern const LayerVerifier vertex_cuts_verifier;
extern const LayerVerifier matching_verifier;

/* Check that the graph has the table's edges, and fill in their numbers. */
extern void verify_base(Verifier *verifier);

/* Check parts that two layers have. */
extern void verify_cells(const Verifier *verifier, const CutCells *cells);
extern void verify_straits(const Verifier *verifier, const Straits *straits);

/* Raise the error.  The detail is a sentence; the question starts one. */
pg_noreturn extern void verify_report(const Verifier *verifier,
									  const char *detail);
pg_noreturn extern void verify_report_answer(const Verifier *verifier,
											 const char *question,
											 const char *found,
											 const char *expected);

/*
 * Report unless the graph's answer is the table's.  `show` turns either into
 * text, and the rest is the question, as arguments of printf(); they are
 * evaluated only on a difference.
 */
#define VERIFY_EQUAL(verifier, show, found, expected, ...)                     \
	do                                                                         \
	{                                                                          \
		if ((found) != (expected))                                             \
			verify_report_answer(verifier, psprintf(__VA_ARGS__), show(found), \
								 show(expected));                              \
	} while (0)

extern const char *verify_show_truth(bool truth);
extern const char *verify_show_count(int64 count);
extern const char *verify_show_number(double number);
extern const char *verify_show_edge(const Verifier *verifier,
									const EdgeValue *edge);

/* A vertex by the table's number; an edge, or NO_EDGE, by the graph's. */
extern const char *verify_show_vertex(const Verifier *verifier, uint32 vertex);
extern const char *verify_show_edge_id(const Verifier *verifier, EdgeId edge);

#endif
