// Allocation and the collector's cycle: mark, then reuse what is unmarked. Nothing moves.
//
// Each size class allocates by bumping a pointer through a run of dead objects, found from a
// block's marks when the last run is used up. So there is no sweep to speak of, no free list to
// build, and a program with little live data cycles through memory that stays in the cache.

#include "core/condition.h"
#include "core/heap.h"
#include "core/heap/blocks.h"
#include "core/sanitizer.h"
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

// In granules. The first ARL_SIZE_CLASSES are their own index, for arl_state.runs.
static const uint16_t class_sizes[] = {1,  1,  2,   3,   4,   5,   6,   7,   8,  10,
                                       12, 14, 16,  20,  24,  28,  32,  40,  48, 56,
                                       64, 85, 102, 128, 170, 204, 256, 341, 512};

enum {
    CLASS_COUNT = sizeof class_sizes / sizeof *class_sizes,
    LARGEST_SMALL_OBJECT = 512 * ARL_GRANULE,
    // Between two collections the program allocates several times what is live, while that is
    // little, and never less than
    // one and a half times it.
    SMALLEST_BUDGET = 2 << 20,
    GENEROUS_BUDGET = 44 << 20,
    GENEROSITY = 10,
    // Forcing collections on a larger heap would take too long.
    MOST_FORCED_WORK = 4 << 20
};

static const uint64_t SPOILT_WORD = 0x0000DEADDEADDEA0;

typedef struct {
    ArlBlock *waiting; // blocks with dead objects
    ArlBlock *block;   // the one that is being used up, from the object `next` on
    size_t next;
    ArlRun run; // unless it is in arl_state
} SizeClass;

ArlState arl_state;
void (*arl_after_marking)(void);

static SizeClass classes[2][CLASS_COUNT]; // without and with pointers
static const void *top_of_stack;          // null while collections are off
static size_t budget = SMALLEST_BUDGET;
static size_t spent;
static size_t spent_outside;
static size_t spent_earlier;
static size_t live; // after the last collection
static size_t forced_budget;
static double seconds_collecting;

void arl_start_heap(void *stack_top) {
    top_of_stack = stack_top;
    if (!arl_arena.memory) {
        const char *interval = getenv("ARL_COLLECT_EVERY");
        forced_budget = interval ? strtoul(interval, NULL, 10) : 0;
        budget = forced_budget ? forced_budget : budget;
        arl_reserve_arena();
    }
}

void arl_stop_heap(void) {
    top_of_stack = NULL;
}

// Frees a block with no mark, and lists one with room. Gives the bytes that are live in it.
static size_t sort_block(ArlBlock *block) {
    size_t marked = 0;
    for (size_t i = 0; i * 64 < block->capacity; i++) {
        marked += block->marks[i] ? (size_t)__builtin_popcountll(block->marks[i]) : 0;
    }
    if (marked == 0) {
        for (size_t i = block->kind == ARL_BLOCK_LARGE ? block->span : 1; i > 0; i--) {
            block[i - 1].kind = ARL_BLOCK_FREE;
            block[i - 1].capacity = 0;
        }
    } else if (marked < block->capacity - block->capacity / 8) {
        SizeClass *size_class = &classes[block->holds_pointers][block->size_class];
        block->next = size_class->waiting;
        size_class->waiting = block;
    }
    return marked * block->object_size;
}

static bool has_objects(const ArlBlock *block) {
    return block->kind == ARL_BLOCK_SMALL || block->kind == ARL_BLOCK_LARGE;
}

// So that the use of a dead object fails at once. Its bytes look like a pointer to nowhere.
static void spoil_dead_objects(const ArlBlock *block) {
    for (size_t i = 0; i < block->capacity; i++) {
        if (!(block->marks[i / 64] >> (i % 64) & 1)) {
            char *object = arl_block_memory(block) + i * block->object_size;
            ARL_PERMIT(object, block->object_size);
            for (size_t at = 0; at < block->object_size; at += sizeof(uint64_t)) {
                *(uint64_t *)(object + at) = SPOILT_WORD;
            }
            ARL_FORBID(object, block->object_size);
        }
    }
}

