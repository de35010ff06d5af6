// The length of strings, and their parts by position.

#include "base/text/arguments.h"
#include "base/text/unicode.h"
#include "base/text/utf8.h"
#include <string.h>

typedef enum { IN_CHARACTERS, IN_BYTES, IN_COLUMNS } Unit;

static int32_t measure(ArlValue string, Unit unit) {
    if (unit == IN_COLUMNS) {
        return arl_display_width(string);
    }
    return (int32_t)(unit == IN_BYTES ? arl_text_length(string) : arl_character_count(string));
}

ARL_BUILTIN(nchar, "(nchar x (type \"chars\") (allowNA #f) (keepNA NA))", ARL_PURE,
            "The length of each string in \"chars\", in \"bytes\" or in columns of \"width\".\n"
            "@examples (nchar \"naïve\") ; => 5L") {
    static const char *const units[] = {"chars", "bytes", "width", NULL};
    ArlValue x = call->args[0];
    if (arl_is_string(x) && x != arl_na_string() && !arl_has_arg(call, 1)) {
        return arl_integer(measure(x, IN_CHARACTERS));
    }
    if (arl_inherits(x, "factor")) {
        arl_arg_error(call, 0, "a character vector");
    }
    Unit unit = (Unit)arl_arg_choice(call, 1, units);
    bool keeps_na =
        arl_arg_or(call, 3, ARL_NA) == ARL_NA ? unit != IN_COLUMNS : arl_arg_flag(call, 3, true);
    const ArlVector *strings = arl_as_character(x);
    ArlVector *result =
        arl_new_shaped_like(ARL_TYPE_INTEGER, arl_is_viewable(x) ? arl_view(x) : strings);
    for (size_t i = 0; i < arl_size(strings); i++) {
        ArlValue string = strings->values[i];
        result->integers[i] =
            keeps_na && string == arl_na_string() ? ARL_NA_INT : measure(string, unit);
    }
    return arl_finish(result);
}

ARL_BUILTIN(nzchar, "(nzchar x (keepNA #f))", ARL_PURE,
            "Whether each string has any characters.\n"
            "@examples (nzchar \"\") ; => #f") {
    bool keeps_na = arl_arg_flag(call, 1, false);
    if (arl_is_string(call->args[0]) && !keeps_na) {
        return arl_bool(arl_text_length(call->args[0]) > 0);
    }
    const ArlVector *strings = arl_as_character(call->args[0]);
    ArlVector *result = arl_new_vector(ARL_TYPE_LOGICAL, arl_size(strings));
    for (size_t i = 0; i < arl_size(strings); i++) {
        ArlValue string = strings->values[i];
        result->integers[i] =
            keeps_na && string == arl_na_string() ? ARL_NA_INT : arl_text_length(string) > 0;
    }
    return arl_finish(result);
}

ArlValue arl_string_part(const char *bytes, size_t length) {
    static ArlValue characters[128];
    unsigned char first = (unsigned char)bytes[0];
    if (length != 1 || first >= 128) {
        return arl_string_n(bytes, length);
    }
    if (characters[first] == ARL_UNBOUND) {
        characters[first] = arl_string_n(bytes, 1);
    }
    return characters[first];
}

ArlValue arl_substring(ArlValue string, int32_t first, int32_t last) {
    if (string == arl_na_string() || first == ARL_NA_INT || last == ARL_NA_INT) {
        return arl_na_string();
    }
    if (last < first || last < 1) {
        return arl_string("");
    }
    size_t start = arl_character_offset(string, first < 1 ? 0 : (size_t)first - 1);
    size_t end = arl_character_offset(string, (size_t)last);
    return arl_string_part(arl_text(string) + start, end - start);
}

static bool is_position(ArlValue v, int32_t *position) {
    if (arl_is_double(v) && arl_double_of(v) >= 0 && arl_double_of(v) <= INT32_MAX) {
        *position = (int32_t)arl_double_of(v);
        return true;
    }
    *position = arl_integer_of(v);
    return arl_is_integer(v);
}

// The arguments are the strings, the first positions and the last positions.
static ArlValue substrings(const ArlCall *call, bool recycles_strings) {
    ArlValue ends = arl_arg_or(call, 2, arl_integer(INT32_MAX));
    int32_t first = 0;
    int32_t last = 0;
    if (arl_is_string(call->args[0]) && is_position(call->args[1], &first) &&
        is_position(ends, &last)) {
        return arl_substring(call->args[0], first, last);
    }
    const ArlVector *x = arl_arg_as_text(call, 0);
    const ArlVector *firsts = arl_arg_vector(call, 1, ARL_TYPE_INTEGER);
    const ArlVector *lasts =
        arl_has_arg(call, 2) ? arl_arg_vector(call, 2, ARL_TYPE_INTEGER) : arl_view(ends);
    if (arl_size(x) == 0) {
        return arl_finish(x);
    }
    if (arl_size(firsts) == 0 || arl_size(lasts) == 0) {
        arl_arg_error(call, arl_size(firsts) == 0 ? 1 : 2, "at least one position");
    }
    size_t ranges = arl_recycled_size(arl_size(firsts), arl_size(lasts));
    size_t count = recycles_strings && ranges > arl_size(x) ? ranges : arl_size(x);
    ArlVector *result = arl_new_vector(ARL_TYPE_CHARACTER, count);
    for (size_t i = 0; i < count; i++) {
        result->values[i] =
            arl_substring(x->values[i % arl_size(x)], firsts->integers[i % arl_size(firsts)],
                          lasts->integers[i % arl_size(lasts)]);
    }
    result->attributes = count == arl_size(x) ? x->attributes : NULL;
    return arl_finish(result);
}

