// What names mean in an environment, found without running anything.

#ifndef ARL_EXPAND_RESOLVE_H
#define ARL_EXPAND_RESOLVE_H

#include "core/env.h"

// Where a symbol that is used in `env` is looked up.
static inline ArlEnv *arl_lookup_env(ArlValue symbol, ArlEnv *env) {
    return arl_symbol(symbol)->home ? arl_symbol(symbol)->home : env;
}

// The binding that an operator would reach: the nearest that holds a function, or may once it is no
// longer postponed. Null if there is none.
const ArlBinding *arl_operator_binding(ArlValue symbol, ArlEnv *env);
// The macro in a binding, or ARL_UNBOUND. The binding may be null.
ArlValue arl_macro_in(const ArlBinding *binding);
// The one stand-in for a symbol in a home.
ArlValue arl_stand_in_for(ArlValue symbol, ArlEnv *home);

#endif
