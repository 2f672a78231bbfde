/*
 * after_ddl.c
 *	  The event triggers that keep indexes and their graphs in order.
 */
#include "postgres.h"

#include "commands/event_trigger.h"

#include "cache/registry.h"
#include "index/build.h"
#include "index/trigger.h"

PG_FUNCTION_INFO_V1(dg_after_ddl);

Datum
dg_after_ddl(PG_FUNCTION_ARGS)
{
	EventTriggerData *event = (EventTriggerData *) fcinfo->context;

	if (!CALLED_AS_EVENT_TRIGGER(fcinfo))
		ereport(
			ERROR,
			(errcode(ERRCODE_E_R_I_E_EVENT_TRIGGER_PROTOCOL_VIOLATED),
			 errmsg(
				 "function \"dg_after_ddl\" is only for the event triggers of dyngraph")));

	if (strcmp(event->event, "sql_drop") == 0)
	{
		registry_sweep();

		/* A dropped table takes its trigger with it. */
		if (event->tag != CMDTAG_DROP_TABLE)
			trigger_remove_unused();
	}
	else
	{
		build_check_after(event->parsetree);
		trigger_rearm_after(event->parsetree);
	}
	PG_RETURN_VOID();
}
