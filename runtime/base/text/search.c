// Finding patterns: whether, where, and what matched.

#include "base/text/arguments.h"
#include "base/text/pattern.h"
#include "base/text/utf8.h"
#include "core/heap.h"

// Null for NA. The other arguments must have been read, since reading them may run Arl code.
static ArlPattern *arg_pattern(const ArlCall *call, int fixed_index) {
    ArlSyntax syntax = arl_arg_syntax(call, 2, 3, fixed_index);
    ArlValue source = arl_arg_first_string(call, 0, "pattern");
    return source == arl_na_string() ? NULL : arl_pattern(source, syntax);
}

static int32_t matches(ArlPattern *pattern, ArlValue string) {
    if (pattern == NULL) {
        return ARL_NA_INT;
    }
    arl_check_subject(string);
    return string != arl_na_string() &&
           arl_has_match(pattern, arl_text(string), arl_text_length(string));
}

ARL_BUILTIN(grepl, "(grepl pattern x (ignore.case #f) (perl #f) (fixed #f))", ARL_PURE,
            "Whether each string has a match of a pattern: an extended POSIX regular expression, "
            "or with perl one of Perl's, or with fixed plain text.\n"
            "@examples (grepl \"^a+$\" \"aaa\") ; => #t") {
    if (arl_is_string(call->args[1])) {
        return arl_logical(matches(arg_pattern(call, 4), call->args[1]));
    }
    const ArlVector *x = arl_arg_as_text(call, 1);
    ArlPattern *pattern = arg_pattern(call, 4);
    ArlVector *result = arl_new_vector(ARL_TYPE_LOGICAL, arl_size(x));
    for (size_t i = 0; i < arl_size(x); i++) {
        result->integers[i] = matches(pattern, x->values[i]);
    }
    return arl_finish(result);
}

static const ArlVector *strings_at(const ArlVector *strings, const ArlVector *positions) {
    ArlVector *result = arl_new_vector(ARL_TYPE_CHARACTER, arl_size(positions));
    for (size_t i = 0; i < arl_size(positions); i++) {
        int32_t position = positions->integers[i];
        result->values[i] =
            position == ARL_NA_INT ? arl_na_string() : strings->values[position - 1];
    }
    if (arl_names(strings) != NULL) {
        arl_set_names(result, strings_at(arl_names(strings), positions));
    }
    return result;
}

ARL_BUILTIN(grep, "(grep pattern x (ignore.case #f) (perl #f) (value #f) (fixed #f) (invert #f))",
            ARL_PURE,
            "The positions of the strings that have a match of a pattern, as grepl has it; with "
            "value, the strings. With invert, those that have none.\n"
            "@examples (grep \"b\" (c \"ab\" \"cd\")) ; => 1L") {
    const ArlVector *x = arl_arg_as_text(call, 1);
    bool inverts = arl_arg_flag(call, 6, false);
    ArlPattern *pattern = arg_pattern(call, 5);
    ArlVector *found = arl_new_vector(ARL_TYPE_INTEGER, arl_size(x));
    size_t count = 0;
    for (size_t i = 0; i < arl_size(x); i++) {
        if (matches(pattern, x->values[i]) != inverts) {
            found->integers[count++] = pattern == NULL ? ARL_NA_INT : (int32_t)i + 1;
        }
    }
    const ArlVector *positions = arl_slice(found, 0, count);
    return arl_finish(arl_arg_flag(call, 4, false) ? strings_at(x, positions) : positions);
}

// Matches in characters, as programs see them.
typedef struct {
    ARL_ARRAY(int32_t) starts;
    ARL_ARRAY(int32_t) lengths;
} Places;

static void add_place(Places *places, int32_t start, int32_t length) {
    ARL_PUSH(places->starts, start);
    ARL_PUSH(places->lengths, length);
}

static size_t characters_in(ArlValue string, size_t start, size_t end) {
    return arl_is_ascii(string) ? end - start
                                : arl_count_characters(arl_text(string) + start, end - start);
}

typedef enum { FIRST_MATCH, EVERY_MATCH, GROUPS_OF_FIRST } Extent;

// Adds the places that are wanted in a string; -1 if there is none.
static void find_places(Places *places, ArlPattern *pattern, ArlValue string, Extent extent) {
    if (pattern == NULL || string == arl_na_string()) {
        add_place(places, ARL_NA_INT, ARL_NA_INT);
        return;
    }
    arl_check_subject(string);
    const char *text = arl_text(string);
    size_t length = arl_text_length(string);
    bool has_no_place = extent == EVERY_MATCH && length == 0;
    const ArlSpan *spans = has_no_place ? NULL : arl_find_match(pattern, text, length, 0);
    if (spans == NULL) {
        add_place(places, -1, -1);
    }
    size_t from = 0;
    size_t characters_before = 0;
    while (spans != NULL) {
        for (int i = 0; i < (extent == GROUPS_OF_FIRST ? arl_group_count(pattern) : 1); i++) {
            if (spans[i].start == ARL_NO_SPAN) {
                add_place(places, 0, 0);
                continue;
            }
            size_t start = characters_before + characters_in(string, from, spans[i].start) + 1;
            add_place(places, (int32_t)start,
                      (int32_t)characters_in(string, spans[i].start, spans[i].end));
        }
        if (extent != EVERY_MATCH || spans->end == length) {
            return;
        }
        size_t next = spans->end > spans->start
                          ? spans->end
                          : (size_t)(arl_after_character(text + spans->end) - text);
        characters_before += characters_in(string, from, next);
        from = next;
        spans = from < length ? arl_find_match(pattern, text, length, from) : NULL;
    }
}

