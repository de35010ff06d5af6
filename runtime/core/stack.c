// Reserves stacks, and sets the limits of the one in use.

#include "core/stack.h"
#include "core/heap.h"
#include "core/memory_limit.h"
#include <sys/mman.h>

enum {
    LARGEST_STACK = 512 << 20,
    UNMAPPED_SIZE = 64 << 10,
    MARGIN_SIZE = 512 << 10,
    TAIL_CALL_ROOM = 256 << 10
};

ArlStack arl_stack;

static volatile ArlState *const state = &arl_state;

// Most of a small memory is left to the heap.
size_t arl_preferred_stack_size(void) {
    size_t size = LARGEST_STACK;
    while (size / 2 > ARL_SMALLEST_STACK && size > arl_memory_limit() / 4) {
        size /= 2;
    }
    return size;
}

ArlStack arl_map_stack(size_t size) {
    for (; size >= ARL_SMALLEST_STACK; size /= 2) {
        void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE,
                            MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);
        if (memory == MAP_FAILED) {
            continue;
        }
        if (mprotect(memory, UNMAPPED_SIZE, PROT_NONE) == 0) {
            return (ArlStack){memory, size};
        }
        munmap(memory, size);
    }
    return (ArlStack){0};
}

void arl_use_stack(ArlStack stack) {
    arl_stack = stack;
    arl_reset_limits();
    arl_start_heap(arl_stack_top(stack));
}

void arl_leave_stack(void) {
    arl_stop_heap();
    state->stack_limit = state->poll_limit = NULL;
}

void arl_reset_poll_limit(void) {
    state->poll_limit = arl_stack.bottom + UNMAPPED_SIZE + MARGIN_SIZE;
}

// The stack's limit goes last, so that it is never left moved without the others.
void arl_reset_limits(void) {
    arl_reset_poll_limit();
    state->tail_limit = arl_stack_top(arl_stack) - TAIL_CALL_ROOM;
    state->stack_limit = arl_stack.bottom + UNMAPPED_SIZE + MARGIN_SIZE;
}
