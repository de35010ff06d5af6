// Open addressing with linear probing, in a table at most half full.

#include "core/map.h"
#include "core/heap.h"

typedef struct ArlMapEntry {
    uint64_t key;
    void *value;
} Entry;

// The entry of the key, or the empty one where it belongs.
static Entry *find_entry(const ArlMap *map, uint64_t key) {
    size_t mask = map->capacity - 1;
    size_t index = ((key ^ key >> 32) * 0x9E3779B97F4A7C15UL >> 32) & mask;
    while (map->entries[index].key != 0 && map->entries[index].key != key) {
        index = (index + 1) & mask;
    }
    return &map->entries[index];
}

static void enlarge(ArlMap *map) {
    size_t capacity = map->capacity ? map->capacity * 2 : 8;
    ArlMap larger = {arl_alloc(capacity * sizeof(Entry)), map->count, capacity};
    for (size_t i = 0; i < map->capacity; i++) {
        if (map->entries[i].key != 0) {
            *find_entry(&larger, map->entries[i].key) = map->entries[i];
        }
    }
    *map = larger;
}

void *arl_map_get(const ArlMap *map, uint64_t key) {
    return map->count == 0 ? NULL : find_entry(map, key)->value;
}

void arl_map_put(ArlMap *map, uint64_t key, void *value) {
    if (map->count * 2 >= map->capacity) {
        enlarge(map);
    }
    Entry *entry = find_entry(map, key);
    map->count += entry->key == 0;
    *entry = (Entry){key, value};
}

// The entries behind it in its run are put in again, so that no search stops at the gap.
void arl_map_remove(ArlMap *map, uint64_t key) {
    size_t mask = map->capacity - 1;
    size_t index = (size_t)(find_entry(map, key) - map->entries);
    map->entries[index] = (Entry){0};
    map->count--;
    for (index = (index + 1) & mask; map->entries[index].key != 0; index = (index + 1) & mask) {
        Entry entry = map->entries[index];
        map->entries[index] = (Entry){0};
        *find_entry(map, entry.key) = entry;
    }
}
