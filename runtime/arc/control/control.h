// What continuations and threads share. A program that uses only this links no scheduler.

#ifndef ARL_ARC_CONTROL_CONTROL_H
#define ARL_ARC_CONTROL_CONTROL_H

#include "arc/thread.h"
#include "core/sanitizer.h"
#include "core/stack.h"
#include "core/unwind.h"
#include <sys/queue.h>

// For __builtin_setjmp. Unlike the C library's, it leaves the registers on the stack, where the
// collector sees them, and its jump does not object to a frame that seems dead.
typedef void *ArcRegisters[5];
// For the functions on both sides of such a jump, whose frames must be as they are written.
#define ARC_OWN_FRAME __attribute__((noinline)) ARL_UNSANITIZED
// Where the frames of a function's callers start.
#define ARC_CALLERS_FRAMES() ((char *)__builtin_dwarf_cfa())

// All that belongs to a place in a program, besides its stack.
typedef struct {
    ArlDynamicState dynamic;
    ArlSite site;
    const ArlTrace *trace;
    ArcCurrentPorts ports;
} ArcSurroundings;

static inline void arl_arc_save_surroundings(ArcSurroundings *saved) {
    *saved = (ArcSurroundings){arl_dynamic, arl_state.site, arl_state.trace, arl_arc_current_ports};
}

static inline void arl_arc_restore_surroundings(const ArcSurroundings *saved) {
    arl_dynamic = saved->dynamic;
    arl_state.site = saved->site;
    arl_state.trace = saved->trace;
    arl_arc_current_ports = saved->ports;
}

typedef enum {
    ARC_RUNNING,
    ARC_READY,
    ARC_SLEEPING,
    ARC_WATCHING, // a descriptor
    ARC_LOCKED_OUT,
    ARC_DEAD
} ArcThreadState;

typedef struct ArcThread {
    ArlObject header;
    ArcThreadState state;
    bool is_broken; // it unwinds when it next runs
    ArlValue thunk;
    ArlStack stack;
    bool is_stack_untouched;
    const struct ArcImage *last_image; // of its stack; the next may share a part of it

    // While another runs
    char *stack_pointer; // null until it has started
    ArcRegisters registers;
    ArcSurroundings surroundings;

    LIST_ENTRY(ArcThread) among_living;
    TAILQ_ENTRY(ArcThread) in_queue; // while it is ready or locked out
    int position;                    // among those that sleep, or that watch
    double wake_time;
} ArcThread;

extern ArcThread arl_arc_main_thread;
extern ArcThread *arl_arc_running;
// Lets the other threads have a turn. Null until one is started.
extern void (*arl_arc_preempt)(void);

// The running thread holds the lock of atomic-invoke if arl_dynamic.is_atomic. The scheduler keeps
// the rest of its state, which changes only at a switch.
typedef struct {
    ArcThread *other_holder;
    bool is_wanted; // by a thread that is waiting for the running one
    void (*wait)(void);
} ArcLock;

extern ArcLock arl_arc_lock;

static inline void arl_arc_take_lock(void) {
    while (ARL_UNLIKELY(arl_arc_lock.other_holder)) {
        arl_arc_lock.wait();
    }
    arl_dynamic.is_atomic = true;
}

#endif
