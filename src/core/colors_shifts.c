/*
 * colors_shifts.c
 *	  Jumping near the quotas, by Lagrangian relaxation.
 *
 * Shift the weights of each class by any amount, and Kruskal's forest is the
 * lightest for its own numbers, whatever those turn out to be.  So the search
 * for good shifts decides only how many exchanges are left, never the answer.
 *
 * A sweep takes each class in turn, and bisects for the shift at which it meets
 * its quota.  That settles two classes at once; more converge over several
 * sweeps, unless ties hold them up.
 */
#include <float.h>
#include <math.h>

#include "core/colors_basis.h"
#include "core/ranking_swaps.h"
#include "core/union_find.h"

/* A sweep costs about this many exchanges for each class. */
#define SWEEP_EFFORT 4

/* Give up after this many sweeps that were not worth their cost. */
#define LEAN_SWEEPS 2

/*
 * Ties go by an infinitesimal that grows steeply with an element's number, and
 * that can be shifted too.  A positive `delay` holds the class's elements back
 * until the element of that number; a negative one brings those before that
 * number to the front.
 */
typedef struct Shift
{
	double weight;
	int64_t delay;
} Shift;

/* An element whose fate is still open; its ends are sets of `settled`. */
typedef struct Contender
{
	double weight;
	uint32_t element;
	ClassId class_id;
	VertexId ends[2];
	bool taken;
} Contender;

typedef struct Side
{
	Contender *contenders; /* in shifted order */
	uint32_t count;
} Side;

typedef struct Tuning
{
	Basis *basis;
	Shift *shifts;	 /* by class */
	uint32_t *order; /* all elements, in shifted order */
	double reach;	 /* more than any two weights differ */

	/* For the class being tuned: its own elements, and then the others. */
	Side sides[2];
	UnionFind *settled; /* joined by those taken at any shift still possible */
	UnionFind *sets;
	uint32_t settled_own;
	size_t steps;
} Tuning;

static inline int64_t
tie_key(Shift shift, uint32_t element)
{
	if (element < shift.delay)
		return 2 * shift.delay - 1;
	return element < -shift.delay ? 2 * shift.delay + 1 : 2 * (int64_t) element;
}

static inline bool
goes_first(const Tuning *tuning, const Contender *a, const Contender *b)
{
	Shift a_shift = tuning->shifts[a->class_id];
	Shift b_shift = tuning->shifts[b->class_id];
	double a_weight = a->weight + a_shift.weight;
	double b_weight = b->weight + b_shift.weight;
	int order;

	if (a_weight != b_weight)
		return a_weight < b_weight;
	order = ranking_compare_differences(a->weight, -a_shift.weight, b->weight,
										-b_shift.weight);
	if (order != 0)
		return order < 0;
	if (tie_key(a_shift, a->element) != tie_key(b_shift, b->element))
		return tie_key(a_shift, a->element) < tie_key(b_shift, b->element);
	return a->element < b->element;
}

/* Take the next of both sides in shifted order; `used` counts each's so far. */
static inline Contender *
next_contender(Tuning *tuning, uint32_t *used)
{
	Side *sides = tuning->sides;
	int side = used[0] == sides[0].count ||
			   (used[1] < sides[1].count &&
				goes_first(tuning, &sides[1].contenders[used[1]],
						   &sides[0].contenders[used[0]]));

	host_tick(tuning->basis->host, tuning->steps++);
	return &sides[side].contenders[used[side]++];
}

static void
take_sides(Tuning *tuning, ClassId class_id)
{
	const Basis *basis = tuning->basis;
	Side *sides = tuning->sides;

	sides[1].contenders = sides[0].contenders + basis->starts[class_id + 1] -
						  basis->starts[class_id];
	sides[0].count = 0;
	sides[1].count = 0;
	for (uint32_t i = 0; i < basis->element_count; i++)
	{
		const Element *element = &basis->elements[tuning->order[i]];
		Side *side = &sides[element->class_id != class_id];

		side->contenders[side->count++] =
			(Contender){.weight = element->weight,
						.element = tuning->order[i],
						.class_id = element->class_id,
						.ends = {element->ends[0], element->ends[1]}};
		host_tick(basis->host, i);
	}
}

