// Tables: finding, storing and walking. table.h draws the layout, and keys.c compares keys.

#include "arc/data/table.h"
#include "arc/primitive.h"
#include <string.h>

enum { SMALLEST_CAPACITY = 4, LARGEST_CAPACITY = 1 << 30, LARGEST_NEVER_SHRUNK = 64 };

// The index of every table that has no room yet. Nothing writes to it.
static uint32_t no_slots[1];

static inline uint32_t capacity_of(const ArcTable *table) {
    return (table->mask + 1) / 2;
}

// After its first slot each hash has a stride of its own, so a run of ints holds up no other key.
static inline uint32_t next_slot(const ArcTable *table, uint32_t slot, uint32_t hash) {
    return (slot + (arl_arc_scramble(hash) | 1)) & table->mask;
}

// The key's entry, which may be a removed one, or null.
ARL_INLINE ArcTableEntry *find(const ArcTable *table, ArlValue key, uint32_t hash, bool is_plain) {
    uint32_t mask = table->mask;
    for (uint32_t slot = hash & mask; table->slots[slot]; slot = next_slot(table, slot, hash)) {
        uint32_t content = table->slots[slot];
        if ((content ^ hash) <= mask) {
            uint32_t position = (content & mask) - 1;
            ArcTableEntry *entry = &table->entries[position];
            if (entry->key == key || (!is_plain && arl_arc_keys_match(key, entry->key))) {
                return entry;
            }
        }
    }
    return NULL;
}

// There is room, and the key has no entry.
static inline void add_entry(ArcTable *table, ArcTableEntry entry, uint32_t hash) {
    uint32_t slot = hash & table->mask;
    while (table->slots[slot]) {
        slot = next_slot(table, slot, hash);
    }
    uint32_t position = table->used++;
    table->entries[position] = entry;
    arl_arc_table_hashes(table)[position] = hash;
    table->slots[slot] = (hash & ~table->mask) | (position + 1);
}

// Drops the removed entries, and leaves room for at least half as many again as remain.
static void rebuild(ArcTable *table) {
    size_t size = table->header.length;
    size_t capacity = SMALLEST_CAPACITY;
    while (capacity < size + size / 2) {
        capacity *= 2;
    }
    if (capacity > LARGEST_CAPACITY) {
        arl_error("a table has no room for more than %zu keys", size);
    }
    ArcTable fresh = {.header = table->header, .mask = (uint32_t)(2 * capacity - 1)};
    fresh.entries = arl_alloc(capacity * sizeof(ArcTableEntry));
    fresh.slots = arl_alloc_bytes(3 * capacity * sizeof(uint32_t));
    memset(fresh.slots, 0, 2 * capacity * sizeof(uint32_t));
    for (uint32_t i = 0; i < table->used; i++) {
        if (table->entries[i].value != ARC_NIL) {
            add_entry(&fresh, table->entries[i], arl_arc_table_hashes(table)[i]);
        }
    }
    *table = fresh;
}

ArlValue arl_arc_new_table(void) {
    ArcTable *table = ARL_NEW(ArcTable);
    *table = (ArcTable){.header = {.type = ARC_TYPE_TABLE}, .slots = no_slots};
    return (ArlValue)table;
}

size_t arl_arc_table_size(ArlValue table) {
    return ARL_OBJECT(table)->length;
}

// The paths for other keys stay out of line, so that those for plain keys save no registers.
static __attribute__((noinline)) ArlValue get_by_structure(const ArcTable *table, ArlValue key) {
    const ArcTableEntry *entry = find(table, key, arl_arc_key_hash(key), false);
    return entry ? entry->value : ARC_NIL;
}

ArlValue arl_arc_table_get(ArlValue table, ArlValue key) {
    if (!arl_arc_is_plain_key(key)) {
        return get_by_structure((ArcTable *)table, key);
    }
    const ArcTableEntry *entry = find((ArcTable *)table, key, arl_arc_plain_key_hash(key), true);
    return entry ? entry->value : ARC_NIL;
}

static __attribute__((noinline)) void insert(ArcTable *table, ArcTableEntry entry, uint32_t hash) {
    if (table->used == capacity_of(table)) {
        rebuild(table);
    }
    add_entry(table, entry, hash);
    table->header.length++;
}

ARL_INLINE void store(ArcTable *table, ArlValue key, ArlValue value, uint32_t hash, bool is_plain) {
    ArcTableEntry *entry = find(table, key, hash, is_plain);
    if (!entry) {
        if (value != ARC_NIL) {
            insert(table, (ArcTableEntry){key, value}, hash);
        }
    } else if (entry->value == ARC_NIL) {
        *entry = (ArcTableEntry){key, value};
        table->header.length += value != ARC_NIL;
    } else {
        entry->value = value;
        if (value == ARC_NIL && --table->header.length < table->used / 8 &&
            table->used > LARGEST_NEVER_SHRUNK) {
            rebuild(table);
        }
    }
}

static __attribute__((noinline)) void set_by_structure(ArcTable *table, ArlValue key,
                                                       ArlValue value) {
    store(table, key, value, arl_arc_key_hash(key), false);
}

void arl_arc_table_set(ArlValue table, ArlValue key, ArlValue value) {
    if (arl_arc_is_plain_key(key)) {
        store((ArcTable *)table, key, value, arl_arc_plain_key_hash(key), true);
    } else {
        set_by_structure((ArcTable *)table, key, value);
    }
}

bool arl_arc_table_next(ArlValue table, size_t *position, ArlValue *key, ArlValue *value) {
    const ArcTable *object = (ArcTable *)table;
    while (*position < object->used) {
        const ArcTableEntry *entry = &object->entries[(*position)++];
        if (entry->value != ARC_NIL) {
            *key = entry->key;
            *value = entry->value;
            return true;
        }
    }
    return false;
}

ARC_PRIMITIVE(table, "(table (f))", "A new table, which is first given to f if there is one.", 0,
              ArlValue f) {
    ArlValue table = arl_arc_new_table();
    if (f != ARL_UNBOUND) {
        arl_arc_call(f, 1, &table);
    }
    return table;
}

// The walk keeps to the entries that the table had at its start, so it ends whatever f does. Once
// the table has been rebuilt these still give the keys, but no longer the values.
ARC_PRIMITIVE(maptable, "(maptable f table)", "Call f on each key and value, and give the table.",
              0, ArlValue f, ArlValue table) {
    if (!arl_arc_has_type(table, ARC_TYPE_TABLE)) {
        arl_arc_type_error("maptable", "a table", table);
    }
    const ArcTable *now = (ArcTable *)table;
    const ArcTable start = *now;
    for (uint32_t i = 0; i < start.used; i++) {
        ArlValue key = start.entries[i].key;
        const ArcTableEntry *entry = now->entries == start.entries
                                         ? &start.entries[i]
                                         : find(now, key, arl_arc_table_hashes(&start)[i], false);
        if (entry && entry->value != ARC_NIL) {
            arl_arc_call(f, 2, (ArlValue[]){entry->key, entry->value});
        }
    }
    return table;
}
