// Reserves the arena, and finds free blocks in it.

#include "core/heap/blocks.h"
#include "core/memory_limit.h"
#include <stdlib.h>
#include <sys/mman.h>

enum {
    HUGE_PAGE = 2 << 20,
    SMALLEST_ARENA = 8 << 20,
    USUAL_MEGABYTES = 8 << 10,
    MOST_MEGABYTES = 1 << 24
};

ArlArena arl_arena;

// No block before the first is free, and no run of several starts before the second.
static size_t first_free;
static size_t first_free_run;

static void *reserve(size_t size) {
    void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE,
                        MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    return memory == MAP_FAILED ? NULL : memory;
}

// The rest of memory is for the stack, the collector and code. On a large machine, the usual size
// keeps a runaway program from taking minutes to fail.
static size_t preferred_size(void) {
    const char *setting = getenv("ARL_HEAP_LIMIT");
    size_t megabytes = setting ? strtoul(setting, NULL, 10) : 0;
    if (megabytes == 0) {
        megabytes = (arl_memory_limit() >> 20) * 5 / 8;
        megabytes = megabytes < USUAL_MEGABYTES ? megabytes : USUAL_MEGABYTES;
    }
    size_t size = (megabytes < MOST_MEGABYTES ? megabytes : MOST_MEGABYTES) << 20;
    return size > SMALLEST_ARENA ? size : SMALLEST_ARENA;
}

void arl_reserve_arena(void) {
    for (size_t size = preferred_size(); size >= SMALLEST_ARENA; size /= 2) {
        size_t limit = size >> ARL_BLOCK_SHIFT;
        size_t table_size = limit * sizeof(ArlBlock);
        char *memory = reserve(table_size + (size_t)2 * HUGE_PAGE + size);
        if (memory) {
            // The first megabyte has small pages, so that a short program touches little.
            uintptr_t boundary = ((uintptr_t)memory + table_size + (size_t)2 * HUGE_PAGE - 1) &
                                 -(uintptr_t)HUGE_PAGE;
            arl_arena =
                (ArlArena){(char *)boundary - HUGE_PAGE / 2, (ArlBlock *)memory, 0, limit, 0};
            arl_restore_reserve();
            madvise((void *)boundary, size - HUGE_PAGE, MADV_HUGEPAGE);
            return;
        }
    }
}

void arl_restore_reserve(void) {
    arl_arena.reserve = arl_arena.limit / 16;
}

static bool is_free(size_t index) {
    return arl_arena.blocks[index].kind == ARL_BLOCK_FREE;
}

ArlBlock *arl_take_blocks(size_t count) {
    while (first_free < arl_arena.count && !is_free(first_free)) {
        first_free++;
    }
    size_t start = count > 1 && first_free_run > first_free ? first_free_run : first_free;
    for (size_t end = start; end < start + count && end < arl_arena.count; end++) {
        start = is_free(end) ? start : end + 1;
    }
    if (start + count > arl_arena.limit - arl_arena.reserve) {
        return NULL;
    }
    first_free_run = count > 1 ? start + count : first_free_run;
    arl_arena.count = start + count > arl_arena.count ? start + count : arl_arena.count;
    return &arl_arena.blocks[start];
}

void arl_trim_arena(size_t kept_bytes) {
    first_free = first_free_run = 0;
    size_t kept = kept_bytes >> ARL_BLOCK_SHIFT;
    for (size_t start = 0, end = 0; start < arl_arena.count; start = ++end) {
        if (is_free(start) && kept > 0) {
            kept--;
            continue;
        }
        for (; end < arl_arena.count && is_free(end) && arl_arena.blocks[end].is_dirty; end++) {
            arl_arena.blocks[end].is_dirty = false;
        }
        if (end > start && madvise(arl_block_memory(&arl_arena.blocks[start]),
                                   (end - start) << ARL_BLOCK_SHIFT, MADV_DONTNEED) != 0) {
            for (size_t i = start; i < end; i++) {
                arl_arena.blocks[i].is_dirty = true;
            }
        }
    }
}
