/*
 * swaps_patches.c
 *	  Forms the loose vertices of LAYER_SWAPS into patches.
 *
 * Anchors are placed first, so that every subtree without one is small.  Then
 * Kruskal's algorithm runs over the branches, the MSF's edges, at the loose
 * vertices, but never joins two sets that both have an anchor.  The sets are
 * the regions, and the refused branches are the borders: each is heavier than
 * the paths that had already led its ends to their anchors.
 *
 * Meanwhile the loose vertices are all in the NURSERY, and peaks[] holds their
 * nodes.
 */
#include "core/swaps_patches.h"

#include <string.h>

#include "core/union_find.h"

/* There are about this many patches for each cube root of the volume. */
#define PATCHES_PER_ROOT 2.5
#define LEAST_TARGET_VOLUME 64

/* The anchor of a region of this many times K becomes a hub. */
#define HUB_FACTOR 3

#define LOOKAHEAD 8
#define BATCH 256

#define NO_NODE UINT32_MAX
#define NO_LINK UINT32_MAX

/*
 * A loose vertex, or a stand-in for a hub.  Sets are joined by size and never
 * compressed, so the links met on the way up are ever heavier.
 */
typedef struct Node
{
	uint32_t above;
	uint32_t link;	 /* that put it below; NO_LINK at a root */
	uint32_t size;	 /* of its set, at a root */
	uint32_t anchor; /* of its set, at a root; or NO_NODE */
} Node;

/* A branch at a loose vertex.  An end in a sound patch is NO_NODE, and last. */
typedef struct Link
{
	double weight;
	uint32_t ends[2];
} Link;

typedef struct Forming
{
	Graph *graph;
	Swaps *swaps;
	uint32_t piece_volume; /* no subtree without an anchor has this much */

	/* The nodes below `first_loose` stand for the patches of those numbers. */
	uint32_t first_loose;
	uint32_t node_count;
	Node *nodes;
	VertexId *vertices;
	uint32_t *volumes;
	PatchId *homes; /* the patch that it goes to */

	/* In edge order.  A border's link gets NO_NODE for its last end. */
	uint32_t link_count;
	EdgeId *branches;
	Link *links;

	PatchId *formed;
	uint32_t formed_count;
	uint32_t next_unused; /* no patch below this is unused */
} Forming;

static uint32_t
graph_volume(const Graph *graph)
{
	return VERTEX_VOLUME * graph->vertices.count + 2 * graph->edges.count;
}

/*
 * Put every vertex in the nursery, and size the table for the graph as it is.
 * Each anchor, each full bundle and each third of a hub's region then has a
 * volume of K to itself, so the table cannot overflow.
 */
static void
loosen_everything(Graph *graph)
{
	Swaps *swaps = &graph->swaps;
	uint32_t volume = graph_volume(graph);
	uint32_t target =
		(uint32_t) (cbrt(volume) * cbrt(volume) / PATCHES_PER_ROOT);
	size_t capacity;

	if (target < LEAST_TARGET_VOLUME)
		target = LEAST_TARGET_VOLUME;
	if (swaps->fixed_volume != 0)
		target = swaps->fixed_volume;
	capacity = (size_t) (volume / target) * 5 / 2 + 8;

	swaps->graph_volume = volume;
	swaps->target_volume = target;
	swaps->patch_capacity = (uint32_t) capacity;
	RESIZE_ARRAY(graph, swaps->patches, capacity, NO_FILL);
	RESIZE_ARRAY(graph, swaps->chords, capacity * capacity, NO_FILL);
	RESIZE_ARRAY(graph, swaps->chord_weights, capacity * capacity, NO_FILL);

	/* Borders make a forest on the patches; new ones, another on the hubs. */
	RESIZE_ARRAY(graph, swaps->borders, 2 * capacity, NO_FILL);
	swaps->border_count = 0;

	for (VertexId vertex = 0; vertex < graph->vertices.limit; vertex++)
		swaps->members[vertex] = vertex;
	swaps->member_count = graph->vertices.limit;
	swaps->patch_limit = 1;
	swaps->patches[NURSERY] = (Patch){.count = swaps->member_count,
									  .anchor = NO_VERTEX,
									  .state = PATCH_LOOSE};
}

