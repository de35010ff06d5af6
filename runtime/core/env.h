// Environments: frames, the top level, modules and dicts.
//
// A name is a string, so that a dict interns nothing. Bindings keep their order of definition.
// A lookup tries an environment's own bindings, then its referred imports from the newest, then
// its parent:
//
//   frames -> top level or module -> prelude -> builtins -> base -> empty
//   library module -> private builtins -> prelude
//   R's global environment -> base
//
// The prelude, builtins and base are empty until arl_link_names fills them, so that a program
// which looks nothing up links only the functions that it mentions.

#ifndef ARL_CORE_ENV_H
#define ARL_CORE_ENV_H

#include "core/vector.h"

static inline bool arl_is_env(ArlValue v) {
    return arl_has_type(v, ARL_TYPE_ENVIRONMENT);
}
static inline ArlEnv *arl_env(ArlValue v) {
    return (ArlEnv *)v;
}

ArlEnv *arl_new_env(ArlEnv *parent);
// Null for the empty environment.
ArlEnv *arl_env_parent(const ArlEnv *env);
const ArlAttribute **arl_env_attributes(ArlEnv *env);

ArlEnv *arl_empty_env(void);
ArlEnv *arl_base_env(void);
ArlEnv *arl_global_env(void);
ArlEnv *arl_builtins_env(void);
ArlEnv *arl_prelude_env(void);
ArlEnv *arl_private_env(void);
ArlEnv *arl_toplevel(void);
// Makes another environment the top level, and gives the one that was.
ArlEnv *arl_swap_toplevel(ArlEnv *env);

// Fills the base, builtins and private environments from the table of all builtins, and with
// `with_prelude` the prelude too; and lets import find the library modules. Idempotent.
void arl_link_names(bool with_prelude);
// The base environment's data, such as pi and letters, as arl_link_names defines it.
void arl_define_base_data(ArlEnv *base);

// By name. A lookup gives ARL_UNBOUND if nothing is found, and shares what it finds.
ArlValue arl_env_get_own(ArlEnv *env, ArlValue name);
ArlValue arl_env_lookup(ArlEnv *env, ArlValue name);
// Skips the bindings that are not functions.
ArlValue arl_env_lookup_function(ArlEnv *env, ArlValue name);
// As assign: it refuses to change a name of the base environment or of a finished module.
void arl_env_define(ArlEnv *env, ArlValue name, ArlValue value);
// The special form set!, by name.
void arl_env_set(ArlEnv *env, ArlValue name, ArlValue value);
// False if the name was not there.
bool arl_env_remove(ArlEnv *env, ArlValue name);
size_t arl_env_size(const ArlEnv *env);
// The own names in their order of definition, as a character vector.
const ArlVector *arl_env_names(const ArlEnv *env);

// The defining binding that a lookup would reach, or null; it evaluates nothing. The second one
// starts after the own bindings, and tells whether it came through an import of `env` itself.
ArlBinding *arl_env_find(ArlEnv *env, ArlValue name);
ArlBinding *arl_env_find_inherited(ArlEnv *env, ArlValue name, bool *is_imported);
// The same for own bindings and imports alone.
ArlBinding *arl_env_find_here(ArlEnv *env, ArlValue name);
// The same for own bindings alone, among which a module counts all that it exports.
ArlBinding *arl_env_find_own(ArlEnv *env, ArlValue name);
// The value of a defining binding, supplied if it was postponed, and shared.
ArlValue arl_binding_read(ArlBinding *binding);

// For compiled code. The binding of a name in an environment, made as an empty view if need be. It
// stays the name's binding for good, through definition and removal.
ArlBinding *arl_env_binding(ArlEnv *env, ArlValue name);
// Makes a zeroed static binding that of a name which has none yet.
void arl_env_adopt(ArlEnv *env, ArlBinding *binding, const char *name);
// The slow paths: the value, filling a view; the nearest function; define; and set!. The first two
// signal "object 'x' not found" and "could not find function \"f\"".
ArlValue arl_binding_value(ArlBinding *binding, ArlSite site);
ArlValue arl_binding_function(ArlBinding *binding, ArlSite site);
void arl_binding_define(ArlBinding *binding, ArlValue value);
void arl_binding_set(ArlBinding *binding, ArlValue value, ArlSite site);

// A first-class frame is an environment with a declared binding for each variable of its function.
// Such a binding is defined exactly while its value is not ARL_UNBOUND: compiled code stores to it
// directly, so no view ever caches it or looks past it. Defining any other name in a frame, or
// importing into it, sets ARL_IS_EXTENDED in its header.
ArlEnv *arl_new_frame(ArlEnv *parent);
ArlBinding *arl_frame_declare(ArlEnv *frame, ArlValue name);
// The value of a name among a frame's own bindings and imports, or ARL_UNBOUND.
ArlValue arl_frame_find(ArlEnv *frame, ArlValue name);

// For running macros ahead of time. A postponed binding is defined but has no value yet: a read
// calls `supply`, which gives the value or does not return. Postponing again forgets the value.
void arl_env_postpone(ArlEnv *env, ArlValue name, ArlValue (*supply)(ArlBinding *binding));
// While the guard is up, a change to a frozen environment trips it. The prelude, builtins, base
// and global environments, and library modules, are frozen from the start.
void arl_env_freeze(ArlEnv *env, bool is_frozen);

#endif
