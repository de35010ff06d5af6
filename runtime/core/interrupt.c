// The signal handler only moves the stack's limits above every frame. The next check of the stack
// then takes its slow path, and the next tail call goes to the trampoline, and both poll. So code
// that is not interrupted pays nothing more.
//
// A thread of Arc on another stack only has to give way to the main one. If it is stuck in C code,
// a second signal ends it.

#include "core/interrupt.h"
#include "core/stack.h"
#include "core/unwind.h"
#include <signal.h>

static volatile ArlState *const state = &arl_state;
static ArlExit *volatile landing; // null while nothing can be interrupted
static volatile sig_atomic_t is_requested;

static bool is_landing_on_this_stack(void) {
    return (uintptr_t)landing - (uintptr_t)arl_stack.bottom < arl_stack.size;
}

static void request_interrupt(int signal_number) {
    (void)signal_number;
    if (!landing) {
        return;
    }
    if (is_requested || is_landing_on_this_stack()) {
        state->stack_limit = ARL_ABOVE_EVERY_FRAME;
        state->tail_limit = ARL_ABOVE_EVERY_FRAME;
    }
    state->poll_limit = ARL_ABOVE_EVERY_FRAME;
    is_requested = true;
}

void arl_catch_interrupts(void) {
    sigaction(SIGINT, &(struct sigaction){.sa_handler = request_interrupt}, NULL);
}

bool arl_is_interrupt_waiting(void) {
    return is_requested;
}

void arl_break(void) {
    arl_jump((ArlJump){landing, ARL_NIL, arl_state.site, NULL});
}

void arl_poll_interrupt(void) {
    bool is_due =
        state->stack_limit == ARL_ABOVE_EVERY_FRAME || (is_requested && is_landing_on_this_stack());
    if (is_due && arl_dynamic.exits) {
        is_requested = !is_landing_on_this_stack();
        arl_reset_limits();
        arl_break();
    }
}

typedef struct {
    ArlBody body;
    void *context;
} Interruptible;

static ArlValue run_exposed(void *context) {
    const Interruptible *work = context;
    landing = arl_dynamic.exits;
    return work->body(work->context);
}

bool arl_run_interruptibly(ArlBody body, void *context) {
    ArlExit exit = {0};
    bool has_jumped;
    arl_run_with_exit(&exit, NULL, run_exposed, &(Interruptible){body, context}, &has_jumped);
    landing = NULL;
    is_requested = false;
    arl_reset_limits();
    return !has_jumped;
}
