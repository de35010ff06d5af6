// The folder in which `arl -O` keeps executables: $XDG_CACHE_HOME/arl, or ~/.cache/arl.

#ifndef ARL_CLI_CACHE_H
#define ARL_CLI_CACHE_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    int folder;          // negative if there is no cache
    const char *problem; // and then why
} ArlCache;

typedef struct {
    const char *bytes;
    size_t length;
} ArlBytes;

typedef struct {
    ArlBytes executable;
    ArlBytes manifest;
    int file; // can be executed, whatever has become of its name; negative if there is none
} ArlCacheEntry;

// Makes the folder if need be. One that belongs to another user is not used.
ArlCache arl_open_cache(void);
// False if the entry is missing, damaged, or open to changes by others. A key is a digest.
bool arl_read_entry(const ArlCache *cache, const char *key, ArlCacheEntry *entry);
void arl_close_entry(const ArlCacheEntry *entry);
// Replaces an entry at one stroke, and drops the least recently used if the cache is too large.
// Gives why that failed, or null.
const char *arl_write_entry(const ArlCache *cache, const char *key, const ArlCacheEntry *entry);

#endif
