// Start-up and exit, and the stack that a program runs on.
//
//   low  | unmapped | margin | ...........................| tail calls |  high
//                            ^ stack_limit                ^ tail_limit
//
// The margin is for C code that does not check the limit, and for signalling the overflow.

#include "core/process.h"
#include "core/condition.h"
#include "core/heap.h"
#include "core/memory_limit.h"
#include "core/sanitizer.h"
#include <stdlib.h>
#include <sys/mman.h>
#include <ucontext.h>

enum {
    LARGEST_STACK = 512 << 20,
    SMALLEST_STACK = 2 << 20,
    UNMAPPED_SIZE = 64 << 10,
    MARGIN_SIZE = 512 << 10,
    TAIL_CALL_ROOM = 256 << 10
};

ArlCommandLine arl_command_line;

static stack_t stack;
static void (*main_program)(void);

// Most of a small memory is left to the heap.
static size_t preferred_stack_size(void) {
    size_t size = LARGEST_STACK;
    while (size > SMALLEST_STACK && size > arl_memory_limit() / 4) {
        size /= 2;
    }
    return size;
}

static bool reserve_stack(void) {
    for (size_t size = preferred_stack_size(); size >= SMALLEST_STACK; size /= 2) {
        void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE,
                            MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);
        if (memory != MAP_FAILED) {
            mprotect(memory, UNMAPPED_SIZE, PROT_NONE);
            stack = (stack_t){.ss_sp = memory, .ss_size = size};
            return true;
        }
    }
    return false;
}

static void run_on_stack(void) {
    const void *first_bottom = NULL;
    size_t first_size = 0;
    ARL_ARRIVE_ON_STACK(&first_bottom, &first_size);
    char *bottom = stack.ss_sp;
    arl_state.stack_limit = arl_state.poll_limit = bottom + UNMAPPED_SIZE + MARGIN_SIZE;
    arl_state.tail_limit = bottom + stack.ss_size - TAIL_CALL_ROOM;
    arl_start_heap(bottom + stack.ss_size);
    arl_prepare_conditions();
    main_program();
    // Functions that run at exit may still allocate, on a stack that the collector does not know.
    arl_stop_heap();
    arl_state.stack_limit = arl_state.poll_limit = NULL;
    ARL_LEAVE_STACK(first_bottom, first_size);
}

int arl_main(int argc, char **argv, void (*program)(void)) {
    arl_command_line = (ArlCommandLine){argc, argv, argc > 0};
    main_program = program;
    arl_start_output();
    ucontext_t caller;
    ucontext_t callee;
    if ((!stack.ss_sp && !reserve_stack()) || getcontext(&callee) != 0) {
        arl_output_error("error: cannot allocate memory for the stack\n");
        return EXIT_FAILURE;
    }
    callee.uc_stack = stack;
    callee.uc_link = &caller;
    makecontext(&callee, run_on_stack, 0);
    ARL_LEAVE_STACK(stack.ss_sp, stack.ss_size);
    swapcontext(&caller, &callee);
    ARL_ARRIVE_ON_STACK(NULL, NULL);
    arl_flush_output();
    return EXIT_SUCCESS;
}

void arl_exit(int status) {
    arl_flush_output();
    exit(status);
}
