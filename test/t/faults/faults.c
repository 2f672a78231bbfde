/*
 * faults.c
 *	  A library for tests, which makes dyngraph fail at a chosen step.
 *
 * It sets the hook of src/index/fault.h.  Its settings:
 *
 *		faults.step			the name of the steps that count; empty for all
 *		faults.countdown	fail at the Nth of them from now; 0 for never
 *		faults.action		error, cancel, terminate, kill or pause
 *		faults.slow			let every step act as if it had taken long
 *
 * A pause lasts until the backend is cancelled.
 */
#include "postgres.h"

#include <signal.h>

#include "fmgr.h"
#include "miscadmin.h"
#include "utils/guc.h"

PG_MODULE_MAGIC;

extern PGDLLEXPORT void _PG_init(void);

typedef bool (*FaultHook)(const char *step);

typedef enum Action
{
	ACTION_ERROR,
	ACTION_CANCEL,
	ACTION_TERMINATE,
	ACTION_KILL,
	ACTION_PAUSE
} Action;

static const struct config_enum_entry actions[] = {
	{"error", ACTION_ERROR, false},			{"cancel", ACTION_CANCEL, false},
	{"terminate", ACTION_TERMINATE, false}, {"kill", ACTION_KILL, false},
	{"pause", ACTION_PAUSE, false},			{NULL, 0, false}};

static char *chosen_step;
static int countdown;
static int action;
static bool slow;

static void
fail(const char *step)
{
	ereport(LOG, (errmsg("fault at step \"%s\"", step)));
	switch ((Action) action)
	{
		case ACTION_ERROR:
			ereport(ERROR, (errcode(ERRCODE_OUT_OF_MEMORY),
							errmsg("injected error at step \"%s\"", step)));
			break;
		case ACTION_CANCEL:
			kill(MyProcPid, SIGINT);
			break;
		case ACTION_TERMINATE:
			kill(MyProcPid, SIGTERM);
			break;
		case ACTION_KILL:
			kill(MyProcPid, SIGKILL);
			break;
		case ACTION_PAUSE:
			while (!QueryCancelPending && !ProcDiePending)
				pg_usleep(1000);
			break;
	}
}

static bool
at_step(const char *step)
{
	if (countdown > 0 &&
		(*chosen_step == '\0' || strcmp(step, chosen_step) == 0) &&
		--countdown == 0)
		fail(step);
	return slow;
}

void
_PG_init(void)
{
	static FaultHook hook = at_step;

	DefineCustomStringVariable("faults.step", "The steps that count.", NULL,
							   &chosen_step, "", PGC_SUSET, 0, NULL, NULL,
							   NULL);
	DefineCustomIntVariable("faults.countdown", "Which of them fails.", NULL,
							&countdown, 0, 0, PG_INT32_MAX, PGC_SUSET, 0, NULL,
							NULL, NULL);
	DefineCustomEnumVariable("faults.action", "How it fails.", NULL, &action,
							 ACTION_ERROR, actions, PGC_SUSET, 0, NULL, NULL,
							 NULL);
	DefineCustomBoolVariable("faults.slow", "Whether steps take long.", NULL,
							 &slow, false, PGC_SUSET, 0, NULL, NULL, NULL);
	*find_rendezvous_variable("dyngraph fault hook") = &hook;
}
