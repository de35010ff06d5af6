// S3 dispatch, and functions given by name.

#ifndef ARL_BASE_DISPATCH_H
#define ARL_BASE_DISPATCH_H

#include "core/builtin.h"

// The program's function generic.class for the first class of the object that has one, or
// ARL_UNBOUND. An object without a class attribute has none.
ArlValue arl_find_method(const char *generic, ArlValue object);
// For a generic builtin: calls the method for its first argument on all its arguments. Gives the
// result, which may be ARL_PENDING, or ARL_UNBOUND if there is no method.
ArlValue arl_dispatch(const ArlCall *call, const char *generic);
// A function, or the one that a string or symbol names.
ArlValue arl_arg_function(const ArlCall *call, int index);

#endif
