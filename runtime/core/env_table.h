// The inside of an environment, for the files that implement env.h and module.h.
//
// Bindings stand in an array in their order of definition, where a removal leaves a hole until the
// array next fills. A few are searched in line; more get an index by hash, which the collector
// need not scan, since the array holds the same bindings.

#ifndef ARL_CORE_ENV_TABLE_H
#define ARL_CORE_ENV_TABLE_H

#include "core/env.h"
#include "core/map.h"

// More flags of a binding. Each keeps compiled code from storing to it directly.
enum {
    ARL_BINDING_POSTPONED = 8,
    ARL_BINDING_DECLARED = 16, // by a frame; it has this in place of ARL_BINDING_OWN
    ARL_BINDING_LINKED = 32    // an import defined it, as a module or a namespace node
};

// The address of a binding, under 16 bits of the hash of its name.
typedef uint64_t ArlSlot;

// The names that one import refers.
typedef struct ArlReferral {
    ArlEnv *module;
    bool takes_all;
    ArlEnv *aliases; // or null: from a name to the export that it means, or #nil if renamed away
    struct ArlReferral *earlier;
} ArlReferral;

typedef struct ArlCandidate {
    const ArlReferral *referral;
    struct ArlCandidate *earlier;
} ArlCandidate;

// Where there are many referrals, a lookup tries only those that may have its name.
typedef struct {
    ArlMap candidates; // by arl_referral_key, the newest first
    ArlMap modules;    // those that are referred
    unsigned exports_version;
} ArlReferralIndex;

// Goes up when the exports of a module change, which outdates every such index.
extern unsigned arl_exports_version;

static inline uint64_t arl_referral_key(ArlValue name) {
    return (uint64_t)arl_string_hash(name) + 1;
}

// A static table of fewer than 65536 names and their values; see catalog.c.
typedef struct ArlCatalog {
    int count;
    // Null for an item to pass over. A name ends at a zero byte, a space or a closing parenthesis.
    const char *(*name_at)(const struct ArlCatalog *catalog, int position);
    // May give ARL_UNBOUND.
    ArlValue (*value_at)(const struct ArlCatalog *catalog, int position, ArlValue name);
    const void *context;
    const uint16_t *index; // by hash, the position plus 1; null until first needed
    uint32_t mask;
} ArlCatalog;

// What few environments need.
typedef struct {
    ArlReferral *referrals;           // the newest first
    ArlReferralIndex *referral_index; // or null
    struct ArlModule *module;
    ArlCatalog *catalog;
    ArlValue namespace_name; // of a namespace node
    ArlMap suppliers;        // of the postponed bindings
} ArlEnvExtras;

struct ArlEnv {
    ArlObject header;
    const ArlAttribute *attributes;
    ArlEnv *parent;
    ArlBinding **bindings;
    ArlSlot *index; // twice as many slots as the capacity, or null
    ArlEnvExtras *extras;
    uint32_t used; // holes and views included
    uint32_t capacity;
    uint32_t own_count;
    bool has_catalog : 1; // some of its names have no binding yet
    bool is_frame : 1;
    bool is_frozen : 1;
    bool is_locked : 1;  // its names cannot be assigned by name
    bool is_held : 1;    // compiled code holds its bindings, so they outlive a removal
    bool is_crossed : 1; // some view has looked here for its value
};

// The binding of a name, a view too, or null.
ArlBinding *arl_table_get(ArlEnv *env, ArlValue name);
// Makes a binding the last one, under a name that has none. With null it makes a new binding.
ArlBinding *arl_table_add(ArlEnv *env, ArlValue name, ArlBinding *binding);
void arl_table_drop(ArlEnv *env, const ArlBinding *binding);

// Gives an environment the names of a catalog, other than those that it defines already.
void arl_attach_catalog(ArlEnv *env, ArlCatalog catalog);
// Makes the binding of a name that has none, if the catalog has the name; or of all its names.
ArlBinding *arl_catalog_binding(ArlEnv *env, ArlValue name);
void arl_exhaust_catalog(ArlEnv *env);

ArlEnvExtras *arl_env_extras(ArlEnv *env);

static inline ArlReferralIndex *arl_current_index(const ArlEnvExtras *extras) {
    ArlReferralIndex *index = extras->referral_index;
    return index != NULL && index->exports_version == arl_exports_version ? index : NULL;
}

static inline bool arl_binding_is_defined(const ArlBinding *binding) {
    return binding != NULL &&
           ((binding->flags & ARL_BINDING_DECLARED) ? binding->value != ARL_UNBOUND
                                                    : (binding->flags & ARL_BINDING_OWN) != 0);
}

// One walk along the chain of environments.
typedef struct {
    bool wants_function;
    bool is_for_view;
    bool is_imported; // set if the result came through an import
    bool is_unstable; // set if no view may cache the result
} ArlSearch;

ArlBinding *arl_env_search(ArlEnv *env, ArlValue name, ArlSearch *search);
// The export of a name, as part of a search. A pointer, so that a program without imports links
// nothing of modules.
extern ArlBinding *(*arl_search_export)(ArlEnv *module, ArlValue name, ArlSearch *search);

// Defines a name whether or not the environment is frozen or locked.
ArlBinding *arl_env_install(ArlEnv *env, ArlValue name, ArlValue value);
// Trips the guard if it is up and the environment is frozen.
void arl_env_check_change(const ArlEnv *env, ArlValue name);
// Removes a defined binding, with no checks.
void arl_binding_clear(ArlBinding *binding);

// Empties the views that hold the value of one binding, or of any.
void arl_empty_views_of(ArlBinding *source);
void arl_empty_all_views(void);

#endif
