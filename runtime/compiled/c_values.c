// Values on their way to and from a C function of the module ffi.

#include "arl/code.h"
#include "core/builtin.h"
#include "core/handle.h"
#include "core/vector.h"
#include <inttypes.h>
#include <limits.h>
#include <math.h>

// The compiler replaces each call of these two (src/ir/lower/c_forms.c).

ARL_BUILTIN(c_declare, "(%c-declare kind text)", ARL_PRIVATE,
            "Add a header, a library or code to the program's C.") {
    arl_call_error(call, "this can only be called by name");
}

ARL_BUILTIN(c_call, "(%c-call name parameters result . arguments)", ARL_PRIVATE,
            "Call a C function.") {
    arl_call_error(call, "this can only be called by name");
}

static const char *pointer_class(uint64_t address) {
    (void)address;
    return "c_pointer";
}

static const char *pointer_text(uint64_t address) {
    return arl_format("<pointer: 0x%" PRIx64 ">", address);
}

static const ArlHandleKind pointer_kind = {
    .class_name = pointer_class, .text = pointer_text, .is_of_c = true};

// Arguments

static _Noreturn void refuse(ArlValue v, const char *expected, const char *argument, ArlSite site) {
    ARL_AT_OR_STAY(site);
    arl_error("%s must be %s, not %s", argument, expected, arl_describe(v));
}

// A vector of one item without its names or dimensions. A factor or a date stays as it is.
static ArlValue bare(ArlValue v) {
    bool is_single = arl_is_vector_object(v) && arl_length(v) == 1 &&
                     arl_is_atomic_type(arl_type_of(v)) &&
                     arl_attribute(v, ARL_SYMBOL("class")) == ARL_NIL;
    return is_single ? arl_item(ARL_VECTOR(v), 0) : v;
}

// NaN for what is no number.
static double number_of(ArlValue v) {
    v = bare(v);
    return ARL_IS_NUMBER(v) ? ARL_NUMBER_OF(v) : NAN;
}

static bool is_int(double number) {
    return number >= INT_MIN && number <= INT_MAX && number == trunc(number);
}

int arl_to_c_bool(ArlValue v, const char *argument, ArlSite site) {
    if (bare(v) != ARL_TRUE && bare(v) != ARL_FALSE) {
        refuse(v, "#t or #f", argument, site);
    }
    return bare(v) == ARL_TRUE;
}

int arl_to_c_int(ArlValue v, const char *argument, ArlSite site) {
    double number = number_of(v);
    if (!is_int(number)) {
        refuse(v, "a whole number that fits an int", argument, site);
    }
    return (int)number;
}

long arl_to_c_long(ArlValue v, const char *argument, ArlSite site) {
    double number = number_of(v);
    if (!(number >= (double)LONG_MIN && number < -(double)LONG_MIN && number == trunc(number))) {
        refuse(v, "a whole number that fits a long", argument, site);
    }
    return (long)number;
}

double arl_to_c_double(ArlValue v, const char *argument, ArlSite site) {
    if (!ARL_IS_NUMBER(bare(v))) {
        refuse(v, "a number", argument, site);
    }
    return number_of(v);
}

char *arl_to_c_string(ArlValue v, const char *argument, ArlSite site) {
    ArlValue string = bare(v);
    if (!arl_is_string(string) || string == arl_na_string()) {
        refuse(v, "a string", argument, site);
    }
    return (char *)arl_text(string);
}

void *arl_to_c_pointer(ArlValue v, const char *argument, ArlSite site) {
    if (v == ARL_NIL) {
        return NULL;
    }
    if (!arl_is_handle(v) || arl_handle(v)->kind != &pointer_kind) {
        refuse(v, "a pointer or #nil", argument, site);
    }
    return (void *)arl_handle(v)->content;
}

static const ArlVector *numbers_of(ArlValue v, const char *argument, ArlSite site) {
    ArlType type = arl_type_of(v);
    if ((type != ARL_TYPE_DOUBLE && type != ARL_TYPE_INTEGER) || arl_inherits(v, "factor")) {
        refuse(v, "a numeric vector", argument, site);
    }
    return arl_view(v);
}

double *arl_to_c_doubles(ArlValue v, const char *argument, ArlSite site) {
    const ArlVector *numbers = numbers_of(v, argument, site);
    if (arl_vector_type(numbers) == ARL_TYPE_DOUBLE) {
        return numbers->doubles;
    }
    ArlVector *copy = arl_new_unset_vector(ARL_TYPE_DOUBLE, arl_size(numbers));
    for (size_t i = 0; i < arl_size(numbers); i++) {
        copy->doubles[i] = ARL_DOUBLE_OF_INT(numbers->integers[i]);
    }
    return copy->doubles;
}

int *arl_to_c_ints(ArlValue v, const char *argument, ArlSite site) {
    const ArlVector *numbers = numbers_of(v, argument, site);
    bool is_ready = arl_vector_type(numbers) == ARL_TYPE_INTEGER;
    int *items = is_ready ? numbers->integers
                          : arl_new_unset_vector(ARL_TYPE_INTEGER, arl_size(numbers))->integers;
    for (size_t i = 0; i < arl_size(numbers); i++) {
        if (is_ready ? items[i] == ARL_NA_INT : !is_int(numbers->doubles[i])) {
            refuse(arl_item(numbers, i), "a whole number that fits an int",
                   arl_format("%s, at item %zu,", argument, i + 1), site);
        }
        if (!is_ready) {
            items[i] = (int)numbers->doubles[i];
        }
    }
    return items;
}

// Results

double arl_from_c_nan(double number) {
    return (uint32_t)((ArlBits){.as_double = number}).as_word == (uint32_t)ARL_NA_REAL
               ? arl_na_real()
               : NAN;
}

ArlValue arl_from_c_string(const void *text) {
    return text ? arl_string(text) : ARL_NIL;
}

ArlValue arl_from_c_pointer(const void *address) {
    return address ? arl_new_handle(&pointer_kind, (uint64_t)address) : ARL_NIL;
}
