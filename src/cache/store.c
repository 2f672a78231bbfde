/*
 * store.c
 *	  A backend's way to a replica's memory, shared or private.
 */
#include "postgres.h"

#include "miscadmin.h"
#include "utils/builtins.h"
#include "utils/memutils.h"

#include "cache/arena.h"
#include "cache/budget.h"
#include "cache/pages.h"
#include "cache/store.h"
#include "index/fault.h"

/* An annex up to this size is not worth shrinking. */
#define SMALL_ANNEX 4096

/* A block is filled in pieces of this size, between checks for interrupts. */
#define FILL_STEP ((size_t) 16 << 20)

MemoryContext store_scratch;
StoreHooks store_hooks;

static const char *
show_size(size_t bytes)
{
	return TextDatumGetCString(
		DirectFunctionCall1(pg_size_pretty, Int64GetDatum((int64) bytes)));
}

size_t
store_room(const Host *host)
{
	size_t bytes = ((const Store *) host)->replica->bytes;

	return Max(budget_limit_bytes(), bytes) - bytes;
}

void
store_report_too_large(const Store *store, size_t bytes)
{
	ereport(
		ERROR,
		(errcode(ERRCODE_CONFIGURATION_LIMIT_EXCEEDED),
		 store->name == NULL
			 ? errmsg("graph does not fit in dyngraph.memory_limit")
			 : errmsg(
				   "graph of index \"%s\" does not fit in dyngraph.memory_limit",
				   store->name),
		 errdetail(
			 "It needs about %s or more, and the limit for all graphs is %s.",
			 show_size(Max(bytes, store->estimate)),
			 show_size(budget_limit_bytes())),
		 errhint("Increase dyngraph.memory_limit.")));
}

static uint64
allocate(const Store *store, size_t bytes)
{
	if (store->memory != NULL)
		return (uintptr_t) pages_allocate(store->memory, bytes);
	if (!budget_claim(bytes))
		store_report_too_large(store, store->replica->bytes + bytes);
	return arena_allocate(bytes);
}

static char *
address_of(const Store *store, uint64 place)
{
	if (store->memory == NULL)
		return arena_address(place);
	return (char *) (uintptr_t) place;
}

static void
free_block(const Store *store, ReplicaBlock block)
{
	if (store->memory == NULL)
		arena_free(block.place, block.bytes);
	else
		pages_free(address_of(store, block.place));
}

/* An annex is of bounded size, and may be changed only under the lock. */
static void
pause_filling(int number)
{
	if (number >= HOST_MAX_BLOCKS)
		return;
	store_hooks.yield();
	CHECK_FOR_INTERRUPTS();
}

static void
fill_new_block(const Store *store, int number, const char *from, size_t keep)
{
	ReplicaBlock block = store->replica->blocks[NEW_BLOCK];
	char *to = address_of(store, block.place);

	for (size_t done = 0; done < block.bytes; done += FILL_STEP)
	{
		if (fault_step("fill") || done > 0)
			pause_filling(number);
		if (store->memory == NULL)
			arena_prepare(block.place, done,
						  Min(block.bytes - done, FILL_STEP));
		if (done < keep)
			memcpy(to + done, from + done, Min(keep - done, FILL_STEP));
	}
}

/* Replace a block with one of `bytes`, the first `keep` of them copied. */
static void
replace_block(Store *store, int number, size_t bytes, const char *from,
			  size_t keep)
{
	Replica *replica = store->replica;
	ReplicaBlock old = replica->blocks[number];
	size_t total = replica->bytes - old.bytes + bytes;

	fault_step("resize");
	if (bytes > old.bytes && total > budget_limit_bytes())
		store_report_too_large(store, total);
	if (bytes > FILL_STEP)
		pause_filling(number);
	if (bytes > 0)
	{
		replica->blocks[NEW_BLOCK] =
			(ReplicaBlock){allocate(store, bytes), bytes};
		fill_new_block(store, number, from, keep);
	}
	replica->blocks[number] = replica->blocks[NEW_BLOCK];
	replica->blocks[NEW_BLOCK] = (ReplicaBlock){0};
	replica->bytes = total;
	if (old.bytes > 0)
		free_block(store, old);
}

static char *
address_of_block(const Store *store, int number)
{
	return address_of(store, store->replica->blocks[number].place);
}

static void *
block_address(Host *host, int number)
{
	return address_of_block((Store *) host, number);
}

static void *
resize_block(Host *host, int number, size_t bytes, size_t keep)
{
	replace_block((Store *) host, number, bytes, block_address(host, number),
				  keep);
	return block_address(host, number);
}

static void *
scratch_alloc(Host *host, size_t bytes)
{
	fault_step("allocate");
	return pages_allocate(store_scratch, bytes);
}

static void
scratch_free(Host *host, void *pointer)
{
	pages_free(pointer);
}

/* Callers may use this with a Host of their own. */
static void
limit_exceeded(Host *host, const char *what, uint64_t limit)
{
	ereport(ERROR, (errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
					errmsg("dyngraph cannot handle more than %llu %s",
						   (unsigned long long) limit, what)));
}

static bool
is_cancelled(Host *host)
{
	return QueryCancelPending || ProcDiePending;
}

void
store_init(Store *store, const char *name)
{
	store->host = (Host){.resize_block = resize_block,
						 .block_address = block_address,
						 .scratch_alloc = scratch_alloc,
						 .scratch_free = scratch_free,
						 .check_interrupts = store_hooks.check_interrupts,
						 .is_cancelled = is_cancelled,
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
	dsa_pointer pointer;

	if (!budget_claim(sizeof(Replica)))
		store_report_too_large(store, sizeof(Replica));
	pointer = arena_allocate(sizeof(Replica));
	init_replica(store, arena_address(pointer));
	return pointer;
}

void
store_init_graph(Store *store, KeyKind kind)
{
	GraphSeed seed;

	if (!pg_strong_random(&seed, sizeof(seed)))
		ereport(ERROR, (errcode(ERRCODE_INTERNAL_ERROR),
						errmsg("could not generate random values")));
	graph_init(&store->graph, &store->host, kind, &seed);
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
	return address_of_block(store, HOST_MAX_BLOCKS + annex);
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
	copy->replica->build_seconds = from->build_seconds;
	for (int annex = 0; annex < ANNEX_COUNT; annex++)
		store_write_annex(copy, annex, 0, store_annex(original, annex),
						  from->annex_bytes[annex]);
}

void
store_copy_graph(Store *copy, Store *original)
{
	bool consume = original->memory != NULL;

	if (consume)
		original->replica->dirty = true;
	for (int number = 0; number < HOST_MAX_BLOCKS; number++)
	{
		size_t bytes = original->replica->blocks[number].bytes;

		if (bytes == 0)
			continue;
		CHECK_FOR_INTERRUPTS();
		replace_block(copy, number, bytes, address_of_block(original, number),
					  bytes);
		if (consume)
			replace_block(original, number, 0, NULL, 0);
	}
	copy->replica->graph = original->graph;
	store_attach(copy);
	copy->replica->dirty = false;
}
