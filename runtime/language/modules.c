// The builtins that ask about modules.

#include "core/advice.h"
#include "core/builtin.h"
#include "core/module.h"
#include "core/trace.h"

enum { ON_MODULES = ARL_CORE | ARL_PURE | ARL_LOOKS_UP };

static ArlEnv *module_arg(const ArlCall *call) {
    if (!arl_is_module(call->args[0])) {
        arl_arg_error(call, 0, "a module");
    }
    return arl_env(call->args[0]);
}

ARL_BUILTIN(module_ref, "(module-ref mod sym)", ON_MODULES,
            "An export of a module, or a module under a namespace node. m/x reads as this call.\n"
            "@examples (import math)\n"
            "((module-ref math inc) 1) ; => 2\n"
            "@seealso import, module-exports") {
    ArlValue owner = call->args[0];
    ArlValue name = arl_arg_name(call, 1);
    ArlBinding *binding = arl_module_member(owner, name);
    if (binding != NULL) {
        return arl_binding_read(binding);
    }
    if (arl_is_namespace(owner)) {
        arl_error("no module '%s' is registered in this namespace", arl_text(name));
    }
    arl_state.site =
        arl_hinted_site(arl_state.site, arl_export_hint(module_arg(call), arl_text(name)));
    arl_error("module '%s' does not export '%s'", arl_text(arl_module_name(module_arg(call))),
              arl_text(name));
}

ARL_BUILTIN(module_p, "(module? x)", ON_MODULES,
            "Whether x is a module.\n"
            "@examples (module? 5) ; => #f") {
    return arl_bool(arl_is_module(call->args[0]));
}

ARL_BUILTIN(namespace_p, "(namespace? x)", ON_MODULES,
            "Whether x is a namespace node, such as the a that (import a/b) binds.\n"
            "@examples (namespace? 5) ; => #f") {
    return arl_bool(arl_is_namespace(call->args[0]));
}

ARL_BUILTIN(module_name, "(module-name mod)", ON_MODULES,
            "The name under which a module is registered, as a string.\n"
            "@examples (import math :as m)\n"
            "(module-name m) ; => \"math\"\n"
            "@seealso module-exports") {
    return arl_module_name(module_arg(call));
}

ARL_BUILTIN(module_exports, "(module-exports mod)", ON_MODULES,
            "The names that a module exports, as a list of strings.\n"
            "@examples (import struct)\n"
            "(module-exports struct) ; => (\"defstruct\")\n"
            "@seealso module-name, module-ref") {
    return arl_module_exports(module_arg(call));
}
