// R's functions that choose what runs, and those that call or pass on a value.

#include "base/control/evaluate.h"
#include "base/dispatch.h"
#include "core/coerce.h"
#include "core/env.h"
#include "core/syntax.h"
#include <string.h>

enum { LAZY = ARL_PURE | ARL_LAZY };

static ArlValue value_of(ArlValue lazy_argument) {
    return arl_settle(arl_run_lazy(lazy_argument));
}

static ArlValue name_of_dot(const ArlCall *call, int index) {
    return call->dot_names != NULL ? call->dot_names[index] : ARL_UNBOUND;
}

ARL_BUILTIN(identity, "(identity x)", ARL_PURE,
            "Its argument.\n"
            "@examples (base::identity 4) ; => 4") {
    return call->args[0];
}

ARL_BUILTIN(invisible, "(invisible (x #nil))", ARL_PURE,
            "Its argument, which is not printed if it is the last value of a program.\n"
            "@examples (+ (invisible 1) 1) ; => 2") {
    return arl_invisible(arl_arg_or(call, 0, ARL_NIL));
}

// The branches of a switch, each with a keyword, or with ARL_UNBOUND or "" for none.
typedef struct {
    int count;
    const ArlValue *names; // may be null
} Branches;

// The position of the branch for a string, or -1.
static int branch_by_name(Branches branches, ArlValue key) {
    int fallback = -1;
    size_t length = arl_text_length(key);
    for (int i = 0; i < branches.count; i++) {
        ArlValue name = branches.names != NULL ? branches.names[i] : ARL_UNBOUND;
        if (name == ARL_UNBOUND || arl_text_length(name) == 0) {
            if (fallback >= 0) {
                arl_error("switch: only one branch may be the default");
            }
            fallback = i;
        } else if (arl_text_length(name) == length && arl_text(name)[0] == arl_text(key)[0] &&
                   memcmp(arl_text(name), arl_text(key), length) == 0) {
            return i;
        }
    }
    return fallback;
}

static int branch_for(Branches branches, ArlValue key) {
    if (arl_is_string(key)) {
        return branch_by_name(branches, key);
    }
    double position = arl_is_integer(key) ? arl_integer_of(key) : arl_double_of(key);
    if (!arl_is_integer(key) && !arl_is_double(key)) {
        if (!arl_is_atomic_type(arl_type_of(key)) || arl_length(key) != 1) {
            arl_error("switch: EXPR must be a length 1 vector, not %s", arl_describe(key));
        }
        const ArlVector *vector = arl_view(key);
        if (arl_vector_type(vector) == ARL_TYPE_CHARACTER) {
            return branch_by_name(branches, vector->values[0]);
        }
        position = arl_coerce(vector, ARL_TYPE_INTEGER)->integers[0];
    }
    return position >= 1 && position < branches.count + 1 ? (int)position - 1 : -1;
}

ARL_BUILTIN(switch_branch, "(%switch-branch key keywords)", ARL_PRIVATE | ARL_PURE,
            "The position from 0 of the branch that switch takes, or -1.") {
    Branches branches = {1, &call->args[1]};
    if (arl_is_vector_object(call->args[1])) {
        const ArlVector *keywords = ARL_VECTOR(call->args[1]);
        branches = (Branches){(int)arl_size(keywords), keywords->values};
    }
    return arl_integer(branch_for(branches, call->args[0]));
}

ARL_BUILTIN(switch, "(switch EXPR ...)", LAZY,
            "Runs the branch whose keyword is the string EXPR, or else the one without a keyword; "
            "for a number, the branch at that position. With none, it gives #nil.\n"
            "@examples (switch \"b\" :a 1 :b 2 0) ; => 2\n"
            "(switch 1 'x 'y) ; => x") {
    int branch = branch_for((Branches){call->dot_count, call->dot_names}, value_of(call->args[0]));
    return branch >= 0 ? arl_run_lazy(call->dots[branch]) : arl_invisible(ARL_NIL);
}

// An operand of && or || as #t, #f or NA.
static ArlValue logical_operand(const ArlCall *call, int index) {
    ArlValue v = value_of(call->args[index]);
    if (arl_is_logical(v)) {
        return v;
    }
    ArlType type = arl_type_of(v);
    if (type < ARL_TYPE_LOGICAL || type > ARL_TYPE_COMPLEX) {
        arl_call_error(call, "%s must be a logical or a number, not %s", index == 0 ? "x" : "y",
                       arl_describe(v));
    }
    const ArlVector *items = arl_coerce(arl_view(v), ARL_TYPE_LOGICAL);
    if (arl_size(items) > 1) {
        arl_warning("'length(x) = %zu > 1' in coercion to 'logical(1)'", arl_size(items));
    }
    return arl_size(items) > 0 ? arl_logical(items->integers[0]) : ARL_NA;
}

