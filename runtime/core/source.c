// Source files: from the bytes that an editor saved to the UTF-8 text that the reader takes.

#include "core/condition.h"
#include "core/mark.h"
#include "core/report.h"
#include "core/syntax.h"
#include <errno.h>
#include <stdio.h>
#include <string.h>

typedef struct {
    const unsigned char *at;
    const unsigned char *end;
    ArlPosition position;
} Source;

static size_t bytes_left(const Source *source) {
    return (size_t)(source->end - source->at);
}

static bool is_surrogate(uint32_t code) {
    return code >= 0xD800 && code <= 0xDFFF;
}

static uint32_t next_utf8(Source *source) {
    static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};
    uint32_t lead = *source->at++;
    if (lead < 0x80) {
        return lead;
    }
    int extra = 1 + (lead >= 0xE0) + (lead >= 0xF0);
    uint32_t code = lead & (0x3FU >> extra);
    int count = 0;
    for (; count < extra && bytes_left(source) > 0 && (*source->at & 0xC0) == 0x80; count++) {
        code = code << 6 | (*source->at++ & 0x3FU);
    }
    if (lead < 0xC0 || lead > 0xF4 || count < extra || code < least[extra] || code > 0x10FFFF ||
        is_surrogate(code)) {
        arl_error_at(source->position,
                     "byte 0x%02X is not UTF-8: the file is binary, or in another encoding such as "
                     "Latin-1, and must be saved as UTF-8",
                     lead);
    }
    return code;
}

static uint32_t next_utf16_unit(Source *source, bool is_big_endian) {
    if (bytes_left(source) < 2) {
        arl_error_at(source->position, "the file ends in the middle of a UTF-16 character");
    }
    uint32_t first = *source->at++;
    uint32_t second = *source->at++;
    return is_big_endian ? first << 8 | second : second << 8 | first;
}

static uint32_t next_utf16(Source *source, bool is_big_endian) {
    uint32_t high = next_utf16_unit(source, is_big_endian);
    if (!is_surrogate(high)) {
        return high;
    }
    uint32_t low = high < 0xDC00 ? next_utf16_unit(source, is_big_endian) : 0;
    if (low < 0xDC00 || low > 0xDFFF) {
        arl_error_at(source->position, "the UTF-16 surrogate 0x%04X lacks its partner", high);
    }
    return 0x10000 + ((high - 0xD800) << 10) + (low - 0xDC00);
}

static void add_utf8(ArlBuffer *text, uint32_t code) {
    static const uint32_t leads[] = {0x00, 0xC0, 0xE0, 0xF0};
    int extra = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    arl_buffer_add_char(text, (char)(leads[extra] | code >> 6 * extra));
    while (extra-- > 0) {
        arl_buffer_add_char(text, (char)(0x80 | (code >> 6 * extra & 0x3F)));
    }
}

// ASCII text in UTF-16 has a zero in every other byte.
static bool looks_like_utf16(const Source *source) {
    const unsigned char *at = source->at;
    return bytes_left(source) >= 4 && !at[0] != !at[1] && !at[0] == !at[2] && !at[1] == !at[3];
}

// UTF-8 with \n for each line end.
static ArlBuffer decode(Source *source) {
    ArlMark mark = arl_find_mark(source->at, bytes_left(source));
    source->at += mark.length;
    if (mark.unit_size == 4) {
        arl_error_at(source->position, "the file is in UTF-32, and must be saved as UTF-8");
    }
    if (mark.length == 0 && looks_like_utf16(source)) {
        arl_error_at(source->position, "the file seems to be in UTF-16 without a byte order mark, "
                                       "and must be saved as UTF-8");
    }
    ArlBuffer text = {0};
    for (uint32_t previous = 0; bytes_left(source) > 0;) {
        uint32_t code =
            mark.unit_size == 2 ? next_utf16(source, mark.is_big_endian) : next_utf8(source);
        if (code == 0) {
            arl_error_at(source->position, "found a zero byte: this is a binary file, not source");
        }
        if (code != '\r' && code != '\n') {
            add_utf8(&text, code);
            source->position.column++;
        } else if (code == '\r' || previous != '\r') {
            arl_buffer_add_char(&text, '\n');
            source->position.line++;
            source->position.column = 1;
        }
        previous = code;
    }
    return text;
}

static const char *decoded_text(const char *bytes, size_t length, const char *file) {
    const unsigned char *start = (const unsigned char *)bytes;
    ArlBuffer decoded = decode(&(Source){start, start + length, {file, 1, 1}});
    return arl_buffer_text(&decoded);
}

const char *arl_more_source_text(const char *bytes, size_t length, ArlPosition *start) {
    const char *text = decoded_text(bytes, length, NULL);
    *start = (ArlPosition){start->file, arl_keep_more_source(start->file, text), 1};
    return text;
}

const char *arl_source_text(const char *bytes, size_t length, const char *file) {
    const char *text = decoded_text(bytes, length, file);
    if (file) {
        arl_keep_source(file, text);
    }
    return text + (strncmp(text, "#!", 2) == 0 ? strcspn(text, "\n") : 0);
}

ArlValue arl_read_source(const char *bytes, size_t length, const char *file) {
    const char *text = arl_source_text(bytes, length, file);
    return arl_read_all(text, strlen(text), file);
}

ArlBuffer arl_file_bytes(const char *path) {
    FILE *file = fopen(path, "rb");
    if (!file) {
        arl_error("cannot open '%s': %s", path, strerror(errno));
    }
    ArlBuffer bytes = {0};
    int cause = arl_buffer_read(&bytes, file) ? 0 : errno;
    (void)fclose(file);
    if (cause) {
        arl_error("cannot read '%s': %s", path, strerror(cause));
    }
    return bytes;
}

ArlValue arl_read_file(const char *path) {
    ArlBuffer bytes = arl_file_bytes(path);
    return arl_read_source(arl_buffer_text(&bytes), bytes.length, path);
}

const char *arl_file_text(const char *path) {
    ArlBuffer bytes = arl_file_bytes(path);
    return decoded_text(arl_buffer_text(&bytes), bytes.length, path);
}
