/*
 * registry.c
 *	  The graphs in shared memory, and the bound on their size.
 */
#include "postgres.h"

#include "miscadmin.h"
#include "storage/shmem.h"
#include "utils/inval.h"
#include "utils/memutils.h"
#include "utils/syscache.h"
#include "utils/timestamp.h"

#include "cache/registry.h"
#include "cache/segments.h"
#include "compat.h"

/* The Makefile defines this. */
#ifndef SOURCE_CHECKSUM
#define SOURCE_CHECKSUM 0
#endif

/* How long to try for the lock of a graph that is to be evicted. */
#define EVICTION_TRIES 200
#define EVICTION_PAUSE_MICROSECONDS 100

/* This bit, which no dsa_pointer has, makes a place a segment's handle. */
#define IN_SEGMENT (UINT64CONST(1) << 63)

/* Slots have an area of their own, lest one keep a large segment alive. */
typedef enum Area
{
	AREA_SLOTS,
	AREA_GRAPHS
} Area;

#define AREA_COUNT (AREA_GRAPHS + 1)

typedef struct Registry
{
	LWLock lock; /* to create an area or to claim a slot; before any slot's */
	int registry_tranche;
	int slot_tranche;
	int memory_tranche;
	int wait_tranches[WAIT_COUNT]; /* see name_wait_event() */
	dsa_handle areas[AREA_COUNT];
	Segments segments;
	dsa_pointer_atomic first_slot;
	pg_atomic_uint64 bytes;	   /* allocated for graphs */
	pg_atomic_uint64 swept_in; /* a second of the clock */
} Registry;

int registry_memory_limit = 8 * 1024 * 1024;

static Registry *registry;
static dsa_area *areas[AREA_COUNT];
static uint32 wait_events[WAIT_COUNT];

/*
 * If the library is replaced under a running server, backends with the old and
 * the new one find different registries.  Both are right, since the logs are
 * all that they have in common.
 */
static void
find_registry(void)
{
	char name[SHMEM_INDEX_KEYSIZE];
	Registry *found;
	bool exists;

	snprintf(name, sizeof(name),
			 "dyngraph " CppAsString2(SOURCE_CHECKSUM) "-%zx", sizeof(Replica));
	LWLockAcquire(AddinShmemInitLock, LW_EXCLUSIVE);
	found = ShmemInitStruct(name, sizeof(Registry), &exists);
	if (!exists)
	{
		found->registry_tranche = LWLockNewTrancheId();
		found->slot_tranche = LWLockNewTrancheId();
		found->memory_tranche = LWLockNewTrancheId();
		for (int i = 0; i < WAIT_COUNT; i++)
			found->wait_tranches[i] = LWLockNewTrancheId();
		LWLockInitialize(&found->lock, found->registry_tranche);
		found->areas[AREA_SLOTS] = found->areas[AREA_GRAPHS] =
			DSM_HANDLE_INVALID;
		segments_init(&found->segments);
		dsa_pointer_atomic_init(&found->first_slot, InvalidDsaPointer);
		pg_atomic_init_u64(&found->bytes, 0);
		pg_atomic_init_u64(&found->swept_in, 0);
	}
	LWLockRelease(AddinShmemInitLock);

	LWLockRegisterTranche(found->registry_tranche, "DyngraphRegistry");
	LWLockRegisterTranche(found->slot_tranche, "DyngraphGraph");
	LWLockRegisterTranche(found->memory_tranche, "DyngraphMemory");
	wait_events[WAIT_LOAD] =
		name_wait_event("DyngraphLoad", found->wait_tranches[WAIT_LOAD]);
	wait_events[WAIT_IN_USE] =
		name_wait_event("DyngraphInUse", found->wait_tranches[WAIT_IN_USE]);
	segments_attach(&found->segments);
	registry = found;
}

uint32
registry_wait_event(Wait wait)
{
	return wait_events[wait];
}

static void
add_memory_hint(void *argument)
{
	if (geterrcode() == ERRCODE_DISK_FULL ||
		geterrcode() == ERRCODE_OUT_OF_MEMORY)
		errhint(
			"dyngraph keeps graphs in dynamic shared memory, which is usually /dev/shm. Enlarge that (in a container, with --shm-size), or lower dyngraph.memory_limit so that graphs are evicted sooner.");
}

static void
attach_area(Area area)
{
	ErrorContextCallback hint = {error_context_stack, add_memory_hint, NULL};
	MemoryContext outer = MemoryContextSwitchTo(TopMemoryContext);
	dsa_area *attached;

	error_context_stack = &hint;
	LWLockAcquire(&registry->lock, LW_EXCLUSIVE);
	if (registry->areas[area] == DSM_HANDLE_INVALID)
	{
		attached = dsa_create(registry->memory_tranche);
		dsa_pin(attached);
		registry->areas[area] = dsa_get_handle(attached);
	}
	else
		attached = dsa_attach(registry->areas[area]);
	dsa_pin_mapping(attached);
	areas[area] = attached;
	LWLockRelease(&registry->lock);
	error_context_stack = hint.previous;
	MemoryContextSwitchTo(outer);
}

