/*
 * fault.h
 *	  The steps at which a test can make a backend fail.
 *
 * Nothing in this library sets the hook, and no setting or SQL function can.
 * It takes another library, which only a superuser can load; the tests build
 * one from test/t/faults.  So they try the same binary that is installed.
 */
#ifndef DYNGRAPH_FAULT_H
#define DYNGRAPH_FAULT_H

#include "fmgr.h"

/*
 * Need not return.  True asks the step to act as if it had taken long.  If the
 * step counts something, the hook may change the amount.
 */
typedef bool (*FaultHook)(const char *step, uint64 *amount);

static inline bool
fault_call_hook(const char *step, uint64 *amount)
{
	static FaultHook **hook;

	if (unlikely(hook == NULL))
		hook = (FaultHook **) find_rendezvous_variable("dyngraph fault hook");
	return unlikely(*hook != NULL) && (**hook)(step, amount);
}

static inline bool
fault_step(const char *step)
{
	return fault_call_hook(step, NULL);
}

static inline uint64
fault_amount(const char *step, uint64 amount)
{
	fault_call_hook(step, &amount);
	return amount;
}

#endif
