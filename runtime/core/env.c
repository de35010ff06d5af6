// Environments: the fixed ones, lookup, definition and removal. views.c has the caches that
// compiled code reads.

#include "core/condition.h"
#include "core/env_table.h"
#include "core/function.h"
#include "core/heap.h"
#include "core/unknown.h"

typedef ArlValue (*Supplier)(ArlBinding *binding);

#define ENV_HEADER .header.type = ARL_TYPE_ENVIRONMENT

static ArlEnv empty_env = {ENV_HEADER};
static ArlEnv base_env = {ENV_HEADER, .parent = &empty_env, .is_frozen = true, .is_locked = true};
static ArlEnv global_env = {ENV_HEADER, .parent = &base_env, .is_frozen = true};
static ArlEnv builtins_env = {ENV_HEADER, .parent = &base_env, .is_frozen = true};
static ArlEnv prelude_env = {ENV_HEADER, .parent = &builtins_env, .is_frozen = true};
static ArlEnv private_env = {ENV_HEADER, .parent = &prelude_env, .is_frozen = true};
static ArlEnv first_toplevel = {ENV_HEADER, .parent = &prelude_env};
static ArlEnv *toplevel = &first_toplevel;

ArlBinding *(*arl_search_export)(ArlEnv *module, ArlValue name, ArlSearch *search);
unsigned arl_exports_version;

ArlEnv *arl_empty_env(void) {
    return &empty_env;
}

ArlEnv *arl_base_env(void) {
    return &base_env;
}

ArlEnv *arl_global_env(void) {
    return &global_env;
}

ArlEnv *arl_builtins_env(void) {
    return &builtins_env;
}

ArlEnv *arl_prelude_env(void) {
    return &prelude_env;
}

ArlEnv *arl_private_env(void) {
    return &private_env;
}

ArlEnv *arl_toplevel(void) {
    return toplevel;
}

ArlEnv *arl_swap_toplevel(ArlEnv *env) {
    ArlEnv *earlier = toplevel;
    toplevel = env;
    return earlier;
}

ArlEnv *arl_new_env(ArlEnv *parent) {
    ArlEnv *env = ARL_NEW(ArlEnv);
    env->header.type = ARL_TYPE_ENVIRONMENT;
    env->parent = parent != NULL ? parent : &empty_env;
    return env;
}

ArlEnv *arl_env_parent(const ArlEnv *env) {
    return env->parent;
}

const ArlAttribute **arl_env_attributes(ArlEnv *env) {
    return &env->attributes;
}

ArlEnvExtras *arl_env_extras(ArlEnv *env) {
    if (env->extras == NULL) {
        env->extras = ARL_NEW(ArlEnvExtras);
    }
    return env->extras;
}

// Lookup

static void store(ArlBinding *binding, ArlValue value) {
    if (binding->flags & ARL_BINDING_WATCHED) {
        arl_empty_views_of(binding);
    }
    binding->flags &= ~(uint32_t)(ARL_BINDING_POSTPONED | ARL_BINDING_LINKED);
    if (!binding->env->is_frozen) {
        binding->flags &= ~(uint32_t)ARL_BINDING_GUARDED;
    }
    binding->value = value;
}

ArlValue arl_binding_read(ArlBinding *binding) {
    if (binding->flags & ARL_BINDING_POSTPONED) {
        Supplier *supply = arl_map_get(&binding->env->extras->suppliers, (uint64_t)binding);
        store(binding, (*supply)(binding));
    }
    return arl_share(binding->value);
}

static bool is_wanted(ArlBinding *binding, const ArlSearch *search) {
    return !search->wants_function || arl_is_function(arl_binding_read(binding));
}

static ArlBinding *search_own(ArlEnv *env, ArlValue name, ArlSearch *search) {
    if (search->is_for_view) {
        env->is_crossed = true;
    }
    ArlBinding *binding = arl_table_get(env, name);
    if (binding != NULL && (binding->flags & ARL_BINDING_DECLARED)) {
        search->is_unstable = true;
    }
    return arl_binding_is_defined(binding) && is_wanted(binding, search) ? binding : NULL;
}

static ArlBinding *search_referral(const ArlReferral *referral, ArlValue name, ArlSearch *search) {
    const ArlBinding *alias = referral->aliases ? arl_table_get(referral->aliases, name) : NULL;
    if (alias != NULL ? alias->value == ARL_NIL : !referral->takes_all) {
        return NULL;
    }
    // The module's nearest binding is its export, whether or not that is a function.
    ArlSearch inner = {.is_for_view = search->is_for_view};
    ArlBinding *binding = arl_search_export(referral->module, alias ? alias->value : name, &inner);
    return binding != NULL && is_wanted(binding, search) ? binding : NULL;
}

