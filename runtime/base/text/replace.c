// Cutting strings at the matches of a pattern: sub, gsub and strsplit.

#include "base/text/arguments.h"
#include "base/text/pattern.h"
#include "base/text/unicode.h"
#include "base/text/utf8.h"
#include "core/heap.h"

typedef struct {
    ArlPattern *pattern; // null for NA
    ArlSyntax syntax;
    ArlValue replacement;
    bool is_global;
} Substitution;

// The case is that of the last \U or \L, or else 'E'.
static void add_group(ArlBuffer *out, const char *subject, ArlSpan span, char letter_case) {
    if (span.start == ARL_NO_SPAN) {
        return;
    }
    if (letter_case == 'E') {
        arl_buffer_add(out, subject + span.start, span.end - span.start);
        return;
    }
    for (const char *cursor = subject + span.start; cursor < subject + span.end;) {
        arl_add_character(out, arl_in_case(arl_next_character(&cursor), letter_case == 'U'));
    }
}

static void add_replacement(ArlBuffer *out, const Substitution *substitution, const char *subject,
                            const ArlSpan *spans) {
    char letter_case = 'E';
    for (const char *cursor = arl_text(substitution->replacement); *cursor != '\0'; cursor++) {
        if (*cursor != '\\' || substitution->syntax.is_fixed) {
            arl_buffer_add_char(out, *cursor);
            continue;
        }
        char escaped = *++cursor;
        if (escaped == '\0') {
            return;
        }
        if (escaped >= '1' && escaped <= '9') {
            if (escaped - '0' < arl_group_count(substitution->pattern)) {
                add_group(out, subject, spans[escaped - '0'], letter_case);
            }
        } else if (substitution->syntax.is_perl &&
                   (escaped == 'U' || escaped == 'L' || escaped == 'E')) {
            letter_case = escaped;
        } else {
            arl_buffer_add_char(out, escaped);
        }
    }
}

static ArlValue substitute_in(ArlValue string, void *context) {
    const Substitution *substitution = context;
    if (substitution->pattern == NULL) {
        return arl_na_string();
    }
    arl_check_subject(string);
    const char *text = arl_text(string);
    size_t length = arl_text_length(string);
    const ArlSpan *spans = arl_find_match(substitution->pattern, text, length, 0);
    if (spans == NULL || substitution->replacement == arl_na_string()) {
        return spans == NULL ? string : arl_na_string();
    }
    ArlBuffer out = {0};
    size_t copied = 0;
    for (bool is_first = true; spans != NULL; is_first = false) {
        ArlSpan match = spans[0];
        arl_buffer_add(&out, text + copied, match.start - copied);
        // An empty match right after another match does not count.
        if (is_first || match.end > copied) {
            add_replacement(&out, substitution, text, spans);
        }
        copied = match.end;
        if (!substitution->is_global || match.end == length) {
            break;
        }
        size_t from = match.end > match.start
                          ? match.end
                          : (size_t)(arl_after_character(text + match.end) - text);
        spans = arl_find_match(substitution->pattern, text, length, from);
    }
    arl_buffer_add(&out, text + copied, length - copied);
    return arl_buffer_string(&out);
}

static ArlValue substitute(const ArlCall *call, bool is_global) {
    ArlValue source = arl_arg_first_string(call, 0, "pattern");
    Substitution substitution = {.replacement = arl_arg_first_string(call, 1, "replacement"),
                                 .syntax = arl_arg_syntax(call, 3, 4, 5),
                                 .is_global = is_global};
    const ArlVector *x = arl_arg_as_text(call, 2);
    if (substitution.syntax.is_fixed && arl_text_length(source) == 0) {
        arl_call_error(call, "zero-length pattern");
    }
    if (source != arl_na_string()) {
        substitution.pattern = arl_pattern(source, substitution.syntax);
    }
    return arl_map_strings(x, substitute_in, &substitution);
}

ARL_BUILTIN(sub, "(sub pattern replacement x (ignore.case #f) (perl #f) (fixed #f))", ARL_PURE,
            "Replace the first match of a pattern in each string. In the replacement, \\1 to \\9 "
            "stand for groups; with perl, \\U and \\L change their case until \\E.\n"
            "@examples (sub \"a\" \"_\" \"banana\") ; => \"b_nana\"") {
    return substitute(call, false);
}

ARL_BUILTIN(gsub, "(gsub pattern replacement x (ignore.case #f) (perl #f) (fixed #f))", ARL_PURE,
            "Replace every match of a pattern in each string, as sub does the first.\n"
            "@examples (gsub \"a\" \"_\" \"banana\") ; => \"b_n_n_\"") {
    return substitute(call, true);
}

static ArlValue split_characters(ArlValue string) {
    ArlVector *result = arl_new_vector(ARL_TYPE_CHARACTER, arl_character_count(string));
    const char *cursor = arl_text(string);
    for (size_t i = 0; i < arl_size(result); i++) {
        const char *next = arl_after_character(cursor);
        result->values[i] = arl_string_part(cursor, (size_t)(next - cursor));
        cursor = next;
    }
    return arl_finish(result);
}

// What remains after each cut is searched as a string of its own.
static ArlValue split_at_matches(ArlValue string, ArlPattern *pattern) {
    ARL_ARRAY(ArlValue) pieces = {0};
    const char *end = arl_text(string) + arl_text_length(string);
    arl_check_subject(string);
    for (const char *rest = arl_text(string); rest < end;) {
        size_t length = (size_t)(end - rest);
        const ArlSpan *match = arl_find_match(pattern, rest, length, 0);
        ArlSpan cut = match != NULL ? *match : (ArlSpan){length, length};
        if (cut.end == 0) {
            cut.start = cut.end = (size_t)(arl_after_character(rest) - rest);
        }
        ArlValue piece = arl_string_n(rest, cut.start);
        ARL_PUSH(pieces, piece);
        rest += cut.end;
    }
    return arl_character_vector((size_t)pieces.count, pieces.items);
}

ARL_BUILTIN(strsplit, "(strsplit x split (fixed #f) (perl #f))", ARL_PURE,
            "A list with the pieces of each string between the matches of a pattern. An empty "
            "pattern gives the characters.\n"
            "@examples (length (car (strsplit \"a,b,c\" \",\"))) ; => 3L") {
    if (arl_type_of(call->args[0]) != ARL_TYPE_CHARACTER) {
        arl_call_error(call, "non-character argument: %s", arl_describe(call->args[0]));
    }
    const ArlVector *x = arl_view(call->args[0]);
    const ArlVector *splits = arl_arg_as_text(call, 1);
    ArlSyntax syntax = {.is_fixed = arl_arg_flag(call, 2, false),
                        .is_perl = arl_arg_flag(call, 3, false)};
    ArlVector *result = arl_new_vector(ARL_TYPE_LIST, arl_size(x));
    for (size_t i = 0; i < arl_size(x); i++) {
        ArlValue string = x->values[i];
        ArlValue split =
            arl_size(splits) > 0 ? splits->values[i % arl_size(splits)] : arl_string("");
        if (string == arl_na_string() || split == arl_na_string()) {
            result->values[i] = string;
        } else if (arl_text_length(split) == 0) {
            result->values[i] = split_characters(string);
        } else {
            result->values[i] = split_at_matches(string, arl_pattern(split, syntax));
        }
    }
    arl_set_names(result, arl_names(x));
    return arl_finish(result);
}