static void
add_node(Forming *forming, VertexId vertex, uint32_t volume, bool anchor)
{
	uint32_t node = forming->node_count++;

	forming->nodes[node] = (Node){node, NO_LINK, 1, anchor ? node : NO_NODE};
	forming->vertices[node] = vertex;
	forming->volumes[node] = volume;
	forming->homes[node] = NO_PATCH;
}

/* An anchor stays, which spares its borders, unless its patch was small. */
static void
take_members(Forming *forming, const Patch *patch)
{
	const Graph *graph = forming->graph;
	Swaps *swaps = forming->swaps;
	const VertexId *members = &swaps->members[patch->first];
	VertexId anchor =
		patch->volume > swaps->target_volume / 2 ? patch->anchor : NO_VERTEX;

	for (uint32_t i = 0; i < patch->count; i++)
	{
		VertexId vertex = members[i];
		uint32_t degree = graph_degree(graph, vertex);

		if (i + 2 * LOOKAHEAD < patch->count)
		{
			PREFETCH(&graph->adjacency.lists[members[i + 2 * LOOKAHEAD]]);
			PREFETCH(&swaps->peaks[members[i + 2 * LOOKAHEAD]]);
		}
		host_tick(graph->host, i);
		swaps->patch_of[vertex] = degree > 0 ? NURSERY : NO_PATCH;
		if (degree == 0)
			continue;
		swaps->peaks[vertex] = forming->node_count;
		add_node(forming, vertex, VERTEX_VOLUME + degree, vertex == anchor);
	}
}

static void
gather_nodes(Forming *forming, uint32_t loose_count)
{
	Swaps *swaps = forming->swaps;
	Host *host = forming->graph->host;
	size_t most = (size_t) swaps->patch_limit + loose_count;

	forming->nodes = host_alloc(host, most, sizeof(Node));
	forming->vertices = host_alloc(host, most, sizeof(VertexId));
	forming->volumes = host_alloc(host, most, sizeof(uint32_t));
	forming->homes = host_alloc(host, most, sizeof(PatchId));
	forming->first_loose = swaps->patch_limit;
	for (uint32_t id = 0; id < swaps->patch_limit; id++)
	{
		add_node(forming, NO_VERTEX, 0, true);
		forming->homes[id] = (PatchId) id;
	}
	for (uint32_t id = 0; id < swaps->patch_limit; id++)
	{
		if (swaps->patches[id].state != PATCH_LOOSE)
			continue;
		take_members(forming, &swaps->patches[id]);
		if (id != NURSERY)
			swaps->patches[id].state = PATCH_UNUSED;
	}
}

static inline uint32_t
node_of(const Swaps *swaps, VertexId vertex)
{
	PatchId id = swaps->patch_of[vertex];

	if (id == NURSERY)
		return swaps->peaks[vertex];
	return swaps->patches[id].state == PATCH_HUB ? id : NO_NODE;
}

/* The borders at loose vertices will be found again among their branches. */
static void
drop_loose_borders(const Forming *forming)
{
	Swaps *swaps = forming->swaps;
	uint32_t kept = 0;

	for (uint32_t i = 0; i < swaps->border_count; i++)
	{
		const Edge *border = graph_edge(forming->graph, swaps->borders[i]);

		swaps->borders[kept] = swaps->borders[i];
		kept += swaps->patch_of[border->lesser] != NURSERY &&
				swaps->patch_of[border->greater] != NURSERY;
	}
	swaps->border_count = kept;
}