/* False if there is no slot yet, and no need to make one. */
static bool
attach(bool create)
{
	if (areas[AREA_GRAPHS] != NULL)
		return true;
	if (registry == NULL)
		find_registry();
	if (!create &&
		!DsaPointerIsValid(dsa_pointer_atomic_read(&registry->first_slot)))
		return false;
	if (areas[AREA_SLOTS] == NULL)
		attach_area(AREA_SLOTS);
	attach_area(AREA_GRAPHS);
	return true;
}

Slot *
registry_next(const Slot *slot)
{
	dsa_pointer next;

	if (!attach(false))
		return NULL;
	next = slot != NULL ? slot->next
						: dsa_pointer_atomic_read(&registry->first_slot);
	pg_read_barrier();
	return dsa_get_address(areas[AREA_SLOTS], next);
}

bool
slot_is_for(const Slot *slot, Oid index)
{
	return slot->index == index && slot->database == MyDatabaseId;
}

static Slot *
add_slot(void)
{
	dsa_pointer pointer = dsa_allocate0(areas[AREA_SLOTS], sizeof(Slot));
	Slot *slot = dsa_get_address(areas[AREA_SLOTS], pointer);

	LWLockInitialize(&slot->lock, registry->slot_tranche);
	ConditionVariableInit(&slot->unpinned);
	pg_atomic_init_u64(&slot->last_used, 0);
	for (int i = 0; i < COUNTER_COUNT; i++)
		pg_atomic_init_u64(&slot->counters[i], 0);
	slot->version = 1;
	slot->next = dsa_pointer_atomic_read(&registry->first_slot);
	pg_write_barrier();
	dsa_pointer_atomic_write(&registry->first_slot, pointer);
	return slot;
}

static Slot *
claim_slot(Slot *slot, Oid index)
{
	LWLockAcquire(&slot->lock, LW_EXCLUSIVE);
	slot->database = MyDatabaseId;
	slot->index = index;
	for (int i = 0; i < COUNTER_COUNT; i++)
		pg_atomic_write_u64(&slot->counters[i], 0);
	LWLockRelease(&slot->lock);
	return slot;
}

/* A backend does this once for an index, so a list is fast enough. */
Slot *
registry_find(Oid index, bool create)
{
	Slot *unused = NULL;
	Slot *slot;

	if (!attach(create))
		return NULL;
	LWLockAcquire(&registry->lock, create ? LW_EXCLUSIVE : LW_SHARED);
	for (slot = registry_next(NULL); slot != NULL && !slot_is_for(slot, index);
		 slot = registry_next(slot))
	{
		if (!OidIsValid(slot->index))
			unused = slot;
	}
	if (slot == NULL && create)
		slot = claim_slot(unused != NULL ? unused : add_slot(), index);
	LWLockRelease(&registry->lock);
	return slot;
}

void *
registry_address(SharedPlace place)
{
	if (place & IN_SEGMENT)
		return segment_address((dsm_handle) place);
	return dsa_get_address(areas[AREA_GRAPHS], place);
}

Replica *
slot_replica(const Slot *slot)
{
	Replica *replica = registry_address(slot->replica);

	return replica != NULL && (replica->busy || !replica->dirty) ? replica
																 : NULL;
}

void
registry_free(SharedPlace place, size_t bytes)
{
	if (place & IN_SEGMENT)
		segment_free((dsm_handle) place);
	else
		dsa_free(areas[AREA_GRAPHS], place);
	pg_atomic_fetch_sub_u64(&registry->bytes, (int64) bytes);
}

void
registry_release_replica(dsa_pointer pointer)
{
	Replica *replica = registry_address(pointer);

	if (pg_atomic_sub_fetch_u32(&replica->references, 1) > 0)
		return;
	for (int i = 0; i < REPLICA_BLOCKS; i++)
	{
		if (replica->blocks[i].bytes > 0)
			registry_free(replica->blocks[i].place, replica->blocks[i].bytes);
	}
	registry_free(pointer, sizeof(Replica));
}

/* The caller has locked the slot, and this unlocks it. */
static bool
replace_and_unlock(Slot *slot, dsa_pointer replica)
{
	dsa_pointer old = slot->replica;

	slot->replica = replica;
	slot->version++;
	LWLockRelease(&slot->lock);
	if (DsaPointerIsValid(old))
		registry_release_replica(old);
	return DsaPointerIsValid(old);
}

