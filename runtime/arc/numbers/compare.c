// The order and the identity of numbers.

#include "arc/numbers/tower.h"

// It compares with any double as its true value does.
static bool is_immediate(ArlValue real) {
    return ARL_IS_DOUBLE(real) || ARC_IS_FIXNUM(real);
}

static bool is_infinite_or_nan(ArlValue real) {
    return ARL_IS_DOUBLE(real) && !isfinite(ARL_DOUBLE_OF(real));
}

static ArlValue true_value(ArlValue real) {
    return ARL_IS_DOUBLE(real) ? arl_arc_rational_of(ARL_DOUBLE_OF(real)) : real;
}

bool arl_arc_real_is_less(ArlValue a, ArlValue b) {
    if (is_immediate(a) && is_immediate(b)) {
        return arl_arc_to_double(a) < arl_arc_to_double(b);
    }
    if (arl_arc_is_integer(a) && arl_arc_is_integer(b)) {
        return arl_arc_integer_compare(a, b) < 0;
    }
    arl_arc_check_real("<", a);
    arl_arc_check_real("<", b);
    if (is_infinite_or_nan(a) || is_infinite_or_nan(b)) {
        return ARL_IS_DOUBLE(a) ? ARL_DOUBLE_OF(a) < 0 : ARL_DOUBLE_OF(b) > 0;
    }
    return arl_arc_rational_compare(true_value(a), true_value(b)) < 0;
}

static bool is_nan(ArlValue v) {
    return ARL_IS_DOUBLE(v) && isnan(ARL_DOUBLE_OF(v));
}

bool arl_arc_numbers_are_same(ArlValue a, ArlValue b) {
    if (is_immediate(a) || is_immediate(b)) {
        return a == b || (is_nan(a) && is_nan(b));
    }
    if (arl_arc_is_ratio(a) && arl_arc_is_ratio(b)) {
        return arl_arc_numbers_are_same(arl_arc_numerator(a), arl_arc_numerator(b)) &&
               arl_arc_numbers_are_same(arl_arc_denominator(a), arl_arc_denominator(b));
    }
    if (arl_arc_is_complex(a) && arl_arc_is_complex(b)) {
        return arl_arc_numbers_are_same(arl_arc_real_part(a), arl_arc_real_part(b)) &&
               arl_arc_numbers_are_same(arl_arc_imaginary_part(a), arl_arc_imaginary_part(b));
    }
    return arl_arc_is_integer(a) && arl_arc_is_integer(b) && arl_arc_integer_compare(a, b) == 0;
}

static uint64_t mix(uint64_t hash, uint64_t word) {
    ArcWide product = (ArcWide)((hash * 31) ^ word) * 0x9E3779B97F4A7C15U;
    return (uint64_t)(product >> 64) ^ (uint64_t)product;
}

uint64_t arl_arc_number_hash(ArlValue number) {
    if (is_immediate(number)) {
        return mix(0, is_nan(number) ? 1 : number);
    }
    if (arl_arc_is_ratio(number)) {
        return mix(arl_arc_number_hash(arl_arc_numerator(number)),
                   arl_arc_number_hash(arl_arc_denominator(number)));
    }
    if (arl_arc_is_complex(number)) {
        return mix(arl_arc_number_hash(arl_arc_real_part(number)),
                   arl_arc_number_hash(arl_arc_imaginary_part(number)));
    }
    const ArcLimbs *view = ARC_LIMBS(number);
    uint64_t hash = 1 + view->is_negative;
    for (mp_size_t i = 0; i < view->size; i++) {
        hash = mix(hash, view->limbs[i]);
    }
    return hash;
}
