// What happens when a lookup finds nothing. Every path ends in arl_require_native, so that a name
// which R has is told apart from a slip of the pen.

#ifndef ARL_CORE_UNKNOWN_H
#define ARL_CORE_UNKNOWN_H

#include "core/advice.h"

// Whether one of R's default packages has the name.
bool arl_is_name_of_r(const char *name);
// After a failed lookup from `env`: signals "needs R" if it got as far as the base environment,
// and one of R's default packages has the name. Otherwise it returns.
void arl_require_native(const ArlEnv *env, const char *name);
// That, or else "object 'x' not found" and "could not find function \"f\"".
_Noreturn void arl_unknown_value(const ArlEnv *env, const char *name);
_Noreturn void arl_unknown_function(const ArlEnv *env, const char *name);
// The error of a set!.
_Noreturn void arl_unknown_variable(const ArlEnv *env, const char *name);

// The advice on one of those errors, or null. It is worked out only if the error is reported,
// and by arl_adviser, which arl_link_names sets.
const char *arl_unknown_hint(ArlValue condition);
extern __typeof__(arl_advise) *arl_adviser;

#endif
