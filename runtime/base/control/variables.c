// R's functions that read, bind, list and remove names that a program computes.
//
// R lets `where`, `pos` or `name` stand for `envir`, and has them first. Here `envir` takes that
// place, so that an environment given by position spares the caller a first-class frame.

#include "core/builtin.h"
#include "core/coerce.h"
#include "core/env.h"
#include "core/hand_over.h"
#include "core/r_names.h"
#include <stdlib.h>
#include <string.h>

// The environment at `index`, or at its synonym if that is given. As in R, the position 1 is the
// global environment, and a named list stands for its elements.
static ArlEnv *place_arg(const ArlCall *call, int index, int synonym) {
    index = arl_has_arg(call, synonym) ? synonym : index;
    ArlValue place = call->args[index];
    if (place == arl_double(1) || place == arl_integer(1)) {
        return arl_global_env();
    }
    if (place == ARL_UNBOUND || arl_is_env(place) || arl_type_of(place) != ARL_TYPE_LIST) {
        return arl_arg_env(call, index);
    }
    ArlEnv *env = arl_new_env(arl_empty_env());
    const ArlVector *list = arl_view(place);
    const ArlVector *names = arl_names(list);
    for (size_t i = 0; names != NULL && i < arl_size(list); i++) {
        arl_env_define(env, names->values[i], list->values[i]);
    }
    return env;
}

static ArlValue name_arg(const ArlCall *call) {
    ArlValue name = arl_arg_name(call, 0);
    if (arl_text_length(name) == 0) {
        arl_arg_error(call, 0, "a name");
    }
    return name;
}

typedef struct {
    ArlEnv *env;
    const char *mode; // null for any
    bool inherits;
} Query;

// The mode is the third parameter of each function that asks.
static Query query_of(const ArlCall *call, ArlEnv *env, int inherits_index, bool inherits) {
    const char *mode = arl_arg_text(call, 2, NULL);
    return (Query){env, mode != NULL && strcmp(mode, "any") != 0 ? mode : NULL,
                   arl_arg_flag(call, inherits_index, inherits)};
}

static bool has_mode(ArlValue v, const char *mode) {
    ArlType type = arl_type_of(v);
    if (strcmp(mode, "numeric") == 0 || strcmp(mode, "integer") == 0 ||
        strcmp(mode, "double") == 0) {
        return type == ARL_TYPE_INTEGER || type == ARL_TYPE_DOUBLE;
    }
    return strcmp(mode, type == ARL_TYPE_FUNCTION ? "function" : arl_type_name(type)) == 0;
}

static ArlBinding *find(const Query *query, ArlValue name) {
    for (ArlEnv *env = query->env; env != NULL; env = arl_env_parent(env)) {
        ArlBinding *binding =
            query->inherits ? arl_env_find_here(env, name) : arl_env_find_own(env, name);
        if (binding != NULL && (!query->mode || has_mode(arl_binding_read(binding), query->mode))) {
            return binding;
        }
        if (!query->inherits) {
            break;
        }
    }
    return NULL;
}

// Where R's names lie behind, or null if the query does not get there.
static const ArlEnv *start_for_r(const Query *query) {
    return query->inherits || query->env == arl_base_env() ? query->env : NULL;
}

// ARL_UNBOUND if neither the program nor R has one.
static ArlValue value_for(const Query *query, ArlValue name) {
    ArlBinding *binding = find(query, name);
    if (binding != NULL) {
        return arl_binding_read(binding);
    }
    bool wants_function = query->mode != NULL && strcmp(query->mode, "function") == 0;
    ArlValue value = arl_value_of_r(start_for_r(query), name, wants_function);
    return value && (!query->mode || has_mode(value, query->mode)) ? value : ARL_UNBOUND;
}

// For those that can answer that there is none, a lack of R is no error.
static ArlValue value_if_any(const Query *query, ArlValue name) {
    bool is_there =
        find(query, name) != NULL || (arl_exists_in_r(start_for_r(query), name) && arl_has_r());
    return is_there ? value_for(query, name) : ARL_UNBOUND;
}

ARL_BUILTIN(exists, "(exists x (envir (current-env)) (mode \"any\") (inherits #t) (where envir))",
            ARL_PURE | ARL_LOOKS_UP,
            "Whether a name is bound in envir, or unless :inherits is false, behind it.\n"
            "@examples (exists \"car\") ; => #t") {
    Query query = query_of(call, place_arg(call, 1, 4), 3, true);
    ArlValue name = name_arg(call);
    if (query.mode != NULL) {
        return arl_bool(value_if_any(&query, name) != ARL_UNBOUND);
    }
    return arl_bool(find(&query, name) != NULL || arl_exists_in_r(start_for_r(&query), name));
}

ARL_BUILTIN(get, "(get x (envir (current-env)) (mode \"any\") (inherits #t) (pos envir))",
            ARL_PURE | ARL_LOOKS_UP,
            "The value of a name in envir, or unless :inherits is false, behind it.\n"
            "@examples (let ((a 1)) (base::get \"a\")) ; => 1") {
    Query query = query_of(call, place_arg(call, 1, 4), 3, true);
    ArlValue value = value_for(&query, name_arg(call));
    if (value == ARL_UNBOUND) {
        arl_error("object '%s' %snot found", arl_text(name_arg(call)),
                  query.mode != NULL ? arl_format("of mode '%s' was ", query.mode) : "");
    }
    return value;
}

