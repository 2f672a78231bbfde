/*
 * private_host.c
 *	  A Host on a memory context.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "api/private_host.h"

static void *
scratch_alloc(Host *host, size_t bytes)
{
	return MemoryContextAllocHuge(((PrivateHost *) host)->memory, bytes);
}

static void
scratch_free(Host *host, void *pointer)
{
	pfree(pointer);
}

static void *
block_address(Host *host, int block)
{
	return ((PrivateHost *) host)->blocks[block];
}

static void *
resize_block(Host *host, int block, size_t bytes, size_t keep)
{
	void *old = block_address(host, block);
	void *address = bytes > 0 ? scratch_alloc(host, bytes) : NULL;

	if (address != NULL && keep > 0)
		memcpy(address, old, keep);
	host_free(host, old);
	((PrivateHost *) host)->blocks[block] = address;
	return address;
}

static void
check_interrupts(Host *host)
{
	CHECK_FOR_INTERRUPTS();
}

void
private_host_init(PrivateHost *host, const Host *model, MemoryContext memory)
{
	*host = (PrivateHost){.host = *model, .memory = memory};
	host->host.resize_block = resize_block;
	host->host.block_address = block_address;
	host->host.scratch_alloc = scratch_alloc;
	host->host.scratch_free = scratch_free;
	host->host.check_interrupts = check_interrupts;
}
