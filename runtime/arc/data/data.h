// What the files on Arc's data share. An error starts with the name of the `primitive` given.

#ifndef ARL_ARC_DATA_DATA_H
#define ARL_ARC_DATA_DATA_H

#include "arc/value.h"
#include <string.h>

static inline uint32_t *arl_arc_codes(ArlValue string) {
    return ((ArcString *)string)->codes;
}
static inline size_t arl_arc_code_count(ArlValue string) {
    return ARL_OBJECT(string)->length;
}
static inline bool arl_arc_strings_are_same(ArlValue a, ArlValue b) {
    size_t count = arl_arc_code_count(a);
    return count == arl_arc_code_count(b) &&
           memcmp(arl_arc_codes(a), arl_arc_codes(b), count * sizeof(uint32_t)) == 0;
}
// The characters of a string, in a fresh list.
ArlValue arl_arc_characters(ArlValue string);

static inline bool arl_arc_is_list(ArlValue v) {
    return ARC_IS_CONS(v) || v == ARC_NIL;
}
// An error unless the list ends, and in nil.
size_t arl_arc_list_length(const char *primitive, ArlValue list);

// A fresh string of the text of each item of a list.
ArlValue arl_arc_join_text(const char *primitive, ArlValue items);

#endif
