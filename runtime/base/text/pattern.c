#include "base/text/pattern.h"

#include "base/text/arguments.h"
#include "base/text/posix.h"
#include "base/text/utf8.h"
#include "core/heap.h"
#include <string.h>

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

enum {
    CACHE_SIZE = 64,
    SEARCHES_BEFORE_JIT = 32, // machine code takes as long to make as a few dozen searches
    WORKSPACE_SIZE = 4096
};

struct ArlPattern {
    ArlValue source;
    ArlSyntax syntax;
    pcre2_code *code;          // null if the pattern is plain text
    pcre2_code *code_with_end; // if a longer match is possible: it calls out where it would end
    pcre2_match_data *match;
    int group_count;
    int search_count;
    ArlSpan plain_match;
};

static pcre2_code *compile(const ArlPattern *pattern, const char *text, uint32_t options) {
    int problem = 0;
    PCRE2_SIZE offset = 0;
    options |= PCRE2_UTF | PCRE2_NEVER_BACKSLASH_C;
    options |= pattern->syntax.ignores_case ? PCRE2_CASELESS : 0;
    options |= pattern->syntax.is_perl ? 0 : PCRE2_UCP | PCRE2_DOTALL | PCRE2_DOLLAR_ENDONLY;
    pcre2_code *code =
        pcre2_compile((PCRE2_SPTR)text, PCRE2_ZERO_TERMINATED, options, &problem, &offset, NULL);
    if (code == NULL) {
        PCRE2_UCHAR reason[256];
        pcre2_get_error_message(problem, reason, sizeof reason);
        arl_error("invalid regular expression '%s': %s", arl_text(pattern->source), reason);
    }
    return code;
}

static ArlPattern *new_pattern(ArlValue source, ArlSyntax syntax) {
    ArlPattern *pattern = ARL_NEW(ArlPattern);
    *pattern = (ArlPattern){.source = source, .syntax = syntax, .group_count = 1};
    const char *text = arl_text(source);
    if (syntax.is_fixed || (!syntax.ignores_case && strpbrk(text, "\\^$.[|()?*+{") == NULL)) {
        return pattern;
    }
    ArlTranslation translation = syntax.is_perl ? (ArlTranslation){text, false}
                                                : arl_translate_posix(text, syntax.ignores_case);
    pattern->code = compile(pattern, translation.text, 0);
    if (translation.may_match_longer) {
        pattern->code_with_end = compile(pattern, arl_format("(?:%s)(?C1)", translation.text),
                                         PCRE2_ANCHORED | PCRE2_NO_AUTO_POSSESS);
    }
    pattern->match = pcre2_match_data_create_from_pattern(pattern->code, NULL);
    if (pattern->match == NULL) {
        arl_error("out of memory");
    }
    pattern->group_count = (int)pcre2_get_ovector_count(pattern->match);
    return pattern;
}

ArlPattern *arl_pattern(ArlValue source, ArlSyntax syntax) {
    static ArlPattern *cache[CACHE_SIZE];
    uint32_t kind = syntax.is_fixed * 4U + syntax.is_perl * 2U + syntax.ignores_case;
    ArlPattern **slot = &cache[(arl_string_hash(source) + kind) % CACHE_SIZE];
    // One source has a different slot for each syntax.
    if (*slot != NULL && arl_string_equal((*slot)->source, source)) {
        return *slot;
    }
    ArlPattern *pattern = new_pattern(source, syntax);
    if (*slot != NULL) {
        pcre2_code_free((*slot)->code);
        pcre2_code_free((*slot)->code_with_end);
        pcre2_match_data_free((*slot)->match);
    }
    *slot = pattern;
    return pattern;
}

int arl_group_count(const ArlPattern *pattern) {
    return pattern->group_count;
}

void arl_check_subject(ArlValue string) {
    if (!arl_is_utf8(string)) {
        arl_error("cannot search a string that is not UTF-8 text");
    }
}

static const ArlSpan *spans_of(const ArlPattern *pattern, int outcome) {
    if (outcome < 0 && outcome != PCRE2_ERROR_NOMATCH) {
        PCRE2_UCHAR reason[256];
        pcre2_get_error_message(outcome, reason, sizeof reason);
        arl_error("cannot match '%s': %s", arl_text(pattern->source), reason);
    }
    return outcome < 0 ? NULL : (const ArlSpan *)pcre2_get_ovector_pointer(pattern->match);
}

