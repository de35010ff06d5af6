// The fast paths that arl/code.h declares. Each handles plain operands, and leaves the rest to the
// builtin that it stands for.

#ifndef ARL_INLINE_H
#define ARL_INLINE_H

#include "arl/code.h"
#include <stdbool.h>

void *arl_alloc(size_t size);
ArlValue arl_invoke(const ArlFunction *builtin, const ArlValue *arguments, int named_count,
                    int dot_count, const ArlValue *dot_names);
ARL_QUERY bool arl_identical(ArlValue a, ArlValue b);
ARL_QUERY size_t arl_list_length(ArlValue list);
ARL_QUERY bool arl_object_is_number(ArlValue v);

// __builtin_frame_address would cost every function a frame pointer.
ARL_INLINE char *arl_stack_pointer(void) {
    char *pointer;
#if defined(__x86_64__)
    __asm__("mov %%rsp, %0" : "=r"(pointer));
#elif defined(__aarch64__)
    __asm__("mov %0, sp" : "=r"(pointer));
#else
    pointer = __builtin_frame_address(0);
#endif
    return pointer;
}

// The result of a builtin on operands that no fast path takes.
#define ARL_FALL_BACK(builtin, site, count, ...) \
    (ARL_AT_OR_STAY(site), arl_call_settled(builtin, count, __VA_ARGS__))

#include "arl/fast_lists.h"
#include "arl/fast_numbers.h"
#include "arl/fast_vectors.h"

#endif
