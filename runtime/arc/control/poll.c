// The slow path of ARC_POLL, and the lock: the two places where code that knows nothing of threads
// gives way to them.

#include "arc/control/control.h"
#include "arc/primitive.h"
#include "core/interrupt.h"

ArcThread arl_arc_main_thread = {.header = {.type = ARC_TYPE_THREAD}};
ArcThread *arl_arc_running = &arl_arc_main_thread;
ArcCurrentPorts arl_arc_current_ports;
ArcLock arl_arc_lock;
void (*arl_arc_preempt)(void);

void arl_arc_poll(ArlSite site) {
    arl_reset_poll_limit();
    if (ARL_STACK_POINTER() < arl_state.stack_limit) {
        arl_overflow(site);
    }
    arl_poll_interrupt();
    if (arl_arc_preempt) {
        arl_arc_preempt();
    }
}

ARC_PRIMITIVE(atomic_invoke, "(atomic-invoke f)",
              "Call f while no other thread is inside an atomic-invoke.", 0, ArlValue f) {
    bool was_atomic = arl_dynamic.is_atomic;
    arl_arc_take_lock();
    ArlValue value = ARL_TAKES(f, 0) ? ARL_CODE0(f)(ARL_FUNCTION(f)) : arl_arc_call(f, 0, NULL);
    ARL_SETTLE(value)
    arl_dynamic.is_atomic = was_atomic;
    if (ARL_UNLIKELY(arl_arc_lock.is_wanted) && !was_atomic) {
        arl_arc_preempt();
    }
    return value;
}
