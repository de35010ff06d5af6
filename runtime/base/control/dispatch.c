// Finds methods, for the generic builtins and for UseMethod; and functions given by name.

#include "base/dispatch.h"
#include "core/hand_over.h"
#include "core/heap.h"
#include "core/module.h"
#include "core/unknown.h"
#include <string.h>

static ArlValue function_here(ArlEnv *env, ArlValue name) {
    ArlBinding *binding = arl_env_find_here(env, name);
    ArlValue value = binding != NULL ? arl_binding_read(binding) : ARL_UNBOUND;
    return value != ARL_UNBOUND && arl_is_function(value) ? value : ARL_UNBOUND;
}

// A function does not know which module called it, so it tries them all.
static ArlValue function_in_modules(ArlValue name) {
    ArlValue function = ARL_UNBOUND;
    for (int i = 0; function == ARL_UNBOUND && arl_program_module(i) != NULL; i++) {
        function = function_here(arl_program_module(i), name);
    }
    return function;
}

static ArlValue method_named(ArlValue name, ArlEnv *scope, bool tries_modules) {
    ArlValue method = ARL_UNBOUND;
    for (; !method && scope != NULL && scope != arl_toplevel() && scope != arl_prelude_env();
         scope = arl_env_parent(scope)) {
        method = function_here(scope, name);
    }
    method = method ? method : function_here(arl_toplevel(), name);
    method = method || !tries_modules ? method : function_in_modules(name);
    return method ? method : function_here(arl_global_env(), name);
}

// generic.class. Both parts are mostly constants, so a small cache saves joining and hashing them.
static ArlValue method_name(const char *generic, size_t length, const char *class_name) {
    enum { CACHE_BITS = 8 };
    static ArlValue cache[1 << CACHE_BITS];
    uint64_t key = ((uint64_t)generic * 31 + (uint64_t)class_name) * 0x9E3779B97F4A7C15U;
    ArlValue *name = &cache[key >> (64 - CACHE_BITS)];
    const char *text = *name && arl_text_length(*name) > length ? arl_text(*name) : NULL;
    if (!text || memcmp(text, generic, length) != 0 || text[length] != '.' ||
        strcmp(text + length + 1, class_name) != 0) {
        size_t class_length = strlen(class_name);
        ArlString *joined = arl_new_string(length + 1 + class_length);
        char *end = mempcpy(joined->bytes, generic, length);
        *end = '.';
        memcpy(end + 1, class_name, class_length + 1);
        *name = (ArlValue)joined;
    }
    return *name;
}

static ArlValue class_attribute(ArlValue object) {
    ArlValue classes = arl_attribute(object, ARL_SYMBOL("class"));
    return arl_type_of(classes) == ARL_TYPE_CHARACTER ? classes : ARL_NIL;
}

static ArlValue implicit_classes(ArlValue object, size_t dimension_count) {
    ArlType type = arl_type_of(object);
    const char *names[4];
    size_t count = 0;
    if (dimension_count == 2) {
        names[count++] = "matrix";
    }
    if (dimension_count > 0) {
        names[count++] = "array";
    }
    bool is_number = type == ARL_TYPE_INTEGER || type == ARL_TYPE_DOUBLE;
    names[count++] =
        is_number || dimension_count > 0 ? arl_type_name(type) : arl_text(arl_class(object));
    if (is_number) {
        names[count++] = "numeric";
    }
    return arl_strings(count, names);
}

ArlValue arl_dispatch_classes(ArlValue object) {
    static ArlValue by_type[ARL_TYPE_STRING];
    ArlValue classes = class_attribute(object);
    if (classes != ARL_NIL) {
        return classes;
    }
    ArlValue dimensions = arl_attribute(object, ARL_SYMBOL("dim"));
    if (dimensions != ARL_NIL) {
        return implicit_classes(object, arl_length(dimensions));
    }
    ArlValue *known = &by_type[arl_type_of(object)];
    if (*known == ARL_UNBOUND) {
        *known = implicit_classes(object, 0);
    }
    return *known;
}

static ArlMethodSearch latest;

const ArlMethodSearch *arl_latest_search(void) {
    return &latest;
}

