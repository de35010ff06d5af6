// The builtins that need the compiler while the program runs, and macro?, which does not.

#include "core/builtin.h"
#include "core/compiler.h"
#include "core/env.h"

const ArlCompiler *arl_compiler;

static const ArlCompiler *compiler_for(const ArlCall *call) {
    if (arl_compiler == NULL) {
        arl_call_error(call, "this program was built without the compiler");
    }
    return arl_compiler;
}

ARL_BUILTIN(eval, "(eval expr (env (current-env)))",
            ARL_CORE | ARL_PURE | ARL_COMPILES | ARL_EXPOSES,
            "Expands, compiles and runs a form as a top-level form of env.\n"
            "@examples (eval '(+ 1 2)) ; => 3\n"
            "@seealso read, load, macroexpand") {
    return compiler_for(call)->eval(call->args[0], arl_arg_env(call, 1));
}

ARL_BUILTIN(load, "(load path (env (current-env)))", ARL_CORE | ARL_COMPILES | ARL_EXPOSES,
            "Runs each form of a file in env, and gives the last value.\n"
            "@examples (let ((f (tempfile))) (writeLines \"(+ 1 2)\" f) (load f)) ; => 3\n"
            "@seealso run, import, eval") {
    return compiler_for(call)->load(arl_arg_text(call, 0, NULL), arl_arg_env(call, 1));
}

ARL_BUILTIN(run, "(%run path (parent (current-env)))", ARL_PRIVATE | ARL_COMPILES | ARL_EXPOSES,
            "Loads a file in a new child of parent, so that its definitions stay its own, and "
            "gives the last value.\n"
            "@examples (let ((f (tempfile))) (writeLines \"(+ 1 2)\" f) (run f)) ; => 3\n"
            "@seealso load, import") {
    const char *path = arl_arg_text(call, 0, NULL);
    return compiler_for(call)->load(path, arl_new_env(arl_arg_env(call, 1)));
}

ARL_BUILTIN(macroexpand, "(macroexpand expr (depth #nil) (env (current-env)))",
            ARL_CORE | ARL_PURE | ARL_COMPILES,
            "A form with all its macros expanded; or with a depth, that many steps of the "
            "outermost one.\n"
            "@examples (macroexpand '(when a b)) ; => (if a (begin b) #nil)\n"
            "@seealso defmacro, macro?") {
    int depth = -1;
    if (arl_arg_or(call, 1, ARL_NIL) != ARL_NIL) {
        double steps = arl_arg_double(call, 1, 0);
        if (steps < 0) {
            arl_arg_error(call, 1, "a count of steps");
        }
        depth = steps < INT32_MAX ? (int)steps : INT32_MAX;
    }
    return compiler_for(call)->macroexpand(call->args[0], arl_arg_env(call, 2), depth);
}

ARL_BUILTIN(macroexpand_1, "(%macroexpand-1 expr (env (current-env)))",
            ARL_PRIVATE | ARL_PURE | ARL_COMPILES,
            "Expands a macro call by one step. Any other form comes back as it is.\n"
            "@examples (macroexpand-1 '(-> x f g)) ; => (g (f x))\n"
            "@seealso macroexpand") {
    return compiler_for(call)->macroexpand(call->args[0], arl_arg_env(call, 1), 1);
}

ARL_BUILTIN(macro_p, "(macro? sym (env (current-env)))", ARL_CORE | ARL_PURE | ARL_LOOKS_UP,
            "Whether a symbol names a macro.\n"
            "@examples (macro? 'when) ; => #t\n"
            "(macro? 'if) ; => #f") {
    if (!arl_is_symbol(call->args[0])) {
        return ARL_FALSE;
    }
    const ArlSymbol *symbol = arl_symbol(call->args[0]);
    ArlEnv *env = symbol->home != NULL ? symbol->home : arl_arg_env(call, 1);
    const ArlBinding *binding = arl_env_find(env, symbol->name);
    return arl_bool(binding != NULL && binding->value != ARL_UNBOUND &&
                    arl_is_macro(binding->value));
}
