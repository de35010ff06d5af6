#include "base/vectors/hashing.h"
#include "core/heap.h"
#include <math.h>
#include <string.h>

// With this few items on either side, a scan beats building a table.
enum { SCAN_LIMIT = 4 };

// Open addressing over the positions of a vector's items, at most half full.
typedef struct {
    const ArlVector *items;
    int32_t *slots;
    int bits;
} Table;

// One word for all doubles that are equal.
static uint64_t double_word(double number) {
    if (isnan(number)) {
        return arl_is_na_real(number) ? ARL_NA_REAL : ARL_NA;
    }
    return arl_double(number == 0 ? 0 : number);
}

static uint64_t item_hash(const ArlVector *vector, size_t i) {
    switch (arl_vector_type(vector)) {
    case ARL_TYPE_LOGICAL:
    case ARL_TYPE_INTEGER:
        return (uint32_t)vector->integers[i];
    case ARL_TYPE_DOUBLE:
        return double_word(vector->doubles[i]);
    case ARL_TYPE_COMPLEX:
        return double_word(vector->complexes[i].real) * 31 +
               double_word(vector->complexes[i].imaginary);
    case ARL_TYPE_CHARACTER:
        return arl_string_hash(vector->values[i]);
    default:
        return arl_hash(vector->values[i]);
    }
}

static bool items_equal(const ArlVector *a, size_t i, const ArlVector *b, size_t j) {
    switch (arl_vector_type(a)) {
    case ARL_TYPE_LOGICAL:
    case ARL_TYPE_INTEGER:
        return a->integers[i] == b->integers[j];
    case ARL_TYPE_DOUBLE:
        return double_word(a->doubles[i]) == double_word(b->doubles[j]);
    case ARL_TYPE_COMPLEX:
        return double_word(a->complexes[i].real) == double_word(b->complexes[j].real) &&
               double_word(a->complexes[i].imaginary) == double_word(b->complexes[j].imaginary);
    case ARL_TYPE_CHARACTER:
        return arl_string_equal(a->values[i], b->values[j]);
    default:
        return arl_identical(a->values[i], b->values[j]);
    }
}

static Table empty_table(const ArlVector *items) {
    Table table = {.items = items, .bits = 1};
    while (((size_t)1 << table.bits) < 2 * arl_size(items)) {
        table.bits++;
    }
    size_t size = sizeof(int32_t) << table.bits;
    table.slots = memset(arl_alloc_bytes(size), ARL_NOWHERE, size);
    return table;
}

// The slot that holds an equal item's position, or else the empty one where it belongs.
static int32_t *find_slot(const Table *table, const ArlVector *vector, size_t i) {
    const uint64_t golden_ratio = 0x9E3779B97F4A7C15;
    uint64_t hash = item_hash(vector, i);
    size_t slot = ((hash ^ hash >> 32) * golden_ratio) >> (64 - table->bits);
    while (table->slots[slot] != ARL_NOWHERE &&
           !items_equal(table->items, (size_t)table->slots[slot], vector, i)) {
        slot = (slot + 1) & (((size_t)1 << table->bits) - 1);
    }
    return &table->slots[slot];
}

// Gives the position of the first equal item.
static int32_t add_item(const Table *table, size_t i) {
    int32_t *slot = find_slot(table, table->items, i);
    if (*slot == ARL_NOWHERE) {
        *slot = (int32_t)i;
    }
    return *slot;
}

static int32_t scan(const ArlVector *items, size_t i, const ArlVector *table) {
    for (size_t j = 0; j < arl_size(table); j++) {
        if (items_equal(items, i, table, j)) {
            return (int32_t)j;
        }
    }
    return ARL_NOWHERE;
}

ArlPositions arl_match_items(const ArlVector *items, const ArlVector *table) {
    ArlPositions found = arl_new_positions(arl_size(items));
    if (arl_size(items) <= SCAN_LIMIT || arl_size(table) <= SCAN_LIMIT) {
        for (size_t i = 0; i < found.count; i++) {
            found.at[i] = scan(items, i, table);
        }
        return found;
    }
    Table hashed = empty_table(table);
    for (size_t i = 0; i < arl_size(table); i++) {
        add_item(&hashed, i);
    }
    for (size_t i = 0; i < found.count; i++) {
        found.at[i] = *find_slot(&hashed, items, i);
    }
    return found;
}

ArlPositions arl_first_occurrences(const ArlVector *items) {
    ArlPositions first = arl_new_positions(arl_size(items));
    Table seen = empty_table(items);
    for (size_t i = 0; i < first.count; i++) {
        first.at[i] = add_item(&seen, i);
    }
    return first;
}

ArlPositions arl_fixed_positions(ArlPositions first) {
    ArlPositions fixed = arl_new_positions(first.count);
    fixed.count = 0;
    for (size_t i = 0; i < first.count; i++) {
        fixed.at[fixed.count] = (int32_t)i;
        fixed.count += (size_t)first.at[i] == i;
    }
    return fixed;
}