ARL_BUILTIN(get0, "(get0 x (envir (current-env)) (mode \"any\") (inherits #t) (ifnotfound #nil))",
            ARL_PURE | ARL_LOOKS_UP,
            "The value of a name in envir or behind it, or ifnotfound.\n"
            "@examples (get0 \"absent\" :ifnotfound 0) ; => 0") {
    Query query = query_of(call, arl_arg_env(call, 1), 3, true);
    ArlValue value = value_if_any(&query, name_arg(call));
    return value != ARL_UNBOUND ? value : arl_arg_or(call, 4, ARL_NIL);
}

static const ArlVector *names_arg(const ArlCall *call, int index) {
    ArlValue names = arl_arg_or(call, index, ARL_NIL);
    if (names != ARL_NIL && arl_type_of(names) != ARL_TYPE_CHARACTER) {
        arl_arg_error(call, index, "a character vector");
    }
    return arl_view(names);
}

// What mget gives for its name at `index` when that is unbound.
static ArlValue fallback_for(const ArlVector *fallbacks, size_t index, ArlValue name) {
    ArlValue fallback = arl_item(fallbacks, index % arl_size(fallbacks));
    return arl_is_function(fallback) ? arl_call1(fallback, name) : fallback;
}

ARL_BUILTIN(mget, "(mget x (envir (current-env)) (mode \"any\") (ifnotfound (list)) (inherits #f))",
            ARL_PURE | ARL_LOOKS_UP,
            "The values of several names in envir, as a named list.\n"
            "@examples (let ((a 1) (b 2)) (mget (c \"b\" \"a\"))) ; => (:b 2 :a 1)") {
    const ArlVector *names = names_arg(call, 0);
    Query query = query_of(call, arl_arg_env(call, 1), 4, false);
    const ArlVector *fallbacks = arl_view(arl_as_list(arl_arg_or(call, 3, ARL_EMPTY)));
    ArlVector *values = arl_new_vector(ARL_TYPE_LIST, arl_size(names));
    for (size_t i = 0; i < arl_size(names); i++) {
        bool has_fallback = arl_size(fallbacks) > 0;
        ArlValue value = (has_fallback ? value_if_any : value_for)(&query, names->values[i]);
        if (value == ARL_UNBOUND && !has_fallback) {
            arl_error("value for '%s' not found", arl_text(names->values[i]));
        }
        values->values[i] = value ? value : fallback_for(fallbacks, i, names->values[i]);
    }
    return arl_named_list_of(arl_size(names), values->values, names->values);
}

// The nearest environment that defines a name itself, or null.
static ArlEnv *holder_of(ArlEnv *env, ArlValue name) {
    while (env != NULL && arl_env_find_own(env, name) == NULL) {
        env = arl_env_parent(env);
    }
    return env;
}

ARL_BUILTIN(assign, "(assign x value (envir (current-env)) (inherits #f) (pos envir))",
            ARL_PURE | ARL_REBINDS,
            "Binds a name in envir; or with :inherits, changes its nearest binding.\n"
            "@examples (begin (assign \"a\" 2) a) ; => 2") {
    ArlValue name = name_arg(call);
    ArlEnv *env = place_arg(call, 2, 4);
    if (arl_arg_flag(call, 3, false)) {
        env = holder_of(env, name);
    }
    arl_env_define(env != NULL ? env : arl_global_env(), name, call->args[1]);
    return arl_invisible(call->args[1]);
}

static int compare_names(const void *a, const void *b) {
    return arl_collate(*(const ArlValue *)a, *(const ArlValue *)b);
}

ARL_BUILTIN(ls, "(ls (envir (current-env)) (all.names #f) (pattern) (sorted #t) (name envir))",
            ARL_PURE | ARL_PARTIAL,
            "The names that envir defines, sorted. Those that start with a dot need :all.names.\n"
            "@examples (let ((a 1)) (ls)) ; => \"a\"") {
    arl_refuse_arg(call, 2);
    const ArlVector *all = arl_env_names(place_arg(call, 0, 4));
    bool with_hidden = arl_arg_flag(call, 1, false);
    ArlVector *names = arl_new_vector(ARL_TYPE_CHARACTER, arl_size(all));
    size_t count = 0;
    for (size_t i = 0; i < arl_size(all); i++) {
        if (with_hidden || arl_text(all->values[i])[0] != '.') {
            names->values[count++] = all->values[i];
        }
    }
    if (count > 1 && arl_arg_flag(call, 3, true)) {
        qsort(names->values, count, sizeof(ArlValue), compare_names);
    }
    return arl_finish(arl_slice(names, 0, count));
}

static void remove_name(ArlEnv *env, ArlValue name, bool inherits) {
    env = inherits ? holder_of(env, name) : env;
    if (env == NULL || !arl_env_remove(env, name)) {
        arl_warning("object '%s' not found", arl_text(name));
    }
}

ARL_BUILTIN(rm, "(rm ... (list (character)) (envir (current-env)) (inherits #f) (pos envir))",
            ARL_PURE | ARL_REBINDS,
            "Removes names from envir: those given bare or as strings, and those in :list.\n"
            "@examples (let ((a 1)) (rm a) (exists \"a\")) ; => #f") {
    ArlEnv *env = place_arg(call, 1, 3);
    bool inherits = arl_arg_flag(call, 2, false);
    const ArlVector *listed = names_arg(call, 0);
    for (int i = 0; i < call->dot_count; i++) {
        if (!arl_is_string(call->dots[i])) {
            arl_call_error(call, "expected a name, not %s", arl_describe(call->dots[i]));
        }
        remove_name(env, call->dots[i], inherits);
    }
    for (size_t i = 0; i < arl_size(listed); i++) {
        remove_name(env, listed->values[i], inherits);
    }
    return arl_invisible(ARL_NIL);
}
