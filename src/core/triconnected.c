/*
 * triconnected.c
 *	  The maximal sets of three or more vertices that no two others separate.
 *
 * A search of the palm tree stacks each edge as it is done with it.  When it
 * finds a separation pair, the edges of the part that the pair cuts off are on
 * top: they become a piece, and one virtual edge between the pair stands in for
 * them.  A piece is 3-connected or a triangle.  Triangles that share a virtual
 * edge are parts of one longer cycle, and are struck out.
 *
 * A pair of the first type is a vertex and the only ancestor that one of its
 * subtrees reaches.  One of the second type cuts off a stretch of the tree path
 * between its vertices, with what hangs from that.
 */
#include "core/triconnected.h"

#include <string.h>

#include "core/biconnected.h"
#include "core/palm_tree.h"

#define NO_FROND UINT32_MAX

typedef struct StackedEdge
{
	uint32_t source;
	uint32_t target;
	uint32_t frond;	   /* its entry in the list of its target, or NO_FROND */
	uint32_t triangle; /* the piece that it stands in for, or NO_SET */
} StackedEdge;

/*
 * May be a pair of the second type, cutting off the numbers from `upper` to
 * `last`.  One with `upper` 0 fences off the candidates of earlier paths.
 */
typedef struct Candidate
{
	uint32_t last;
	uint32_t upper;
	uint32_t lower;
} Candidate;

/* The fronds into a vertex are listed from the highest source down. */
typedef struct Frond
{
	uint32_t source; /* 0 once it is in a piece */
	uint32_t next;
} Frond;

typedef struct Visit
{
	uint32_t arc;		  /* that the search is at */
	uint32_t first_frond; /* into it */
	uint32_t last_piece;  /* that has it */
} Visit;

typedef struct Splitter
{
	Host *host;
	SetList *pieces;
	PalmVertex *vertices;
	const uint32_t *arcs;
	Visit *visits; /* by number */
	Frond *fronds; /* by arc */
	StackedEdge *edges;
	uint32_t edge_count;
	Candidate *candidate; /* the top of their stack */
	size_t steps;
} Splitter;

static void
push_edge(Splitter *splitter, StackedEdge edge)
{
	splitter->edges[splitter->edge_count++] = edge;
}

/* Stack an edge that the graph did not have. */
static void
push_virtual(Splitter *splitter, StackedEdge edge)
{
	splitter->vertices[edge.source].degree++;
	splitter->vertices[edge.target].degree++;
	if (edge.frond != NO_FROND)
		splitter->fronds[edge.frond].source = edge.source;
	push_edge(splitter, edge);
}

/* The stack's first entry joins 0 to 0, and stays. */
static inline const StackedEdge *
top_edge(const Splitter *splitter)
{
	return &splitter->edges[splitter->edge_count - 1];
}

/* Take the top edge out of the graph. */
static StackedEdge
pop_edge(Splitter *splitter)
{
	StackedEdge edge = splitter->edges[--splitter->edge_count];

	splitter->vertices[edge.source].degree--;
	splitter->vertices[edge.target].degree--;
	if (edge.frond != NO_FROND)
		splitter->fronds[edge.frond].source = 0;
	host_tick(splitter->host, splitter->steps++);
	return edge;
}

static inline bool
joins(const StackedEdge *edge, uint32_t a, uint32_t b)
{
	return (edge->source == a && edge->target == b) ||
		   (edge->source == b && edge->target == a);
}

/* The piece that is being split off. */
typedef struct Piece
{
	uint32_t edge_count;
	uint32_t triangles[3]; /* that its first edges stand in for */
} Piece;

static void
add_vertex(Splitter *splitter, uint32_t v)
{
	if (splitter->visits[v].last_piece == splitter->pieces->count)
		return;
	splitter->visits[v].last_piece = splitter->pieces->count;
	set_list_add(splitter->pieces, splitter->vertices[v].vertex);
}

static StackedEdge
move_edge(Splitter *splitter, Piece *piece)
{
	StackedEdge edge = pop_edge(splitter);

	add_vertex(splitter, edge.source);
	add_vertex(splitter, edge.target);
	if (piece->edge_count < 3)
		piece->triangles[piece->edge_count] = edge.triangle;
	piece->edge_count++;
	return edge;
}

/* Returns its place if it is a triangle, and otherwise NO_SET. */
static uint32_t
close_piece(Splitter *splitter, const Piece *piece)
{
	SetList *pieces = splitter->pieces;
	uint32_t place = set_list_close(pieces);

	if (pieces->member_count - pieces->starts[place] > 3)
		return NO_SET;
	for (uint32_t i = 0; i < piece->edge_count && i < 3; i++)
	{
		if (piece->triangles[i] == NO_SET)
			continue;
		pieces->members[pieces->starts[piece->triangles[i]]] = NO_VERTEX;
		pieces->members[pieces->starts[place]] = NO_VERTEX;
	}
	return place;
}

