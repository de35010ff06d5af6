// R's default patterns in PCRE2's syntax.

#ifndef ARL_BASE_TEXT_POSIX_H
#define ARL_BASE_TEXT_POSIX_H

#include <stdbool.h>

typedef struct {
    const char *text;
    // POSIX takes the longest match at a place, and PCRE2 the first that it finds. They can differ
    // if the pattern has alternatives or a repeated group, and no lazy repeat.
    bool may_match_longer;
} ArlTranslation;

ArlTranslation arl_translate_posix(const char *pattern, bool ignores_case);

#endif
