// The fast paths for arithmetic. Only arl/inline.h includes this.

#ifndef ARL_FAST_NUMBERS_H
#define ARL_FAST_NUMBERS_H

// Cut toward zero; INT64_MIN for NaN and for what does not fit.
ARL_INLINE int64_t arl_truncate(double number) {
#if defined(__x86_64__)
    int64_t whole;
    __asm__("cvttsd2si %1, %0" : "=r"(whole) : "x"(number));
    return whole;
#else
    return number > -0x1p63 && number < 0x1p63 ? (int64_t)number : INT64_MIN;
#endif
}

// Whether a and b are whole, with 0 <= a and 0 < b, and small enough to be exact.
ARL_INLINE bool arl_divides_as_integers(double a, double b, uint64_t *dividend, uint64_t *divisor) {
    *dividend = (uint64_t)arl_truncate(a);
    if (__builtin_constant_p(b)) {
        *divisor = b >= 1 && b < 0x1p53 ? (uint64_t)b : 0;
    } else {
        *divisor = (uint64_t)arl_truncate(b);
    }
    return ARL_LIKELY((*dividend | (*divisor - 1)) < (1UL << 53) &&
                      ARL_UNORDERED_OR_EQUAL((double)(int64_t)*dividend, a) &&
                      ARL_UNORDERED_OR_EQUAL((double)(int64_t)*divisor, b));
}

ARL_INLINE double arl_fast_modulo(double a, double b) {
    uint64_t dividend;
    uint64_t divisor;
    if (arl_divides_as_integers(a, b, &dividend, &divisor)) {
        return (double)(int64_t)(dividend % divisor);
    }
    return arl_modulo_doubles(a, b);
}

ARL_INLINE double arl_fast_floor_divide(double a, double b) {
    uint64_t dividend;
    uint64_t divisor;
    if (arl_divides_as_integers(a, b, &dividend, &divisor)) {
        uint64_t quotient = dividend / divisor;
        return (double)(int64_t)quotient;
    }
    return arl_floor_divide_doubles(a, b);
}

ARL_INLINE double arl_fast_power(double a, double b) {
    return b == 2 ? a * a : arl_power_doubles(a, b);
}

ARL_INLINE double arl_fast_sqrt(double a, ArlValue builtin, ArlSite site) {
    if (ARL_LIKELY(a >= 0)) {
        return __builtin_sqrt(a);
    }
    ArlValue root = ARL_FALL_BACK(builtin, site, 1, ARL_DOUBLE(a));
    return ARL_DOUBLE_OF(root);
}

ARL_INLINE double arl_fast_abs(double a) {
    return __builtin_fabs(a);
}

ARL_INLINE double arl_fast_floor(double a) {
    return __builtin_floor(a);
}

ARL_INLINE double arl_fast_ceiling(double a) {
    return __builtin_ceil(a);
}

ARL_INLINE double arl_fast_min(double a, double b, ArlValue builtin) {
    if (ARL_LIKELY(!__builtin_isunordered(a, b))) {
        return b < a ? b : a;
    }
    ArlValue missing = arl_call_settled(builtin, 2, ARL_DOUBLE(a), ARL_DOUBLE(b));
    return ARL_DOUBLE_OF(missing);
}

ARL_INLINE double arl_fast_max(double a, double b, ArlValue builtin) {
    return b > a ? b : a >= b ? a : arl_fast_min(a, b, builtin);
}

#endif
