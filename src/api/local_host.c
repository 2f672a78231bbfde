/*
 * local_host.c
 *	  A Host in memory contexts, for the core's work apart from the cache.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "api/local_host.h"
#include "cache/registry.h"

typedef struct LocalHost
{
	Host host; /* must be first */
	MemoryContext memory;
	MemoryContext scratch;
	void *blocks[HOST_MAX_BLOCKS];
	size_t bytes[HOST_MAX_BLOCKS];
	size_t total;
} LocalHost;

void
local_host_check_size(uint64 bytes)
{
	if (bytes > registry_limit_bytes())
		ereport(
			ERROR,
			(errcode(ERRCODE_CONFIGURATION_LIMIT_EXCEEDED),
			 errmsg("graph does not fit in dyngraph.memory_limit"),
			 errdetail(
				 "It needs about %llu kB or more, and the limit is %llu kB.",
				 (unsigned long long) bytes / 1024,
				 (unsigned long long) registry_limit_bytes() / 1024),
			 errhint("Increase dyngraph.memory_limit.")));
}

static void *
resize_block(Host *host, int block, size_t bytes, size_t keep)
{
	LocalHost *local = (LocalHost *) host;
	void *old = local->blocks[block];

	if (bytes > local->bytes[block])
		local_host_check_size(local->total - local->bytes[block] + bytes);
	if (bytes == 0)
	{
		host_free(host, old);
		local->blocks[block] = NULL;
	}
	else if (old == NULL)
		local->blocks[block] = MemoryContextAllocHuge(local->memory, bytes);
	else
		local->blocks[block] = repalloc_huge(old, bytes);
	local->total += bytes - local->bytes[block];
	local->bytes[block] = bytes;
	return local->blocks[block];
}

static void *
block_address(Host *host, int block)
{
	return ((LocalHost *) host)->blocks[block];
}

static void *
scratch_alloc(Host *host, size_t bytes)
{
	return MemoryContextAllocHuge(((LocalHost *) host)->scratch, bytes);
}

static void
scratch_free(Host *host, void *pointer)
{
	pfree(pointer);
}

static void
check_interrupts(Host *host)
{
	CHECK_FOR_INTERRUPTS();
}

static void
limit_exceeded(Host *host, const char *what, uint64_t limit)
{
	ereport(ERROR, (errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
					errmsg("dyngraph cannot handle more than %llu %s",
						   (unsigned long long) limit, what)));
}

Host *
local_host_create(MemoryContext memory, MemoryContext scratch)
{
	LocalHost *local = MemoryContextAllocZero(memory, sizeof(LocalHost));

	local->host = (Host){.resize_block = resize_block,
						 .block_address = block_address,
						 .scratch_alloc = scratch_alloc,
						 .scratch_free = scratch_free,
						 .check_interrupts = check_interrupts,
						 .limit_exceeded = limit_exceeded};
	local->memory = memory;
	local->scratch = scratch;
	return &local->host;
}

Graph *
local_host_create_graph(Host *host, KeyKind kind)
{
	Graph *graph =
		MemoryContextAlloc(((LocalHost *) host)->memory, sizeof(Graph));
	GraphSeed seed;

	if (!pg_strong_random(&seed, sizeof(seed)))
		ereport(ERROR, (errcode(ERRCODE_INTERNAL_ERROR),
						errmsg("could not generate random values")));
	graph_init(graph, host, kind, &seed);
	return graph;
}
