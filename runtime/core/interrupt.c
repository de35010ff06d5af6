// The signal handler only moves the stack's two limits above every frame. The next check of the
// stack then takes its slow path, and the next tail call goes to the trampoline, and both poll. So
// code that is not interrupted pays nothing more.

#include "core/interrupt.h"
#include "core/unwind.h"
#include <signal.h>

#define ABOVE_EVERY_FRAME ((char *)UINTPTR_MAX)

static volatile ArlState *const state = &arl_state;
static ArlExit *volatile landing; // null while nothing can be interrupted
static char *true_stack_limit;
static char *true_tail_limit;

static void request_interrupt(int signal_number) {
    (void)signal_number;
    if (landing) {
        state->stack_limit = ABOVE_EVERY_FRAME;
        state->tail_limit = ABOVE_EVERY_FRAME;
        state->poll_limit = ABOVE_EVERY_FRAME;
    }
}

void arl_catch_interrupts(void) {
    sigaction(SIGINT, &(struct sigaction){.sa_handler = request_interrupt}, NULL);
}

// In this order, a second signal between the two leaves a request that will be seen.
static void restore_limits(void) {
    state->tail_limit = true_tail_limit;
    state->stack_limit = true_stack_limit;
}

void arl_poll_interrupt(void) {
    if (state->stack_limit == ABOVE_EVERY_FRAME) {
        restore_limits();
        arl_jump((ArlJump){landing, ARL_NIL, arl_state.site});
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
    true_stack_limit = arl_state.stack_limit;
    true_tail_limit = arl_state.tail_limit;
    ArlExit exit = {0};
    bool has_jumped;
    arl_run_with_exit(&exit, NULL, run_exposed, &(Interruptible){body, context}, &has_jumped);
    landing = NULL;
    restore_limits();
    return !has_jumped;
}
