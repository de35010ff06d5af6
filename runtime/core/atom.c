// Atoms. Whatever is no number, named constant or qualified name is a symbol.

#include "core/atom.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

static const char *skip_digits(const char *at) {
    while (*at >= '0' && *at <= '9') {
        at++;
    }
    return at;
}

static bool is_sign(char byte) {
    return byte == '+' || byte == '-';
}

// number = [sign] digits ["." digits] [("e" | "E") [sign] digits]
// Gives the end of the longest number at `start`, or null if there is none.
static const char *skip_number(const char *start) {
    const char *digits = start + is_sign(*start);
    const char *end = skip_digits(digits);
    if (end == digits) {
        return NULL;
    }
    if (*end == '.' && skip_digits(end + 1) != end + 1) {
        end = skip_digits(end + 1);
    }
    if (*end == 'e' || *end == 'E') {
        const char *exponent = end + 1 + is_sign(end[1]);
        end = skip_digits(exponent) != exponent ? skip_digits(exponent) : end;
    }
    return end;
}

// numeral = number | [sign] digits "L" | number "i" | number sign number "i"
static ArlValue parse_numeral(const char *text) {
    const char *end = skip_number(text);
    if (!end) {
        return ARL_UNBOUND;
    }
    double number = strtod(text, NULL);
    if (*end == '\0') {
        return arl_double(number);
    }
    if (strcmp(end, "L") == 0 && end == skip_digits(text + is_sign(*text))) {
        return fabs(number) <= INT32_MAX ? arl_integer((int32_t)number) : ARL_NA_INTEGER;
    }
    if (strcmp(end, "i") == 0) {
        return arl_complex((ArlComplex){0, number});
    }
    const char *second_end = is_sign(*end) ? skip_number(end) : NULL;
    if (second_end && strcmp(second_end, "i") == 0) {
        return arl_complex((ArlComplex){number, strtod(end, NULL)});
    }
    return ARL_UNBOUND;
}

static ArlValue parse_named_constant(const char *text) {
    static const struct {
        const char *name;
        ArlValue value;
    } words[] = {{"#t", ARL_TRUE},         {"#f", ARL_FALSE},
                 {"#nil", ARL_NIL},        {"TRUE", ARL_TRUE},
                 {"FALSE", ARL_FALSE},     {"NULL", ARL_NIL},
                 {"NA", ARL_NA},           {"NA_integer_", ARL_NA_INTEGER},
                 {"NA_real_", ARL_NA_REAL}};
    if (!strchr("#TFNI-", *text)) {
        return ARL_UNBOUND;
    }
    for (size_t i = 0; i < sizeof words / sizeof *words; i++) {
        if (strcmp(text, words[i].name) == 0) {
            return words[i].value;
        }
    }
    if (strcmp(text + (*text == '-'), "Inf") == 0) {
        return arl_double(*text == '-' ? -INFINITY : INFINITY);
    }
    if (strcmp(text, "NaN") == 0) {
        return arl_double(NAN);
    }
    if (strcmp(text, "NA_character_") == 0) {
        return arl_na_string();
    }
    if (strcmp(text, "NA_complex_") == 0) {
        return arl_complex((ArlComplex){arl_na_real(), arl_na_real()});
    }
    return ARL_UNBOUND;
}

static ArlValue symbol_between(const char *start, const char *end) {
    return arl_intern_string(arl_string_n(start, (size_t)(end - start)));
}

static ArlValue qualified(ArlValue head, ArlValue owner, ArlValue name, ArlPosition position) {
    ArlFormBuilder form = {.kind = ARL_CALL_CELL};
    ArlLocatedCell *first = arl_form_add(&form, head, ARL_UNBOUND);
    first->form_position = first->item_position = position;
    arl_form_add(&form, owner, ARL_UNBOUND)->item_position = position;
    arl_form_add(&form, name, ARL_UNBOUND)->item_position = position;
    return form.first;
}

// part = name ("::" | ":::") name | name
static ArlValue parse_part(const char *start, const char *end, ArlPosition position) {
    const char *colons = memchr(start, ':', (size_t)(end - start));
    if (!colons || colons == start) {
        return symbol_between(start, end);
    }
    const char *name = colons + strspn(colons, ":");
    if (name == end || name - colons > 3 || memchr(name, ':', (size_t)(end - name))) {
        return symbol_between(start, end);
    }
    return qualified(symbol_between(colons, name), symbol_between(start, colons),
                     symbol_between(name, end), position);
}

// Whether the slashes of a name divide it. Those of an operator such as %/% do not.
static bool is_path(const char *text, const char *end) {
    const char *colon = strrchr(text, ':');
    bool is_operator = end[-1] == '%' && (*text == '%' || (colon && colon[1] == '%'));
    return !is_operator && *text != '/' && end[-1] != '/' && !strstr(text, "//");
}

// name = part {"/" part}
static ArlValue parse_name(const char *text, const char *end, ArlPosition position) {
    const char *part_end = is_path(text, end) ? text + strcspn(text, "/") : end;
    ArlValue result = parse_part(text, part_end, position);
    while (part_end < end && *part_end == '/') {
        const char *part = part_end + 1;
        part_end = part + strcspn(part, "/");
        result = qualified(ARL_SYMBOL("module-ref"), result, parse_part(part, part_end, position),
                           position);
    }
    return result;
}

ArlValue arl_parse_atom(const char *text, size_t length, ArlPosition position) {
    const char *token = arl_text(arl_string_n(text, length));
    ArlValue value = parse_numeral(token);
    if (value == ARL_UNBOUND) {
        value = parse_named_constant(token);
    }
    return value != ARL_UNBOUND ? value : parse_name(token, token + length, position);
}
