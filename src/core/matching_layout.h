/*
 * matching_layout.h
 *	  The arrays of the alternating forest (matching_forest.h).
 */
#ifndef DYNGRAPH_MATCHING_LAYOUT_H
#define DYNGRAPH_MATCHING_LAYOUT_H

#include "core/bitmap.h"
#include "core/treap.h"

/* A vertex's state: one label, and flags. */
#define STATE_UNREACHED 0
#define STATE_EVEN 1
#define STATE_ODD 2
#define STATE_EXCLUDED 3 /* treated as if it were not in the graph */
#define STATE_LABEL 3

/*
 * Set at least on every vertex with a scanned even neighbor that is not its
 * parent, its child or in its blossom.  Only these can be adopted by another
 * tree when their own is dissolved.
 */
#define STATE_WATCHED 4
#define STATE_VISITED 8	  /* only during one short walk */
#define STATE_FOLDED 16	  /* in a run, and labelled as excluded */
#define STATE_JOINT 32	  /* set at least on every vertex next to a run */
#define STATE_SAMPLED 64  /* an orphan at which to look for a chain */
#define STATE_TRIMMED 128 /* in a twig, and labelled as excluded */

/* A vertex's place in a run (matching_runs.h). */
typedef struct RunNode
{
	TreapLinks links;
	bool turned;		   /* its left is its parent's right */
	bool odd;			   /* the size of its subtree */
	VertexId neighbors[2]; /* left and right */

	/*
	 * The digest of its pair with its left neighbor, less that with its right
	 * one; and the sum of those over its subtree, with signs in turn + and -.
	 * An even run's total is what the digest gains when the run is matched.
	 */
	uint64_t swing;
	uint64_t total_swing;
} RunNode;

/* A vertex's place in a twig (matching_twigs.h). */
typedef struct TwigNode
{
	VertexId anchor;
	VertexId next; /* in a ring of the twig's vertices */
} TwigNode;

typedef struct AlternatingNode
{
	union
	{
		/*
		 * Defined while the vertex is even or odd.  The spares are listed as
		 * one another's siblings.
		 */
		struct
		{
			VertexId root;
			VertexId parent; /* as first reached: blossoms do not change it */
			VertexId first_child;
			VertexId next_sibling;
			VertexId previous_sibling;
			VertexId next_waiting;

			/* The edge whose blossom turned an odd vertex even. */
			EdgeId closer;

			/* Outermost blossoms are union-find sets. */
			VertexId leader;
			VertexId base;		   /* of a leader */
			uint32_t blossom_size; /* of a leader */
		};

		/* Defined while it is folded, or trimmed. */
		RunNode run;
		TwigNode twig;
	};
	VertexId beyond; /* at an end of a run: the joint past the other end */
	VertexId next_orphan;
} AlternatingNode;

/* Defined while the vertex is a root. */
typedef struct AlternatingTree
{
	uint32_t size;
	uint32_t growth; /* vertices gained since it entered the ring */

	/* Its even vertices that wait to be scanned. */
	VertexId first_waiting;
	VertexId last_waiting;

	/* The ring of trees that have any; NO_VERTEX outside it. */
	VertexId next;
	VertexId previous;
} AlternatingTree;

/* The districts of matching_districts.h. */
typedef uint32_t DistrictId;

#define NO_DISTRICT UINT32_MAX
#define NO_FLOOD UINT32_MAX
#define ACROSS_UNKNOWN (NO_VERTEX - 1)

/* A vertex's place in its district. */
typedef struct Resident
{
	DistrictId district;

	/*
	 * Its neighbor in another district: NO_VERTEX if it has none, itself if
	 * there may be several, and ACROSS_UNKNOWN while it awaits review.
	 */
	VertexId across;

	/* In the list of its district's border, or of those that await review. */
	VertexId next;
	VertexId previous;
} Resident;

/* An edge of the folded graph, or none if `near` is NO_VERTEX. */
typedef struct Crossing
{
	VertexId near;
	VertexId far;
} Crossing;

typedef struct District
{
	uint32_t size;
	uint32_t border_size;
	VertexId first_border;
	uint32_t flood;	 /* that has reached it; NO_FLOOD between proofs */
	DistrictId next; /* in that flood, or among the free ones */
	Crossing gate;	 /* the first on that flood's way here that is narrow */
} District;

/* There is room for one district to so many vertices, in the same array. */
#define PAGE_RESIDENTS 8

typedef struct DistrictPage
{
	Resident residents[PAGE_RESIDENTS];
	District district;
	uint8_t camps; /* a bit for each resident, while the Camps exist */
} DistrictPage;

typedef struct Districts
{
	DistrictPage *pages;
	uint32_t least_blossom; /* that gets a district of its own */
	uint32_t covered;		/* vertices in districts: all, or none */
	DistrictId limit;		/* above any that has been used */
	DistrictId first_free;
	uint32_t free_count;
	VertexId first_unreviewed;
	uint64_t idle_changes; /* since they were last drawn or of use */
} Districts;

