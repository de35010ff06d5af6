// An entry is one file, named by its key, which runs as it is since the loader ignores its end:
//
//   | executable | manifest | length of the executable | checksum of all before |
//
// It is written under another name and renamed, and read and run through one descriptor. So no lock
// is needed, and anything may be deleted at any time.

#include "cli/cache.h"
#include "cli/output.h"
#include "cli/sha256.h"
#include "core/buffer.h"
#include "core/heap.h"
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/random.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

enum {
    LARGEST_CACHE = 256 << 20,
    USE_INTERVAL = 60 * 60, // in seconds: how exactly an entry's time tells of its last use
    TRAILER_SIZE = 2 * sizeof(uint64_t)
};

// The folder

static const char *cache_path(void) {
    const char *base = getenv("XDG_CACHE_HOME");
    if (base && base[0] == '/') {
        return arl_format("%s/arl", base);
    }
    const char *home = getenv("HOME");
    return home && *home ? arl_format("%s/.cache/arl", home) : NULL;
}

static int open_or_make(const char *path) {
    int folder = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (folder >= 0 || errno != ENOENT) {
        return folder;
    }
    for (const char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        mkdir(arl_format("%.*s", (int)(slash - path), path), S_IRWXU);
    }
    if (mkdir(path, S_IRWXU) != 0 && errno != EEXIST) {
        return -1;
    }
    return open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
}

// Gives why the folder cannot be ours alone, or null.
static const char *make_private(int folder) {
    struct stat status;
    if (fstat(folder, &status) != 0) {
        return strerror(errno);
    }
    if (status.st_uid != geteuid()) {
        return "it belongs to another user";
    }
    bool is_shared = status.st_mode & (S_IRWXG | S_IRWXO);
    return is_shared && fchmod(folder, S_IRWXU) != 0 ? strerror(errno) : NULL;
}

ArlCache arl_open_cache(void) {
    const char *path = cache_path();
    if (!path) {
        return (ArlCache){-1, "neither XDG_CACHE_HOME nor HOME is set"};
    }
    int folder = open_or_make(path);
    const char *problem = folder < 0 ? strerror(errno) : make_private(folder);
    if (!problem) {
        return (ArlCache){folder, NULL};
    }
    if (folder >= 0) {
        close(folder);
    }
    return (ArlCache){-1, arl_format("cannot use %s: %s", path, problem)};
}

// Reading

static uint64_t word_at(const char *bytes, size_t length) {
    uint64_t word = 0;
    memcpy(&word, bytes, length);
    return word;
}

// It finds accidents, at a small part of the cost of a digest. Permissions keep out the rest.
static uint64_t checksum(const char *bytes, size_t length) {
    const uint64_t odd = 0x9e3779b97f4a7c15;
    size_t rest = length % sizeof(uint64_t);
    uint64_t sum = length;
    for (size_t done = 0; done < length - rest; done += sizeof(uint64_t)) {
        sum = ((sum << 29 | sum >> 35) ^ word_at(bytes + done, sizeof(uint64_t))) * odd;
    }
    return sum ^ word_at(bytes + length - rest, rest);
}

static bool is_ours_alone(const struct stat *status) {
    return S_ISREG(status->st_mode) && status->st_uid == geteuid() &&
           !(status->st_mode & (S_IWGRP | S_IWOTH));
}

static bool map_entry(ArlCacheEntry *entry, size_t size) {
    char *bytes = mmap(NULL, size, PROT_READ, MAP_PRIVATE | MAP_POPULATE, entry->file, 0);
    if (bytes == MAP_FAILED) {
        return false;
    }
    size_t content = size - TRAILER_SIZE;
    size_t summed = size - sizeof(uint64_t);
    size_t length = word_at(bytes + content, sizeof(uint64_t));
    if (length > content || word_at(bytes + summed, sizeof(uint64_t)) != checksum(bytes, summed)) {
        munmap(bytes, size);
        return false;
    }
    entry->executable = (ArlBytes){bytes, length};
    entry->manifest = (ArlBytes){bytes + length, content - length};
    return true;
}

