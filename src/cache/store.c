/*
 * store.c
 *	  A backend's way to a replica's memory, shared or private.
 */
#include "postgres.h"

#include <sys/mman.h>
#include <unistd.h>

#include "utils/builtins.h"
#include "utils/memutils.h"

#include "cache/registry.h"
#include "cache/store.h"
#include "index/fault.h"

/* Private blocks start on a cache line, as large shared ones do anyway. */
#define BLOCK_ALIGNMENT 64

/* An annex up to this size is not worth shrinking. */
#define SMALL_ANNEX 4096

/* From this size on, it pays to tell the kernel how memory will be used. */
#define LARGE_ALLOCATION (2 << 20)

/* Mapping more than this at once would delay a cancel. */
#define MAX_POPULATED (128 << 20)

/* Where the kernel knows no such advice, it gets none. */
#ifndef MADV_HUGEPAGE
#define MADV_HUGEPAGE MADV_NORMAL
#endif
#ifndef MADV_POPULATE_WRITE
#define MADV_POPULATE_WRITE MADV_NORMAL
#endif

MemoryContext store_scratch;
void (*store_check_interrupts)(Host *host);

static const char *
show_size(size_t bytes)
{
	return TextDatumGetCString(
		DirectFunctionCall1(pg_size_pretty, Int64GetDatum((int64) bytes)));
}

void
store_report_too_large(const Store *store, size_t bytes)
{
	ereport(
		ERROR,
		(errcode(ERRCODE_CONFIGURATION_LIMIT_EXCEEDED),
		 errmsg("graph of index \"%s\" does not fit in dyngraph.memory_limit",
				store->name),
		 errdetail(
			 "It needs about %s or more, and the limit for all graphs is %s.",
			 show_size(Max(bytes, store->estimate)),
			 show_size(registry_limit_bytes())),
		 errhint("Increase dyngraph.memory_limit.")));
}

/* Page faults, taken one by one, would be most of the cost of a load. */
static void *
advise(void *memory, size_t bytes, int advice)
{
	if (bytes >= LARGE_ALLOCATION)
	{
		size_t lead = (uintptr_t) memory % sysconf(_SC_PAGESIZE);

		(void) madvise((char *) memory - lead, lead + bytes, advice);
	}
	return memory;
}

static void *
allocate_private(MemoryContext memory, size_t bytes)
{
	return advise(MemoryContextAllocHuge(memory, bytes), bytes, MADV_HUGEPAGE);
}

static SharedPlace
allocate_shared(const Store *store, size_t bytes, size_t total)
{
	SharedPlace place = registry_allocate(bytes);

	if (place == NO_PLACE)
		store_report_too_large(store, total);
	advise(registry_address(place), Min(bytes, MAX_POPULATED),
		   MADV_POPULATE_WRITE);
	return place;
}

static char *
address_of(const Store *store, uint64 place)
{
	if (store->memory == NULL)
		return registry_address(place);
	return (char *) TYPEALIGN(BLOCK_ALIGNMENT, place);
}

static uint64
resize_shared(const Store *store, ReplicaBlock old, size_t bytes, size_t keep)
{
	SharedPlace place = NO_PLACE;

	if (bytes > 0)
		place = allocate_shared(store, bytes, store->replica->bytes + bytes);
	if (keep > 0)
		memcpy(registry_address(place), registry_address(old.place), keep);
	if (old.bytes > 0)
		registry_free(old.place, old.bytes);
	return place;
}

/* The C library can often resize a large block without copying it. */
static uint64
resize_private(const Store *store, ReplicaBlock old, size_t bytes, size_t keep)
{
	char *start = (char *) (uintptr_t) old.place;
	size_t old_padding = address_of(store, old.place) - start;
	char *aligned;

	if (keep == 0)
	{
		char *fresh =
			bytes > 0 ? allocate_private(store->memory, bytes + BLOCK_ALIGNMENT)
					  : NULL;

		if (start != NULL)
			pfree(start);
		return (uintptr_t) fresh;
	}
	start = repalloc_huge(start, bytes + BLOCK_ALIGNMENT);
	advise(start, bytes + BLOCK_ALIGNMENT, MADV_HUGEPAGE);
	aligned = address_of(store, (uintptr_t) start);
	if (aligned != start + old_padding)
		memmove(aligned, start + old_padding, keep);
	return (uintptr_t) start;
}

