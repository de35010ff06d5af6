// Arithmetic on ratios. Common factors are taken out before multiplying, where the numbers are
// smallest (Knuth, The Art of Computer Programming, 4.5.1).

#include "arc/numbers/rational.h"

ArlValue arl_arc_reduced_ratio(ArlValue numerator, ArlValue denominator) {
    if (arl_arc_integer_is_negative(denominator)) {
        numerator = arl_arc_integer_subtract(ARC_ZERO, numerator);
        denominator = arl_arc_integer_subtract(ARC_ZERO, denominator);
    }
    if (denominator == ARC_ONE) {
        return numerator;
    }
    ArcRatio *ratio = ARL_NEW(ArcRatio);
    *ratio = (ArcRatio){{.type = ARC_TYPE_RATIO}, numerator, denominator};
    return (ArlValue)ratio;
}

// The division finds a whole quotient at once, and is otherwise the first step of the gcd.
ArlValue arl_arc_ratio(ArlValue numerator, ArlValue denominator) {
    ArlValue remainder;
    ArlValue whole = arl_arc_integer_divide(numerator, denominator, &remainder);
    if (remainder == ARC_ZERO) {
        return whole;
    }
    ArlValue common = arl_arc_integer_gcd(remainder, denominator);
    return arl_arc_reduced_ratio(arl_arc_integer_quotient(numerator, common),
                                 arl_arc_integer_quotient(denominator, common));
}

int arl_arc_rational_compare(ArlValue a, ArlValue b) {
    return arl_arc_integer_compare(
        arl_arc_integer_multiply(arl_arc_numerator(a), arl_arc_denominator(b)),
        arl_arc_integer_multiply(arl_arc_numerator(b), arl_arc_denominator(a)));
}

static ArlValue combine(ArlValue a, ArlValue b, ArlValue (*add)(ArlValue, ArlValue)) {
    ArlValue shared = arl_arc_integer_gcd(arl_arc_denominator(a), arl_arc_denominator(b));
    ArlValue only_a = arl_arc_integer_quotient(arl_arc_denominator(a), shared);
    ArlValue only_b = arl_arc_integer_quotient(arl_arc_denominator(b), shared);
    ArlValue sum = add(arl_arc_integer_multiply(arl_arc_numerator(a), only_b),
                       arl_arc_integer_multiply(arl_arc_numerator(b), only_a));
    ArlValue common = arl_arc_integer_gcd(sum, shared);
    return arl_arc_reduced_ratio(
        arl_arc_integer_quotient(sum, common),
        arl_arc_integer_multiply(only_a, arl_arc_integer_quotient(arl_arc_denominator(b), common)));
}

ArlValue arl_arc_rational_add(ArlValue a, ArlValue b) {
    return combine(a, b, arl_arc_integer_add);
}

ArlValue arl_arc_rational_subtract(ArlValue a, ArlValue b) {
    return combine(a, b, arl_arc_integer_subtract);
}

static ArlValue scale(ArlValue a, ArlValue times, ArlValue over) {
    ArlValue first = arl_arc_integer_gcd(arl_arc_numerator(a), over);
    ArlValue second = arl_arc_integer_gcd(times, arl_arc_denominator(a));
    return arl_arc_reduced_ratio(
        arl_arc_integer_multiply(arl_arc_integer_quotient(arl_arc_numerator(a), first),
                                 arl_arc_integer_quotient(times, second)),
        arl_arc_integer_multiply(arl_arc_integer_quotient(arl_arc_denominator(a), second),
                                 arl_arc_integer_quotient(over, first)));
}

ArlValue arl_arc_rational_multiply(ArlValue a, ArlValue b) {
    return scale(a, arl_arc_numerator(b), arl_arc_denominator(b));
}

ArlValue arl_arc_rational_divide(ArlValue a, ArlValue b) {
    return scale(a, arl_arc_denominator(b), arl_arc_numerator(b));
}