static const ArlSpan *first_match(ArlPattern *pattern, const char *subject, size_t length,
                                  size_t from) {
    if (pattern->code == NULL) {
        size_t wanted = arl_text_length(pattern->source);
        const char *found =
            memmem(subject + from, length - from, arl_text(pattern->source), wanted);
        if (found == NULL) {
            return NULL;
        }
        size_t start = (size_t)(found - subject);
        pattern->plain_match = (ArlSpan){start, start + wanted};
        return &pattern->plain_match;
    }
    if (pattern->search_count < SEARCHES_BEFORE_JIT &&
        ++pattern->search_count == SEARCHES_BEFORE_JIT) {
        pcre2_jit_compile(pattern->code, PCRE2_JIT_COMPLETE);
    }
    int outcome = pcre2_match(pattern->code, (PCRE2_SPTR)subject, length, from, PCRE2_NO_UTF_CHECK,
                              pattern->match, NULL);
    if (outcome == PCRE2_ERROR_JIT_STACKLIMIT) {
        outcome = pcre2_match(pattern->code, (PCRE2_SPTR)subject, length, from,
                              PCRE2_NO_UTF_CHECK | PCRE2_NO_JIT, pattern->match, NULL);
    }
    return spans_of(pattern, outcome);
}

bool arl_has_match(ArlPattern *pattern, const char *subject, size_t length) {
    return first_match(pattern, subject, length, 0) != NULL;
}

// Where the longest match from a start ends; 0 if the pattern has a back reference, which PCRE2's
// breadth-first matcher cannot follow.
static size_t longest_end(const ArlPattern *pattern, const char *subject, size_t length,
                          size_t start) {
    static pcre2_match_data *longest;
    int workspace[WORKSPACE_SIZE];
    if (longest == NULL) {
        longest = pcre2_match_data_create(1, NULL);
    }
    int outcome = pcre2_dfa_match(pattern->code_with_end, (PCRE2_SPTR)subject, length, start,
                                  PCRE2_NO_UTF_CHECK, longest, NULL, workspace, WORKSPACE_SIZE);
    return outcome < 0 ? 0 : pcre2_get_ovector_pointer(longest)[1];
}

static int refuse_other_ends(pcre2_callout_block *block, void *end) {
    return block->current_position != *(const size_t *)end;
}

const ArlSpan *arl_find_match(ArlPattern *pattern, const char *subject, size_t length,
                              size_t from) {
    static pcre2_match_context *context;
    const ArlSpan *spans = first_match(pattern, subject, length, from);
    if (spans == NULL || pattern->code_with_end == NULL || spans->end == length) {
        return spans;
    }
    size_t end = longest_end(pattern, subject, length, spans->start);
    if (end <= spans->end) {
        return spans;
    }
    // The breadth-first matcher has no groups, so the other one finds its way to that end.
    if (context == NULL) {
        context = pcre2_match_context_create(NULL);
    }
    pcre2_set_callout(context, refuse_other_ends, &end);
    return spans_of(pattern,
                    pcre2_match(pattern->code_with_end, (PCRE2_SPTR)subject, length, spans->start,
                                PCRE2_NO_UTF_CHECK, pattern->match, context));
}

ArlValue arl_arg_first_string(const ArlCall *call, int index, const char *name) {
    if (arl_is_string(call->args[index])) {
        return call->args[index];
    }
    const ArlVector *strings = arl_arg_as_text(call, index);
    if (arl_size(strings) == 0) {
        arl_arg_error(call, index, "a string");
    }
    if (arl_size(strings) > 1) {
        arl_warning("argument '%s' has length > 1 and only the first element will be used", name);
    }
    return strings->values[0];
}

ArlSyntax arl_arg_syntax(const ArlCall *call, int case_index, int perl_index, int fixed_index) {
    ArlSyntax syntax = {.is_fixed = arl_arg_flag(call, fixed_index, false),
                        .is_perl = arl_arg_flag(call, perl_index, false),
                        .ignores_case = arl_arg_flag(call, case_index, false)};
    if (syntax.is_fixed && syntax.ignores_case) {
        arl_warning("argument 'ignore.case = TRUE' will be ignored");
    }
    return syntax.is_fixed ? (ArlSyntax){.is_fixed = true} : syntax;
}
