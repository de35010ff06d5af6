#include "core/unknown.h"
#include "core/condition.h"
#include "core/env.h"

__typeof__(arl_advise) *arl_adviser;

static struct {
    ArlValue condition;
    ArlEnv *env;
    const char *name;
    bool is_operator;
} latest;

// A closed program has its hints in its sites, and fails in the base environment.
const char *arl_unknown_hint(ArlValue condition) {
    bool is_wanted = condition == latest.condition && latest.env && latest.env != arl_base_env();
    return is_wanted && arl_adviser
               ? arl_adviser(latest.env, latest.name, latest.is_operator, 0, NULL).hint
               : NULL;
}

static _Noreturn void fail(const ArlEnv *env, const char *name, bool is_operator,
                           const char *text) {
    latest.condition = arl_new_condition(arl_string(text), "simpleError", "error");
    latest.env = (ArlEnv *)env;
    latest.name = arl_format("%s", name);
    latest.is_operator = is_operator;
    arl_raise(latest.condition);
}

void arl_unknown_value(const ArlEnv *env, const char *name) {
    fail(env, name, false, arl_format("object '%s' not found", name));
}

void arl_unknown_function(const ArlEnv *env, const char *name) {
    fail(env, name, true, arl_format("could not find function \"%s\"", name));
}

ArlValue arl_value_at_last(const ArlEnv *env, ArlValue name) {
    ArlValue value = arl_value_of_r(env, name, false);
    if (value == ARL_UNBOUND) {
        arl_unknown_value(env, arl_text(name));
    }
    return value;
}

ArlValue arl_function_at_last(const ArlEnv *env, ArlValue name) {
    ArlValue function = arl_value_of_r(env, name, true);
    if (function == ARL_UNBOUND) {
        arl_unknown_function(env, arl_text(name));
    }
    return function;
}

void arl_unknown_variable(const ArlEnv *env, const char *name) {
    fail(env, name, false, arl_format("set!: there is no variable '%s' to assign to", name));
}
