// The objects that hold code: closures, decorated functions, macros and promises.

#include "core/function.h"
#include "core/heap.h"

// The captured values of a decorated function, and of a macro.
enum { DECORATED_FUNCTION, DECORATED_ATTRIBUTES, DECORATED_SIZE };
enum { MACRO_NAME, MACRO_TRANSFORMER, MACRO_HOME, MACRO_SIZE };

ArlValue arl_new_closure(ArlProcedure *procedure, ArlCode code, int arity, int captured_count) {
    ArlFunction *closure =
        arl_alloc(sizeof(ArlFunction) + (size_t)captured_count * sizeof(ArlValue));
    closure->header = (ArlObject){ARL_TYPE_FUNCTION, (uint8_t)arity, 0, (uint32_t)captured_count};
    closure->code = code;
    closure->procedure = procedure;
    return (ArlValue)closure;
}

static bool is_decorated(ArlValue v) {
    return arl_is_function(v) && (ARL_OBJECT(v)->flags & ARL_IS_DECORATED);
}

// Of what is sure to be a function.
static ArlValue innermost(ArlValue function) {
    bool has_inner = (ARL_OBJECT(function)->flags & ARL_IS_DECORATED) != 0;
    return has_inner ? ARL_CAPTURED(function)[DECORATED_FUNCTION] : function;
}

ArlValue arl_undecorated(ArlValue function) {
    return arl_is_function(function) ? innermost(function) : function;
}

const ArlAttribute *arl_decorations(ArlValue function) {
    return is_decorated(function)
               ? (const ArlAttribute *)ARL_CAPTURED(function)[DECORATED_ATTRIBUTES]
               : NULL;
}

ArlValue arl_decorate(ArlValue function, const ArlAttribute *attributes) {
    ArlValue inner = innermost(function);
    if (!attributes) {
        return inner;
    }
    ArlValue decorated =
        arl_new_closure(ARL_FUNCTION(inner)->procedure, NULL, ARL_NO_ARITY, DECORATED_SIZE);
    ARL_OBJECT(decorated)->flags = ARL_IS_DECORATED;
    ARL_CAPTURED(decorated)[DECORATED_FUNCTION] = inner;
    ARL_CAPTURED(decorated)[DECORATED_ATTRIBUTES] = (ArlValue)attributes;
    return decorated;
}

ArlValue arl_new_macro(ArlValue name, ArlValue transformer, ArlEnv *home) {
    static ArlProcedure without_transformer = {.signature = "(macro . operands)"};
    ArlProcedure *procedure =
        arl_is_function(transformer) ? ARL_FUNCTION(transformer)->procedure : &without_transformer;
    ArlValue macro = arl_new_closure(procedure, NULL, ARL_NO_ARITY, MACRO_SIZE);
    ARL_OBJECT(macro)->flags = ARL_IS_MACRO;
    ARL_CAPTURED(macro)[MACRO_NAME] = arl_is_symbol(name) ? arl_symbol(name)->name : name;
    ARL_CAPTURED(macro)[MACRO_TRANSFORMER] = transformer;
    ARL_CAPTURED(macro)[MACRO_HOME] = (ArlValue)home;
    return macro;
}

bool arl_is_macro(ArlValue v) {
    return arl_is_function(v) && (ARL_OBJECT(arl_undecorated(v))->flags & ARL_IS_MACRO);
}

ArlValue arl_macro_name(ArlValue macro) {
    return ARL_CAPTURED(innermost(macro))[MACRO_NAME];
}

ArlValue arl_macro_transformer(ArlValue macro) {
    return ARL_CAPTURED(innermost(macro))[MACRO_TRANSFORMER];
}

ArlEnv *arl_macro_home(ArlValue macro) {
    return (ArlEnv *)ARL_CAPTURED(innermost(macro))[MACRO_HOME];
}

ArlValue arl_new_promise(ArlValue expression, ArlValue thunk, bool is_lazy_argument) {
    ArlPromise *promise = ARL_NEW(ArlPromise);
    promise->header.type = ARL_TYPE_PROMISE;
    promise->header.flags = is_lazy_argument ? ARL_IS_LAZY : 0;
    promise->expression = expression;
    promise->thunk = thunk;
    return (ArlValue)promise;
}

ArlValue arl_force(ArlValue v) {
    if (!arl_has_type(v, ARL_TYPE_PROMISE)) {
        return v;
    }
    ArlPromise *promise = (ArlPromise *)v;
    if (promise->value == ARL_UNBOUND) {
        ArlValue value = arl_call0(promise->thunk);
        // If the thunk forced this promise itself, the value that came first stands.
        if (promise->value == ARL_UNBOUND) {
            promise->value = value;
        }
        // A forced stream must not keep its earlier elements alive.
        if (!(promise->header.flags & ARL_IS_LAZY)) {
            promise->thunk = ARL_NIL;
        }
    }
    return promise->value;
}