// What is tried besides the classes of an object that has some.
typedef enum {
    CLASSES_ALONE,
    // The default and implicit classes, but not in every module: one module's format.default must
    // not change what the others print.
    NEARBY_DEFAULTS,
    ALL_DEFAULTS
} Reach;

static ArlValue search_on(ArlMethodSearch *search, const char *generic, Reach reach) {
    bool is_one = arl_is_string(search->classes);
    const ArlValue *classes = is_one ? &search->classes : ARL_VECTOR(search->classes)->values;
    int32_t count = is_one ? 1 : (int32_t)arl_size(ARL_VECTOR(search->classes));
    bool is_classed = reach != NEARBY_DEFAULTS || class_attribute(search->object) != ARL_NIL;
    search->generic_length = strlen(generic);
    while (search->next < count + (reach != CLASSES_ALONE)) {
        bool is_default = search->next == count;
        const char *class_name = is_default ? "default" : arl_text(classes[search->next]);
        search->next++;
        search->method_name = method_name(generic, search->generic_length, class_name);
        search->method = method_named(search->method_name, search->scope,
                                      reach == ALL_DEFAULTS || (is_classed && !is_default));
        if (search->method && arl_undecorated(search->method) != search->builtin) {
            latest = *search;
            return search->method;
        }
    }
    return ARL_UNBOUND;
}

ArlValue arl_next_method(ArlMethodSearch *search, const char *generic) {
    return search_on(search, generic, ALL_DEFAULTS);
}

ArlValue arl_find_method(const char *generic, ArlValue object) {
    ArlMethodSearch search = {
        .object = object, .classes = class_attribute(object), .builtin = ARL_NIL};
    return search.classes != ARL_NIL ? search_on(&search, generic, CLASSES_ALONE) : ARL_UNBOUND;
}

// What the caller of a generic builtin tells it, which no parameter carries.
typedef struct {
    ArlValue builtin;
    ArlValue object;
    ArlEnv *scope;
    ArlValue optional; // unless ARL_UNBOUND, the builtin is not to dispatch
} Instructions;

static Instructions instructions;

static ArlValue enter_with(Instructions given, ArlArguments arguments) {
    given.object = arguments.count > 0 ? arguments.values[0] : ARL_UNBOUND;
    instructions = given;
    ArlValue result = arl_enter(given.builtin, arguments.count, arguments.values, arguments.names);
    instructions = (Instructions){0};
    return result;
}

static Instructions take_instructions(const ArlCall *call) {
    Instructions given = instructions;
    instructions = (Instructions){0};
    bool is_for_it = given.builtin == (ArlValue)call->builtin && given.object == call->args[0];
    return is_for_it ? given : instructions;
}

int arl_parameter_position(const ArlParameters *parameters, ArlValue name) {
    for (int i = 0; i < parameters->count; i++) {
        if (arl_string_equal(parameters->items[i].name, name)) {
            return i;
        }
    }
    return -1;
}

static bool is_among(ArlValue name, const ArlVector *names) {
    for (size_t i = 0; name != ARL_UNBOUND && i < arl_size(names); i++) {
        if (arl_string_equal(names->values[i], name)) {
            return true;
        }
    }
    return false;
}

static void drop_unwanted(ArlArguments *arguments, ArlValue optional, ArlValue function) {
    int kept = 0;
    for (int i = 0; i < arguments->count; i++) {
        if (!is_among(arguments->names[i], arl_view(optional)) ||
            arl_parameter_position(arl_parameters(function), arguments->names[i]) >= 0) {
            arguments->values[kept] = arguments->values[i];
            arguments->names[kept++] = arguments->names[i];
        }
    }
    arguments->count = kept;
}

ArlValue arl_call_without_dispatch(ArlValue builtin, ArlArguments arguments, ArlValue optional) {
    // One like (print x ...) leaves its options to another, and arl_dispatch_or knows which.
    const ArlParameters *parameters = arl_parameters(builtin);
    if (parameters->count != 1 || !parameters->has_rest) {
        drop_unwanted(&arguments, optional, builtin);
    }
    return enter_with((Instructions){.builtin = builtin, .optional = optional}, arguments);
}

