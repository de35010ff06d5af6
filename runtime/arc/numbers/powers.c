// sqrt and expt, which are exact wherever they can be.

#include "arc/numbers/tower.h"

// The exact root of a rational that is not negative, or ARL_UNBOUND.
static ArlValue rational_root(ArlValue q) {
    ArlValue top = arl_arc_integer_root(arl_arc_numerator(q));
    ArlValue bottom = top == ARL_UNBOUND ? top : arl_arc_integer_root(arl_arc_denominator(q));
    return bottom == ARL_UNBOUND ? bottom : arl_arc_reduced_ratio(top, bottom);
}

// Times 2 to a power of any size.
static double scaled(double number, double exponent) {
    return ldexp(number, (int)fmax(-1e6, fmin(exponent, 1e6)));
}

static ArlValue real_root(ArlValue x) {
    if (arl_arc_real_is_less(x, ARC_ZERO)) {
        return arl_arc_complex(ARC_ZERO, real_root(arl_arc_negate(x)));
    }
    ArlValue root = ARL_IS_DOUBLE(x) ? ARL_UNBOUND : rational_root(x);
    if (root != ARL_UNBOUND) {
        return root;
    }
    int64_t exponent;
    double inexact = sqrt(arl_arc_to_scaled_double(x, &exponent));
    return arl_double(exponent ? scaled(inexact, (double)exponent / 2) : inexact);
}

// The root of x + yi is r + (y / 2r)i, where r is the root of the mean of x and the magnitude.
static ArlValue complex_root(ArlValue z) {
    ArlValue magnitude = arl_arc_is_inexact(z) ? ARL_UNBOUND : rational_root(arl_arc_norm(z));
    ArlValue real = magnitude == ARL_UNBOUND
                        ? ARL_UNBOUND
                        : rational_root(arl_arc_divide(arl_arc_add(magnitude, arl_arc_real_part(z)),
                                                       ARC_FIXNUM(2)));
    if (real == ARL_UNBOUND) {
        return arl_arc_inexact_complex(csqrt(arl_arc_to_complex(z)));
    }
    return arl_arc_complex(real,
                           arl_arc_divide(arl_arc_imaginary_part(z), arl_arc_add(real, real)));
}

ArlValue arl_arc_square_root(ArlValue z) {
    if (ARL_IS_DOUBLE(z) && ARL_DOUBLE_OF(z) >= 0) {
        return arl_double(sqrt(ARL_DOUBLE_OF(z)));
    }
    arl_arc_check_number("sqrt", z);
    return arl_arc_is_complex(z) ? complex_root(z) : real_root(z);
}

ARC_PRIMITIVE(sqrt, "(sqrt x)", "The square root of x, which is exact if it can be.", 0,
              ArlValue x) {
    return arl_arc_square_root(x);
}

static ArlValue power_by_squaring(ArlValue base, uint64_t power) {
    if (power <= 1) {
        return power ? base : ARC_ONE;
    }
    ArlValue half = power_by_squaring(base, power / 2);
    ArlValue square = arl_arc_multiply(half, half);
    return power % 2 ? arl_arc_multiply(square, base) : square;
}

// -1, i or -i, whose powers go round.
static bool is_unit(ArlValue z) {
    return z == ARC_FIXNUM(-1) || (arl_arc_real_part(z) == ARC_ZERO && arl_arc_norm(z) == ARC_ONE);
}

// About how many bits each multiplication by an exact complex number adds to a part.
static double growth(ArlValue z) {
    ArlValue norm = arl_arc_norm(z);
    int64_t bits = arl_arc_bit_length(arl_arc_numerator(norm)) +
                   arl_arc_bit_length(arl_arc_denominator(norm)) +
                   arl_arc_bit_length(arl_arc_denominator(arl_arc_real_part(z)));
    return (double)(bits - 2) / 2;
}

// The base is exact and not 0 or 1, and the power an integer.
static ArlValue exact_power(ArlValue base, ArlValue power) {
    if (is_unit(base)) {
        return power_by_squaring(base, arl_arc_integer_modulo(power, ARC_FIXNUM(4)) - ARC_ZERO);
    }
    if (!ARC_IS_FIXNUM(power)) {
        arl_arc_check_bits(INFINITY);
    }
    uint64_t count = arl_arc_low_limb(power);
    base = power < ARC_ZERO ? arl_arc_divide(ARC_ONE, base) : base;
    if (arl_arc_is_complex(base)) {
        arl_arc_check_bits(growth(base) * (double)count);
        return power_by_squaring(base, count);
    }
    return arl_arc_reduced_ratio(arl_arc_integer_power(arl_arc_numerator(base), count),
                                 arl_arc_integer_power(arl_arc_denominator(base), count));
}

static ArlValue power_of_zero(ArlValue power) {
    if (ARL_IS_DOUBLE(power)) {
        return arl_double(pow(0, ARL_DOUBLE_OF(power)));
    }
    if (arl_arc_real_is_less(ARC_ZERO, arl_arc_real_part(power))) {
        return arl_arc_is_inexact(power) ? arl_double(0) : ARC_ZERO;
    }
    arl_error("/: division by zero");
}

// Of two reals, where the result is real too.
static double real_power(ArlValue base, ArlValue power) {
    int64_t exponent;
    double x = arl_arc_to_scaled_double(base, &exponent);
    double y = arl_arc_to_double(power);
    // A bignum's parity does not survive as a double.
    bool is_odd = arl_arc_is_integer(power) ? arl_arc_integer_is_odd(power) : fabs(fmod(y, 2)) == 1;
    double shift = (double)exponent * y;
    double magnitude = exponent == 0 ? pow(fabs(x), y)
                       : fabs(y) > 2
                           ? exp2(shift)
                           : scaled(pow(fabs(x), y) * exp2(shift - floor(shift)), floor(shift));
    return signbit(x) && is_odd ? -magnitude : magnitude;
}

static bool has_fraction(ArlValue real) {
    return ARL_IS_DOUBLE(real) ? ARL_DOUBLE_OF(real) > floor(ARL_DOUBLE_OF(real))
                               : arl_arc_is_ratio(real);
}

static ArlValue inexact_power(ArlValue base, ArlValue power) {
    if (arl_arc_is_real(base) && arl_arc_is_real(power) &&
        !(has_fraction(power) && arl_arc_real_is_less(base, ARC_ZERO))) {
        return arl_double(real_power(base, power));
    }
    if (ARC_IS_FIXNUM(power)) {
        ArlValue product = power_by_squaring(base, arl_arc_low_limb(power));
        return power < ARC_ZERO ? arl_arc_divide(ARC_ONE, product) : product;
    }
    double complex logarithm = arl_arc_logarithm(base);
    return arl_arc_inexact_complex(cexp(arl_arc_is_real(power)
                                            ? logarithm * arl_arc_to_double(power)
                                            : logarithm * arl_arc_to_complex(power)));
}

ARC_PRIMITIVE(expt, "(expt base power)", "base to that power.", 0, ArlValue base, ArlValue power) {
    arl_arc_check_number("expt", base);
    arl_arc_check_number("expt", power);
    if (power == ARC_ZERO || base == ARC_ONE) {
        return ARC_ONE;
    }
    if (base == ARC_ZERO) {
        return power_of_zero(power);
    }
    if (arl_arc_numerator(power) == ARC_ONE && arl_arc_denominator(power) == ARC_FIXNUM(2)) {
        return arl_arc_square_root(base);
    }
    return arl_arc_is_integer(power) && !arl_arc_is_inexact(base) ? exact_power(base, power)
                                                                  : inexact_power(base, power);
}
