// Strings as characters. A character is one byte and the continuation bytes after it, so that text
// which is not UTF-8 is still walked safely.

#ifndef ARL_BASE_TEXT_UTF8_H
#define ARL_BASE_TEXT_UTF8_H

#include "core/buffer.h"
#include "core/value.h"

enum { ARL_LAST_CODE_POINT = 0x10FFFF, ARL_BAD_CHARACTER = -1 };

static inline bool arl_is_continuation(char byte) {
    return (byte & 0xC0) == 0x80;
}
// The start of the character after the one at `text`, in zero-terminated text.
static inline const char *arl_after_character(const char *text) {
    do {
        text++;
    } while (arl_is_continuation(*text));
    return text;
}
// The code point at the cursor, or ARL_BAD_CHARACTER. Moves the cursor past it.
int32_t arl_next_character(const char **cursor);
void arl_add_character(ArlBuffer *buffer, int32_t code_point);
bool arl_is_code_point(int32_t number);

size_t arl_count_characters(const char *bytes, size_t length);
// O(1) after the first time for each string.
bool arl_is_ascii(ArlValue string);
bool arl_is_utf8(ArlValue string);
size_t arl_character_count(ArlValue string);
// The bytes that the first `count` characters take; all of them if there are fewer. Amortised O(1)
// in a walk along one string.
size_t arl_character_offset(ArlValue string, size_t count);

#endif
