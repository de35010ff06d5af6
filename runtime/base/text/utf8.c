#include "base/text/utf8.h"

bool arl_is_code_point(int32_t number) {
    return number >= 0 && number <= ARL_LAST_CODE_POINT && (number < 0xD800 || number > 0xDFFF);
}

int32_t arl_next_character(const char **cursor) {
    static const int32_t least_of_length[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)*cursor;
    *cursor = arl_after_character(*cursor);
    int length = (int)(*cursor - (const char *)bytes);
    if (length == 1) {
        return bytes[0] < 0x80 ? bytes[0] : ARL_BAD_CHARACTER;
    }
    // The first byte starts with as many ones as the character has bytes.
    if (length > 4 || bytes[0] >> (7 - length) != (2 << length) - 2) {
        return ARL_BAD_CHARACTER;
    }
    int32_t code_point = bytes[0] & (0x7F >> length);
    for (int i = 1; i < length; i++) {
        code_point = code_point << 6 | (bytes[i] & 0x3F);
    }
    bool is_valid = code_point >= least_of_length[length] && arl_is_code_point(code_point);
    return is_valid ? code_point : ARL_BAD_CHARACTER;
}

void arl_add_character(ArlBuffer *buffer, int32_t code_point) {
    if (code_point < 0x80) {
        arl_buffer_add_char(buffer, (char)code_point);
        return;
    }
    int length = code_point < 0x800 ? 2 : code_point < 0x10000 ? 3 : 4;
    char bytes[4];
    for (int i = length - 1; i > 0; i--) {
        bytes[i] = (char)(0x80 | (code_point & 0x3F));
        code_point >>= 6;
    }
    bytes[0] = (char)(0xFF00 >> length | code_point);
    arl_buffer_add(buffer, bytes, (size_t)length);
}

size_t arl_count_characters(const char *bytes, size_t length) {
    size_t count = length > 0;
    for (size_t i = 1; i < length; i++) {
        count += !arl_is_continuation(bytes[i]);
    }
    return count;
}

bool arl_is_ascii(ArlValue string) {
    ArlObject *header = ARL_OBJECT(string);
    if (!(header->flags & (ARL_IS_ASCII | ARL_IS_NOT_ASCII))) {
        const unsigned char *bytes = (const unsigned char *)arl_text(string);
        unsigned char all_bits = 0;
        for (size_t i = 0; i < header->length; i++) {
            all_bits |= bytes[i];
        }
        header->flags |= all_bits < 0x80 ? ARL_IS_ASCII : ARL_IS_NOT_ASCII;
    }
    return header->flags & ARL_IS_ASCII;
}

bool arl_is_utf8(ArlValue string) {
    if (arl_is_ascii(string)) {
        return true;
    }
    const char *end = arl_text(string) + arl_text_length(string);
    for (const char *cursor = arl_text(string); cursor < end;) {
        if (arl_next_character(&cursor) == ARL_BAD_CHARACTER) {
            return false;
        }
    }
    return true;
}

// The last place asked for in a string that is not ASCII.
static struct {
    ArlValue string;
    size_t character_count;
    size_t index;
    size_t offset;
} bookmark;

static void bookmark_string(ArlValue string) {
    if (bookmark.string != string) {
        bookmark.string = string;
        bookmark.character_count = arl_count_characters(arl_text(string), arl_text_length(string));
        bookmark.index = 0;
        bookmark.offset = 0;
    }
}

size_t arl_character_count(ArlValue string) {
    if (arl_is_ascii(string)) {
        return arl_text_length(string);
    }
    bookmark_string(string);
    return bookmark.character_count;
}

size_t arl_character_offset(ArlValue string, size_t count) {
    if (count >= arl_character_count(string)) {
        return arl_text_length(string);
    }
    if (count == 0 || arl_is_ascii(string)) {
        return count;
    }
    const char *text = arl_text(string);
    for (; bookmark.index < count; bookmark.index++) {
        bookmark.offset = (size_t)(arl_after_character(text + bookmark.offset) - text);
    }
    while (bookmark.index > count) {
        bookmark.offset--;
        bookmark.index -= !arl_is_continuation(text[bookmark.offset]);
    }
    return bookmark.offset;
}
