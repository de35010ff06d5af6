// Sums, products and powers of integers. Operands of up to two limbs stay in registers; for longer
// ones GMP writes straight into the result.

#include "arc/numbers/integer.h"

#include <math.h>
#include <string.h>

static inline int compare_magnitudes(const ArcLimbs *a, const ArcLimbs *b) {
    if (a->size != b->size) {
        return a->size < b->size ? -1 : 1;
    }
    return mpn_cmp(a->limbs, b->limbs, a->size);
}

int arl_arc_integer_compare(ArlValue a, ArlValue b) {
    const ArcLimbs *x = ARC_LIMBS(a);
    const ArcLimbs *y = ARC_LIMBS(b);
    if (x->is_negative != y->is_negative) {
        return x->is_negative ? -1 : 1;
    }
    return x->is_negative ? compare_magnitudes(y, x) : compare_magnitudes(x, y);
}

static ArlValue add_long(ArlValue a, ArlValue b, bool negates_b) {
    const ArcLimbs *x = ARC_LIMBS(a);
    const ArcLimbs *y = ARC_LIMBS(b);
    if (b == ARC_ZERO) {
        return a;
    }
    bool is_y_negative = y->is_negative != negates_b;
    bool adds = x->is_negative == is_y_negative;
    bool is_x_larger = adds ? x->size >= y->size : compare_magnitudes(x, y) >= 0;
    const ArcLimbs *larger = is_x_larger ? x : y;
    const ArcLimbs *smaller = is_x_larger ? y : x;
    mp_size_t size = larger->size;
    ArcBignum *sum = arl_arc_new_bignum(size + 1);
    sum->limbs[size] =
        adds ? mpn_add(sum->limbs, larger->limbs, size, smaller->limbs, smaller->size)
             : mpn_sub(sum->limbs, larger->limbs, size, smaller->limbs, smaller->size);
    return arl_arc_finish_bignum(sum, size + 1, is_x_larger ? x->is_negative : is_y_negative);
}

ARL_INLINE ArlValue add(ArlValue a, ArlValue b, bool negates_b) {
    if (arl_arc_fits_limbs(a, 2) && arl_arc_fits_limbs(b, 2)) {
        ArcWide left = arl_arc_wide_of(a);
        ArcWide right = arl_arc_wide_of(b);
        bool is_negative = arl_arc_integer_is_negative(a);
        if (is_negative != (arl_arc_integer_is_negative(b) != negates_b)) {
            return left >= right ? arl_arc_wide_integer(left - right, is_negative)
                                 : arl_arc_wide_integer(right - left, !is_negative);
        }
        if (left + right >= left) {
            return arl_arc_wide_integer(left + right, is_negative);
        }
    }
    return add_long(a, b, negates_b);
}

ArlValue arl_arc_integer_add(ArlValue a, ArlValue b) {
    return add(a, b, false);
}

ArlValue arl_arc_integer_subtract(ArlValue a, ArlValue b) {
    return add(a, b, true);
}

// a has at least as many limbs as b.
__attribute__((noinline)) static ArlValue multiply_long(ArlValue a, ArlValue b) {
    if (b == ARC_ZERO || b == ARC_ONE) {
        return b == ARC_ONE ? a : ARC_ZERO;
    }
    const ArcLimbs *x = ARC_LIMBS(a);
    const ArcLimbs *y = ARC_LIMBS(b);
    ArcBignum *product = arl_arc_new_bignum(x->size + y->size);
    if (y->size == 1) {
        product->limbs[x->size] = mpn_mul_1(product->limbs, x->limbs, x->size, y->limbs[0]);
    } else if (a == b) {
        mpn_sqr(product->limbs, x->limbs, x->size);
    } else {
        mpn_mul(product->limbs, x->limbs, x->size, y->limbs, y->size);
    }
    return arl_arc_finish_bignum(product, x->size + y->size, x->is_negative != y->is_negative);
}

ArlValue arl_arc_integer_multiply(ArlValue a, ArlValue b) {
    if (arl_arc_fits_limbs(a, 1) && arl_arc_fits_limbs(b, 1)) {
        return arl_arc_wide_integer((ArcWide)arl_arc_low_limb(a) * arl_arc_low_limb(b),
                                    arl_arc_integer_is_negative(a) !=
                                        arl_arc_integer_is_negative(b));
    }
    return ARC_IS_FIXNUM(b) || !arl_arc_fits_limbs(a, ARL_OBJECT(b)->length) ? multiply_long(a, b)
                                                                             : multiply_long(b, a);
}

ArlValue arl_arc_integer_shift(ArlValue n, int64_t bits) {
    if (n == ARC_ZERO || bits == 0) {
        return n;
    }
    const ArcLimbs *x = ARC_LIMBS(n);
    if (x->size == 1 && bits <= 64) {
        return arl_arc_wide_integer((ArcWide)x->limbs[0] << bits, x->is_negative);
    }
    mp_size_t zeros = bits / 64;
    ArcBignum *shifted = arl_arc_new_bignum(zeros + x->size + 1);
    mp_limb_t *rest = shifted->limbs + zeros;
    memset(shifted->limbs, 0, (size_t)zeros * sizeof(mp_limb_t));
    rest[x->size] = mpn_mul_1(rest, x->limbs, x->size, (mp_limb_t)1 << bits % 64);
    return arl_arc_finish_bignum(shifted, zeros + x->size + 1, x->is_negative);
}

static ArcWide wide_power(ArcWide base, uint64_t power) {
    ArcWide result = 1;
    for (; power > 0; power /= 2, base *= base) {
        result *= power % 2 ? base : 1;
    }
    return result;
}

ArlValue arl_arc_integer_power(ArlValue base, uint64_t power) {
    const ArcLimbs *x = ARC_LIMBS(base);
    int64_t length = arl_arc_bit_length(base);
    if (length <= 1 || (x->size == 1 && (ArcWide)(length - (x->limbs[0] == 2)) * power < 128)) {
        return arl_arc_wide_integer(wide_power(x->limbs[0], power), x->is_negative && power % 2);
    }
    double bits = (double)power * (x->size == 1 ? log2((double)x->limbs[0]) : (double)length);
    arl_arc_check_bits(bits);
    ArcBignum *room = arl_arc_new_bignum((mp_size_t)(bits / 64) + 2);
    mpz_t result;
    mpz_init(result);
    mpz_pow_ui(result, ARC_MPZ(x), power);
    return arl_arc_take_mpz(room, result);
}

ArlValue arl_arc_integer_root(ArlValue n) {
    if (ARC_IS_FIXNUM(n)) {
        int64_t root = (int64_t)sqrt((double)ARC_FIXNUM_OF(n));
        return root * root == ARC_FIXNUM_OF(n) ? ARC_FIXNUM(root) : ARL_UNBOUND;
    }
    const ArcLimbs *x = ARC_LIMBS(n);
    mp_size_t size = (x->size + 1) / 2;
    ArcBignum *root = arl_arc_new_bignum(x->size);
    bool has_remainder = mpn_sqrtrem(root->limbs, NULL, x->limbs, x->size) != 0;
    return has_remainder ? ARL_UNBOUND : arl_arc_finish_bignum(root, size, false);
}