static void
gather_branches(Forming *forming)
{
	const Graph *graph = forming->graph;
	const Swaps *swaps = forming->swaps;
	uint32_t count = 0;

	/* They make a forest on the nodes, and the sound patches. */
	forming->branches =
		host_alloc(graph->host, forming->node_count, sizeof(EdgeId));
	for (uint32_t node = forming->first_loose; node < forming->node_count;
		 node++)
	{
		VertexId vertex = forming->vertices[node];
		const Neighbor *neighbors = graph_neighbors(graph, vertex);
		uint32_t degree = forming->volumes[node] - VERTEX_VOLUME;

		if (node + LOOKAHEAD < forming->node_count)
			PREFETCH(
				graph_neighbors(graph, forming->vertices[node + LOOKAHEAD]));
		host_tick(graph->host, node);
		for (uint32_t i = 0; i < degree; i++)
		{
			if (forest_contains(&graph->msf.forest, neighbors[i].edge) &&
				(vertex < neighbors[i].vertex ||
				 swaps->patch_of[neighbors[i].vertex] != NURSERY))
			{
				PREFETCH(graph_edge(graph, neighbors[i].edge));
				forming->branches[count++] = neighbors[i].edge;
			}
		}
	}
	forming->link_count = count;
	edges_sort(graph, forming->branches, count);
}

static void
make_links(Forming *forming)
{
	const Graph *graph = forming->graph;

	forming->links = host_alloc(graph->host, forming->link_count, sizeof(Link));
	for (uint32_t i = 0; i < forming->link_count; i++)
	{
		const Edge *branch = graph_edge(graph, forming->branches[i]);
		uint32_t a = node_of(forming->swaps, branch->lesser);
		uint32_t b = node_of(forming->swaps, branch->greater);

		if (i + 2 * LOOKAHEAD < forming->link_count)
			PREFETCH(graph_edge(graph, forming->branches[i + 2 * LOOKAHEAD]));
		host_tick(graph->host, i);
		forming->links[i] =
			(Link){branch->weight, {a < b ? a : b, a < b ? b : a}};
	}
}

/* A node while leaves are peeled off the forest that has no anchors. */
typedef struct Peeling
{
	uint32_t degree;
	uint32_t neighbors; /* their XOR */
	uint32_t volume;	/* with what has been peeled into it */
} Peeling;

static void
peel_from(Forming *forming, Peeling *peelings, uint32_t start)
{
	for (uint32_t node = start; node <= start && peelings[node].degree <= 1;)
	{
		Peeling leaf = peelings[node];

		if (leaf.volume >= forming->piece_volume)
		{
			forming->nodes[node].anchor = node;
			leaf.volume = 0;
		}
		if (leaf.degree == 0)
			return;
		peelings[leaf.neighbors].degree--;
		peelings[leaf.neighbors].neighbors ^= node;
		peelings[leaf.neighbors].volume += leaf.volume;
		node = leaf.neighbors;
	}
}

static void
place_anchors(Forming *forming)
{
	Host *host = forming->graph->host;
	Peeling *peelings = host_alloc(host, forming->node_count, sizeof(Peeling));

	for (uint32_t node = 0; node < forming->node_count; node++)
		peelings[node] = (Peeling){0, 0, forming->volumes[node]};
	for (uint32_t i = 0; i < forming->link_count; i++)
	{
		const uint32_t *ends = forming->links[i].ends;

		host_tick(host, i);
		if (ends[1] == NO_NODE || forming->nodes[ends[0]].anchor != NO_NODE ||
			forming->nodes[ends[1]].anchor != NO_NODE)
			continue;
		for (int side = 0; side < 2; side++)
		{
			peelings[ends[side]].degree++;
			peelings[ends[side]].neighbors ^= ends[!side];
		}
	}
	for (uint32_t node = forming->first_loose; node < forming->node_count;
		 node++)
	{
		peel_from(forming, peelings, node);
		host_tick(host, node);
	}
	host_free(host, peelings);
}

static inline uint32_t
find_root(const Node *nodes, uint32_t node)
{
	while (nodes[node].link != NO_LINK)
		node = nodes[node].above;
	return node;
}

