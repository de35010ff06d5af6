// Strings character by character: case, translation, code points and digits.

#include "base/text/arguments.h"
#include "base/text/unicode.h"
#include "base/text/utf8.h"
#include "core/heap.h"
#include "core/map.h"
#include <errno.h>
#include <stdlib.h>

static int32_t next_good_character(const char **cursor) {
    int32_t character = arl_next_character(cursor);
    if (character == ARL_BAD_CHARACTER) {
        arl_error("a string is not UTF-8 text");
    }
    return character;
}

static ArlValue change_ascii_case(ArlValue string, bool is_upper) {
    ArlString *result = arl_new_string(arl_text_length(string));
    char first = is_upper ? 'a' : 'A';
    for (size_t i = 0; i < arl_text_length(string); i++) {
        char byte = arl_text(string)[i];
        result->bytes[i] = (char)(byte >= first && byte < first + 26 ? byte ^ ('a' - 'A') : byte);
    }
    return (ArlValue)result;
}

static ArlValue change_case(ArlValue string, void *context) {
    bool is_upper = *(const bool *)context;
    if (arl_is_ascii(string)) {
        return change_ascii_case(string, is_upper);
    }
    ArlBuffer changed = {0};
    for (const char *cursor = arl_text(string); *cursor != '\0';) {
        arl_add_character(&changed, arl_in_case(next_good_character(&cursor), is_upper));
    }
    return arl_buffer_string(&changed);
}

ARL_BUILTIN(toupper, "(toupper x)", ARL_PURE,
            "Each string in capitals.\n"
            "@examples (toupper \"café\") ; => \"CAFÉ\"") {
    return arl_map_strings(arl_arg_as_text(call, 0), change_case, &(bool){true});
}

ARL_BUILTIN(tolower, "(tolower x)", ARL_PURE,
            "Each string in small letters.\n"
            "@examples (tolower \"ÉTÉ\") ; => \"été\"") {
    return arl_map_strings(arl_arg_as_text(call, 0), change_case, &(bool){false});
}

typedef ARL_ARRAY(int32_t) Characters;

// The characters of an argument of chartr, where a-c stands for abc.
static Characters listed_characters(const ArlCall *call, int index) {
    Characters listed = {0};
    for (const char *cursor = arl_arg_text(call, index, ""); *cursor != '\0';) {
        int32_t first = next_good_character(&cursor);
        int32_t last = first;
        if (cursor[0] == '-' && cursor[1] != '\0') {
            cursor++;
            last = next_good_character(&cursor);
        }
        if (last < first) {
            arl_arg_error(call, index, "free of decreasing ranges");
        }
        for (int32_t character = first; character <= last; character++) {
            ARL_PUSH(listed, character);
        }
    }
    return listed;
}

static ArlValue translate(ArlValue string, void *translations) {
    ArlBuffer changed = {0};
    for (const char *cursor = arl_text(string); *cursor != '\0';) {
        int32_t character = next_good_character(&cursor);
        const int32_t *translation = arl_map_get(translations, (uint64_t)character);
        arl_add_character(&changed, translation != NULL ? *translation : character);
    }
    return arl_buffer_string(&changed);
}

ARL_BUILTIN(chartr, "(chartr old new x)", ARL_PURE,
            "Replace each character of old with the one at its place in new. Both may hold ranges "
            "such as a-z.\n"
            "@examples (chartr \"a-c\" \"xyz\" \"cab\") ; => \"zxy\"") {
    Characters old = listed_characters(call, 0);
    Characters new = listed_characters(call, 1);
    if (old.count > new.count) {
        arl_call_error(call, "'old' is longer than 'new'");
    }
    ArlMap translations = {0};
    for (int i = 0; i < old.count; i++) {
        int32_t *translation = ARL_NEW(int32_t);
        *translation = new.items[i];
        arl_map_put(&translations, (uint64_t)old.items[i], translation);
    }
    return arl_map_strings(arl_arg_as_text(call, 2), translate, &translations);
}

ARL_BUILTIN(utf8ToInt, "(utf8ToInt x)", ARL_PURE,
            "The code points of one string.\n"
            "@examples (utf8ToInt \"é\") ; => 233L") {
    ArlValue string = call->args[0];
    if (!arl_is_string(string)) {
        const ArlVector *strings = arl_arg_strings(call, 0);
        if (arl_size(strings) != 1) {
            arl_arg_error(call, 0, "one string");
        }
        string = strings->values[0];
    }
    if (string == arl_na_string() || !arl_is_utf8(string)) {
        return ARL_NA_INTEGER;
    }
    const char *cursor = arl_text(string);
    size_t count = arl_character_count(string);
    if (count == 1) {
        return arl_integer(arl_next_character(&cursor));
    }
    ArlVector *result = arl_new_vector(ARL_TYPE_INTEGER, count);
    for (size_t i = 0; i < count; i++) {
        result->integers[i] = arl_next_character(&cursor);
    }
    return arl_finish(result);
}

// A zero is no character.
static ArlValue string_of(const int32_t *code_points, size_t count) {
    ArlBuffer text = {0};
    for (size_t i = 0; i < count; i++) {
        if (!arl_is_code_point(code_points[i])) {
            return arl_na_string();
        }
        if (code_points[i] != 0) {
            arl_add_character(&text, code_points[i]);
        }
    }
    return arl_buffer_string(&text);
}

ARL_BUILTIN(intToUtf8, "(intToUtf8 x (multiple #f))", ARL_PURE,
            "The string of some code points, or with multiple a string for each.\n"
            "@examples (intToUtf8 (c 72 105)) ; => \"Hi\"") {
    const ArlVector *x = arl_arg_vector(call, 0, ARL_TYPE_INTEGER);
    if (!arl_arg_flag(call, 1, false)) {
        return string_of(x->integers, arl_size(x));
    }
    ArlVector *result = arl_new_vector(ARL_TYPE_CHARACTER, arl_size(x));
    for (size_t i = 0; i < arl_size(x); i++) {
        result->values[i] = string_of(&x->integers[i], 1);
    }
    return arl_finish(result);
}

static int32_t read_integer(ArlValue string, int base) {
    char *end = NULL;
    errno = 0;
    long number = strtol(arl_text(string), &end, base);
    bool is_whole_text = errno == 0 && *end == '\0' && end != arl_text(string);
    bool fits = number >= -INT32_MAX && number <= INT32_MAX;
    return is_whole_text && fits && string != arl_na_string() ? (int32_t)number : ARL_NA_INT;
}

ARL_BUILTIN(strtoi, "(strtoi x (base 0))", ARL_PURE,
            "Read integers in a base from 2 to 36; NA for a string that is none. With base 0, a "
            "leading 0x means 16 and a leading 0 means 8.\n"
            "@examples (strtoi \"ff\" 16) ; => 255L") {
    const ArlVector *x = arl_arg_as_text(call, 0);
    int32_t base = arl_arg_int(call, 1, 0);
    if (base != 0 && (base < 2 || base > 36)) {
        arl_arg_error(call, 1, "from 2 to 36");
    }
    ArlVector *result = arl_new_vector(ARL_TYPE_INTEGER, arl_size(x));
    for (size_t i = 0; i < arl_size(x); i++) {
        result->integers[i] = read_integer(x->values[i], base);
    }
    return arl_finish(result);
}