#define MAX_ODD_EDGES 256

/* The two camps of matching_camps.h. */
typedef struct Camps
{
	bool exist;
	uint32_t spares[2]; /* how many each has */
	uint32_t odd_count;
	EdgeId odd_edges[MAX_ODD_EDGES];
} Camps;

/* How effort is spent on fences (matching_accounts.h), in steps of `work`. */
typedef struct FenceAccounts
{
	uint32_t least_tree; /* that districts are drawn for; zero for none */
	uint32_t gate_gain;	 /* the least factor that a gate must save */
	uint32_t meetings;	 /* of trees that had nearly filled a district */

	/* The `work` by which past drawings and gates will have been paid for. */
	uint64_t drawings_paid;
	uint64_t gates_paid;
	uint64_t camps_paid;

	/* The cost of the search that the camps were drawn in. */
	uint64_t camps_worth;

	uint64_t credit;   /* what the next proof may take */
	uint64_t credited; /* `work` that has been counted toward that */
	uint64_t rent;	   /* paid for proofs since none was last needed */

	/* Of the district that the search's first gate was in; zero for none. */
	uint32_t gated_size;
} FenceAccounts;

/* A vertex that is excluded for a while (matching_gates.h). */
typedef struct Gate
{
	VertexId vertex; /* or NO_VERTEX */
	VertexId mate;	 /* that it had */
	VertexId beyond; /* its neighbor on the far side, unless it is there */
} Gate;

typedef struct AlternatingForest
{
	/* By VertexId. */
	VertexId *mates; /* NO_VERTEX if free; undefined if folded */
	uint8_t *states;
	AlternatingNode *nodes;
	AlternatingTree *trees;

	uint64_t *closers; /* a bit by EdgeId: is it some node's closer? */

	uint32_t size;	 /* matched pairs */
	uint64_t digest; /* the sum of matching_hash_pair() over all mates */
	VertexId turn;	 /* the next tree to grow, or NO_VERTEX */

	/* The free vertices that are unreached. */
	VertexId first_spare;
	uint32_t spare_count;
	bool fenced; /* a proof has shown that the matching is maximum */
	Districts districts;
	FenceAccounts accounts;
	Gate gate;
	uint32_t pairs_owed; /* given up at gates, and not yet won back */
	uint32_t odd_gates;	 /* shut at odd edges since `run_start` */

	/* What decides when to fold a chain. */
	uint32_t fold_length;
	uint32_t sample_share; /* out of 2^32 */
	uint32_t unswept;	   /* vertices left in a sweep for chains */
	uint64_t waste;		   /* `work` spent in vain on looking for twigs */

	/* What decides when to park a tree, and when to wake the spares. */
	bool may_park;
	VertexId woken;
	uint64_t patience;
	uint64_t work;		 /* neighbors looked at, ever */
	uint64_t wait_start; /* `work` when last settled or parked */
	uint64_t run_start;	 /* `work` at the last augmentation or deletion */

	/* Fences are next tried so much work after the forest was last settled. */
	uint64_t fence_wait;
	uint64_t search_start;

	uint64_t camps_due; /* the `work` at which the camps are next tried */
	Camps camps;
} AlternatingForest;

static inline int
alternating_label(const AlternatingForest *forest, VertexId vertex)
{
	return forest->states[vertex] & STATE_LABEL;
}

static inline bool
alternating_is_spare(const AlternatingForest *forest, VertexId vertex)
{
	return alternating_label(forest, vertex) == STATE_UNREACHED &&
		   forest->mates[vertex] == NO_VERTEX;
}

/* Zero or one, while camps exist. */
static inline int
alternating_camp(const AlternatingForest *forest, VertexId vertex)
{
	uint8_t bits = forest->districts.pages[vertex / PAGE_RESIDENTS].camps;

	return (bits >> (vertex % PAGE_RESIDENTS)) & 1;
}

static inline VertexId
alternating_find_leader(AlternatingNode *nodes, VertexId vertex)
{
	while (nodes[vertex].leader != vertex)
	{
		nodes[vertex].leader = nodes[nodes[vertex].leader].leader;
		vertex = nodes[vertex].leader;
	}
	return vertex;
}

/* The vertex of its outermost blossom that is nearest to the root. */
static inline VertexId
alternating_find_base(AlternatingNode *nodes, VertexId vertex)
{
	return nodes[alternating_find_leader(nodes, vertex)].base;
}

/* Multiples of the golden ratio spread evenly, and in no fixed rhythm. */
static inline bool
alternating_wants_sample(const AlternatingForest *forest)
{
	return (uint32_t) forest->work * 0x9E3779B9U < forest->sample_share;
}

#endif
