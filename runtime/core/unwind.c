// Non-local exits: cleanups, escapes, restarts and the guard.
//
// A jump goes from cleanup to cleanup, so that each runs with the stack and the handlers that it
// was set up with.

#include "core/unwind.h"
#include "core/function.h"
#include "core/process.h"
#include "core/sanitizer.h"
#include <string.h>

ArlDynamicState arl_dynamic;
bool arl_is_leaving_full_heap;

// The frames that filled the heap would otherwise show through the unset slots of later ones, and
// the collector would keep all that they held.
__attribute__((noinline)) static void wipe_abandoned_frames(void) {
    char frames[32 << 10];
    explicit_bzero(frames, sizeof frames);
    arl_is_leaving_full_heap = false;
}

ArlValue arl_thunk_body(void *context) {
    return arl_enter((ArlValue)context, 0, NULL, NULL);
}

ArlValue arl_run_to_end(ArlBody body, void *context) {
    bool is_visible;
    ArlValue value = arl_settle_visibly(body(context), &is_visible);
    return is_visible ? value : arl_invisible(value);
}

ArlValue arl_run_with_exit(ArlExit *exit, const ArlHandlerFrame *handler, ArlBody body,
                           void *context, bool *has_jumped) {
    arl_check_stack();
    return arl_run_with_exit_at_once(exit, handler, body, context, has_jumped);
}

ArlValue arl_run_with_exit_at_once(ArlExit *exit, const ArlHandlerFrame *handler, ArlBody body,
                                   void *context, bool *has_jumped) {
    static uint64_t last_serial;
    ArlSite site = arl_state.site;
    const ArlTrace *trace = arl_state.trace;
    exit->outside = arl_dynamic;
    exit->serial = ++last_serial;
    if (_setjmp(exit->registers)) {
        arl_dynamic = exit->outside;
        arl_state.site = site;
        arl_state.trace = trace;
        if (arl_is_leaving_full_heap && exit->arrival.target == exit) {
            wipe_abandoned_frames();
        }
        *has_jumped = true;
        return ARL_UNBOUND;
    }
    arl_dynamic.exits = exit;
    if (handler) {
        arl_dynamic.handlers = handler;
    }
    ArlValue result = arl_run_to_end(body, context);
    arl_dynamic = exit->outside;
    *has_jumped = false;
    return result;
}

ARL_UNSANITIZED void arl_jump(ArlJump jump) {
    // A cleanup cannot take back a trip of the guard by jumping somewhere else.
    if (arl_dynamic.guard && arl_dynamic.guard->trip_reason) {
        jump.target = arl_dynamic.guard;
        jump.destination = NULL;
    }
    for (ArlExit *exit = arl_dynamic.exits; exit; exit = exit->outside.exits) {
        if (exit == jump.target && jump.destination) {
            break;
        }
        if (exit == jump.target || exit->is_cleanup) {
            exit->arrival = jump;
            // The sanitizer gives up on a jump over more than 64 MB of frames.
            const char *here = __builtin_frame_address(0);
            ARL_PERMIT(here, (size_t)((const char *)exit - here));
            _longjmp(exit->registers, 1);
        }
    }
    if (jump.destination) {
        jump.destination->reach(jump.destination, jump.value);
    }
    arl_exit(1);
}

ArlValue arl_protect(ArlBody body, void *context, ArlBody cleanup, void *cleanup_context) {
    ArlExit exit = {.is_cleanup = true};
    bool has_jumped;
    bool is_visible;
    ArlValue result = arl_run_with_exit(&exit, NULL, body, context, &has_jumped);
    ArlValue value = arl_settle_visibly(result, &is_visible);
    arl_settle(cleanup(cleanup_context));
    if (has_jumped) {
        arl_jump(exit.arrival);
    }
    return is_visible ? value : arl_invisible(value);
}

// An escape function knows its exit by number, since it can outlive the frame.
static ArlValue escape(ArlFunction *self, ArlValue value) {
    for (ArlExit *exit = arl_dynamic.exits; exit; exit = exit->outside.exits) {
        if (exit->serial == ARL_CAPTURED(self)[0]) {
            arl_jump((ArlJump){exit, value, arl_state.site, NULL});
        }
    }
    arl_error("cannot escape from a call-cc that has already returned");
}

static ArlValue call_on_escape(void *context) {
    static ArlProcedure procedure = {.signature = "(escape value)",
                                     .flags = ARL_PURE | ARL_STATEFUL};
    ArlValue function = arl_new_closure(&procedure, (ArlCode)escape, 1, 1);
    ARL_CAPTURED(function)[0] = arl_dynamic.exits->serial;
    return arl_enter((ArlValue)context, 1, &function, NULL);
}

ArlValue arl_call_with_escape(ArlValue function) {
    ArlExit exit = {0};
    bool has_jumped;
    ArlValue result = arl_run_with_exit(&exit, NULL, call_on_escape, (void *)function, &has_jumped);
    return has_jumped ? exit.arrival.value : result;
}

void arl_invoke_restart(const char *name) {
    for (ArlExit *exit = arl_dynamic.exits; exit; exit = exit->outside.exits) {
        if (exit->restart && strcmp(exit->restart, name) == 0) {
            arl_jump((ArlJump){exit, ARL_NIL, arl_state.site, NULL});
        }
    }
    arl_error("no 'restart' '%s' found", name);
}

typedef struct {
    ArlBody body;
    void *context;
} Guarded;

static ArlValue run_guarded(void *context) {
    const Guarded *guarded = context;
    arl_dynamic.guard = arl_dynamic.exits;
    return guarded->body(guarded->context);
}

const char *arl_guard(ArlBody body, void *context) {
    ArlExit exit = {0};
    bool has_jumped;
    arl_run_with_exit(&exit, NULL, run_guarded, &(Guarded){body, context}, &has_jumped);
    return exit.trip_reason;
}

bool arl_is_guarded(void) {
    return arl_dynamic.guard != NULL;
}

void arl_trip_guard(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *reason = arl_vformat(format, arguments);
    va_end(arguments);
    ArlExit *guard = arl_dynamic.guard;
    if (!guard) {
        arl_error("%s", reason);
    }
    if (!guard->trip_reason) {
        guard->trip_reason = reason;
    }
    arl_jump((ArlJump){guard, ARL_NIL, arl_state.site, NULL});
}