static ArlValue places_value(const Places *places) {
    size_t count = (size_t)places->starts.count;
    ArlVector *starts = arl_new_vector(ARL_TYPE_INTEGER, count);
    ArlVector *lengths = arl_new_vector(ARL_TYPE_INTEGER, count);
    for (size_t i = 0; i < count; i++) {
        starts->integers[i] = places->starts.items[i];
        lengths->integers[i] = places->lengths.items[i];
    }
    arl_set_attribute(starts, ARL_SYMBOL("match.length"), arl_finish(lengths));
    return arl_finish(starts);
}

ARL_BUILTIN(regexpr, "(regexpr pattern text (ignore.case #f) (perl #f) (fixed #f))", ARL_PURE,
            "Where the first match starts in each string, or -1. The attribute match.length has "
            "the lengths.\n"
            "@examples (as.vector (regexpr \"an\" \"banana\")) ; => 2L") {
    const ArlVector *text = arl_arg_as_text(call, 1);
    ArlPattern *pattern = arg_pattern(call, 4);
    Places places = {0};
    for (size_t i = 0; i < arl_size(text); i++) {
        find_places(&places, pattern, text->values[i], FIRST_MATCH);
    }
    return places_value(&places);
}

static ArlValue places_in_each(const ArlCall *call, Extent extent) {
    const ArlVector *text = arl_arg_as_text(call, 1);
    ArlPattern *pattern = arg_pattern(call, 4);
    ArlVector *result = arl_new_vector(ARL_TYPE_LIST, arl_size(text));
    for (size_t i = 0; i < arl_size(text); i++) {
        Places places = {0};
        find_places(&places, pattern, text->values[i], extent);
        result->values[i] = places_value(&places);
    }
    return arl_finish(result);
}

ARL_BUILTIN(gregexpr, "(gregexpr pattern text (ignore.case #f) (perl #f) (fixed #f))", ARL_PURE,
            "A list with the places of all the matches in each string, in the form of regexpr.\n"
            "@examples (length (car (gregexpr \"an\" \"banana\"))) ; => 2L") {
    return places_in_each(call, EVERY_MATCH);
}

ARL_BUILTIN(regexec, "(regexec pattern text (ignore.case #f) (perl #f) (fixed #f))", ARL_PURE,
            "A list with the places of the first match in each string and of its groups, in the "
            "form of regexpr.\n"
            "@examples ([[ (car (regexec \"a(n)\" \"banana\")) 2) ; => 3L") {
    return places_in_each(call, GROUPS_OF_FIRST);
}

// The text at some places: those of one string, or one in each string.
static ArlValue matched_text(const ArlCall *call, const ArlVector *strings, ArlValue places) {
    ArlValue lengths_value = arl_attribute(places, ARL_SYMBOL("match.length"));
    if (arl_type_of(places) != ARL_TYPE_INTEGER ||
        arl_length(lengths_value) != arl_length(places)) {
        arl_arg_error(call, 1, "a result of regexpr, gregexpr or regexec");
    }
    const ArlVector *starts = arl_view(places);
    const ArlVector *lengths = arl_coerce(arl_view(lengths_value), ARL_TYPE_INTEGER);
    ArlVector *found = arl_new_vector(ARL_TYPE_CHARACTER, arl_size(starts));
    ArlVector *kept = arl_new_vector(ARL_TYPE_INTEGER, arl_size(starts));
    size_t count = 0;
    for (size_t i = 0; i < arl_size(starts); i++) {
        int32_t start = starts->integers[i];
        if (start >= 0) {
            int64_t last = (int64_t)start + lengths->integers[i] - 1;
            found->values[count] = arl_substring(strings->values[i % arl_size(strings)], start,
                                                 last < 0 || last > INT32_MAX ? 0 : (int32_t)last);
            kept->integers[count++] = (int32_t)i + 1;
        }
    }
    ArlVector *result = arl_slice(found, 0, count);
    if (arl_names(strings) != NULL) {
        arl_set_names(result, strings_at(arl_names(strings), arl_slice(kept, 0, count)));
    }
    return arl_finish(result);
}

ARL_BUILTIN(regmatches, "(regmatches x m)", ARL_PURE,
            "The text that regexpr, gregexpr or regexec found in x.\n"
            "@examples (regmatches \"r20\" (regexpr \"[0-9]+\" \"r20\")) ; => \"20\"") {
    const ArlVector *x = arl_arg_as_text(call, 0);
    const ArlVector *places = arl_arg_view(call, 1);
    if (arl_size(x) != arl_size(places)) {
        arl_call_error(call, "x and m must have the same length");
    }
    if (arl_vector_type(places) != ARL_TYPE_LIST) {
        return matched_text(call, x, call->args[1]);
    }
    ArlVector *result = arl_new_vector(ARL_TYPE_LIST, arl_size(x));
    for (size_t i = 0; i < arl_size(x); i++) {
        result->values[i] = matched_text(call, arl_slice(x, i, 1), places->values[i]);
    }
    arl_set_names(result, arl_names(x));
    return arl_finish(result);
}
