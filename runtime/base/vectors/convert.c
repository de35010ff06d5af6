// The as.* functions.

#include "base/vectors/convert.h"
#include "base/dispatch.h"
#include "base/factors/factor.h"
#include "base/frames/frame.h"
#include "base/numbers/durations.h"
#include "base/system/calendar.h"
#include "base/vectors/items.h"
#include "core/coerce.h"
#include "core/env.h"
#include "core/hand_over.h"
#include "core/handle.h"
#include "core/r_names.h"
#include <math.h>
#include <string.h>

ArlType arl_type_of_mode(const char *mode) {
    for (ArlType type = ARL_TYPE_LOGICAL; type <= ARL_TYPE_LIST; type++) {
        if (strcmp(mode, arl_type_name(type)) == 0) {
            return type;
        }
    }
    return strcmp(mode, "numeric") == 0 ? ARL_TYPE_DOUBLE : ARL_TYPE_NULL;
}

size_t arl_arg_length(const ArlCall *call, int index, size_t absent) {
    double length = arl_arg_double(call, index, (double)absent);
    if (!(length > -1 && length <= ARL_MAX_LENGTH)) {
        arl_arg_error(call, index, "a number from 0 to 2147483647");
    }
    return (size_t)length;
}

static const ArlVector *bindings_of(ArlEnv *env, bool with_hidden) {
    const ArlVector *all = arl_env_names(env);
    ArlVector *is_shown = arl_new_vector(ARL_TYPE_LOGICAL, arl_size(all));
    for (size_t i = 0; i < arl_size(all); i++) {
        is_shown->integers[i] = with_hidden || arl_text(all->values[i])[0] != '.';
    }
    const ArlVector *names = arl_gather(all, arl_true_positions(is_shown));
    ArlVector *values = arl_new_vector(ARL_TYPE_LIST, arl_size(names));
    for (size_t i = 0; i < arl_size(names); i++) {
        values->values[i] = arl_env_get_own(env, names->values[i]);
    }
    arl_set_names(values, arl_size(names) > 0 ? names : NULL);
    return values;
}

static ArlVector *list_of_items(const ArlVector *vector) {
    ArlVector *list = arl_new_vector(ARL_TYPE_LIST, arl_size(vector));
    for (size_t i = 0; i < arl_size(vector); i++) {
        list->values[i] = arl_item_of_kind(vector, i);
    }
    arl_set_names(list, arl_names(vector));
    return list;
}

const ArlVector *arl_elements(ArlValue v) {
    if (arl_is_factor(v)) {
        return list_of_items(arl_view(v));
    }
    if (arl_is_env(v)) {
        return bindings_of(arl_env(v), false);
    }
    return arl_view(arl_is_viewable(v) ? v : ARL_LIST(v));
}

static ArlValue as_atomic(ArlValue x, ArlType type) {
    if (x == ARL_UNBOUND) {
        return arl_finish(arl_new_vector(type, 0));
    }
    if (arl_type_of(x) == type && !arl_attributes(x)) {
        return x;
    }
    if (type == ARL_TYPE_CHARACTER) {
        return arl_is_symbol(x) ? arl_symbol(x)->name : arl_finish(arl_as_character(x));
    }
    x = arl_handle_as_number(x);
    if (!arl_is_viewable(x)) {
        arl_error("cannot coerce type '%s' to vector of type '%s'", arl_type_name(arl_type_of(x)),
                  arl_type_name(type));
    }
    return arl_finish(arl_coerce(arl_bare(arl_view(x)), type));
}

static ArlValue as_double(const ArlCall *call) {
    ArlValue x = call->args[0];
    if (call->dot_count > 0 && arl_is_duration(x)) {
        x = arl_duration_in(x, call->dots[0]);
    }
    if (arl_is_integer(x) && x != ARL_NA_INTEGER) {
        return arl_double(arl_integer_of(x));
    }
    return as_atomic(x, ARL_TYPE_DOUBLE);
}

ARL_BUILTIN(as_numeric, "(as.numeric (x #nil) ...)", ARL_PURE,
            "The items of x as doubles, without attributes. A string that is no number gives NA "
            "and a warning. For a difftime, units says what to count in, such as \"secs\".\n"
            "@examples (as.numeric \"1.5\") ; => 1.5") {
    return as_double(call);
}

ARL_BUILTIN(as_double, "(as.double (x #nil) ...)", ARL_PURE,
            "The items of x as doubles, as as.numeric gives them.\n"
            "@examples (as.double 3L) ; => 3") {
    return as_double(call);
}

ARL_BUILTIN(as_integer, "(as.integer (x #nil) ...)", ARL_PURE,
            "The items of x as integers, cut towards zero, without attributes.\n"
            "@examples (as.integer -2.9) ; => -2L") {
    ArlValue x = call->args[0];
    if (arl_is_double(x) && fabs(arl_double_of(x)) <= ARL_MAX_LENGTH) {
        return arl_integer((int32_t)arl_double_of(x));
    }
    return as_atomic(x, ARL_TYPE_INTEGER);
}