static ArlBinding *search_imports(const ArlEnv *env, ArlValue name, ArlSearch *search) {
    if (env->extras == NULL) {
        return NULL;
    }
    ArlBinding *binding = NULL;
    const ArlReferralIndex *index = arl_current_index(env->extras);
    if (index != NULL) {
        const ArlCandidate *candidate = arl_map_get(&index->candidates, arl_referral_key(name));
        for (; candidate != NULL && binding == NULL; candidate = candidate->earlier) {
            binding = search_referral(candidate->referral, name, search);
        }
    } else {
        const ArlReferral *referral = env->extras->referrals;
        for (; referral != NULL && binding == NULL; referral = referral->earlier) {
            binding = search_referral(referral, name, search);
        }
    }
    search->is_imported |= binding != NULL;
    return binding;
}

static ArlBinding *search_here(ArlEnv *env, ArlValue name, ArlSearch *search) {
    ArlBinding *binding = search_own(env, name, search);
    return binding != NULL ? binding : search_imports(env, name, search);
}

ArlBinding *arl_env_search(ArlEnv *env, ArlValue name, ArlSearch *search) {
    for (; env != NULL; env = env->parent) {
        ArlBinding *binding = search_here(env, name, search);
        if (binding != NULL) {
            return binding;
        }
    }
    return NULL;
}

ArlBinding *arl_env_find(ArlEnv *env, ArlValue name) {
    return arl_env_search(env, name, &(ArlSearch){0});
}

ArlBinding *arl_env_find_here(ArlEnv *env, ArlValue name) {
    return search_here(env, name, &(ArlSearch){0});
}

ArlBinding *arl_env_find_inherited(ArlEnv *env, ArlValue name, bool *is_imported) {
    ArlBinding *binding = search_imports(env, name, &(ArlSearch){0});
    if (is_imported != NULL) {
        *is_imported = binding != NULL;
    }
    return binding != NULL ? binding : arl_env_find(env->parent, name);
}

ArlBinding *arl_env_find_own(ArlEnv *env, ArlValue name) {
    ArlBinding *binding = arl_table_get(env, name);
    if (arl_binding_is_defined(binding)) {
        return binding;
    }
    bool is_module = env->extras != NULL && env->extras->module != NULL;
    return is_module ? arl_search_export(env, name, &(ArlSearch){0}) : NULL;
}

static ArlValue read_if_found(ArlBinding *binding) {
    return binding != NULL ? arl_binding_read(binding) : ARL_UNBOUND;
}

ArlValue arl_env_get_own(ArlEnv *env, ArlValue name) {
    return read_if_found(arl_env_find_own(env, name));
}

ArlValue arl_env_lookup(ArlEnv *env, ArlValue name) {
    return read_if_found(arl_env_find(env, name));
}

ArlValue arl_env_lookup_function(ArlEnv *env, ArlValue name) {
    return read_if_found(arl_env_search(env, name, &(ArlSearch){.wants_function = true}));
}

size_t arl_env_size(const ArlEnv *env) {
    if (!env->is_frame) {
        arl_exhaust_catalog((ArlEnv *)env);
        return env->own_count;
    }
    size_t size = 0;
    for (uint32_t i = 0; i < env->used; i++) {
        size += arl_binding_is_defined(env->bindings[i]);
    }
    return size;
}

const ArlVector *arl_env_names(const ArlEnv *env) {
    ArlVector *names = arl_new_vector(ARL_TYPE_CHARACTER, arl_env_size(env));
    size_t count = 0;
    for (uint32_t i = 0; i < env->used; i++) {
        if (arl_binding_is_defined(env->bindings[i])) {
            names->values[count++] = env->bindings[i]->name;
        }
    }
    return names;
}

// Changes

void arl_env_check_change(const ArlEnv *env, ArlValue name) {
    if (env->is_frozen && arl_is_guarded()) {
        arl_trip_guard("it changes %s", arl_text(name));
    }
    if (env == &empty_env) {
        arl_error("cannot define '%s' in the empty environment", arl_text(name));
    }
}

// Gives a value to a name whose binding is any of its own, a view, or null.
static ArlBinding *install(ArlEnv *env, ArlValue name, ArlBinding *binding, ArlValue value) {
    if (binding != NULL && (binding->flags & (ARL_BINDING_OWN | ARL_BINDING_DECLARED))) {
        store(binding, value);
        return binding;
    }
    if (env->is_crossed) {
        arl_empty_all_views();
        env->is_crossed = false;
    }
    if (binding != NULL) {
        arl_table_drop(env, binding);
    }
    binding = arl_table_add(env, name, binding);
    binding->flags = ARL_BINDING_OWN | (env->is_frozen ? ARL_BINDING_GUARDED : 0);
    binding->value = value;
    env->own_count++;
    if (env->is_frame) {
        env->header.flags |= ARL_IS_EXTENDED;
    }
    return binding;
}

