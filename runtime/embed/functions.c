// Definitions, and calls in both directions.

#include "core/env.h"
#include "core/function.h"
#include "core/heap.h"
#include "embed/embed.h"
#include <string.h>

// C functions as values

typedef struct {
    const char *name;
    int count;
    ArlCFunction function;
    void *data;
} Callback;

typedef struct {
    ArlFunction function;
    ArlProcedure procedure;
    Callback callback;
} HostFunction;

static ArlValue run_callback(ArlFunction *self, ArlValue list) {
    const Callback *callback = &((const HostFunction *)self)->callback;
    arl_check_stack();
    if (arl_is_guarded()) {
        arl_trip_guard("it calls %s", callback->name);
    }
    const ArlVector *arguments = arl_view(list);
    size_t count = arl_size(arguments);
    if (arl_names(arguments)) {
        arl_error("%s: a C function takes no keywords", callback->name);
    }
    if (callback->count != ARL_ANY_COUNT && count != (size_t)callback->count) {
        arl_error("%s: expected %d argument%s, not %zu", callback->name, callback->count,
                  callback->count == 1 ? "" : "s", count);
    }
    ArlRef *references = arl_alloc(count * sizeof(ArlRef));
    for (size_t i = 0; i < count; i++) {
        references[i] = arl_ref(arl_share(arguments->values[i]));
    }
    return arl_host_value(arl_call_host(callback->function, count, references, callback->data));
}

static ArlValue make_function(void *context) {
    const Callback *callback = context;
    arl_require(callback->name, "arl_from_function", "the name");
    if (!callback->function) {
        arl_error("%s: the C function must not be null", callback->name);
    }
    if (callback->count < ARL_ANY_COUNT) {
        arl_error("%s: a function cannot take %d arguments", callback->name, callback->count);
    }
    bool is_word = callback->name[0] && !strpbrk(callback->name, " \t\n()");
    HostFunction *made = ARL_NEW(HostFunction);
    made->function = (ArlFunction){{.type = ARL_TYPE_FUNCTION, .arity = ARL_NO_ARITY},
                                   (ArlCode)run_callback,
                                   &made->procedure};
    made->procedure.signature = arl_format("(%s . arguments)", is_word ? callback->name : "lambda");
    made->procedure.parameters = arl_parse_signature(made->procedure.signature);
    made->callback = *callback;
    made->callback.name = arl_format("%s", callback->name);
    return (ArlValue)made;
}

ArlRef arl_from_function(const char *name, int count, ArlCFunction function, void *data) {
    return arl_host_enter(make_function, &(Callback){name, count, function, data});
}

// Definitions

typedef struct {
    const char *name;
    ArlRef value;
} Definition;

static ArlValue define(void *context) {
    const Definition *definition = context;
    ArlValue value = arl_host_value(definition->value);
    if (!definition->name || !definition->name[0]) {
        arl_error("arl_define: the name must not be null or empty");
    }
    arl_env_define(arl_toplevel(), arl_string(definition->name), value);
    return value;
}

ArlRef arl_define(const char *name, ArlRef value) {
    return arl_host_enter(define, &(Definition){name, value});
}

ArlRef arl_define_function(const char *name, int count, ArlCFunction function, void *data) {
    return arl_define(name, arl_from_function(name, count, function, data));
}

// Calls of Arl

typedef struct {
    ArlRef function;
    size_t count;
    const ArlRef *arguments;
    const char *const *names;
} Call;

static ArlValue call_function(void *context) {
    const Call *call = context;
    ArlValue function = arl_host_value(call->function);
    const ArlValue *arguments = arl_host_values(call->count, call->arguments, "arl_call");
    return arl_enter(function, (int)call->count, arguments,
                     arl_host_names(call->count, call->names));
}

ArlRef arl_call_named(ArlRef function, size_t count, const ArlRef *arguments,
                      const char *const *names) {
    return arl_host_enter(call_function, &(Call){function, count, arguments, names});
}

ArlRef arl_call(ArlRef function, size_t count, const ArlRef *arguments) {
    return arl_call_named(function, count, arguments, NULL);
}
