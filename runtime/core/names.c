// Binds every builtin and the library to their names. This file alone refers to the two tables, so
// a program that never calls arl_link_names links only the functions that it mentions.

#include "core/builtin.h"
#include "core/module_record.h"
#include "core/unknown.h"

static ArlEnv *home_of(const ArlProcedure *procedure) {
    if (procedure->flags & ARL_PRIVATE) {
        return arl_private_env();
    }
    return procedure->flags & ARL_CORE ? arl_builtins_env() : arl_base_env();
}

static const char *name_at(const ArlCatalog *catalog, int position) {
    const ArlProcedure *procedure = arl_all_builtins[position]->procedure;
    return home_of(procedure) == catalog->context ? procedure->signature + 1 : NULL;
}

static ArlValue value_at(const ArlCatalog *catalog, int position, ArlValue name) {
    (void)catalog;
    (void)name;
    return (ArlValue)arl_all_builtins[position];
}

static void link_builtins(ArlEnv *env) {
    ArlCatalog catalog = {.name_at = name_at, .value_at = value_at, .context = env};
    while (arl_all_builtins[catalog.count] != NULL) {
        catalog.count++;
    }
    arl_attach_catalog(env, catalog);
}

void arl_link_names(bool with_prelude) {
    static bool has_builtins;
    if (!has_builtins) {
        has_builtins = true;
        arl_adviser = arl_advise;
        arl_define_base_data(arl_base_env());
        link_builtins(arl_base_env());
        link_builtins(arl_builtins_env());
        link_builtins(arl_private_env());
    }
    arl_link_library(arl_library, with_prelude);
}
