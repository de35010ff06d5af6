// Byte-order marks, by which a file says which form of Unicode it is in.

#ifndef ARL_CORE_MARK_H
#define ARL_CORE_MARK_H

#include <stdbool.h>
#include <stddef.h>

enum { ARL_LONGEST_MARK = 4 };

typedef struct {
    size_t length; // 0 if there is no mark
    int unit_size; // in bytes: 1 for UTF-8, 2 for UTF-16, 4 for UTF-32
    bool is_big_endian;
} ArlMark;

// The mark that some bytes start with.
ArlMark arl_find_mark(const unsigned char *bytes, size_t length);
// Whether more bytes could make these a mark, or a longer one.
bool arl_may_become_mark(const unsigned char *bytes, size_t length);

#endif
