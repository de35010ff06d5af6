// Arl's builtins that reach environments and the names in them.

#include "base/control/evaluate.h"
#include "core/builtin.h"
#include "core/env.h"
#include "core/unknown.h"

enum { EXPOSING = ARL_CORE | ARL_PURE | ARL_EXPOSES };

ARL_BUILTIN(current_env, "(current-env (frame (current-env)))", EXPOSING,
            "The environment in which it is called.\n"
            "@signature (current-env)\n"
            "@examples ((lambda (a) (ls (current-env))) 1) ; => \"a\"") {
    return (ArlValue)arl_arg_env(call, 0);
}

ARL_BUILTIN(toplevel_env, "(toplevel-env)", EXPOSING,
            "The environment of the program's top-level definitions.\n"
            "@examples (environment? (toplevel-env)) ; => #t") {
    return (ArlValue)arl_toplevel();
}

ARL_BUILTIN(prelude_env, "(prelude-env)", EXPOSING,
            "The environment of the prelude, which the top level and all modules inherit.\n"
            "@examples (exists \"map\" (prelude-env)) ; => #t") {
    return (ArlValue)arl_prelude_env();
}

ARL_BUILTIN(builtins_env, "(builtins-env)", EXPOSING,
            "The environment of Arl's builtins, which lies between the prelude and base R.\n"
            "@examples (exists \"car\" (builtins-env)) ; => #t") {
    return (ArlValue)arl_builtins_env();
}

ARL_BUILTIN(r_eval, "(r-eval expr (env (current-env)))", EXPOSING | ARL_LOOKS_UP,
            "Evaluates a quoted form as R would: calls and variables, but no macros.\n"
            "@examples (r-eval '(sum 1 2)) ; => 3\n"
            "@seealso eval, r-call") {
    return arl_evaluate(call->args[0], arl_arg_env(call, 1));
}

static ArlEnv *env_or_global(const ArlCall *call, int index) {
    return arl_has_arg(call, index) ? arl_arg_env(call, index) : arl_global_env();
}

ARL_BUILTIN(library_get, "(%get name (envir (globalenv)) (inherits #t))",
            ARL_PRIVATE | ARL_PURE | ARL_LOOKS_UP,
            "The value of a name in envir. The default sees base R, but not the program.\n"
            "@examples (get \"pi\") ; => 3.14159265358979\n"
            "(let ((a 1)) (get 'a (current-env))) ; => 1") {
    ArlValue name = arl_arg_name(call, 0);
    ArlEnv *env = env_or_global(call, 1);
    bool inherits = arl_arg_flag(call, 2, true);
    ArlValue value = inherits ? arl_env_lookup(env, name) : arl_env_get_own(env, name);
    return value ? value : arl_value_at_last(inherits || env == arl_base_env() ? env : NULL, name);
}

ARL_BUILTIN(r_call, "(%r-call fn (args (list)) (envir (globalenv)))",
            ARL_PRIVATE | ARL_PURE | ARL_LOOKS_UP,
            "Calls the function of a name, by default base R's, on a list of arguments.\n"
            "@examples (r-call \"paste\" (list \"a\" \"b\" :sep \"-\")) ; => \"a-b\"\n"
            "@seealso r-eval, funcall") {
    ArlValue name = arl_arg_name(call, 0);
    ArlValue function = arl_env_lookup_function(env_or_global(call, 2), name);
    function = function ? function : arl_value_of_r(env_or_global(call, 2), name, true);
    if (function == ARL_UNBOUND) {
        arl_call_error(call, "function '%s' not found", arl_text(name));
    }
    return arl_tail_apply(function, arl_as_list(arl_arg_or(call, 1, ARL_EMPTY)));
}

ARL_BUILTIN(unbind_variable, "(%unbind-variable name (envir (current-env)))",
            ARL_PRIVATE | ARL_PURE | ARL_REBINDS,
            "Removes a name from envir itself, or warns if it is not there.\n"
            "@examples (let ((a 1)) (unbind-variable 'a) (exists \"a\")) ; => #f") {
    ArlValue name = arl_arg_name(call, 0);
    if (!arl_env_remove(arl_arg_env(call, 1), name)) {
        arl_warning("object '%s' not found", arl_text(name));
    }
    return ARL_NIL;
}

ARL_BUILTIN(toplevel_function, "(%toplevel-function name)", ARL_PRIVATE | ARL_PURE,
            "The function that the top level itself defines under a name, or #nil.") {
    ArlValue value = arl_env_get_own(arl_toplevel(), arl_arg_name(call, 0));
    return value != ARL_UNBOUND && arl_is_function(value) ? value : ARL_NIL;
}

ARL_BUILTIN(define_toplevel, "(%define-toplevel name value)", ARL_PRIVATE | ARL_DEFINES_METHODS,
            "Defines a name at the top level, and gives the value.") {
    arl_env_define(arl_toplevel(), arl_arg_name(call, 0), call->args[1]);
    return call->args[1];
}
