// Which keys of a table are the same: those that are by `is`, and conses, tagged values and tables
// whose parts match. Both the hash and the comparison come to an end on circular keys.

#include "arc/data/data.h"
#include "arc/data/table.h"
#include "arc/number.h"
#include "core/function.h"
#include "core/map.h"

enum {
    MOST_PARTS_HASHED = 8192,
    DEEPEST_PART_HASHED = 64,
    // Tables often stand for objects that refer to each other, so the hash follows few of them.
    DEPTH_OF_A_TABLE = 24,
    STEPS_BEFORE_SUSPICION = 8192
};

static inline uint64_t mix(uint64_t hash, uint64_t word) {
    hash = (hash ^ word) * 0xD6E8FEB86659FD93U;
    return hash ^ hash >> 32;
}

static uint64_t hash_string(ArlValue string) {
    const uint32_t *codes = arl_arc_codes(string);
    size_t count = arl_arc_code_count(string);
    uint64_t hash = mix(ARC_TYPE_STRING, count);
    for (size_t i = 0; i + 1 < count; i += 2) {
        hash = mix(hash, (uint64_t)codes[i + 1] << 32 | codes[i]);
    }
    return count % 2 ? mix(hash, codes[count - 1]) : hash;
}

static uint64_t hash_part(ArlValue v, int depth, long *budget);

static uint64_t hash_list(ArlValue list, int depth, long *budget) {
    uint64_t hash = ARL_ARC_CELL;
    for (; ARC_IS_CONS(list); list = ARL_CELL(list)->cdr) {
        if (--*budget < 0) {
            return hash;
        }
        ArlValue item = ARL_CELL(list)->car;
        hash = mix(hash, arl_arc_is_plain_key(item) ? item : hash_part(item, depth + 1, budget));
    }
    return mix(hash, list == ARC_NIL ? list : hash_part(list, depth + 1, budget));
}

// The order of the entries must not matter, so each has an equal share of the budget.
static uint64_t hash_table(const ArcTable *table, int depth, long *budget) {
    long size = table->header.length;
    uint64_t sum = mix(ARC_TYPE_TABLE, (uint64_t)size);
    if (size == 0 || size > *budget) {
        return sum;
    }
    *budget -= size;
    long share = *budget / size;
    for (uint32_t i = 0; i < table->used; i++) {
        if (table->entries[i].value != ARC_NIL) {
            long left = share;
            sum += mix(mix(0, arl_arc_table_hashes(table)[i]),
                       hash_part(table->entries[i].value, depth + DEPTH_OF_A_TABLE, &left));
            *budget -= share - left;
        }
    }
    return sum;
}

static uint64_t hash_part(ArlValue v, int depth, long *budget) {
    if (arl_arc_is_string(v)) {
        return hash_string(v);
    }
    if (arl_arc_is_number(v)) {
        return arl_arc_number_hash(v);
    }
    if (depth > DEEPEST_PART_HASHED) {
        return 0;
    }
    if (ARC_IS_CONS(v)) {
        return hash_list(v, depth, budget);
    }
    if (arl_arc_has_type(v, ARC_TYPE_TABLE)) {
        return hash_table((ArcTable *)v, depth, budget);
    }
    if (arl_arc_has_type(v, ARC_TYPE_TAGGED)) {
        if (--*budget < 0) {
            return 0;
        }
        uint64_t hash = mix(ARC_TYPE_TAGGED, hash_part(((ArcTagged *)v)->type, depth + 1, budget));
        return mix(hash, hash_part(((ArcTagged *)v)->rep, depth + 1, budget));
    }
    return arl_function_identity(v);
}

uint32_t arl_arc_key_hash(ArlValue key) {
    if (arl_arc_is_plain_key(key)) {
        return arl_arc_plain_key_hash(key);
    }
    long budget = MOST_PARTS_HASHED;
    return arl_arc_scramble(arl_arc_is_string(key) ? hash_string(key) : hash_part(key, 0, &budget));
}

// A comparison that has gone on for long starts to keep the parts that it has paired in sets. Two
// from one set are taken to match: if they do not, the pairing that joined them fails.
typedef struct {
    long steps;
    ArlMap leaders; // from a part to another in its set, nearer to the one that stands for it
} Comparison;

static ArlValue leader_of(ArlMap *leaders, ArlValue part) {
    ArlValue leader = part;
    for (void *next; (next = arl_map_get(leaders, leader)) != NULL;) {
        leader = (ArlValue)next;
    }
    if (leader != part) {
        arl_map_put(leaders, part, (void *)leader);
    }
    return leader;
}

static bool were_paired(Comparison *comparison, ArlValue a, ArlValue b) {
    if (ARL_MOSTLY(++comparison->steps < STEPS_BEFORE_SUSPICION)) {
        return false;
    }
    a = leader_of(&comparison->leaders, a);
    b = leader_of(&comparison->leaders, b);
    if (a != b) {
        arl_map_put(&comparison->leaders, a, (void *)b);
    }
    return a == b;
}

static bool parts_match(Comparison *comparison, ArlValue a, ArlValue b);

static bool tables_match(Comparison *comparison, ArlValue a, ArlValue b) {
    if (arl_arc_table_size(a) != arl_arc_table_size(b)) {
        return false;
    }
    ArlValue key;
    ArlValue value;
    for (size_t position = 0; arl_arc_table_next(a, &position, &key, &value);) {
        if (!parts_match(comparison, value, arl_arc_table_get(b, key))) {
            return false;
        }
    }
    return true;
}

static bool parts_match(Comparison *comparison, ArlValue a, ArlValue b) {
    arl_check_stack();
    for (; a != b && ARC_IS_CONS(a) && ARC_IS_CONS(b); a = ARL_CELL(a)->cdr, b = ARL_CELL(b)->cdr) {
        if (were_paired(comparison, a, b)) {
            return true;
        }
        if (ARL_CELL(a)->car != ARL_CELL(b)->car &&
            !parts_match(comparison, ARL_CELL(a)->car, ARL_CELL(b)->car)) {
            return false;
        }
    }
    if (ARC_IS_SAME(a, b)) {
        return true;
    }
    if (arl_arc_has_type(a, ARC_TYPE_TABLE) && arl_arc_has_type(b, ARC_TYPE_TABLE)) {
        return were_paired(comparison, a, b) || tables_match(comparison, a, b);
    }
    if (arl_arc_has_type(a, ARC_TYPE_TAGGED) && arl_arc_has_type(b, ARC_TYPE_TAGGED)) {
        return were_paired(comparison, a, b) ||
               (parts_match(comparison, ((ArcTagged *)a)->type, ((ArcTagged *)b)->type) &&
                parts_match(comparison, ((ArcTagged *)a)->rep, ((ArcTagged *)b)->rep));
    }
    return false;
}

bool arl_arc_keys_match(ArlValue a, ArlValue b) {
    if (arl_arc_is_string(a)) {
        return arl_arc_is_string(b) && arl_arc_strings_are_same(a, b);
    }
    return parts_match(&(Comparison){0}, a, b);
}