/* Of the path between two nodes of one region; NO_LINK if they are the same. */
static inline uint32_t
heaviest_link(const Node *nodes, uint32_t a, uint32_t b)
{
	uint32_t link = NO_LINK;

	while (a != b)
	{
		uint32_t lower = nodes[a].link < nodes[b].link ? a : b;

		link = nodes[lower].link;
		b ^= a ^ lower;
		a = nodes[lower].above;
	}
	return link;
}

/* False if the link is a border. */
static bool
join_sets(Forming *forming, uint32_t link)
{
	Node *nodes = forming->nodes;
	const uint32_t *ends = forming->links[link].ends;
	uint32_t a = find_root(nodes, ends[0]);
	uint32_t b;
	uint32_t larger;
	uint32_t smaller;

	/* A border with a sound patch stays one, so its loose end needs an anchor.
	 */
	if (ends[1] == NO_NODE)
	{
		if (nodes[a].anchor == NO_NODE)
			nodes[a].anchor = ends[0];
		return false;
	}
	b = find_root(nodes, ends[1]);
	if (nodes[a].anchor != NO_NODE && nodes[b].anchor != NO_NODE)
		return false;

	larger = nodes[a].size < nodes[b].size ? b : a;
	smaller = a ^ b ^ larger;
	nodes[smaller].above = larger;
	nodes[smaller].link = link;
	nodes[larger].size += nodes[smaller].size;
	if (nodes[larger].anchor == NO_NODE)
		nodes[larger].anchor = nodes[smaller].anchor;
	return true;
}

/* False if there are more borders than the table could have patches for. */
static bool
grow_regions(Forming *forming)
{
	Swaps *swaps = forming->swaps;

	for (uint32_t link = 0; link < forming->link_count; link++)
	{
		host_tick(forming->graph->host, link);
		if (join_sets(forming, link))
			continue;
		if (swaps->border_count >= swaps->patch_capacity)
			return false;
		swaps->borders[swaps->border_count++] = forming->branches[link];
		forming->links[link].ends[1] = NO_NODE;
	}
	return true;
}

/* NO_PATCH if the table is full. */
static PatchId
take_patch(Forming *forming, PatchState state, PatchId hub)
{
	Swaps *swaps = forming->swaps;
	uint32_t id = forming->next_unused;

	while (id < swaps->patch_limit && swaps->patches[id].state != PATCH_UNUSED)
		id++;
	if (id == swaps->patch_capacity)
		return NO_PATCH;
	if (id == swaps->patch_limit)
		swaps->patch_limit++;
	forming->next_unused = id + 1;
	forming->formed[forming->formed_count++] = (PatchId) id;
	swaps->patches[id] = (Patch){.best = NO_SWAP,
								 .anchor = NO_VERTEX,
								 .region = hub == NO_PATCH ? (PatchId) id : hub,
								 .state = state};
	return (PatchId) id;
}

/*
 * Replace each node's anchor by that of its region, and make hubs of the
 * anchors of large regions.  False if the table is full.
 */
static bool
choose_hubs(Forming *forming)
{
	Host *host = forming->graph->host;
	Node *nodes = forming->nodes;
	uint32_t *totals = host_alloc(host, forming->node_count, sizeof(uint32_t));
	bool fits = true;

	memset(totals, 0, forming->node_count * sizeof(uint32_t));
	for (uint32_t node = 0; node < forming->node_count; node++)
	{
		nodes[node].anchor = nodes[find_root(nodes, node)].anchor;
		if (nodes[node].anchor != NO_NODE)
			totals[nodes[node].anchor] += forming->volumes[node];
		host_tick(host, node);
	}
	for (uint32_t node = forming->first_loose;
		 fits && node < forming->node_count; node++)
	{
		if (totals[node] / HUB_FACTOR < forming->swaps->target_volume)
			continue;
		forming->homes[node] = take_patch(forming, PATCH_HUB, NO_PATCH);
		fits = forming->homes[node] != NO_PATCH;
	}
	host_free(host, totals);
	return fits;
}

/*
 * The pieces are what is left of the regions without their hubs.  Each one's
 * volume is moved to its root.
 */
