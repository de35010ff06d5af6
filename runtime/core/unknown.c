#include "core/unknown.h"
#include "core/condition.h"
#include "core/env.h"
#include <string.h>

// The sorted names of r-names.txt, front-coded: each is a byte below 32, which is 1 more than the
// length that it shares with the name before it, and then the rest of its text.
static const char names_of_r[] =
#include "generated/r-names.h"
    ;

bool arl_is_name_of_r(const char *name) {
    // How much of the wanted name the current one starts with.
    size_t matched = 0;
    for (const char *next = names_of_r; *next != '\0';) {
        size_t shared = (size_t)*next++ - 1;
        if (shared <= matched) {
            for (matched = shared; *next >= ' ' && *next == name[matched]; next++) {
                matched++;
            }
            if (*next < ' ' && name[matched] == '\0') {
                return true;
            }
        }
        while (*next >= ' ') {
            next++;
        }
    }
    return false;
}

void arl_require_native(const ArlEnv *env, const char *name) {
    while (env != NULL && env != arl_base_env()) {
        env = arl_env_parent(env);
    }
    if (env != NULL && arl_is_name_of_r(name) &&
        arl_env_find_own(arl_base_env(), arl_string(name)) == NULL) {
        arl_error("'%s' is not native, and needs R", name);
    }
}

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
    arl_require_native(env, name);
    fail(env, name, false, arl_format("object '%s' not found", name));
}

void arl_unknown_function(const ArlEnv *env, const char *name) {
    arl_require_native(env, name);
    fail(env, name, true, arl_format("could not find function \"%s\"", name));
}

void arl_unknown_variable(const ArlEnv *env, const char *name) {
    fail(env, name, false, arl_format("set!: there is no variable '%s' to assign to", name));
}
