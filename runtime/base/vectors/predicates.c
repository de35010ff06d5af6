// Questions about a value: its type, and which of its items are missing.

#include "base/frames/frame.h"
#include "base/numbers/recycle.h"
#include "base/vectors/items.h"
#include "core/builtin.h"
#include <math.h>
#include <string.h>

static ArlValue has_type(const ArlCall *call, ArlType type) {
    return arl_bool(arl_type_of(call->args[0]) == type);
}

ARL_BUILTIN(typeof, "(typeof x)", ARL_PURE,
            "The name of the type that x is stored as.\n@examples (typeof 1L) ; => \"integer\"") {
    return arl_string(arl_type_name(arl_type_of(call->args[0])));
}

ARL_BUILTIN(is_null, "(is.null x)", ARL_PURE,
            "Whether x is #nil. The empty list is not.\n@examples (is.null (list)) ; => #f") {
    return arl_bool(call->args[0] == ARL_NIL);
}

ARL_BUILTIN(is_logical, "(is.logical x)", ARL_PURE,
            "Whether x is a logical vector.\n@examples (is.logical NA) ; => #t") {
    return has_type(call, ARL_TYPE_LOGICAL);
}

ARL_BUILTIN(is_integer, "(is.integer x)", ARL_PURE,
            "Whether x is stored as integers.\n@examples (is.integer 1) ; => #f") {
    return has_type(call, ARL_TYPE_INTEGER);
}

ARL_BUILTIN(is_double, "(is.double x)", ARL_PURE,
            "Whether x is stored as doubles.\n@examples (is.double 1) ; => #t") {
    return has_type(call, ARL_TYPE_DOUBLE);
}

ARL_BUILTIN(is_complex, "(is.complex x)", ARL_PURE,
            "Whether x is a complex vector.\n@examples (is.complex 1i) ; => #t") {
    return has_type(call, ARL_TYPE_COMPLEX);
}

ARL_BUILTIN(is_character, "(is.character x)", ARL_PURE,
            "Whether x is a vector of strings.\n@examples (is.character \"a\") ; => #t") {
    return has_type(call, ARL_TYPE_CHARACTER);
}

ARL_BUILTIN(is_list, "(is.list x)", ARL_PURE,
            "Whether x is a list. A call is not.\n@examples (is.list '(f x)) ; => #f") {
    return has_type(call, ARL_TYPE_LIST);
}

ARL_BUILTIN(is_call, "(is.call x)", ARL_PURE,
            "Whether x is a call.\n@examples (is.call '(f x)) ; => #t") {
    return has_type(call, ARL_TYPE_CALL);
}

ARL_BUILTIN(is_symbol, "(is.symbol x)", ARL_PURE,
            "Whether x is a symbol.\n@examples (is.symbol 'a) ; => #t") {
    return has_type(call, ARL_TYPE_SYMBOL);
}

ARL_BUILTIN(is_name, "(is.name x)", ARL_PURE,
            "Whether x is a symbol, as is.symbol tells.\n@examples (is.name \"a\") ; => #f") {
    return has_type(call, ARL_TYPE_SYMBOL);
}

ARL_BUILTIN(is_function, "(is.function x)", ARL_PURE,
            "Whether x is a function.\n@examples (is.function car) ; => #t") {
    return has_type(call, ARL_TYPE_FUNCTION);
}

ARL_BUILTIN(is_environment, "(is.environment x)", ARL_PURE,
            "Whether x is an environment.\n@examples (is.environment (new.env)) ; => #t") {
    return has_type(call, ARL_TYPE_ENVIRONMENT);
}

ARL_BUILTIN(is_numeric, "(is.numeric x)", ARL_PURE,
            "Whether x is integers or doubles that stand for numbers, as a factor or a time does "
            "not.\n"
            "@examples (is.numeric 1L) ; => #t") {
    ArlValue x = call->args[0];
    ArlType type = arl_type_of(x);
    if (type != ARL_TYPE_INTEGER && type != ARL_TYPE_DOUBLE) {
        return ARL_FALSE;
    }
    return arl_bool(!arl_attributes(x) ||
                    !(arl_inherits(x, "factor") || arl_inherits(x, "Date") ||
                      arl_inherits(x, "POSIXt") || arl_inherits(x, "difftime")));
}

