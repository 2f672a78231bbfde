/*
 * dyngraph.c
 *	  The library's entry point.
 */
#include "postgres.h"

#include "fmgr.h"
#include "utils/guc.h"

#include "api/resolve.h"
#include "cache/cache.h"
#include "index/method.h"
#include "index/pending.h"

PG_MODULE_MAGIC;

extern PGDLLEXPORT void _PG_init(void);

void
_PG_init(void)
{
	method_init();
	pending_init();
	cache_init();
	resolve_init();
	MarkGUCPrefixReserved("dyngraph");
}