ArlBinding *arl_env_install(ArlEnv *env, ArlValue name, ArlValue value) {
    return install(env, name, arl_table_get(env, name), value);
}

void arl_env_define(ArlEnv *env, ArlValue name, ArlValue value) {
    ArlBinding *binding = arl_table_get(env, name);
    if (binding != NULL && binding->flags == ARL_BINDING_OWN && !env->is_locked) {
        binding->value = value;
        return;
    }
    arl_env_check_change(env, name);
    if (env->is_locked && arl_env_find_own(env, name) != NULL) {
        arl_error("cannot change value of locked binding for '%s'", arl_text(name));
    }
    install(env, name, binding, value);
}

void arl_binding_define(ArlBinding *binding, ArlValue value) {
    if (binding->flags == ARL_BINDING_OWN) {
        binding->value = value;
        return;
    }
    arl_env_check_change(binding->env, binding->name);
    install(binding->env, binding->name, binding, value);
}

static void set_nearest(ArlEnv *env, ArlValue name, ArlValue value, ArlSite site) {
    ArlSearch search = {0};
    ArlBinding *binding = arl_env_search(env, name, &search);
    if (search.is_imported) {
        arl_env_check_change(env, name);
        arl_env_install(env, name, value);
    } else if (binding != NULL && binding->env != &base_env) {
        arl_binding_define(binding, value);
    } else {
        arl_state.site = site != NULL ? site : arl_state.site;
        if (binding == NULL) {
            arl_unknown_variable(env, arl_text(name));
        }
        arl_error("set!: '%s' belongs to base R; define it to hide that one", arl_text(name));
    }
}

void arl_env_set(ArlEnv *env, ArlValue name, ArlValue value) {
    set_nearest(env, name, value, NULL);
}

void arl_binding_set(ArlBinding *binding, ArlValue value, ArlSite site) {
    if (arl_binding_is_defined(binding) && binding->env != &base_env) {
        arl_binding_define(binding, value);
    } else {
        set_nearest(binding->env, binding->name, value, site);
    }
}

void arl_binding_clear(ArlBinding *binding) {
    store(binding, ARL_UNBOUND);
    if (binding->flags & ARL_BINDING_DECLARED) {
        return;
    }
    binding->flags = 0;
    binding->env->own_count--;
    if (!binding->env->is_held) {
        arl_table_drop(binding->env, binding);
    }
}

bool arl_env_remove(ArlEnv *env, ArlValue name) {
    ArlBinding *binding = arl_table_get(env, name);
    if (!arl_binding_is_defined(binding)) {
        return false;
    }
    arl_env_check_change(env, name);
    if (env == &base_env) {
        arl_error("cannot remove '%s' from the base environment", arl_text(name));
    }
    arl_exhaust_catalog(env);
    arl_binding_clear(binding);
    return true;
}

// Frames

ArlEnv *arl_new_frame(ArlEnv *parent) {
    ArlEnv *frame = arl_new_env(parent);
    frame->is_frame = true;
    return frame;
}

ArlBinding *arl_frame_declare(ArlEnv *frame, ArlValue name) {
    ArlBinding *binding = arl_table_get(frame, name);
    if (frame->is_crossed) {
        arl_empty_all_views();
    }
    if (binding == NULL) {
        binding = arl_table_add(frame, name, NULL);
    }
    binding->flags = ARL_BINDING_DECLARED;
    return binding;
}

ArlValue arl_frame_find(ArlEnv *frame, ArlValue name) {
    return read_if_found(arl_env_find_here(frame, name));
}

// Ahead of time

void arl_env_postpone(ArlEnv *env, ArlValue name, ArlValue (*supply)(ArlBinding *binding)) {
    ArlBinding *binding = arl_env_install(env, name, ARL_UNBOUND);
    binding->flags |= ARL_BINDING_POSTPONED | ARL_BINDING_GUARDED;
    Supplier *box = ARL_NEW(Supplier);
    *box = supply;
    arl_map_put(&arl_env_extras(env)->suppliers, (uint64_t)binding, box);
}

void arl_env_freeze(ArlEnv *env, bool is_frozen) {
    env->is_frozen = is_frozen;
    for (uint32_t i = 0; i < env->used; i++) {
        ArlBinding *binding = env->bindings[i];
        if (binding == NULL || !(binding->flags & ARL_BINDING_OWN)) {
            continue;
        }
        if (is_frozen || (binding->flags & ARL_BINDING_POSTPONED)) {
            binding->flags |= ARL_BINDING_GUARDED;
        } else {
            binding->flags &= ~(uint32_t)ARL_BINDING_GUARDED;
        }
    }
}
