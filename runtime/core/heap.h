// The heap: the one interface to the collector. Running out of memory is an Arl error.
//
// Roots are the stack, the registers, static data and what arl_keep was given. A pointer to any
// byte of an object keeps it alive, and objects never move. With ARL_COLLECT_EVERY=N in the
// environment, a small heap is collected after every N bytes, and dead objects are overwritten,
// which shows up a missing root.

#ifndef ARL_CORE_HEAP_H
#define ARL_CORE_HEAP_H

#include "arl/value.h"
#include <stdbool.h>

// Zeroed memory, aligned to 16 bytes, that may hold pointers.
void *arl_alloc(size_t size);
// Memory that holds no pointers, and is not zeroed.
void *arl_alloc_bytes(size_t size);
// What outlived the last collection, and all that has been allocated since.
size_t arl_used_bytes(void);
// The first of those alone.
size_t arl_live_bytes(void);
// Keeps an object for the rest of the process, for code that the collector cannot see.
void arl_keep(const void *object);
void arl_collect(void);
// Since the start, roughly.
size_t arl_allocated_bytes(void);
double arl_collection_seconds(void);

// Fewer than ARL_SIZE_CLASSES granules, in line, and not zeroed.
static inline void *arl_alloc_granules(int granules) {
    return ARL_TAKE(granules);
}

// The collector runs only between these two calls, on the stack that the first was last given.
void arl_start_heap(void *stack_top);
void arl_stop_heap(void);
// If it is set, each collection calls this to have arl_mark_stack called on the stacks that are not
// in use. Both give the bytes that they have looked through.
extern size_t (*arl_mark_other_stacks)(void);
size_t arl_mark_stack(const void *pointer, const void *top);
// The part of its own stack that a host has in use while it waits for Arl; otherwise null.
typedef struct {
    const void *pointer;
    const void *top;
} ArlFrames;
extern ArlFrames arl_host_frames;
// For weak references. If it is set, each collection calls this once it has marked. It must not
// allocate, and only it may ask whether an object of the heap is marked.
extern void (*arl_after_marking)(void);
bool arl_is_marked(const void *object);
// Brings the next collection nearer, for memory outside the heap that a collection may free.
void arl_count_outside_bytes(size_t size);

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
