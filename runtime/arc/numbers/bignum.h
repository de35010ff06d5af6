// The layout of an integer that is no fixnum, and how GMP gets to see it.
//
// The limbs lie in the object itself, where GMP's mpn functions read and write them. So GMP owns no
// memory between two operations, and its allocator is left as a host program may have set it.

#ifndef ARL_ARC_NUMBERS_BIGNUM_H
#define ARL_ARC_NUMBERS_BIGNUM_H

#include "arc/number.h"
#include <gmp.h>

_Static_assert(GMP_NUMB_BITS == 64, "a fixnum must fit in a limb, and two limbs in ArcWide");

__extension__ typedef unsigned __int128 ArcWide;

// The header has the number of limbs, of which the last is not zero.
typedef struct {
    ArlObject header;
    mp_limb_t limbs[];
} ArcBignum;

enum { ARC_IS_NEGATIVE = 1 << 15 }; // in the header's flags

// The sign and magnitude of any integer. It may point into itself, so it is never copied.
typedef struct {
    const mp_limb_t *limbs;
    mp_size_t size; // 0 for zero
    bool is_negative;
    mp_limb_t only_limb;
} ArcLimbs;

static inline const ArcLimbs *arl_arc_view_limbs(ArcLimbs *view, ArlValue integer) {
    if (ARC_IS_FIXNUM(integer)) {
        view->is_negative = integer < ARC_ZERO;
        view->only_limb = view->is_negative ? ARC_ZERO - integer : integer - ARC_ZERO;
        view->limbs = &view->only_limb;
        view->size = integer != ARC_ZERO;
    } else {
        ARL_ASSUME(integer != ARL_UNBOUND);
        view->is_negative = ARL_OBJECT(integer)->flags & ARC_IS_NEGATIVE;
        view->limbs = ((const ArcBignum *)integer)->limbs;
        view->size = ARL_OBJECT(integer)->length;
    }
    return view;
}
// Both views last until the end of the block.
#define ARC_LIMBS(integer) arl_arc_view_limbs(&(ArcLimbs){0}, integer)
#define ARC_MPZ(view) \
    mpz_roinit_n((mpz_t){{0}}, (view)->limbs, (view)->is_negative ? -(view)->size : (view)->size)

// Signals an error unless there is room to work on integers of this size. GMP would abort instead.
void arl_arc_check_bits(double bits);
// Room for a result, whose limbs the caller fills in.
ArcBignum *arl_arc_new_bignum(mp_size_t size);
// The integer in the first `size` limbs, of which the last ones may be zero.
ArlValue arl_arc_finish_bignum(ArcBignum *bignum, mp_size_t size, bool is_negative);
// Moves a result of GMP into room that was made before it, so that an error cannot leak it.
ArlValue arl_arc_take_mpz(ArcBignum *room, mpz_t number);

// Short integers are read without a view, which would have to lie in memory.
static inline bool arl_arc_integer_is_negative(ArlValue n) {
    ARL_ASSUME(n != ARL_UNBOUND);
    return ARC_IS_FIXNUM(n) ? n < ARC_ZERO : ARL_OBJECT(n)->flags & ARC_IS_NEGATIVE;
}
static inline bool arl_arc_fits_limbs(ArlValue n, uint32_t count) {
    return ARC_IS_FIXNUM(n) || ARL_OBJECT(n)->length <= count;
}
static inline mp_limb_t arl_arc_low_limb(ArlValue n) {
    return !ARC_IS_FIXNUM(n) ? ((const ArcBignum *)n)->limbs[0]
           : n < ARC_ZERO    ? ARC_ZERO - n
                             : n - ARC_ZERO;
}
// The magnitude of an integer of at most two limbs.
static inline ArcWide arl_arc_wide_of(ArlValue n) {
    mp_limb_t high = arl_arc_fits_limbs(n, 1) ? 0 : ((const ArcBignum *)n)->limbs[1];
    return (ArcWide)high << 64 | arl_arc_low_limb(n);
}

static inline bool arl_arc_fits_fixnum(ArcWide magnitude, bool is_negative) {
    return magnitude < ((uint64_t)1 << 48) + is_negative;
}

// Hashes and random generators make these at every step, so they come from the heap's inline runs.
static inline ArlValue arl_arc_wide_integer(ArcWide magnitude, bool is_negative) {
    mp_limb_t low = (mp_limb_t)magnitude;
    mp_limb_t high = (mp_limb_t)(magnitude >> 64);
    if (arl_arc_fits_fixnum(magnitude, is_negative)) {
        return is_negative ? ARC_ZERO - low : ARC_ZERO + low;
    }
    ArcBignum *bignum = high ? arl_alloc_granules(2) : arl_alloc_granules(1);
    bignum->header =
        (ArlObject){ARC_TYPE_BIGNUM, 0, is_negative ? ARC_IS_NEGATIVE : 0, high ? 2 : 1};
    bignum->limbs[0] = low;
    if (high) {
        bignum->limbs[1] = high;
        bignum->limbs[2] = 0; // the collector reads this word too
    }
    return (ArlValue)bignum;
}

#endif