ARL_BUILTIN(call_generic, "(%call-generic .scope .generic ...)", ARL_PRIVATE | ARL_PURE,
            "Calls a generic builtin, which looks for methods in a scope first.") {
    ArlArguments arguments = {call->dot_count, (ArlValue *)call->dots, (ArlValue *)call->dot_names};
    return enter_with((Instructions){.builtin = call->args[1], .scope = arl_env(call->args[0])},
                      arguments);
}

ARL_BUILTIN(offer_methods, "(%offer-methods module)", ARL_PRIVATE | ARL_PURE,
            "Lets dispatch find the methods of a module that the program does not register.") {
    arl_add_program_module(arl_env(call->args[0]));
    return ARL_NIL;
}

// The object goes by position, since a method may call it anything, and the options by name.
static ArlArguments arguments_of(const ArlCall *call) {
    const ArlParameters *parameters = arl_parameters((ArlValue)call->builtin);
    size_t most = (size_t)parameters->count + (size_t)call->dot_count;
    ArlValue *values = arl_alloc(2 * most * sizeof(ArlValue));
    ArlArguments arguments = {0, values, values + most};
    for (int i = 0; i < parameters->count; i++) {
        if (arl_has_arg(call, i)) {
            arguments.names[arguments.count] = i > 0 ? parameters->items[i].name : ARL_UNBOUND;
            values[arguments.count++] = call->args[i];
        }
    }
    for (int i = 0; i < call->dot_count; i++) {
        arguments.names[arguments.count] = call->dot_names ? call->dot_names[i] : ARL_UNBOUND;
        values[arguments.count++] = call->dots[i];
    }
    return arguments;
}

// As in R, length and as.character dispatch on a class attribute alone.
static bool tries_defaults(const char *generic) {
    return strcmp(generic, "length") != 0 && strcmp(generic, "as.character") != 0;
}

static ArlValue dispatch_as_told(const ArlCall *call, const char *generic, Instructions given) {
    ArlValue object = call->args[0];
    Reach reach = tries_defaults(generic) ? NEARBY_DEFAULTS : CLASSES_ALONE;
    if (given.optional != ARL_UNBOUND ||
        (reach == CLASSES_ALONE && class_attribute(object) == ARL_NIL)) {
        return arl_dispatch_to_r(call);
    }
    ArlMethodSearch search = {.object = arl_share(object),
                              .classes = arl_dispatch_classes(object),
                              .scope = given.scope,
                              .builtin = (ArlValue)call->builtin};
    if (search_on(&search, generic, reach) == ARL_UNBOUND) {
        return arl_dispatch_to_r(call);
    }
    ArlArguments arguments = arguments_of(call);
    return arl_tail_call(search.method, arguments.count, arguments.values,
                         arguments.count > 1 ? arguments.names : NULL);
}

ArlValue arl_dispatch(const ArlCall *call, const char *generic) {
    return dispatch_as_told(call, generic, take_instructions(call));
}

ArlValue arl_dispatch_or(const ArlCall *call, const char *generic, const ArlFunction *otherwise) {
    Instructions given = take_instructions(call);
    ArlValue dispatched = dispatch_as_told(call, generic, given);
    if (dispatched != ARL_UNBOUND) {
        return dispatched;
    }
    ArlArguments arguments = arguments_of(call);
    if (given.optional != ARL_UNBOUND) {
        drop_unwanted(&arguments, given.optional, (ArlValue)otherwise);
    }
    return arl_enter((ArlValue)otherwise, arguments.count, arguments.values,
                     arguments.count > 1 ? arguments.names : NULL);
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
    function = function != ARL_UNBOUND ? function : function_here(arl_global_env(), name);
    return function != ARL_UNBOUND ? function : arl_function_at_last(arl_toplevel(), name);
}

ARL_BUILTIN(match_fun, "(match.fun FUN (descend #t))", ARL_PURE,
            "A function as it is, or the one that a string or a symbol names.\n"
            "@examples ((match.fun \"sum\") 1 2) ; => 3") {
    return arl_arg_function(call, 0);
}
