// The standard library's modules, each set up from its compiled table at its first use.

#include "core/function.h"
#include "core/heap.h"
#include "core/list.h"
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

static const char *entry_name(const ArlCatalog *catalog, int position) {
    const ArlLibraryModule *table = catalog->context;
    return table->entries[position].name;
}

static ArlValue entry_value(const ArlCatalog *catalog, int position, ArlValue name) {
    const ArlLibraryModule *table = catalog->context;
    const ArlLibraryEntry *entry = &table->entries[position];
    if (entry->kind == ARL_ENTRY_FUNCTION) {
        return (ArlValue)entry->function;
    }
    if (entry->kind == ARL_ENTRY_CONSTANT) {
        return arl_decode(entry->constant);
    }
    // An imported macro keeps the home where it was defined.
    const char *home_name = entry->function->procedure->module;
    ArlEnv *home = home_name != NULL ? arl_library_module(home_name) : NULL;
    return arl_new_macro(name, (ArlValue)entry->function,
                         home != NULL ? home : modules[table - tables]);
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
    ArlCatalog catalog = {.name_at = entry_name, .value_at = entry_value, .context = table};
    while (table->entries[catalog.count].name != NULL) {
        catalog.count++;
    }
    arl_attach_catalog(module, catalog);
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

typedef struct {
    const char *name;
    const ArlLibraryModule *table;
} PreludeName;

static const char *prelude_name(const ArlCatalog *catalog, int position) {
    const PreludeName *names = catalog->context;
    return names[position].name;
}

static ArlValue prelude_value(const ArlCatalog *catalog, int position, ArlValue name) {
    const PreludeName *names = catalog->context;
    const ArlBinding *source = arl_table_get(module_of(names[position].table), name);
    return arl_binding_is_defined(source) ? source->value : ARL_UNBOUND;
}

// The prelude has bindings of its own, so that a set! there leaves the library's modules alone.
static void link_prelude(void) {
    int count = 0;
    for (const ArlLibraryModule *table = tables; table->name != NULL; table++) {
        for (int i = 0; table->is_prelude && table->exports[i] != NULL; i++) {
            count++;
        }
    }
    PreludeName *names = arl_alloc_bytes((size_t)(count + 1) * sizeof(PreludeName));
    ArlCatalog catalog = {.name_at = prelude_name, .value_at = prelude_value, .context = names};
    for (const ArlLibraryModule *table = tables; table->name != NULL; table++) {
        for (int i = 0; table->is_prelude && table->exports[i] != NULL; i++) {
            names[catalog.count++] = (PreludeName){table->exports[i], table};
        }
    }
    arl_attach_catalog(arl_prelude_env(), catalog);
}

// The library's macros expand to the prelude's names even if the program sees none of them.
static void link_private_prelude(void) {
    for (const ArlLibraryModule *table = tables; table->name != NULL; table++) {
        if (table->is_prelude) {
            arl_refer(arl_private_env(), module_of(table), true, NULL);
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
    if (with_prelude) {
        link_prelude();
    } else {
        link_private_prelude();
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
    ARL_EACH_TAIL(rest, arl_module_exports(module)) {
        const ArlBinding *binding = arl_env_find_here(module, arl_car(rest));
        if (binding != NULL) {
            arl_env_define(arl_prelude_env(), arl_car(rest), binding->value);
        }
    }
}
