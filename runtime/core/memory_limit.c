// This runs before there is a heap, at every start, so it allocates nothing and opens few files.

#include "core/memory_limit.h"
#include <fcntl.h>
#include <limits.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

static size_t least(size_t a, size_t b) {
    return a < b ? a : b;
}

// Empty if the file cannot be read.
static void read_text(const char *path, char *text, size_t room) {
    int file = open(path, O_RDONLY | O_CLOEXEC);
    ssize_t length = file < 0 ? 0 : read(file, text, room - 1);
    text[length < 0 ? 0 : length] = '\0';
    if (file >= 0) {
        close(file);
    }
}

// "max" stands for no limit.
static size_t limit_in(const char *path) {
    char text[32];
    read_text(path, text, sizeof text);
    size_t limit = strtoul(text, NULL, 10);
    return limit ? limit : SIZE_MAX;
}

// Version 1 has a line "4:memory:/group" and a tree for each resource, and version 2 "0::/group".
size_t arl_control_group_limit(const char *membership, const char *root) {
    char lines[PATH_MAX];
    read_text(membership, lines, sizeof lines);
    const char *line = strstr(lines, ":memory:/");
    bool is_first_version = line != NULL;
    line = is_first_version ? line : strstr(lines, "0::/");
    if (!line || strlen(root) > PATH_MAX / 2) {
        return SIZE_MAX;
    }
    const char *group = strchr(line, '/');
    char path[2 * PATH_MAX];
    char *top = stpcpy(stpcpy(path, root), is_first_version ? "/memory" : "");
    char *end = mempcpy(top, group, strcspn(group, "\n"));
    end -= end[-1] == '/';
    size_t limit = SIZE_MAX;
    for (; end; end = memrchr(top, '/', (size_t)(end - top))) {
        stpcpy(end, is_first_version ? "/memory.limit_in_bytes" : "/memory.max");
        limit = least(limit, limit_in(path));
    }
    return limit;
}

static size_t resource_limit(int resource) {
    struct rlimit limit = {RLIM_INFINITY, RLIM_INFINITY};
    getrlimit(resource, &limit);
    return limit.rlim_cur;
}

size_t arl_memory_limit(void) {
    static size_t limit;
    if (limit == 0) {
        limit = (size_t)sysconf(_SC_PHYS_PAGES) * (size_t)sysconf(_SC_PAGESIZE);
        limit = least(limit, least(resource_limit(RLIMIT_AS), resource_limit(RLIMIT_DATA)));
        limit = least(limit, arl_control_group_limit("/proc/self/cgroup", "/sys/fs/cgroup"));
    }
    return limit;
}
