// The heap, on the Boehm collector.

#include "core/heap.h"
#include "core/condition.h"
#include <limits.h>
#include <string.h>

#define GC_THREADS
#define GC_NO_THREAD_REDIRECTS
#include <gc/gc.h>

enum {
    LARGEST_SMALL_OBJECT = (ARL_SIZE_CLASSES - 1) * ARL_GRANULE,
    FEWEST_BYTES_BETWEEN_COLLECTIONS = 16 << 20
};

ArlState arl_state;

// Recognising every interior pointer would pad each object by a byte, and so double a cell.
static void register_displacements(void) {
    static const size_t cell_tags[] = {ARL_LIST_CELL, ARL_CALL_CELL, ARL_PAIR_CELL};
    for (size_t i = 0; i < sizeof cell_tags / sizeof *cell_tags; i++) {
        GC_register_displacement(cell_tags[i] | ARL_LOCATED);
        for (size_t cell = 0; cell < ARL_SIZE_CLASSES; cell++) {
            GC_register_displacement(cell * sizeof(ArlCell));
            GC_register_displacement(cell * sizeof(ArlCell) + cell_tags[i]);
        }
    }
    GC_register_displacement(offsetof(ArlString, bytes));
}

void arl_start_heap(void *stack_top) {
    struct GC_stack_base stack = {.mem_base = stack_top};
    GC_set_stackbottom(NULL, &stack);
    if (GC_is_init_called()) {
        GC_enable();
        return;
    }
    GC_set_all_interior_pointers(0);
    GC_set_markers_count(1);
    GC_set_dont_precollect(1);
    GC_set_warn_proc(GC_ignore_warn_proc);
    GC_INIT();
    GC_set_min_bytes_allocd(FEWEST_BYTES_BETWEEN_COLLECTIONS);
    GC_set_free_space_divisor(2);
    // When the heap cannot grow, collect before giving up.
    GC_set_max_retries(2);
    register_displacements();
}

void arl_stop_heap(void) {
    GC_disable();
}

static void *checked(void *memory) {
    if (!memory) {
        arl_out_of_memory();
    }
    return memory;
}

void *arl_refill(int granules) {
    void **object = checked(GC_malloc_many((size_t)granules * ARL_GRANULE));
    arl_state.free_lists[granules] = *object;
    *object = NULL;
    return object;
}

void *arl_alloc(size_t size) {
    if (size > LARGEST_SMALL_OBJECT) {
        return checked(GC_malloc(size));
    }
    return arl_alloc_granules(size == 0 ? 1 : (int)((size + ARL_GRANULE - 1) / ARL_GRANULE));
}

void *arl_alloc_bytes(size_t size) {
    return checked(GC_malloc_atomic(size));
}

void arl_keep(const void *object) {
    static ARL_ARRAY(const void *) kept;
    const void *start = GC_base((void *)object);
    if (start) {
        ARL_PUSH(kept, start);
    }
}

void arl_collect(void) {
    GC_gcollect();
}

void *arl_grow(void *items, int count, int *capacity, size_t item_size) {
    if (count < *capacity) {
        return items;
    }
    if (count > INT_MAX / 2) {
        arl_out_of_memory();
    }
    int larger = count < 2 ? 4 : count * 2;
    void *moved = arl_alloc((size_t)larger * item_size);
    if (count > 0) {
        memcpy(moved, items, (size_t)count * item_size);
    }
    *capacity = larger;
    return moved;
}
