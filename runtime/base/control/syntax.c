// R's functions that the compiler takes as syntax when they are called by name. These run when one
// is called as a value, on operands that are evaluated already.

#include "base/control/evaluate.h"
#include "core/builtin.h"
#include "core/env.h"
#include "core/unknown.h"
#include <string.h>

static const char *const default_packages[] = {"stats",    "graphics", "grDevices", "utils",
                                               "datasets", "methods",  "base"};
enum { DEFAULT_COUNT = sizeof default_packages / sizeof *default_packages };

static bool is_default_package(const char *package) {
    for (size_t i = 0; i < DEFAULT_COUNT; i++) {
        if (strcmp(package, default_packages[i]) == 0) {
            return true;
        }
    }
    return false;
}

static ArlValue package_member(const ArlCall *call, bool reaches_inside) {
    const char *package = arl_text(arl_arg_name(call, 0));
    ArlValue name = arl_arg_name(call, 1);
    bool is_default = is_default_package(package);
    ArlValue value = is_default ? arl_env_get_own(arl_base_env(), name) : ARL_UNBOUND;
    if (value != ARL_UNBOUND) {
        return value;
    }
    if (!is_default || reaches_inside) {
        arl_error("'%s%s%s' is not native, and needs R", package,
                  reaches_inside ? ":::" : "::", arl_text(name));
    }
    arl_require_native(arl_base_env(), arl_text(name));
    arl_error("object '%s' not found in the package %s", arl_text(name), package);
}

ARL_BUILTIN(library, "(library package)", ARL_PURE,
            "Accepts one of R's default packages, whose names are visible already. Any other needs "
            "R.\n"
            "@examples (is.character (library stats)) ; => #t") {
    const char *package = arl_text(arl_arg_name(call, 0));
    if (!is_default_package(package)) {
        arl_call_error(call, "the package '%s' needs R", package);
    }
    return arl_invisible(arl_strings(DEFAULT_COUNT, default_packages));
}

ARL_BUILTIN(package_export, "(:: pkg name)", ARL_PURE | ARL_LOOKS_UP,
            "R's value of a name, whatever the program binds. pkg::name reads as this call.\n"
            "@examples (let ((sum 0)) (base::sum 1 2)) ; => 3") {
    return package_member(call, false);
}

ARL_BUILTIN(package_member, "(::: pkg name)", ARL_PURE | ARL_LOOKS_UP,
            "Like ::, and also reaches what a package does not export.\n"
            "@examples (base:::sum 1 2) ; => 3") {
    return package_member(call, true);
}

ARL_BUILTIN(arrow, "(<- x value (envir (current-env)))", ARL_PURE | ARL_REBINDS,
            "Binds a name in the current scope. (<- (f x) v) binds x to (f<- x v).\n"
            "@signature (<- x value)\n"
            "@examples (begin (<- a 2) a) ; => 2") {
    arl_env_define(arl_arg_env(call, 2), arl_arg_name(call, 0), call->args[1]);
    return arl_invisible(call->args[1]);
}

ARL_BUILTIN(local, "(local expr)", ARL_PURE,
            "Runs expr in a scope of its own.\n"
            "@examples (local (begin (define t 2) (* t t))) ; => 4") {
    return call->args[0];
}

ARL_BUILTIN(on_exit, "(on.exit (expr #nil) (add #f) (after #t))", ARL_PURE,
            "Runs expr when the innermost lambda ends, however it ends. It replaces an earlier "
            "one unless :add is true.\n"
            "@examples ((lambda () (on.exit 1) 2)) ; => 2") {
    arl_call_error(call, "it must be called by name, inside a lambda");
}

ARL_BUILTIN(return, "(return (value #nil))", ARL_PURE,
                  "Leaves the innermost lambda, even one that let made, with a value.\n"
                  "@examples ((lambda () (return 1) 2)) ; => 1") {
    arl_call_error(call, "no function to return from");
}

ARL_BUILTIN(formula, "(~ ...)", ARL_PURE,
            "A formula: the call itself, unevaluated, with the class formula.\n"
            "@examples (class (~ y x)) ; => \"formula\"") {
    ArlValue operands = arl_list_of((size_t)call->dot_count, call->dots);
    return arl_formula(arl_as_call(arl_cons(ARL_SYMBOL("~"), operands)), arl_toplevel());
}
