// Reserves the arena, and finds free blocks in it.

#include "core/heap/blocks.h"
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

enum { HUGE_PAGE = 2 << 20, SMALLEST_ARENA = 8 << 20 };

ArlArena arl_arena;

// No block before the first is free, and no run of several starts before the second.
static size_t first_free;
static size_t first_free_run;

static void *reserve(size_t size) {
    void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE,
                        MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    return memory == MAP_FAILED ? NULL : memory;
}

// Past this the system would kill the process, where an error can be caught.
static size_t preferred_size(void) {
    static const int resources[] = {RLIMIT_AS, RLIMIT_DATA};
    size_t size = (size_t)sysconf(_SC_PHYS_PAGES) * (size_t)sysconf(_SC_PAGESIZE) / 4 * 3;
    for (size_t i = 0; i < sizeof resources / sizeof *resources; i++) {
        struct rlimit limit = {RLIM_INFINITY, RLIM_INFINITY};
        getrlimit(resources[i], &limit);
        if (size > limit.rlim_cur / 8 * 5) {
            size = limit.rlim_cur / 8 * 5;
        }
    }
    return size;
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
            arl_arena = (ArlArena){(char *)boundary - HUGE_PAGE / 2, (ArlBlock *)memory, 0, limit};
            madvise((void *)boundary, size - HUGE_PAGE, MADV_HUGEPAGE);
            return;
        }
    }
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
    if (count > arl_arena.limit - start) {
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
