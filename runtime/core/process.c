// Start-up and exit.

#include "core/process.h"
#include "core/condition.h"
#include "core/sanitizer.h"
#include "core/stack.h"
#include <stdlib.h>
#include <ucontext.h>

ArlCommandLine arl_command_line;
void (*arl_exit_to_host)(int status);

static ArlStack stack;
static void (*main_program)(void);

static void run_on_stack(void) {
    const void *first_bottom = NULL;
    size_t first_size = 0;
    ARL_ARRIVE_ON_STACK(&first_bottom, &first_size);
    arl_use_stack(stack);
    arl_prepare_conditions();
    main_program();
    arl_leave_stack();
    ARL_LEAVE_STACK(first_bottom, first_size);
}

int arl_main(int argc, char **argv, void (*program)(void)) {
    arl_command_line = (ArlCommandLine){argc, argv, argc > 0};
    main_program = program;
    arl_start_output();
    ucontext_t caller;
    ucontext_t callee;
    stack = stack.size ? stack : arl_map_stack(arl_preferred_stack_size());
    if (stack.size == 0 || getcontext(&callee) != 0) {
        arl_output_error("error: cannot allocate memory for the stack\n");
        return EXIT_FAILURE;
    }
    callee.uc_stack = (stack_t){.ss_sp = stack.bottom, .ss_size = stack.size};
    callee.uc_link = &caller;
    makecontext(&callee, run_on_stack, 0);
    ARL_LEAVE_STACK(stack.bottom, stack.size);
    swapcontext(&caller, &callee);
    ARL_ARRIVE_ON_STACK(NULL, NULL);
    arl_flush_output();
    return EXIT_SUCCESS;
}

void arl_exit(int status) {
    if (arl_exit_to_host) {
        arl_exit_to_host(status);
    }
    arl_flush_output();
    exit(status);
}
