// Strings and symbols, and the UTF-8 that lies between them.

#include "arc/data/data.h"
#include "arc/primitive.h"
#include "base/text/utf8.h"
#include "core/vector.h"

enum { REPLACEMENT_CHARACTER = 0xFFFD, LONGEST_ENCODING = 4 };

ArlValue arl_arc_intern(ArlValue name) {
    ArlValue symbol = arl_intern_string(name);
    return symbol == ARL_SYMBOL("nil") ? ARC_NIL : symbol == ARL_SYMBOL("t") ? ARC_T : symbol;
}

ArlValue arl_arc_symbol_name(ArlValue symbol) {
    if (symbol == ARC_NIL) {
        symbol = ARL_SYMBOL("nil");
    } else if (symbol == ARC_T) {
        symbol = ARL_SYMBOL("t");
    }
    return arl_symbol(symbol)->name;
}

ArcString *arl_arc_new_string(size_t length) {
    if (length > ARL_MAX_LENGTH) {
        arl_error("a string can hold at most %d characters, not %zu", ARL_MAX_LENGTH, length);
    }
    ArcString *string = arl_alloc_bytes(sizeof(ArcString) + length * sizeof(uint32_t));
    string->header = (ArlObject){.type = ARC_TYPE_STRING, .length = (uint32_t)length};
    return string;
}

ArlValue arl_arc_copy_string(ArlValue string) {
    size_t length = arl_arc_code_count(string);
    ArcString *copy = arl_arc_new_string(length);
    memcpy(copy->codes, arl_arc_codes(string), length * sizeof(uint32_t));
    return (ArlValue)copy;
}

uint32_t arl_arc_next_code(const char **cursor, const char *end) {
    unsigned char first = (unsigned char)*(*cursor)++;
    if (first < 0x80) {
        return first;
    }
    size_t following = first >= 0xF0 ? 3 : first >= 0xE0 ? 2 : 1;
    if (following > (size_t)(end - *cursor)) {
        return REPLACEMENT_CHARACTER;
    }
    char encoding[LONGEST_ENCODING + 1] = {0};
    memcpy(encoding, *cursor - 1, following + 1);
    int32_t code = arl_next_character(&(const char *){encoding});
    if (code == ARL_BAD_CHARACTER) {
        return REPLACEMENT_CHARACTER;
    }
    *cursor += following;
    return (uint32_t)code;
}

ArlValue arl_arc_string(const char *bytes, size_t length) {
    if (length == 0) {
        return (ArlValue)arl_arc_new_string(0);
    }
    const char *end = bytes + length;
    size_t count = 0;
    for (const char *cursor = bytes; cursor < end; count++) {
        arl_arc_next_code(&cursor, end);
    }
    ArcString *string = arl_arc_new_string(count);
    for (size_t i = 0; i < count; i++) {
        string->codes[i] = arl_arc_next_code(&bytes, end);
    }
    return (ArlValue)string;
}

void arl_arc_add_utf8(ArlBuffer *buffer, uint32_t code) {
    arl_add_character(buffer, (int32_t)code);
}

ArlValue arl_arc_string_bytes(ArlValue string) {
    const uint32_t *codes = arl_arc_codes(string);
    size_t count = arl_arc_code_count(string);
    uint32_t all_bits = 0;
    for (size_t i = 0; i < count; i++) {
        all_bits |= codes[i];
    }
    if (all_bits < 0x80) {
        ArlString *ascii = arl_new_string(count);
        for (size_t i = 0; i < count; i++) {
            ascii->bytes[i] = (char)codes[i];
        }
        return (ArlValue)ascii;
    }
    ArlBuffer buffer = {0};
    for (size_t i = 0; i < count; i++) {
        arl_arc_add_utf8(&buffer, codes[i]);
    }
    return arl_buffer_string(&buffer);
}

ArlValue arl_arc_characters(ArlValue string) {
    ArlValue list = ARC_NIL;
    for (size_t i = arl_arc_code_count(string); i > 0; i--) {
        list = arl_arc_cons(ARC_CHAR(arl_arc_codes(string)[i - 1]), list);
    }
    return list;
}

ARC_PRIMITIVE(newstring, "(newstring length (char #\\nul))",
              "A string of this length, filled with char.", 0, ArlValue length, ArlValue fill) {
    if (!ARC_IS_FIXNUM(length) || length < ARC_ZERO) {
        arl_arc_type_error("newstring", "a length of 0 or more", length);
    }
    if (fill != ARL_UNBOUND && !ARC_IS_CHAR(fill)) {
        arl_arc_type_error("newstring", "a character", fill);
    }
    uint32_t code = fill == ARL_UNBOUND ? 0 : ARC_CHAR_OF(fill);
    size_t count = (size_t)ARC_FIXNUM_OF(length);
    ArcString *string = arl_arc_new_string(count);
    for (size_t i = 0; i < count; i++) {
        string->codes[i] = code;
    }
    return (ArlValue)string;
}

ARC_PRIMITIVE(substring, "(%substring s start end)", "What cut gives for a string.", 0, ArlValue s,
              ArlValue start, ArlValue end) {
    if (!arl_arc_is_string(s)) {
        arl_arc_type_error("cut", "a list or a string", s);
    }
    if (!ARC_IS_FIXNUM(start) || !ARC_IS_FIXNUM(end)) {
        arl_arc_type_error("cut", "an index", ARC_IS_FIXNUM(start) ? end : start);
    }
    int64_t from = ARC_FIXNUM_OF(start);
    int64_t to = ARC_FIXNUM_OF(end);
    if (from < 0 || from > to || (size_t)to > arl_arc_code_count(s)) {
        arl_error("cut: cannot go from %s to %s in a string of %zu", arl_arc_describe(start),
                  arl_arc_describe(end), (size_t)arl_arc_code_count(s));
    }
    ArcString *part = arl_arc_new_string((size_t)(to - from));
    memcpy(part->codes, arl_arc_codes(s) + from, (size_t)(to - from) * sizeof(uint32_t));
    return (ArlValue)part;
}
