// Marks what can be reached. Any word that points into an object counts as a pointer to it, so C
// code and generated code need declare nothing. A double is never such a word, given its offset.

#include "core/heap.h"
#include "core/heap/blocks.h"
#include "core/sanitizer.h"
#include <link.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>

typedef struct {
    const uintptr_t *start;
    const uintptr_t *end;
} Range;

// A longer range is scanned in pieces, so that a wide array does not fill the stack.
enum { LONGEST_PIECE = 512, FIRST_STACK_SIZE = 1 << 20 };

static Range *stack;
static size_t stack_size;

static void grow_stack(void) {
    size_t size = stack_size ? 2 * stack_size : FIRST_STACK_SIZE;
    void *memory =
        stack ? mremap(stack, stack_size, size, MREMAP_MAYMOVE)
              : mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (memory == MAP_FAILED) {
        (void)fputs("error: cannot allocate memory for the garbage collector\n", stderr);
        exit(EXIT_FAILURE);
    }
    stack = memory;
    stack_size = size;
}

// Marks the object at an offset in the arena. Gives its words if they are yet to be scanned.
static inline Range mark(const ArlArena *arena, uintptr_t offset) {
    ArlBlock *block = &arena->blocks[offset >> ARL_BLOCK_SHIFT];
    uintptr_t start = offset & -(uintptr_t)ARL_BLOCK_SIZE;
    uint64_t index = 0;
    if (block->kind == ARL_BLOCK_SMALL) {
        index = (offset - start) * block->reciprocal >> 32;
        start += index * block->object_size;
    } else if (block->kind == ARL_BLOCK_LARGE_TAIL) {
        start -= (uintptr_t)block->span << ARL_BLOCK_SHIFT;
        block -= block->span;
    }
    uint64_t bit = (uint64_t)1 << (index % 64);
    if (index >= block->capacity || (block->marks[index / 64] & bit)) {
        return (Range){0};
    }
    block->marks[index / 64] |= bit;
    const char *object = arena->memory + start;
    return block->holds_pointers ? (Range){(const uintptr_t *)object,
                                           (const uintptr_t *)(object + block->object_size)}
                                 : (Range){0};
}

bool arl_is_marked(const void *object) {
    uintptr_t offset = (uintptr_t)object - (uintptr_t)arl_arena.memory;
    const ArlBlock *block = &arl_arena.blocks[offset >> ARL_BLOCK_SHIFT];
    size_t index = offset % ARL_BLOCK_SIZE / block->object_size;
    return block->marks[index / 64] >> (index % 64) & 1;
}

// Pushes the objects that a range points to, and gives the new top of the stack.
ARL_UNSANITIZED static inline Range *scan(const ArlArena *arena, Range range, Range *top) {
    const uintptr_t size = arena->count << ARL_BLOCK_SHIFT;
    if (range.end - range.start > LONGEST_PIECE) {
        *top++ = (Range){range.start + LONGEST_PIECE, range.end};
        range.end = range.start + LONGEST_PIECE;
    }
    const uintptr_t length = (uintptr_t)range.end - (uintptr_t)range.start;
    for (const uintptr_t *word = range.start; word < range.end; word++) {
        uintptr_t offset = *word - (uintptr_t)arena->memory;
        // The cells of a short list point into their own block.
        if (offset < size && *word - (uintptr_t)range.start >= length) {
            Range found = mark(arena, offset);
            *top = found;
            top += found.start != NULL;
        }
    }
    return top;
}

// An object waits in a short queue between being fetched from memory and being scanned.
static void mark_from(const void *start, const void *end) {
    enum { QUEUE = 8 };
    const ArlArena arena = arl_arena;
    Range queue[QUEUE] = {{start, end}};
    size_t head = 0;
    size_t tail = 1;
    size_t depth = 0;
    while (head != tail) {
        if ((depth + LONGEST_PIECE + 2) * sizeof(Range) > stack_size) {
            grow_stack();
        }
        depth = (size_t)(scan(&arena, queue[head++ % QUEUE], stack + depth) - stack);
        while (depth > 0 && tail - head < QUEUE) {
            queue[tail % QUEUE] = stack[--depth];
            __builtin_prefetch(queue[tail++ % QUEUE].start);
        }
    }
}

enum { MOST_SEGMENTS = 8 };

static Range segments[MOST_SEGMENTS];
static int segment_count;

// The writable data of the program, which comes first, and of the library that holds the runtime.
static int find_segments(struct dl_phdr_info *object, size_t size, void *is_program) {
    (void)size;
    for (int i = 0; i < object->dlpi_phnum && segment_count < MOST_SEGMENTS; i++) {
        uintptr_t start = object->dlpi_addr + object->dlpi_phdr[i].p_vaddr;
        uintptr_t end = start + object->dlpi_phdr[i].p_memsz;
        bool is_ours =
            *(bool *)is_program || ((uintptr_t)&arl_state >= start && (uintptr_t)&arl_state < end);
        if (object->dlpi_phdr[i].p_type == PT_LOAD && (object->dlpi_phdr[i].p_flags & PF_W) &&
            is_ours) {
            segments[segment_count++] =
                (Range){(const uintptr_t *)((start + 7) & ~7UL), (const uintptr_t *)(end & ~7UL)};
        }
    }
    *(bool *)is_program = false;
    return 0;
}

// Generated code may keep a pointer in a C double, less the offset of doubles.
ARL_UNSANITIZED static void mark_disguised(const uintptr_t *start, const uintptr_t *end) {
    for (; start < end; start++) {
        uintptr_t word = *start + ARL_DOUBLE_OFFSET;
        if (word - (uintptr_t)arl_arena.memory < arl_arena.count << ARL_BLOCK_SHIFT) {
            mark_from(&word, &word + 1);
        }
    }
}

size_t (*arl_mark_other_stacks)(void);
ArlFrames arl_host_frames;

size_t arl_mark_stack(const void *pointer, const void *top) {
    mark_from(pointer, top);
    mark_disguised(pointer, top);
    return (size_t)((const char *)top - (const char *)pointer);
}

__attribute__((noinline)) static size_t mark_from_stack(const void *stack_top) {
    size_t size = arl_mark_stack(__builtin_frame_address(0), stack_top);
    if (arl_host_frames.top) {
        size += arl_mark_stack(arl_host_frames.pointer, arl_host_frames.top);
    }
    return size + (arl_mark_other_stacks ? arl_mark_other_stacks() : 0);
}

__attribute__((noinline)) size_t arl_mark_from_roots(const void *stack_top) {
    // Puts the callers' registers in this frame.
    __builtin_unwind_init();
    if (segment_count == 0) {
        dl_iterate_phdr(find_segments, &(bool){true});
    }
    size_t size = mark_from_stack(stack_top);
    for (int i = 0; i < segment_count; i++) {
        mark_from(segments[i].start, segments[i].end);
        size += (size_t)(segments[i].end - segments[i].start) * sizeof(uintptr_t);
    }
    return size;
}
