// Arithmetic on fixnums and bignums. Nothing here checks a type, or a divisor for zero.

#ifndef ARL_ARC_NUMBERS_INTEGER_H
#define ARL_ARC_NUMBERS_INTEGER_H

#include "arc/numbers/bignum.h"

#define ARC_ONE ARC_FIXNUM(1)

static inline bool arl_arc_integer_is_odd(ArlValue n) {
    return arl_arc_low_limb(n) & 1;
}
// Of the magnitude; 0 for zero.
static inline int64_t arl_arc_bit_length(ArlValue n) {
    const ArcLimbs *view = ARC_LIMBS(n);
    return view->size ? view->size * 64 - __builtin_clzl(view->limbs[view->size - 1]) : 0;
}

// Negative, zero or positive, as a - b is.
int arl_arc_integer_compare(ArlValue a, ArlValue b);
ArlValue arl_arc_integer_add(ArlValue a, ArlValue b);
ArlValue arl_arc_integer_subtract(ArlValue a, ArlValue b);
ArlValue arl_arc_integer_multiply(ArlValue a, ArlValue b);
// n times 2 to the power `bits`, which is not negative.
ArlValue arl_arc_integer_shift(ArlValue n, int64_t bits);
ArlValue arl_arc_integer_power(ArlValue base, uint64_t power);
// Of an integer that is not negative; ARL_UNBOUND if it is no square.
ArlValue arl_arc_integer_root(ArlValue n);

// The quotient is rounded toward zero, so the remainder has the sign of a.
ArlValue arl_arc_integer_divide(ArlValue a, ArlValue b, ArlValue *remainder);
ArlValue arl_arc_integer_quotient(ArlValue a, ArlValue b);
// It has the sign of b.
ArlValue arl_arc_integer_modulo(ArlValue a, ArlValue b);
// Positive. b is not zero.
ArlValue arl_arc_integer_gcd(ArlValue a, ArlValue b);

#endif
