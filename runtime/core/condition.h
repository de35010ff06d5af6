// Conditions and non-local exits. Handlers and exits are frames on the C stack, so generated code
// never calls setjmp. An error that nothing handles prints "file:line:column: error: text" on
// standard error, runs the cleanups, and ends the process with status 1.

#ifndef ARL_CORE_CONDITION_H
#define ARL_CORE_CONDITION_H

#include "core/buffer.h"
#include "core/value.h"

// A list of message and call, with the classes "simpleError", "error", "condition" or the like.
ArlValue arl_new_condition(ArlValue message, const char *specific_class, const char *general_class);
const char *arl_condition_text(ArlValue condition);

_Noreturn void arl_error(const char *format, ...) ARL_PRINTF(1);
_Noreturn void arl_raise(ArlValue condition);
// Unless a handler muffles it or exits, a warning or message goes to standard error.
void arl_warning(const char *format, ...) ARL_PRINTF(1);
void arl_signal_warning(ArlValue condition);
void arl_signal_message(ArlValue condition);
// Offers a condition to the handlers, and returns if none exits.
void arl_signal(ArlValue condition);
// Exits to the innermost "muffleWarning" or "muffleMessage"; an error if there is none.
_Noreturn void arl_invoke_restart(const char *name);
// Prints an error as if nothing had handled it.
void arl_report_error(ArlValue condition, ArlSite site);

// Code to run inside a frame. Whatever runs it settles its result inside the frame, and gives the
// value back through arl_invisible if it was invisible; so the functions below may give
// ARL_PENDING.
typedef ArlValue (*ArlBody)(void *context);
// The body that calls the function `(ArlValue)context` on no arguments.
ArlValue arl_thunk_body(void *context);

typedef struct {
    const char *class_name;
    ArlValue function;
} ArlHandler;

// tryCatch: unwinds, then calls the first handler that matches, inside the ones after it.
ArlValue arl_try_catch(ArlBody body, void *context, int count, const ArlHandler *handlers);
// withCallingHandlers: calls each handler that matches, where the condition arises.
ArlValue arl_with_handlers(ArlBody body, void *context, int count, const ArlHandler *handlers);
// Runs the cleanup however the body ends.
ArlValue arl_protect(ArlBody body, void *context, ArlBody cleanup, void *cleanup_context);
// Calls a function on an escape function of one argument, valid until this returns.
ArlValue arl_call_with_escape(ArlValue function);

typedef struct {
    ArlValue condition; // ARL_UNBOUND if the body returned
    ArlSite site;
} ArlFailure;

// For C callers: gives ARL_UNBOUND and fills in `failure` if the body signals an error.
ArlValue arl_attempt(ArlBody body, void *context, ArlFailure *failure);

// The guard, under which the compiler runs a program's macros ahead of time. Any effect trips it,
// and so does a warning or message that would be printed. Handlers outside the guard see nothing
// but errors. A trip passes all handlers by and runs the cleanups, which are guarded too.
// Returns why the guard tripped, such as "it calls cat", or null if it did not.
const char *arl_guard(ArlBody body, void *context);
bool arl_is_guarded(void);
_Noreturn void arl_trip_guard(const char *format, ...) ARL_PRINTF(1);

// Signals "stack overflow" to the exiting handlers alone, since the others have no room to run.
_Noreturn void arl_stack_overflow(ArlSite site);
// The same for a lack of memory. Without a message it allocates nothing, and signals a condition
// that arl_prepare_conditions made earlier.
_Noreturn void arl_out_of_memory(const char *message);
void arl_prepare_conditions(void);
// For C code that recurses on data. It also notices an interrupt.
static inline void arl_check_stack(void) {
    if ((char *)__builtin_frame_address(0) < arl_state.stack_limit) {
        arl_stack_overflow(arl_state.site);
    }
}

#endif
