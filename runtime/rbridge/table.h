// A hash table from addresses to words, outside the heap, so that it keeps nothing alive. Unlike an
// ArlMap it can forget a key, and do so during a collection. A zeroed table is empty.

#ifndef ARL_RBRIDGE_TABLE_H
#define ARL_RBRIDGE_TABLE_H

#include <stddef.h>
#include <stdint.h>

typedef struct {
    struct ArlWeakEntry *entries;
    size_t count;
    size_t capacity;
} ArlWeakTable;

// 0 if the key is absent.
uint64_t arl_weak_get(const ArlWeakTable *table, const void *key);
void arl_weak_put(ArlWeakTable *table, const void *key, uint64_t value);
void arl_weak_remove(ArlWeakTable *table, const void *key);

#endif