ARL_BUILTIN(is_atomic, "(is.atomic x)", ARL_PURE,
            "Whether x is #nil or a vector other than a list.\n"
            "@examples (is.atomic \"a\") ; => #t") {
    return arl_bool(arl_type_of(call->args[0]) < ARL_TYPE_LIST);
}

ARL_BUILTIN(is_vector, "(is.vector x (mode \"any\"))", ARL_PURE,
            "Whether x is a vector or list, of the mode if one is given, with no attribute but "
            "names.\n"
            "@examples (is.vector (c :a 1)) ; => #t") {
    for (const ArlAttribute *each = arl_attributes(call->args[0]); each; each = each->next) {
        if (each->name != ARL_SYMBOL("names")) {
            return ARL_FALSE;
        }
    }
    ArlType type = arl_type_of(call->args[0]);
    const char *mode = arl_arg_text(call, 1, "any");
    if (strcmp(mode, "numeric") == 0) {
        return arl_bool(type == ARL_TYPE_INTEGER || type == ARL_TYPE_DOUBLE);
    }
    return arl_bool(strcmp(mode, "any") == 0 ? arl_is_vector_type(type)
                                             : strcmp(mode, arl_type_name(type)) == 0);
}

ARL_BUILTIN(is_matrix, "(is.matrix x)", ARL_PURE,
            "Whether x has two dimensions.\n@examples (is.matrix (c 1 2)) ; => #f") {
    return arl_bool(arl_length(arl_attribute(call->args[0], ARL_SYMBOL("dim"))) == 2);
}

ARL_BUILTIN(is_factor, "(is.factor x)", ARL_PURE,
            "Whether x is a factor.\n@examples (is.factor \"a\") ; => #f") {
    return arl_bool(arl_inherits(call->args[0], "factor"));
}

ARL_BUILTIN(is_data_frame, "(is.data.frame x)", ARL_PURE,
            "Whether x is a data frame.\n@examples (is.data.frame (list)) ; => #f") {
    return arl_bool(arl_inherits(call->args[0], "data.frame"));
}

static ArlValue is_single(ArlValue x, ArlValue truth) {
    return arl_bool(x == truth || (arl_has_type(x, ARL_TYPE_LOGICAL) && arl_length(x) == 1 &&
                                   arl_item(ARL_VECTOR(x), 0) == truth));
}

ARL_BUILTIN(isTRUE, "(isTRUE x)", ARL_PURE,
            "Whether x is one logical that is true.\n@examples (isTRUE 1) ; => #f") {
    return is_single(call->args[0], ARL_TRUE);
}

ARL_BUILTIN(isFALSE, "(isFALSE x)", ARL_PURE,
            "Whether x is one logical that is false.\n@examples (isFALSE #nil) ; => #f") {
    return is_single(call->args[0], ARL_FALSE);
}

typedef bool (*ItemTest)(const ArlVector *vector, size_t index);

// The answers have the names and the shape of the vector.
static ArlValue test_items(const ArlVector *vector, ItemTest test) {
    ArlVector *answers = arl_new_vector(ARL_TYPE_LOGICAL, arl_size(vector));
    for (size_t i = 0; i < arl_size(vector); i++) {
        answers->integers[i] = test(vector, i);
    }
    arl_keep_shape(answers, vector);
    return arl_finish(answers);
}

static bool is_nan_proper(double number) {
    return isnan(number) && !arl_is_na_real(number);
}

static bool is_infinite(double number) {
    return isinf(number);
}

static bool any_part(const ArlVector *vector, size_t i, bool (*test)(double)) {
    if (arl_vector_type(vector) == ARL_TYPE_COMPLEX) {
        return test(vector->complexes[i].real) || test(vector->complexes[i].imaginary);
    }
    return arl_vector_type(vector) == ARL_TYPE_DOUBLE && test(vector->doubles[i]);
}

static bool item_is_nan(const ArlVector *vector, size_t i) {
    return any_part(vector, i, is_nan_proper);
}

static bool item_is_infinite(const ArlVector *vector, size_t i) {
    return any_part(vector, i, is_infinite);
}