static void collect(void) {
    memset(classes, 0, sizeof classes);
    memset(arl_state.runs, 0, sizeof arl_state.runs);
    for (size_t i = 0; i < arl_arena.count; i++) {
        if (has_objects(&arl_arena.blocks[i])) {
            memset(arl_arena.blocks[i].marks, 0, sizeof arl_arena.blocks[i].marks);
        }
    }
    size_t work = arl_mark_from_roots(top_of_stack) + arl_arena.count * sizeof(ArlBlock) / 4;
    if (arl_after_marking) {
        arl_after_marking();
    }
    live = 0;
    for (size_t i = arl_arena.count; i > 0; i--) {
        ArlBlock *block = &arl_arena.blocks[i - 1];
        if (forced_budget && has_objects(block)) {
            spoil_dead_objects(block);
        }
        size_t size = has_objects(block) ? sort_block(block) : 0;
        live += size;
        work += block->holds_pointers ? size : size / 4;
    }
    budget = work * GENEROSITY < GENEROUS_BUDGET ? work * GENEROSITY : GENEROUS_BUDGET;
    budget = budget < work + work / 2   ? work + work / 2
             : budget < SMALLEST_BUDGET ? SMALLEST_BUDGET
                                        : budget;
    budget = forced_budget && work < MOST_FORCED_WORK ? forced_budget : budget;
    spent_earlier += spent;
    spent = spent_outside = 0;
    if (live < (arl_arena.limit << ARL_BLOCK_SHIFT) / 2) {
        arl_restore_reserve();
    }
    arl_trim_arena(4 * budget + 2 * live + 4 * (size_t)GENEROUS_BUDGET);
}

void arl_collect(void) {
    if (!top_of_stack) {
        return;
    }
    struct timespec start;
    struct timespec end;
    clock_gettime(CLOCK_MONOTONIC, &start);
    collect();
    clock_gettime(CLOCK_MONOTONIC, &end);
    seconds_collecting +=
        (double)(end.tv_sec - start.tv_sec) + (double)(end.tv_nsec - start.tv_nsec) / 1e9;
}

double arl_collection_seconds(void) {
    return seconds_collecting;
}

size_t arl_allocated_bytes(void) {
    return spent_earlier + spent;
}

// Whether so little is free that a program would do nothing but collect.
static bool is_nearly_full(void) {
    size_t usable = arl_arena.limit - arl_arena.reserve;
    return live >> ARL_BLOCK_SHIFT > usable - usable / 64;
}

size_t arl_live_bytes(void) {
    return live;
}

size_t arl_used_bytes(void) {
    return live + spent;
}

// When the heap is full, half of what is left of the reserve goes to the message and to the code
// that handles the error. `request` is 0 for a small object.
static _Noreturn void run_out(size_t request) {
    enum { MEGABYTE = 1 << 20 };
    if (arl_arena.reserve == 0) {
        arl_out_of_memory(NULL);
    }
    size_t limit = (arl_arena.limit << ARL_BLOCK_SHIFT) / MEGABYTE;
    if (request >= MEGABYTE) {
        arl_arena.reserve /= is_nearly_full() ? 2 : 1;
        arl_out_of_memory(
            arl_format("cannot allocate memory: no room for %zu MB in a heap of %zu MB",
                       request / MEGABYTE, limit));
    }
    arl_arena.reserve /= 2;
    arl_out_of_memory(arl_format("cannot allocate memory: the heap of %zu MB is full", limit));
}

static void collect_if_due(void) {
    if (spent + spent_outside >= budget) {
        arl_collect();
    }
}

void arl_count_outside_bytes(size_t size) {
    spent_outside += size;
    collect_if_due();
}

// The first object from `index` on whose mark is as wanted, or the block's capacity.
static size_t next_with_mark(const ArlBlock *block, size_t index, bool is_marked) {
    while (index < block->capacity) {
        uint64_t word =
            (is_marked ? block->marks[index / 64] : ~block->marks[index / 64]) >> (index % 64);
        if (word) {
            index += (size_t)__builtin_ctzll(word);
            break;
        }
        index = (index | 63) + 1;
    }
    return index < block->capacity ? index : block->capacity;
}

static ArlBlock *new_small_block(bool holds_pointers, int class_index) {
    ArlBlock *block = arl_take_blocks(1);
    uint32_t size = (uint32_t)class_sizes[class_index] * ARL_GRANULE;
    if (block) {
        *block = (ArlBlock){.kind = ARL_BLOCK_SMALL,
                            .holds_pointers = holds_pointers,
                            .is_dirty = true,
                            .size_class = (uint8_t)class_index,
                            .reciprocal = UINT32_MAX / size + 1,
                            .capacity = ARL_BLOCK_SIZE / size,
                            .object_size = size};
    }
    return block;
}

// An empty run if there is no memory.
static ArlRun next_run(bool holds_pointers, int class_index) {
    SizeClass *size_class = &classes[holds_pointers][class_index];
    for (;;) {
        const ArlBlock *block = size_class->block;
        size_t start = block ? next_with_mark(block, size_class->next, false) : 0;
        if (block && start < block->capacity) {
            size_class->next = forced_budget ? start + 1 : next_with_mark(block, start, true);
            char *memory = arl_block_memory(block);
            return (ArlRun){memory + start * block->object_size,
                            memory + size_class->next * block->object_size};
        }
        size_class->next = 0;
        size_class->block = size_class->waiting ? size_class->waiting
                                                : new_small_block(holds_pointers, class_index);
        if (!size_class->block) {
            return (ArlRun){0};
        }
        size_class->waiting = size_class->block->next;
    }
}

