/*
 * workload.c
 *	  The parts from which families build their graphs and traces.
 */
#include "workload.h"

#include "arrays.h"

static uint64_t
random_word(Workload *workload)
{
	workload->random_state += UINT64_C(0x9E3779B97F4A7C15);
	return hash_mix(workload->random_state);
}

uint32_t
workload_random(Workload *workload, uint32_t limit)
{
	return (uint32_t) (((random_word(workload) >> 32) * limit) >> 32);
}

double
workload_random_weight(Workload *workload)
{
	return (double) (random_word(workload) >> 11) * 0x1p-53;
}

uint32_t
workload_scaled(const Workload *workload, double size)
{
	double scaled = size * workload->scale + 0.5;

	return scaled < 8 ? 8 : (uint32_t) scaled;
}

uint32_t
workload_add_link(Workload *workload, uint32_t source, uint32_t target,
				  double weight)
{
	workload->links =
		array_extend(workload->links, workload->link_count, sizeof(Link));
	workload->links[workload->link_count] = (Link){source, target, weight};
	return workload->link_count++;
}

void
workload_shuffle_links(Workload *workload)
{
	for (uint32_t i = 1; i < workload->link_count; i++)
	{
		uint32_t other = workload_random(workload, i + 1);
		Link link = workload->links[i];

		workload->links[i] = workload->links[other];
		workload->links[other] = link;
	}
}

void
workload_start_trace(Workload *workload)
{
	workload->initial_count = workload->link_count;
}

bool
workload_wants_steps(const Workload *workload)
{
	return workload->step_count < workload->step_target;
}

static void
add_step(Workload *workload, uint32_t link, bool insert)
{
	uint32_t u = workload_random(workload, workload->vertex_count);
	uint32_t v = workload_random(workload, workload->vertex_count);

	workload->steps =
		array_extend(workload->steps, workload->step_count, sizeof(Step));
	workload->steps[workload->step_count++] = (Step){link, insert, u, v};
}

void
workload_insert(Workload *workload, uint32_t link)
{
	add_step(workload, link, true);
}

void
workload_delete(Workload *workload, uint32_t link)
{
	add_step(workload, link, false);
}

static void
exchange(uint32_t *order, uint32_t a, uint32_t b)
{
	uint32_t link = order[a];

	order[a] = order[b];
	order[b] = link;
}

void
workload_churn(Workload *workload, uint32_t present)
{
	uint32_t total = workload->link_count;
	uint32_t count = workload->initial_count;

	/* The present links come first. */
	uint32_t *order = array_create(total, sizeof(uint32_t));

	for (uint32_t link = 0; link < total; link++)
		order[link] = link;
	while (workload_wants_steps(workload))
	{
		if (count >= present)
		{
			exchange(order, workload_random(workload, count), count - 1);
			workload_delete(workload, order[--count]);
		}
		else
		{
			exchange(order, count + workload_random(workload, total - count),
					 count);
			workload_insert(workload, order[count++]);
		}
	}
	free(order);
}

VertexKey
workload_key(const Workload *workload, uint32_t vertex)
{
	if (workload->keys != NULL)
		return workload->keys[vertex];
	if (workload->sparse_keys)
		return (VertexKey){.number = (int64_t) hash_mix(vertex)};
	return (VertexKey){.number = vertex};
}

EdgeValue
workload_value(const Workload *workload, uint32_t link)
{
	const Link *ends = &workload->links[link];

	return (EdgeValue){.source = workload_key(workload, ends->source),
					   .target = workload_key(workload, ends->target),
					   .weight = ends->weight,
					   .id = link,
					   .color = workload->colors ? workload->colors[link] : 0,
					   .has_id = true,
					   .has_color = workload->colors != NULL};
}

void
workload_free(Workload *workload)
{
	for (uint32_t v = 0; workload->keys && v < workload->vertex_count; v++)
		free((void *) workload->keys[v].bytes);
	free(workload->keys);
	free(workload->links);
	free(workload->colors);
	free(workload->steps);
}
