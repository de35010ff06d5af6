// Binds every builtin and the library to their names. This file alone refers to the two tables, so
// a program that never calls arl_link_names links only the functions that it mentions.

#include "core/builtin.h"
#include "core/module_record.h"
#include <string.h>

static ArlEnv *home_of(const ArlProcedure *procedure) {
    if (procedure->flags & ARL_PRIVATE) {
        return arl_private_env();
    }
    return procedure->flags & ARL_CORE ? arl_builtins_env() : arl_base_env();
}

static void link_builtins(void) {
    for (ArlFunction *const *builtin = arl_all_builtins; *builtin != NULL; builtin++) {
        const ArlProcedure *procedure = (*builtin)->procedure;
        const char *name = procedure->signature + 1;
        arl_env_install(home_of(procedure), arl_string_n(name, strcspn(name, " )")),
                        (ArlValue)*builtin);
    }
}

void arl_link_names(bool with_prelude) {
    static bool has_builtins;
    if (!has_builtins) {
        has_builtins = true;
        link_builtins();
        arl_define_base_data(arl_base_env());
    }
    arl_link_library(arl_library, with_prelude);
}
