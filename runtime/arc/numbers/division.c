// Quotients, remainders and greatest common divisors of integers.

#include "arc/numbers/integer.h"

static inline ArcWide wide_quotient(ArcWide a, ArcWide b) {
    return (a | b) >> 64 ? a / b : (uint64_t)a / (uint64_t)b;
}

static inline ArcWide wide_remainder(ArcWide a, ArcWide b) {
    if ((b & (b - 1)) == 0) {
        return a & (b - 1);
    }
    return (a | b) >> 64 ? a % b : (uint64_t)a % (uint64_t)b;
}

ArlValue arl_arc_integer_divide(ArlValue a, ArlValue b, ArlValue *remainder) {
    const ArcLimbs *x = ARC_LIMBS(a);
    const ArcLimbs *y = ARC_LIMBS(b);
    bool is_negative = x->is_negative != y->is_negative;
    if (x->size < y->size) {
        *remainder = a;
        return ARC_ZERO;
    }
    if (x->size <= 2) {
        ArcWide whole = wide_quotient(arl_arc_wide_of(a), arl_arc_wide_of(b));
        *remainder =
            arl_arc_wide_integer(arl_arc_wide_of(a) - whole * arl_arc_wide_of(b), x->is_negative);
        return arl_arc_wide_integer(whole, is_negative);
    }
    mp_size_t size = x->size - y->size + 1;
    ArcBignum *quotient = arl_arc_new_bignum(size);
    if (y->size == 1) {
        mp_limb_t left = mpn_divrem_1(quotient->limbs, 0, x->limbs, x->size, y->limbs[0]);
        *remainder = arl_arc_wide_integer(left, x->is_negative);
    } else {
        ArcBignum *left = arl_arc_new_bignum(y->size);
        arl_arc_check_bits((double)x->size * GMP_NUMB_BITS);
        mpn_tdiv_qr(quotient->limbs, left->limbs, 0, x->limbs, x->size, y->limbs, y->size);
        *remainder = arl_arc_finish_bignum(left, y->size, x->is_negative);
    }
    return arl_arc_finish_bignum(quotient, size, is_negative);
}

// The magnitude without its lowest `dropped` bits, where at most 128 are left.
static ArcWide leading_bits(const ArcLimbs *x, int64_t dropped) {
    ArcWide bits = x->limbs[dropped / 64] >> dropped % 64;
    for (mp_size_t i = dropped / 64 + 1; i < x->size; i++) {
        bits |= (ArcWide)x->limbs[i] << (i * 64 - dropped);
    }
    return bits;
}

// The leading bits bound a short quotient from both sides, and nearly always settle it, however
// long the operands are. b has more than one limb. Gives ARL_UNBOUND if they do not.
static ArlValue short_quotient(ArlValue a, ArlValue b) {
    int64_t excess = arl_arc_bit_length(a) - arl_arc_bit_length(b);
    if (excess < 0 || excess > 60) {
        return excess < 0 ? ARC_ZERO : ARL_UNBOUND;
    }
    const ArcLimbs *x = ARC_LIMBS(a);
    const ArcLimbs *y = ARC_LIMBS(b);
    int64_t dropped = arl_arc_bit_length(b) - 64;
    ArcWide dividend = leading_bits(x, dropped);
    ArcWide divisor = leading_bits(y, dropped);
    ArcWide most = dividend / divisor;
    return most * (divisor + 1) <= dividend
               ? arl_arc_wide_integer(most, x->is_negative != y->is_negative)
               : ARL_UNBOUND;
}

ArlValue arl_arc_integer_quotient(ArlValue a, ArlValue b) {
    if (ARC_ARE_FIXNUMS(a, b)) {
        return arl_arc_integer(ARC_FIXNUM_OF(a) / ARC_FIXNUM_OF(b));
    }
    if (b == ARC_ONE) {
        return a;
    }
    ArlValue remainder;
    ArlValue quotient = ARC_LIMBS(b)->size > 1 ? short_quotient(a, b) : ARL_UNBOUND;
    return quotient != ARL_UNBOUND ? quotient : arl_arc_integer_divide(a, b, &remainder);
}

__attribute__((noinline)) static ArlValue long_modulo(ArlValue a, ArlValue b) {
    const ArcLimbs *x = ARC_LIMBS(a);
    const ArcLimbs *y = ARC_LIMBS(b);
    ArlValue remainder;
    if (y->size == 1) {
        mp_limb_t divisor = y->limbs[0];
        mp_limb_t left = divisor & (divisor - 1) ? mpn_mod_1(x->limbs, x->size, divisor)
                                                 : x->limbs[0] & (divisor - 1);
        remainder = arl_arc_wide_integer(left, x->is_negative);
    } else {
        arl_arc_integer_divide(a, b, &remainder);
    }
    return remainder != ARC_ZERO && x->is_negative != y->is_negative
               ? arl_arc_integer_add(remainder, b)
               : remainder;
}

ArlValue arl_arc_integer_modulo(ArlValue a, ArlValue b) {
    if (!arl_arc_fits_limbs(a, 2) || !arl_arc_fits_limbs(b, 2)) {
        return long_modulo(a, b);
    }
    bool is_negative = arl_arc_integer_is_negative(b);
    ArcWide divisor = arl_arc_wide_of(b);
    ArcWide left = wide_remainder(arl_arc_wide_of(a), divisor);
    return arl_arc_wide_integer(
        arl_arc_integer_is_negative(a) != is_negative && left ? divisor - left : left, is_negative);
}

ArlValue arl_arc_integer_gcd(ArlValue a, ArlValue b) {
    if (a == ARC_ONE || b == ARC_ONE) {
        return ARC_ONE;
    }
    const ArcLimbs *x = ARC_LIMBS(a);
    const ArcLimbs *y = ARC_LIMBS(b);
    if (x->size == 0) {
        return y->is_negative ? arl_arc_integer_subtract(ARC_ZERO, b) : b;
    }
    const ArcLimbs *longer = x->size >= y->size ? x : y;
    const ArcLimbs *shorter = x->size >= y->size ? y : x;
    if (shorter->size == 1) {
        return arl_arc_wide_integer(mpn_gcd_1(longer->limbs, longer->size, shorter->limbs[0]),
                                    false);
    }
    ArcBignum *room = arl_arc_new_bignum(shorter->size);
    arl_arc_check_bits((double)longer->size * GMP_NUMB_BITS);
    mpz_t divisor;
    mpz_init(divisor);
    mpz_gcd(divisor, ARC_MPZ(x), ARC_MPZ(y));
    return arl_arc_take_mpz(room, divisor);
}
