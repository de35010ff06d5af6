// Errors, escapes and application: what the modules core and control need from the runtime.

#include "base/dispatch.h"
#include "base/operators.h"
#include "core/coerce.h"
#include "language/library/library.h"
#include <math.h>

static ArlValue as_condition(ArlValue v, const char *specific_class, const char *general_class) {
    if (arl_inherits(v, "condition")) {
        return v;
    }
    const ArlVector *parts = arl_as_character(v);
    ArlBuffer message = {0};
    for (size_t i = 0; i < arl_size(parts); i++) {
        arl_buffer_add_text(&message, arl_text(parts->values[i]));
    }
    return arl_new_condition(arl_buffer_string(&message), specific_class, general_class);
}

ARL_BUILTIN(library_error, "(%error msg)", ARL_PRIMITIVE,
            "Signals an error with the text of msg, or signals a condition as it is.\n"
            "@examples (try-catch (error \"no fuel\") (catch e (conditionMessage e)))"
            " ; => \"no fuel\"") {
    arl_raise(as_condition(call->args[0], "simpleError", "error"));
}

ARL_BUILTIN(library_warn, "(%warn msg)", ARL_PRIMITIVE,
            "Signals a warning, which goes to standard error unless handled, and carries on.\n"
            "@examples (suppressWarnings (warn \"low fuel\")) ; => #nil") {
    arl_signal_warning(as_condition(call->args[0], "simpleWarning", "warning"));
    return ARL_NIL;
}

static _Noreturn void refuse(const char *who, const char *expected, ArlValue value) {
    arl_error("%s: expected %s, not %s", who, expected, arl_describe(value));
}

ARL_BUILTIN(library_refuse, "(%refuse who expected value)", ARL_PRIMITIVE,
            "Signals that the function or macro named who got a value that it cannot take.") {
    refuse(arl_arg_text(call, 0, ""), arl_arg_text(call, 1, ""), call->args[2]);
}

ARL_BUILTIN(library_finite, "(%finite who value)", ARL_PRIMITIVE,
            "One finite number as a plain double; or an error from the function named who.") {
    ArlValue value = call->args[1];
    ArlType type = arl_type_of(value);
    if (arl_is_integer(value) && value != ARL_NA_INTEGER) {
        return arl_double(arl_integer_of(value));
    }
    if (!arl_is_double(value) && type >= ARL_TYPE_LOGICAL && type <= ARL_TYPE_DOUBLE &&
        arl_length(value) == 1) {
        value = arl_item(arl_coerce(arl_view(value), ARL_TYPE_DOUBLE), 0);
    }
    if (!arl_is_double(value) || !isfinite(arl_double_of(value))) {
        refuse(arl_arg_text(call, 0, ""), "a finite number", call->args[1]);
    }
    return value;
}

ARL_BUILTIN(library_funcall, "(%funcall fn args)", ARL_PRIMITIVE,
            "Calls fn on the elements of the list args. Their names become keywords.\n"
            "@examples (funcall + (list 1 2 3)) ; => 6") {
    ArlValue function = arl_arg_function(call, 0);
    ArlValue arguments = call->args[1];
    if (arguments != ARL_NIL && !arl_is_list(arguments)) {
        arl_arg_error(call, 1, "a list");
    }
    return arl_tail_apply(function, arl_as_list(arguments));
}

static ArlValue function_argument(const ArlCall *call, int index) {
    if (!arl_is_function(call->args[index])) {
        arl_arg_error(call, index, "a function");
    }
    return call->args[index];
}

// A program that reaches funcall may have to link every name, so the library calls this instead.
ARL_BUILTIN(library_apply, "(%apply function arguments)", ARL_PRIMITIVE,
            "As funcall, but it takes no function by its name.") {
    return arl_tail_apply(function_argument(call, 0), arl_as_list(call->args[1]));
}

ARL_BUILTIN(library_arity, "(%arity function)", ARL_PRIMITIVE,
            "How many parameters a function has, a rest parameter counting as one.") {
    const ArlParameters *parameters = arl_parameters(function_argument(call, 0));
    return arl_double(parameters->count + parameters->has_rest);
}

// ARL_UNBOUND for a handler that is left out or falsy.
static ArlValue handler_argument(const ArlCall *call, int index) {
    return arl_is_truthy(arl_arg_or(call, index, ARL_FALSE)) ? function_argument(call, index)
                                                             : ARL_UNBOUND;
}

typedef struct {
    ArlValue thunk;
    ArlHandler on_error;
} Attempt;

static ArlValue run_attempt(void *context) {
    const Attempt *attempt = context;
    if (attempt->on_error.function == ARL_UNBOUND) {
        return arl_thunk_body((void *)attempt->thunk);
    }
    return arl_try_catch(arl_thunk_body, (void *)attempt->thunk, 1, &attempt->on_error);
}

ARL_BUILTIN(library_try, "(%try thunk (error_handler #f) (finally_handler #f))", ARL_PRIMITIVE,
            "Calls thunk. After an error, the result is that of error_handler on the condition. "
            "finally_handler runs last, however control leaves.\n"
            "@examples (try (lambda () (error \"no fuel\")) conditionMessage) ; => \"no fuel\"") {
    Attempt attempt = {function_argument(call, 0), {"error", handler_argument(call, 1)}};
    ArlValue cleanup = handler_argument(call, 2);
    if (cleanup == ARL_UNBOUND) {
        return run_attempt(&attempt);
    }
    return arl_protect(run_attempt, &attempt, arl_thunk_body, (void *)cleanup);
}

ARL_BUILTIN(library_call_cc, "(%call-cc fun)", ARL_PRIMITIVE,
            "Calls fun on an escape function, whose argument becomes the result at once. "
            "The escape is valid until call-cc returns.\n"
            "@examples (call-cc (lambda (leave) (leave 1) 2)) ; => 1") {
    return arl_call_with_escape(function_argument(call, 0));
}

ARL_BUILTIN(library_case_symbol, "(%case-symbol key)", ARL_PRIMITIVE,
            "The symbol that the key of a case is = to, or #nil.") {
    ArlValue key = call->args[0];
    if (arl_is_symbol(key)) {
        return arl_symbol(key)->original;
    }
    if (key == ARL_NIL || arl_is_list(key) || arl_is_pair(key)) {
        return ARL_NIL;
    }
    // This refuses the keys that = refuses.
    arl_equal(key, ARL_SYMBOL("key"));
    ArlValue text = arl_as_character(key)->values[0];
    return text == arl_na_string() || !arl_text_length(text) ? ARL_NIL : arl_intern_string(text);
}

ARL_BUILTIN(library_same, "(%same? a b)", ARL_PRIMITIVE, "Whether a and b are the same word.") {
    return arl_bool(call->args[0] == call->args[1]);
}

ARL_BUILTIN(library_case_match, "(%case-match? key datum)", ARL_PRIMITIVE,
            "Whether the key of a case selects a datum: it is = to it, and neither is a list.") {
    ArlValue key = call->args[0];
    ArlValue datum = call->args[1];
    if (arl_is_symbol(key) && arl_is_symbol(datum)) {
        return arl_bool(arl_symbol(key)->original == arl_symbol(datum)->original);
    }
    if (key == ARL_NIL || arl_is_list(key) || arl_is_pair(key) || arl_is_list(datum)) {
        return ARL_FALSE;
    }
    return arl_bool(arl_item(arl_view(arl_equal(key, datum)), 0) == ARL_TRUE);
}
