// What the rest of the runtime asks of R (core/bridge.h). Each request is one entry.

#include "core/bridge.h"
#include "core/function.h"
#include "rbridge/control.h"
#include "rbridge/session.h"
#include "rbridge/values.h"

typedef struct {
    const char *name;
    const char *package;
    bool flag;
    int count;
    const ArlValue *arguments;
    const ArlValue *names;
    ArlValue value;
    ArlEnv *env;
} Request;

// Null if there is none.
static Sexp find_global(Sexp name, bool wants_function) {
    Sexp value = arl_r.find(name, R_GLOBAL);
    if (value == *arl_r.unbound) {
        return NULL;
    }
    value = arl_r_forced(value);
    if (!wants_function || arl_r_is_function(value)) {
        return value;
    }
    Sexp text = arl_r.protect(arl_r.string(arl_r.symbol_chars(name)));
    value = arl_r.eval(arl_r.protect(arl_r.call1(R_NAME("find_function"), text)), arl_r_support);
    return arl_r_unprotected(2, value == R_NIL ? NULL : value);
}

static ArlValue do_look_up(void *context) {
    Request *request = context;
    Sexp name = arl_r.symbol(request->name);
    Sexp value = find_global(name, request->flag);
    if (value) {
        request->value = arl_r_import_variable(arl_r.protect(value), name);
        arl_r.unprotect(1);
    }
    return ARL_NIL;
}

static ArlValue look_up(const char *name, bool wants_function) {
    Request request = {.name = name, .flag = wants_function};
    if (name[0] != '\0') {
        arl_r_enter(do_look_up, &request);
    }
    return request.value;
}

static ArlValue do_member(void *context) {
    const Request *request = context;
    Sexp name = arl_r.symbol(request->name);
    Sexp call = arl_r.protect(arl_r.call2(request->flag ? R_NAME(":::") : R_NAME("::"),
                                          arl_r.symbol(request->package), name));
    ArlValue value = arl_r_import_variable(arl_r.protect(arl_r.eval(call, *arl_r.base_env)), name);
    arl_r.unprotect(2);
    return value;
}

static ArlValue member(const char *package, const char *name, bool reaches_inside) {
    return arl_r_enter(do_member,
                       &(Request){.name = name, .package = package, .flag = reaches_inside});
}

static ArlValue do_call(void *context) {
    const Request *request = context;
    Sexp name = arl_r.symbol(request->name);
    Sexp function = find_global(name, true);
    if (!function) {
        arl_error("could not find function \"%s\"", request->name);
    }
    arl_r.protect(function);
    ArlValue result =
        arl_r_apply(function, name, request->count, request->arguments, request->names);
    arl_r.unprotect(1);
    return result;
}

static ArlValue call(const char *name, int count, const ArlValue *arguments,
                     const ArlValue *names) {
    return arl_r_enter(
        do_call, &(Request){.name = name, .count = count, .arguments = arguments, .names = names});
}

static ArlValue do_evaluate(void *context) {
    const Request *request = context;
    Sexp env = arl_r.protect(arl_workspace_to_r(request->env, request->value));
    ArlValue result = arl_r_evaluate(arl_r.protect(arl_form_to_r(request->value)), env);
    arl_r.unprotect(2);
    return result;
}

static ArlValue evaluate(ArlValue form, ArlEnv *env) {
    return arl_r_enter(do_evaluate, &(Request){.value = form, .env = env});
}

// Whether a package has registered the method with the generics of `home`.
static bool is_registered(Sexp method, Sexp home) {
    Sexp table = arl_r_forced(arl_r.find(R_NAME(".__S3MethodsTable__."), home));
    return arl_r.type_of(table) == R_ENVIRONMENT && arl_r.has_own(table, method);
}

static ArlValue do_has_method(void *context) {
    const Request *request = context;
    Sexp object = arl_r_handled(request->value);
    Sexp own = object ? arl_r.attribute(object, R_NAME("class")) : R_NIL;
    ArlValue classes = own == R_NIL ? arl_class(request->value) : arl_from_r(own);
    if (arl_type_of(classes) != ARL_TYPE_CHARACTER) {
        return ARL_FALSE;
    }
    Sexp generic = find_global(arl_r.symbol(request->name), true);
    bool is_closure = generic && arl_r.type_of(generic) == R_CLOSURE;
    Sexp home = is_closure ? arl_r.closure_env(generic) : *arl_r.base_env;
    const ArlVector *names = arl_view(classes);
    for (size_t i = 0; i < arl_size(names); i++) {
        Sexp method = arl_r.symbol(arl_format("%s.%s", request->name, arl_text(names->values[i])));
        if (find_global(method, true) || is_registered(method, home) ||
            is_registered(method, *arl_r.base_env)) {
            return ARL_TRUE;
        }
    }
    // An S4 class says where it is from.
    return arl_bool(arl_attribute(classes, ARL_SYMBOL("package")) != ARL_NIL);
}

static bool has_method(const char *generic, ArlValue object) {
    Request request = {.name = generic, .value = object};
    return arl_r_enter(do_has_method, &request) == ARL_TRUE;
}

void arl_link_r(void) {
    static const ArlBridge bridge = {.start = arl_r_start,
                                     .look_up = look_up,
                                     .member = member,
                                     .call = call,
                                     .evaluate = evaluate,
                                     .has_method = has_method};
    arl_bridge = &bridge;
}
