// Making vectors and lists, and measuring them.

#include "base/dispatch.h"
#include "base/vectors/convert.h"
#include "base/vectors/items.h"
#include "core/coerce.h"
#include "core/hand_over.h"
#include "core/r_names.h"

ARL_BUILTIN(list, "(list ...)", ARL_PURE,
            "A list of the arguments. Keywords become names.\n"
            "@examples (list 1 \"a\") ; => (1 \"a\")") {
    return call->dot_names ? arl_named_list_of((size_t)call->dot_count, call->dots, call->dot_names)
                           : arl_list_of((size_t)call->dot_count, call->dots);
}

static ArlValue blank_vector(const ArlCall *call, ArlType type, int length_index) {
    return arl_finish(arl_new_vector(type, arl_arg_length(call, length_index, 0)));
}

ARL_BUILTIN(vector, "(vector (mode \"logical\") (length 0))", ARL_PURE,
            "A vector of a type, filled with #f, 0, \"\" or, for \"list\", #nil.\n"
            "@examples (vector \"list\" 2) ; => (#nil #nil)") {
    const char *mode = arl_arg_text(call, 0, "logical");
    ArlType type = arl_type_of_mode(mode);
    if (type == ARL_TYPE_NULL && arl_is_mode_of_r(mode)) {
        return arl_hand_over(call, "the mode \"%s\"", mode);
    }
    if (type == ARL_TYPE_NULL) {
        arl_arg_error(call, 0, "the name of a type of vector");
    }
    return blank_vector(call, type, 1);
}

ARL_BUILTIN(logical, "(logical (length 0))", ARL_PURE,
            "A logical vector filled with #f.\n@examples (logical 1) ; => #f") {
    return blank_vector(call, ARL_TYPE_LOGICAL, 0);
}

ARL_BUILTIN(integer, "(integer (length 0))", ARL_PURE,
            "An integer vector of zeros.\n@examples (integer 1) ; => 0L") {
    return blank_vector(call, ARL_TYPE_INTEGER, 0);
}

ARL_BUILTIN(numeric, "(numeric (length 0))", ARL_PURE,
            "A double vector of zeros.\n@examples (length (numeric 3)) ; => 3L") {
    return blank_vector(call, ARL_TYPE_DOUBLE, 0);
}

ARL_BUILTIN(double, "(double (length 0))", ARL_PURE,
            "A double vector of zeros, as numeric makes.\n@examples (double 1) ; => 0") {
    return blank_vector(call, ARL_TYPE_DOUBLE, 0);
}

ARL_BUILTIN(character, "(character (length 0))", ARL_PURE,
            "A character vector of empty strings.\n@examples (character 1) ; => \"\"") {
    return blank_vector(call, ARL_TYPE_CHARACTER, 0);
}

// Compiled code counts on a length being one integer.
static ArlValue length_from_method(const ArlCall *call, ArlValue result) {
    ArlType type = arl_type_of(result);
    bool is_number =
        (type == ARL_TYPE_INTEGER || type == ARL_TYPE_DOUBLE) && arl_length(result) == 1;
    double size = is_number ? arl_coerce(arl_view(result), ARL_TYPE_DOUBLE)->doubles[0] : -1;
    if (!(size >= 0 && size <= ARL_MAX_LENGTH && size == (int32_t)size)) {
        arl_call_error(call, "a method must give a count, not %s", arl_describe(result));
    }
    return arl_integer((int32_t)size);
}

ARL_BUILTIN(length, "(length x)", ARL_PURE,
            "The number of items in a vector, list or call, or of names in an environment. A "
            "class may have a method.\n"
            "@examples (length (list 1 2 3)) ; => 3L") {
    if (arl_attributes(call->args[0])) {
        ArlValue result = arl_dispatch(call, "length");
        if (result != ARL_UNBOUND) {
            return length_from_method(call, arl_settle(result));
        }
    }
    return arl_integer((int32_t)arl_length(call->args[0]));
}

ARL_BUILTIN(lengths, "(lengths x (use.names #t))", ARL_PURE,
            "The length of each element of x.\n"
            "@examples (sum (lengths (list (c 1 2) 3))) ; => 3L") {
    const ArlVector *x = arl_arg_view(call, 0);
    ArlVector *lengths = arl_new_vector(ARL_TYPE_INTEGER, arl_size(x));
    for (size_t i = 0; i < arl_size(x); i++) {
        lengths->integers[i] = (int32_t)arl_length(arl_item(x, i));
    }
    if (arl_arg_flag(call, 1, true)) {
        arl_set_names(lengths, arl_names(x));
    }
    return arl_finish(lengths);
}
