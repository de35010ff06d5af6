// The fast paths that arl/arc.h declares. Only that includes this.

#ifndef ARL_FAST_ARC_H
#define ARL_FAST_ARC_H

ARL_INLINE ArlValue arl_arc_fast_cons(ArlValue car, ArlValue cdr) {
    ArlCell *cell = ARL_TAKE(1);
    *cell = (ArlCell){car, cdr};
    return (ArlValue)cell + ARL_ARC_CELL;
}

// Beside a float, a fixnum counts as one too, unless it is 0. Only a constant is worth the code.
#define ARC_IS_FACTOR(v) (__builtin_constant_p(v) && ARC_IS_FIXNUM(v) && (v) != ARC_ZERO)
#define ARC_ARE_FLOATS(a, b)             \
    (ARC_IS_FACTOR(a) ? ARL_IS_DOUBLE(b) \
                      : ARL_IS_DOUBLE(a) && (ARC_IS_FACTOR(b) || ARL_IS_DOUBLE(b)))
#define ARC_FLOAT_OF(v) (ARL_IS_DOUBLE(v) ? ARL_DOUBLE_OF(v) : (double)ARC_FIXNUM_OF(v))
#define ARC_ON_FLOATS(a, operator, b) ARL_DOUBLE(ARC_FLOAT_OF(a) operator ARC_FLOAT_OF(b))

ARL_INLINE ArlValue arl_arc_fast_add(ArlValue a, ArlValue b, ArlSite site) {
    ArlValue sum = a + (b - ARC_ZERO);
    if (ARL_MOSTLY(ARC_ARE_FIXNUMS(a, b) && ARC_IS_FIXNUM(sum))) {
        return sum;
    }
    return ARC_ARE_FLOATS(a, b) ? ARC_ON_FLOATS(a, +, b) : arl_arc_add_slowly(a, b, site);
}

ARL_INLINE ArlValue arl_arc_fast_subtract(ArlValue a, ArlValue b, ArlSite site) {
    ArlValue difference = a - (b - ARC_ZERO);
    if (ARL_MOSTLY(ARC_ARE_FIXNUMS(a, b) && ARC_IS_FIXNUM(difference))) {
        return difference;
    }
    return ARC_ARE_FLOATS(a, b) ? ARC_ON_FLOATS(a, -, b) : arl_arc_subtract_slowly(a, b, site);
}

ARL_INLINE ArlValue arl_arc_fast_multiply(ArlValue a, ArlValue b, ArlSite site) {
    int64_t product;
    if (ARL_MOSTLY(ARC_ARE_FIXNUMS(a, b) &&
                   !__builtin_mul_overflow(ARC_FIXNUM_OF(a), ARC_FIXNUM_OF(b), &product) &&
                   ARC_IS_FIXNUM(ARC_FIXNUM(product)))) {
        return ARC_FIXNUM(product);
    }
    return ARC_ARE_FLOATS(a, b) ? ARC_ON_FLOATS(a, *, b) : arl_arc_multiply_slowly(a, b, site);
}

ARL_INLINE ArlValue arl_arc_fast_divide(ArlValue a, ArlValue b, ArlSite site) {
    if (ARC_ARE_FIXNUMS(a, b) && b > ARC_ZERO && ARC_FIXNUM_OF(a) % ARC_FIXNUM_OF(b) == 0) {
        return ARC_FIXNUM(ARC_FIXNUM_OF(a) / ARC_FIXNUM_OF(b));
    }
    return ARC_ARE_FLOATS(a, b) ? ARC_ON_FLOATS(a, /, b) : arl_arc_divide_slowly(a, b, site);
}

ARL_INLINE ArlValue arl_arc_fast_modulo(ArlValue a, ArlValue b, ArlSite site) {
    if (ARL_LIKELY(ARC_ARE_FIXNUMS(a, b) && a >= ARC_ZERO && b > ARC_ZERO)) {
        return ARC_FIXNUM((a - ARC_ZERO) % (b - ARC_ZERO));
    }
    return arl_arc_modulo_slowly(a, b, site);
}

ARL_INLINE ArlValue arl_arc_fast_product_modulo(ArlValue a, ArlValue b, ArlValue m, ArlSite site) {
    int64_t product;
    if (ARL_LIKELY(ARC_ARE_FIXNUMS(a, b) && ARC_IS_FIXNUM(m) && m > ARC_ZERO &&
                   !__builtin_mul_overflow(ARC_FIXNUM_OF(a), ARC_FIXNUM_OF(b), &product) &&
                   product >= 0)) {
        return ARC_FIXNUM((uint64_t)product % (m - ARC_ZERO));
    }
    return arl_arc_modulo_slowly(arl_arc_multiply_slowly(a, b, site), m, site);
}

ARL_INLINE ArlValue arl_arc_fast_quotient(ArlValue a, ArlValue b, ArlSite site) {
    if (ARL_LIKELY(ARC_ARE_FIXNUMS(a, b) && b > ARC_ZERO)) {
        return ARC_FIXNUM(ARC_FIXNUM_OF(a) / ARC_FIXNUM_OF(b));
    }
    return arl_arc_quotient_slowly(a, b, site);
}

ARL_INLINE ArlValue arl_arc_fast_negate(ArlValue a, ArlSite site) {
    return ARL_IS_DOUBLE(a) ? ARL_DOUBLE(ARL_DOUBLE_OF(a) * -1.0)
                            : arl_arc_fast_subtract(ARC_ZERO, a, site);
}

ARL_INLINE int arl_arc_fast_less(ArlValue a, ArlValue b, ArlSite site) {
    if (ARL_MOSTLY(ARC_ARE_FIXNUMS(a, b))) {
        return a < b;
    }
    return ARC_ARE_FLOATS(a, b) ? ARC_FLOAT_OF(a) < ARC_FLOAT_OF(b)
                                : arl_arc_less_slowly(a, b, site);
}

ARL_INLINE int arl_arc_fast_greater(ArlValue a, ArlValue b, ArlSite site) {
    if (ARL_MOSTLY(ARC_ARE_FIXNUMS(a, b))) {
        return a > b;
    }
    return ARC_ARE_FLOATS(a, b) ? ARC_FLOAT_OF(a) > ARC_FLOAT_OF(b)
                                : arl_arc_greater_slowly(a, b, site);
}

#endif
