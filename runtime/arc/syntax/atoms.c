// The reader's atoms: strings, characters, numbers and symbols. Each function stands under its
// rule.

#include "arc/syntax/scanner.h"
#include "arc/syntax/spelling.h"
#include "base/text/utf8.h"
#include <stdlib.h>
#include <string.h>

static const char unterminated_string[] = "unterminated string: this '\"' is never closed";
static const char curly_string[] =
    "unterminated string: this '\"' is never closed, since a curly quote does not close it";

static void add(ArcScanner *scanner, int32_t code) {
    arl_arc_add_utf8(&scanner->text, (uint32_t)code);
}

// Too large for any base if it is no digit.
static uint32_t digit_value(int32_t code) {
    if (code >= '0' && code <= '9') {
        return (uint32_t)(code - '0');
    }
    int32_t lower = code | 0x20;
    return lower >= 'a' && lower <= 'z' ? (uint32_t)(lower - 'a' + 10) : UINT32_MAX;
}

// How many hex digits may follow this letter.
static int most_hex_digits(int32_t letter) {
    return letter == 'x' ? 2 : letter == 'u' ? 4 : letter == 'U' ? 8 : 0;
}

static int32_t checked_code(uint32_t code, ArlPosition position) {
    if (code > ARL_LAST_CODE_POINT || !arl_is_code_point((int32_t)code)) {
        arl_error_at(position, "U+%04X is not a character of Unicode", code);
    }
    return (int32_t)code;
}

// Strings

static uint32_t read_more_digits(ArcScanner *scanner, uint32_t value, uint32_t base, int most) {
    for (; most > 0 && digit_value(arl_arc_peek(scanner)) < base; most--) {
        value = value * base + digit_value(arl_arc_take(scanner));
    }
    return value;
}

// hex escape = "x" 1-2 digits | "u" 1-4 digits | "U" 1-8 digits
static uint32_t read_hex(ArcScanner *scanner, int32_t letter, ArlPosition backslash) {
    if (digit_value(arl_arc_peek(scanner)) >= 16) {
        arl_error_at(backslash, "expected a hex digit after \\%c", letter);
    }
    return read_more_digits(scanner, 0, 16, most_hex_digits(letter));
}

// Two \u escapes may spell one character as UTF-16 does.
static int32_t read_hex_escape(ArcScanner *scanner, int32_t letter, ArlPosition backslash) {
    uint32_t code = read_hex(scanner, letter, backslash);
    if (code >> 10 == 0xD800 >> 10 && arl_arc_take_if(scanner, '\\') &&
        arl_arc_take_if(scanner, 'u')) {
        uint32_t low = read_hex(scanner, 'u', backslash);
        if (low >> 10 == 0xDC00 >> 10) {
            code = 0x10000 + ((code & 0x3FF) << 10 | (low & 0x3FF));
        }
    }
    return checked_code(code, backslash);
}

// escape = "\" (letter | 1-3 octal digits | hex escape | line break)
static void read_escape(ArcScanner *scanner, ArlPosition opening, ArlPosition backslash) {
    int32_t letter = arl_arc_take_inside(scanner, opening, unterminated_string);
    int32_t code = arl_arc_escaped_character(letter);
    if (code != ARC_NO_CHARACTER) {
        add(scanner, code);
    } else if (digit_value(letter) < 8) {
        add(scanner, (int32_t)read_more_digits(scanner, digit_value(letter), 8, 2));
    } else if (most_hex_digits(letter) > 0) {
        add(scanner, read_hex_escape(scanner, letter, backslash));
    } else if (letter == '\r') {
        arl_arc_take_if(scanner, '\n');
    } else if (letter != '\n') {
        ArlBuffer shown = {0};
        arl_arc_add_utf8(&shown, (uint32_t)letter);
        arl_error_at(backslash, "unknown escape \\%s in a string; a backslash is written \\\\",
                     arl_buffer_text(&shown));
    }
}

// string = '"' {character | escape} '"'
ArlValue arl_arc_read_string(ArcScanner *scanner, ArlPosition start) {
    const char *message = unterminated_string;
    scanner->text.length = 0;
    for (;;) {
        ArlPosition position = scanner->reader->position;
        int32_t code = arl_arc_take_inside(scanner, start, message);
        if (code == L'“' || code == L'”') {
            message = curly_string;
        }
        if (code == '"') {
            return arl_arc_string(arl_buffer_text(&scanner->text), scanner->text.length);
        }
        if (code == '\\') {
            read_escape(scanner, start, position);
        } else {
            add(scanner, code);
        }
    }
}

// Characters

static bool is_in_name(int32_t code) {
    return digit_value(code) != UINT32_MAX || (code >= 0x80 && !arl_arc_is_space(code));
}

