// Makes bignums, and refuses those that are too large.

#include "arc/numbers/bignum.h"

#include "core/memory_limit.h"
#include <stdlib.h>
#include <string.h>

enum {
    UNCHECKED_BITS = 1 << 20,
    // GMP takes up to this many times the size of a number from malloc while it works on it.
    SCRATCH_FACTOR = 10
};

static const double MOST_BITS = 0x1p32;

static bool has_scratch(size_t bytes) {
    static size_t limit;
    limit = limit ? limit : arl_memory_limit();
    void *volatile trial = bytes < limit / 2 ? malloc(bytes) : NULL;
    bool is_granted = trial != NULL;
    free(trial);
    return is_granted;
}

void arl_arc_check_bits(double bits) {
    if (bits > MOST_BITS) {
        arl_error("number too large: an exact number has at most %.0f bits", MOST_BITS);
    }
    if (bits > UNCHECKED_BITS && !has_scratch((size_t)(bits / 8) * SCRATCH_FACTOR)) {
        arl_error("cannot allocate memory: no room to work on a number of %.0f bits", bits);
    }
}

ArcBignum *arl_arc_new_bignum(mp_size_t size) {
    if (size > UNCHECKED_BITS / GMP_NUMB_BITS) {
        arl_arc_check_bits((double)size * GMP_NUMB_BITS);
    }
    return arl_alloc_bytes(sizeof(ArcBignum) + (size_t)size * sizeof(mp_limb_t));
}

ArlValue arl_arc_finish_bignum(ArcBignum *bignum, mp_size_t size, bool is_negative) {
    while (size > 0 && bignum->limbs[size - 1] == 0) {
        size--;
    }
    // A small result does not keep a large room alive.
    if (size <= 1) {
        return arl_arc_wide_integer(size ? bignum->limbs[0] : 0, is_negative);
    }
    bignum->header =
        (ArlObject){ARC_TYPE_BIGNUM, 0, is_negative ? ARC_IS_NEGATIVE : 0, (uint32_t)size};
    return (ArlValue)bignum;
}

ArlValue arl_arc_take_mpz(ArcBignum *room, mpz_t number) {
    size_t size = mpz_size(number);
    bool is_negative = mpz_sgn(number) < 0;
    memcpy(room->limbs, mpz_limbs_read(number), size * sizeof(mp_limb_t));
    mpz_clear(number);
    return arl_arc_finish_bignum(room, (mp_size_t)size, is_negative);
}

ArlValue arl_arc_integer(int64_t number) {
    return arl_arc_wide_integer(number < 0 ? -(uint64_t)number : (uint64_t)number, number < 0);
}
