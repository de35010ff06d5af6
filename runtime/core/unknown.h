// What happens when a lookup finds nothing: R may have the name, or else it is an error.

#ifndef ARL_CORE_UNKNOWN_H
#define ARL_CORE_UNKNOWN_H

#include "core/advice.h"
#include "core/r_names.h"

// After a failed lookup from `env`: R's value or function of the name, or one of the errors below.
ArlValue arl_value_at_last(const ArlEnv *env, ArlValue name);
ArlValue arl_function_at_last(const ArlEnv *env, ArlValue name);
// "object 'x' not found" and "could not find function \"f\"".
_Noreturn void arl_unknown_value(const ArlEnv *env, const char *name);
_Noreturn void arl_unknown_function(const ArlEnv *env, const char *name);
// The error of a set!.
_Noreturn void arl_unknown_variable(const ArlEnv *env, const char *name);

// The advice on one of those errors, or null. It is worked out only if the error is reported,
// and by arl_adviser, which arl_link_names sets.
const char *arl_unknown_hint(ArlValue condition);
extern __typeof__(arl_advise) *arl_adviser;

#endif
