// R's evaluation of a quoted form, for r-eval, base::eval and do.call. It only looks names up and
// calls functions, so a program that uses it needs no compiler.

#ifndef ARL_BASE_CONTROL_EVALUATE_H
#define ARL_BASE_CONTROL_EVALUATE_H

#include "core/value.h"

// May give ARL_PENDING.
ArlValue arl_evaluate(ArlValue form, ArlEnv *env);
// A call of ~ as a formula that remembers its scope.
ArlValue arl_formula(ArlValue form, ArlEnv *env);

#endif
