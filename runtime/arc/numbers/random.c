// rand, on Blackman and Vigna's generator xoshiro256**. It is not fit for secrets.

#include "arc/numbers/tower.h"
#include <sys/random.h>
#include <time.h>
#include <unistd.h>

static uint64_t state[4];
static bool is_seeded;

static uint64_t rotate(uint64_t word, int bits) {
    return word << bits | word >> (64 - bits);
}

static uint64_t next_word(void) {
    uint64_t word = rotate(state[1] * 5, 7) * 9;
    uint64_t shifted = state[1] << 17;
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = rotate(state[3], 45);
    return word;
}

static void seed(void) {
    enum { WARM_UP_STEPS = 32 };
    if (getrandom(state, sizeof state, GRND_NONBLOCK) != sizeof state) {
        struct timespec now;
        clock_gettime(CLOCK_REALTIME, &now);
        state[0] = (uint64_t)now.tv_sec;
        state[1] = (uint64_t)now.tv_nsec;
        state[2] = (uint64_t)getpid();
        for (int i = 0; i < WARM_UP_STEPS; i++) {
            next_word();
        }
    }
    is_seeded = true;
}

// Draws as many bits as the limit has until they are below it, so that no result is favoured.
static ArlValue bignum_below(ArlValue limit) {
    const ArcLimbs *view = ARC_LIMBS(limit);
    ArcBignum *drawn = arl_arc_new_bignum(view->size);
    do {
        for (mp_size_t i = 0; i < view->size; i++) {
            drawn->limbs[i] = next_word();
        }
        drawn->limbs[view->size - 1] >>= __builtin_clzl(view->limbs[view->size - 1]);
    } while (mpn_cmp(drawn->limbs, view->limbs, view->size) >= 0);
    return arl_arc_finish_bignum(drawn, view->size, false);
}

// The high word of a product, without the few low words that would favour a result (Lemire).
static uint64_t word_below(uint64_t limit) {
    for (;;) {
        ArcWide product = (ArcWide)next_word() * limit;
        if ((uint64_t)product >= limit || (uint64_t)product >= -limit % limit) {
            return (uint64_t)(product >> 64);
        }
    }
}

ARC_PRIMITIVE(rand, "(rand (limit nil))",
              "A random int from 0 to below the limit, or a float between 0 and 1.", 0,
              ArlValue limit) {
    arl_arc_note_effect("rand");
    if (!is_seeded) {
        seed();
    }
    if (limit == ARL_UNBOUND) {
        return arl_double((double)(next_word() >> 11 | 1) * 0x1p-53);
    }
    if (!arl_arc_is_integer(limit) || limit == ARC_ZERO || arl_arc_integer_is_negative(limit)) {
        arl_arc_type_error("rand", "an int of 1 or more", limit);
    }
    return ARC_IS_FIXNUM(limit) ? ARC_FIXNUM(word_below(limit - ARC_ZERO)) : bignum_below(limit);
}
