/*
 * paths_labels.c
 *	  Adding to the labels along a path, and finding the zeros among them.
 *
 * A segment's set is an open-addressing table of positions, with two slots for
 * each step.  Position 0 never differs from the first, so it means "empty".
 * The bits of a slot that its position does not need hold more of the hash, so
 * a search that fails reads no step.
 */
#include <string.h>

#include "core/graph.h"
#include "core/paths_route.h"

/* A long addition searches this many sets at once, to overlap cache misses. */
#define SEARCH_BATCH 32

static inline uint64_t
filter_bit(Label difference)
{
	return UINT64_C(1) << (difference.high % 64);
}

static inline uint32_t
position_mask(uint32_t length)
{
	return UINT32_MAX >> __builtin_clz(length);
}

static inline uint32_t
fingerprint(uint32_t length, Label difference)
{
	return (uint32_t) difference.low & ~position_mask(length);
}

static inline uint32_t *
home_slot(Step *steps, uint32_t length, Label difference)
{
	return (uint32_t *) (steps + length) +
		   (((difference.low >> 32) * 2 * length) >> 32);
}

/* The slot that holds a difference, or the empty one where it would go. */
static inline uint32_t *
find_slot(Step *steps, uint32_t length, Label difference)
{
	uint32_t *first = (uint32_t *) (steps + length);
	uint32_t *slot = home_slot(steps, length, difference);
	uint32_t print = fingerprint(length, difference);

	while (*slot != 0)
	{
		uint32_t position = *slot ^ print;

		if (position < length &&
			label_equals(steps[position].label, difference))
			break;
		if (++slot == first + (size_t) 2 * length)
			slot = first;
	}
	return slot;
}

static inline bool
needs_search(const Segment *segment)
{
	return (segment->filter & filter_bit(segment->label)) != 0;
}

/* A label is zero if its difference from the first equals the first. */
static inline void
update_has_zero(const Paths *paths, Segment *segment)
{
	Label first = segment->label;

	segment->has_zero =
		label_is_zero(first) ||
		(needs_search(segment) && *find_slot(segment_steps(paths, segment),
											 segment->length, first) != 0);
}

void
paths_summarize_labels(const Paths *paths, Segment *segment)
{
	Step *steps = segment_steps(paths, segment);
	uint32_t length = segment->length;
	Label shift = steps[0].label;
	Label previous = {0, 0};
	uint64_t filter = 0;

	memset(steps + length, 0, (size_t) length * 2 * sizeof(uint32_t));
	for (uint32_t i = 0; i < length; i++)
	{
		Label difference = label_xor(steps[i].label, shift);

		steps[i].label = difference;
		if (label_equals(difference, previous) || label_is_zero(difference))
			continue;
		*find_slot(steps, length, difference) =
			fingerprint(length, difference) | i;
		filter |= filter_bit(difference);
		previous = difference;
	}
	segment->label = label_xor(segment->label, shift);
	segment->filter = filter;
	update_has_zero(paths, segment);
}

Label
paths_label(const Graph *graph, const Paths *paths, EdgeId edge)
{
	VertexId u = graph_edge(graph, edge)->lesser;
	VertexId v = graph_edge(graph, edge)->greater;
	VertexId child = paths_plain_child(paths, u, v);
	const Segment *segment;
	Stretch place;

	if (child != NO_VERTEX)
		return paths->labels[child];
	place = skeleton_find_edge(paths, u, v);
	segment = &paths->segments[place.segment];
	return label_xor(segment_steps(paths, segment)[place.from].label,
					 segment->label);
}

static void
add_to_stretch(Paths *paths, Stretch stretch, Label label)
{
	Segment *segment = &paths->segments[stretch.segment];
	Step *steps = segment_steps(paths, segment);
	uint32_t end = stretch_end(stretch);

	for (uint32_t i = stretch_start(stretch); i < end; i++)
		steps[i].label = label_xor(steps[i].label, label);
	paths_summarize_labels(paths, segment);
}

