// The inside of a module, for the files that implement module.h.

#ifndef ARL_CORE_MODULE_RECORD_H
#define ARL_CORE_MODULE_RECORD_H

#include "core/env_table.h"
#include "core/module.h"

typedef struct ArlModule {
    ArlValue name;
    ArlValue path;
    ArlEnv *exports; // a set of names, in order; of a library module, null until first needed
    const ArlLibraryModule *table;
    bool is_library;
    bool is_finished;
    bool is_emptied;
} ArlModule;

static inline ArlModule *arl_module_record(const ArlEnv *module) {
    return module->extras->module;
}

// Makes arl_library_module find the modules of a table, and gives the prelude its names.
void arl_link_library(const ArlLibraryModule *table, bool with_prelude);
// Whether a module of this name is in the prelude, which counts as registered from the start.
bool arl_is_prelude_module(const char *name);

// Lets a name find a module, unless it finds one already.
void arl_register_name(ArlEnv *module);
// The one node for a prefix such as "a" or "a/b".
ArlEnv *arl_namespace_node(ArlValue prefix);
// Makes an environment see exports, as ArlReferral describes them.
void arl_refer(ArlEnv *env, ArlEnv *module, bool takes_all, ArlEnv *aliases);
// The names that the imports of an environment refer, as a list, the oldest import first.
ArlValue arl_referred_names(const ArlEnv *env);

#endif