static UnionFind *
find_pieces(Forming *forming)
{
	Host *host = forming->graph->host;
	UnionFind *pieces = union_find_create(host, forming->node_count);

	for (uint32_t i = 0; i < forming->link_count; i++)
	{
		const uint32_t *ends = forming->links[i].ends;

		host_tick(host, i);
		if (ends[1] != NO_NODE && forming->homes[ends[0]] == NO_PATCH &&
			forming->homes[ends[1]] == NO_PATCH)
			union_find_join(pieces, ends[0], ends[1]);
	}
	for (uint32_t node = forming->first_loose; node < forming->node_count;
		 node++)
	{
		uint32_t root = union_find_root(pieces, node);

		host_tick(host, node);
		if (root != node)
			forming->volumes[root] += forming->volumes[node];
	}
	return pieces;
}

/*
 * A patch for a piece, or NO_PATCH if the table is full.  `bundles` has the
 * last patch of each hub, and at NURSERY the last of the trees with no anchor.
 */
static PatchId
house_piece(Forming *forming, PatchId *bundles, uint32_t root)
{
	Swaps *swaps = forming->swaps;
	uint32_t anchor = forming->nodes[root].anchor;
	PatchId hub = NO_PATCH;
	PatchId *bundle = &bundles[NURSERY];

	if (anchor != NO_NODE)
	{
		hub = forming->homes[anchor];
		if (hub == NO_PATCH)
			return take_patch(forming, PATCH_SOUND, NO_PATCH);
		bundle = &bundles[hub];
	}
	if (*bundle == NO_PATCH ||
		swaps->patches[*bundle].volume >= swaps->target_volume)
		*bundle = take_patch(forming, PATCH_SOUND, hub);
	return *bundle;
}

/* Give each loose node a home.  False if the table is full. */
static bool
house_nodes(Forming *forming)
{
	Swaps *swaps = forming->swaps;
	Host *host = forming->graph->host;
	UnionFind *pieces = find_pieces(forming);
	PatchId *bundles = host_alloc(host, swaps->patch_capacity, sizeof(PatchId));
	bool fits = true;

	memset(bundles, 0xFF, swaps->patch_capacity * sizeof(PatchId));
	for (uint32_t node = forming->first_loose;
		 fits && node < forming->node_count; node++)
	{
		if (pieces[node] >= 0 || forming->homes[node] != NO_PATCH)
			continue;
		forming->homes[node] = house_piece(forming, bundles, node);
		fits = forming->homes[node] != NO_PATCH;
		if (fits)
			swaps->patches[forming->homes[node]].volume +=
				forming->volumes[node];
	}
	for (uint32_t node = forming->first_loose;
		 fits && node < forming->node_count; node++)
	{
		forming->homes[node] = forming->homes[union_find_root(pieces, node)];
		swaps->patches[forming->homes[node]].count++;
		host_tick(host, node);
	}
	host_free(host, bundles);
	host_free(host, pieces);
	return fits;
}

/*
 * Squeeze out the disused runs once they take half of the array.  That leaves
 * room for every vertex that is not in a run.
 */
static void
compact_members(Graph *graph, uint32_t loose_count)
{
	Swaps *swaps = &graph->swaps;
	uint32_t used = 0;
	VertexId *copy;

	if (swaps->member_count - (graph->vertices.count - loose_count) <=
		graph->vertices.capacity)
		return;
	copy = host_alloc(graph->host, swaps->member_count, sizeof(VertexId));
	memcpy(copy, swaps->members, swaps->member_count * sizeof(VertexId));
	for (uint32_t id = 0; id < swaps->patch_limit; id++)
	{
		Patch *patch = &swaps->patches[id];

		if (!patch_is_formed(patch))
			continue;
		memcpy(&swaps->members[used], &copy[patch->first],
			   patch->count * sizeof(VertexId));
		patch->first = used;
		used += patch->count;
	}
	swaps->member_count = used;
	host_free(graph->host, copy);
}