static void
add_to_segments(Paths *paths, const RouteHalf *half, Label label)
{
	Segment *waiting[SEARCH_BATCH];
	int count = 0;

	for (uint32_t i = half->first_joint; i < half->joints.length; i++)
	{
		Segment *segment = route_segment(paths, half, i);

		segment->label = label_xor(segment->label, label);
		segment->has_zero = label_is_zero(segment->label);
		if (needs_search(segment))
		{
			PREFETCH(home_slot(segment_steps(paths, segment), segment->length,
							   segment->label));
			waiting[count++] = segment;
		}
		if (count < SEARCH_BATCH && i + 1 < half->joints.length)
			continue;
		for (int j = 0; j < count; j++)
			update_has_zero(paths, waiting[j]);
		count = 0;
	}
}

static void
add_to_half(Paths *paths, const RouteHalf *half, Label label)
{
	for (uint32_t i = 0; i < half->plain.length; i++)
	{
		Label *sum = &paths->labels[half->plain.nodes[i]];

		*sum = label_xor(*sum, label);
	}
	if (half->stretch.from != half->stretch.to)
		add_to_stretch(paths, half->stretch, label);
	add_to_segments(paths, half, label);
}

void
paths_add_label(Graph *graph, Paths *paths, VertexId u, VertexId v, Label label)
{
	Route route;

	if (route_find(graph->host, paths, u, v, &route))
	{
		add_to_half(paths, &route.halves[0], label);
		add_to_half(paths, &route.halves[1], label);
	}
	route_free(graph->host, &route);
}

static bool
stretch_has_zero(const Paths *paths, Stretch stretch)
{
	const Segment *segment = &paths->segments[stretch.segment];
	const Step *steps = segment_steps(paths, segment);
	uint32_t end = stretch_end(stretch);

	if (!segment->has_zero)
		return false;
	for (uint32_t i = stretch_start(stretch); i < end; i++)
		if (label_equals(steps[i].label, segment->label))
			return true;
	return false;
}

static bool
half_has_zero(const Paths *paths, const RouteHalf *half)
{
	for (uint32_t i = 0; i < half->plain.length; i++)
		if (label_is_zero(paths->labels[half->plain.nodes[i]]))
			return true;
	for (uint32_t i = half->first_joint; i < half->joints.length; i++)
		if (route_segment(paths, half, i)->has_zero)
			return true;
	return half->stretch.from != half->stretch.to &&
		   stretch_has_zero(paths, half->stretch);
}

bool
paths_avoids_zero(const Graph *graph, const Paths *paths, VertexId u,
				  VertexId v)
{
	Route route;
	bool avoids = route_find(graph->host, paths, u, v, &route) &&
				  !half_has_zero(paths, &route.halves[0]) &&
				  !half_has_zero(paths, &route.halves[1]);

	route_free(graph->host, &route);
	return avoids;
}

uint32_t
paths_zero_edges(const Graph *graph, const Paths *paths, EdgeId *edges)
{
	uint32_t count = 0;

	for (VertexId vertex = 0; vertex < graph->vertices.limit; vertex++)
	{
		host_tick(graph->host, vertex);
		if (link_kind(paths->links[vertex]) == LINK_PARENT &&
			label_is_zero(paths->labels[vertex]))
			edges[count++] = paths->links[vertex].via;
	}
	for (SegmentId id = 0; id < paths->segment_ids.limit; id++)
	{
		const Segment *segment = &paths->segments[id];

		if (!segment->has_zero)
			continue;
		graph->host->check_interrupts(graph->host);
		for (uint32_t i = 0; i < segment->length; i++)
		{
			const Step *step = &segment_steps(paths, segment)[i];

			if (label_equals(step->label, segment->label))
				edges[count++] = step->edge;
		}
	}
	return count;
}
