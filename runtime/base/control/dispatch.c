// S3 dispatch, and functions given by name.

#include "base/dispatch.h"
#include "core/heap.h"
#include "core/module.h"
#include <string.h>

static ArlValue function_here(ArlEnv *env, ArlValue name) {
    ArlBinding *binding = arl_env_find_here(env, name);
    ArlValue value = binding != NULL ? arl_binding_read(binding) : ARL_UNBOUND;
    return value != ARL_UNBOUND && arl_is_function(value) ? value : ARL_UNBOUND;
}

// A builtin does not know which module called it, so it tries them all.
static ArlValue function_in_modules(ArlValue name) {
    ArlValue function = ARL_UNBOUND;
    for (int i = 0; function == ARL_UNBOUND && arl_program_module(i) != NULL; i++) {
        function = function_here(arl_program_module(i), name);
    }
    return function;
}

static ArlValue method_named(const char *generic, ArlValue class_name) {
    size_t length = strlen(generic);
    ArlString *text = arl_new_string(length + 1 + arl_text_length(class_name));
    char *end = mempcpy(text->bytes, generic, length);
    *end = '.';
    memcpy(end + 1, arl_text(class_name), arl_text_length(class_name));

    ArlValue name = (ArlValue)text;
    ArlValue method = function_here(arl_toplevel(), name);
    method = method != ARL_UNBOUND ? method : function_in_modules(name);
    return method != ARL_UNBOUND ? method : function_here(arl_global_env(), name);
}

ArlValue arl_find_method(const char *generic, ArlValue object) {
    if (!ARL_IS_OBJECT(object) || arl_attributes(object) == NULL) {
        return ARL_UNBOUND;
    }
    ArlValue class_attribute = arl_attribute(object, ARL_SYMBOL("class"));
    if (arl_type_of(class_attribute) != ARL_TYPE_CHARACTER) {
        return ARL_UNBOUND;
    }
    const ArlVector *classes = arl_view(class_attribute);
    ArlValue method = ARL_UNBOUND;
    for (size_t i = 0; method == ARL_UNBOUND && i < arl_size(classes); i++) {
        method = method_named(generic, classes->values[i]);
    }
    return method;
}

// The object goes by position, since a method may call it anything, and the options by name.
static ArlValue call_method(const ArlCall *call, ArlValue method) {
    const ArlParameters *parameters = arl_parameters((ArlValue)call->builtin);
    size_t most = (size_t)parameters->count + (size_t)call->dot_count;
    ArlValue *arguments = arl_alloc(most * sizeof(ArlValue));
    ArlValue *names = arl_alloc(most * sizeof(ArlValue));
    int count = 0;
    for (int i = 0; i < parameters->count; i++) {
        if (arl_has_arg(call, i) && !parameters->items[i].takes_frame) {
            names[count] = i > 0 ? parameters->items[i].name : ARL_UNBOUND;
            arguments[count++] = call->args[i];
        }
    }
    for (int i = 0; i < call->dot_count; i++) {
        names[count] = call->dot_names != NULL ? call->dot_names[i] : ARL_UNBOUND;
        arguments[count++] = call->dots[i];
    }
    return arl_tail_call(method, count, arguments, names);
}

ArlValue arl_dispatch(const ArlCall *call, const char *generic) {
    ArlValue object = ARL_UNBOUND;
    if (arl_parameters((ArlValue)call->builtin)->before_rest > 0) {
        object = call->args[0];
    } else if (call->dot_count > 0) {
        object = call->dots[0];
    }
    ArlValue method = object != ARL_UNBOUND ? arl_find_method(generic, object) : ARL_UNBOUND;
    if (method == ARL_UNBOUND || arl_undecorated(method) == (ArlValue)call->builtin) {
        return ARL_UNBOUND;
    }
    return call_method(call, method);
}

ArlValue arl_arg_function(const ArlCall *call, int index) {
    ArlValue argument = arl_arg_or(call, index, ARL_NIL);
    if (arl_is_function(argument)) {
        return argument;
    }
    if (!arl_is_symbol(argument) &&
        (arl_type_of(argument) != ARL_TYPE_CHARACTER || arl_length(argument) != 1)) {
        arl_arg_error(call, index, "a function or its name");
    }
    ArlValue name = arl_arg_name(call, index);
    ArlValue function = arl_env_lookup_function(arl_toplevel(), name);
    function = function != ARL_UNBOUND ? function : function_in_modules(name);
    if (function == ARL_UNBOUND) {
        arl_error("could not find function \"%s\"", arl_text(name));
    }
    return function;
}