/* The highest source of a frond into v, or 0. */
static uint32_t
highest_source(Splitter *splitter, uint32_t v)
{
	uint32_t *first = &splitter->visits[v].first_frond;

	while (*first != NO_FROND && splitter->fronds[*first].source == 0)
		*first = splitter->fronds[*first].next;
	return *first == NO_FROND ? 0 : splitter->fronds[*first].source;
}

/* A new path passes over some candidates; one wider candidate replaces them. */
static void
begin_path(Splitter *splitter, Candidate candidate)
{
	for (; splitter->candidate->upper > candidate.upper; splitter->candidate--)
	{
		if (splitter->candidate->last > candidate.last)
			candidate.last = splitter->candidate->last;
		candidate.lower = splitter->candidate->lower;
	}
	*++splitter->candidate = candidate;
}

/* Has w, whose arc from its parent is on top, only one more, to a child? */
static bool
is_passage(const Splitter *splitter, uint32_t w)
{
	return splitter->vertices[w].degree == 2 &&
		   top_edge(splitter)[-1].target > w;
}

/* Split off what lies between v and a descendant, which becomes its child. */
static uint32_t
split_stretch(Splitter *splitter, uint32_t v, uint32_t w)
{
	Piece piece = {0};
	bool parallel = false;
	uint32_t lower;
	uint32_t triangle;

	if (is_passage(splitter, w))
	{
		move_edge(splitter, &piece);
		lower = move_edge(splitter, &piece).target;
		parallel = joins(top_edge(splitter), v, lower);
		if (parallel)
			pop_edge(splitter);
	}
	else
	{
		Candidate pair = *splitter->candidate--;
		const StackedEdge *top;

		lower = pair.lower;
		while ((top = top_edge(splitter))->source >= v && top->target >= v &&
			   top->source <= pair.last && top->target <= pair.last)
		{
			if (joins(top, v, lower))
			{
				parallel = true;
				pop_edge(splitter);
			}
			else
				move_edge(splitter, &piece);
		}
	}
	triangle = close_piece(splitter, &piece);
	push_virtual(splitter, (StackedEdge){v, lower, NO_FROND,
										 parallel ? NO_SET : triangle});
	splitter->vertices[lower].parent = v;
	return lower;
}

/* Split at all pairs of the second type from v.  Returns the child left. */
static uint32_t
split_stretches(Splitter *splitter, uint32_t v, uint32_t w)
{
	while (v != 1)
	{
		const Candidate *pair = splitter->candidate;

		if (pair->upper == v && splitter->vertices[pair->lower].parent == v)
			splitter->candidate--;
		else if (pair->upper == v || is_passage(splitter, w))
			w = split_stretch(splitter, v, w);
		else
			break;
	}
	return w;
}

/* Split off the subtree of w, which hangs on v and one ancestor alone. */
static void
split_subtree(Splitter *splitter, uint32_t v, uint32_t w)
{
	uint32_t size = splitter->vertices[w].size;
	StackedEdge virtual = {v, splitter->vertices[w].low[0], NO_FROND, NO_SET};
	Piece piece = {0};

	while (top_edge(splitter)->source - w < size ||
		   top_edge(splitter)->target - w < size)
	{
		StackedEdge edge = move_edge(splitter, &piece);

		if (edge.target == virtual.target)
			virtual.frond = edge.frond;
	}
	virtual.triangle = close_piece(splitter, &piece);
	if (joins(top_edge(splitter), v, virtual.target))
	{
		pop_edge(splitter);
		virtual.triangle = NO_SET;
	}

	/* The arc from the parent, which is not yet stacked, can stand in too. */
	if (virtual.target != splitter->vertices[v].parent)
		push_virtual(splitter, virtual);
}

/* Each arc starts a path but a vertex's first, which goes on with one. */
static inline bool
starts_path(const Splitter *splitter, uint32_t v)
{
	return v == 1 || splitter->visits[v].arc != splitter->vertices[v].first_arc;
}

static void
return_to(Splitter *splitter, uint32_t v, uint32_t w)
{
	const PalmVertex *vertex = &splitter->vertices[v];
	const PalmVertex *child;

	push_edge(splitter, (StackedEdge){v, w, NO_FROND, NO_SET});
	w = split_stretches(splitter, v, w);
	child = &splitter->vertices[w];
	if (child->low[0] < v && child->low[1] >= v &&
		(vertex->parent != 1 || splitter->visits[v].arc + 1 < vertex->end_arc))
		split_subtree(splitter, v, w);

	if (starts_path(splitter, v))
	{
		while (splitter->candidate->upper != 0)
			splitter->candidate--;
		splitter->candidate--;
	}

	/* A frond into v from beyond a candidate's stretch refutes it. */
	while (splitter->candidate->upper != 0 && splitter->candidate->upper != v &&
		   splitter->candidate->lower != v &&
		   highest_source(splitter, v) > splitter->candidate->last)
		splitter->candidate--;
}

