// Entries and shields; control.h draws them.
//
// A jump of ours that meets a shield waits in the entry, while R is told to jump to its top level.
// That runs R's on.exit code as far as the entry, which drops R's jump and resumes ours. A jump of
// R's that meets an entry becomes one of ours to the next shield, which resumes it.

#include "rbridge/control.h"
#include "core/function.h"
#include "core/stack.h"
#include "rbridge/references.h"
#include "rbridge/session.h"
#include "rbridge/values.h"

ArlREntry *arl_r_entry;

// Jumps of ours that a shield takes, so that they never arrive. The value of the first is a handle
// of R's token, and that of the second a condition.
static ArlDestination resuming;
static ArlDestination raising;

// Where R notes a jump that an entry has stopped: one for each depth, so that none is in use twice.
static ARL_ARRAY(Sexp) tokens;

// Shields

typedef struct {
    ArlValue condition;
    Sexp copy;
} Raised;

static ArlValue copy_condition(void *context) {
    Raised *raised = context;
    raised->copy = arl_to_r(raised->condition);
    return ARL_NIL;
}

static void pass_on(ArlJump jump, bool relays) {
    if (jump.destination == &resuming) {
        arl_r.continue_unwind(arl_r_handled(jump.value));
    }
    if (jump.destination == &raising && relays) {
        Raised raised = {jump.value, NULL};
        arl_state.site = jump.site;
        arl_r_shield(copy_condition, &raised, false);
        arl_r.protect(raised.copy);
        arl_r.eval(arl_r.protect(arl_r.call1(R_NAME("stop"), raised.copy)), *arl_r.base_env);
    }
    arl_r_entry->is_escaping = true;
    arl_r_entry->escape = jump;
    arl_r.jump_to_top_level();
}

void arl_r_shield(ArlBody body, void *context, bool relays) {
    if (!arl_r_entry) {
        arl_r.error("Arl cannot be called while it is not calling R");
        return;
    }
    uint64_t serial = arl_r_entry->serial;
    // R may have jumped out of an earlier shield, and left that in the state.
    ArlDynamicState found = arl_dynamic;
    arl_dynamic = arl_r_entry->dynamic;
    ArlHandlerFrame frame = {.outer = arl_dynamic.handlers, .relay = arl_r_relay};
    // Zeroing the registers too would take a tenth of the time of a short callback.
    ArlExit exit;
    exit.is_cleanup = true;
    exit.restart = exit.trip_reason = NULL;
    bool has_jumped = false;
    arl_run_with_exit_at_once(&exit, relays ? &frame : NULL, body, context, &has_jumped);
    if (!arl_r_entry || arl_r_entry->serial != serial) {
        arl_error("a continuation cannot return into a call of R that has ended");
    }
    arl_dynamic = found;
    if (has_jumped) {
        arl_r_use_locale_of_r();
        pass_on(exit.arrival, relays);
    }
}

void arl_r_raise_from_shield(ArlValue condition) {
    arl_jump((ArlJump){NULL, condition, arl_state.site, &raising});
}

static void send_state(void) {
    arl_r_send_settings();
    arl_r_send_environments();
}

static void fetch_state(void) {
    arl_r_fetch_settings();
    if (arl_r_entry->shared) {
        arl_r_fetch_environments();
    }
}

ArlValue arl_r_run_arl(ArlBody body, void *context, bool *is_visible) {
    uint64_t serial = arl_r_entry->serial;
    fetch_state();
    arl_r_use_our_locale();
    ArlSite site = arl_state.site;
    ArlValue value = body(context);
    *is_visible = true;
    if (value == ARL_PENDING) {
        value = arl_settle_visibly(value, is_visible);
    }
    arl_state.site = site;
    if (!arl_r_entry || arl_r_entry->serial != serial) {
        // The shield tells the program.
        arl_jump((ArlJump){NULL, ARL_NIL, site, &raising});
    }
    arl_r_use_locale_of_r();
    send_state();
    return value;
}

// Entries

static ArlValue do_work(void *context) {
    ArlREntry *entry = context;
    arl_r_balance_heaps();
    send_state();
    ArlValue result = arl_settle_visibly(entry->work(entry->context), &entry->is_visible);
    fetch_state();
    entry->result = result;
    return ARL_NIL;
}

