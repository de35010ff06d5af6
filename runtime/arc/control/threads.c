// The primitives on threads.

#include "arc/control/scheduler.h"
#include "arc/number.h"
#include "arc/primitive.h"
#include "core/process.h"
#include <stdlib.h>

static ArcThread *thread_argument(const char *primitive, ArlValue v) {
    if (!arl_arc_has_type(v, ARC_TYPE_THREAD)) {
        arl_arc_type_error(primitive, "a thread", v);
    }
    arl_arc_note_effect(primitive);
    return (ArcThread *)v;
}

ARC_PRIMITIVE(new_thread, "(new-thread f)",
              "Start a thread that calls f, with the current ports of this one.", ARL_SPAWNS,
              ArlValue f) {
    if (!arl_is_function(f)) {
        arl_arc_type_error("new-thread", "a function", f);
    }
    arl_arc_note_effect("new-thread");
    ArcThread *thread = ARL_NEW(ArcThread);
    thread->header.type = ARC_TYPE_THREAD;
    thread->thunk = f;
    thread->surroundings.site = arl_state.site;
    thread->surroundings.ports = arl_arc_current_ports;
    arl_arc_give_stack(thread);
    arl_arc_admit(thread);
    return (ArlValue)thread;
}

ARC_PRIMITIVE(current_thread, "(current-thread)", "The running thread.", 0) {
    arl_arc_note_effect("current-thread");
    return (ArlValue)arl_arc_running;
}

ARC_PRIMITIVE(dead, "(dead thread)", "Whether a thread has ended.", 0, ArlValue thread) {
    return arl_arc_bool(thread_argument("dead", thread)->state == ARC_DEAD);
}

ARC_PRIMITIVE(kill_thread, "(kill-thread thread)",
              "End a thread at once, without its cleanups. The program ends with its main thread.",
              0, ArlValue thread) {
    ArcThread *victim = thread_argument("kill-thread", thread);
    if (victim == &arl_arc_main_thread) {
        arl_exit(EXIT_SUCCESS);
    }
    if (victim->state != ARC_DEAD) {
        arl_arc_end(victim);
    }
    return ARC_NIL;
}

ARC_PRIMITIVE(break_thread, "(break-thread thread)",
              "Make a thread run its cleanups and end. No handler can catch this.", 0,
              ArlValue thread) {
    ArcThread *victim = thread_argument("break-thread", thread);
    victim->is_broken = true;
    if (victim == arl_arc_running) {
        arl_arc_heed_break();
    } else if (victim->state != ARC_DEAD) {
        arl_arc_wake(victim);
    }
    return ARC_NIL;
}

ARC_PRIMITIVE(sleep, "(sleep seconds)", "Let the other threads run for at least this long.", 0,
              ArlValue seconds) {
    if (!arl_arc_is_real(seconds) || !(arl_arc_to_double(seconds) >= 0)) {
        arl_arc_type_error("sleep", "a number of seconds that is not negative", seconds);
    }
    arl_arc_note_effect("sleep");
    arl_arc_sleep(arl_arc_to_double(seconds));
    return ARC_NIL;
}