static ArlRun *run_of(bool holds_pointers, int class_index) {
    return holds_pointers && class_index < ARL_SIZE_CLASSES
               ? &arl_state.runs[class_index]
               : &classes[holds_pointers][class_index].run;
}

static void *refill(bool holds_pointers, int class_index) {
    collect_if_due();
    ArlRun run = next_run(holds_pointers, class_index);
    if (!run.next) {
        arl_collect();
        run = is_nearly_full() ? run : next_run(holds_pointers, class_index);
    }
    if (!run.next) {
        run_out(0);
    }
    spent += (size_t)(run.end - run.next);
    ARL_PERMIT(run.next, (size_t)(run.end - run.next));
    *run_of(holds_pointers, class_index) =
        (ArlRun){run.next + (size_t)class_sizes[class_index] * ARL_GRANULE, run.end};
    return run.next;
}

void *arl_refill(int granules) {
    return refill(true, granules);
}

static inline void *trimmed(char *object, size_t size, size_t room) {
    ARL_FORBID(object + size, room - size);
    return object;
}

static void *allocate_large(size_t size, bool holds_pointers) {
    if (size > arl_arena.limit << ARL_BLOCK_SHIFT) {
        run_out(size);
    }
    size_t count = (size + ARL_BLOCK_SIZE - 1) >> ARL_BLOCK_SHIFT;
    collect_if_due();
    ArlBlock *first = arl_take_blocks(count);
    if (!first) {
        arl_collect();
        first = is_nearly_full() ? NULL : arl_take_blocks(count);
    }
    if (!first) {
        run_out(size);
    }
    ARL_PERMIT(arl_block_memory(first), count << ARL_BLOCK_SHIFT);
    for (size_t i = 0; i < count; i++) {
        if (holds_pointers && first[i].is_dirty) {
            memset(arl_block_memory(&first[i]), 0, ARL_BLOCK_SIZE);
        }
        first[i].kind = ARL_BLOCK_LARGE_TAIL;
        first[i].is_dirty = true;
        first[i].span = (uint32_t)i;
    }
    *first = (ArlBlock){.kind = ARL_BLOCK_LARGE,
                        .holds_pointers = holds_pointers,
                        .is_dirty = true,
                        .span = (uint32_t)count,
                        .capacity = 1,
                        .object_size = (size + 7) & ~(size_t)7};
    spent += count << ARL_BLOCK_SHIFT;
    return trimmed(arl_block_memory(first), size, count << ARL_BLOCK_SHIFT);
}

static inline int class_for(size_t size) {
    int granules = (int)((size + ARL_GRANULE - 1) / ARL_GRANULE);
    int index = granules < ARL_SIZE_CLASSES ? granules + !granules : ARL_SIZE_CLASSES;
    while (class_sizes[index] < granules) {
        index++;
    }
    return index;
}

static inline void *allocate_small(bool holds_pointers, int class_index) {
    ArlRun *run = run_of(holds_pointers, class_index);
    char *object = run->next;
    if (object == run->end) {
        return refill(holds_pointers, class_index);
    }
    run->next += (size_t)class_sizes[class_index] * ARL_GRANULE;
    return object;
}

void *arl_alloc(size_t size) {
    if (size > LARGEST_SMALL_OBJECT) {
        return allocate_large(size, true);
    }
    int class_index = class_for(size);
    size_t room = (size_t)class_sizes[class_index] * ARL_GRANULE;
    return trimmed(memset(allocate_small(true, class_index), 0, room), size, room);
}

void *arl_alloc_bytes(size_t size) {
    if (size > LARGEST_SMALL_OBJECT) {
        return allocate_large(size, false);
    }
    int class_index = class_for(size);
    size_t room = (size_t)class_sizes[class_index] * ARL_GRANULE;
    return trimmed(allocate_small(false, class_index), size, room);
}

void arl_keep(const void *object) {
    static ARL_ARRAY(const void *) kept;
    ARL_PUSH(kept, object);
}

void *arl_grow(void *items, int count, int *capacity, size_t item_size) {
    if (count < *capacity) {
        return items;
    }
    if (count > INT_MAX / 2) {
        run_out(2 * (size_t)count * item_size);
    }
    int larger = count < 2 ? 4 : count * 2;
    void *moved = arl_alloc((size_t)larger * item_size);
    if (count > 0) {
        memcpy(moved, items, (size_t)count * item_size);
    }
    *capacity = larger;
    return moved;
}