Sexp arl_r_work(Sexp call, Sexp primitive, Sexp arguments, Sexp frame) {
    (void)call, (void)primitive, (void)arguments, (void)frame;
    arl_r_shield(do_work, arl_r_entry, false);
    return R_NIL;
}

// An exiting handler gets a list that starts with the condition.
static ArlValue take_overflow(void *caught) {
    arl_r_entry->overflow = arl_from_r(arl_r.element(caught, 0));
    return ARL_NIL;
}

static Sexp run_entry(void *context) {
    ArlREntry *entry = context;
    if (!entry->hears) {
        arl_r_shield(do_work, entry, false);
        return R_NIL;
    }
    Sexp call = arl_r.protect(arl_r.call1(R_NAME("enter"), arl_r.integer(entry->depth)));
    Sexp caught = arl_r.protect(arl_r.eval(call, arl_r_support));
    if (arl_r.type_of(caught) == R_LIST) {
        arl_r_shield(take_overflow, caught, false);
    }
    return arl_r_unprotected(2, R_NIL);
}

static Sexp new_token(void) {
    Sexp token = arl_r.new_unwind_token();
    arl_r.preserve(token);
    return token;
}

// R has left the entry by now, so we are free to jump.
static void leave_entry(void *context, int has_jumped) {
    const ArlREntry *entry = context;
    arl_r_entry = entry->outer;
    arl_dynamic = entry->dynamic;
    arl_r_use_our_locale();
    if (!has_jumped) {
        return;
    }
    arl_r_fetch_settings();
    if (entry->is_escaping) {
        arl_jump(entry->escape);
    }
    if (!entry->outer) {
        arl_error("R has abandoned the call");
    }
    // Our cleanups may call R on the way.
    Sexp taken = tokens.items[entry->depth];
    tokens.items[entry->depth] = new_token();
    ArlValue handle = arl_r_new_handle(taken);
    arl_r.release(taken);
    arl_jump((ArlJump){NULL, handle, arl_state.site, &resuming});
}

static bool is_on_this_stack(const void *address) {
    return (uintptr_t)address - (uintptr_t)arl_stack.bottom < arl_stack.size;
}

bool arl_r_is_busy(void) {
    return arl_r_entry && !is_on_this_stack(arl_r_entry);
}

// R goes a twentieth past its limit to report an overflow, and needs some room to get as far as
// having handlers. The functions that run at exit are on the system's stack.
static void share_stack(const char *here) {
    enum { UNCHECKED_SIZE = 192 << 10, ROOM_TO_START = 128 << 10 };
    if (!is_on_this_stack(here)) {
        *arl_r.stack_limit = UINTPTR_MAX;
        return;
    }
    if (arl_r_is_busy()) {
        arl_error("R is in use by another thread");
    }
    size_t limit = (arl_stack.size - UNCHECKED_SIZE) / 20 * 19;
    arl_check_stack();
    if ((size_t)(arl_stack_top(arl_stack) - here) + ROOM_TO_START > limit) {
        arl_stack_overflow(arl_state.site);
    }
    *arl_r.stack_start = (uintptr_t)arl_stack_top(arl_stack);
    *arl_r.stack_limit = limit;
}

static ArlValue enter(ArlBody work, void *context, bool hears) {
    static uint64_t last_serial;
    if (arl_is_guarded()) {
        arl_trip_guard("it calls R");
    }
    share_stack(__builtin_frame_address(0));
    ArlREntry entry = {.outer = arl_r_entry,
                       .depth = arl_r_entry ? arl_r_entry->depth + 1 : 0,
                       .serial = ++last_serial,
                       .dynamic = arl_dynamic,
                       .work = work,
                       .context = context,
                       .hears = hears};
    if (entry.depth == tokens.count) {
        ARL_PUSH(tokens, new_token());
    }
    arl_r_entry = &entry;
    arl_r_use_locale_of_r();
    arl_r.unwind_protect(run_entry, &entry, leave_entry, &entry, tokens.items[entry.depth]);
    arl_r_entry = entry.outer;
    if (entry.result == ARL_UNBOUND) {
        arl_raise(entry.overflow);
    }
    return entry.is_visible ? entry.result : arl_invisible(entry.result);
}

ArlValue arl_r_enter(ArlBody work, void *context) {
    return enter(work, context, true);
}

ArlValue arl_r_enter_unheard(ArlBody work, void *context) {
    return enter(work, context, false);
}