static bool item_is_finite(const ArlVector *vector, size_t i) {
    return arl_vector_type(vector) != ARL_TYPE_CHARACTER && !arl_item_is_na(vector, i) &&
           !item_is_infinite(vector, i);
}

static ArlValue test_numbers(const ArlCall *call, ItemTest test) {
    if (arl_type_of(call->args[0]) >= ARL_TYPE_LIST) {
        arl_arg_error(call, 0, "an atomic vector");
    }
    return test_items(arl_view(call->args[0]), test);
}

ARL_VECTORISED static ArlValue find_missing_numbers(const ArlVector *vector) {
    size_t count = arl_size(vector);
    ArlVector *answers = arl_new_unset_vector(ARL_TYPE_LOGICAL, count);
    int32_t *restrict out = answers->integers;
    if (arl_vector_type(vector) == ARL_TYPE_DOUBLE) {
        const double *items = vector->doubles;
        for (size_t i = 0; i < count; i++) {
            out[i] = isnan(items[i]) != 0;
        }
    } else {
        const int32_t *items = vector->integers;
        for (size_t i = 0; i < count; i++) {
            out[i] = items[i] == ARL_NA_INT;
        }
    }
    arl_keep_shape(answers, vector);
    return arl_finish(answers);
}

ARL_BUILTIN(is_na, "(is.na x)", ARL_PURE,
            "Whether each item of x is NA or NaN.\n@examples (is.na NaN) ; => #t") {
    ArlValue x = call->args[0];
    if (arl_is_double(x)) {
        return arl_bool(isnan(arl_double_of(x)));
    }
    if (arl_is_data_frame(x)) {
        return arl_frame_missing_cells(x);
    }
    if (arl_stored_vector(x) && arl_type_of(x) <= ARL_TYPE_DOUBLE) {
        return find_missing_numbers(arl_view(x));
    }
    if (arl_stored_vector(x) || arl_is_list(x) || x == ARL_NIL) {
        return test_items(arl_view(x), arl_item_is_na);
    }
    return arl_bool(x == ARL_NA || x == ARL_NA_INTEGER || x == arl_na_string());
}

ARL_BUILTIN(is_nan, "(is.nan x)", ARL_PURE,
            "Whether each item of x is NaN. NA is not.\n@examples (is.nan (/ 0 0)) ; => #t") {
    ArlValue x = call->args[0];
    return arl_is_double(x) ? arl_bool(is_nan_proper(arl_double_of(x)))
                            : test_numbers(call, item_is_nan);
}

ARL_BUILTIN(is_finite, "(is.finite x)", ARL_PURE,
            "Whether each item of x is a number other than NA, NaN and the infinities.\n"
            "@examples (is.finite Inf) ; => #f") {
    ArlValue x = call->args[0];
    return arl_is_double(x) ? arl_bool(isfinite(arl_double_of(x)))
                            : test_numbers(call, item_is_finite);
}

ARL_BUILTIN(is_infinite, "(is.infinite x)", ARL_PURE,
            "Whether each item of x is Inf or -Inf.\n@examples (is.infinite -Inf) ; => #t") {
    ArlValue x = call->args[0];
    return arl_is_double(x) ? arl_bool(isinf(arl_double_of(x)))
                            : test_numbers(call, item_is_infinite);
}

static bool has_na(ArlValue x, bool recursive) {
    arl_check_stack();
    const ArlVector *vector = arl_view(arl_is_viewable(x) ? x : ARL_NIL);
    bool descends = recursive && arl_vector_type(vector) == ARL_TYPE_LIST;
    for (size_t i = 0; i < arl_size(vector); i++) {
        if (descends ? has_na(vector->values[i], true) : arl_item_is_na(vector, i)) {
            return true;
        }
    }
    return false;
}

ARL_BUILTIN(anyNA, "(anyNA x (recursive #f))", ARL_PURE,
            "Whether some item of x is NA or NaN.\n@examples (anyNA (c 1 NA)) ; => #t") {
    return arl_bool(
        has_na(call->args[0], arl_arg_flag(call, 1, false) || arl_is_data_frame(call->args[0])));
}
