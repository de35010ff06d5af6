// A hash table from nonzero words, compared by identity, to pointers. A zeroed map is empty.

#ifndef ARL_CORE_MAP_H
#define ARL_CORE_MAP_H

#include "arl/value.h"

typedef struct {
    struct ArlMapEntry *entries;
    size_t count;
    size_t capacity;
} ArlMap;

// Null if the key is absent.
void *arl_map_get(const ArlMap *map, uint64_t key);
void arl_map_put(ArlMap *map, uint64_t key, void *value);
// The key must be present.
void arl_map_remove(ArlMap *map, uint64_t key);

#endif
