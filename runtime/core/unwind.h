// The dynamic state behind condition.h: where control can exit to, and who hears of conditions.
// Both are chains of frames on the C stack, innermost first.

#ifndef ARL_CORE_UNWIND_H
#define ARL_CORE_UNWIND_H

#include "core/condition.h"
#include <setjmp.h>

typedef struct ArlExit ArlExit;

typedef struct ArlHandlerFrame {
    const char *class_name; // null for whatever is raised, of any class
    ArlValue function;
    ArlExit *exit; // null for a calling handler
    const struct ArlHandlerFrame *outer;
} ArlHandlerFrame;

typedef struct {
    ArlExit *exits;
    const ArlHandlerFrame *handlers; // while a calling handler runs, only those outside it
    ArlExit *guard;
    int running_units; // of eval and load, one inside another
} ArlDynamicState;

extern ArlDynamicState arl_dynamic;
// From a lack of memory until its error is caught.
extern bool arl_is_leaving_full_heap;

// A jump in progress. With no target, it ends the process once the cleanups have run.
typedef struct {
    ArlExit *target;
    ArlValue value;
    ArlSite site;
} ArlJump;

struct ArlExit {
    ArlDynamicState outside;
    bool is_cleanup;         // every jump that passes stops here first
    const char *restart;     // its name, if it is a restart
    uint64_t escape;         // its serial number, if an escape function leads here
    const char *trip_reason; // of a guard that has tripped
    ArlJump arrival;
    jmp_buf registers;
};

// Runs a body with `exit`, which starts zeroed, as the innermost one, and with the handler if it is
// not null. Gives the body's result, or ARL_UNBOUND with `has_jumped` set and exit->arrival filled.
ArlValue arl_run_with_exit(ArlExit *exit, const ArlHandlerFrame *handler, ArlBody body,
                           void *context, bool *has_jumped);
// Runs a body and its tail calls; the result is pending only if it is invisible.
ArlValue arl_run_to_end(ArlBody body, void *context);
_Noreturn void arl_jump(ArlJump jump);
// Gives the result of a unit. If that is a tail call, the unit counts as running until it returns.
ArlValue arl_continue_unit(ArlValue result);

#endif
