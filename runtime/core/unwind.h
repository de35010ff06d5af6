// The dynamic state behind condition.h: where control can exit to, and who hears of conditions.
// Both are chains of frames on the C stack, innermost first.

#ifndef ARL_CORE_UNWIND_H
#define ARL_CORE_UNWIND_H

#include "core/condition.h"
#include <setjmp.h>

typedef struct ArlExit ArlExit;

typedef enum {
    ARL_OFFER_NOTICE,    // control may come back
    ARL_OFFER_WARNING,   // the same, inside the restart "muffleWarning"
    ARL_OFFER_MESSAGE,   // or "muffleMessage"
    ARL_OFFER_ERROR,     // it does not come back
    ARL_OFFER_EXHAUSTION // nor is there room to call a handler before unwinding
} ArlOffer;

typedef struct ArlHandlerFrame {
    const char *class_name; // null for whatever is raised, of any class
    ArlValue function;
    ArlExit *exit; // null for a calling handler
    const struct ArlHandlerFrame *outer;
    // In place of a handler, where R's frames come next. True if the search ends there.
    bool (*relay)(ArlValue condition, ArlOffer kind);
} ArlHandlerFrame;

typedef struct {
    ArlExit *exits;
    const ArlHandlerFrame *handlers; // while a calling handler runs, only those outside it
    ArlExit *guard;
    int running_units; // of eval and load, one inside another
    // The rest is Arc's, and is here so that every exit restores it.
    bool is_atomic;
    struct ArcContinuation *continuation; // of the innermost ccc that has yet to return
} ArlDynamicState;

extern ArlDynamicState arl_dynamic;
// From a lack of memory until its error is caught.
extern bool arl_is_leaving_full_heap;

// The end of a jump that leaves the frames inside its target, if any, for some other place.
typedef struct ArlDestination {
    void (*reach)(struct ArlDestination *self, ArlValue value); // does not return
} ArlDestination;

// A jump in progress. With neither target nor destination, it ends the process once the cleanups
// have run.
typedef struct {
    ArlExit *target;
    ArlValue value;
    ArlSite site;
    ArlDestination *destination;
} ArlJump;

struct ArlExit {
    ArlDynamicState outside;
    uint64_t serial;         // greater than that of every earlier exit
    bool is_cleanup;         // every jump that passes stops here first
    const char *restart;     // its name, if it is a restart
    const char *trip_reason; // of a guard that has tripped
    ArlJump arrival;
    jmp_buf registers;
};

// Runs a body with `exit`, which starts zeroed, as the innermost one, and with the handler if it is
// not null. Gives the body's result, or ARL_UNBOUND with `has_jumped` set and exit->arrival filled.
ArlValue arl_run_with_exit(ArlExit *exit, const ArlHandlerFrame *handler, ArlBody body,
                           void *context, bool *has_jumped);
// The same without a check of the stack, so that nothing can jump before the exit is in place.
ArlValue arl_run_with_exit_at_once(ArlExit *exit, const ArlHandlerFrame *handler, ArlBody body,
                                   void *context, bool *has_jumped);
// Offers a warning or a message to the handlers, inside its restart.
bool arl_is_muffled(ArlValue condition, ArlOffer kind);
// Runs a body and its tail calls; the result is pending only if it is invisible.
ArlValue arl_run_to_end(ArlBody body, void *context);
_Noreturn void arl_jump(ArlJump jump);
// Gives the result of a unit. If that is a tail call, the unit counts as running until it returns.
ArlValue arl_continue_unit(ArlValue result);

#endif
