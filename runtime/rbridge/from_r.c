// R's values as ours.

#include "core/condition.h"
#include "core/function.h"
#include "core/heap.h"
#include "rbridge/references.h"
#include "rbridge/values.h"
#include <math.h>
#include <string.h>

ArlValue arl_chars_from_r(Sexp chars) {
    if (chars == *arl_r.na_chars) {
        return arl_na_string();
    }
    return arl_string(arl_r.encoding(chars) == R_LATIN1 ? arl_r.text_as_utf8(chars)
                                                        : arl_r.text(chars));
}

ArlValue arl_name_from_r(Sexp symbol) {
    return arl_chars_from_r(arl_r.symbol_chars(symbol));
}

// R expands compact row names when it is asked for them.
const ArlAttribute *arl_attributes_from_r(Sexp x) {
    const ArlAttribute *attributes = NULL;
    const ArlAttribute **link = &attributes;
    R_EACH_CELL(cell, arl_r.attributes(x)) {
        Sexp name = arl_r.tag(cell);
        Sexp value = name == R_NAME("row.names") ? arl_r.attribute(x, name) : arl_r.car(cell);
        arl_r.protect(value);
        ArlAttribute *attribute = ARL_NEW(ArlAttribute);
        attribute->name = arl_intern_string(arl_name_from_r(name));
        attribute->value = arl_from_r(value);
        arl_r.unprotect(1);
        *link = attribute;
        link = &attribute->next;
    }
    return attributes;
}

// Vectors

// Some NaNs have no room for the offset of a value, and R can read any from a file.
static double storable(double number) {
    if (!isnan(number)) {
        return number;
    }
    uint64_t bits = 0;
    memcpy(&bits, &number, sizeof bits);
    return (uint32_t)bits == (uint32_t)ARL_NA_REAL ? arl_na_real() : NAN;
}

// A sequence such as 1:n is read without being stored in R first.
static void copy_numbers(ArlVector *vector, Sexp x) {
    ArlType type = arl_vector_type(vector);
    size_t length = arl_size(vector);
    const void *stored = arl_r.data_if_stored(x);
    if (!stored && type == ARL_TYPE_INTEGER) {
        arl_r.read_integers(x, 0, (ptrdiff_t)length, vector->integers);
    } else if (!stored && type == ARL_TYPE_DOUBLE) {
        arl_r.read_doubles(x, 0, (ptrdiff_t)length, vector->doubles);
    } else {
        memcpy(vector->data, stored ? stored : arl_r.data(x), length * arl_item_size(type));
    }
    size_t doubles = type == ARL_TYPE_COMPLEX ? 2 * length : type == ARL_TYPE_DOUBLE ? length : 0;
    for (size_t i = 0; i < doubles; i++) {
        if (isnan(vector->doubles[i])) {
            vector->doubles[i] = storable(vector->doubles[i]);
        }
    }
}

static ArlValue vector_from_r(Sexp x, ArlType type, bool has_attributes) {
    ptrdiff_t length = arl_r.length(x);
    ArlVector *vector = arl_new_unset_vector(type, (size_t)length);
    if (type == ARL_TYPE_LIST) {
        for (ptrdiff_t i = 0; i < length; i++) {
            vector->values[i] = arl_from_r(arl_r.element(x, i));
        }
    } else if (type == ARL_TYPE_CHARACTER) {
        for (ptrdiff_t i = 0; i < length; i++) {
            vector->values[i] = arl_chars_from_r(arl_r.chars_at(x, i));
        }
    } else if (length > 0) {
        copy_numbers(vector, x);
    }
    vector->attributes = has_attributes ? arl_attributes_from_r(x) : NULL;
    return arl_finish(vector);
}

