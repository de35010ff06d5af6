// Patterns: plain text, or regular expressions in extended POSIX or Perl syntax, which PCRE2 runs.

#ifndef ARL_BASE_TEXT_PATTERN_H
#define ARL_BASE_TEXT_PATTERN_H

#include "core/builtin.h"

typedef struct {
    bool is_fixed;
    bool is_perl;
    bool ignores_case;
} ArlSyntax;

typedef struct ArlPattern ArlPattern;

// Offsets in bytes. A group that took no part has ARL_NO_SPAN for both.
typedef struct {
    size_t start;
    size_t end;
} ArlSpan;

#define ARL_NO_SPAN SIZE_MAX

// Compiled patterns are cached. One is good until the next is asked for or any Arl code runs.
ArlPattern *arl_pattern(ArlValue source, ArlSyntax syntax);
// With the whole match, as group 0.
int arl_group_count(const ArlPattern *pattern);

// An error unless the string is UTF-8. Each subject must pass this before it is searched.
void arl_check_subject(ArlValue string);
bool arl_has_match(ArlPattern *pattern, const char *subject, size_t length);
// The groups of the first match at or after an offset, good until the next search; or null.
const ArlSpan *arl_find_match(ArlPattern *pattern, const char *subject, size_t length, size_t from);

// From the arguments ignore.case, perl and fixed.
ArlSyntax arl_arg_syntax(const ArlCall *call, int case_index, int perl_index, int fixed_index);
// The first string of an argument, which may be NA, with a warning if there are more.
ArlValue arl_arg_first_string(const ArlCall *call, int index, const char *name);

#endif
