// The stacks that programs run on.
//
//   low  | unmapped | margin | ...........................| tail calls |  high
//                            ^ stack_limit                ^ tail_limit
//
// The margin is for C code that does not check the limit, and for signalling the overflow.

#ifndef ARL_CORE_STACK_H
#define ARL_CORE_STACK_H

#include <stddef.h>

enum { ARL_SMALLEST_STACK = 1 << 20 };

typedef struct {
    char *bottom;
    size_t size;
} ArlStack;

// The one in use.
extern ArlStack arl_stack;

static inline char *arl_stack_top(ArlStack stack) {
    return stack.bottom + stack.size;
}

size_t arl_preferred_stack_size(void);
// Reserves this much, or else a half or less, without committing it. The size is 0 on failure.
ArlStack arl_map_stack(size_t size);
// Tells the collector and the limits of arl_state which stack is in use.
void arl_use_stack(ArlStack stack);
// Turns both off. Functions that run at exit may still allocate, on a stack that neither knows.
void arl_leave_stack(void);
// These take back what a signal handler has done to the limits.
void arl_reset_limits(void);
void arl_reset_poll_limit(void);

// A limit that sends every check down its slow path.
#define ARL_ABOVE_EVERY_FRAME ((char *)UINTPTR_MAX)

#endif
