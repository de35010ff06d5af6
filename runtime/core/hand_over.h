// A native function hands its whole call to R's function of the same name when it does not cover
// it.
//
//   an option, or a shape    the builtin says so, with arl_hand_over or arl_give_up
//   a keyword that it lacks  it is in r-options.txt, and left over or in ARL_PARTIAL's dots
//   a value of R's           while R runs, each call of a builtin is tested for one (foreign.h)
//
// Without R, the first two are errors that name the function and say "needs R". The results may be
// ARL_PENDING, for an invisible value.

#ifndef ARL_CORE_HAND_OVER_H
#define ARL_CORE_HAND_OVER_H

#include "core/builtin.h"

// For a builtin to return. The text says what is not covered, such as "the :method \"kendall\"".
ArlValue arl_hand_over(const ArlCall *call, const char *format, ...) ARL_PRINTF(2);
// The same from any depth below a builtin that is ARL_PARTIAL, before that has had any effect.
_Noreturn void arl_give_up(const char *format, ...) ARL_PRINTF(1);
// Gives up if the option was given.
void arl_refuse_arg(const ArlCall *call, int index);
// For a builtin whose first argument is an array of more than two dimensions.
ArlValue arl_hand_over_array(const ArlCall *call);
static inline bool arl_is_deep_array(ArlValue v) {
    return arl_attributes(v) != NULL && arl_length(arl_attribute(v, ARL_SYMBOL("dim"))) > 2;
}
static inline bool arl_indexes_array(const ArlCall *call) {
    return call->dot_count > 2 && arl_is_deep_array(call->args[0]);
}
// R's operator or accessor on two operands, of which b is ARL_UNBOUND for a unary one. R runs.
ArlValue arl_operate_in_r(const char *name, ArlValue a, ArlValue b);

// How a builtin is run if it is ARL_PARTIAL or R is running.
ArlValue arl_run_with_r_behind(const ArlCall *call);
// For a generic builtin for which the program has no method: R's result, or ARL_UNBOUND.
ArlValue arl_dispatch_to_r(const ArlCall *call);
// For arguments that do not match a function's parameters: likewise.
ArlValue arl_hand_over_unmatched(const ArlFunction *function, int count, const ArlValue *arguments,
                                 const ArlValue *names);

// Whether a function is the native version of one of R's.
static inline bool arl_stands_for_r(const ArlFunction *function) {
    return (function->header.flags & ARL_IS_BUILTIN) &&
           !(function->procedure->flags & (ARL_CORE | ARL_PRIVATE));
}

#endif
