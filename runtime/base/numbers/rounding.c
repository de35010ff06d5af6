// Rounding to whole numbers, to decimal places and to significant digits.

#include "base/numbers/mapping.h"
#include <float.h>

ARL_BUILTIN(floor, "(floor x)", ARL_PURE,
            "Round each number down to a whole one, as a double.\n"
            "@examples (floor -1.2) ; => -2") {
    return arl_map_numbers(call, floor, NULL);
}

ARL_BUILTIN(ceiling, "(ceiling x)", ARL_PURE,
            "Round each number up to a whole one, as a double.\n"
            "@examples (ceiling 1.2) ; => 2") {
    return arl_map_numbers(call, ceil, NULL);
}

ARL_BUILTIN(trunc, "(trunc x)", ARL_PURE,
            "Drop the fraction of each number, which rounds it toward zero.\n"
            "@examples (trunc -1.7) ; => -1") {
    return arl_map_numbers(call, trunc, NULL);
}

// In extended precision, so that the result is the double nearest to the true power.
static double power_of_ten(int exponent) {
    long double power = 1;
    long double factor = 10;
    for (int rest = exponent < 0 ? -exponent : exponent; rest > 0; rest /= 2) {
        power *= rest % 2 == 1 ? factor : 1;
        factor *= factor;
    }
    return (double)(exponent < 0 ? 1 / power : power);
}

// A power of ten as two factors, since tiny numbers need one that is past the largest double.
typedef struct {
    double most;
    double rest;
} Scale;

static Scale scale_of(int exponent) {
    int most = exponent > DBL_MAX_10_EXP ? DBL_MAX_10_EXP : exponent;
    return (Scale){power_of_ten(most), power_of_ten(exponent - most)};
}

// Scaling x rounds it, which can make a tie of what is none. So this takes the candidates on both
// sides back to the scale of x, and picks the nearer there.
static double round_positive(double x, int places) {
    Scale scale = scale_of(places);
    double scaled = x * scale.most * scale.rest;
    double whole = floor(scaled);
    double below = whole / scale.most / scale.rest;
    double above = ceil(scaled) / scale.most / scale.rest;
    if (x - below == above - x) {
        return fmod(whole, 2) == 0 ? below : above;
    }
    return x - below < above - x ? below : above;
}

static double round_to_places(double x, double digits) {
    if (digits == 0) {
        return rint(x);
    }
    if (!isfinite(x) || x == 0 || digits > DBL_MAX_10_EXP + DBL_DIG) {
        return x;
    }
    if (digits < -DBL_MAX_10_EXP) {
        return 0;
    }
    int places = (int)floor(digits + 0.5);
    double digits_before_point = (logb(x) + 0.5) * log10(2);
    return places + digits_before_point > DBL_DIG ? x
                                                  : copysign(round_positive(fabs(x), places), x);
}

static ArlComplex round_parts(ArlComplex z, ArlComplex digits) {
    if (isnan(digits.real)) {
        return (ArlComplex){digits.real, digits.real};
    }
    return (ArlComplex){round_to_places(z.real, digits.real),
                        round_to_places(z.imaginary, digits.real)};
}

enum { MOST_SIGNIFICANT_DIGITS = 22 };

// The decimal places that hold so many digits of a positive number.
static int places_for(double x, double digits) {
    return (int)fmax(round(digits), 1) - 1 - (int)floor(log10(x));
}

static double round_to_significant(double x, double digits) {
    if (!isfinite(x) || x == 0 || round(digits) > MOST_SIGNIFICANT_DIGITS) {
        return x;
    }
    int places = places_for(fabs(x), digits);
    if (places > 0) {
        Scale scale = scale_of(places);
        return rint(x * scale.most * scale.rest) / scale.most / scale.rest;
    }
    double unit = power_of_ten(-places);
    double nearest = rint(x / unit) * unit;
    return isinf(nearest) ? trunc(x / unit) * unit : nearest;
}

// Both parts are cut at the place where the digits of the larger one end.
static ArlComplex round_larger_part(ArlComplex z, ArlComplex digits) {
    double larger =
        fmax(isfinite(z.real) ? fabs(z.real) : 0, isfinite(z.imaginary) ? fabs(z.imaginary) : 0);
    if (larger == 0 || digits.real > MOST_SIGNIFICANT_DIGITS) {
        return z;
    }
    double places = isnan(digits.real) ? digits.real : places_for(larger, digits.real);
    return round_parts(z, (ArlComplex){places, 0});
}

ARL_REAL_LOOP(round_doubles, round_to_places)
ARL_COMPLEX_LOOP(round_complexes, round_parts)
ARL_REAL_LOOP(signif_doubles, round_to_significant)
ARL_COMPLEX_LOOP(signif_complexes, round_larger_part)

static ArlValue digits_or(const ArlCall *call, double absent) {
    ArlValue digits = arl_arg_or(call, 1, arl_double(absent));
    if (!arl_is_double(digits) &&
        (arl_length(digits) == 0 || arl_type_of(digits) == ARL_TYPE_COMPLEX)) {
        arl_arg_error(call, 1, "one or more real numbers");
    }
    return digits;
}

ARL_BUILTIN(round, "(round x (digits 0))", ARL_PURE,
            "Round each number to so many decimal places; negative digits give tens, hundreds and "
            "so on. An exact half goes to the even side.\n"
            "@examples (round 2.5) ; => 2\n(round 3.14159 2) ; => 3.14") {
    if (!arl_has_arg(call, 1) && arl_type_of(call->args[0]) != ARL_TYPE_COMPLEX) {
        return arl_map_numbers(call, rint, NULL);
    }
    return arl_map_pairs(call, digits_or(call, 0), round_doubles, round_complexes);
}

ARL_BUILTIN(signif, "(signif x (digits 6))", ARL_PURE,
            "Round each number to so many significant digits.\n"
            "@examples (signif 123456 2) ; => 120000") {
    return arl_map_pairs(call, digits_or(call, 6), signif_doubles, signif_complexes);
}
