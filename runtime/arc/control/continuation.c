// ccc takes an image of the stack, and calling the continuation writes it back.
//
// A continuation is live until its ccc returns, and again after a jump to somewhere inside that.
// The frames outside a live one are as its image has them. So a ccc inside it copies only the rest,
// and a jump writes back only what is inside the innermost continuation that is live on both sides:
// for an escape, nothing.

#include "arc/control/control.h"
#include "arc/control/image.h"
#include "arc/primitive.h"
#include <alloca.h>

typedef struct ArcContinuation {
    ArlFunction function;
    ArlDestination destination;
    const ArcThread *thread;
    const ArcImage *image;
    uint64_t exit_serial; // of the innermost exit around it
    uint64_t guard_serial;
    ArcRegisters registers;
    ArcSurroundings surroundings;
} Continuation;

static ArlValue value_in_flight;

static uint64_t serial_of(const ArlExit *exit) {
    return exit ? exit->serial : 0;
}

static const ArcImage *image_of(const Continuation *continuation) {
    return continuation ? continuation->image : NULL;
}

// Jumping

// The innermost that is, or is outside, both.
static const Continuation *common_continuation(const Continuation *a, const Continuation *b) {
    while (a && b && a != b) {
        if (a->image->start < b->image->start) {
            a = a->surroundings.dynamic.continuation;
        } else {
            b = b->surroundings.dynamic.continuation;
        }
    }
    return a == b ? a : NULL;
}

// The innermost exit that a jump to the continuation stays inside. The exits around the
// continuation may no longer be on the stack, so they are read from its image.
static ArlExit *common_exit(const Continuation *continuation) {
    ArlExit *here = arl_dynamic.exits;
    const ArlExit *there = continuation->surroundings.dynamic.exits;
    const ArcImage *image = continuation->image;
    for (uint64_t serial = continuation->exit_serial; serial_of(here) != serial;) {
        if (serial_of(here) > serial) {
            here = here->outside.exits;
        } else {
            image = arl_arc_piece_at(image, there);
            there = (const ArlExit *)arl_arc_word_in_image(image, &there->outside.exits);
            serial = there ? arl_arc_word_in_image(image, &there->serial) : 0;
        }
    }
    return here;
}

ARC_OWN_FRAME static void restore_and_jump(Continuation *continuation, const ArcImage *unchanged) {
    char *here = ARC_CALLERS_FRAMES();
    ARL_PERMIT(here, (size_t)((unchanged ? unchanged->start : arl_stack_top(arl_stack)) - here));
    arl_arc_restore_image(continuation->image, unchanged);
    __builtin_longjmp(continuation->registers, 1);
}

ARC_OWN_FRAME static void reach(ArlDestination *destination, ArlValue value) {
    Continuation *continuation =
        (Continuation *)((char *)destination - offsetof(Continuation, destination));
    const Continuation *common = common_continuation(arl_dynamic.continuation, continuation);
    value_in_flight = value;
    // Moves out of the way of the image.
    ptrdiff_t overlap = (char *)__builtin_frame_address(0) - continuation->image->start;
    void *gap = alloca(overlap > 0 ? (size_t)overlap : 1);
    __asm__ volatile("" : : "r"(gap) : "memory");
    restore_and_jump(continuation, image_of(common));
}

static ArlValue resume(ArlFunction *self, ArlValue value) {
    const Continuation *continuation = (Continuation *)self;
    if (continuation->guard_serial != serial_of(arl_dynamic.guard)) {
        arl_trip_guard("it calls a continuation from outside the expansion");
    }
    if (continuation->thread != arl_arc_running) {
        arl_error("a continuation can be called only in the thread that made it");
    }
    arl_jump((ArlJump){common_exit(continuation), value, arl_state.site,
                       &((Continuation *)self)->destination});
}

// Capturing

static ArlValue call_on_continuation(ArlFunction *self, ArlValue f);

// What ccc does, as a function that can be left pending.
static ArlProcedure bounce_procedure = {.signature = "(ccc f)"};
static ArlFunction bounce = {
    {.type = ARL_TYPE_FUNCTION, .arity = 1}, (ArlCode)call_on_continuation, &bounce_procedure};

static Continuation *new_continuation(void) {
    static ArlProcedure procedure = {.signature = "(continuation value)"};
    Continuation *continuation = ARL_NEW(Continuation);
    continuation->function =
        (ArlFunction){{.type = ARL_TYPE_FUNCTION, .arity = 1}, (ArlCode)resume, &procedure};
    continuation->destination.reach = reach;
    continuation->thread = arl_arc_running;
    continuation->exit_serial = serial_of(arl_dynamic.exits);
    continuation->guard_serial = serial_of(arl_dynamic.guard);
    arl_arc_save_surroundings(&continuation->surroundings);
    return continuation;
}

// A ccc in tail position has the same continuation, so its function is called from here too.
ARC_OWN_FRAME static ArlValue capture_and_call(Continuation *continuation, ArlValue f) {
    continuation->image = arl_arc_running->last_image = arl_arc_take_image(
        ARC_CALLERS_FRAMES(), image_of(arl_dynamic.continuation), arl_arc_running->last_image);
    arl_dynamic.continuation = continuation;
    for (bool is_ccc = true; is_ccc;) {
        ArlValue argument = (ArlValue)continuation;
        ArlValue result = ARL_TAKES(f, 1) ? ARL_CODE1(f)(ARL_FUNCTION(f), argument)
                                          : arl_arc_tail_call(f, 1, &argument);
        f = arl_settle_until(result, (ArlValue)&bounce, &is_ccc);
    }
    arl_dynamic.continuation = continuation->surroundings.dynamic.continuation;
    return f;
}

// False after a jump. Either way the value is in flight.
ARC_OWN_FRAME static bool returns(Continuation *continuation, ArlValue f) {
    if (__builtin_setjmp(continuation->registers)) {
        return false;
    }
    value_in_flight = capture_and_call(continuation, f);
    return true;
}

static ArlValue call_on_continuation(ArlFunction *self, ArlValue f) {
    (void)self;
    arl_check_stack();
    Continuation *continuation = new_continuation();
    if (returns(continuation, f)) {
        return value_in_flight;
    }
    ArlValue value = value_in_flight;
    arl_arc_restore_surroundings(&continuation->surroundings);
    if (arl_dynamic.is_atomic) {
        arl_dynamic.is_atomic = false;
        arl_arc_take_lock();
    }
    return value;
}

ARC_PRIMITIVE(ccc, "(ccc f)",
              "Call f on the continuation: a function that makes this call give its argument, at "
              "any time and any number of times.",
              ARL_CAPTURES, ArlValue f) {
    // The call goes back to the enclosing ccc if it is in tail position there.
    if (arl_dynamic.continuation && !ARL_IS_SHALLOW()) {
        return arl_tail_call((ArlValue)&bounce, 1, &f, NULL);
    }
    return call_on_continuation(self, f);
}