static void
enrol_members(Forming *forming)
{
	Swaps *swaps = forming->swaps;

	for (uint32_t i = 0; i < forming->formed_count; i++)
	{
		Patch *patch = &swaps->patches[forming->formed[i]];

		patch->first = swaps->member_count;
		swaps->member_count += patch->count;
		patch->count = 0;
	}
	for (uint32_t node = forming->first_loose; node < forming->node_count;
		 node++)
	{
		Patch *patch = &swaps->patches[forming->homes[node]];
		VertexId vertex = forming->vertices[node];

		swaps->members[patch->first + patch->count++] = vertex;
		swaps->patch_of[vertex] = forming->homes[node];
		if (forming->nodes[node].anchor == node)
			patch->anchor = vertex;
		host_tick(forming->graph->host, node);
	}
	swaps->patches[NURSERY].first = swaps->member_count;
	swaps->patches[NURSERY].count = 0;
}

/* A chord, seen from a member of the patch that is being surveyed. */
typedef struct Sighting
{
	Neighbor far;
	uint32_t member; /* its place in the run */
} Sighting;

typedef struct Survey
{
	const Forming *forming;
	PatchId id;
	Patch *patch;
	uint32_t *peaks; /* links, by place in the run */

	/* The patch's row of the table. */
	EdgeId *chords;
	double *weights;

	/* Chords wait here while their records are fetched. */
	Sighting batch[BATCH];
	int waiting;
	size_t batches;
} Survey;

static void
survey_batch(Survey *survey)
{
	const Forming *forming = survey->forming;
	const Graph *graph = forming->graph;
	const Swaps *swaps = forming->swaps;
	const VertexId *members = &swaps->members[survey->patch->first];

	for (int i = 0; i < survey->waiting; i++)
	{
		Sighting seen = survey->batch[i];
		EdgeId chord = seen.far.edge;
		double weight = graph_edge(graph, chord)->weight;
		PatchId other = swaps->patch_of[seen.far.vertex];
		uint32_t link = survey->peaks[seen.member];

		if (other == survey->id)
		{
			if (members[seen.member] >= seen.far.vertex)
				continue;
			link = heaviest_link(forming->nodes,
								 swaps->peaks[members[seen.member]],
								 swaps->peaks[seen.far.vertex]);
		}
		else if (weight < survey->weights[other] ||
				 (weight == survey->weights[other] &&
				  graph_edge_precedes(graph, chord, survey->chords[other])))
		{
			survey->chords[other] = chord;
			survey->weights[other] = weight;
		}
		if (link != NO_LINK)
			swaps_offer(graph, &survey->patch->best,
						(Swap){weight, forming->links[link].weight, chord,
							   forming->branches[link]});
	}
	survey->waiting = 0;
	if (++survey->batches % BATCH == 0)
		graph->host->check_interrupts(graph->host);
}

static void
survey_member(Survey *survey, uint32_t member)
{
	const Forming *forming = survey->forming;
	const Graph *graph = forming->graph;
	const Swaps *swaps = forming->swaps;
	VertexId vertex = swaps->members[survey->patch->first + member];
	const Neighbor *neighbors = graph_neighbors(graph, vertex);
	uint32_t degree = graph_degree(graph, vertex);
	uint32_t node = swaps->peaks[vertex];
	uint32_t anchor = forming->nodes[node].anchor;

	survey->peaks[member] = anchor == NO_NODE
								? NO_LINK
								: heaviest_link(forming->nodes, node, anchor);
	for (uint32_t i = 0; i < degree; i++)
	{
		if (forest_contains(&graph->msf.forest, neighbors[i].edge))
			continue;
		PREFETCH(graph_edge(graph, neighbors[i].edge));
		PREFETCH(&swaps->patch_of[neighbors[i].vertex]);
		survey->batch[survey->waiting++] = (Sighting){neighbors[i], member};
		if (survey->waiting == BATCH)
			survey_batch(survey);
	}
}

