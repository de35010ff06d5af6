// A failure is a jump that has stopped at the host. Given back to Arl, it goes on as it began.

#include "core/heap.h"
#include "core/process.h"
#include "core/trace.h"
#include "core/vector.h"
#include "embed/embed.h"

// Null for a value.
static const ArlHostFailure *failure_of(ArlRef reference) {
    if (reference.opaque == ARL_UNBOUND) {
        reference = ARL_FIXED_FAILURE("this ArlRef has never been given a value");
    }
    return ARL_HAS_TYPE(reference.opaque, ARL_TYPE_FAILURE)
               ? (const ArlHostFailure *)reference.opaque
               : NULL;
}

bool arl_failed(ArlRef result) {
    return failure_of(result) != NULL;
}

const char *arl_failure_message(ArlRef result) {
    const ArlHostFailure *failure = failure_of(result);
    return failure ? failure->message : "";
}

const char *arl_failure_position(ArlRef result) {
    const ArlHostFailure *failure = failure_of(result);
    return failure && failure->position ? failure->position : "";
}

bool arl_failure_is_quit(ArlRef result, int *status) {
    const ArlHostFailure *failure = failure_of(result);
    bool is_quit = failure && failure->cause == ARL_BY_QUIT;
    if (is_quit && status) {
        *status = arl_integer_of(failure->value);
    }
    return is_quit;
}

static ArlValue signal_message(void *message) {
    arl_require(message, "arl_fail", "the message");
    arl_error("%s", (const char *)message);
}

ArlRef arl_fail(const char *message) {
    return arl_host_enter(signal_message, (void *)message);
}

// From a jump to a failure

// No other jump has an integer and nowhere to go.
void arl_quit_to_host(int status) {
    arl_jump((ArlJump){NULL, arl_integer(status), arl_state.site, NULL});
}

static ArlHostFailure failure_for(const ArlJump *jump, bool is_error) {
    if (is_error) {
        return (ArlHostFailure){.message = arl_condition_text(jump->value), .value = jump->value};
    }
    if (jump->destination) {
        return (ArlHostFailure){.message = "a continuation cannot cross a call from C"};
    }
    if (jump->target) {
        return (ArlHostFailure){.cause = ARL_BY_ESCAPE,
                                .message = "an escape is leaving through a C function",
                                .value = jump->value,
                                .exit_serial = jump->target->serial};
    }
    if (!arl_is_integer(jump->value)) {
        return (ArlHostFailure){.message = "the program was interrupted"};
    }
    const char *message =
        arl_format("the program quit with status %d", arl_integer_of(jump->value));
    return (ArlHostFailure){.cause = ARL_BY_QUIT, .message = message, .value = jump->value};
}

static ArlValue new_failure(void *context) {
    const ArlExit *exit = context;
    ArlSite site = exit->arrival.site;
    ArlHostFailure *failure = ARL_NEW(ArlHostFailure);
    *failure = failure_for(&exit->arrival, exit->arrival.target == exit);
    failure->header.type = ARL_TYPE_FAILURE;
    failure->position = site ? arl_format("%.*s", (int)arl_position_length(site), site) : NULL;
    return (ArlValue)failure;
}

ArlRef arl_failure_at(const ArlExit *exit) {
    ArlExit own = {.is_cleanup = true};
    ArlHandlerFrame handler = {NULL, ARL_NIL, &own, NULL, NULL};
    bool has_jumped;
    ArlValue failure =
        arl_run_with_exit_at_once(&own, &handler, new_failure, (void *)exit, &has_jumped);
    return has_jumped ? ARL_FIXED_FAILURE("cannot allocate memory: the heap is full")
                      : arl_ref(failure);
}

// And back

static _Noreturn void resume(const ArlHostFailure *failure) {
    arl_state.site = failure->position ? failure->position : arl_state.site;
    if (failure->cause == ARL_BY_QUIT) {
        arl_exit(arl_integer_of(failure->value));
    }
    if (failure->cause == ARL_BY_ESCAPE) {
        for (ArlExit *exit = arl_dynamic.exits; exit; exit = exit->outside.exits) {
            if (exit->serial == failure->exit_serial) {
                arl_jump((ArlJump){exit, failure->value, arl_state.site, NULL});
            }
        }
        arl_error("cannot go on with an escape whose target has already returned");
    }
    if (failure->value == ARL_UNBOUND) {
        arl_error("%s", failure->message);
    }
    arl_raise(failure->value);
}

ArlValue arl_host_value(ArlRef reference) {
    const ArlHostFailure *failure = failure_of(reference);
    if (failure) {
        resume(failure);
    }
    return arl_normal_form(reference.opaque);
}
