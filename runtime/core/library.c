// The standard library's modules, each set up from its compiled table at its first use.

#include "core/function.h"
#include "core/heap.h"
#include "core/module_record.h"
#include <string.h>

static const ArlLibraryModule *tables;
static ArlEnv **modules; // one for each table, or null
static bool has_prelude;

static const ArlLibraryModule *find_table(const char *name) {
    for (const ArlLibraryModule *table = tables; table != NULL && table->name != NULL; table++) {
        if (strcmp(table->name, name) == 0) {
            return table;
        }
    }
    return NULL;
}

static ArlValue value_of(const ArlLibraryEntry *entry, ArlValue name, ArlEnv *module) {
    if (entry->kind == ARL_ENTRY_FUNCTION) {
        return (ArlValue)entry->function;
    }
    if (entry->kind == ARL_ENTRY_CONSTANT) {
        return arl_decode(entry->constant);
    }
    // An imported macro keeps the home where it was defined.
    const char *home_name = entry->function->procedure->module;
    ArlEnv *home = home_name != NULL ? arl_library_module(home_name) : NULL;
    return arl_new_macro(name, (ArlValue)entry->function, home != NULL ? home : module);
}

static ArlEnv *module_of(const ArlLibraryModule *table) {
    ArlEnv **place = &modules[table - tables];
    if (*place != NULL) {
        return *place;
    }
    ArlEnv *module = *place = arl_new_module();
    arl_make_library_module(module);
    module->is_frozen = true;
    module->is_locked = true;
    ArlModule *record = arl_module_record(module);
    record->name = arl_string(table->name);
    record->table = table;
    record->is_finished = true;
    for (const ArlLibraryEntry *entry = table->entries; entry->name != NULL; entry++) {
        ArlValue name = arl_string(entry->name);
        arl_env_install(module, name, value_of(entry, name, module));
    }
    return module;
}

ArlEnv *arl_library_module(const char *name) {
    const ArlLibraryModule *table = find_table(name);
    return table != NULL ? module_of(table) : NULL;
}

bool arl_is_prelude_module(const char *name) {
    const ArlLibraryModule *table = find_table(name);
    return has_prelude && table != NULL && table->is_prelude;
}

// The prelude has bindings of its own, so that a set! there leaves the library's modules alone.
static void copy_to_prelude(const ArlLibraryModule *table) {
    ArlEnv *module = module_of(table);
    for (const char *const *export = table->exports; *export != NULL; export ++) {
        ArlValue name = arl_string(*export);
        const ArlBinding *source = arl_env_find(module, name);
        if (source != NULL) {
            arl_env_install(arl_prelude_env(), name, source->value);
        }
    }
}

void arl_link_library(const ArlLibraryModule *table, bool with_prelude) {
    if (tables != NULL && (has_prelude || !with_prelude)) {
        return;
    }
    if (tables == NULL) {
        size_t count = 0;
        while (table[count].name != NULL) {
            count++;
        }
        modules = arl_alloc((count + 1) * sizeof(ArlEnv *));
        tables = table;
    }
    has_prelude = with_prelude;
    for (; table->name != NULL; table++) {
        if (table->is_prelude && with_prelude) {
            copy_to_prelude(table);
        } else if (table->is_prelude) {
            // The library's macros expand to the prelude's names even if the program sees none.
            arl_refer(arl_private_env(), module_of(table), true, NULL);
        }
    }
}

void arl_make_library_module(ArlEnv *module) {
    module->parent = arl_private_env();
    arl_module_record(module)->is_library = true;
    if (module->is_crossed) {
        arl_empty_all_views();
    }
}

void arl_add_to_prelude(ArlEnv *module) {
    arl_refer(arl_prelude_env(), module, true, NULL);
}
