// The arguments of builtins: typed getters, and the errors that they signal.

#include "core/builtin.h"
#include "core/coerce.h"
#include "core/env.h"
#include <math.h>

static const char *parameter_name(const ArlCall *call, int index) {
    return arl_text(arl_parameters((ArlValue)call->builtin)->items[index].name);
}

void arl_call_error(const ArlCall *call, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *text = arl_vformat(format, arguments);
    va_end(arguments);
    arl_error("%s: %s", arl_shown_name(arl_parameters((ArlValue)call->builtin)), text);
}

static ArlValue required_arg(const ArlCall *call, int index) {
    if (!arl_has_arg(call, index)) {
        arl_call_error(call, "argument \"%s\" is missing, with no default",
                       parameter_name(call, index));
    }
    return call->args[index];
}

void arl_arg_error(const ArlCall *call, int index, const char *expected) {
    const char *given = arl_describe(required_arg(call, index));
    arl_call_error(call, "%s must be %s, not %s", parameter_name(call, index), expected, given);
}

// The argument, or its one item if it is an atomic vector of length 1 with attributes.
static ArlValue scalar_arg(const ArlCall *call, int index) {
    ArlValue v = required_arg(call, index);
    if (arl_is_vector_object(v) && arl_size(ARL_VECTOR(v)) == 1 &&
        arl_is_atomic_type(arl_vector_type(ARL_VECTOR(v)))) {
        return arl_item(ARL_VECTOR(v), 0);
    }
    return v;
}

static double number_arg(const ArlCall *call, int index, const char *expected) {
    ArlValue v = scalar_arg(call, index);
    if (arl_is_double(v) && !arl_is_na_real(arl_double_of(v))) {
        return arl_double_of(v);
    }
    if (arl_is_integer(v) && v != ARL_NA_INTEGER) {
        return arl_integer_of(v);
    }
    if (v != ARL_TRUE && v != ARL_FALSE) {
        arl_arg_error(call, index, expected);
    }
    return v == ARL_TRUE;
}

bool arl_arg_flag(const ArlCall *call, int index, bool absent) {
    return arl_has_arg(call, index) ? number_arg(call, index, "#t or #f") != 0 : absent;
}

double arl_arg_double(const ArlCall *call, int index, double absent) {
    return arl_has_arg(call, index) ? number_arg(call, index, "a number") : absent;
}

int32_t arl_arg_int(const ArlCall *call, int index, int32_t absent) {
    if (!arl_has_arg(call, index)) {
        return absent;
    }
    double number = number_arg(call, index, "a number");
    if (isnan(number) || fabs(number) >= (double)INT32_MAX + 1) {
        arl_arg_error(call, index, "a number in the range of integers");
    }
    return (int32_t)number;
}

static ArlValue string_arg(const ArlCall *call, int index, const char *expected) {
    ArlValue v = scalar_arg(call, index);
    if (!arl_is_string(v) || v == arl_na_string()) {
        arl_arg_error(call, index, expected);
    }
    return v;
}

const char *arl_arg_text(const ArlCall *call, int index, const char *absent) {
    return arl_has_arg(call, index) ? arl_text(string_arg(call, index, "a string")) : absent;
}

ArlValue arl_arg_name(const ArlCall *call, int index) {
    ArlValue v = required_arg(call, index);
    return arl_is_symbol(v) ? arl_symbol(v)->name : string_arg(call, index, "a string or a symbol");
}

ArlEnv *arl_arg_env(const ArlCall *call, int index) {
    if (!arl_has_arg(call, index)) {
        return arl_toplevel();
    }
    if (!arl_is_env(call->args[index])) {
        arl_arg_error(call, index, "an environment");
    }
    return arl_env(call->args[index]);
}

const ArlVector *arl_arg_view(const ArlCall *call, int index) {
    ArlValue v = required_arg(call, index);
    if (!arl_is_viewable(v)) {
        arl_arg_error(call, index, "a vector or a list");
    }
    return arl_view(v);
}

const ArlVector *arl_arg_vector(const ArlCall *call, int index, ArlType type) {
    ArlValue v = required_arg(call, index);
    if (type == ARL_TYPE_CHARACTER && arl_is_symbol(v)) {
        return arl_view(arl_symbol(v)->name);
    }
    return arl_coerce(arl_arg_view(call, index), type);
}

static bool is_unevaluated(ArlValue argument) {
    return arl_has_type(argument, ARL_TYPE_PROMISE) && (ARL_OBJECT(argument)->flags & ARL_IS_LAZY);
}

ArlValue arl_run_lazy(ArlValue argument) {
    if (!is_unevaluated(argument)) {
        return argument;
    }
    return arl_enter(((const ArlPromise *)argument)->thunk, 0, NULL, NULL);
}

ArlValue arl_lazy_expression(ArlValue argument) {
    return is_unevaluated(argument) ? ((const ArlPromise *)argument)->expression : argument;
}
