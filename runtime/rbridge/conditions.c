// Conditions, both ways. The handlers of the two sides alternate as their frames do, and a
// condition must meet each once, innermost first.
//
// Each entry has a calling handler in R, which offers what it hears to our handlers as far as the
// next relay; R then goes on by itself. A condition of ours that gets as far as a relay is
// signalled in R, and so meets all the rest.

#include "core/function.h"
#include "core/interrupt.h"
#include "rbridge/control.h"
#include "rbridge/values.h"
#include <signal.h>
#include <string.h>

// From R to us

typedef struct {
    Sexp original;
    ArlValue condition;
    const char *manner; // as `hear` in session.c finds it
    const ArlHandlerFrame *handlers;
    int warn; // R's option
    bool is_muffled;
} Hearing;

static bool has_relay(const ArlHandlerFrame *frame) {
    while (frame && !frame->relay) {
        frame = frame->outer;
    }
    return frame != NULL;
}

// R would keep a warning for a prompt that never comes, so the last to hear of it prints it. If the
// option has it ignored or made an error, R does that.
static bool offer_warning(const Hearing *hearing) {
    if (arl_is_muffled(hearing->condition, ARL_OFFER_WARNING)) {
        return true;
    }
    if (has_relay(hearing->handlers) || hearing->warn < 0 || hearing->warn > 1) {
        return false;
    }
    arl_dynamic.handlers = NULL;
    arl_signal_warning(hearing->condition);
    return true;
}

static ArlValue offer_heard(void *context) {
    Hearing *hearing = context;
    arl_dynamic.handlers = hearing->handlers;
    if (strcmp(hearing->manner, "error") == 0) {
        arl_raise(hearing->condition);
    }
    ArlValue earlier = arl_r_entry->heard;
    arl_r_entry->heard = hearing->condition;
    if (strcmp(hearing->manner, "muffleWarning") == 0) {
        hearing->is_muffled = offer_warning(hearing);
    } else if (strcmp(hearing->manner, "muffleMessage") == 0) {
        hearing->is_muffled = arl_is_muffled(hearing->condition, ARL_OFFER_MESSAGE);
    } else if (strcmp(hearing->manner, "interrupt") == 0) {
        // While it sleeps, R takes the signal for itself.
        (void)raise(SIGINT);
        arl_poll_interrupt();
    } else {
        arl_signal(hearing->condition);
    }
    arl_r_entry->heard = earlier;
    return ARL_NIL;
}

static ArlValue hear(void *context) {
    Hearing *hearing = context;
    bool is_ours = hearing->original == arl_r_entry->relayed_copy;
    hearing->condition = is_ours ? arl_r_entry->relayed : arl_from_r(hearing->original);
    bool is_visible = false;
    return arl_r_run_arl(offer_heard, hearing, &is_visible);
}

// Takes the condition, its manner, and the depth of the entry whose handler this is.
Sexp arl_r_hear(Sexp call, Sexp primitive, Sexp arguments, Sexp frame) {
    (void)call, (void)primitive, (void)frame;
    Sexp condition = arl_r.cdr(arguments);
    Sexp manner = arl_r.cdr(condition);
    int depth = arl_r.as_integer(arl_r.car(arl_r.cdr(manner)));
    const ArlREntry *owner = arl_r_entry;
    while (owner->depth > depth) {
        owner = owner->outer;
    }
    Hearing hearing = {.original = arl_r.car(condition),
                       .manner = arl_r.text(arl_r.chars_at(arl_r.car(manner), 0)),
                       .handlers = owner->dynamic.handlers,
                       .warn = arl_r.as_integer(arl_r.option(R_NAME("warn")))};
    arl_r_shield(hear, &hearing, false);
    return arl_r.logical(hearing.is_muffled);
}

// From us to R

typedef struct {
    ArlValue condition;
    ArlOffer kind;
} Relayed;

static ArlValue signal_in_r(void *context) {
    static const char *const signallers[] = {[ARL_OFFER_NOTICE] = "signalCondition",
                                             [ARL_OFFER_WARNING] = "warning",
                                             [ARL_OFFER_MESSAGE] = "message",
                                             [ARL_OFFER_ERROR] = "stop"};
    const Relayed *relayed = context;
    Sexp copy = arl_r.protect(arl_to_r(relayed->condition));
    arl_r_entry->relayed = relayed->condition;
    arl_r_entry->relayed_copy = copy;
    Sexp call = arl_r.protect(arl_r.call1(arl_r.symbol(signallers[relayed->kind]), copy));
    arl_r.eval(call, *arl_r.base_env);
    arl_r.unprotect(2);
    return ARL_NIL;
}

bool arl_r_relay(ArlValue condition, ArlOffer kind) {
    if (!arl_r_entry || !arl_inherits(condition, "condition")) {
        return false;
    }
    if (kind == ARL_OFFER_EXHAUSTION) {
        arl_r_raise_from_shield(condition);
    }
    if (kind != ARL_OFFER_ERROR && condition == arl_r_entry->heard) {
        return true;
    }
    arl_settle(arl_r_enter_unheard(signal_in_r, &(Relayed){condition, kind}));
    // It has been muffled or printed by now.
    if (kind == ARL_OFFER_WARNING || kind == ARL_OFFER_MESSAGE) {
        arl_invoke_restart(kind == ARL_OFFER_WARNING ? "muffleWarning" : "muffleMessage");
    }
    return true;
}
