// What a program that was expanded ahead of time does in place of `module` and `import`. The
// compiler has found every name already, so only a program that looks names up runs these.

#include "language/loading.h"
#include "core/builtin.h"
#include "core/heap.h"
#include "core/module.h"

const ArlLoading *arl_loading;

static ArlValue string_or_none(const ArlCall *call, int index) {
    return arl_is_string(call->args[index]) ? call->args[index] : ARL_UNBOUND;
}

ARL_BUILTIN(enter_file, "(%enter-file path label module-name)", ARL_PRIVATE,
            "Note that a file starts to run.") {
    ArlLoading *file = ARL_NEW(ArlLoading);
    *file = (ArlLoading){string_or_none(call, 0), string_or_none(call, 1), string_or_none(call, 2),
                         arl_loading};
    arl_loading = file;
    return ARL_NIL;
}

ARL_BUILTIN(leave_file, "(%leave-file)", ARL_PRIVATE, "Note that the innermost file has run.") {
    arl_loading = arl_loading->outer;
    return ARL_NIL;
}

ARL_BUILTIN(is_module_missing, "(%module-missing? key)", ARL_PRIVATE,
            "Whether no module has this name or real path.") {
    return arl_bool(arl_find_module(call->args[0]) == NULL);
}

ARL_BUILTIN(begin_module, "(%begin-module module name path)", ARL_PRIVATE,
            "Name a module whose body is about to run.") {
    arl_begin_module(call->args[1], string_or_none(call, 2), arl_env(call->args[0]));
    return ARL_NIL;
}

ARL_BUILTIN(finish_module, "(%finish-module module form)", ARL_PRIVATE,
            "Register a module with the exports of a module form.") {
    ArlModuleHeader header = arl_parse_module(call->args[1]);
    arl_finish_module(arl_env(call->args[0]), &header);
    return ARL_NIL;
}

ARL_BUILTIN(link_import, "(%link-import env key form)", ARL_PRIVATE,
            "Carry out an import form, for the module that has this name or real path.") {
    ArlImport import = arl_parse_import(call->args[2]);
    ArlEnv *module = arl_find_module(call->args[1]);
    if (module == NULL) {
        arl_error_at(import.position, "Module not found: %s", arl_text(import.target));
    }
    arl_link_import(arl_env(call->args[0]), module, &import);
    return ARL_NIL;
}
