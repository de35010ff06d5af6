// The namespace: reading and assigning a global by its name.

#include "arc/globals.h"
#include "arc/primitive.h"
#include "core/process.h"
#include "core/trace.h"

const ArcCatalog *arl_arc_catalog;
const ArcStandIn *arl_arc_stand_in;
uint64_t arl_arc_last_unique;

static ArlEnv *namespace;

ArlEnv *arl_arc_globals(void) {
    namespace = namespace ? namespace : arl_new_env(NULL);
    return namespace;
}

ArlEnv *arl_arc_swap_globals(ArlEnv *globals) {
    ArlEnv *earlier = arl_arc_globals();
    namespace = globals;
    return earlier;
}

ArlValue arl_arc_assign(ArlValue symbol, ArlValue value) {
    arl_env_define(arl_arc_globals(), arl_arc_symbol_name(symbol), value);
    return value;
}

ArlValue arl_arc_global(ArlValue symbol) {
    if (symbol == ARC_NIL || symbol == ARC_T) {
        return symbol;
    }
    if (arl_arc_stand_in) {
        return arl_arc_stand_in->value_of(symbol);
    }
    ArlValue value = arl_env_get_own(arl_arc_globals(), arl_symbol(symbol)->name);
    if (value != ARL_UNBOUND || !arl_arc_catalog) {
        return value;
    }
    value = arl_arc_catalog->first_value(symbol);
    return value != ARL_UNBOUND ? arl_arc_assign(symbol, value) : ARL_UNBOUND;
}

ArlValue arl_arc_unset(ArlValue symbol, ArlSite site) {
    ARL_AT_OR_STAY(site);
    arl_error("the variable %s is undefined", arl_arc_describe(symbol));
}

ArlValue arl_arc_look_up(ArlValue symbol, ArlSite site) {
    ArlValue value = arl_arc_global(symbol);
    if (value != ARL_UNBOUND) {
        return value;
    }
    bool wants_hint = site && arl_arc_catalog && !arl_hint_start(site);
    arl_arc_unset(symbol, wants_hint ? arl_hinted_site(site, arl_arc_catalog->hint(symbol, ARC_NIL))
                                     : site);
}

ArlValue arl_arc_shared(ArlValue symbol, ArlValue thunk) {
    ArlValue value = arl_arc_global(symbol);
    return value != ARL_UNBOUND ? value : arl_arc_assign(symbol, arl_arc_call(thunk, 0, NULL));
}

ArlValue arl_arc_warn_of_redefinition(ArlValue symbol) {
    arl_arc_note_effect("def");
    arl_output_error(arl_format("*** redefining %s\n", arl_text(arl_arc_symbol_name(symbol))));
    return ARC_NIL;
}