ARL_BUILTIN(as_logical, "(as.logical (x #nil) ...)", ARL_PURE,
            "The items of x as logicals: zero is false, and a string must spell TRUE or FALSE.\n"
            "@examples (as.logical \"true\") ; => #t") {
    ArlValue x = call->args[0];
    return as_atomic(arl_is_factor(x) ? arl_finish(arl_factor_labels(x)) : x, ARL_TYPE_LOGICAL);
}

ARL_BUILTIN(as_complex, "(as.complex (x #nil) ...)", ARL_PURE,
            "The items of x as complex numbers.\n@examples (as.complex \"3-4i\") ; => 3-4i") {
    return as_atomic(call->args[0], ARL_TYPE_COMPLEX);
}

ARL_BUILTIN(as_character, "(as.character (x #nil) ...)", ARL_PURE,
            "The items of x as strings, numbers with up to 15 digits; or the name of a symbol. A "
            "class may have a method.\n"
            "@examples (as.character 2.5) ; => \"2.5\"") {
    if (arl_has_arg(call, 0) && arl_attributes(call->args[0])) {
        ArlValue result = arl_dispatch(call, "as.character");
        if (result != ARL_UNBOUND) {
            return result;
        }
        if (arl_is_moment(call->args[0])) {
            return arl_finish(arl_moment_texts(call->args[0], "", NULL));
        }
    }
    return as_atomic(call->args[0], ARL_TYPE_CHARACTER);
}

static ArlValue as_list(ArlValue x) {
    if (arl_is_data_frame(x)) {
        return arl_with_attribute(arl_with_attribute(x, ARL_SYMBOL("class"), ARL_NIL),
                                  ARL_SYMBOL("row.names"), ARL_NIL);
    }
    if (arl_type_of(x) == ARL_TYPE_LIST) {
        return x;
    }
    if (ARL_IS_CELL_OF(x, ARL_CALL_CELL)) {
        return arl_as_list(x);
    }
    return arl_finish(list_of_items(arl_elements(x)));
}

ARL_BUILTIN(as_list, "(as.list x (all.names #f))", ARL_PURE,
            "A list of the items of a vector or call, or of the values in an environment, with "
            "their names. Names there that start with a dot need all.names.\n"
            "@examples (as.list (c 1 2)) ; => (1 2)") {
    ArlValue x = call->args[0];
    if (arl_is_env(x)) {
        return arl_finish(bindings_of(arl_env(x), arl_arg_flag(call, 1, false)));
    }
    return as_list(x);
}

static ArlValue as_symbol(const ArlCall *call) {
    ArlValue x = call->args[0];
    if (arl_is_symbol(x)) {
        return x;
    }
    if (!arl_is_atomic_type(arl_type_of(x)) || arl_length(x) == 0) {
        arl_arg_error(call, 0, "a string");
    }
    ArlValue name = arl_is_string(x) ? x : arl_as_character(x)->values[0];
    if (arl_text_length(name) == 0) {
        arl_call_error(call, "attempt to use zero-length variable name");
    }
    return name == arl_na_string() ? ARL_SYMBOL("NA") : arl_intern_string(name);
}

ARL_BUILTIN(as_symbol, "(as.symbol x)", ARL_PURE,
            "The symbol of a name.\n@examples (as.symbol \"two-words\") ; => two-words") {
    return as_symbol(call);
}

ARL_BUILTIN(as_name, "(as.name x)", ARL_PURE,
            "The symbol of a name, as as.symbol gives it.\n@examples (as.name \"q\") ; => q") {
    return as_symbol(call);
}

ARL_BUILTIN(as_vector, "(as.vector x (mode \"any\"))", ARL_PURE,
            "An atomic vector without its attributes, or x converted to the type that mode names.\n"
            "@examples (as.vector (c :a 1)) ; => 1") {
    ArlValue x = call->args[0];
    const char *mode = arl_arg_text(call, 1, "any");
    if (strcmp(mode, "any") == 0) {
        x = arl_is_factor(x) ? arl_finish(arl_factor_labels(x)) : x;
        return arl_is_atomic_type(arl_type_of(x)) ? as_atomic(x, arl_type_of(x)) : x;
    }
    if (strcmp(mode, "symbol") == 0) {
        return as_symbol(call);
    }
    ArlType type = arl_type_of_mode(mode);
    if (type == ARL_TYPE_NULL && arl_is_mode_of_r(mode)) {
        return arl_hand_over(call, "the mode \"%s\"", mode);
    }
    if (type == ARL_TYPE_NULL) {
        arl_arg_error(call, 1, "the name of a type of vector");
    }
    return type == ARL_TYPE_LIST ? as_list(x) : as_atomic(x, type);
}

ARL_BUILTIN(as_call, "(as.call x)", ARL_PURE,
            "A list as a call, which eval takes as code.\n"
            "@examples (eval (as.call (list '+ 1 2))) ; => 3") {
    ArlValue x = call->args[0];
    if (!arl_is_list(x) || arl_is_null(x)) {
        arl_arg_error(call, 0, "a list that is not empty");
    }
    return arl_is_call(x) ? x : arl_as_call(x);
}