static ArlValue call_from_r(Sexp x) {
    ArlVector *call = arl_new_vector(ARL_TYPE_CALL, (size_t)arl_r.length(x));
    ArlVector *names = NULL;
    size_t count = 0;
    R_EACH_CELL(cell, x) {
        if (arl_r.tag(cell) != R_NIL) {
            names = names ? names : arl_new_vector(ARL_TYPE_CHARACTER, arl_size(call));
            names->values[count] = arl_name_from_r(arl_r.tag(cell));
        }
        call->values[count++] = arl_from_r(arl_r.car(cell));
    }
    call->attributes = arl_attributes_from_r(x);
    arl_set_names(call, names);
    return arl_finish(call);
}

// The rest

// A pair that R has copied, as it does in reading one from a file.
static ArlValue pair_from_r(Sexp x) {
    ArlCell *cell = ARL_NEW(ArlCell);
    cell->car = arl_from_r(arl_r.eval(R_NAME("car"), x));
    cell->cdr = arl_from_r(arl_r.eval(R_NAME("cdr"), x));
    return (ArlValue)cell + ARL_PAIR_CELL;
}

static ArlValue environment_from_r(Sexp x) {
    ArlEnv *env = arl_env_from_r(x);
    if (env) {
        return (ArlValue)env;
    }
    if (!arl_r.inherits(x, "ArlCons")) {
        return arl_r_new_handle(x);
    }
    ArlValue pair = arl_r_lent_to(x);
    return pair ? pair : pair_from_r(x);
}

static ArlValue function_from_r(Sexp x) {
    ArlValue ours = arl_r_called_back(x);
    return ours ? arl_decorate(ours, arl_attributes_from_r(x)) : arl_r_import_function(x, NULL);
}

// What a numeric function is given on each call, in one pass.
static ArlValue few_doubles_from_r(const double *numbers, size_t length) {
    if (length == 1) {
        return arl_double(storable(numbers[0]));
    }
    ArlVector *vector = arl_new_unset_vector(ARL_TYPE_DOUBLE, length);
    double *items = vector->doubles;
    for (size_t i = 0; i < length; i++) {
        items[i] = storable(numbers[i]);
    }
    return (ArlValue)vector;
}

ArlValue arl_from_r(Sexp x) {
    enum { FEW = 32 };
    RType type = arl_r.type_of(x);
    bool has_attributes = arl_r.attributes(x) != R_NIL;
    size_t length = type == R_DOUBLE && !has_attributes ? (size_t)arl_r.length(x) : 0;
    if (length > 0 && length <= FEW) {
        return few_doubles_from_r(arl_r.data(x), length);
    }
    arl_check_stack();
    if (has_attributes && type != R_CLOSURE && arl_r.is_s4(x)) {
        return arl_r_new_handle(x);
    }
    switch (type) {
    case R_NULL:
        return ARL_NIL;
    case R_LOGICAL:
        return vector_from_r(x, ARL_TYPE_LOGICAL, has_attributes);
    case R_INTEGER:
        return vector_from_r(x, ARL_TYPE_INTEGER, has_attributes);
    case R_DOUBLE:
        return vector_from_r(x, ARL_TYPE_DOUBLE, has_attributes);
    case R_COMPLEX:
        return vector_from_r(x, ARL_TYPE_COMPLEX, has_attributes);
    case R_CHARACTER:
        return vector_from_r(x, ARL_TYPE_CHARACTER, has_attributes);
    case R_LIST:
        return vector_from_r(x, ARL_TYPE_LIST, has_attributes);
    case R_SYMBOL:
        return arl_intern_string(arl_name_from_r(x));
    case R_CALL:
        return call_from_r(x);
    case R_PROMISE:
        return arl_from_r(arl_r_forced(x));
    case R_ENVIRONMENT:
        return environment_from_r(x);
    case R_CLOSURE:
    case R_BUILTIN:
    case R_SPECIAL:
        return function_from_r(x);
    default:
        return arl_r_pointed_at(x) ? arl_r_pointed_at(x) : arl_r_new_handle(x);
    }
}
