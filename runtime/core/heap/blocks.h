// The heap's memory: one reserved range, cut into blocks. A block is free, or holds objects of one
// size, or is part of one large object. Its description stands apart, so that any word can be
// tested for being a pointer with a subtraction, a shift and a multiplication.

#ifndef ARL_CORE_HEAP_BLOCKS_H
#define ARL_CORE_HEAP_BLOCKS_H

#include "arl/value.h"
#include <stdbool.h>

enum {
    ARL_BLOCK_SHIFT = 14,
    ARL_BLOCK_SIZE = 1 << ARL_BLOCK_SHIFT,
    ARL_MARK_WORDS = ARL_BLOCK_SIZE / ARL_GRANULE / 64
};

typedef enum {
    ARL_BLOCK_FREE,
    ARL_BLOCK_SMALL,
    ARL_BLOCK_LARGE,
    ARL_BLOCK_LARGE_TAIL
} ArlBlockKind;

typedef struct ArlBlock {
    uint8_t kind;
    bool holds_pointers;
    bool is_dirty; // it may hold something other than zeros
    uint8_t size_class;
    uint32_t span;       // of a large object: its blocks; in its tail: how far back it starts
    uint32_t reciprocal; // 2^32 over the object size, rounded up
    uint32_t capacity;   // in objects
    size_t object_size;
    struct ArlBlock *next; // with room for objects of the same class
    uint64_t marks[ARL_MARK_WORDS];
} ArlBlock;

typedef struct {
    char *memory;
    ArlBlock *blocks;
    size_t count; // of the blocks that have ever been used
    size_t limit;
    size_t reserve; // the last blocks, held back so that a program can go on from a full heap
} ArlArena;

extern ArlArena arl_arena;

static inline char *arl_block_memory(const ArlBlock *block) {
    return arl_arena.memory + ((size_t)(block - arl_arena.blocks) << ARL_BLOCK_SHIFT);
}

void arl_reserve_arena(void);
void arl_restore_reserve(void);
// Neighbouring free blocks, the lowest that will do, since those are likeliest to be in the cache.
// Null if the arena has none.
ArlBlock *arl_take_blocks(size_t count);
// After a collection has freed blocks: keeps about this much of the free memory, and gives the rest
// back to the system.
void arl_trim_arena(size_t kept_bytes);

// Marks all that the registers, the stack and static data reach. Gives the size of those roots.
size_t arl_mark_from_roots(const void *stack_top);

#endif
