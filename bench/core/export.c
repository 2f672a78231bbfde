/*
 * export.c
 *	  Writing workloads out.
 */
#include "export.h"

#include <err.h>
#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

#include "reference.h"

#define ROUNDS 5
#define CHECKED_STEPS 200

static void
write_pair(FILE *file, const Workload *workload, uint32_t u, uint32_t v)
{
	VertexKey a = workload_key(workload, u);
	VertexKey b = workload_key(workload, v);

	if (workload->key_kind == KEY_BYTES)
		fprintf(file, "%s,%s", a.bytes, b.bytes);
	else
		fprintf(file, "%" PRId64 ",%" PRId64, a.number, b.number);
}

static void
write_link(FILE *file, const Workload *workload, uint32_t id, char end)
{
	const Link *link = &workload->links[id];

	fprintf(file, "%u,", id);
	write_pair(file, workload, link->source, link->target);
	fprintf(file, ",%.17g%c", link->weight, end);
}

static void
write_edges(FILE *file, const Workload *workload)
{
	for (uint32_t id = 0; id < workload->initial_count; id++)
		write_link(file, workload, id, '\n');
}

static void
write_steps(FILE *file, const Workload *workload)
{
	for (uint32_t i = 0; i < workload->step_count; i++)
	{
		const Step *step = &workload->steps[i];

		fprintf(file, "%u,%d,", i + 1, step->insert);
		write_link(file, workload, step->link, ',');
		write_pair(file, workload, step->u, step->v);
		fputc('\n', file);
	}
}

static void
write_answer(FILE *file, const Workload *workload, const Reference *reference,
			 uint32_t steps, uint32_t u, uint32_t v)
{
	fprintf(file, "%u,", steps);
	write_pair(file, workload, u, v);
	fprintf(file, ",%d", reference->component[u] == reference->component[v]);
	if (reference->two_edge_class == NULL)
		fputs(",,\n", file);
	else
		fprintf(file, ",%d,%.17g\n",
				reference->two_edge_class[u] == reference->two_edge_class[v],
				reference->forest_weight);
}

/* Ask about the pairs and the edges of the steps nearest to this point. */
static void
write_answers_after(FILE *file, const Workload *workload, uint32_t steps,
					LayerSet layers)
{
	Reference reference = reference_compute(workload, steps, layers);
	uint32_t first = steps > CHECKED_STEPS ? steps - CHECKED_STEPS : 0;

	for (uint32_t i = first;
		 i < first + CHECKED_STEPS && i < workload->step_count; i++)
	{
		const Step *step = &workload->steps[i];
		const Link *link = &workload->links[step->link];

		write_answer(file, workload, &reference, steps, step->u, step->v);
		write_answer(file, workload, &reference, steps, link->source,
					 link->target);
	}
	reference_free(&reference);
}

/* Rounds end on odd and even steps in turn, as a trace may undo itself. */
static void
write_answers(FILE *file, const Workload *workload, LayerSet layers)
{
	uint32_t length = workload->step_count / (2 * ROUNDS) * 2;

	write_answers_after(file, workload, 0, layers);
	for (uint32_t round = 1; round <= ROUNDS; round++)
		write_answers_after(file, workload, round * length - round % 2, layers);
}

static void
write_all_answers(FILE *file, const Workload *workload)
{
	write_answers(file, workload,
				  LAYER_CONNECTIVITY | LAYER_MSF | LAYER_CYCLES);
}

static void
write_connectivity_answers(FILE *file, const Workload *workload)
{
	write_answers(file, workload, LAYER_CONNECTIVITY);
}

static void
write_file(const Workload *workload, const char *directory,
		   const char *extension, void (*write_rows)(FILE *, const Workload *))
{
	char path[PATH_MAX];
	FILE *file;

	snprintf(path, sizeof(path), "%s/%s.%s", directory, workload->name,
			 extension);
	if ((file = fopen(path, "w")) == NULL)
		err(EXIT_FAILURE, "could not create %s", path);
	write_rows(file, workload);
	if (ferror(file) || fclose(file) != 0)
		err(EXIT_FAILURE, "could not write %s", path);
}

void
export_workload(const Workload *workload, const char *directory,
				bool all_layers)
{
	write_file(workload, directory, "edges", write_edges);
	write_file(workload, directory, "steps", write_steps);
	write_file(workload, directory, "answers",
			   all_layers ? write_all_answers : write_connectivity_answers);
}
