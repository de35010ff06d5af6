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

enum { FREE_SLOT, VACATED_SLOT };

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

static inline ArlBinding *binding_in(ArlSlot slot) {
    return (ArlBinding *)(slot & ~ARL_HIGH_BITS);
}

// The high bits of the hash, since the low ones choose the slot.
static inline ArlSlot tag_of(uint32_t hash) {
    return (ArlSlot)(hash >> 16) << 48;
}

// The slot of the index that holds the binding of a name, or null.
static inline ArlSlot *slot_of(const ArlEnv *env, ArlValue name, uint32_t hash) {
    uint32_t mask = 2 * env->capacity - 1;
    for (uint32_t i = hash & mask; env->index[i] != FREE_SLOT; i = (i + 1) & mask) {
        ArlSlot slot = env->index[i];
        if ((slot & ARL_HIGH_BITS) == tag_of(hash) && slot != VACATED_SLOT &&
            is_named(binding_in(slot), name, hash)) {
            return &env->index[i];
        }
    }
    return NULL;
}

ArlBinding *arl_table_get(ArlEnv *env, ArlValue name) {
    uint32_t hash = hash_of(name);
    const ArlSlot *slot = env->index ? slot_of(env, name, hash) : NULL;
    if (slot != NULL) {
        return binding_in(*slot);
    }
    for (uint32_t i = 0; env->index == NULL && i < env->used; i++) {
        if (is_named(env->bindings[i], name, hash)) {
            return env->bindings[i];
        }
    }
    return env->has_catalog ? arl_catalog_binding(env, name) : NULL;
}

// A vacated slot is reused, so that a key which comes and goes makes no long run.
static void place(ArlEnv *env, ArlBinding *binding, uint32_t position) {
    env->bindings[position] = binding;
    binding->position = position;
    if (env->index == NULL) {
        return;
    }
    uint32_t hash = cached_hash(binding->name);
    uint32_t mask = 2 * env->capacity - 1;
    uint32_t i = hash & mask;
    while (env->index[i] > VACATED_SLOT) {
        i = (i + 1) & mask;
    }
    env->index[i] = tag_of(hash) | (ArlSlot)binding;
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
    for (uint32_t i = 0; i < used; i++) {
        place(env, bindings[i], i);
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
    hash_of(name);
    binding->name = name;
    binding->env = env;
    place(env, binding, env->used++);
    return binding;
}

void arl_table_drop(ArlEnv *env, const ArlBinding *binding) {
    if (binding->position >= env->used || env->bindings[binding->position] != binding) {
        return;
    }
    if (env->index != NULL) {
        *slot_of(env, binding->name, cached_hash(binding->name)) = VACATED_SLOT;
    }
    env->bindings[binding->position] = NULL;
}
