#include "arc/syntax/spelling.h"

#include "arc/number.h"
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

typedef struct {
    int32_t first;
    int32_t last;
} Range;

// Unicode's white space beyond ASCII, and the byte order mark.
static const Range wide_spaces[] = {{0x85, 0x85},     {0xA0, 0xA0},     {0x1680, 0x1680},
                                    {0x2000, 0x200A}, {0x2028, 0x2029}, {0x202F, 0x202F},
                                    {0x205F, 0x205F}, {0x3000, 0x3000}, {0xFEFF, 0xFEFF}};

// Formatting marks, private use and non-characters. The full tables would add 300 KB to a program.
static const Range shapeless[] = {{0xAD, 0xAD},       {0x61C, 0x61C},     {0x180E, 0x180E},
                                  {0x200B, 0x200F},   {0x202A, 0x202E},   {0x2060, 0x206F},
                                  {0xD800, 0xF8FF},   {0xFDD0, 0xFDEF},   {0xFFF0, 0xFFFB},
                                  {0xFFFE, 0xFFFF},   {0x1FFFE, 0x1FFFF}, {0x2FFFE, 0x2FFFF},
                                  {0x3FFFE, 0xE00FF}, {0xE01F0, 0x10FFFF}};

// The first name of a character is the one that is printed.
static const struct {
    const char *name;
    int32_t code;
} names[] = {{"nul", 0},        {"null", 0},        {"backspace", '\b'}, {"tab", '\t'},
             {"newline", '\n'}, {"linefeed", '\n'}, {"vtab", '\v'},      {"page", '\f'},
             {"return", '\r'},  {"space", ' '},     {"rubout", 127}};

static const struct {
    int32_t letter;
    int32_t code;
} escapes[] = {{'a', '\a'}, {'b', '\b'}, {'t', '\t'}, {'n', '\n'}, {'v', '\v'},
               {'f', '\f'}, {'r', '\r'}, {'e', 27},   {'"', '"'},  {'\\', '\\'}};

static bool is_among(int32_t code, const Range *ranges, size_t count) {
    for (size_t i = 0; i < count && code >= ranges[i].first; i++) {
        if (code <= ranges[i].last) {
            return true;
        }
    }
    return false;
}

bool arl_arc_is_space(int32_t code) {
    return code == ' ' || (code >= '\t' && code <= '\r') ||
           is_among(code, wide_spaces, COUNT(wide_spaces));
}

bool arl_arc_is_delimiter(int32_t code) {
    switch (code) {
    case '(':
    case ')':
    case '[':
    case ']':
    case '{':
    case '}':
    case '"':
    case ',':
    case '\'':
    case '`':
    case ';':
        return true;
    default:
        return arl_arc_is_space(code);
    }
}

bool arl_arc_is_control(int32_t code) {
    return code < ' ' || (code >= 0x7F && code <= 0x9F);
}

bool arl_arc_is_visible(int32_t code) {
    return !arl_arc_is_control(code) && !arl_arc_is_space(code) &&
           !is_among(code, shapeless, COUNT(shapeless));
}

const char *arl_arc_character_name(int32_t code) {
    for (size_t i = 0; i < COUNT(names); i++) {
        if (names[i].code == code) {
            return names[i].name;
        }
    }
    return NULL;
}

int32_t arl_arc_named_character(const char *name) {
    for (size_t i = 0; i < COUNT(names); i++) {
        if (strcmp(names[i].name, name) == 0) {
            return names[i].code;
        }
    }
    return ARC_NO_CHARACTER;
}

int32_t arl_arc_escape_letter(int32_t code) {
    for (size_t i = 0; i < COUNT(escapes); i++) {
        if (escapes[i].code == code) {
            return escapes[i].letter;
        }
    }
    return ARC_NO_CHARACTER;
}

int32_t arl_arc_escaped_character(int32_t letter) {
    for (size_t i = 0; i < COUNT(escapes); i++) {
        if (escapes[i].letter == letter) {
            return escapes[i].code;
        }
    }
    return letter == '\'' ? letter : ARC_NO_CHARACTER;
}

ArlValue arl_arc_token_number(const char *text, size_t length, const char **problem) {
    bool may_be_number = length > 0 && *text != '\0' && strchr("0123456789+-.#", *text);
    return may_be_number ? arl_arc_parse_number(text, length, 10, problem) : ARL_UNBOUND;
}
