// Lookups that read a binding's raw value, and so force nothing that the planner has postponed.

#include "expand/resolve.h"
#include "core/function.h"
#include "core/heap.h"
#include "core/map.h"

static bool holds_data(const ArlBinding *binding) {
    return binding && binding->value != ARL_UNBOUND && !arl_is_function(binding->value);
}

const ArlBinding *arl_operator_binding(ArlValue symbol, ArlEnv *env) {
    ArlValue name = arl_symbol(symbol)->name;
    env = arl_lookup_env(symbol, env);
    const ArlBinding *binding = arl_env_find(env, name);
    for (; env && holds_data(binding); env = arl_env_parent(env)) {
        bool is_imported = false;
        binding = arl_env_find_inherited(env, name, &is_imported);
    }
    return holds_data(binding) ? NULL : binding;
}

ArlValue arl_macro_in(const ArlBinding *binding) {
    bool is_macro = binding && binding->value != ARL_UNBOUND && arl_is_macro(binding->value);
    return is_macro ? binding->value : ARL_UNBOUND;
}

ArlValue arl_stand_in_for(ArlValue symbol, ArlEnv *home) {
    static ArlMap by_home;
    ArlMap *by_symbol = arl_map_get(&by_home, (uint64_t)home);
    if (!by_symbol) {
        by_symbol = ARL_NEW(ArlMap);
        arl_map_put(&by_home, (uint64_t)home, by_symbol);
    }
    ArlValue original = arl_symbol(symbol)->original;
    ArlValue stand_in = (ArlValue)arl_map_get(by_symbol, original);
    if (stand_in == ARL_UNBOUND) {
        stand_in = arl_new_stand_in(original, home);
        arl_map_put(by_symbol, original, (void *)stand_in);
    }
    return stand_in;
}
