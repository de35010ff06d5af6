// The start of a compiled program.

#include "arl/generated.h"
#include "core/env.h"
#include "core/process.h"
#include "core/syntax.h"
#include "generated/runtime-version.h"
#include <stdlib.h>

int ARL_VERSIONED_MAIN(int argc, char **argv, void (*program)(void)) {
    return arl_main(argc, argv, program);
}

void arl_take_over_command_line(void) {
    const char *setting = getenv(ARL_FIRST_ARGUMENT);
    long first = setting ? strtol(setting, NULL, 10) : 0;
    if (first > 0 && first <= arl_command_line.count) {
        arl_command_line.first_for_program = (int)first;
    }
    unsetenv(ARL_FIRST_ARGUMENT);
}

void arl_link_all_names(int with_prelude) {
    arl_link_names(with_prelude);
}

void arl_set_up_constants(const ArlConstantEntry *entries) {
    for (; entries->constant; entries++) {
        *entries->constant = arl_decode(entries->encoded);
    }
}

void arl_set_up_bindings(const ArlBindingEntry *entries) {
    for (; entries->binding; entries++) {
        arl_env_adopt(arl_env(*entries->env), entries->binding, entries->name);
    }
}

ArlBinding *arl_binding_named(ArlEnv *env, const char *name) {
    return arl_env_binding(env, arl_string(name));
}

ArlValue arl_decode_once(ArlValue *constant, const char *text) {
    *constant = arl_decode(text);
    return *constant;
}
