// Goes from the host's stack and locale to Arl's, and back. A C function that Arl calls stays on
// Arl's stack, so only the outermost entry changes stacks.

#include "core/heap.h"
#include "core/process.h"
#include "core/sanitizer.h"
#include "core/stack.h"
#include "embed/embed.h"
#include <locale.h>
#include <pthread.h>
#include <ucontext.h>

static ArlStack own_stack;
static ArlStack host_stack;
// Numbers are read and written with a point, whatever the host has set.
static locale_t own_locale;
static locale_t host_locale = LC_GLOBAL_LOCALE;

static struct {
    void (*function)(void *context);
    void *context;
} task;

static bool is_on(ArlStack stack) {
    return (uintptr_t)__builtin_frame_address(0) - (uintptr_t)stack.bottom < stack.size;
}

bool arl_is_on_own_stack(void) {
    return is_on(arl_stack);
}

static bool find_host_stack(void) {
    pthread_attr_t attributes;
    if (pthread_getattr_np(pthread_self(), &attributes) != 0) {
        return false;
    }
    void *bottom = NULL;
    bool is_found = pthread_attr_getstack(&attributes, &bottom, &host_stack.size) == 0;
    host_stack.bottom = bottom;
    pthread_attr_destroy(&attributes);
    return is_found;
}

bool arl_prepare_switch(void) {
    own_locale = own_locale ? own_locale : newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL);
    own_locale = own_locale ? own_locale : newlocale(LC_ALL_MASK, "C", NULL);
    // An Arl program may call C code that uses arl.h.
    if (arl_is_on_own_stack()) {
        return true;
    }
    own_stack = own_stack.size ? own_stack : arl_map_stack(arl_preferred_stack_size());
    return own_stack.size > 0 && find_host_stack();
}

static void run_task(void) {
    const void *first_bottom = NULL;
    size_t first_size = 0;
    ARL_ARRIVE_ON_STACK(&first_bottom, &first_size);
    arl_use_stack(own_stack);
    arl_exit_to_host = arl_quit_to_host;
    task.function(task.context);
    arl_exit_to_host = NULL;
    arl_leave_stack();
    ARL_LEAVE_STACK(first_bottom, first_size);
}

#ifdef __x86_64__
// swapcontext would make two system calls. The frame pointer leads a debugger back to the host.
void arl_call_on_stack(void (*function)(void), char *top);
__asm__(".pushsection .text.arl_call_on_stack, \"ax\", @progbits\n"
        ".globl arl_call_on_stack\n"
        ".hidden arl_call_on_stack\n"
        ".type arl_call_on_stack, @function\n"
        "arl_call_on_stack:\n"
        "    .cfi_startproc\n"
        "    push %rbp\n"
        "    .cfi_def_cfa_offset 16\n"
        "    .cfi_offset %rbp, -16\n"
        "    mov %rsp, %rbp\n"
        "    .cfi_def_cfa_register %rbp\n"
        "    mov %rsi, %rsp\n"
        "    call *%rdi\n"
        "    leave\n"
        "    .cfi_def_cfa %rsp, 8\n"
        "    ret\n"
        "    .cfi_endproc\n"
        ".size arl_call_on_stack, . - arl_call_on_stack\n"
        ".popsection");
#else
static void arl_call_on_stack(void (*function)(void), char *top) {
    ucontext_t caller;
    ucontext_t callee;
    getcontext(&callee);
    callee.uc_stack = (stack_t){.ss_sp = top - own_stack.size, .ss_size = own_stack.size};
    callee.uc_link = &caller;
    makecontext(&callee, function, 0);
    swapcontext(&caller, &callee);
}
#endif

__attribute__((noinline)) static void leave_host_frames(void) {
    arl_host_frames = (ArlFrames){__builtin_frame_address(0), arl_stack_top(host_stack)};
    ARL_LEAVE_STACK(own_stack.bottom, own_stack.size);
    arl_call_on_stack(run_task, arl_stack_top(own_stack));
    ARL_ARRIVE_ON_STACK(NULL, NULL);
    arl_host_frames = (ArlFrames){0};
}

bool arl_switch_in(void (*function)(void *context), void *context) {
    // Puts the host's registers in this frame, where the collector finds them.
    __builtin_unwind_init();
    bool is_nested = arl_is_on_own_stack();
    if (!is_nested && (!is_on(host_stack) || arl_host_frames.top)) {
        return false;
    }
    locale_t locale = host_locale = uselocale(own_locale);
    if (is_nested) {
        function(context);
    } else {
        task.function = function;
        task.context = context;
        leave_host_frames();
    }
    uselocale(locale);
    return true;
}

ArlRef arl_call_host(ArlCFunction function, size_t count, const ArlRef *arguments, void *data) {
    locale_t locale = uselocale(host_locale);
    ArlRef result = function(count, arguments, data);
    host_locale = uselocale(locale);
    return result;
}
