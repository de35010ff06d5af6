#include "core/unknown.h"
#include "core/condition.h"
#include "core/env.h"
#include <string.h>

// The sorted names of r-names.txt, front-coded: each is a byte below 32, which is 1 more than the
// length that it shares with the name before it, and then the rest of its text.
static const char names_of_r[] =
#include "generated/r-names.h"
    ;

static bool is_name_of_r(const char *name) {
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
    if (env != NULL && is_name_of_r(name) &&
        arl_env_find_own(arl_base_env(), arl_string(name)) == NULL) {
        arl_error("'%s' is not native, and needs R", name);
    }
}

void arl_unknown_value(const ArlEnv *env, const char *name) {
    arl_require_native(env, name);
    arl_error("object '%s' not found", name);
}

void arl_unknown_function(const ArlEnv *env, const char *name) {
    arl_require_native(env, name);
    arl_error("could not find function \"%s\"", name);
}
