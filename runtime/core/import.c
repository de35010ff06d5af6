// Linking an import: which names it makes visible, and how the importer comes to see them.

#include "core/advice.h"
#include "core/condition.h"
#include "core/heap.h"
#include "core/module_record.h"
#include "core/trace.h"
#include <string.h>

typedef ARL_ARRAY(ArlImportedName) Names;

static void check_exported(ArlEnv *module, ArlValue name, const ArlImport *import) {
    if (arl_module_export(module, name) == NULL) {
        ArlSite site = import->position.file ? arl_site_of(import->position) : arl_state.site;
        arl_state.site = arl_hinted_site(site, arl_export_hint(module, arl_text(name)));
        arl_error("import: module '%s' does not export '%s'", arl_text(arl_module_name(module)),
                  arl_text(name));
    }
}

// The aliases of an ArlReferral.
static ArlEnv *aliases_of(ArlEnv *module, const ArlImport *import) {
    if (arl_is_null(import->referred) && arl_is_null(import->renames)) {
        return NULL;
    }
    ArlEnv *aliases = arl_new_env(NULL);
    ARL_EACH_TAIL(rest, import->referred) {
        check_exported(module, arl_car(rest), import);
        arl_env_define(aliases, arl_car(rest), arl_car(rest));
    }
    // All old names go before any new one comes, so that two exports can swap their names.
    ARL_EACH_TAIL(rest, import->renames) {
        ArlValue old_name = arl_car(arl_car(rest));
        check_exported(module, old_name, import);
        arl_env_define(aliases, old_name, ARL_NIL);
    }
    ARL_EACH_TAIL(rest, import->renames) {
        arl_env_define(aliases, arl_list_ref(arl_car(rest), 1), arl_car(arl_car(rest)));
    }
    return aliases;
}

static void add_name(Names *names, ArlImportKind kind, ArlValue name, ArlValue export_name) {
    ArlImportedName item = {kind, name, export_name};
    ARL_PUSH(*names, item);
}

static void add_referred(Names *names, const ArlReferral *referral) {
    ArlEnv *aliases = referral->aliases;
    ARL_EACH_TAIL(rest, referral->takes_all ? arl_module_exports(referral->module) : ARL_EMPTY) {
        if (aliases == NULL || arl_table_get(aliases, arl_car(rest)) == NULL) {
            add_name(names, ARL_IMPORTS_EXPORT, arl_car(rest), arl_car(rest));
        }
    }
    for (uint32_t i = 0; aliases != NULL && i < aliases->used; i++) {
        const ArlBinding *alias = aliases->bindings[i];
        if (alias->value != ARL_NIL) {
            add_name(names, ARL_IMPORTS_EXPORT, alias->name, alias->value);
        }
    }
}

static void add_unless_referred(Names *names, ArlImportKind kind, ArlValue name) {
    for (int i = 0; i < names->count; i++) {
        if (arl_string_equal(names->items[i].name, name)) {
            return;
        }
    }
    add_name(names, kind, name, ARL_UNBOUND);
}

static Names visible_names(const ArlReferral *referral, const ArlImport *import) {
    Names names = {0};
    add_referred(&names, referral);
    if (import->alias != ARL_UNBOUND) {
        add_name(&names, ARL_IMPORTS_MODULE, import->alias, ARL_UNBOUND);
    } else if (!import->is_path) {
        const char *target = arl_text(import->target);
        const char *first_slash = strchr(target, '/');
        if (first_slash != NULL) {
            add_unless_referred(&names, ARL_IMPORTS_NAMESPACE,
                                arl_string_n(target, (size_t)(first_slash - target)));
            target = strrchr(target, '/') + 1;
        }
        add_unless_referred(&names, ARL_IMPORTS_MODULE, arl_string(target));
    }
    return names;
}

static ArlReferral referral_of(ArlEnv *module, const ArlImport *import) {
    return (ArlReferral){module, import->refers_all, aliases_of(module, import), NULL};
}

ArlImportedNames arl_imported_names(ArlEnv *module, const ArlImport *import) {
    ArlReferral referral = referral_of(module, import);
    Names names = visible_names(&referral, import);
    return (ArlImportedNames){names.count, names.items};
}