/* Work out a new patch's peaks, its best swap and its row of the table. */
static void
survey_patch(Survey *survey, PatchId id)
{
	const Forming *forming = survey->forming;
	const Graph *graph = forming->graph;
	Swaps *swaps = forming->swaps;
	Patch *patch = &swaps->patches[id];
	const VertexId *members = &swaps->members[patch->first];

	survey->id = id;
	survey->patch = patch;
	survey->peaks = host_alloc(graph->host, patch->count, sizeof(uint32_t));
	for (uint32_t other = 0; other < swaps->patch_limit; other++)
	{
		survey->chords[other] = NO_EDGE;
		survey->weights[other] = INFINITY;
	}
	for (uint32_t i = 0; i < patch->count; i++)
	{
		if (i + 2 * LOOKAHEAD < patch->count)
		{
			VertexId later = members[i + 2 * LOOKAHEAD];
			VertexId soon = members[i + LOOKAHEAD];

			PREFETCH(&graph->adjacency.lists[later]);
			PREFETCH(&swaps->peaks[later]);
			PREFETCH(graph_neighbors(graph, soon));
			PREFETCH(&forming->nodes[swaps->peaks[soon]]);
		}
		survey_member(survey, i);
		host_tick(graph->host, patch->first + i);
	}
	survey_batch(survey);

	for (uint32_t i = 0; i < patch->count; i++)
		swaps->peaks[members[i]] = survey->peaks[i] == NO_LINK
									   ? NO_EDGE
									   : forming->branches[survey->peaks[i]];
	for (uint32_t other = 0; other < swaps->patch_limit; other++)
		swaps_set_chord(swaps, id, (PatchId) other, survey->chords[other],
						survey->weights[other]);
	host_free(graph->host, survey->peaks);
}

static void
survey_patches(const Forming *forming)
{
	Host *host = forming->graph->host;
	uint32_t limit = forming->swaps->patch_limit;
	Survey survey = {.forming = forming};

	survey.chords = host_alloc(host, limit, sizeof(EdgeId));
	survey.weights = host_alloc(host, limit, sizeof(double));
	for (uint32_t i = 0; i < forming->formed_count; i++)
		survey_patch(&survey, forming->formed[i]);
	host_free(host, survey.weights);
	host_free(host, survey.chords);
}

/* False if the table is full, which leaves it fit only for starting afresh. */
static bool
form_loose_vertices(Graph *graph, uint32_t piece_volume)
{
	Swaps *swaps = &graph->swaps;
	Host *host = graph->host;
	Forming forming = {
		.graph = graph, .swaps = swaps, .piece_volume = piece_volume};
	uint32_t loose_count = 0;
	bool fits;

	for (uint32_t id = 0; id < swaps->patch_limit; id++)
	{
		if (swaps->patches[id].state == PATCH_LOOSE)
			loose_count += swaps->patches[id].count;
	}
	if (loose_count == 0)
		return true;

	gather_nodes(&forming, loose_count);
	compact_members(graph, forming.node_count - forming.first_loose);
	drop_loose_borders(&forming);
	gather_branches(&forming);
	make_links(&forming);
	place_anchors(&forming);
	forming.formed = host_alloc(host, swaps->patch_capacity, sizeof(PatchId));
	fits = grow_regions(&forming) && choose_hubs(&forming) &&
		   house_nodes(&forming);
	if (fits)
	{
		enrol_members(&forming);
		survey_patches(&forming);
	}
	host_free(host, forming.formed);
	host_free(host, forming.links);
	host_free(host, forming.branches);
	host_free(host, forming.homes);
	host_free(host, forming.volumes);
	host_free(host, forming.vertices);
	host_free(host, forming.nodes);
	return fits;
}

/* A repair lets pieces be twice as large, so that it seldom adds an anchor. */
void
swaps_form_patches(Graph *graph)
{
	const Swaps *swaps = &graph->swaps;
	uint32_t volume = graph_volume(graph);

	if (swaps->patch_limit > 0 && volume / 2 <= swaps->graph_volume &&
		volume >= swaps->graph_volume / 2 &&
		form_loose_vertices(graph, 2 * swaps->target_volume))
		return;
	loosen_everything(graph);
	form_loose_vertices(graph, swaps->target_volume);
}
