// Unicode's forms and the Western code page are decoded here, because a static executable may not
// find the system's converters. Any other encoding goes to iconv.

#include "base/system/decoding.h"
#include "base/text/arguments.h"
#include "base/text/utf8.h"
#include "core/heap.h"
#include "core/interrupt.h"
#include <ctype.h>
#include <errno.h>
#include <iconv.h>
#include <string.h>
#include <strings.h>

typedef enum { UNICODE, WESTERN, OTHER } Repertoire;

typedef struct {
    const char *names; // in lower case, without punctuation, between spaces
    Repertoire repertoire;
    ArlMark form;
} Encoding;

// Files that are said to be Latin-1 are mostly Windows-1252, which has letters for its controls.
static const Encoding encodings[] = {
    {"  utf8 utf8bom unknown nativeenc ", UNICODE, {0, 1, false}},
    {" utf16 utf16le ucs2 ucs2le ", UNICODE, {0, 2, false}},
    {" utf16be ucs2be ", UNICODE, {0, 2, true}},
    {" utf32 utf32le ucs4le ", UNICODE, {0, 4, false}},
    {" utf32be ucs4 ucs4be ", UNICODE, {0, 4, true}},
    {" latin1 iso88591 windows1252 cp1252 ", WESTERN, {0, 1, false}},
};

static Encoding encoding_named(const char *name) {
    ArlBuffer key = {0};
    arl_buffer_add_char(&key, ' ');
    for (; name && *name != '\0'; name++) {
        if (isalnum((unsigned char)*name)) {
            arl_buffer_add_char(&key, (char)tolower((unsigned char)*name));
        }
    }
    arl_buffer_add_char(&key, ' ');
    for (size_t i = 0; i < sizeof encodings / sizeof *encodings; i++) {
        if (strstr(encodings[i].names, arl_buffer_text(&key))) {
            return encodings[i];
        }
    }
    return (Encoding){.repertoire = OTHER, .form = {.unit_size = 1}};
}

bool arl_names_utf8(const char *encoding) {
    return encoding_named(encoding).names == encodings[0].names;
}

// False if the text is not in the first encoding, or has a character that the second lacks.
static bool convert(ArlBuffer text, const char *from, const char *to, ArlBuffer *result) {
    iconv_t converter = iconv_open(to, from);
    if ((intptr_t)converter == -1) {
        arl_error("there is no conversion from the encoding %s to %s", from, to);
    }
    bool is_valid = true;
    while (is_valid && text.length > 0) {
        char chunk[BUFSIZ];
        char *end = chunk;
        size_t room = sizeof chunk;
        is_valid = iconv(converter, &text.bytes, &text.length, &end, &room) != (size_t)-1 ||
                   errno == E2BIG;
        arl_buffer_add(result, chunk, (size_t)(end - chunk));
    }
    iconv_close(converter);
    return is_valid;
}

ArlBuffer arl_recode(ArlBuffer text, const char *from, const char *to) {
    if (strcasecmp(from, to) == 0) {
        return text;
    }
    ArlBuffer result = {0};
    if (!convert(text, from, to, &result)) {
        arl_error("the text cannot be converted from %s to %s", from, to);
    }
    return result;
}

// Takes no more bytes than it must, so that a terminal's first line need not wait for a second.
static void find_mark(ArlTextReader *reader) {
    int byte = 0;
    while (arl_may_become_mark(reader->ahead, reader->ahead_end) &&
           (byte = getc_unlocked(reader->stream)) != EOF) {
        reader->ahead[reader->ahead_end++] = (unsigned char)byte;
    }
    reader->form = arl_find_mark(reader->ahead, reader->ahead_end);
    reader->ahead_start = reader->form.length;
    reader->has_started = true;
}

static int next_byte(ArlTextReader *reader) {
    if (reader->ahead_start < reader->ahead_end) {
        return reader->ahead[reader->ahead_start++];
    }
    // After an interrupt, another read would wait again.
    return ferror_unlocked(reader->stream) ? EOF : getc_unlocked(reader->stream);
}

static _Noreturn void refuse(const ArlTextReader *reader, const char *encoding, const char *cause) {
    arl_error("line %zu of '%s' is not %s text: %s", reader->lines_read + 1, reader->path, encoding,
              cause);
}

static _Noreturn void refuse_wide(const ArlTextReader *reader, const char *cause) {
    refuse(reader, reader->form.unit_size == 2 ? "UTF-16" : "UTF-32", cause);
}

// A code unit, or EOF.
static int64_t next_unit(ArlTextReader *reader) {
    int64_t unit = next_byte(reader);
    for (int i = 1; i < reader->form.unit_size && unit != EOF; i++) {
        int64_t byte = next_byte(reader);
        if (byte == EOF) {
            refuse_wide(reader, "it ends in the middle of a character");
        }
        unit = reader->form.is_big_endian ? unit << 8 | byte : unit | byte << 8 * i;
    }
    return unit;
}