bool
slot_replace(Slot *slot, dsa_pointer replica)
{
	LWLockAcquire(&slot->lock, LW_EXCLUSIVE);
	return replace_and_unlock(slot, replica);
}

void
slot_discard_spoilt(Slot *slot)
{
	LWLockAcquire(&slot->lock, LW_EXCLUSIVE);
	if (DsaPointerIsValid(slot->replica) && slot_replica(slot) == NULL)
		replace_and_unlock(slot, InvalidDsaPointer);
	else
		LWLockRelease(&slot->lock);
}

static bool
is_gone(Oid database, Oid index)
{
	if (database == MyDatabaseId)
		return !SearchSysCacheExists1(INDEXRELID, ObjectIdGetDatum(index));
	return !SearchSysCacheExists1(DATABASEOID, ObjectIdGetDatum(database));
}

/* A mistake about something just created would only cost a reload. */
void
registry_sweep(void)
{
	AcceptInvalidationMessages();
	for (Slot *slot = registry_next(NULL); slot != NULL;
		 slot = registry_next(slot))
	{
		Oid database = slot->database;
		Oid index = slot->index;

		if (!OidIsValid(index) || !is_gone(database, index))
			continue;
		LWLockAcquire(&slot->lock, LW_EXCLUSIVE);
		if (slot->database != database || slot->index != index)
		{
			LWLockRelease(&slot->lock);
			continue;
		}
		slot->index = InvalidOid;
		replace_and_unlock(slot, InvalidDsaPointer);
	}
}

void
registry_sweep_sometimes(void)
{
	uint64 second = GetCurrentTimestamp() / USECS_PER_SEC;

	if (pg_atomic_exchange_u64(&registry->swept_in, second) != second)
		registry_sweep();
}

/* The graph that was used first after this one was; ties go by address. */
static Slot *
next_to_evict(const Slot *after, uint64 *time)
{
	uint64 after_time = *time;
	Slot *best = NULL;

	for (Slot *slot = registry_next(NULL); slot != NULL;
		 slot = registry_next(slot))
	{
		uint64 used = pg_atomic_read_u64(&slot->last_used);

		if (!DsaPointerIsValid(slot->replica) || used < after_time ||
			(used == after_time && (uintptr_t) slot <= (uintptr_t) after))
			continue;
		if (best == NULL || used < *time ||
			(used == *time && (uintptr_t) slot < (uintptr_t) best))
		{
			best = slot;
			*time = used;
		}
	}
	return best;
}

/* Waiting for the lock could deadlock with a backend that is evicting ours. */
static void
try_to_evict(Slot *slot)
{
	if (LWLockHeldByMe(&slot->lock))
		return;
	for (int tries = 1; !LWLockConditionalAcquire(&slot->lock, LW_EXCLUSIVE);
		 tries++)
	{
		if (tries == EVICTION_TRIES)
			return;
		pg_usleep(EVICTION_PAUSE_MICROSECONDS);
	}
	if (DsaPointerIsValid(slot->replica) &&
		!replica_is_pinned(registry_address(slot->replica)))
		replace_and_unlock(slot, InvalidDsaPointer);
	else
		LWLockRelease(&slot->lock);
}

/* Graphs that are used meanwhile come up again, so stop at the present. */
bool
registry_make_room(size_t bytes)
{
	uint64 now = 0;
	uint64 time = 0;
	Slot *slot = NULL;

	while (pg_atomic_read_u64(&registry->bytes) + bytes >
		   registry_limit_bytes())
	{
		if (now == 0)
			now = GetCurrentTimestamp() + USECS_PER_SEC;
		slot = next_to_evict(slot, &time);
		if (slot == NULL || time > now)
			return false;
		try_to_evict(slot);
	}
	return true;
}

static SharedPlace
allocate(size_t bytes)
{
	dsm_handle segment = segment_create(bytes);

	if (segment != DSM_HANDLE_INVALID)
		return IN_SEGMENT | segment;
	return dsa_allocate_extended(areas[AREA_GRAPHS], bytes, DSA_ALLOC_HUGE);
}

SharedPlace
registry_allocate(size_t bytes)
{
	ErrorContextCallback hint = {error_context_stack, add_memory_hint, NULL};
	volatile SharedPlace place = NO_PLACE;

	/* Counting first keeps two backends from taking the same room. */
	pg_atomic_fetch_add_u64(&registry->bytes, (int64) bytes);
	PG_TRY();
	{
		error_context_stack = &hint;
		if (registry_make_room(0))
			place = allocate(bytes);
	}
	PG_FINALLY();
	{
		if (place == NO_PLACE)
			pg_atomic_fetch_sub_u64(&registry->bytes, (int64) bytes);
	}
	PG_END_TRY();
	return place;
}
