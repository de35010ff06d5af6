// Integers and ratios alike, and their conversion to and from doubles. Nothing here checks a type,
// or a divisor for zero.

#ifndef ARL_ARC_NUMBERS_RATIONAL_H
#define ARL_ARC_NUMBERS_RATIONAL_H

#include "arc/numbers/integer.h"

// In lowest terms, with a denominator above 1.
typedef struct {
    ArlObject header;
    ArlValue numerator;
    ArlValue denominator;
} ArcRatio;

static inline bool arl_arc_is_ratio(ArlValue v) {
    return arl_arc_has_type(v, ARC_TYPE_RATIO);
}
static inline ArlValue arl_arc_numerator(ArlValue q) {
    return arl_arc_is_ratio(q) ? ((const ArcRatio *)q)->numerator : q;
}
static inline ArlValue arl_arc_denominator(ArlValue q) {
    return arl_arc_is_ratio(q) ? ((const ArcRatio *)q)->denominator : ARC_ONE;
}
static inline bool arl_arc_rational_is_negative(ArlValue q) {
    return arl_arc_integer_is_negative(arl_arc_numerator(q));
}

// The quotient of two integers; the second function needs them to have no common factor.
ArlValue arl_arc_ratio(ArlValue numerator, ArlValue denominator);
ArlValue arl_arc_reduced_ratio(ArlValue numerator, ArlValue denominator);

int arl_arc_rational_compare(ArlValue a, ArlValue b);
ArlValue arl_arc_rational_add(ArlValue a, ArlValue b);
ArlValue arl_arc_rational_subtract(ArlValue a, ArlValue b);
ArlValue arl_arc_rational_multiply(ArlValue a, ArlValue b);
ArlValue arl_arc_rational_divide(ArlValue a, ArlValue b);

// The true value of a finite double.
ArlValue arl_arc_rational_of(double number);
// The nearest double to a quotient of integers, whose denominator is positive.
double arl_arc_quotient_to_double(ArlValue numerator, ArlValue denominator);
// A real as the result times 2 to the `*exponent`. That is 0 unless the real is too large or too
// small for a double, and it is always even.
double arl_arc_to_scaled_double(ArlValue real, int64_t *exponent);

#endif