// name = 3 octal digits | "u" 1-4 hex digits | "U" 1-8 hex digits | "space" | ...
static int32_t parse_character_name(const char *name, ArlPosition start) {
    size_t length = strlen(name);
    if (length == 3 && strspn(name, "01234567") == length) {
        return (int32_t)strtol(name, NULL, 8);
    }
    if (*name != 'x' && length - 1 <= (size_t)most_hex_digits(*name) &&
        strspn(name + 1, "0123456789abcdefABCDEF") == length - 1) {
        return checked_code((uint32_t)strtoul(name + 1, NULL, 16), start);
    }
    int32_t code = arl_arc_named_character(name);
    if (code == ARC_NO_CHARACTER) {
        arl_error_at(start,
                     "unknown character #\\%s: expected one character, a name such as #\\space, "
                     "or a code such as #\\u3BB",
                     name);
    }
    return code;
}

// character = "#\" (any character | name)
ArlValue arl_arc_read_character(ArcScanner *scanner, ArlPosition start) {
    int32_t first = arl_arc_take_inside(scanner, start, "expected a character after #\\");
    if (!is_in_name(first) || !is_in_name(arl_arc_peek(scanner))) {
        return ARC_CHAR(first);
    }
    scanner->text.length = 0;
    add(scanner, first);
    while (is_in_name(arl_arc_peek(scanner))) {
        add(scanner, arl_arc_take(scanner));
    }
    return ARC_CHAR(parse_character_name(arl_buffer_text(&scanner->text), start));
}

// Numbers and symbols

static void read_between_bars(ArcScanner *scanner, ArlPosition opening) {
    const char *message = "unterminated symbol: this '|' is never closed";
    for (int32_t code; (code = arl_arc_take_inside(scanner, opening, message)) != '|';) {
        add(scanner, code);
    }
}

// token = {character | "\" character | "|" {character} "|"}
// Adds it to the text, and tells whether any of it was quoted.
static bool scan_token(ArcScanner *scanner) {
    bool is_quoted = false;
    for (int32_t code = arl_arc_peek(scanner);
         code != ARC_END_OF_INPUT && !arl_arc_is_delimiter(code); code = arl_arc_peek(scanner)) {
        ArlPosition position = scanner->reader->position;
        arl_arc_take(scanner);
        is_quoted |= code == '|' || code == '\\';
        if (code == '|') {
            read_between_bars(scanner, position);
        } else if (code == '\\') {
            add(scanner, arl_arc_take_inside(scanner, position, "expected a character after \\"));
        } else {
            add(scanner, code);
        }
    }
    return is_quoted;
}

static ArlValue scanned_number(ArcScanner *scanner, ArlPosition start) {
    const char *text = arl_buffer_text(&scanner->text);
    const char *problem = NULL;
    ArlValue number = arl_arc_token_number(text, scanner->text.length, &problem);
    if (problem) {
        arl_error_at(start, "cannot read the number %s: %s", text, problem);
    }
    return number;
}

ArlValue arl_arc_read_token(ArcScanner *scanner) {
    ArlPosition start = scanner->reader->position;
    scanner->text.length = 0;
    if (!scan_token(scanner)) {
        ArlValue number = scanned_number(scanner, start);
        if (number != ARL_UNBOUND || (scanner->text.length == 1 && *scanner->text.bytes == '.')) {
            return number;
        }
    }
    return arl_arc_intern(arl_string_n(arl_buffer_text(&scanner->text), scanner->text.length));
}

// What someone who wrote this token, which starts with # and is no number, may have meant.
static const char *advice_on(const char *token, int32_t next) {
    if (strcmp(token, "#t") == 0 || strcmp(token, "#f") == 0 || strcmp(token, "#nil") == 0) {
        return "true is t, and false is nil";
    }
    if (strcmp(token, "#hash") == 0) {
        return "a table has no syntax; store one with write-table, and get it with read-table";
    }
    if (token[1] == '<') {
        return "a function, a port or the like has no syntax";
    }
    if (token[1] == '\0' && next == '(') {
        return "vectors and tagged values have no syntax; a list is written (a b)";
    }
    if (token[1] == '\0' && next == '\'') {
        return "a function needs no #', since it is the value of its name";
    }
    if (token[1] != '\0' && strchr("xobdeiXOBDEI", token[1])) {
        return "expected a number after the prefix; a symbol that starts with # needs bars";
    }
    return "a comment starts with ; and a symbol that starts with # needs bars, as in |#a|";
}

// prefixed number = "#" token
ArlValue arl_arc_read_prefixed_number(ArcScanner *scanner, ArlPosition start) {
    scanner->text.length = 0;
    add(scanner, '#');
    ArlValue number = scan_token(scanner) ? ARL_UNBOUND : scanned_number(scanner, start);
    if (number == ARL_UNBOUND) {
        const char *token = arl_buffer_text(&scanner->text);
        arl_error_at(start, "cannot read %s: %s", token, advice_on(token, arl_arc_peek(scanner)));
    }
    return number;
}
