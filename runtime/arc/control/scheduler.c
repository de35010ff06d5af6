// Ready threads take turns in order. A turn ends when the thread waits, or at its first poll after
// the timer has gone off. The scheduler has no stack of its own: it runs on that of the last
// thread.

#include "arc/control/scheduler.h"
#include "core/interrupt.h"
#include "core/process.h"
#include "core/report.h"
#include <signal.h>
#include <sys/time.h>

enum { SLICE_MICROSECONDS = 2000 };

TAILQ_HEAD(Queue, ArcThread);

static struct Queue ready = TAILQ_HEAD_INITIALIZER(ready);
static struct Queue locked_out = TAILQ_HEAD_INITIALIZER(locked_out);
static int thread_count = 1;
static bool is_timer_running;
static volatile sig_atomic_t has_slice_ended;

static void end_slice(int signal_number) {
    (void)signal_number;
    has_slice_ended = true;
    *(char *volatile *)&arl_state.poll_limit = ARL_ABOVE_EVERY_FRAME;
}

// It counts the time that the process computes, so it disturbs no wait. Children do not inherit it.
static void set_timer(bool should_run) {
    if (should_run != is_timer_running) {
        struct sigaction action = {.sa_handler = end_slice, .sa_flags = SA_RESTART};
        struct timeval slice = {0, should_run ? SLICE_MICROSECONDS : 0};
        sigaction(SIGVTALRM, &action, NULL);
        setitimer(ITIMER_VIRTUAL, &(struct itimerval){slice, slice}, NULL);
        is_timer_running = should_run;
    }
}

// Takes a thread out of wherever it waits.
static void withdraw(ArcThread *thread, ArcThreadState new_state) {
    if (thread->state == ARC_READY) {
        TAILQ_REMOVE(&ready, thread, in_queue);
    } else if (thread->state == ARC_LOCKED_OUT) {
        TAILQ_REMOVE(&locked_out, thread, in_queue);
    } else if (thread->state == ARC_SLEEPING) {
        arl_arc_remove_sleeper(thread);
    } else if (thread->state == ARC_WATCHING) {
        arl_arc_remove_watcher(thread);
    }
    thread->state = new_state;
}

void arl_arc_wake(ArcThread *thread) {
    if (thread->state != ARC_READY) {
        withdraw(thread, ARC_READY);
        TAILQ_INSERT_TAIL(&ready, thread, in_queue);
    }
}

// A free lock goes to the thread that has waited longest, or a busy one could keep it for ever.
static ArcThread *next_thread(void) {
    for (;;) {
        if (arl_is_interrupt_waiting()) {
            return &arl_arc_main_thread;
        }
        if (!arl_arc_lock.other_holder && !TAILQ_EMPTY(&locked_out)) {
            return TAILQ_FIRST(&locked_out);
        }
        if (!TAILQ_EMPTY(&ready)) {
            return TAILQ_FIRST(&ready);
        }
        arl_arc_wake_watchers(true);
        arl_arc_wake_sleepers();
    }
}

// Comes before the running thread joins a queue, since writing can be interrupted, and so that the
// threads which this wakes go first.
static void end_turn(void) {
    if (has_slice_ended || TAILQ_EMPTY(&ready)) {
        arl_flush_output();
    }
    if (has_slice_ended) {
        has_slice_ended = false;
        set_timer(thread_count > 1);
        arl_arc_wake_watchers(false);
    }
    arl_arc_wake_sleepers();
}

void arl_arc_heed_break(void) {
    arl_poll_interrupt();
    if (arl_arc_running->is_broken) {
        arl_arc_running->is_broken = false;
        arl_report(ARL_ERROR, NULL, "user break", NULL);
        arl_break();
    }
}

// Returns when it is the turn of the running thread again.
static void run_others(void) {
    if (arl_dynamic.is_atomic) {
        arl_arc_lock.other_holder = arl_arc_running;
    }
    ArcThread *next = next_thread();
    withdraw(next, ARC_RUNNING);
    arl_arc_lock.is_wanted = next == arl_arc_lock.other_holder && !TAILQ_EMPTY(&locked_out);
    if (next == arl_arc_lock.other_holder) {
        arl_arc_lock.other_holder = NULL;
    }
    if (next != arl_arc_running) {
        arl_arc_switch_to(next);
    }
    arl_arc_heed_break();
}

static void give_way(void) {
    end_turn();
    arl_arc_wake(arl_arc_running);
    run_others();
}

static void wait_for_lock(void) {
    end_turn();
    TAILQ_INSERT_TAIL(&locked_out, arl_arc_running, in_queue);
    arl_arc_running->state = ARC_LOCKED_OUT;
    run_others();
}

void arl_arc_wait_for(int descriptor, short events) {
    end_turn();
    arl_arc_add_watcher(arl_arc_running, descriptor, events);
    arl_arc_running->state = ARC_WATCHING;
    run_others();
}

void arl_arc_sleep(double seconds) {
    if (seconds <= 0) {
        give_way();
        return;
    }
    end_turn();
    arl_arc_add_sleeper(arl_arc_running, seconds);
    arl_arc_running->state = ARC_SLEEPING;
    run_others();
}

bool arl_arc_has_other_threads(void) {
    return thread_count > 1;
}

void arl_arc_admit(ArcThread *thread) {
    arl_arc_preempt = give_way;
    arl_arc_lock.wait = wait_for_lock;
    thread_count++;
    set_timer(true);
    arl_arc_wake(thread);
}

void arl_arc_end(ArcThread *thread) {
    withdraw(thread, ARC_DEAD);
    thread_count--;
    if (thread == arl_arc_lock.other_holder) {
        arl_arc_lock.other_holder = NULL;
    }
    arl_arc_take_back_stack(thread);
    if (thread == arl_arc_running) {
        arl_dynamic = (ArlDynamicState){0};
        end_turn();
        run_others();
    }
}
