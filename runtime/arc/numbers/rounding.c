// From exact numbers to the nearest double and back, and from reals to integers.

#include "arc/numbers/tower.h"
#include <float.h>

enum { LEAST_EXPONENT = DBL_MIN_EXP - DBL_MANT_DIG }; // of the last bit of any double

ArlValue arl_arc_rational_of(double number) {
    if (fabs(number) < 0x1p63 && number == (double)(int64_t)number) {
        return arl_arc_integer((int64_t)number);
    }
    int exponent;
    int64_t digits = (int64_t)ldexp(frexp(number, &exponent), DBL_MANT_DIG);
    int zeros = __builtin_ctzl((uint64_t)digits);
    ArlValue odd = arl_arc_integer(digits / ((int64_t)1 << zeros));
    exponent += zeros - DBL_MANT_DIG;
    return exponent >= 0 ? arl_arc_integer_shift(odd, exponent)
                         : arl_arc_reduced_ratio(odd, arl_arc_integer_shift(ARC_ONE, -exponent));
}

// The first 62 or 63 bits of a quotient's magnitude, and the exponent of the last. That bit is also
// set if any after it is, which is all that rounding needs to know of them.
static uint64_t leading_bits(ArlValue numerator, ArlValue denominator, int64_t *exponent) {
    *exponent = arl_arc_bit_length(numerator) - arl_arc_bit_length(denominator) - 62;
    ArlValue remainder;
    ArlValue bits = arl_arc_integer_divide(
        arl_arc_integer_shift(numerator, *exponent < 0 ? -*exponent : 0),
        arl_arc_integer_shift(denominator, *exponent > 0 ? *exponent : 0), &remainder);
    return arl_arc_low_limb(bits) | (remainder != ARC_ZERO);
}

// A subnormal result has fewer bits, and must not be rounded twice.
static double nearest_double(uint64_t bits, int64_t exponent) {
    int64_t dropped = 64 - __builtin_clzl(bits) - DBL_MANT_DIG;
    dropped = exponent + dropped < LEAST_EXPONENT ? LEAST_EXPONENT - exponent : dropped;
    if (dropped >= 64 || exponent > DBL_MAX_EXP) {
        return dropped >= 64 ? 0 : INFINITY;
    }
    ARL_ASSUME(dropped > 0); // there are at least 62 bits
    uint64_t half = (uint64_t)1 << (dropped - 1);
    uint64_t kept = (bits + half - 1 + (bits >> dropped & 1)) >> dropped;
    return ldexp((double)kept, (int)(exponent + dropped));
}

double arl_arc_quotient_to_double(ArlValue numerator, ArlValue denominator) {
    if (numerator == ARC_ZERO) {
        return 0;
    }
    if (ARC_ARE_FIXNUMS(numerator, denominator)) {
        return (double)ARC_FIXNUM_OF(numerator) / (double)ARC_FIXNUM_OF(denominator);
    }
    const ArcLimbs *top = ARC_LIMBS(numerator);
    double magnitude;
    if (denominator == ARC_ONE && top->size <= 2) {
        magnitude = top->size == 1 ? (double)top->limbs[0] : (double)arl_arc_wide_of(numerator);
    } else {
        int64_t exponent;
        uint64_t bits = leading_bits(numerator, denominator, &exponent);
        magnitude = nearest_double(bits, exponent);
    }
    return top->is_negative ? -magnitude : magnitude;
}

double arl_arc_to_double(ArlValue real) {
    if (ARL_IS_DOUBLE(real)) {
        return ARL_DOUBLE_OF(real);
    }
    if (ARC_IS_FIXNUM(real)) {
        return (double)ARC_FIXNUM_OF(real);
    }
    arl_arc_check_real("coerce", real);
    return arl_arc_quotient_to_double(arl_arc_numerator(real), arl_arc_denominator(real));
}

double arl_arc_to_scaled_double(ArlValue real, int64_t *exponent) {
    double nearest = arl_arc_to_double(real);
    *exponent = 0;
    if (ARL_IS_DOUBLE(real) || real == ARC_ZERO || isnormal(nearest)) {
        return nearest;
    }
    uint64_t bits = leading_bits(arl_arc_numerator(real), arl_arc_denominator(real), exponent);
    int shift = 62 + (*exponent % 2 != 0);
    *exponent += shift;
    return copysign(ldexp((double)bits, -shift), nearest);
}

static double finite_double(const char *primitive, ArlValue v) {
    if (!ARL_IS_DOUBLE(v) || !isfinite(ARL_DOUBLE_OF(v))) {
        arl_arc_type_error(primitive, "a finite real number", v);
    }
    return ARL_DOUBLE_OF(v);
}

ArlValue arl_arc_truncate(ArlValue real) {
    if (ARL_IS_DOUBLE(real) && fabs(ARL_DOUBLE_OF(real)) < 0x1p48) {
        return ARC_FIXNUM((int64_t)ARL_DOUBLE_OF(real));
    }
    if (arl_arc_is_rational(real)) {
        return arl_arc_integer_quotient(arl_arc_numerator(real), arl_arc_denominator(real));
    }
    return arl_arc_rational_of(trunc(finite_double("trunc", real)));
}

ArlValue arl_arc_round(ArlValue real) {
    if (!arl_arc_is_rational(real)) {
        return arl_arc_rational_of(nearbyint(finite_double("coerce", real)));
    }
    if (!arl_arc_is_ratio(real)) {
        return real;
    }
    ArlValue remainder;
    ArlValue whole =
        arl_arc_integer_divide(arl_arc_numerator(real), arl_arc_denominator(real), &remainder);
    int64_t sign = arl_arc_integer_is_negative(remainder) ? -1 : 1;
    int order = arl_arc_integer_compare(arl_arc_integer_multiply(remainder, ARC_FIXNUM(2 * sign)),
                                        arl_arc_denominator(real));
    return order > 0 || (order == 0 && arl_arc_integer_is_odd(whole))
               ? arl_arc_integer_add(whole, ARC_FIXNUM(sign))
               : whole;
}

ARC_PRIMITIVE(trunc, "(trunc x)", "The integer part of x, as an int.", 0, ArlValue x) {
    return arl_arc_truncate(x);
}

ARC_PRIMITIVE(exact, "(exact x)", "Whether x is an int.", 0, ArlValue x) {
    return arl_arc_bool(arl_arc_is_integer(x));
}