ARL_BUILTIN(substr, "(substr x start stop)", ARL_PURE,
            "The characters of each string from position start to position stop, counted from 1.\n"
            "@examples (substr \"harbour\" 2 4) ; => \"arb\"") {
    return substrings(call, false);
}

ARL_BUILTIN(substring, "(substring text first (last 1000000))", ARL_PURE,
            "As substr, but to the end by default, and with a result for each position given.\n"
            "@examples (substring \"harbour\" 4) ; => \"bour\"") {
    return substrings(call, true);
}

static int32_t has_affix(ArlValue string, ArlValue affix, bool is_at_end) {
    size_t length = arl_text_length(affix);
    if (string == arl_na_string() || affix == arl_na_string()) {
        return ARL_NA_INT;
    }
    if (length > arl_text_length(string)) {
        return false;
    }
    size_t start = is_at_end ? arl_text_length(string) - length : 0;
    return memcmp(arl_text(string) + start, arl_text(affix), length) == 0;
}

static ArlValue have_affixes(const ArlCall *call, bool is_at_end) {
    if (arl_is_string(call->args[0]) && arl_is_string(call->args[1])) {
        return arl_logical(has_affix(call->args[0], call->args[1], is_at_end));
    }
    const ArlVector *x = arl_arg_strings(call, 0);
    const ArlVector *affixes = arl_arg_strings(call, 1);
    ArlVector *result =
        arl_new_vector(ARL_TYPE_LOGICAL, arl_recycled_size(arl_size(x), arl_size(affixes)));
    for (size_t i = 0; i < arl_size(result); i++) {
        result->integers[i] = has_affix(x->values[i % arl_size(x)],
                                        affixes->values[i % arl_size(affixes)], is_at_end);
    }
    return arl_finish(result);
}

ARL_BUILTIN(startsWith, "(startsWith x prefix)", ARL_PURE,
            "Whether each string begins with prefix.\n"
            "@examples (startsWith \"prefix\" \"pre\") ; => #t") {
    return have_affixes(call, false);
}

ARL_BUILTIN(endsWith, "(endsWith x suffix)", ARL_PURE,
            "Whether each string ends with suffix.\n"
            "@examples (endsWith \"main.arl\" \".c\") ; => #f") {
    return have_affixes(call, true);
}

typedef enum { BOTH_ENDS, LEFT_END, RIGHT_END } Ends;

static ArlValue trim(ArlValue string, void *context) {
    static const char blanks[] = " \t\r\n";
    Ends ends = *(const Ends *)context;
    const char *text = arl_text(string);
    size_t start = ends == RIGHT_END ? 0 : strspn(text, blanks);
    size_t end = arl_text_length(string);
    while (ends != LEFT_END && end > start && strchr(blanks, text[end - 1]) != NULL) {
        end--;
    }
    return arl_string_n(text + start, end - start);
}

static ArlValue without_match(ArlValue strings, const char *pattern) {
    ArlValue arguments[] = {arl_string(pattern), arl_string(""), strings, ARL_FALSE, ARL_TRUE};
    return arl_apply(ARL_BUILTIN_VALUE(sub), 5, arguments, NULL);
}

static ArlValue trim_matches(ArlValue strings, const char *blank, Ends ends) {
    if (ends != RIGHT_END) {
        strings = without_match(strings, arl_format("^(?:%s)+", blank));
    }
    return ends == LEFT_END ? strings : without_match(strings, arl_format("(?:%s)+$", blank));
}

ARL_BUILTIN(trimws, "(trimws x (which \"both\") (whitespace \"[ \\t\\r\\n]\"))", ARL_PURE,
            "Remove spaces, tabs and line ends from the \"left\", the \"right\" or \"both\" ends, "
            "or else what the Perl pattern whitespace matches.\n"
            "@examples (trimws \"  padded \") ; => \"padded\"") {
    static const char usual_blank[] = "[ \t\r\n]";
    static const char *const choices[] = {"both", "left", "right", NULL};
    Ends ends = (Ends)arl_arg_choice(call, 1, choices);
    const char *blank = arl_arg_text(call, 2, usual_blank);
    if (strcmp(blank, usual_blank) != 0) {
        return trim_matches(call->args[0], blank, ends);
    }
    return arl_map_strings(arl_arg_as_text(call, 0), trim, &ends);
}

static ArlValue repeat(const ArlCall *call, ArlValue string, int32_t times) {
    if (string == arl_na_string() || times == ARL_NA_INT) {
        return arl_na_string();
    }
    size_t length = arl_text_length(string);
    if (times < 0) {
        arl_arg_error(call, 1, "zero or more");
    }
    ArlString *result = arl_new_string(length * (size_t)times);
    for (size_t filled = 0; filled < result->header.length; filled += length) {
        memcpy(result->bytes + filled, arl_text(string), length);
    }
    return (ArlValue)result;
}

ARL_BUILTIN(strrep, "(strrep x times)", ARL_PURE,
            "Repeat each string of x.\n"
            "@examples (strrep \"ab\" 3) ; => \"ababab\"") {
    const ArlVector *x = arl_arg_as_text(call, 0);
    const ArlVector *times = arl_arg_vector(call, 1, ARL_TYPE_INTEGER);
    size_t count = arl_recycled_size(arl_size(x), arl_size(times));
    ArlVector *result = arl_new_vector(ARL_TYPE_CHARACTER, count);
    for (size_t i = 0; i < count; i++) {
        result->values[i] =
            repeat(call, x->values[i % arl_size(x)], times->integers[i % arl_size(times)]);
    }
    arl_set_names(result, count == arl_size(x) ? arl_names(x) : NULL);
    return arl_finish(result);
}
