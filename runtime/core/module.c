// Modules: their exports, the registry, namespace nodes, and the steps of defining one.

#include "core/condition.h"
#include "core/heap.h"
#include "core/module_record.h"
#include <string.h>

struct ArlRegistry {
    ArlEnv *modules;    // by name and by path
    ArlEnv *namespaces; // by prefix
    ARL_ARRAY(ArlEnv *) begun;
};

static ArlRegistry *registry_in_force;

static ArlRegistry *registry(void) {
    if (registry_in_force == NULL) {
        ArlRegistry *fresh = ARL_NEW(ArlRegistry);
        fresh->modules = arl_new_env(NULL);
        fresh->namespaces = arl_new_env(NULL);
        registry_in_force = fresh;
    }
    return registry_in_force;
}

ArlRegistry *arl_swap_registry(ArlRegistry *replacement) {
    ArlRegistry *earlier = registry();
    registry_in_force = replacement;
    return earlier;
}

static ArlEnv *registered(ArlValue key) {
    return arl_env(arl_env_get_own(registry()->modules, key));
}

ArlEnv *arl_find_module(ArlValue key) {
    ArlEnv *module = registered(key);
    return module != NULL ? module : arl_library_module(arl_text(key));
}

void arl_register_name(ArlEnv *module) {
    if (registered(arl_module_name(module)) == NULL) {
        arl_env_define(registry()->modules, arl_module_name(module), (ArlValue)module);
    }
}

ArlEnv *arl_program_module(int index) {
    const ArlRegistry *current = registry_in_force;
    return current != NULL && index < current->begun.count ? current->begun.items[index] : NULL;
}

void arl_add_program_module(ArlEnv *module) {
    ARL_PUSH(registry()->begun, module);
}

// Exports

static ArlEnv *export_set(const ArlEnv *module) {
    ArlModule *record = arl_module_record(module);
    if (record->exports == NULL) {
        ArlEnv *exports = arl_new_env(NULL);
        for (int i = 0; record->table != NULL && record->table->exports[i] != NULL; i++) {
            arl_env_define(exports, arl_string(record->table->exports[i]), ARL_TRUE);
        }
        record->exports = exports;
    }
    return record->exports;
}

static ArlBinding *search_export(ArlEnv *module, ArlValue name, ArlSearch *search) {
    if (arl_table_get(export_set(module), name) == NULL) {
        return NULL;
    }
    arl_check_stack();
    return arl_env_search(module, name, search);
}

ArlBinding *arl_module_export(ArlEnv *module, ArlValue name) {
    return search_export(module, name, &(ArlSearch){0});
}

ArlValue arl_module_exports(const ArlEnv *module) {
    const ArlVector *names = arl_env_names(export_set(module));
    return arl_list_of(arl_size(names), names->values);
}

static const ArlEnvExtras *extras_of(ArlValue v) {
    return arl_is_env(v) ? arl_env(v)->extras : NULL;
}

bool arl_is_module(ArlValue v) {
    return extras_of(v) != NULL && extras_of(v)->module != NULL;
}

bool arl_is_library_module(const ArlEnv *env) {
    return env != NULL && arl_is_module((ArlValue)env) && arl_module_record(env)->is_library;
}

bool arl_module_is_finished(const ArlEnv *module) {
    return arl_module_record(module)->is_finished;
}

ArlValue arl_module_name(const ArlEnv *module) {
    return arl_module_record(module)->name;
}

ArlValue arl_module_path(const ArlEnv *module) {
    return arl_module_record(module)->path;
}

// Namespace nodes

bool arl_is_namespace(ArlValue v) {
    return extras_of(v) != NULL && extras_of(v)->namespace_name != ARL_UNBOUND;
}

ArlEnv *arl_namespace_node(ArlValue prefix) {
    ArlEnv *node = arl_env(arl_env_get_own(registry()->namespaces, prefix));
    if (node == NULL) {
        node = arl_new_env(NULL);
        arl_env_extras(node)->namespace_name = prefix;
        arl_env_define(registry()->namespaces, prefix, (ArlValue)node);
    }
    return node;
}

static bool has_module_below(ArlValue prefix) {
    const ArlVector *keys = arl_env_names(registry()->modules);
    size_t length = arl_text_length(prefix);
    for (size_t i = 0; i < arl_size(keys); i++) {
        const char *key = arl_text(keys->values[i]);
        if (strncmp(key, arl_text(prefix), length) == 0 && key[length] == '/') {
            return true;
        }
    }
    return false;
}

// The binding in the node of `prefix` for the module, or else the node, called prefix/name.
static ArlBinding *child_of(ArlValue prefix, ArlValue name) {
    ArlValue full_name = arl_string(arl_format("%s/%s", arl_text(prefix), arl_text(name)));
    ArlEnv *child = registered(full_name);
    if (child == NULL && has_module_below(full_name)) {
        child = arl_namespace_node(full_name);
    }
    return child ? arl_env_install(arl_namespace_node(prefix), name, (ArlValue)child) : NULL;
}