static void add_all_referred(Names *names, const ArlReferral *referral) {
    if (referral != NULL) {
        arl_check_stack();
        add_all_referred(names, referral->earlier);
        add_referred(names, referral);
    }
}

ArlValue arl_referred_names(const ArlEnv *env) {
    Names names = {0};
    add_all_referred(&names, env->extras != NULL ? env->extras->referrals : NULL);
    ArlListBuilder list = {0};
    for (int i = 0; i < names.count; i++) {
        arl_list_add(&list, names.items[i].name);
    }
    return arl_list_finish(&list);
}

static void add_to_index(ArlReferralIndex *index, const ArlReferral *referral) {
    arl_map_put(&index->modules, (uint64_t)referral->module, index);
    Names names = {0};
    add_referred(&names, referral);
    for (int i = 0; i < names.count; i++) {
        uint64_t key = arl_referral_key(names.items[i].name);
        ArlCandidate *candidate = ARL_NEW(ArlCandidate);
        *candidate = (ArlCandidate){referral, arl_map_get(&index->candidates, key)};
        arl_map_put(&index->candidates, key, candidate);
    }
}

// Null if there are too few to need one.
static ArlReferralIndex *index_of(const ArlReferral *newest) {
    enum { MOST_WITHOUT_INDEX = 32 };
    int count = 0;
    for (const ArlReferral *referral = newest; referral != NULL; referral = referral->earlier) {
        count++;
    }
    if (count <= MOST_WITHOUT_INDEX) {
        return NULL;
    }
    ARL_ARRAY(const ArlReferral *) referrals = {0};
    for (const ArlReferral *referral = newest; referral != NULL; referral = referral->earlier) {
        ARL_PUSH(referrals, referral);
    }
    ArlReferralIndex *index = ARL_NEW(ArlReferralIndex);
    index->exports_version = arl_exports_version;
    while (referrals.count > 0) {
        add_to_index(index, referrals.items[--referrals.count]);
    }
    return index;
}

// An index may keep these, since the referral that replaces them comes first.
static void drop_plain_referrals(ArlReferral **link, const ArlEnv *module) {
    while (*link != NULL) {
        if ((*link)->module == module && (*link)->aliases == NULL) {
            *link = (*link)->earlier;
        } else {
            link = &(*link)->earlier;
        }
    }
}

void arl_refer(ArlEnv *env, ArlEnv *module, bool takes_all, ArlEnv *aliases) {
    ArlEnvExtras *extras = arl_env_extras(env);
    ArlReferralIndex *index = arl_current_index(extras);
    // Referring all of a module again only moves it to the front.
    if (takes_all && !aliases && (!index || arl_map_get(&index->modules, (uint64_t)module))) {
        drop_plain_referrals(&extras->referrals, module);
    }
    ArlReferral *referral = ARL_NEW(ArlReferral);
    *referral = (ArlReferral){module, takes_all, aliases, extras->referrals};
    extras->referrals = referral;
    if (index != NULL) {
        add_to_index(index, referral);
    } else {
        extras->referral_index = index_of(referral);
    }
    if (env->is_frame) {
        env->header.flags |= ARL_IS_EXTENDED;
    }
    if (env->is_crossed) {
        arl_empty_all_views();
    }
}

void arl_link_import(ArlEnv *env, ArlEnv *module, const ArlImport *import) {
    ArlReferral referral = referral_of(module, import);
    Names names = visible_names(&referral, import);
    arl_env_check_change(env, import->target);

    if (arl_is_library_module(module)) {
        arl_register_name(module);
    }
    if (referral.takes_all || referral.aliases != NULL) {
        arl_refer(env, module, referral.takes_all, referral.aliases);
    }
    for (int i = 0; i < names.count; i++) {
        const ArlImportedName *item = &names.items[i];
        if (item->kind != ARL_IMPORTS_EXPORT) {
            ArlEnv *value =
                item->kind == ARL_IMPORTS_MODULE ? module : arl_namespace_node(item->name);
            arl_env_install(env, item->name, (ArlValue)value)->flags |= ARL_BINDING_LINKED;
        }
    }
}
