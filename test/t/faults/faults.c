/*
 * faults.c
 *	  A library for tests, which makes dyngraph fail at a chosen step.
 *
 * It sets the hook of src/index/fault.h.  Its settings:
 *
 *		faults.step			the name of the steps that count; empty for all
 *		faults.countdown	fail at the Nth of them from now; 0 for never
 *		faults.action		error, cancel, terminate, kill, pause or wait
 *		faults.slow			let every step act as if it had taken long
 *		faults.work			milliseconds of processor time that those steps take
 *		faults.scale		a factor for the amounts that those steps count
 *
 * A pause lasts until the backend is cancelled, and a wait until it gets the
 * advisory lock 0.
 */
#include "postgres.h"

#include <signal.h>
#include <time.h>

#include "fmgr.h"
#include "miscadmin.h"
#include "utils/fmgrprotos.h"
#include "utils/guc.h"

PG_MODULE_MAGIC;

extern PGDLLEXPORT void _PG_init(void);

typedef bool (*FaultHook)(const char *step, uint64 *amount);

typedef enum Action
{
	ACTION_ERROR,
	ACTION_CANCEL,
	ACTION_TERMINATE,
	ACTION_KILL,
	ACTION_PAUSE,
	ACTION_WAIT
} Action;

static const struct config_enum_entry actions[] = {
	{"error", ACTION_ERROR, false},
	{"cancel", ACTION_CANCEL, false},
	{"terminate", ACTION_TERMINATE, false},
	{"kill", ACTION_KILL, false},
	{"pause", ACTION_PAUSE, false},
	{"wait", ACTION_WAIT, false},
	{NULL, 0, false}};

static char *chosen_step;
static int countdown;
static int action;
static bool slow;
static int work;
static int scale = 1;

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
		case ACTION_WAIT:
			DirectFunctionCall1(pg_advisory_xact_lock_int8, Int64GetDatum(0));
			break;
	}
}

static void
keep_busy(void)
{
	clock_t end = clock() + work * (CLOCKS_PER_SEC / 1000);

	while (clock() < end)
		continue;
}

static bool
at_step(const char *step, uint64 *amount)
{
	if (*chosen_step != '\0' && strcmp(step, chosen_step) != 0)
		return slow;
	if (work > 0)
		keep_busy();
	if (amount != NULL)
		*amount *= scale;
	if (countdown > 0 && --countdown == 0)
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
	DefineCustomIntVariable("faults.work", "How long they take.", NULL, &work,
							0, 0, 1000, PGC_SUSET, 0, NULL, NULL, NULL);
	DefineCustomIntVariable("faults.scale", "How much more they count.", NULL,
							&scale, 1, 0, PG_INT32_MAX, PGC_SUSET, 0, NULL,
							NULL, NULL);
	*find_rendezvous_variable("dyngraph fault hook") = &hook;
}
