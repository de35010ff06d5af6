// The ordered hash table inside an environment. env_table.h describes it.

#include "core/env_table.h"
#include "core/condition.h"
#include "core/heap.h"
#include <string.h>

enum {
    FIRST_CAPACITY = 4,
    MOST_WITHOUT_INDEX = 8,
    MOST_BINDINGS = 1 << 30,
    LONGEST_COPIED_KEY = 64
};

static inline uint32_t cached_hash(ArlValue name) {
    return ((const ArlString *)name)->hash;
}

static inline uint32_t hash_of(ArlValue name) {
    uint32_t hash = cached_hash(name);
    return hash != 0 ? hash : arl_string_hash(name);
}

static inline bool is_named(const ArlBinding *binding, ArlValue name, uint32_t hash) {
    return binding != NULL && (binding->name == name || (cached_hash(binding->name) == hash &&
                                                         arl_string_equal(binding->name, name)));
}

// The place in the array that holds the binding of a name, or null.
static inline ArlBinding **place_of(const ArlEnv *env, ArlValue name) {
    uint32_t hash = hash_of(name);
    if (env->index == NULL) {
        for (uint32_t i = 0; i < env->used; i++) {
            if (is_named(env->bindings[i], name, hash)) {
                return &env->bindings[i];
            }
        }
        return NULL;
    }
    uint32_t mask = 2 * env->capacity - 1;
    for (uint32_t i = hash & mask; env->index[i].place != 0; i = (i + 1) & mask) {
        ArlBinding **place = &env->bindings[env->index[i].place - 1];
        if (env->index[i].hash == hash && is_named(*place, name, hash)) {
            return place;
        }
    }
    return NULL;
}

ArlBinding *arl_table_get(ArlEnv *env, ArlValue name) {
    ArlBinding **place = place_of(env, name);
    if (place != NULL) {
        return *place;
    }
    return env->has_catalog ? arl_catalog_binding(env, name) : NULL;
}

// A slot that leads to a hole is reused, so that a key which comes and goes makes no long run.
static void index_position(ArlEnv *env, uint32_t position, uint32_t hash) {
    uint32_t mask = 2 * env->capacity - 1;
    uint32_t i = hash & mask;
    while (env->index[i].place != 0 &&
           (env->index[i].hash != hash || env->bindings[env->index[i].place - 1] != NULL)) {
        i = (i + 1) & mask;
    }
    env->index[i] = (ArlSlot){hash, position + 1};
}

// Closes the holes, and leaves at least half of the array free.
static void make_room(ArlEnv *env) {
    uint32_t live = 0;
    for (uint32_t i = 0; i < env->used; i++) {
        live += env->bindings[i] != NULL;
    }
    if (live >= MOST_BINDINGS / 2) {
        arl_error("an environment cannot hold more than %u names", live);
    }
    uint32_t capacity = FIRST_CAPACITY;
    while (capacity < 2 * live) {
        capacity *= 2;
    }
    ArlBinding **bindings = arl_alloc(capacity * sizeof(ArlBinding *));
    ArlSlot *index = NULL;
    if (capacity > MOST_WITHOUT_INDEX) {
        size_t size = 2 * (size_t)capacity * sizeof(ArlSlot);
        index = memset(arl_alloc_bytes(size), 0, size);
    }

    uint32_t used = 0;
    for (uint32_t i = 0; i < env->used; i++) {
        if (env->bindings[i] != NULL) {
            bindings[used++] = env->bindings[i];
        }
    }
    env->bindings = bindings;
    env->index = index;
    env->used = used;
    env->capacity = capacity;
    for (uint32_t i = 0; index != NULL && i < used; i++) {
        index_position(env, i, cached_hash(bindings[i]->name));
    }
}

ArlBinding *arl_table_add(ArlEnv *env, ArlValue name, ArlBinding *binding) {
    if (binding == NULL && env->attributes && arl_text_length(name) <= LONGEST_COPIED_KEY &&
        name != arl_na_string()) {
        // A dict's key stands beside its binding, so that a lookup misses the cache once for both.
        size_t size = sizeof(ArlString) + arl_text_length(name) + 1;
        hash_of(name);
        binding = arl_alloc(sizeof(ArlBinding) + size);
        name = (ArlValue)memcpy(binding + 1, (const void *)name, size);
    } else if (binding == NULL) {
        binding = ARL_NEW(ArlBinding);
    }
    if (env->used == env->capacity) {
        make_room(env);
    }
    uint32_t hash = hash_of(name);
    binding->name = name;
    binding->env = env;
    env->bindings[env->used] = binding;
    if (env->index != NULL) {
        index_position(env, env->used, hash);
    }
    env->used++;
    return binding;
}

void arl_table_drop(ArlEnv *env, const ArlBinding *binding) {
    ArlBinding **place = place_of(env, binding->name);
    if (place != NULL) {
        *place = NULL;
    }
}