static void add_wide(ArlTextReader *reader, int64_t unit, ArlBuffer *line) {
    if (reader->form.unit_size == 2 && unit >= 0xD800 && unit < 0xDC00) {
        int64_t low = next_unit(reader);
        if (low >= 0xDC00 && low <= 0xDFFF) {
            unit = 0x10000 + ((unit - 0xD800) << 10) + (low - 0xDC00);
        }
    }
    if (unit > ARL_LAST_CODE_POINT || !arl_is_code_point((int32_t)unit)) {
        refuse_wide(reader, arl_format("0x%04llX is no character", (long long)unit));
    }
    arl_add_character(line, (int32_t)unit);
}

static int32_t western_character(int64_t byte) {
    static const uint16_t from_0x80[] = {
        0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178};
    return byte >= 0x80 && byte < 0xA0 ? from_0x80[byte - 0x80] : (int32_t)byte;
}

// Gives whether the line had an end.
static bool read_line(ArlTextReader *reader, Repertoire repertoire, ArlBuffer *line) {
    line->length = 0;
    int64_t unit = next_unit(reader);
    unit = unit == '\n' && reader->is_after_return ? next_unit(reader) : unit;
    for (; unit != EOF && unit != '\n' && unit != '\r'; unit = next_unit(reader)) {
        if (unit == 0) {
            refuse(reader, "plain",
                   "it has a zero byte, so the file is binary, or in UTF-16 without a byte-order "
                   "mark; for that, give the encoding \"UTF-16LE\" or \"UTF-16BE\"");
        }
        if (reader->form.unit_size > 1) {
            add_wide(reader, unit, line);
        } else if (repertoire == WESTERN) {
            arl_add_character(line, western_character(unit));
        } else {
            arl_buffer_add_char(line, (char)unit);
        }
    }
    reader->is_after_return = unit == '\r';
    return unit != EOF;
}

static unsigned first_bad_byte(const char *text) {
    const char *next = text;
    while (*next != '\0' && arl_next_character(&next) != ARL_BAD_CHARACTER) {
        text = next;
    }
    // A stray continuation byte counts as a part of the character before it.
    return (unsigned char)(text[0] & 0x80 ? text[0] : text[1]);
}

static ArlValue line_string(const ArlTextReader *reader, Repertoire repertoire, ArlBuffer *line) {
    ArlBuffer converted = {0};
    if (repertoire == OTHER && !convert(*line, reader->encoding, "UTF-8", &converted)) {
        refuse(reader, reader->encoding, "it has a byte that is no character there");
    }
    ArlValue string = arl_buffer_string(repertoire == OTHER ? &converted : line);
    if (!arl_is_utf8(string)) {
        refuse(reader, "UTF-8",
               arl_format("it has the byte 0x%02X; save the file as UTF-8, or give its encoding, "
                          "such as \"latin1\" or \"windows-1252\"",
                          first_bad_byte(arl_text(string))));
    }
    return string;
}

ArlValue arl_next_lines(ArlTextReader *reader, size_t limit) {
    if (!reader->has_started && limit > 0) {
        find_mark(reader);
    }
    Repertoire repertoire = UNICODE;
    if (reader->form.length == 0) {
        Encoding named = reader->encoding ? encoding_named(reader->encoding) : encodings[0];
        repertoire = named.repertoire;
        reader->form = named.form;
    }
    ARL_ARRAY(ArlValue) lines = {0};
    ArlBuffer line = {0};
    reader->has_open_line = false;
    for (bool has_end = true; has_end && (size_t)lines.count < limit;) {
        has_end = read_line(reader, repertoire, &line);
        if (has_end || line.length > 0) {
            ArlValue string = line_string(reader, repertoire, &line);
            ARL_PUSH(lines, string);
            reader->lines_read++;
            reader->has_open_line = !has_end;
        }
    }
    int cause = ferror(reader->stream) ? errno : 0;
    clearerr(reader->stream);
    if (cause) {
        arl_poll_interrupt();
        arl_error("cannot read '%s': %s", reader->path, strerror(cause));
    }
    return arl_character_vector((size_t)lines.count, lines.items);
}

typedef struct {
    ArlTextReader *reader;
    size_t limit;
} Request;

static ArlValue read_requested(void *context) {
    const Request *request = context;
    return arl_next_lines(request->reader, request->limit);
}

static ArlValue close_stream(void *stream) {
    (void)fclose(stream);
    return ARL_NIL;
}

ArlValue arl_last_lines(ArlTextReader *reader, size_t limit) {
    Request request = {reader, limit};
    return arl_settle(arl_protect(read_requested, &request, close_stream, reader->stream));
}

ArlValue arl_plain_text(ArlValue string) {
    const char *at = arl_text(string);
    ArlMark mark = arl_find_mark((const unsigned char *)at, arl_text_length(string));
    ArlBuffer text = {0};
    for (at += mark.length; *at != '\0'; at++) {
        if (at[0] != '\r' || at[1] != '\n') {
            arl_buffer_add_char(&text, (char)(*at == '\r' ? '\n' : *at));
        }
    }
    return arl_buffer_string(&text);
}
