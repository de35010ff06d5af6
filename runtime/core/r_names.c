#include "core/r_names.h"
#include "core/bridge.h"
#include "core/condition.h"
#include "core/env.h"
#include <limits.h>
#include <string.h>

// The sorted lines of r-names.txt and r-options.txt, front-coded: each is a byte below 32, which is
// 1 more than the length that it shares with the line before it, and then the rest of its text.
static const char names_of_r[] =
#include "generated/r-names.h"
    ;
static const char options_of_r[] =
#include "generated/r-options.h"
    ;

// It stops where the lines have gone past the wanted one.
static bool is_listed(const char *lines, const char *line) {
    // How much of the wanted line the current one starts with.
    size_t matched = 0;
    for (const char *next = lines; *next != '\0';) {
        size_t shared = (size_t)*next++ - 1;
        if (shared <= matched) {
            for (matched = shared; *next >= ' ' && *next == line[matched]; next++) {
                matched++;
            }
            if (*next < ' ' && line[matched] == '\0') {
                return true;
            }
            if (*next > line[matched]) {
                return false;
            }
        }
        while (*next >= ' ') {
            next++;
        }
    }
    return false;
}

bool arl_is_among_words(const char *word, const char *words) {
    size_t length = strlen(word);
    for (const char *at = words; length > 0 && (at = strstr(at, word)) != NULL; at++) {
        if ((at == words || at[-1] == ' ') && (at[length] == ' ' || at[length] == '\0')) {
            return true;
        }
    }
    return false;
}

bool arl_is_name_of_r(const char *name) {
    // Lowering asks at each use of a global, so the search starts at the name's first letter.
    static const char *starts[UCHAR_MAX + 1];
    static bool has_starts;
    for (const char *next = names_of_r; !has_starts && *next != '\0'; next++) {
        if (*next == 1) {
            starts[(unsigned char)next[1]] = next;
        }
    }
    has_starts = true;
    const char *start = starts[(unsigned char)name[0]];
    return start != NULL && is_listed(start, name);
}

bool arl_is_syntax_of_r(const char *name) {
    return arl_is_among_words(name, "if for while repeat break next function { (");
}

bool arl_is_mode_of_r(const char *mode) {
    return arl_is_among_words(mode, "raw expression pairlist");
}

bool arl_is_default_package(const char *package) {
    return arl_is_among_words(package, "stats graphics grDevices utils datasets methods base");
}

bool arl_adds_names_to_r(const char *name) {
    return arl_is_among_words(name,
                              "library require attachNamespace attach detach data load source "
                              "sys.source setGeneric setGroupGeneric setMethod");
}

const char *arl_option_of_r(const ArlParameters *native, int count, const ArlValue *names) {
    for (int i = 0; names != NULL && i < count; i++) {
        const char *keyword = names[i] != ARL_UNBOUND ? arl_text(names[i]) : NULL;
        if (keyword &&
            is_listed(options_of_r, arl_format("%s %s", native->function_name, keyword))) {
            return keyword;
        }
    }
    return NULL;
}

bool arl_has_r(void) {
    if (arl_is_guarded()) {
        arl_trip_guard("it asks for R");
    }
    return arl_r_is_running || (arl_bridge != NULL && arl_bridge->start() == NULL);
}

void arl_require_r(const char *what) {
    if (arl_is_guarded()) {
        arl_trip_guard("%s needs R", what);
    }
    const char *problem = arl_r_is_running ? NULL
                          : arl_bridge     ? arl_bridge->start()
                                           : "this program was built without it";
    if (problem) {
        arl_error("%s needs R: %s", what, problem);
    }
}

// What has been fetched. It holds functions, and the data of the default packages; any call into R
// might assign to another variable.
static ArlEnv *values;
static ArlEnv *functions;
static ArlEnv *members;
static ArlEnv *methods; // for each class, whether it has a method of each generic

void arl_forget_names_of_r(void) {
    values = functions = members = methods = NULL;
}