/* Follow the arc that v is at.  Returns the vertex to go on from. */
static uint32_t
follow_arc(Splitter *splitter, uint32_t v)
{
	uint32_t arc = splitter->visits[v].arc;
	uint32_t w = splitter->arcs[arc];
	const PalmVertex *target = &splitter->vertices[w];

	if (w < v)
	{
		if (starts_path(splitter, v))
			begin_path(splitter, (Candidate){v, w, v});
		push_edge(splitter, (StackedEdge){v, w, arc, NO_SET});
		splitter->visits[v].arc++;
		return v;
	}
	if (starts_path(splitter, v))
	{
		begin_path(splitter,
				   (Candidate){w + target->size - 1, target->low[0], v});
		*++splitter->candidate = (Candidate){0};
	}
	return w;
}

static void
search(Splitter *splitter)
{
	Piece rest = {0};
	uint32_t v = 1;

	for (;;)
	{
		uint32_t parent = splitter->vertices[v].parent;

		host_tick(splitter->host, splitter->steps++);
		if (splitter->visits[v].arc < splitter->vertices[v].end_arc)
		{
			v = follow_arc(splitter, v);
			continue;
		}
		if (parent == 0)
			break;
		return_to(splitter, parent, v);
		splitter->visits[parent].arc++;
		v = parent;
	}
	while (splitter->edge_count > 1)
		move_edge(splitter, &rest);
	close_piece(splitter, &rest);
}

/* Going up through the sources leaves the highest at the head of each list. */
static void
list_fronds(Splitter *splitter, uint32_t vertex_count)
{
	for (uint32_t v = 1; v <= vertex_count; v++)
	{
		const PalmVertex *vertex = &splitter->vertices[v];

		splitter->visits[v] = (Visit){vertex->first_arc, NO_FROND, NO_SET};
		for (uint32_t arc = vertex->first_arc; arc < vertex->end_arc; arc++)
		{
			Visit *target = &splitter->visits[splitter->arcs[arc]];

			host_tick(splitter->host, splitter->steps++);
			if (splitter->arcs[arc] > v)
				continue;
			splitter->fronds[arc] = (Frond){v, target->first_frond};
			target->first_frond = arc;
		}
	}
}

static void
split_block(Host *host, PalmTree *tree, SetList *pieces)
{
	size_t vertices = (size_t) tree->vertex_count + 1;
	size_t arcs = (size_t) tree->arc_count + 1;
	Candidate *candidates =
		host_alloc(host, vertices + arcs, sizeof(Candidate));
	Splitter splitter = {
		.host = host,
		.pieces = pieces,
		.vertices = tree->vertices,
		.arcs = tree->arcs,
		.visits = host_alloc(host, vertices, sizeof(Visit)),
		.fronds = host_alloc(host, arcs, sizeof(Frond)),
		.edges = host_alloc(host, arcs, sizeof(StackedEdge)),
		.candidate = candidates,
	};

	*candidates = (Candidate){0};
	push_edge(&splitter, (StackedEdge){0, 0, NO_FROND, NO_SET});
	list_fronds(&splitter, tree->vertex_count);
	search(&splitter);
	host_free(host, candidates);
	host_free(host, splitter.visits);
	host_free(host, splitter.fronds);
	host_free(host, splitter.edges);
}

SetList
triconnected_sets(const SimpleGraph *simple)
{
	Host *host = simple->host;
	uint32_t limit = simple->vertex_limit;
	VertexId *parents = host_alloc(host, limit, sizeof(VertexId));
	SetList blocks = biconnected_blocks(simple, parents);
	SetList pieces = set_list_create(host, limit, 3);
	uint32_t *numbers = host_alloc(host, limit, sizeof(uint32_t));

	memset(numbers, 0, limit * sizeof(uint32_t));
	for (uint32_t block = 0; block < blocks.count; block++)
	{
		uint32_t size = blocks.starts[block + 1] - blocks.starts[block];
		PalmTree tree;

		if (size < 3)
			continue;
		host->check_interrupts(host);
		tree = palm_tree_create(simple, parents,
								blocks.members + blocks.starts[block], size,
								numbers);
		split_block(host, &tree, &pieces);
		palm_tree_free(host, &tree);
	}
	host_free(host, parents);
	host_free(host, numbers);
	set_list_free(host, &blocks);
	return pieces;
}
