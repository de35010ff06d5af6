// R's functions that make environments and follow their chain. variables.c has those on names.

#include "base/control/evaluate.h"
#include "core/builtin.h"
#include "core/env.h"

ARL_BUILTIN(new_env, "(new.env (hash #t) (parent (current-env)) (size 29L))", ARL_PURE,
            "An empty environment, by default a child of the caller's.\n"
            "@examples (length (new.env)) ; => 0L") {
    return (ArlValue)arl_new_env(arl_arg_env(call, 1));
}

ARL_BUILTIN(globalenv, "(globalenv)", ARL_PURE,
            "R's global environment. It starts empty, and is not Arl's top level.\n"
            "@examples (environmentName (globalenv)) ; => \"R_GlobalEnv\"") {
    return (ArlValue)arl_global_env();
}

ARL_BUILTIN(baseenv, "(baseenv)", ARL_PURE | ARL_LOOKS_UP,
            "The environment of R's functions and constants.\n"
            "@examples (exists \"sum\" (baseenv)) ; => #t") {
    return (ArlValue)arl_base_env();
}

ARL_BUILTIN(emptyenv, "(emptyenv)", ARL_PURE,
            "The environment that ends every chain, and holds nothing.\n"
            "@examples (exists \"sum\" (emptyenv)) ; => #f") {
    return (ArlValue)arl_empty_env();
}

ARL_BUILTIN(environment, "(environment (fun #nil) (frame (current-env)))", ARL_PURE | ARL_EXPOSES,
            "The caller's environment, or that of a formula.\n"
            "@signature (environment [fun])\n"
            "@examples (let ((a 1)) (ls (environment))) ; => \"a\"") {
    ArlValue v = arl_arg_or(call, 0, ARL_NIL);
    if (v == ARL_NIL) {
        return (ArlValue)arl_arg_env(call, 1);
    }
    if (arl_is_function(v) && !(ARL_OBJECT(arl_undecorated(v))->flags & ARL_IS_BUILTIN)) {
        arl_call_error(call, "a compiled function keeps its variables, but no environment");
    }
    return arl_attribute(v, ARL_SYMBOL(".Environment"));
}

ARL_BUILTIN(parent_env, "(parent.env env)", ARL_PURE | ARL_EXPOSES,
            "The environment that env inherits from.\n"
            "@examples (environmentName (parent.env (globalenv))) ; => \"base\"") {
    const ArlEnv *parent = arl_env_parent(arl_arg_env(call, 0));
    if (parent == NULL) {
        arl_call_error(call, "the empty environment has no parent");
    }
    return (ArlValue)parent;
}

ARL_BUILTIN(environmentName, "(environmentName env)", ARL_PURE,
            "The name of one of R's own environments, else the attribute name, else \"\".\n"
            "@examples (environmentName (emptyenv)) ; => \"R_EmptyEnv\"") {
    ArlValue v = call->args[0];
    if (!arl_is_env(v)) {
        return arl_finish(arl_new_vector(ARL_TYPE_CHARACTER, 0));
    }
    if (arl_env(v) == arl_global_env()) {
        return arl_string("R_GlobalEnv");
    }
    if (arl_env(v) == arl_base_env()) {
        return arl_string("base");
    }
    if (arl_env(v) == arl_empty_env()) {
        return arl_string("R_EmptyEnv");
    }
    ArlValue name = arl_attribute(v, ARL_SYMBOL("name"));
    return name != ARL_NIL ? name : arl_string("");
}

// Of two elements with one name, the last stays.
static ArlEnv *define_elements(ArlEnv *env, const ArlVector *list) {
    const ArlVector *names = arl_names(list);
    for (size_t i = 0; names != NULL && i < arl_size(list); i++) {
        if (arl_text_length(names->values[i]) > 0) {
            arl_env_define(env, names->values[i], list->values[i]);
        }
    }
    return env;
}

ARL_BUILTIN(list2env, "(list2env x (envir #nil) (parent (current-env)) (hash #t) (size 29L))",
            ARL_PURE,
            "Binds the elements of a named list in envir, or in a new child of parent.\n"
            "@examples ($ (list2env (list :a 1)) \"a\") ; => 1") {
    const ArlVector *list =
        arl_type_of(call->args[0]) == ARL_TYPE_LIST ? arl_arg_view(call, 0) : NULL;
    if (list == NULL || (arl_size(list) > 0 && arl_names(list) == NULL)) {
        arl_arg_error(call, 0, "a named list");
    }
    bool is_new = arl_arg_or(call, 1, ARL_NIL) == ARL_NIL;
    ArlEnv *env = is_new ? arl_new_env(arl_arg_env(call, 2)) : arl_arg_env(call, 1);
    return (ArlValue)define_elements(env, list);
}

ARL_BUILTIN(base_eval, "(eval expr (envir (current-env)) (enclos (current-env)))",
            ARL_PURE | ARL_EXPOSES | ARL_LOOKS_UP,
            "Evaluates a quoted form as R would, in an environment or among the elements of a "
            "named list.\n"
            "@examples (base::eval '(* a 2) (list :a 4)) ; => 8") {
    ArlValue place = arl_arg_or(call, 1, (ArlValue)arl_toplevel());
    if (place != ARL_NIL && arl_type_of(place) != ARL_TYPE_LIST) {
        return arl_evaluate(call->args[0], arl_arg_env(call, 1));
    }
    ArlEnv *scope = define_elements(arl_new_env(arl_arg_env(call, 2)), arl_view(place));
    return arl_evaluate(call->args[0], scope);
}
