// Functions and calls.
//
// A signature reads like a call: "(name required (optional default) . rest)". A builtin has `...`
// in place of a rest parameter, at any place; the parameters after it match only their full names.
// The text of a default is documentation, with one exception: where a builtin or library function
// is called by name, the compiler passes the caller's frame for a default of `(current-env)`.
//
// A function may return ARL_PENDING, through arl_tail_call or arl_invisible. Whoever needs the
// value calls arl_settle, and whoever returns it passes it on. So tail calls take no stack, and a
// result stays invisible exactly as far as it stays in tail position.

#ifndef ARL_CORE_FUNCTION_H
#define ARL_CORE_FUNCTION_H

#include "core/value.h"

typedef struct {
    ArlValue name; // a string
    bool is_optional;
    bool takes_frame; // its default is (current-env)
} ArlParameter;

typedef struct ArlParameters {
    const char *function_name;
    int count;       // without the rest parameter or dots
    int before_rest; // how many stand before it; `count` if there is none
    bool has_rest;
    const ArlParameter *items;
    int fewest_plain; // how many unnamed arguments it takes to fill all that are required
} ArlParameters;

const ArlParameters *arl_parse_signature(const char *signature);
// Of any function; of a decorated one, those of the function inside.
const ArlParameters *arl_parameters(ArlValue function);

// The function's name as users see it: without the % of a private builtin.
const char *arl_shown_name(const ArlParameters *parameters);

enum { ARL_TO_REST = -1 };

// Matches arguments as R does. `names` holds a string or ARL_UNBOUND for each argument, or is null.
// Sets targets[i] to the parameter that argument i goes to, or ARL_TO_REST. Returns null, or the
// message of the error: an argument left over, repeated, ambiguous or missing.
const char *arl_match_arguments(const ArlParameters *parameters, int count, const ArlValue *names,
                                int *targets);

static inline bool arl_is_function(ArlValue v) {
    return arl_has_type(v, ARL_TYPE_FUNCTION);
}
// A closure with room for its captured values; `arity` as in ArlObject.
ArlValue arl_new_closure(ArlProcedure *procedure, ArlCode code, int arity, int captured_count);
// The function inside a decorated one; any other as it is.
ArlValue arl_undecorated(ArlValue function);
static inline bool arl_is_adapter(ArlValue v) {
    return arl_is_function(v) && (ARL_OBJECT(v)->flags & ARL_IS_ADAPTER);
}
// What makes two functions the same one: all adapters of a function count as one.
static inline ArlValue arl_function_identity(ArlValue function) {
    return arl_is_adapter(function) ? ARL_CAPTURED(function)[0] : function;
}
// What arl_attributes and arl_with_attributes do for a function.
const ArlAttribute *arl_decorations(ArlValue function);
ArlValue arl_decorate(ArlValue function, const ArlAttribute *attributes);

// These give the value, never ARL_PENDING, and leave arl_state.site as it was.
ArlValue arl_apply(ArlValue function, int count, const ArlValue *arguments, const ArlValue *names);
ArlValue arl_call0(ArlValue function);
ArlValue arl_call1(ArlValue function, ArlValue a);
ArlValue arl_call2(ArlValue function, ArlValue a, ArlValue b);

// These may give ARL_PENDING. arl_enter calls at once; arl_tail_call copies its arguments, and
// leaves the call to arl_settle.
ArlValue arl_enter(ArlValue function, int count, const ArlValue *arguments, const ArlValue *names);
ArlValue arl_tail_call(ArlValue function, int count, const ArlValue *arguments,
                       const ArlValue *names);
// On one value for each parameter, as arl/value.h describes.
ArlValue arl_run_code(ArlFunction *function, int count, const ArlValue *parameters);
// As arl_tail_call, on the elements of a list, whose names become keywords.
ArlValue arl_tail_apply(ArlValue function, ArlValue list);
ArlValue arl_invisible(ArlValue v);

// The value behind the ARL_PENDING that was just returned.
ArlValue arl_run_pending(void);
static inline ArlValue arl_settle(ArlValue result) {
    return result == ARL_PENDING ? arl_run_pending() : result;
}
ArlValue arl_settle_visibly(ArlValue result, bool *is_visible);
// As arl_settle, but stops at a tail call of `function` on one argument, and gives that argument.
ArlValue arl_settle_until(ArlValue result, ArlValue function, bool *has_stopped);

// A macro is a function that signals an error when called. The transformer is #nil in a program
// that cannot expand anything. `home` is the environment of the defmacro.
ArlValue arl_new_macro(ArlValue name, ArlValue transformer, ArlEnv *home);
// These look inside a decorated function.
bool arl_is_macro(ArlValue v);
ArlValue arl_macro_name(ArlValue macro);
ArlValue arl_macro_transformer(ArlValue macro);
ArlEnv *arl_macro_home(ArlValue macro);

// A promise, or with ARL_IS_LAZY in its header an argument of an ARL_LAZY builtin.
typedef struct {
    ArlObject header;
    ArlValue expression; // as written
    ArlValue thunk;
    ArlValue value; // ARL_UNBOUND until forced
} ArlPromise;

ArlValue arl_new_promise(ArlValue expression, ArlValue thunk, bool is_lazy_argument);
ArlValue arl_force(ArlValue v);

#endif