/* The number of its own elements that the class has at the present shifts. */
static uint32_t
run_kruskal(Tuning *tuning)
{
	const Side *sides = tuning->sides;
	uint32_t used[2] = {0, 0};
	uint32_t own = tuning->settled_own;

	for (int side = 0; side < 2; side++)
	{
		for (uint32_t i = 0; i < sides[side].count; i++)
		{
			union_find_isolate(tuning->sets, sides[side].contenders[i].ends[0]);
			union_find_isolate(tuning->sets, sides[side].contenders[i].ends[1]);
		}
	}
	for (uint32_t left = sides[0].count + sides[1].count; left > 0; left--)
	{
		Contender *next = next_contender(tuning, used);

		next->taken =
			union_find_join(tuning->sets, next->ends[0], next->ends[1]);
	}
	for (uint32_t i = 0; i < sides[0].count; i++)
		own += sides[0].contenders[i].taken;
	return own;
}

/*
 * From now on one side only gains on the other.  What it has taken stays taken,
 * and what the other has not stays out.
 */
static void
narrow(Tuning *tuning, int gaining)
{
	for (int turn = 0; turn < 2; turn++)
	{
		Side *side = &tuning->sides[gaining ^ turn];
		uint32_t kept = 0;

		for (uint32_t i = 0; i < side->count; i++)
		{
			Contender contender = side->contenders[i];

			if (contender.taken == (turn == 1))
				side->contenders[kept++] = contender;
			else if (contender.taken)
			{
				union_find_join(tuning->settled, contender.ends[0],
								contender.ends[1]);
				tuning->settled_own += gaining == 0;
			}
			host_tick(tuning->basis->host, tuning->steps++);
		}
		side->count = kept;
	}
	for (int side = 0; side < 2; side++)
	{
		for (uint32_t i = 0; i < tuning->sides[side].count; i++)
		{
			VertexId *ends = tuning->sides[side].contenders[i].ends;

			ends[0] = union_find_root(tuning->settled, ends[0]);
			ends[1] = union_find_root(tuning->settled, ends[1]);
		}
	}
}

/* Doubles in their order, as consecutive integers. */
static int64_t
ordinal(double number)
{
	double magnitude = fabs(number);
	int64_t bits;

	memcpy(&bits, &magnitude, sizeof(bits));
	return number < 0 ? -bits : bits;
}

static double
double_between(double low, double high)
{
	int64_t middle =
		ordinal(low) +
		(int64_t) (((uint64_t) ordinal(high) - (uint64_t) ordinal(low)) / 2);
	int64_t bits = middle < 0 ? -middle : middle;
	double magnitude;

	memcpy(&magnitude, &bits, sizeof(magnitude));
	return middle < 0 ? -magnitude : magnitude;
}

/* A shift strictly between two others; false if there is none. */
static bool
shift_between(Shift low, Shift high, int64_t longest, Shift *middle)
{
	if (low.weight == high.weight)
	{
		*middle = (Shift){low.weight, low.delay + (high.delay - low.delay) / 2};
		return high.delay - low.delay > 1;
	}
	*middle = (Shift){double_between(low.weight, high.weight), 0};
	if (middle->weight != low.weight)
		return true;
	*middle = low.delay < longest ? (Shift){low.weight, longest}
								  : (Shift){high.weight, -longest};
	return low.delay < longest || high.delay > -longest;
}

/* Set the class's shift as close as can be to where it meets its quota. */
static void
bisect(Tuning *tuning, ClassId class_id)
{
	const Basis *basis = tuning->basis;
	int64_t longest = basis->element_count;
	Shift *shift = &tuning->shifts[class_id];
	Shift bounds[2] = {{DBL_MAX, -longest}, {-DBL_MAX, longest}};

	for (ClassId id = 0; id < basis->class_count; id++)
	{
		double weight = tuning->shifts[id].weight;

		bounds[0].weight = fmin(bounds[0].weight, weight - tuning->reach);
		bounds[1].weight = fmax(bounds[1].weight, weight + tuning->reach);
	}
	bounds[0].weight = fmax(bounds[0].weight, -DBL_MAX);
	bounds[1].weight = fmin(bounds[1].weight, DBL_MAX);

	for (bool first = true;; first = false)
	{
		int64_t surplus = run_kruskal(tuning) - basis->quotas[class_id];
		Shift next;

		if (surplus == 0)
			return;
		narrow(tuning, surplus > 0);
		bounds[surplus < 0] = *shift;

		/* Where weights tie, the delay alone may be enough. */
		if (first)
			next = (Shift){shift->weight, surplus > 0 ? longest : -longest};
		else if (!shift_between(bounds[0], bounds[1], longest, &next))
			return;
		*shift = next;
	}
}

