// Open addressing with linear probing, in a table at most half full.

#include "rbridge/table.h"
#include "core/condition.h"
#include <stdlib.h>

typedef struct ArlWeakEntry {
    const void *key;
    uint64_t value;
} Entry;

// The entry of the key, or the empty one where it belongs.
static Entry *find_entry(const ArlWeakTable *table, const void *key) {
    size_t mask = table->capacity - 1;
    size_t index = ((uintptr_t)key * 0x9E3779B97F4A7C15UL >> 32) & mask;
    while (table->entries[index].key && table->entries[index].key != key) {
        index = (index + 1) & mask;
    }
    return &table->entries[index];
}

static void enlarge(ArlWeakTable *table) {
    size_t capacity = table->capacity ? table->capacity * 2 : 64;
    ArlWeakTable larger = {calloc(capacity, sizeof(Entry)), table->count, capacity};
    if (!larger.entries) {
        arl_out_of_memory(NULL);
    }
    for (size_t i = 0; i < table->capacity; i++) {
        if (table->entries[i].key) {
            *find_entry(&larger, table->entries[i].key) = table->entries[i];
        }
    }
    free(table->entries);
    *table = larger;
}

uint64_t arl_weak_get(const ArlWeakTable *table, const void *key) {
    return table->count == 0 ? 0 : find_entry(table, key)->value;
}

void arl_weak_put(ArlWeakTable *table, const void *key, uint64_t value) {
    if (table->count * 2 >= table->capacity) {
        enlarge(table);
    }
    Entry *entry = find_entry(table, key);
    table->count += !entry->key;
    *entry = (Entry){key, value};
}

// The entries after the gap are put in again, since a search would stop short of them.
void arl_weak_remove(ArlWeakTable *table, const void *key) {
    Entry *entry = table->count == 0 ? NULL : find_entry(table, key);
    if (!entry || !entry->key) {
        return;
    }
    *entry = (Entry){0};
    table->count--;
    size_t mask = table->capacity - 1;
    for (size_t i = (size_t)(entry - table->entries + 1) & mask; table->entries[i].key;
         i = (i + 1) & mask) {
        Entry moved = table->entries[i];
        table->entries[i] = (Entry){0};
        *find_entry(table, moved.key) = moved;
    }
}
