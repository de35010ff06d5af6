// The start of a compiled program.

#include "arl/generated.h"
#include "core/env.h"
#include "core/process.h"
#include "core/syntax.h"

int arl_main_v1(int argc, char **argv, void (*program)(void)) {
    return arl_main(argc, argv, program);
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