static ArlValue short_circuit(const ArlCall *call, ArlValue decisive) {
    ArlValue x = logical_operand(call, 0);
    if (x == decisive) {
        return x;
    }
    ArlValue y = logical_operand(call, 1);
    return y == decisive || x != ARL_NA ? y : ARL_NA;
}

ARL_BUILTIN(and_also, "(&& x y)", LAZY,
            "R's logical and of two single values. It runs y only if x is not false.\n"
            "@examples (&& NA #f) ; => #f") {
    return short_circuit(call, ARL_FALSE);
}

ARL_BUILTIN(or_else, "(|| x y)", LAZY,
            "R's logical or of two single values. It runs y only if x is not true.\n"
            "@examples (|| #f 2) ; => #t") {
    return short_circuit(call, ARL_TRUE);
}

static bool is_all_true(ArlValue v) {
    if (v == ARL_TRUE || arl_type_of(v) != ARL_TYPE_LOGICAL) {
        return v == ARL_TRUE;
    }
    const ArlVector *items = arl_view(v);
    for (size_t i = 0; i < arl_size(items); i++) {
        if (items->integers[i] != 1) {
            return false;
        }
    }
    return true;
}

static ArlValue write_form(void *form) {
    return arl_string(arl_write((ArlValue)form));
}

// A form that holds a function or an environment cannot be written.
static const char *text_of_form(ArlValue form) {
    ArlFailure failure = {0};
    ArlValue text = arl_attempt(write_form, (void *)form, &failure);
    return text != ARL_UNBOUND ? arl_text(text) : arl_describe(form);
}

ARL_BUILTIN(stopifnot, "(stopifnot ...)", LAZY,
            "Signals an error at the first argument that is not all true. Its keyword, if it has "
            "one, is the message.\n"
            "@examples (stopifnot (> 2 1) (c #t #t)) ; => #nil") {
    ArlSite site = arl_state.site;
    for (int i = 0; i < call->dot_count; i++) {
        ArlValue value = value_of(call->dots[i]);
        if (is_all_true(value)) {
            continue;
        }
        arl_state.site = site;
        if (name_of_dot(call, i) != ARL_UNBOUND) {
            arl_error("%s", arl_text(name_of_dot(call, i)));
        }
        bool is_several = arl_type_of(value) == ARL_TYPE_LOGICAL && arl_length(value) > 1;
        arl_error("%s %s TRUE", text_of_form(arl_lazy_expression(call->dots[i])),
                  is_several ? "are not all" : "is not");
    }
    return arl_invisible(ARL_NIL);
}

static bool is_code(ArlValue v) {
    return arl_is_symbol(v) || (arl_is_call(v) && !arl_inherits(v, "formula"));
}

// The list itself if it holds no code.
static ArlValue with_code_evaluated(ArlValue list, ArlEnv *env) {
    const ArlVector *items = arl_view(list);
    ArlVector *copy = NULL;
    for (size_t i = 0; i < arl_size(items); i++) {
        if (is_code(items->values[i])) {
            copy = copy != NULL ? copy : arl_copy_vector(items);
            copy->values[i] = arl_settle(arl_evaluate(items->values[i], env));
        }
    }
    return copy != NULL ? arl_finish(copy) : list;
}

ARL_BUILTIN(do_call, "(do.call what args (quote #f) (envir (toplevel-env)))", ARL_PURE,
            "Calls a function on the elements of a list, whose names become keywords. A symbol or "
            "call among them is evaluated in envir first, unless :quote is true.\n"
            "@examples (do.call paste (list \"a\" \"b\" :sep \"-\")) ; => \"a-b\"") {
    ArlValue function = ARL_UNBOUND;
    if (arl_has_arg(call, 3) && arl_is_string(call->args[0])) {
        function = arl_env_lookup_function(arl_arg_env(call, 3), call->args[0]);
    }
    function = function != ARL_UNBOUND ? function : arl_arg_function(call, 0);
    if (!arl_is_list(call->args[1])) {
        arl_call_error(call, "second argument must be a list, not %s", arl_describe(call->args[1]));
    }
    ArlValue arguments = arl_as_list(call->args[1]);
    if (!arl_arg_flag(call, 2, false)) {
        arguments = with_code_evaluated(arguments, arl_arg_env(call, 3));
    }
    return arl_tail_apply(function, arguments);
}