static ArlValue recall(ArlEnv *cache, ArlValue name) {
    return cache != NULL && !arl_is_guarded() ? arl_env_get_own(cache, name) : ARL_UNBOUND;
}

// A function that adds names is fetched for each use, which is the time to forget the others.
static ArlValue remember(ArlEnv **cache, ArlValue key, ArlValue name, ArlValue value) {
    if (arl_adds_names_to_r(arl_text(name))) {
        arl_forget_names_of_r();
    } else {
        *cache = *cache != NULL ? *cache : arl_new_env(NULL);
        arl_env_define(*cache, key, value);
    }
    return value;
}

static bool may_be_of_r(const ArlEnv *env, ArlValue name) {
    while (env != NULL && env != arl_base_env()) {
        env = arl_env_parent(env);
    }
    return env != NULL && arl_text_length(name) > 0 &&
           arl_env_find_own(arl_base_env(), name) == NULL && !arl_is_syntax_of_r(arl_text(name));
}

ArlValue arl_value_of_r(const ArlEnv *env, ArlValue name, bool wants_function) {
    ArlEnv **cache = wants_function ? &functions : &values;
    ArlValue value = recall(*cache, name);
    if (value != ARL_UNBOUND && env == arl_base_env()) {
        return value;
    }
    if (!may_be_of_r(env, name)) {
        return ARL_UNBOUND;
    }
    if (value != ARL_UNBOUND || !(arl_r_is_running || arl_is_name_of_r(arl_text(name)))) {
        return value;
    }
    // R sees the program's (globalenv) as its own, but Arl's lookup never visits that.
    if (arl_env_find_own(arl_global_env(), name) && !arl_is_name_of_r(arl_text(name))) {
        return ARL_UNBOUND;
    }
    arl_require_r(arl_format("'%s' is not native, and", arl_text(name)));
    value = arl_bridge->look_up(arl_text(name), wants_function);
    bool lasts =
        value != ARL_UNBOUND && (arl_is_function(value) || arl_is_name_of_r(arl_text(name)));
    return lasts ? remember(cache, name, name, value) : value;
}

bool arl_exists_in_r(const ArlEnv *env, ArlValue name) {
    if (may_be_of_r(env, name) && arl_is_name_of_r(arl_text(name))) {
        return true;
    }
    return arl_r_is_running && arl_value_of_r(env, name, false) != ARL_UNBOUND;
}

ArlValue arl_member_of_r(const char *package, ArlValue name, bool reaches_inside) {
    ArlValue key =
        arl_string(arl_format("%s%s%s", package, reaches_inside ? ":::" : "::", arl_text(name)));
    ArlValue value = recall(members, key);
    if (value != ARL_UNBOUND) {
        return value;
    }
    bool is_known = arl_is_default_package(package) && !reaches_inside;
    if (is_known && !arl_r_is_running && !arl_is_name_of_r(arl_text(name))) {
        arl_error("object '%s' not found in the package %s", arl_text(name), package);
    }
    arl_require_r(arl_format("'%s' is not native, and", arl_text(is_known ? name : key)));
    methods = NULL; // the package may not have been loaded yet
    return remember(&members, key, name,
                    arl_bridge->member(package, arl_text(name), reaches_inside));
}

bool arl_r_has_method(const char *generic, ArlValue class_name) {
    ArlEnv *classes = methods = methods != NULL ? methods : arl_new_env(NULL);
    ArlValue answers = arl_env_get_own(classes, class_name);
    if (answers == ARL_UNBOUND) {
        answers = (ArlValue)arl_new_env(NULL);
        arl_env_define(classes, class_name, answers);
    }
    ArlValue key = arl_string(generic);
    ArlValue answer = arl_env_get_own(arl_env(answers), key);
    if (answer == ARL_UNBOUND) {
        ArlValue object = arl_with_attribute(ARL_TRUE, ARL_SYMBOL("class"), class_name);
        answer = arl_bool(arl_bridge->has_method(generic, object));
        arl_env_define(arl_env(answers), key, answer);
    }
    return answer == ARL_TRUE;
}
