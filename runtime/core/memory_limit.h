// How much memory the process can use before the system refuses it, or kills it.

#ifndef ARL_CORE_MEMORY_LIMIT_H
#define ARL_CORE_MEMORY_LIMIT_H

#include <stddef.h>

// In bytes: the least of physical memory, ulimit -v, ulimit -d, and the control group's limit.
size_t arl_memory_limit(void);
// The least limit of a control group and those above it, or SIZE_MAX. `membership` is a file like
// /proc/self/cgroup, and `root` a folder like /sys/fs/cgroup.
size_t arl_control_group_limit(const char *membership, const char *root);

#endif
