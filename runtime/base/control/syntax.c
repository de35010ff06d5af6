// R's functions that the compiler takes as syntax when they are called by name. These run when one
// is called as a value, on operands that are evaluated already.

#include "base/control/evaluate.h"
#include "core/builtin.h"
#include "core/env.h"
#include "core/hand_over.h"
#include "core/r_names.h"

static const char *const default_packages[] = {"stats",    "graphics", "grDevices", "utils",
                                               "datasets", "methods",  "base"};
enum { DEFAULT_COUNT = sizeof default_packages / sizeof *default_packages };

static ArlValue package_member(const ArlCall *call, bool reaches_inside) {
    const char *package = arl_text(arl_arg_name(call, 0));
    ArlValue name = arl_arg_name(call, 1);
    ArlValue value =
        arl_is_default_package(package) ? arl_env_get_own(arl_base_env(), name) : ARL_UNBOUND;
    return value != ARL_UNBOUND ? value : arl_member_of_r(package, name, reaches_inside);
}

ARL_BUILTIN(member_of_r, "(%member-of-r pkg name reaches-inside)", ARL_PRIVATE | ARL_PURE,
            "pkg::name or pkg:::name, where the compiler has seen that it is not native.") {
    return arl_member_of_r(arl_text(call->args[0]), call->args[1], call->args[2] == ARL_TRUE);
}

ARL_BUILTIN(library, "(library package ...)", ARL_PURE,
            "Makes the names of an R package visible. R's default packages are so already; any "
            "other needs R, which also gets the options.\n"
            "@examples (is.character (library stats)) ; => #t") {
    ArlValue package = arl_arg_name(call, 0);
    if (arl_is_default_package(arl_text(package))) {
        return arl_invisible(arl_strings(DEFAULT_COUNT, default_packages));
    }
    ArlCall by_string = *call;
    by_string.args = &package;
    arl_forget_names_of_r();
    return arl_hand_over(&by_string, "the package '%s'", arl_text(package));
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