static void *
resize_block(Host *host, int number, size_t bytes, size_t keep)
{
	Store *store = (Store *) host;
	Replica *replica = store->replica;
	ReplicaBlock *block = &replica->blocks[number];
	size_t total = replica->bytes - block->bytes + bytes;

	fault_step("resize");
	if (bytes > block->bytes && total > registry_limit_bytes())
		store_report_too_large(store, total);
	block->place = store->memory == NULL
					   ? resize_shared(store, *block, bytes, keep)
					   : resize_private(store, *block, bytes, keep);
	block->bytes = bytes;
	replica->bytes = total;
	return address_of(store, block->place);
}

static void *
block_address(Host *host, int number)
{
	Store *store = (Store *) host;

	return address_of(store, store->replica->blocks[number].place);
}

static void *
scratch_alloc(Host *host, size_t bytes)
{
	fault_step("allocate");
	return allocate_private(store_scratch, bytes);
}

static void
scratch_free(Host *host, void *pointer)
{
	pfree(pointer);
}

/* Callers may use this with a Host of their own. */
static void
limit_exceeded(Host *host, const char *what, uint64_t limit)
{
	ereport(ERROR, (errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
					errmsg("dyngraph cannot handle more than %llu %s",
						   (unsigned long long) limit, what)));
}

void
store_init(Store *store, const char *name)
{
	store->host = (Host){.resize_block = resize_block,
						 .block_address = block_address,
						 .scratch_alloc = scratch_alloc,
						 .scratch_free = scratch_free,
						 .check_interrupts = store_check_interrupts,
						 .limit_exceeded = limit_exceeded};
	store->replica = NULL;
	store->memory = NULL;
	store->name = name;
	store->estimate = 0;
}

static void
init_replica(Store *store, Replica *replica)
{
	memset(replica, 0, sizeof(Replica));
	replica->dirty = true;
	replica->bytes = sizeof(Replica);
	pg_atomic_init_u32(&replica->references, 1);
	store->replica = replica;
}

void
store_drop_private(Store *store)
{
	if (store->memory != NULL)
		MemoryContextDelete(store->memory);
	store_init(store, store->name);
}

void
store_create_private(Store *store)
{
	store_drop_private(store);
	store->memory = AllocSetContextCreate(
		TopMemoryContext, "dyngraph private graph", ALLOCSET_DEFAULT_SIZES);
	MemoryContextSetIdentifier(store->memory, store->name);
	init_replica(store, MemoryContextAlloc(store->memory, sizeof(Replica)));
}

dsa_pointer
store_create_shared(Store *store)
{
	dsa_pointer pointer =
		allocate_shared(store, sizeof(Replica), sizeof(Replica));

	init_replica(store, registry_address(pointer));
	return pointer;
}

void
store_attach(Store *store)
{
	store->graph = store->replica->graph;
	graph_attach(&store->graph, &store->host);
}

void
store_save(Store *store)
{
	store->replica->graph = store->graph;
}

void *
store_annex(const Store *store, Annex annex)
{
	return address_of(store,
					  store->replica->blocks[HOST_MAX_BLOCKS + annex].place);
}

void
store_write_annex(Store *store, Annex annex, size_t keep, const void *data,
				  size_t bytes)
{
	int number = HOST_MAX_BLOCKS + annex;
	size_t capacity = store->replica->blocks[number].bytes;
	size_t needed = keep + bytes;

	if (needed > capacity || capacity > Max(4 * needed, SMALL_ANNEX))
		resize_block(&store->host, number,
					 needed + Min(needed, Max(keep, SMALL_ANNEX)), keep);
	if (bytes > 0)
		memcpy((char *) store_annex(store, annex) + keep, data, bytes);
	store->replica->annex_bytes[annex] = needed;
}

void
store_copy_annexes(Store *copy, const Store *original)
{
	const Replica *from = original->replica;

	copy->estimate = from->bytes;
	copy->replica->identity = from->identity;
	copy->replica->overlay = from->overlay;
	copy->replica->backlog_applied = from->backlog_applied;
	for (int annex = 0; annex < ANNEX_COUNT; annex++)
		store_write_annex(copy, annex, 0, store_annex(original, annex),
						  from->annex_bytes[annex]);
}

void
store_copy_graph(Store *copy, const Store *original)
{
	graph_copy(&copy->graph, &original->graph, &copy->host);
	store_save(copy);
	copy->replica->dirty = false;
}
