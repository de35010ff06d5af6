// Our environments in R. Each has a mirror: an ordinary environment of R's, so that R can list it
// and save it, whose parent is the mirror of the parent. A mirror gets only what R may need:
//
//   the scope of a formula    copies of the variables that it mentions
//   an environment as a value copies of all its own, and active bindings for those it inherits
//
// One that crosses as a value is brought level each time that control changes sides, until the call
// ends. A variable is copied only if it has changed.

#include "core/env.h"
#include "core/function.h"
#include "core/list.h"
#include "rbridge/control.h"
#include "rbridge/references.h"
#include "rbridge/values.h"

// The two records hold each variable as it was when last level.
typedef struct {
    ArlEnv *env;
    Sexp mirror;
    ArlEnv *our_record;
    Sexp record_of_r;
    uint64_t sharer; // the serial number of the last entry to give R all of it
} Link;

// An environment that is kept level during an entry.
typedef struct ArlRShared {
    Link *link;
    bool is_whole;
    ArlValue keeper; // a handle of the mirror
    struct ArlRShared *next;
} Shared;

static Sexp fixed_env(const ArlEnv *env) {
    return env == arl_global_env()  ? R_GLOBAL
           : env == arl_base_env()  ? *arl_r.base_env
           : env == arl_empty_env() ? *arl_r.empty_env
                                    : NULL;
}

// R's functions stay in sight, though these hide some of them from Arl.
static bool is_of_language(const ArlEnv *env) {
    return env == arl_prelude_env() || env == arl_builtins_env() || env == arl_private_env();
}

// Mirrors

// Null for any other environment of R's.
static Link *link_of(Sexp mirror) {
    return arl_r_note_on(mirror);
}

static Sexp mirror_of(ArlEnv *env) {
    Sexp mirror = fixed_env(env) ? fixed_env(env) : arl_r_environment_for((ArlValue)env);
    if (mirror) {
        return mirror;
    }
    arl_check_stack();
    Sexp parent = arl_r.protect(is_of_language(env) ? R_GLOBAL : mirror_of(arl_env_parent(env)));
    mirror = arl_r.protect(arl_r.new_env(parent, true, 0));
    Sexp record = arl_r.protect(arl_r.new_env(*arl_r.empty_env, true, 0));
    Link *link = ARL_NEW(Link);
    *link = (Link){env, mirror, arl_new_env(NULL), record, 0};
    arl_r_lend((ArlValue)env, mirror, record, link);
    return arl_r_unprotected(3, mirror);
}

static Link *global_link(void) {
    static Link link;
    if (!link.env) {
        Sexp record = arl_r.new_env(*arl_r.empty_env, true, 0);
        arl_r.preserve(record);
        link = (Link){arl_global_env(), R_GLOBAL, arl_new_env(NULL), record, 0};
    }
    return &link;
}

// Variables

static bool is_active(Sexp symbol, Sexp mirror) {
    return arl_r.has_own(mirror, symbol) && arl_r.is_active(symbol, mirror);
}

// The record comes first, since the value may lead back here.
static void send_variable(const Link *link, ArlValue name, ArlValue value) {
    if (arl_env_get_own(link->our_record, name) == value || arl_text_length(name) == 0) {
        if (arl_is_env(value)) {
            arl_env_to_r(arl_env(value));
        }
        return;
    }
    arl_env_define(link->our_record, name, value);
    Sexp symbol = arl_name_to_r(name);
    Sexp copy = arl_r.protect(arl_to_r(value));
    if (is_active(symbol, link->mirror)) {
        arl_r.undefine(symbol, link->mirror);
    }
    arl_r.define(symbol, copy, link->mirror);
    arl_r.define(symbol, copy, link->record_of_r);
    arl_r.unprotect(1);
}

static void forget_variable(const Link *link, ArlValue name) {
    arl_env_remove(link->our_record, name);
    arl_r.undefine(arl_name_to_r(name), link->record_of_r);
    arl_r.undefine(arl_name_to_r(name), link->mirror);
}

static void send_all(const Link *link) {
    const ArlVector *names = arl_env_names(link->our_record);
    for (size_t i = 0; i < arl_size(names); i++) {
        if (!arl_env_find_here(link->env, names->values[i])) {
            forget_variable(link, names->values[i]);
        }
    }
    names = arl_env_names(link->env);
    for (size_t i = 0; i < arl_size(names); i++) {
        send_variable(link, names->values[i], arl_env_get_own(link->env, names->values[i]));
    }
}

static void fetch_variable(const Link *link, Sexp symbol) {
    if (arl_r.is_active(symbol, link->mirror)) {
        return;
    }
    Sexp stored = arl_r.find_own(link->mirror, symbol);
    if (stored != arl_r.find_own(link->record_of_r, symbol)) {
        arl_r.define(symbol, stored, link->record_of_r);
        ArlValue name = arl_name_from_r(symbol);
        ArlValue value = arl_from_r(stored);
        arl_env_define(link->our_record, name, value);
        arl_env_define(link->env, name, value);
    }
}

static void fetch_all(const Link *link) {
    Sexp symbols = arl_r.protect(arl_r.own_names(link->mirror, true, false));
    for (ptrdiff_t i = 0; i < arl_r.length(symbols); i++) {
        fetch_variable(link, arl_r.symbol(arl_r.text(arl_r.chars_at(symbols, i))));
    }
    arl_r.unprotect(1);
    const ArlVector *names = arl_env_names(link->our_record);
    for (size_t i = 0; i < arl_size(names); i++) {
        Sexp symbol = arl_name_to_r(names->values[i]);
        if (arl_r.has_own(link->record_of_r, symbol) && !arl_r.has_own(link->mirror, symbol)) {
            arl_env_remove(link->env, names->values[i]);
            forget_variable(link, names->values[i]);
        }
    }
}

