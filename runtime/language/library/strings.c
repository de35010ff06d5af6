// Literal searches and positions in UTF-8 text. Base R does these through its pattern functions,
// which would link the engine for regular expressions into every program that splits a line.

#include "core/coerce.h"
#include "language/library/library.h"
#include <math.h>
#include <string.h>

static bool is_continuation(char byte) {
    return ((unsigned char)byte & 0xC0) == 0x80;
}

static const char *next_character(const char *text) {
    do {
        text++;
    } while (is_continuation(*text));
    return text;
}

static ArlValue string_between(const char *start, const char *end) {
    return arl_string_n(start, (size_t)(end - start));
}

// Gives ARL_UNBOUND unless all are single strings without attributes.
static ArlValue concatenate(int count, const ArlValue *strings) {
    size_t length = 0;
    for (int i = 0; i < count; i++) {
        if (!arl_is_string(strings[i])) {
            return ARL_UNBOUND;
        }
        length += arl_text_length(strings[i]);
    }
    ArlString *result = arl_new_string(length);
    char *end = result->bytes;
    for (int i = 0; i < count; i++) {
        end = mempcpy(end, arl_text(strings[i]), arl_text_length(strings[i]));
    }
    return (ArlValue)result;
}

ARL_BUILTIN(library_string_append, "(%string-append ...)", ARL_PRIMITIVE,
            "The arguments as text, joined with nothing between. Vectors are joined item by item.\n"
            "@signature (string-append args...)\n"
            "@examples (string-append \"row \" 3) ; => \"row 3\"") {
    ArlValue result = concatenate(call->dot_count, call->dots);
    if (result != ARL_UNBOUND) {
        return result;
    }
    result = arl_apply(ARL_BUILTIN_VALUE(paste0), call->dot_count, call->dots, NULL);
    return arl_length(result) ? result : arl_string("");
}

static void add_leaves(ArlBuffer *text, ArlValue v, const char *separator, bool *is_first) {
    arl_check_stack();
    if (arl_is_list(v) || arl_is_pair(v)) {
        const ArlVector *elements = arl_view(arl_as_list(v));
        for (size_t i = 0; i < arl_size(elements); i++) {
            add_leaves(text, elements->values[i], separator, is_first);
        }
        return;
    }
    const ArlVector *items = arl_is_string(v) ? NULL : arl_as_character(v);
    for (size_t i = 0; i < (items ? arl_size(items) : 1); i++) {
        arl_buffer_add_text(text, *is_first ? "" : separator);
        arl_buffer_add_text(text, arl_text(items ? items->values[i] : v));
        *is_first = false;
    }
}

ARL_BUILTIN(library_string_join, "(%string-join x (sep \"\"))", ARL_PRIMITIVE,
            "The leaves of x as one string, with sep between each two.\n"
            "@examples (string-join (list \"a\" (list 1 'b)) \"-\") ; => \"a-1-b\"") {
    ArlBuffer text = {0};
    bool is_first = true;
    add_leaves(&text, call->args[0], arl_arg_text(call, 1, ""), &is_first);
    return arl_buffer_string(&text);
}

ARL_BUILTIN(library_string_split, "(%string-split x (sep \"\"))", ARL_PRIMITIVE,
            "The list of the pieces of x between each literal sep, or by default of its "
            "characters. An empty piece at the very end is dropped.\n"
            "@examples (string-split \"a,,b,\" \",\") ; => (\"a\" \"\" \"b\")") {
    const char *text = arl_arg_text(call, 0, "");
    const char *separator = arl_arg_text(call, 1, "");
    size_t separator_length = strlen(separator);
    ArlListBuilder pieces = {0};
    while (*text) {
        const char *end = *separator ? strstr(text, separator) : next_character(text);
        if (!end) {
            arl_list_add(&pieces, arl_string(text));
            break;
        }
        arl_list_add(&pieces, string_between(text, end));
        text = end + separator_length;
    }
    return arl_list_finish(&pieces);
}

