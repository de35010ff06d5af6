// A table keeps its entries in an array, in the order of their arrival, so no walk depends on a
// hash or an address. An index of twice as many slots leads from a hash to an entry:
//
//   slots     | 0 | hhhh 2 | 0 | hhhh 1 | ...     a hash's high bits, and a position plus 1
//   entries   | key value | key nil | ...
//   hashes    | hhhhhhhh  | hhhhhhhh | ...        as they were when the keys arrived
//
// A removed key stays, with the value nil, so one that comes and goes costs only a store. Such
// entries are dropped when the table is rebuilt, which always makes new arrays.

#ifndef ARL_ARC_DATA_TABLE_H
#define ARL_ARC_DATA_TABLE_H

#include "arc/value.h"

typedef struct {
    ArlValue key;
    ArlValue value;
} ArcTableEntry;

typedef struct {
    ArlObject header; // its length counts the keys that are present
    uint32_t used;    // entries, the removed ones too
    uint32_t mask;    // the number of slots, less 1
    ArcTableEntry *entries;
    uint32_t *slots; // the hashes follow them
} ArcTable;

static inline uint32_t *arl_arc_table_hashes(const ArcTable *table) {
    return table->slots + table->mask + 1;
}

// Whether a key matches no word but its own. The answer may be no for one that is rarely a key.
static inline bool arl_arc_is_plain_key(ArlValue key) {
    if (ARL_IS_OBJECT(key)) {
        return ARL_OBJECT(key)->type < ARL_FIRST_ARC_TYPE &&
               !(ARL_OBJECT(key)->flags & ARL_IS_ADAPTER);
    }
    return !ARC_IS_CONS(key) && !ARL_IS_DOUBLE(key);
}

static inline uint32_t arl_arc_scramble(uint64_t word) {
    return (uint32_t)((word ^ word >> 32) * 0x9E3779B97F4A7C15U >> 32);
}

// Neighbouring ints get neighbouring slots, so a table that serves as an array stays in the cache.
static inline uint32_t arl_arc_plain_key_hash(ArlValue key) {
    return ARC_IS_FIXNUM(key) ? (uint32_t)key + (uint32_t)(key >> 32) * 0x9E3779B1U
                              : arl_arc_scramble(key);
}

// Keys match by structure. The hash agrees with that, and on a plain key with the one above.
bool arl_arc_keys_match(ArlValue a, ArlValue b);
uint32_t arl_arc_key_hash(ArlValue key);

#endif