bool arl_read_entry(const ArlCache *cache, const char *key, ArlCacheEntry *entry) {
    entry->file = openat(cache->folder, key, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
    if (entry->file < 0) {
        return false;
    }
    struct stat status;
    if (fstat(entry->file, &status) != 0 || !is_ours_alone(&status) ||
        status.st_size < TRAILER_SIZE || !map_entry(entry, (size_t)status.st_size)) {
        close(entry->file);
        return false;
    }
    if (time(NULL) - status.st_mtime > USE_INTERVAL) {
        futimens(entry->file, NULL);
    }
    return true;
}

void arl_close_entry(const ArlCacheEntry *entry) {
    munmap((void *)entry->executable.bytes,
           entry->executable.length + entry->manifest.length + TRAILER_SIZE);
    close(entry->file);
}

// Writing

typedef struct {
    const char *name;
    off_t size;
    time_t used_at;
} Stored;

static int newer_first(const void *a, const void *b) {
    time_t first = ((const Stored *)a)->used_at;
    time_t second = ((const Stored *)b)->used_at;
    return (first < second) - (first > second);
}

// What a killed run left half written starts with a key too, and so goes in its turn.
static void make_room(int folder, size_t needed) {
    DIR *listing = fdopendir(openat(folder, ".", O_RDONLY | O_DIRECTORY | O_CLOEXEC));
    if (!listing) {
        return;
    }
    ARL_ARRAY(Stored) files = {0};
    for (const struct dirent *item = readdir(listing); item; item = readdir(listing)) {
        struct stat status;
        if (strspn(item->d_name, "0123456789abcdef") == ARL_DIGEST_LENGTH &&
            fstatat(folder, item->d_name, &status, AT_SYMLINK_NOFOLLOW) == 0) {
            Stored file = {arl_format("%s", item->d_name), status.st_size, status.st_mtime};
            ARL_PUSH(files, file);
        }
    }
    closedir(listing);
    if (files.count > 0) {
        qsort(files.items, (size_t)files.count, sizeof *files.items, newer_first);
    }
    for (int i = 0; i < files.count; i++) {
        needed += (size_t)files.items[i].size;
        if (needed > LARGEST_CACHE) {
            unlinkat(folder, files.items[i].name, 0);
        }
    }
}

static void add_word(ArlBuffer *bytes, uint64_t word) {
    arl_buffer_add(bytes, (const char *)&word, sizeof word);
}

const char *arl_write_entry(const ArlCache *cache, const char *key, const ArlCacheEntry *entry) {
    if (cache->problem) {
        return cache->problem;
    }
    ArlBuffer content = {0};
    arl_buffer_add(&content, entry->executable.bytes, entry->executable.length);
    arl_buffer_add(&content, entry->manifest.bytes, entry->manifest.length);
    add_word(&content, entry->executable.length);
    add_word(&content, checksum(content.bytes, content.length));
    make_room(cache->folder, content.length);

    unsigned long unique = (unsigned long)getpid();
    (void)!getrandom(&unique, sizeof unique, GRND_NONBLOCK);
    const char *temporary = arl_format("%s.%lx", key, unique);
    int file = openat(cache->folder, temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, S_IRWXU);
    int failure = file < 0 ? errno : arl_write_and_close(file, content.bytes, content.length);
    if (!failure && renameat(cache->folder, temporary, cache->folder, key) != 0) {
        failure = errno;
    }
    if (failure && file >= 0) {
        unlinkat(cache->folder, temporary, 0);
    }
    // The cache may have been deleted meanwhile, which is no fault.
    return failure && failure != ENOENT
               ? arl_format("cannot write to %s: %s", cache_path(), strerror(failure))
               : NULL;
}
