// Conversions between the vector types, item by item.

#include "core/coerce.h"
#include "base/factors/factor.h"
#include "base/numbers/recycle.h"
#include "core/condition.h"
#include "core/handle.h"
#include "core/list.h"
#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { TEXT_DIGITS = 15 };

// What a conversion has lost so far; each kind makes one warning for the whole vector.
typedef struct {
    bool not_a_number;
    bool out_of_range;
    bool imaginary_part;
} Losses;

static const char *skip_space(const char *text) {
    while (isspace((unsigned char)*text)) {
        text++;
    }
    return text;
}

// Reads a number at the start of the text, and gives what follows it, or null if there is none.
static const char *read_double(const char *text, double *number) {
    char *end = NULL;
    *number = strtod(text, &end);
    // C's "nan(bits)" could forge any word.
    return end == text || end[-1] == ')' ? NULL : end;
}

static bool stands_for_na(ArlValue string) {
    const char *text = skip_space(arl_text(string));
    return *skip_space(strncmp(text, "NA", 2) == 0 ? text + 2 : text) == '\0';
}

static double parse_double(ArlValue string, Losses *losses) {
    double number = 0;
    const char *rest = read_double(arl_text(string), &number);
    if (rest && *skip_space(rest) == '\0') {
        return number;
    }
    losses->not_a_number |= !stands_for_na(string);
    return arl_na_real();
}

// "a", "bi" or "a+bi".
static ArlComplex parse_complex(ArlValue string, Losses *losses) {
    ArlComplex number = {0, 0};
    const char *rest = read_double(arl_text(string), &number.real);
    if (rest && *rest == 'i') {
        number = (ArlComplex){0, number.real};
        rest++;
    } else if (rest && (*rest == '+' || *rest == '-')) {
        rest = read_double(rest, &number.imaginary);
        rest = rest && *rest == 'i' ? rest + 1 : NULL;
    }
    if (rest && *skip_space(rest) == '\0') {
        return number;
    }
    losses->not_a_number |= !stands_for_na(string);
    return (ArlComplex){arl_na_real(), arl_na_real()};
}

static int32_t parse_logical(ArlValue string) {
    static const char spellings[2][4][6] = {{"FALSE", "false", "False", "F"},
                                            {"TRUE", "true", "True", "T"}};
    for (int32_t truth = 0; truth < 2; truth++) {
        for (int i = 0; i < 4; i++) {
            if (strcmp(arl_text(string), spellings[truth][i]) == 0) {
                return truth;
            }
        }
    }
    return ARL_NA_INT;
}

static double item_as_double(const ArlVector *from, size_t i, Losses *losses) {
    switch (arl_vector_type(from)) {
    case ARL_TYPE_DOUBLE:
        return from->doubles[i];
    case ARL_TYPE_COMPLEX:
        if (arl_item_is_na(from, i)) {
            return arl_na_real();
        }
        losses->imaginary_part |= from->complexes[i].imaginary != 0;
        return from->complexes[i].real;
    case ARL_TYPE_CHARACTER:
        return parse_double(from->values[i], losses);
    default:
        return from->integers[i] == ARL_NA_INT ? arl_na_real() : from->integers[i];
    }
}

static inline int32_t cut_to_integer(double number, Losses *losses) {
    if (fabs(number) < ARL_MAX_LENGTH + 1.0) {
        return (int32_t)number;
    }
    losses->out_of_range |= !isnan(number);
    return ARL_NA_INT;
}

static ArlComplex item_as_complex(const ArlVector *from, size_t i, Losses *losses) {
    switch (arl_vector_type(from)) {
    case ARL_TYPE_DOUBLE:
        return (ArlComplex){from->doubles[i], 0};
    case ARL_TYPE_COMPLEX:
        return from->complexes[i];
    case ARL_TYPE_CHARACTER:
        return parse_complex(from->values[i], losses);
    default:
        return (ArlComplex){item_as_double(from, i, losses),
                            arl_item_is_na(from, i) ? arl_na_real() : 0};
    }
}

static int32_t item_as_logical(const ArlVector *from, size_t i, Losses *losses) {
    if (arl_vector_type(from) == ARL_TYPE_CHARACTER) {
        return parse_logical(from->values[i]);
    }
    ArlComplex number = item_as_complex(from, i, losses);
    return arl_item_is_na(from, i) ? ARL_NA_INT : number.real != 0 || number.imaginary != 0;
}

static ArlValue integer_string(int32_t number) {
    char digits[sizeof "-2147483647"];
    char *const end = digits + sizeof digits;
    char *start = end;
    int32_t rest = abs(number);
    do {
        *--start = (char)('0' + rest % 10);
        rest /= 10;
    } while (rest != 0);
    if (number < 0) {
        *--start = '-';
    }
    return arl_string_n(start, (size_t)(end - start));
}

static ArlValue item_as_string(const ArlVector *from, size_t i) {
    switch (arl_vector_type(from)) {
    case ARL_TYPE_CHARACTER:
        return from->values[i];
    case ARL_TYPE_DOUBLE:
        return arl_is_na_real(from->doubles[i])
                   ? arl_na_string()
                   : arl_string(arl_double_text(from->doubles[i], TEXT_DIGITS));
    case ARL_TYPE_COMPLEX:
        return arl_is_na_real(from->complexes[i].real) ||
                       arl_is_na_real(from->complexes[i].imaginary)
                   ? arl_na_string()
                   : arl_string(arl_complex_text(from->complexes[i], TEXT_DIGITS));
    default:
        if (from->integers[i] == ARL_NA_INT) {
            return arl_na_string();
        }
        return arl_vector_type(from) == ARL_TYPE_INTEGER
                   ? integer_string(from->integers[i])
                   : arl_string(from->integers[i] ? "TRUE" : "FALSE");
    }
}

