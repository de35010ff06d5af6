// What the builtins and library functions that a unit mentions may do to its names.

#include "core/builtin.h"
#include "ir/lower/lowering.h"
#include <string.h>

int arl_function_parameter(ArlValue builtin) {
    if (ARL_FUNCTION(builtin)->procedure->flags & (ARL_CORE | ARL_LOOKS_UP)) {
        return -1;
    }
    const ArlParameters *parameters = arl_parameters(builtin);
    for (int i = 0; i < parameters->count; i++) {
        const char *name = arl_text(parameters->items[i].name);
        if (!strcmp(name, "FUN") ||
            (i == 0 && (!strcmp(name, "f") || !strcmp(name, "fn") || !strcmp(name, "what")))) {
            return i;
        }
    }
    return -1;
}

uint32_t arl_effects_of(ArlValue function) {
    if (!arl_is_function(function) || arl_is_macro(function)) {
        return 0;
    }
    function = arl_undecorated(function);
    uint32_t effects = ARL_FUNCTION(function)->procedure->flags &
                       (ARL_LOOKS_UP | ARL_REBINDS | ARL_EXPOSES | ARL_COMPILES |
                        ARL_CALLS_BY_NAME | ARL_DEFINES_METHODS);
    bool calls_by_name = arl_is_builtin(function) && arl_function_parameter(function) >= 0;
    return effects | (calls_by_name ? ARL_CALLS_BY_NAME : 0);
}

void arl_lower_note_effects(Lowering *lowering, ArlValue function) {
    // To rebind names matters only in a frame of the program, which calls.c looks out for.
    lowering->effects |= arl_effects_of(function) & ~(uint32_t)ARL_REBINDS;
    lowering->evaluates_data |= function == ARL_BUILTIN_VALUE(do_call);
}