// Inherited variables

static ArlValue access_variable(ArlFunction *self, ArlValue value) {
    ArlEnv *env = arl_env(ARL_CAPTURED(self)[0]);
    if (value != ARL_UNBOUND) {
        arl_env_define(env, ARL_CAPTURED(self)[1], value);
    }
    value = arl_env_get_own(env, ARL_CAPTURED(self)[1]);
    return value == ARL_UNBOUND ? ARL_NIL : value;
}

static void expose_variable(const Link *link, ArlValue name) {
    static ArlProcedure procedure = {.signature = "(variable (value #nil))"};
    Sexp symbol = arl_name_to_r(name);
    ArlValue value = arl_env_get_own(link->env, name);
    if (arl_env_find_own(link->our_record, name)) {
        send_variable(link, name, value);
    } else if (!arl_r.has_own(link->mirror, symbol) && !arl_is_macro(value) &&
               symbol != *arl_r.missing) {
        ArlValue accessor = arl_new_closure(&procedure, (ArlCode)access_variable, 1, 2);
        ARL_CAPTURED(accessor)[0] = (ArlValue)link->env;
        ARL_CAPTURED(accessor)[1] = name;
        arl_r.define_active(symbol, arl_r.protect(arl_to_r(accessor)), link->mirror);
        arl_r.unprotect(1);
    }
}

static void expose_ancestors(const ArlEnv *child) {
    for (ArlEnv *env = arl_env_parent(child); !fixed_env(env) && !is_of_language(env);
         env = arl_env_parent(env)) {
        const Link *link = link_of(mirror_of(env));
        const ArlVector *names = arl_env_names(env);
        for (size_t i = 0; i < arl_size(names); i++) {
            expose_variable(link, names->values[i]);
        }
    }
}

// Mentioned variables

static void send_mentioned(ArlEnv *env, ArlValue name) {
    while (!fixed_env(env) && !arl_env_find_here(env, name)) {
        env = arl_env_parent(env);
    }
    if (fixed_env(env) ||
        (is_of_language(env) && arl_r.find(arl_name_to_r(name), R_GLOBAL) != *arl_r.unbound)) {
        return;
    }
    ArlValue value = arl_env_lookup(env, name);
    if (value != ARL_UNBOUND && !arl_is_macro(value)) {
        // The mirrors of the language's environments have no parents among each other.
        Sexp mirror = arl_r.protect(mirror_of(is_of_language(env) ? arl_prelude_env() : env));
        send_variable(link_of(mirror), name, value);
        arl_r.unprotect(1);
    }
}

static void send_mentions(ArlEnv *env, ArlValue form) {
    arl_check_stack();
    if (arl_is_symbol(form) && arl_text_length(arl_symbol(form)->name) > 0) {
        send_mentioned(env, arl_symbol(form)->name);
    } else if (arl_is_call(form)) {
        const ArlVector *parts = arl_view(form);
        for (size_t i = 0; i < arl_size(parts); i++) {
            send_mentions(env, parts->values[i]);
        }
    }
}

Sexp arl_scope_to_r(ArlEnv *env, ArlValue form) {
    Sexp mirror = arl_r.protect(mirror_of(env));
    send_mentions(env, form);
    return arl_r_unprotected(1, mirror);
}

// Keeping level

static void share(Link *link, bool is_whole) {
    Shared *shared = ARL_NEW(Shared);
    *shared = (Shared){link, is_whole, arl_r_new_handle(link->mirror), arl_r_entry->shared};
    arl_r_entry->shared = shared;
}

Sexp arl_workspace_to_r(ArlEnv *env, ArlValue form) {
    Sexp mirror = arl_r.protect(arl_scope_to_r(env, form));
    if (!fixed_env(env) && !is_of_language(env)) {
        share(link_of(mirror), false);
    }
    return arl_r_unprotected(1, mirror);
}

Sexp arl_env_to_r(ArlEnv *env) {
    Sexp mirror = arl_r.protect(mirror_of(env));
    Link *link = is_of_language(env) ? NULL : link_of(mirror);
    if (link && link->sharer != arl_r_entry->serial) {
        link->sharer = arl_r_entry->serial;
        share(link, true);
        arl_r_set_attributes(mirror, *arl_env_attributes(env));
        send_all(link);
        expose_ancestors(env);
    }
    return arl_r_unprotected(1, mirror);
}

ArlEnv *arl_env_from_r(Sexp env) {
    const Link *link = link_of(env);
    return link                      ? link->env
           : env == R_GLOBAL         ? arl_global_env()
           : env == *arl_r.base_env  ? arl_base_env()
           : env == *arl_r.empty_env ? arl_empty_env()
                                     : NULL;
}

void arl_r_send_environments(void) {
    static bool uses_global;
    uses_global = uses_global || arl_env_size(arl_global_env()) > 0;
    if (uses_global) {
        send_all(global_link());
    }
    for (const Shared *shared = arl_r_entry->shared; shared; shared = shared->next) {
        if (shared->is_whole) {
            send_all(shared->link);
        }
    }
}

void arl_r_fetch_environments(void) {
    for (const Shared *shared = arl_r_entry->shared; shared; shared = shared->next) {
        fetch_all(shared->link);
    }
}
