/*
 * real.c
 *	  Reading a graph from a file.
 */
#include "real.h"

#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>
#include <uthash.h>

#include "arrays.h"

#define HEADER "id,source,target,weight"

typedef struct NamedVertex
{
	uint32_t vertex;
	UT_hash_handle hh;
} NamedVertex;

static FILE *
start_gzip(const char *path, pid_t *child)
{
	int ends[2];

	if (pipe(ends) != 0 || (*child = fork()) < 0)
		err(EXIT_FAILURE, "could not start gzip");
	if (*child == 0)
	{
		dup2(ends[1], STDOUT_FILENO);
		close(ends[0]);
		execlp("gzip", "gzip", "-dc", "--", path, (char *) NULL);
		_exit(EXIT_FAILURE);
	}
	close(ends[1]);
	return fdopen(ends[0], "r");
}

/* Keys are integers unless one of them is not. */
static uint32_t
vertex_named(Workload *workload, NamedVertex **names, const char *name)
{
	NamedVertex *entry;
	VertexKey *key;
	char *end;

	HASH_FIND_STR(*names, name, entry);
	if (entry != NULL)
		return entry->vertex;

	entry = array_create(1, sizeof(NamedVertex));
	entry->vertex = workload->vertex_count++;
	workload->keys =
		array_extend(workload->keys, entry->vertex, sizeof(VertexKey));
	key = &workload->keys[entry->vertex];
	key->length = (uint32_t) strlen(name);
	key->bytes = memcpy(array_create(key->length + 1, 1), name, key->length);
	key->number = strtoll(name, &end, 10);
	if (*end != '\0')
		workload->key_kind = KEY_BYTES;
	HASH_ADD_KEYPTR(hh, *names, key->bytes, key->length, entry);
	return entry->vertex;
}

static void
forget_names(NamedVertex *names)
{
	NamedVertex *entry = names;

	HASH_CLEAR(hh, names);
	while (entry != NULL)
	{
		NamedVertex *next = entry->hh.next;

		free(entry);
		entry = next;
	}
}

static bool
add_row(Workload *workload, NamedVertex **names, char *line, bool colored)
{
	char *fields[4];
	char *end;
	double weight;
	uint32_t source;

	for (size_t i = 0; i < LENGTH_OF(fields); i++)
		if ((fields[i] = strsep(&line, ",\r\n")) == NULL || !*fields[i])
			return false;
	if (colored && line != NULL)
	{
		uint32_t link = workload->link_count;

		workload->colors =
			array_extend(workload->colors, link, sizeof(int32_t));
		workload->colors[link] = (int32_t) strtol(line, NULL, 10);
	}
	weight = strtod(fields[3], &end);
	source = vertex_named(workload, names, fields[1]);
	workload_add_link(workload, source,
					  vertex_named(workload, names, fields[2]), weight);
	return *end == '\0';
}

/* Returns whether the rows have a time. */
static bool
read_links(Workload *workload, const char *path)
{
	NamedVertex *names = NULL;
	char line[1024];
	pid_t child;
	FILE *file = start_gzip(path, &child);
	int status;
	bool timed;
	bool colored;

	if (file == NULL || fgets(line, sizeof(line), file) == NULL ||
		strncmp(line, HEADER, strlen(HEADER)) != 0)
		errx(EXIT_FAILURE, "%s does not start with \"%s\"", path, HEADER);
	timed = strstr(line, ",time") != NULL;
	colored = strstr(line, HEADER ",color") != NULL;
	for (unsigned number = 2; fgets(line, sizeof(line), file); number++)
		if (!add_row(workload, &names, line, colored))
			errx(EXIT_FAILURE, "could not read line %u of %s", number, path);
	fclose(file);
	if (waitpid(child, &status, 0) < 0 || status != 0)
		errx(EXIT_FAILURE, "could not decompress %s", path);
	forget_names(names);
	return timed;
}

void
real_generate(Workload *workload, const char *path)
{
	bool timed = read_links(workload, path);
	uint32_t count = workload->link_count;

	if (count < 4)
		errx(EXIT_FAILURE, "%s has too few edges", path);
	if (!timed)
	{
		workload_start_trace(workload);
		workload_churn(workload, count - count / 10);
		return;
	}
	workload->initial_count = count / 4;
	for (uint32_t oldest = 0; workload_wants_steps(workload); oldest++)
	{
		workload_delete(workload, oldest % count);
		workload_insert(workload, (oldest + workload->initial_count) % count);
	}
}