static void convert_item(ArlVector *to, size_t at, const ArlVector *from, size_t i,
                         Losses *losses) {
    switch (arl_vector_type(to)) {
    case ARL_TYPE_LOGICAL:
        to->integers[at] = item_as_logical(from, i, losses);
        break;
    case ARL_TYPE_INTEGER:
        to->integers[at] = cut_to_integer(item_as_double(from, i, losses), losses);
        break;
    case ARL_TYPE_DOUBLE:
        to->doubles[at] = item_as_double(from, i, losses);
        break;
    case ARL_TYPE_COMPLEX:
        to->complexes[at] = item_as_complex(from, i, losses);
        break;
    case ARL_TYPE_CHARACTER:
        to->values[at] = item_as_string(from, i);
        break;
    default:
        to->values[at] = arl_item(from, i);
    }
}

static ArlValue element_as_string(ArlValue element) {
    if (arl_is_symbol(element)) {
        return arl_symbol(element)->name;
    }
    ArlType type = arl_type_of(element);
    if (arl_is_atomic_type(type) && arl_length(element) == 1) {
        const ArlVector *single = arl_view(element);
        if (type == ARL_TYPE_CHARACTER) {
            return single->values[0];
        }
        if (!arl_names(single)) {
            ArlValue string = item_as_string(single, 0);
            return string == arl_na_string() ? arl_string("NA") : string;
        }
    }
    return arl_string(arl_deparse_plainly(element));
}

static void convert_element(ArlVector *to, size_t at, ArlValue element, Losses *losses) {
    if (arl_vector_type(to) == ARL_TYPE_CHARACTER) {
        to->values[at] = element_as_string(element);
        return;
    }
    element = arl_handle_as_number(element);
    ArlType type = arl_type_of(element);
    if (type == ARL_TYPE_NULL || type > ARL_TYPE_LIST || arl_length(element) > 1) {
        arl_error("'list' object cannot be coerced to type '%s': element %zu is %s",
                  arl_type_name(arl_vector_type(to)), at + 1, arl_describe(element));
    }
    if (type == ARL_TYPE_LIST || arl_length(element) == 0) {
        arl_set_na(to, at);
    } else {
        convert_item(to, at, arl_view(element), 0, losses);
    }
}

static void warn_of(Losses losses) {
    if (losses.not_a_number) {
        arl_warning("NAs introduced by coercion");
    }
    if (losses.out_of_range) {
        arl_warning("NAs introduced by coercion to integer range");
    }
    if (losses.imaginary_part) {
        arl_warning("imaginary parts discarded in coercion");
    }
}

// From logicals, integers or doubles to another of the last two, with no test of types in a loop.
ARL_VECTORISED static const ArlVector *convert_numbers(const ArlVector *vector, ArlType type) {
    size_t count = arl_size(vector);
    ArlVector *result = arl_new_unset_vector(type, count);
    result->attributes = vector->attributes;
    const ArlVector from = *vector;
    const ArlVector to = *result;
    Losses losses = {0};
    if (type == ARL_TYPE_DOUBLE) {
        for (size_t i = 0; i < count; i++) {
            to.doubles[i] = arl_widen_integer(from.integers[i]);
        }
    } else if (arl_vector_type(vector) == ARL_TYPE_DOUBLE) {
        for (size_t i = 0; i < count; i++) {
            to.integers[i] = cut_to_integer(from.doubles[i], &losses);
        }
    } else {
        for (size_t i = 0; i < count; i++) {
            to.integers[i] = from.integers[i];
        }
    }
    warn_of(losses);
    return result;
}

const ArlVector *arl_coerce(const ArlVector *vector, ArlType type) {
    if (arl_vector_type(vector) == type) {
        return vector;
    }
    if (type == ARL_TYPE_NULL) {
        return arl_view(ARL_NIL);
    }
    if (arl_vector_type(vector) <= ARL_TYPE_DOUBLE &&
        (type == ARL_TYPE_INTEGER || type == ARL_TYPE_DOUBLE)) {
        return convert_numbers(vector, type);
    }
    bool takes_elements_apart = arl_vector_type(vector) >= ARL_TYPE_LIST && type < ARL_TYPE_LIST;
    ArlVector *result = arl_new_vector(type, arl_size(vector));
    result->attributes = vector->attributes;
    Losses losses = {0};
    for (size_t i = 0; i < arl_size(vector); i++) {
        if (takes_elements_apart) {
            convert_element(result, i, vector->values[i], &losses);
        } else {
            convert_item(result, i, vector, i, &losses);
        }
    }
    warn_of(losses);
    return result;
}

const ArlVector *arl_as_character(ArlValue v) {
    if (arl_is_symbol(v)) {
        return arl_view(arl_symbol(v)->name);
    }
    if (arl_is_handle(v)) {
        return arl_view(arl_string(arl_handle_text(v)));
    }
    if (!arl_is_viewable(v)) {
        arl_error("cannot coerce type '%s' to vector of type 'character'",
                  arl_type_name(arl_type_of(v)));
    }
    const ArlVector *strings = arl_coerce(arl_decoded(arl_view(v)), ARL_TYPE_CHARACTER);
    return strings->attributes ? arl_slice(strings, 0, arl_size(strings)) : strings;
}
