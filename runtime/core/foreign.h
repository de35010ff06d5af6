// Which values the native functions leave to R, once that runs: its handles, its connections,
// arrays of three dimensions, and values of a class for which R has methods and we have not.

#ifndef ARL_CORE_FOREIGN_H
#define ARL_CORE_FOREIGN_H

#include "core/builtin.h"
#include "core/handle.h"

bool arl_is_handle_of_r(ArlValue v);
// A quick test that most calls fail: whether some argument is a handle, a list or has attributes.
bool arl_has_unusual_argument(const ArlCall *call);
// Whether R's function of this name should get the call. A default method asks about no class.
bool arl_is_call_for_r(const ArlCall *call, const char *name, bool is_default_method);
// The same, going by the value that the function works on.
bool arl_is_value_for_r(ArlValue v, const char *name);
bool arl_is_operand_for_r(ArlValue v, const char *operator_name);

#endif
