/*
 * dyngraph.c
 *	  The library's entry point.
 */
#include "postgres.h"

#include "fmgr.h"
#include "utils/guc.h"

#include "api/resolve.h"

PG_MODULE_MAGIC;

extern PGDLLEXPORT void _PG_init(void);

void
_PG_init(void)
{
	resolve_init();
	MarkGUCPrefixReserved("dyngraph");
}
