#include "base/frames/fields.h"
#include "core/coerce.h"
#include "core/heap.h"
#include <stdlib.h>
#include <string.h>

static bool is_blank(const char *text) {
    return text[strspn(text, " \t\n")] == '\0';
}

static bool parse_logical(const char *text, int32_t *item) {
    static const char *const spellings[] = {"F",     "T",    "FALSE", "TRUE",
                                            "false", "true", "False", "True"};
    for (int32_t i = 0; i < (int32_t)(sizeof spellings / sizeof *spellings); i++) {
        if (strcmp(text, spellings[i]) == 0) {
            *item = i % 2;
            return true;
        }
    }
    return false;
}

static bool parse_integer(const char *text, int32_t *item) {
    char *end = NULL;
    long number = strtol(text, &end, 10);
    *item = (int32_t)number;
    return *end == '\0' && number >= -ARL_MAX_LENGTH && number <= ARL_MAX_LENGTH;
}

// Gives what follows the number, or null if there is none. C's "nan(bits)" could forge any word.
static const char *after_number(const char *text, double *number) {
    char *end = NULL;
    *number = strtod(text, &end);
    return end == text || end[-1] == ')' ? NULL : end;
}

static bool parse_double(const char *text, double *item) {
    const char *rest = after_number(text, item);
    return rest && is_blank(rest);
}

// "a", "bi" or "a+bi".
static bool parse_complex(const char *text, ArlComplex *item) {
    *item = (ArlComplex){0, 0};
    const char *rest = after_number(text, &item->real);
    if (rest && *rest == 'i') {
        *item = (ArlComplex){0, item->real};
        rest++;
    } else if (rest && (*rest == '+' || *rest == '-')) {
        rest = after_number(rest, &item->imaginary);
        rest = rest && *rest == 'i' ? rest + 1 : NULL;
    }
    return rest && is_blank(rest);
}

// Swaps the decimal mark and the point, so that a point is no part of a number.
static const char *with_point(const char *text, char decimal_mark) {
    size_t size = strlen(text) + 1;
    char *copy = arl_alloc_bytes(size);
    for (size_t i = 0; i < size; i++) {
        copy[i] = (char)(text[i] == decimal_mark ? '.' : text[i] == '.' ? '?' : text[i]);
    }
    return copy;
}

static bool parse_item(const char *text, ArlVector *items, size_t index) {
    switch (arl_vector_type(items)) {
    case ARL_TYPE_LOGICAL:
        return parse_logical(text, &items->integers[index]);
    case ARL_TYPE_INTEGER:
        return parse_integer(text, &items->integers[index]);
    case ARL_TYPE_DOUBLE:
        return parse_double(text, &items->doubles[index]);
    default:
        return parse_complex(text, &items->complexes[index]);
    }
}

const ArlVector *arl_parse_fields(const ArlVector *fields, ArlType type, char decimal_mark,
                                  size_t *misfit) {
    ArlVector *items = arl_new_unset_vector(type, arl_size(fields));
    for (size_t i = 0; i < arl_size(fields); i++) {
        const char *text = arl_text(fields->values[i]);
        if (arl_item_is_na(fields, i) || is_blank(text)) {
            arl_set_na(items, i);
        } else if (!parse_item(decimal_mark == '.' ? text : with_point(text, decimal_mark), items,
                               i)) {
            *misfit = i;
            return NULL;
        }
    }
    return items;
}

// Only capitals make a column logical unasked: "true" and "True" stay text.
static bool may_be_logical(const ArlVector *fields) {
    for (size_t i = 0; i < arl_size(fields); i++) {
        if (strchr(arl_text(fields->values[i]), 'e')) {
            return false;
        }
    }
    return true;
}

const ArlVector *arl_guess_fields(const ArlVector *fields, char decimal_mark) {
    for (ArlType type = may_be_logical(fields) ? ARL_TYPE_LOGICAL : ARL_TYPE_INTEGER;
         type < ARL_TYPE_CHARACTER; type++) {
        size_t misfit = 0;
        const ArlVector *items = arl_parse_fields(fields, type, decimal_mark, &misfit);
        if (items) {
            return items;
        }
    }
    return fields;
}
