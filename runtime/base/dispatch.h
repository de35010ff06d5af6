// S3 dispatch, and functions given by name.
//
// A method is a function named generic.class. It is looked for in the scope of the call, if the
// compiler has passed that; then at the top level, in the program's modules, and in R's global
// environment.

#ifndef ARL_BASE_DISPATCH_H
#define ARL_BASE_DISPATCH_H

#include "core/builtin.h"

// The program's function generic.class for the first class of the object that has one, or
// ARL_UNBOUND. An object without a class attribute has none.
ArlValue arl_find_method(const char *generic, ArlValue object);
// For a generic builtin: calls the method for its first argument on all its arguments. Gives the
// result, which may be ARL_PENDING, or ARL_UNBOUND if neither the program nor R has a method.
ArlValue arl_dispatch(const ArlCall *call, const char *generic);
// For a builtin (generic x ...): calls the program's method for x, or else `otherwise`. May give
// ARL_PENDING.
ArlValue arl_dispatch_or(const ArlCall *call, const char *generic, const ArlFunction *otherwise);
// A function, or the one that a string or symbol names.
ArlValue arl_arg_function(const ArlCall *call, int index);

// The rest is for UseMethod and NextMethod.

// A walk along the classes of an object, and then "default".
typedef struct {
    ArlValue object;
    ArlValue classes; // a character vector
    int32_t next;     // the position of the class to try; just past the last, "default"
    ArlEnv *scope;    // or null
    ArlValue builtin; // R's own function of the generic's name, which comes last; or #nil
    ArlValue method;  // that it has come to; likewise its name, and the generic's share of that
    ArlValue method_name;
    size_t generic_length;
} ArlMethodSearch;

// The class attribute, or else the implicit classes, such as "integer" and "numeric".
ArlValue arl_dispatch_classes(ArlValue object);
// Goes on to the next method, and gives it; or ARL_UNBOUND.
ArlValue arl_next_method(ArlMethodSearch *search, const char *generic);
// The search that found a method most recently. A method that calls NextMethod reads it on entry.
const ArlMethodSearch *arl_latest_search(void);

typedef struct {
    int count;
    ArlValue *values;
    ArlValue *names; // a string or ARL_UNBOUND for each
} ArlArguments;

// Runs a builtin without dispatch. It does not get the arguments named in `optional`, a character
// vector, unless it has such parameters. May give ARL_PENDING.
ArlValue arl_call_without_dispatch(ArlValue builtin, ArlArguments arguments, ArlValue optional);
// The position of the parameter with exactly this name, or -1.
int arl_parameter_position(const ArlParameters *parameters, ArlValue name);

#endif
