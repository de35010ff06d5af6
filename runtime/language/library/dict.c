// Dicts: environments with no parent, whose bindings are the entries.

#include "core/heap.h"
#include "language/library/library.h"

ArlValue arl_new_env_of(ArlEnvClass *env_class) {
    if (!env_class->attributes) {
        ArlAttribute *attribute = ARL_NEW(ArlAttribute);
        attribute->name = ARL_SYMBOL("class");
        attribute->value = arl_strings(2, (const char *const[]){env_class->name, "environment"});
        env_class->attributes = attribute;
    }
    ArlEnv *env = arl_new_env(arl_empty_env());
    *arl_env_attributes(env) = env_class->attributes;
    return (ArlValue)env;
}

bool arl_is_env_of(const ArlEnvClass *env_class, ArlValue v) {
    if (!arl_is_env(v)) {
        return false;
    }
    const ArlAttribute *attributes = *arl_env_attributes(arl_env(v));
    return attributes && (attributes == env_class->attributes || arl_inherits(v, env_class->name));
}

static ArlEnvClass dicts = {.name = "arl_dict"};

// The string that a key stands for, or ARL_UNBOUND if it cannot be a key.
static ArlValue name_of_key(ArlValue key) {
    if (arl_is_string(key)) {
        return key;
    }
    if (arl_is_symbol(key)) {
        return arl_symbol(key)->name;
    }
    bool is_one_string = arl_has_type(key, ARL_TYPE_CHARACTER) && arl_length(key) == 1;
    return is_one_string ? ARL_VECTOR(key)->values[0] : ARL_UNBOUND;
}

static ArlValue look_up(ArlValue dict, ArlValue key) {
    ArlValue name = name_of_key(key);
    if (name == ARL_UNBOUND || !arl_is_env_of(&dicts, dict)) {
        return ARL_UNBOUND;
    }
    return arl_env_get_own(arl_env(dict), name);
}

ARL_BUILTIN(library_new_dict, "(%new-dict)", ARL_PRIMITIVE, "An empty dict.") {
    return arl_new_env_of(&dicts);
}

ARL_BUILTIN(library_is_dict, "(%dict? x)", ARL_PRIMITIVE,
            "Whether x is a dict.\n"
            "@examples (dict? (dict :a 1)) ; => #t") {
    return arl_bool(arl_is_env_of(&dicts, call->args[0]));
}

ARL_BUILTIN(library_dict_get, "(%dict-get dict key absent)", ARL_PRIMITIVE,
            "The value of a key, or absent.") {
    ArlValue value = look_up(call->args[0], call->args[1]);
    return value == ARL_UNBOUND ? call->args[2] : value;
}

ARL_BUILTIN(library_dict_has, "(%dict-has? dict key)", ARL_PRIMITIVE,
            "Whether the dict has the key, whatever its value.\n"
            "@examples (dict-has? (dict :a #nil) \"a\") ; => #t") {
    return arl_bool(look_up(call->args[0], call->args[1]) != ARL_UNBOUND);
}

ARL_BUILTIN(library_dict_set, "(%dict-set dict key value)", ARL_PRIMITIVE,
            "Stores a value under a string, symbol or keyword, in place, and gives the dict.\n"
            "@examples (dict-keys (dict-set (dict :a 1) 'b 2)) ; => (\"a\" \"b\")") {
    ArlValue name = name_of_key(call->args[1]);
    if (!arl_is_env_of(&dicts, call->args[0])) {
        arl_arg_error(call, 0, "a dict");
    }
    if (name == ARL_UNBOUND) {
        arl_arg_error(call, 1, "a string, symbol or keyword");
    }
    arl_env_define(arl_env(call->args[0]), name, call->args[2]);
    return call->args[0];
}

ARL_BUILTIN(library_dict_remove, "(%dict-remove dict key)", ARL_PRIMITIVE,
            "Takes a key out, in place, if it is there, and gives the dict.\n"
            "@examples (dict-keys (dict-remove (dict :a 1 :b 2) \"a\")) ; => (\"b\")") {
    ArlValue name = name_of_key(call->args[1]);
    if (name != ARL_UNBOUND && arl_is_env_of(&dicts, call->args[0])) {
        arl_env_remove(arl_env(call->args[0]), name);
    }
    return call->args[0];
}

ARL_BUILTIN(library_env_keys, "(%env-keys env)", ARL_PRIMITIVE,
            "The list of an environment's own names, in their order of definition.") {
    const ArlVector *names = arl_env_names(arl_arg_env(call, 0));
    ArlListBuilder keys = {0};
    for (size_t i = 0; i < arl_size(names); i++) {
        arl_list_add(&keys, names->values[i]);
    }
    return arl_list_finish(&keys);
}

ARL_BUILTIN(library_env_values, "(%env-values env)", ARL_PRIMITIVE,
            "The list of an environment's own values, in the order of %env-keys.") {
    ArlEnv *env = arl_arg_env(call, 0);
    const ArlVector *names = arl_env_names(env);
    ArlListBuilder values = {0};
    for (size_t i = 0; i < arl_size(names); i++) {
        arl_list_add(&values, arl_env_get_own(env, names->values[i]));
    }
    return arl_list_finish(&values);
}

ARL_BUILTIN(library_env_entry, "(%env-entry env name)", ARL_PRIMITIVE,
            "A list of the value that an environment itself gives a name, or #f.") {
    ArlValue value = arl_env_get_own(arl_arg_env(call, 0), arl_arg_name(call, 1));
    return value == ARL_UNBOUND ? ARL_FALSE : arl_cons(value, ARL_EMPTY);
}
