// Finds the words at the outermost level of C text, without parsing it.

#include "ffi/ffi.h"
#include <ctype.h>
#include <string.h>

static bool is_in_word(char byte) {
    return isalnum((unsigned char)byte) || byte == '_' || (unsigned char)byte > '~';
}

// Past the first `end` that no backslash escapes. A literal also ends with its line.
static char *past(char *at, char end) {
    for (at++; *at && *at != end && *at != '\n'; at++) {
        at += *at == '\\' && at[1];
    }
    return *at ? at + 1 : at;
}

static char *past_token(char *at) {
    if (at[0] == '/' && at[1] == '*') {
        char *end = strstr(at + 2, "*/");
        return end ? end + 2 : at + strlen(at);
    }
    if (*at == '#' || (at[0] == '/' && at[1] == '/')) {
        return past(at, '\n');
    }
    if (*at == '"' || *at == '\'') {
        return past(at, *at);
    }
    char *end = at + 1;
    while (is_in_word(*at) && is_in_word(*end)) {
        end++;
    }
    return end;
}

FfiWords arl_ffi_outer_words(const char *text, const char **unhidden) {
    FfiWords words = {0};
    char *copy = (char *)arl_format("%s", text);
    int depth = 0;
    for (char *at = copy; *at;) {
        char *end = past_token(at);
        // Parentheses do not count, since those of (*name) hold what is declared.
        depth += (*at == '{' || *at == '[') - (*at == '}' || *at == ']');
        if (depth == 0 && is_in_word(*at) && !isdigit((unsigned char)*at)) {
            const char *word = arl_format("%.*s", (int)(end - at), at);
            if (strcmp(word, "static") == 0 || strcmp(word, "inline") == 0) {
                memset(at, ' ', (size_t)(end - at));
            } else {
                ARL_PUSH(words, word);
            }
        }
        at = end;
    }
    if (unhidden) {
        *unhidden = copy;
    }
    return words;
}