// With modules called both a and a/b, a/x and a/b/x work whichever of the two `a` is bound to.
ArlBinding *arl_module_member(ArlValue owner, ArlValue name) {
    if (arl_is_module(owner)) {
        ArlBinding *binding = arl_module_export(arl_env(owner), name);
        return binding != NULL ? binding : child_of(arl_module_name(arl_env(owner)), name);
    }
    if (!arl_is_namespace(owner)) {
        return NULL;
    }
    ArlBinding *binding = arl_table_get(arl_env(owner), name);
    if (arl_binding_is_defined(binding) && arl_is_module(binding->value)) {
        return binding;
    }
    ArlValue prefix = extras_of(owner)->namespace_name;
    binding = child_of(prefix, name);
    if (binding == NULL && registered(prefix) != NULL) {
        return arl_module_export(registered(prefix), name);
    }
    return binding;
}

// Defining

ArlEnv *arl_new_module(void) {
    arl_search_export = search_export;
    ArlEnv *module = arl_new_env(arl_prelude_env());
    ArlModule *record = ARL_NEW(ArlModule);
    record->name = arl_string("");
    arl_env_extras(module)->module = record;
    return module;
}

static _Noreturn void refuse_second_module(ArlValue name) {
    arl_error("module '%s' is already defined", arl_text(name));
}

ArlEnv *arl_begin_module(ArlValue name, ArlValue path, ArlEnv *fresh) {
    ArlEnv *module = registered(name);
    if (module != NULL ? !arl_module_record(module)->is_emptied
                       : arl_is_prelude_module(arl_text(name))) {
        refuse_second_module(name);
    }
    if (module == NULL) {
        module = fresh != NULL ? fresh : arl_new_module();
        arl_add_program_module(module);
    }
    arl_module_record(module)->name = name;
    arl_module_record(module)->path = path;
    return module;
}

bool arl_is_public_name(ArlValue name) {
    return arl_text(name)[0] != '_' && strncmp(arl_text(name), ".__", 3) != 0;
}

static void add_if_public(ArlEnv *exports, ArlValue name) {
    if (arl_is_public_name(name)) {
        arl_env_define(exports, name, ARL_TRUE);
    }
}

static ArlEnv *all_exports(const ArlEnv *module, bool with_imports) {
    ArlEnv *exports = arl_new_env(NULL);
    for (uint32_t i = 0; i < module->used; i++) {
        const ArlBinding *binding = module->bindings[i];
        if (arl_binding_is_defined(binding) && !(binding->flags & ARL_BINDING_LINKED)) {
            add_if_public(exports, binding->name);
        }
    }
    ARL_EACH_TAIL(rest, with_imports ? arl_referred_names(module) : ARL_EMPTY) {
        add_if_public(exports, arl_car(rest));
    }
    return exports;
}

static ArlEnv *listed_exports(ArlEnv *module, const ArlModuleHeader *header) {
    ArlEnv *exports = arl_new_env(NULL);
    ARL_EACH_TAIL(rest, header->exports) {
        ArlValue name = arl_car(rest);
        if (arl_env_find(module, name) == NULL) {
            arl_error_at(header->position, "module '%s' exports '%s', which it does not define",
                         arl_text(arl_module_name(module)), arl_text(name));
        }
        arl_env_define(exports, name, ARL_TRUE);
    }
    return exports;
}

static bool is_named_like_file(const ArlEnv *module) {
    const char *path = arl_text(arl_module_path(module));
    const char *slash = strrchr(path, '/');
    const char *file = slash != NULL ? slash + 1 : path;
    ArlValue name = arl_module_name(module);
    size_t length = arl_text_length(name);
    return strncmp(file, arl_text(name), length) == 0 &&
           (file[length] == '\0' || strcmp(file + length, ".arl") == 0);
}

void arl_finish_module(ArlEnv *module, const ArlModuleHeader *header) {
    ArlModule *record = arl_module_record(module);
    ArlEnv *holder = registered(record->name);
    if (holder != NULL && holder != module) {
        refuse_second_module(record->name);
    }
    // Only exports that someone has asked for can be in an index.
    arl_exports_version += record->exports != NULL || record->is_emptied;
    record->exports = header->exports_all ? all_exports(module, header->re_exports)
                                          : listed_exports(module, header);
    record->is_finished = true;
    record->is_emptied = false;
    module->is_locked = true;
    arl_empty_all_views();

    arl_register_name(module);
    if (record->path != ARL_UNBOUND) {
        holder = registered(record->path);
        if (holder == NULL || !arl_module_is_finished(holder) || !is_named_like_file(holder)) {
            arl_env_define(registry()->modules, record->path, (ArlValue)module);
        }
    }
}

static void empty_one(ArlEnv *module) {
    for (uint32_t i = 0; i < module->used; i++) {
        if (arl_binding_is_defined(module->bindings[i])) {
            arl_binding_clear(module->bindings[i]);
        }
    }
    module->extras->referrals = NULL;
    module->extras->referral_index = NULL;
    module->is_locked = false;
    ArlModule *record = arl_module_record(module);
    record->exports = NULL;
    record->is_finished = false;
    record->is_emptied = true;
}

void arl_empty_module(ArlEnv *module) {
    ArlValue path = arl_module_path(module);
    if (path == ARL_UNBOUND) {
        arl_error("cannot reload module '%s': it was not loaded from a file",
                  arl_text(arl_module_name(module)));
    }
    arl_env_check_change(module, arl_module_name(module));
    for (int i = 0; i < registry()->begun.count; i++) {
        ArlEnv *other = registry()->begun.items[i];
        if (arl_module_path(other) != ARL_UNBOUND &&
            arl_string_equal(arl_module_path(other), path)) {
            empty_one(other);
        }
    }
    arl_empty_all_views();
}
