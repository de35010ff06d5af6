// Catalogs: static tables that stand behind an environment, and give it each binding at the first
// mention of its name. A program uses few of the names that it could, and fresh pages of memory
// are most of what start-up costs.

#include "core/env_table.h"
#include "core/heap.h"
#include <string.h>

static bool ends_name(char byte) {
    return byte == '\0' || byte == ' ' || byte == ')';
}

static size_t name_length(const char *name) {
    size_t length = 0;
    while (!ends_name(name[length])) {
        length++;
    }
    return length;
}

static uint32_t first_slot(const ArlCatalog *catalog, const char *name) {
    uint32_t hash = 0;
    for (; !ends_name(*name); name++) {
        hash = (hash + (unsigned char)*name) * 0x9E3779B1U;
    }
    return (hash >> 16) & catalog->mask;
}

static void build_index(ArlCatalog *catalog) {
    uint32_t size = 16;
    while (2 * size < 3 * (uint32_t)catalog->count) {
        size *= 2;
    }
    uint16_t *index = memset(arl_alloc_bytes(size * sizeof *index), 0, size * sizeof *index);
    catalog->mask = size - 1;
    for (int i = 0; i < catalog->count; i++) {
        const char *name = catalog->name_at(catalog, i);
        if (name != NULL) {
            uint32_t slot = first_slot(catalog, name);
            while (index[slot] != 0) {
                slot = (slot + 1) & catalog->mask;
            }
            index[slot] = (uint16_t)(i + 1);
        }
    }
    catalog->index = index;
}

static ArlValue value_for(ArlCatalog *catalog, ArlValue name) {
    if (catalog->index == NULL) {
        build_index(catalog);
    }
    size_t length = arl_text_length(name);
    uint32_t slot = first_slot(catalog, arl_text(name));
    for (; catalog->index[slot] != 0; slot = (slot + 1) & catalog->mask) {
        int position = catalog->index[slot] - 1;
        const char *candidate = catalog->name_at(catalog, position);
        if (name_length(candidate) == length && memcmp(candidate, arl_text(name), length) == 0) {
            return catalog->value_at(catalog, position, name);
        }
    }
    return ARL_UNBOUND;
}

// No view needs emptying: any that had looked for the name here would have brought it in.
static ArlBinding *bring_in(ArlEnv *env, ArlValue name, ArlBinding *view) {
    ArlValue value = value_for(env->extras->catalog, name);
    if (value == ARL_UNBOUND) {
        return NULL;
    }
    ArlBinding *binding = view != NULL ? view : arl_table_add(env, name, NULL);
    binding->flags = ARL_BINDING_OWN | (env->is_frozen ? ARL_BINDING_GUARDED : 0);
    binding->value = value;
    env->own_count++;
    return binding;
}

ArlBinding *arl_catalog_binding(ArlEnv *env, ArlValue name) {
    return bring_in(env, name, NULL);
}

void arl_attach_catalog(ArlEnv *env, ArlCatalog catalog) {
    ArlCatalog *copy = ARL_NEW(ArlCatalog);
    *copy = catalog;
    arl_env_extras(env)->catalog = copy;
    env->has_catalog = true;
    if (env->is_crossed) {
        arl_empty_all_views();
    }
    for (uint32_t i = 0; i < env->used; i++) {
        ArlBinding *binding = env->bindings[i];
        if (binding != NULL && !arl_binding_is_defined(binding)) {
            bring_in(env, binding->name, binding);
        }
    }
}

void arl_exhaust_catalog(ArlEnv *env) {
    if (!env->has_catalog) {
        return;
    }
    const ArlCatalog *catalog = env->extras->catalog;
    for (int i = 0; i < catalog->count; i++) {
        const char *name = catalog->name_at(catalog, i);
        if (name != NULL) {
            arl_table_get(env, arl_string_n(name, name_length(name)));
        }
    }
    env->has_catalog = false;
}