static void
tune_class(Tuning *tuning, ClassId class_id)
{
	const Basis *basis = tuning->basis;
	uint32_t used[2] = {0, 0};

	for (VertexId vertex = 0; vertex < basis->vertex_limit; vertex++)
		union_find_isolate(tuning->settled, vertex);
	tuning->settled_own = 0;
	take_sides(tuning, class_id);
	bisect(tuning, class_id);

	take_sides(tuning, class_id);
	for (uint32_t i = 0; i < basis->element_count; i++)
		tuning->order[i] = next_contender(tuning, used)->element;
}

static Tuning
begin_tuning(Basis *basis)
{
	Host *host = basis->host;
	uint32_t count = basis->element_count;
	Tuning tuning = {.basis = basis};

	tuning.shifts = host_alloc(host, basis->class_count, sizeof(Shift));
	tuning.order = host_alloc(host, count, sizeof(uint32_t));
	tuning.sides[0].contenders = host_alloc(host, count, sizeof(Contender));
	tuning.settled = union_find_create(host, basis->vertex_limit);
	tuning.sets = union_find_create(host, basis->vertex_limit);
	tuning.reach =
		2 * (basis->elements[count - 1].weight - basis->elements[0].weight) + 1;
	for (ClassId id = 0; id < basis->class_count; id++)
		tuning.shifts[id] = (Shift){0, 0};
	for (uint32_t i = 0; i < count; i++)
		tuning.order[i] = i;
	return tuning;
}

/* Write an order under which Kruskal's algorithm gives the present forest. */
static void
save_forest(const Basis *basis, uint32_t *order)
{
	uint32_t front = 0;
	uint32_t back = basis->element_count;

	for (uint32_t i = 0; i < basis->element_count; i++)
		order[basis->elements[i].inside ? front++ : --back] = i;
}

uint32_t
basis_approach(Basis *basis)
{
	Host *host = basis->host;
	uint64_t nearest = basis_distance(basis);
	uint64_t last = UINT64_MAX;
	uint64_t sweep_effort = 0;
	uint64_t effort = 0;
	uint32_t *saved;
	Tuning tuning;

	for (ClassId id = 0; id < basis->class_count; id++)
		sweep_effort += basis->starts[id] < basis->starts[id + 1];
	sweep_effort *= SWEEP_EFFORT;
	if (sweep_effort == 0 || nearest <= 2 * sweep_effort)
		return 0;

	tuning = begin_tuning(basis);
	saved = host_alloc(host, basis->element_count, sizeof(uint32_t));
	save_forest(basis, saved);
	for (int lean = 0; lean < LEAN_SWEEPS && nearest > sweep_effort;)
	{
		uint64_t distance;

		for (ClassId id = 0; id < basis->class_count; id++)
		{
			if (basis->starts[id] < basis->starts[id + 1])
				tune_class(&tuning, id);
		}
		effort += sweep_effort;
		basis_restart(basis, tuning.order);
		distance = basis_distance(basis);
		lean += distance + sweep_effort > last;
		last = distance < last ? distance : last;
		if (distance < nearest)
		{
			nearest = distance;
			save_forest(basis, saved);
		}
	}
	basis_restart(basis, saved);

	host_free(host, saved);
	host_free(host, tuning.sets);
	host_free(host, tuning.settled);
	host_free(host, tuning.sides[0].contenders);
	host_free(host, tuning.order);
	host_free(host, tuning.shifts);
	return (uint32_t) effort;
}
