// Each thread has a stack as large as the main one, of which only what it touches takes memory.

#include "arc/control/scheduler.h"
#include "arc/primitive.h"
#include <sys/mman.h>
#include <sys/resource.h>
#include <ucontext.h>

// A spare stack keeps its top in memory.
enum { MOST_SPARES = 64, KEPT_SIZE = 64 << 10 };

static LIST_HEAD(, ArcThread) living;
static ArlStack spares[MOST_SPARES];
static int spare_count;
static ArlStack abandoned; // by a thread that has ended, but has yet to switch away from it
static size_t mapped_size;

static size_t mark_other_stacks(void) {
    size_t size = 0;
    ArcThread *thread;
    LIST_FOREACH(thread, &living, among_living) {
        if (thread != arl_arc_running && thread->stack_pointer) {
            size += arl_mark_stack(thread->stack_pointer, arl_stack_top(thread->stack));
        }
    }
    return size;
}

// Under a cap on address space, large stacks share a sixteenth of it: each gets half of what is
// left. That leaves room for many of the smallest.
static size_t affordable_size(void) {
    struct rlimit space = {RLIM_INFINITY, RLIM_INFINITY};
    struct rlimit data = space;
    getrlimit(RLIMIT_AS, &space);
    getrlimit(RLIMIT_DATA, &data);
    size_t share = (space.rlim_cur < data.rlim_cur ? space.rlim_cur : data.rlim_cur) / 16;
    size_t size = arl_preferred_stack_size();
    while (size > ARL_SMALLEST_STACK && mapped_size + 2 * size > share) {
        size /= 2;
    }
    return size;
}

static ArlStack new_stack(void) {
    ArlStack stack = arl_map_stack(affordable_size());
    if (stack.size == 0) {
        arl_error("new-thread: cannot allocate memory for the stack of another thread");
    }
    madvise(stack.bottom, stack.size, MADV_NOHUGEPAGE);
    mapped_size += stack.size;
    return stack;
}

static void unmap(ArlStack stack) {
    munmap(stack.bottom, stack.size);
    mapped_size -= stack.size;
}

// Only a stack of the full size is kept, so that a later thread does not get less than it could.
static void release(ArlStack stack) {
    if (spare_count < MOST_SPARES && stack.size == arl_preferred_stack_size()) {
        madvise(stack.bottom, stack.size - KEPT_SIZE, MADV_DONTNEED);
        spares[spare_count++] = stack;
    } else {
        unmap(stack);
    }
}

void arl_arc_give_stack(ArcThread *thread) {
    if (LIST_EMPTY(&living)) {
        arl_arc_main_thread.stack = arl_stack;
        LIST_INSERT_HEAD(&living, &arl_arc_main_thread, among_living);
        arl_mark_other_stacks = mark_other_stacks;
    }
    thread->is_stack_untouched = spare_count == 0;
    thread->stack = spare_count > 0 ? spares[--spare_count] : new_stack();
    LIST_INSERT_HEAD(&living, thread, among_living);
}

// The first touch of a stack is most of the cost of a thread, so a spare one is better even now.
static void prefer_spare(ArcThread *thread) {
    if (thread->is_stack_untouched && spare_count > 0) {
        unmap(thread->stack);
        thread->stack = spares[--spare_count];
    }
    thread->is_stack_untouched = false;
}

// What is left of the thread keeps nothing else alive.
void arl_arc_take_back_stack(ArcThread *thread) {
    LIST_REMOVE(thread, among_living);
    if (thread == arl_arc_running) {
        abandoned = thread->stack;
    } else {
        release(thread->stack);
    }
    *thread = (ArcThread){.header = thread->header, .state = ARC_DEAD};
}

// Switching

static void arrive(void) {
    ARL_ARRIVE_ON_STACK(NULL, NULL);
    arl_arc_restore_surroundings(&arl_arc_running->surroundings);
    if (abandoned.size > 0) {
        release(abandoned);
        abandoned.size = 0;
    }
}

static ArlValue call_thunk(void *thunk) {
    arl_arc_heed_break();
    return arl_arc_thunk_body(thunk);
}

// An uncaught error and a break both make for the end of the process, and stop at this cleanup.
static void run_thread(void) {
    arrive();
    ArlExit exit = {.is_cleanup = true};
    bool has_jumped;
    arl_run_with_exit(&exit, NULL, call_thunk, (void *)arl_arc_running->thunk, &has_jumped);
    arl_arc_end(arl_arc_running);
}

ARC_OWN_FRAME static void start(ArlStack stack) {
    ucontext_t context;
    getcontext(&context);
    context.uc_stack = (stack_t){.ss_sp = stack.bottom, .ss_size = stack.size};
    context.uc_link = NULL;
    makecontext(&context, run_thread, 0);
    setcontext(&context);
}

ARC_OWN_FRAME static void leave_for(ArcThread *next) {
    char *here = ARC_CALLERS_FRAMES();
    // The thread may never come back to these frames, and another may then get their place.
    ARL_PERMIT(here, (size_t)(arl_stack_top(arl_stack) - here));
    arl_arc_running->stack_pointer = here;
    arl_arc_running = next;
    arl_use_stack(next->stack);
    ARL_LEAVE_STACK(next->stack.bottom, next->stack.size);
    if (next->stack_pointer) {
        __builtin_longjmp(next->registers, 1);
    }
    start(next->stack);
}

ARC_OWN_FRAME static void suspend(ArcThread *next) {
    if (!__builtin_setjmp(arl_arc_running->registers)) {
        leave_for(next);
        ARL_NOT_REACHED();
    }
}

void arl_arc_switch_to(ArcThread *next) {
    arl_arc_save_surroundings(&arl_arc_running->surroundings);
    prefer_spare(next);
    suspend(next);
    arrive();
}
