// The heap: the one interface to the collector. Running out of memory is an Arl error.
//
// Roots are the stack, the registers, static data and what arl_keep was given. A pointer inside
// the heap keeps an object alive only if it points to its start, tag aside, or to one of the first
// ARL_SIZE_CLASSES cells of a block, so that a short list can be one allocation. A pointer on the
// stack may point anywhere inside.

#ifndef ARL_CORE_HEAP_H
#define ARL_CORE_HEAP_H

#include "arl/value.h"

// Zeroed memory, aligned to 16 bytes, that may hold pointers.
void *arl_alloc(size_t size);
// Memory that holds no pointers, and is not zeroed.
void *arl_alloc_bytes(size_t size);
// Fills arl_state.free_lists[granules], and takes one object from it.
void *arl_refill(int granules);
// Keeps an object for the rest of the process, for code that the collector cannot see.
void arl_keep(const void *object);
void arl_collect(void);

// arl_alloc of fewer than ARL_SIZE_CLASSES granules, in line.
static inline void *arl_alloc_granules(int granules) {
    void **object = arl_state.free_lists[granules];
    if (!object) {
        return arl_refill(granules);
    }
    arl_state.free_lists[granules] = *object;
    *object = NULL;
    return object;
}

// For arl_main. The collector runs only between these two calls, on the stack that ends here.
void arl_start_heap(void *stack_top);
void arl_stop_heap(void);

#define ARL_NEW(Type) ((Type *)arl_alloc(sizeof(Type)))

// A growing array. A zeroed one is empty. Computing the pushed item must not touch the array.
#define ARL_ARRAY(Type) \
    struct {            \
        Type *items;    \
        int count;      \
        int capacity;   \
    }
#define ARL_PUSH(array, item)                                                               \
    ((array).items =                                                                        \
         arl_grow((array).items, (array).count, &(array).capacity, sizeof(*(array).items)), \
     (array).items[(array).count] = (item), (void)(array).count++)
// The items, moved if need be, with room for one more.
void *arl_grow(void *items, int count, int *capacity, size_t item_size);

#endif