// The first item of an argument, which is converted as by as.character.
static ArlValue converted(const ArlCall *call, int index) {
    if (arl_is_string(call->args[index])) {
        return call->args[index];
    }
    const ArlVector *items = arl_as_character(call->args[index]);
    if (arl_size(items) == 0) {
        arl_arg_error(call, index, "a string");
    }
    return items->values[0];
}

ARL_BUILTIN(library_string_find, "(%string-find str pattern)", ARL_PRIMITIVE,
            "The position in characters of the first literal match, or #nil.") {
    const char *text = arl_text(converted(call, 0));
    const char *match = strstr(text, arl_text(converted(call, 1)));
    if (!match) {
        return ARL_NIL;
    }
    size_t position = 0;
    for (; text < match; text++) {
        position += !is_continuation(*text);
    }
    return arl_double((double)position);
}

ARL_BUILTIN(library_string_contains, "(%string-contains? str pattern)", ARL_PRIMITIVE,
            "For each string, whether literal text occurs in it.") {
    const char *pattern = arl_text(converted(call, 1));
    const ArlVector *strings = arl_as_character(call->args[0]);
    ArlVector *result = arl_new_vector(ARL_TYPE_LOGICAL, arl_size(strings));
    for (size_t i = 0; i < arl_size(strings); i++) {
        ArlValue string = strings->values[i];
        result->integers[i] = string != arl_na_string() && strstr(arl_text(string), pattern);
    }
    return arl_finish(result);
}

static ArlValue replace(const char *text, const char *pattern, const char *replacement, bool all) {
    ArlBuffer result = {0};
    for (const char *match = strstr(text, pattern); match;
         match = all ? strstr(text, pattern) : NULL) {
        arl_buffer_add(&result, text, (size_t)(match - text));
        arl_buffer_add_text(&result, replacement);
        text = match + strlen(pattern);
    }
    arl_buffer_add_text(&result, text);
    return arl_buffer_string(&result);
}

ARL_BUILTIN(library_string_replace, "(%string-replace str pattern replacement all)", ARL_PRIMITIVE,
            "Each string with the first literal match replaced, or all of them.") {
    const char *pattern = arl_text(converted(call, 1));
    const char *replacement = arl_text(converted(call, 2));
    if (!*pattern) {
        arl_call_error(call, "the pattern is empty");
    }
    ArlVector *result = arl_copy_vector(arl_as_character(call->args[0]));
    for (size_t i = 0; i < arl_size(result); i++) {
        if (result->values[i] != arl_na_string()) {
            result->values[i] = replace(arl_text(result->values[i]), pattern, replacement,
                                        arl_is_truthy(call->args[3]));
        }
    }
    return arl_finish(result);
}

// Where the character at a position starts, or null if the text ends before it. Each search starts
// from the one before, so that a loop over the positions of a string is linear.
static const char *character_at(ArlValue string, double position) {
    static struct {
        ArlValue string; // held, so that no other string takes its address
        const char *place;
        double position;
    } cursor;
    const char *text = arl_text(string);
    if (cursor.string != string || position < cursor.position / 2) {
        cursor.string = string;
        cursor.place = text;
        cursor.position = 0;
    }
    while (cursor.position > position) {
        do {
            cursor.place--;
        } while (cursor.place > text && is_continuation(*cursor.place));
        cursor.position--;
    }
    while (cursor.position < position && *cursor.place) {
        cursor.place = next_character(cursor.place);
        cursor.position++;
    }
    return cursor.position == position ? cursor.place : NULL;
}

ARL_BUILTIN(library_string_slice, "(%string-slice str start end)", ARL_PRIMITIVE,
            "The characters from start up to end, or #nil unless both are inside the string.") {
    ArlValue string = converted(call, 0);
    double start = trunc(arl_arg_double(call, 1, 0));
    double end = trunc(arl_arg_double(call, 2, 0));
    if (!(start >= 0 && start <= end)) {
        return ARL_NIL;
    }
    const char *first = character_at(string, start);
    const char *past = character_at(string, end);
    return past ? string_between(first, past) : ARL_NIL;
}
